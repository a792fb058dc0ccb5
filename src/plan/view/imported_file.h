/* Getting an imported file back, or what it changed. */
#pragma once

#include "base/rows.h"
#include "plan/session.h"
#include "store/imports.h"

/* A number is an import's; any other word names the latest import of that file. */
bool imported_file_run(Session *session, const char *word, ImportedFile *file, Error *error);

/* The events and actuals that it recorded. */
bool imported_file_changes(Session *session, const char *word, Rows *rows, Error *error);
