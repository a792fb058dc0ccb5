/* Renaming and archiving the session's instance. An archived one allows both. */
#pragma once

#include "plan/session.h"

bool instance_rename(Session *session, const char *name, const char **old_name, Error *error);

bool instance_archive(Session *session, bool archived, Error *error);
