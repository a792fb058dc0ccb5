#include <sys/stat.h>
#include <unistd.h>

#include "support/small_shop.h"

static void keeps_lost_work_and_past_revisions(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "export");
    const char *first = scratch->out;
    assert_contains(first, "job,op,machine,start,finish,duration,attempt,state,name,product,"
                           "quantity,due\nJ1,1,M3,0,7,7,1,planned,,,,\n");
    small_shop_repair(scratch, "failure --machine M1 --at 8 --duration 5 --restart");
    assert_runs(scratch, "export");
    assert_contains(scratch->out, "J3,1,M1,6,8,4,1,scrapped,,,,\nJ3,1,M1,13,17,4,2,planned,,,,\n");
    assert_runs(scratch, "export -r 1");
    assert_string_equal(scratch->out, first);
    assert_runs(scratch, "export -r 1 --from 17 --until 21 --format json");
    assert_int_equal(scratch_json_count(scratch, "$"), 2);
    assert_refused(scratch, 1, "has no revision 3", "export -r 3");
}

static void is_read_back_by_import(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "orders.csv",
                  "job,op,machine,duration\n=SUM(A1),010,\"Saw, old\",2.5\n-7,010,Fräse,1\n");
    assert_runs(scratch, "import orders.csv");
    assert_refused(scratch, 1, "no timetable yet", "export");
    assert_runs(scratch, "solve --algorithm dispatch");
    assert_runs(scratch, "export -o plan.csv");
    assert_contains(scratch_read(scratch, "plan.csv", NULL), "'=SUM(A1),010,\"Saw, old\",0,2.5,");
    assert_runs(scratch, "import plan.csv --as timetable");
    assert_runs(scratch, "export");
    assert_string_equal(scratch->out, scratch_read(scratch, "plan.csv", NULL));
}

static void never_writes_over_a_database(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "import shop.csv --db other.db");
    assert_int_equal(symlink("jsrpdb.db", scratch_path(scratch, "soft.csv")), 0);
    assert_int_equal(link(scratch_path(scratch, "jsrpdb.db"), scratch_path(scratch, "hard.csv")),
                     0);
    static const char *const names[] = {"jsrpdb.db", "./jsrpdb.db-journal", "soft.csv", "hard.csv",
                                        "other.db"};
    for (int i = 0; i < COUNT_OF(names); i++)
        assert_refused(scratch, 1, "belongs to a database", "export -o %s", names[i]);
}

static void replaces_a_file_whole_or_not_at_all(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    scratch_write(scratch, "plan.json", "old");
    assert_int_equal(chmod(scratch_path(scratch, "plan.json"), 0600), 0);
    assert_int_equal(scratch_run_program(scratch, "prlimit", "--fsize=200 '%s' export -o plan.json",
                                         JSRPDB_BINARY),
                     1);
    assert_contains(scratch->err, "plan.json can't be written");
    assert_string_equal(scratch_read(scratch, "plan.json", NULL), "old");

    assert_runs(scratch, "export -o plan.json");
    scratch->out = scratch_read(scratch, "plan.json", NULL);
    assert_int_equal(scratch_json_count(scratch, "$"), 9);
    struct stat status;
    assert_int_equal(stat(scratch_path(scratch, "plan.json"), &status), 0);
    assert_int_equal(status.st_mode & ACCESSPERMS, 0600);
    assert_int_equal(scratch_run_program(scratch, "ls", "-I *.db"), 0);
    assert_string_equal(scratch->out, "first.csv\nplan.json\nshop.csv\n");

    assert_refused(scratch, 1, "No such file", "export -o nowhere/plan.csv");
    assert_refused(scratch, 1, "No space", "export -o /dev/full");
    assert_refused(scratch, 2, "no .pdf files", "export -o plan.pdf");
    assert_refused(scratch, 2, "leave out --format", "export -o plan.xlsx --format json");
    assert_refused(scratch, 1, "set $TMPDIR", "TMPDIR=nowhere export -o plan.xlsx");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(keeps_lost_work_and_past_revisions),
        SCRATCH_TEST(is_read_back_by_import),
        SCRATCH_TEST(never_writes_over_a_database),
        SCRATCH_TEST(replaces_a_file_whole_or_not_at_all),
    };
    return RUN_TESTS(tests);
}
