/* What an import understood and did. */
#pragma once

#include "plan/import/request.h"
#include "report/printer.h"

/* Sentences for people; else one record, which in JSON has the tables, columns, skipped rows and
 * changes as lists. */
void print_import(const Printer *printer, const ImportResult *result, bool dry_run);

/* For several imports in one call: a row for each, with the record's own fields. */
void import_summary_add_row(Arena *arena, Rows *rows, const ImportResult *result);
