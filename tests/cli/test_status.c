#include "support/small_shop.h"

static void says_what_is_pending(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "status --format json");
    assert_string_equal(scratch_json(scratch, "$.makespan"), "22");
    assert_string_equal(scratch_json(scratch, "$.efficiency"), "null");
    assert_string_equal(scratch_json(scratch, "$.repair_due"), "false");

    assert_runs(scratch, "disrupt failure --machine M1 --at 8 --duration 5 -m belt");
    assert_runs(scratch, "status --format json");
    assert_string_equal(scratch_json(scratch, "$.pending_event_list[0].subject"), "M1");
    assert_string_equal(scratch_json(scratch, "$.pending"),
                        scratch_sql(scratch, "SELECT pending FROM instances"));
    assert_string_equal(scratch_json(scratch, "$.repair_due"), "true");
    assert_string_equal(scratch_json(scratch, "$.repair_due_at"), "8");

    assert_runs(scratch, "set policy=periodic period=20");
    assert_runs(scratch, "status --format json");
    assert_string_equal(scratch_json(scratch, "$.repair_due"), "false");
    assert_string_equal(scratch_json(scratch, "$.repair_due_at"), "20");
    assert_runs(scratch, "status");
    assert_contains(scratch->out, "pending     1 event\nrepair      not due");
    assert_contains(scratch->out, "belt");
}

static void counts_only_the_open_work(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    small_shop_repair(scratch, "failure --machine M2 --at 18 --duration 6");
    assert_runs(scratch, "status --format json");
    assert_string_equal(scratch_json(scratch, "$.open_jobs"), "2");
    assert_string_equal(scratch_json(scratch, "$.open_operations"), "2");
    assert_string_equal(scratch_json(scratch, "$.bottleneck"), "M2");
    assert_string_equal(scratch_json(scratch, "$.bottleneck_work"), "4");
    assert_string_equal(scratch_json(scratch, "$.bottleneck_load"), "1");
}

static void names_the_late_jobs(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "orders.csv",
                  "job,machine,duration,due\nA,Saw,10,8\nB,Mill,30,5\nC,Drill,5,5\n");
    assert_runs(scratch, "import orders.csv");
    assert_runs(scratch, "status");
    assert_contains(scratch->out, "none yet");
    assert_contains(scratch->out, "3 operations of 3 jobs");

    assert_runs(scratch, "solve --algorithm dispatch");
    assert_runs(scratch, "status");
    assert_contains(scratch->out, "late        2 jobs; weighted tardiness 27\n");
    assert_contains(scratch->out, "job  due  finish  late_by  weight\n"
                                  "B      5      30       25       1\n"
                                  "A      8      10        2       1\n");
    small_shop_repair(scratch, "failure --machine Drill --at 20 --duration 1");
    assert_runs(scratch, "status");
    assert_contains(scratch->out, "2 jobs, 1 of them finished");
}

static void ranks_the_marked_jobs_until_they_end(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt urgent-job --job J3 --at 1");
    small_shop_repair(scratch, "urgent-job --job RUSH --route M2:1 --at 1");
    assert_runs(scratch, "status");
    assert_contains(scratch->out, "   1  RUSH       2\n   2  J3");
    small_shop_repair(scratch, "failure --machine M1 --at 3 --duration 1");
    assert_runs(scratch, "status --format json");
    assert_int_equal(scratch_json_count(scratch, "$.marked_job_list"), 1);
    assert_string_equal(scratch_json(scratch, "$.marked_job_list[0].job"), "J3");
}

/* The saw has more work, but the booth is open for only an hour a day. */
static void the_bottleneck_is_judged_by_open_hours(void **state) {
    Scratch *scratch = *state;
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-03-01 08:00");
    scratch_write(scratch, "orders.csv", "job,machine,duration\nA,Saw,10h\nB,Booth,2h\n");
    scratch_write(scratch, "hours.csv",
                  "machine,days,from,to\nBooth,Mon-Fri,08:00,09:00\n,Mon-Fri,00:00,24:00\n");
    assert_runs(scratch, "import orders.csv hours.csv -i shop");
    assert_runs(scratch, "solve --algorithm dispatch");
    assert_runs(scratch, "status");
    assert_contains(scratch->out, "Booth, with 2 h of work left: 100 %");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(says_what_is_pending),
        SCRATCH_TEST(counts_only_the_open_work),
        SCRATCH_TEST(names_the_late_jobs),
        SCRATCH_TEST(ranks_the_marked_jobs_until_they_end),
        SCRATCH_TEST(the_bottleneck_is_judged_by_open_hours),
    };
    return RUN_TESTS(tests);
}
