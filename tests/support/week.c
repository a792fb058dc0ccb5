#include "support/week.h"

#include <stdio.h>
#include <string.h>

static const char days[] = "MonTueWedThuFriSatSun";

void week_at(Scratch *scratch, const char *time) {
    const char *day = strstr(days, text_copy(scratch->arena, time, 3));
    scratch_setenv(
        scratch, "JSRPDB_NOW",
        day ? text_format(scratch->arena, "2027-03-%02d%s", (int)(day - days) / 3 + 1, time + 3)
            : time);
}

void week_write(Scratch *scratch, const char *name, const char *rows) {
    TextList lines = {0};
    for (const char *end; (end = strstr(rows, " / ")); rows = end + 3)
        *LIST_PUSH(scratch->arena, &lines) = text_copy(scratch->arena, rows, (size_t)(end - rows));
    *LIST_PUSH(scratch->arena, &lines) = rows;
    *LIST_PUSH(scratch->arena, &lines) = "";
    scratch_write(scratch, name, text_join(scratch->arena, &lines, "\n"));
}

void week_import(Scratch *scratch, const char *name, const char *rows, const char *flags) {
    week_write(scratch, name, rows);
    assert_runs(scratch, "import %s -i s %s", name, flags);
}

void week_export(Scratch *scratch, const char *time, const char *rows, const char *flags) {
    week_at(scratch, time);
    week_import(scratch, "o.csv", rows, flags);
}

void week_plan(Scratch *scratch, const char *orders, const char *plant) {
    remove(scratch_path(scratch, "jsrpdb.db"));
    week_at(scratch, "Mon 06:00");
    week_write(scratch, "o.csv", orders);
    week_write(scratch, "plant.csv", plant ? plant : "");
    assert_runs(scratch, "import o.csv %s -i s --zone UTC", plant ? "plant.csv" : "");
    assert_runs(scratch, "solve --work 3000 --threads 1");
}

void week_repair(Scratch *scratch) {
    assert_runs(scratch, "reschedule --work 3000 --threads 1");
    assert_contains(scratch->out, "is in force");
    Scratch repair = *scratch;
    assert_runs(scratch, "verify");
    scratch->out = repair.out;
    scratch->err = repair.err;
}

static const char *time_in_sql(Arena *arena, const char *column) {
    return text_format(
        arena,
        "iif(%s BETWEEN '2027-03-01' AND '2027-03-08', substr('%s', 3 * substr(%s, 9, 2) - 2, 3), "
        "substr(%s, 6, 5)) || substr(%s, 11, iif(%s LIKE '%%:00', 6, 9))",
        column, days, column, column, column, column);
}

const char *week_step(Scratch *scratch, const char *step) {
    return scratch_sql(scratch,
                       "SELECT coalesce(group_concat(coalesce(machine, 'away') || ' ' || %s || '-' "
                       "|| %s || ' ' || state, ', '), 'none') "
                       "FROM (SELECT * FROM timetables WHERE job || '/' || op = '%s' AND "
                       "revision = (SELECT max(revision) FROM revisions) ORDER BY attempt)",
                       time_in_sql(scratch->arena, "start"), time_in_sql(scratch->arena, "finish"),
                       step);
}
