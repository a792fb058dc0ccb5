/* Which instance the files of an import are for, and what kind of time it has. */
#pragma once

#include "plan/import/state.h"

bool import_find_instance(Import *import, Error *error);
bool import_set_time(Import *import, Error *error);
