/* Getting an imported file back. */
#pragma once

#include "plan/session.h"
#include "store/imports.h"

/* A number is an import's; any other word names the latest import of that file. */
bool imported_file_run(Session *session, const char *word, ImportedFile *file, Error *error);
