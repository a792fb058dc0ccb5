/* Timetables, actuals and events: from a table's rows to the requests of their use cases. */
#pragma once

#include "plan/import/state.h"

typedef struct ImportReports ImportReports;
ImportReports *import_read_reports(Import *import);
bool import_has_reports(const ImportReports *reports);
bool import_record_reports(Import *import, const ImportReports *reports, Error *error);
