/* Reactive scenarios and simulated streams, held against the commands that a planner would type. */

#include "support/story.h"

#define SIZES "--size 6x5,8x12 --plan-work 300 --work 100 --runs 1"

static double count_where(Scratch *scratch, const char *condition) {
    return scratch_sql_number(scratch, "SELECT count(*) FROM experiment_results WHERE %s",
                              condition);
}

static const char *column_of(Scratch *scratch, const char *column, const char *condition) {
    return scratch_sql(scratch, "SELECT %s FROM experiment_results WHERE %s", column, condition);
}

/* Makes the row's shop, plan and event with the ordinary commands. */
static void set_up_row(Scratch *scratch, const char *row) {
    const char *name = column_of(scratch, "instance || '-' || class || treatment", row);
    assert_runs(scratch, "generate -o shop.csv %s",
                column_of(scratch,
                          "format('--jobs %d --machines %d --seed %d', jobs, machines, scenario)",
                          row));
    assert_runs(scratch, "import shop.csv -i %s", name);
    assert_runs(scratch, "solve -i %s %s", name, column_of(scratch, "plan", row));
    assert_runs(scratch, "disrupt -i %s %s", name, column_of(scratch, "event", row));
    assert_runs(scratch, "reschedule -i %s %s", name,
                column_of(scratch,
                          "format('--algorithm %s --seed %d --threads %d --work %d', algorithm, "
                          "seed, threads, parameters ->> 'work')",
                          row));
}

/* Each query counts the rows that break a rule of the design. */
static void assert_paper_design(Scratch *scratch) {
    static const char *const breaches[] = {
        "(x.makespan, x.efficiency, x.deviation, x.moved) IS NOT (SELECT makespan, efficiency, "
        "deviation, moved FROM revisions WHERE instance = e.instance AND revision = 2)",
        "e.class <> x.class OR x.operations <> iif(x.size = 'small', 30, 96)",
        "e.at NOT BETWEEN x.plan_makespan * iif(x.incidence = 'early', 0.2, 0.6) - 1 "
        "AND x.plan_makespan * iif(x.incidence = 'early', 0.4, 0.8) + 1",
        "x.class IN ('I', 'II') AND coalesce(e.duration, e.by) <> (SELECT round(max(duration) * "
        "iif(x.duration = 'short', 0.4, 1.6)) FROM plan WHERE instance = e.instance)",
        "x.class = 'I' AND NOT EXISTS (SELECT 1 FROM plan WHERE instance = e.instance "
        "AND machine = e.machine AND start <= e.at AND finish > e.at)",
        "x.class = 'II' AND (SELECT finish FROM plan WHERE (instance, job, op) = "
        "(e.instance, e.job, e.op)) <= e.at",
        "x.class = 'III' AND (SELECT count(*) / iif(x.size = 'small', 1.0, 2.0) NOT BETWEEN 5 AND "
        "10 "
        "OR max(abs(duration - iif(x.duration = 'short', 40, 100))) > 20 "
        "FROM operations WHERE instance = e.instance AND job = e.job)",
        "x.class IN ('IV', 'V') AND (SELECT sum(n * (job = e.job)) <> iif(x.duration = 'short', "
        "min(n), max(n)) FROM (SELECT job, count(*) AS n FROM plan WHERE instance = e.instance "
        "AND start >= e.at GROUP BY job))",
    };
    static const char rows[] =
        "WITH plan AS (SELECT * FROM timetables WHERE revision = 1) SELECT count(*) "
        "FROM experiment_results x JOIN events e "
        "ON e.instance = x.instance || '-' || x.class || x.treatment";
    assert_near(scratch_sql_number(scratch, "%s", rows), 15, 0);
    for (int i = 0; i < COUNT_OF(breaches); i++)
        if (scratch_sql_number(scratch, "%s WHERE %s", rows, breaches[i]) != 0)
            fail_msg("a row has: %s", breaches[i]);
}

static void reactive_rows_follow_the_paper_and_repeat(void **state) {
    Scratch *scratch = *state;
    assert_runs(scratch, "experiment reactive --name r --algorithm memetic --scenarios 1 " SIZES);
    assert_near(count_where(scratch, "true"), 40, 0);
    assert_string_equal(column_of(scratch, "size || incidence || duration", "treatment = 6"),
                        "largeearlylong");
    TextList rows = database_texts(
        scratch, "SELECT format('class = %%Q AND treatment = %%d', class, treatment) "
                 "FROM experiment_results WHERE treatment IN (1, 4, 6)");
    for (int i = 0; i < rows.count; i++)
        set_up_row(scratch, rows.items[i]);
    assert_paper_design(scratch);
}

static void a_slice_meets_the_scenarios_of_the_whole(void **state) {
    Scratch *scratch = *state;
    assert_runs(scratch, "experiment reactive --name whole --algorithm affected --scenarios 2 "
                         "--class I,IV --treatment 1,2,7 " SIZES);
    assert_runs(scratch, "experiment reactive --name slice --algorithm genetic,transgenic "
                         "--scenarios 1 --class IV --treatment 7 --stability-factor 0,1 " SIZES);
    const char *scenario = "class = 'IV' AND treatment = 7 AND scenario = 1";
    assert_string_equal(
        column_of(scratch, "count(*) || ' ' || count(DISTINCT event || plan_makespan)", scenario),
        "5 1");
    assert_near(count_where(scratch, "parameters ->> 'stability_factor' = 1"), 2, 0);

    assert_runs(
        scratch,
        "experiment reactive --name standard --scenarios 1 --class IV --treatment 7 " SIZES);
    assert_near(count_where(scratch, "experiment = 'standard' AND parameters ->> "
                                     "'stability_factor' = 0"),
                2, 0);
}

