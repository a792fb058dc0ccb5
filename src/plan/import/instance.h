/* Which instance the files of an import are for, and what kind of time it has. */
#pragma once

#include "plan/import/state.h"

bool import_find_instance(Import *import, Error *error);

/* Reads the snapshot again with the jobs that it may lack. Nothing in it must have changed yet. */
bool import_load_closed_jobs(Import *import, Error *error);

bool import_set_time(Import *import, Error *error);
