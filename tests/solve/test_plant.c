/* The search on a generated plant, through the real program. bench/plant has the full size. */
#include "support/scratch.h"

static const char *const FAILURE = "2027-03-02 09:00";

static void import_plant(Scratch *scratch) {
    assert_runs(scratch, "generate plant --jobs 60 --operations 400 --machines 10 --families 4 "
                         "--tightness 0.75 -o plant");
    assert_runs(scratch, "import plant/orders.csv plant/machines.csv plant/calendar.csv "
                         "plant/changeovers.csv -i plant --start '2027-03-01 06:00'");
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-03-01 06:00");
    assert_runs(scratch, "set stability=starts");
}

static double figure_of(Scratch *scratch, const char *path, const char *command) {
    assert_runs(scratch, "%s --format json", command);
    return scratch_json_number(scratch, path);
}

static void plan_and_fail(Scratch *scratch) {
    import_plant(scratch);
    assert_runs(scratch, "solve --work 20000 --threads 2");
    scratch_setenv(scratch, "JSRPDB_NOW", FAILURE);
    assert_runs(scratch, "disrupt failure --duration 8h --machine %s",
                scratch_sql(scratch, "SELECT machine FROM timetables GROUP BY machine "
                                     "ORDER BY sum(duration) DESC, machine"));
}

static void a_plan_is_a_quarter_better_than_the_best_rule(void **state) {
    Scratch *scratch = *state;
    import_plant(scratch);
    double rule = figure_of(scratch, "$.tardiness", "solve --algorithm dispatch --dry-run");
    assert_true(rule > 0);
    assert_true(figure_of(scratch, "$.tardiness", "solve --work 100000 --threads 2") < 0.75 * rule);
}

static void a_repair_costs_less_than_sliding_or_a_rule(void **state) {
    Scratch *scratch = *state;
    plan_and_fail(scratch);
    double slid = figure_of(scratch, "$.cost", "reschedule --algorithm affected --dry-run");
    double rule = figure_of(scratch, "$.cost", "reschedule --algorithm dispatch --dry-run");
    for (int threads = 1; threads <= 2; threads++) {
        const char *command =
            text_format(scratch->arena, "reschedule --dry-run --work 30000 --threads %d", threads);
        double cost = figure_of(scratch, "$.cost", command);
        assert_true(cost < 0.8 * slid && cost < rule);
        const char *moves = scratch_json(scratch, "$.moves");
        assert_near(figure_of(scratch, "$.cost", command), cost, 0);
        assert_string_equal(scratch_json(scratch, "$.moves"), moves);
    }
}

static void valuing_slack_leaves_fewer_jobs_late(void **state) {
    Scratch *scratch = *state;
    import_plant(scratch);
    const char *solve = "solve --dry-run --work 100000 --threads 2";
    double by_tardiness = figure_of(scratch, "$.late_jobs", solve);
    assert_runs(scratch, "set stability=lists");
    assert_true(figure_of(scratch, "$.late_jobs", solve) < by_tardiness);
}

static void keeping_lists_reorders_a_fraction_of_what_a_rule_does(void **state) {
    Scratch *scratch = *state;
    plan_and_fail(scratch);
    double rule = figure_of(scratch, "$.reordered", "reschedule --algorithm dispatch --dry-run");
    assert_runs(scratch, "set stability=lists");
    double slid = figure_of(scratch, "$.cost", "reschedule --algorithm affected --dry-run");
    const char *repair = "reschedule --dry-run --work 30000 --threads 2";
    assert_true(figure_of(scratch, "$.reordered", repair) < rule / 3);
    assert_true(scratch_json_number(scratch, "$.cost") < slid);
    const char *changes = scratch_json(scratch, "$.moves");
    figure_of(scratch, "$.cost", repair);
    assert_string_equal(scratch_json(scratch, "$.moves"), changes);
}

/* Of the work that revision 1 starts from the failure until then: how much is on another machine
 * in revision 2, and how many pairs on a machine have swapped. */
static double disturbed_until(Scratch *scratch, const char *until) {
    return scratch_sql_number(
        scratch,
        "WITH kept AS MATERIALIZED (SELECT a.machine, a.start, b.machine AS new_machine, b.start "
        "AS new_start"
        "  FROM timetables a JOIN timetables b USING (job, op)"
        "  WHERE a.revision = 1 AND b.revision = 2 AND a.start >= '%s' AND a.start < '%s') "
        "SELECT (SELECT count(*) FROM kept WHERE machine <> new_machine) +"
        "  (SELECT count(*) FROM kept x JOIN kept y USING (machine)"
        "   WHERE x.start < y.start AND x.new_start > y.new_start)",
        FAILURE, until);
}

static void frozen_work_keeps_its_machines_and_order(void **state) {
    Scratch *scratch = *state;
    plan_and_fail(scratch);
    assert_runs(scratch, "reschedule --freeze 24h --work 30000 --threads 2");
    assert_near(disturbed_until(scratch, "2027-03-03 09:00"), 0, 0);
    assert_true(disturbed_until(scratch, "2027-03-04 09:00") > 0);
}

static void so_does_the_stable_share(void **state) {
    Scratch *scratch = *state;
    plan_and_fail(scratch);
    int remaining = (int)figure_of(scratch, "$.remaining",
                                   "reschedule --stability-factor 0.5 --work 30000 --threads 2");
    const char *half = scratch_sql(scratch,
                                   "SELECT start FROM timetables WHERE revision = 1 AND "
                                   "start >= '%s' ORDER BY start LIMIT 1 OFFSET %d",
                                   FAILURE, remaining / 2);
    assert_near(disturbed_until(scratch, half), 0, 0);
    assert_true(disturbed_until(scratch, "2028-01-01 00:00") > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_plan_is_a_quarter_better_than_the_best_rule),
        SCRATCH_TEST(a_repair_costs_less_than_sliding_or_a_rule),
        SCRATCH_TEST(valuing_slack_leaves_fewer_jobs_late),
        SCRATCH_TEST(keeping_lists_reorders_a_fraction_of_what_a_rule_does),
        SCRATCH_TEST(frozen_work_keeps_its_machines_and_order),
        SCRATCH_TEST(so_does_the_stable_share),
    };
    return RUN_TESTS(tests);
}