/* Sliding and `affected` are the same, so when the repairs come can't change where work ends up. */
static void every_policy_meets_the_same_stream(void **state) {
    Scratch *scratch = *state;
    assert_runs(scratch, "experiment simulate --name s --size 6x5 --algorithm affected --runs 4 "
                         "--plan-work 300 --failures 4 --overruns 0 --arrivals 0 "
                         "--period 100000 --threshold 0,100000");
    assert_string_equal(column_of(scratch,
                                  "count(*) || ' ' || count(DISTINCT makespan || ' ' || deviation)",
                                  "true"),
                        "16 4");
    assert_near(count_where(scratch, "policy = 'event' AND repairs = 4"), 4, 0);
    assert_near(count_where(scratch, "policy = 'periodic' AND repairs = 1"), 4, 0);
    assert_near(count_where(scratch, "parameters ->> 'threshold' > 0 AND repairs = 1"), 4, 0);
    assert_true(count_where(scratch, "parameters ->> 'threshold' = 0 AND repairs > 1") > 0);
    /* Work only ever slips, so its shifts add up to the same in one repair as in four. */
    assert_string_equal(
        column_of(scratch, "count(DISTINCT total_deviation)", "total_deviation > 0"), "4");
}

/* With one job on one machine, each event adds its length to the makespan. */
static void a_stream_on_a_shop_that_can_be_worked_out(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "one.csv", "job,machine,duration\nA,Saw,100\n");
    static const char study[] = "experiment simulate one.csv --algorithm memetic --runs 5 "
                                "--policy event,periodic --period 1000 --work 50 --failures 0";
    assert_runs(scratch, "%s --name overrun --overruns 1 --arrivals 0", study);
    assert_near(count_where(scratch, "makespan BETWEEN 140 AND 260 AND repairs = 1 AND "
                                     "abs(efficiency - (200 - makespan)) < 1e-9"),
                10, 0);
    assert_runs(scratch, "%s --name arrival --overruns 0 --arrivals 1", study);
    assert_near(count_where(scratch, "experiment = 'arrival' AND policy = 'event' AND "
                                     "makespan = 200 AND tardiness < 100"),
                5, 0);
    assert_near(count_where(scratch, "experiment = 'arrival' AND policy = 'periodic' AND "
                                     "makespan = 1100 AND tardiness BETWEEN 900 AND 1000"),
                5, 0);
}

/* The story's shop has shifts, changeovers, an assembly, a pin, reports and a pending event. */
static void a_planners_instance_stays_as_it_is(void **state) {
    Scratch *scratch = *state;
    story_tell(scratch);
    assert_runs(scratch, "set progress=reported period=2h");
    static const char head[] = "SELECT max(entry) || hash FROM ledger";
    const char *before = scratch_sql(scratch, head);
    assert_runs(scratch, "experiment simulate -i north --name own --runs 2 --work 50 "
                         "--plan-work 50 --failures 2 --overruns 2 --arrivals 2");
    assert_near(count_where(scratch, "instance = 'north' AND repairs > 0"), 12, 0);
    assert_near(count_where(scratch, "parameters ->> 'period' = 120"), 8, 0);
    assert_string_equal(scratch_sql(scratch, head), before);
    assert_runs(scratch, "verify");

    const char *digest = scratch_digest(scratch, "jsrpdb.db");
    assert_runs(scratch, "experiment reactive jsrpdb.db --db study.db --name own --runs 1 "
                         "--scenarios 1 --algorithm memetic --work 50 --plan-work 50");
    assert_contains(scratch->out, "20 of 20 runs");
    assert_string_equal(scratch_digest(scratch, "jsrpdb.db"), digest);

    assert_runs(scratch, "set period=3h");
    assert_refused(scratch, 1, "another design",
                   "experiment simulate -i north --name own --runs 2 --work 50 --plan-work 50 "
                   "--failures 2 --overruns 2 --arrivals 2");
}

/* Baking fills a whole shift, and nothing can be done on the press, which is never open. */
static void no_disruption_makes_the_shop_impossible(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "orders.csv",
                  "job,machine,duration [min],no_split\nA,Oven,480,yes\nB,Oven,480,yes\n"
                  "B,Saw|Press,60,no\nC,Oven,480,yes\nC,Saw,60,no\nD,Oven,480,yes\nD,Saw,60,no\n");
    scratch_write(scratch, "calendar.csv",
                  "machine,days,from,to\nOven,Mon-Fri,06:00,14:00\nSaw,Mon-Fri,06:00,22:00\n"
                  "Press,2020-01-06,06:00,07:00\n,2020-01-06,06:00,07:00\n");
    assert_runs(scratch, "import orders.csv calendar.csv --start 2027-03-01");
    static const char flags[] = "-i orders --algorithm affected --plan-algorithm dispatch";
    assert_runs(scratch,
                "experiment reactive --name r --class II,III --treatment 1,2 --scenarios 3 "
                "--runs 1 %s",
                flags);
    assert_runs(scratch, "experiment simulate --name s --runs 2 --policy event %s", flags);
    assert_near(count_where(scratch, "true"), 14, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(reactive_rows_follow_the_paper_and_repeat),
        SCRATCH_TEST(a_slice_meets_the_scenarios_of_the_whole),
        SCRATCH_TEST(every_policy_meets_the_same_stream),
        SCRATCH_TEST(a_stream_on_a_shop_that_can_be_worked_out),
        SCRATCH_TEST(a_planners_instance_stays_as_it_is),
        SCRATCH_TEST(no_disruption_makes_the_shop_impossible),
    };
    return RUN_TESTS(tests);
}
