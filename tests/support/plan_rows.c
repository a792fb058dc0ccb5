#include "support/plan_rows.h"

#include <sqlite3.h>

PlanRows plan_rows(Scratch *scratch) {
    static const char sql[] =
        "SELECT substr(job, 2) + 0, op + 0, attempt, coalesce(machine, ''), "
        "iif(state = 'running' AND (SELECT stopped_by FROM placement p JOIN attempt a "
        "ON a.id = p.attempt JOIN job j ON j.id = a.job WHERE j.name = t.job AND "
        "a.number = t.attempt AND p.start = unixepoch(t.start) AND "
        "p.finish = unixepoch(t.finish) ORDER BY p.entry DESC), 'stopped', state), "
        "unixepoch(start), unixepoch(finish), round(duration * 60) FROM timetables t "
        "WHERE revision = (SELECT max(revision) FROM revisions) ORDER BY 1, 2, 3";
    sqlite3 *connection = NULL;
    sqlite3_stmt *statement = NULL;
    PlanRows rows = {0};
    sqlite3_open_v2(scratch_path(scratch, "jsrpdb.db"), &connection, SQLITE_OPEN_READONLY, NULL);
    int status = sqlite3_prepare_v2(connection, sql, -1, &statement, NULL);
    while (statement && (status = sqlite3_step(statement)) == SQLITE_ROW)
        *LIST_PUSH(scratch->arena, &rows) = (PlanRow){
            .job = sqlite3_column_int(statement, 0),
            .label = sqlite3_column_int(statement, 1),
            .attempt = sqlite3_column_int(statement, 2),
            .machine = text_format(scratch->arena, "%s", sqlite3_column_text(statement, 3)),
            .state = text_format(scratch->arena, "%s", sqlite3_column_text(statement, 4)),
            .start = sqlite3_column_int64(statement, 5),
            .finish = sqlite3_column_int64(statement, 6),
            .duration = sqlite3_column_int64(statement, 7)};
    sqlite3_finalize(statement);
    sqlite3_close(connection);
    assert_int_equal(status, SQLITE_DONE);
    return rows;
}

PlanRows plan_rows_of_step(const PlanRows *rows, int job, int label) {
    PlanRows found = {0};
    for (int i = rows->count - 1; i >= 0; i--)
        if (rows->items[i].job == job && rows->items[i].label == label) {
            found.items = &rows->items[i];
            found.count++;
        }
    return found;
}
