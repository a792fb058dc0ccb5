#include "support/small_shop.h"

#include <stdio.h>

void small_shop_import(Scratch *scratch, const char *orders, const char *plan) {
    scratch_write(scratch, orders,
                  "job,op,machine,duration\n"
                  "J1,1,M3,7\nJ1,2,M1,3\nJ1,3,M2,2\n"
                  "J2,1,M1,6\nJ2,2,M2,8\nJ2,3,M3,3\n"
                  "J3,1,M1,4\nJ3,2,M3,3\nJ3,3,M2,6\n");
    scratch_write(scratch, plan,
                  "job,op,machine,start,finish\n"
                  "J1,1,M3,0,7\nJ1,2,M1,10,13\nJ1,3,M2,20,22\n"
                  "J2,1,M1,0,6\nJ2,2,M2,6,14\nJ2,3,M3,14,17\n"
                  "J3,1,M1,6,10\nJ3,2,M3,10,13\nJ3,3,M2,14,20\n");
    assert_runs(scratch, "import %s", orders);
    assert_runs(scratch, "import %s --as timetable", plan);
}

void small_shop_plan(Scratch *scratch) {
    size_t size;
    const char *made = scratch_read(scratch, "small-shop.db", &size);
    if (made) {
        scratch_write_bytes(scratch, "jsrpdb.db", made, size);
        return;
    }
    remove(scratch_path(scratch, "jsrpdb.db"));
    small_shop_import(scratch, "shop.csv", "first.csv");
    made = scratch_read(scratch, "jsrpdb.db", &size);
    scratch_write_bytes(scratch, "small-shop.db", made, size);
}

void small_shop_repair(Scratch *scratch, const char *event) {
    assert_runs(scratch, "disrupt %s", event);
    assert_runs(scratch, "reschedule --algorithm affected");
}

const char *attempts_of(Scratch *scratch, const char *job, const char *op) {
    return scratch_sql(scratch,
                       "SELECT group_concat(coalesce(substr(start_local, 6, 11), start) || '-' || "
                       "coalesce(substr(finish_local, 6, 11), finish) || ' ' || state, ', ') "
                       "FROM (SELECT * FROM timetables WHERE job = '%s' AND op = '%s' AND "
                       "revision = (SELECT max(revision) FROM revisions) ORDER BY attempt)",
                       job, op);
}
