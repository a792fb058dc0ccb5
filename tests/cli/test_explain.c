#include "support/small_shop.h"

/* The job's chain as "reason length, ...", with "runs" for work and "paused" before a pause. */
static const char *chain_of(Scratch *scratch, const char *job) {
    Arena *arena = scratch->arena;
    assert_runs(scratch, "explain --job %s --format json", job);
    TextList parts = {0};
    for (int i = 0; i < scratch_json_count(scratch, "$.chain"); i++) {
        const char *activity = scratch_json(scratch, text_format(arena, "$.chain[%d].activity", i));
        const char *reason = scratch_json(scratch, text_format(arena, "$.chain[%d].reason", i));
        const char *length = scratch_json(scratch, text_format(arena, "$.chain[%d].length", i));
        *LIST_PUSH(arena, &parts) =
            text_format(arena, "%s%s %s", text_equal(activity, "pauses") ? "paused " : "",
                        text_equal(activity, "runs") ? "runs" : reason, length);
    }
    return text_join(arena, &parts, ", ");
}

static void plan(Scratch *scratch, const char *orders, const char *more, const char *timetable) {
    scratch_write(scratch, "orders.csv", orders);
    if (more)
        scratch_write(scratch, "more.csv", more);
    scratch_write(scratch, "plan.csv",
                  text_format(scratch->arena, "job,op,machine,start\n%s", timetable));
    assert_runs(scratch, "import orders.csv %s -i shop", more ? "more.csv" : "");
    assert_runs(scratch, "import plan.csv --as timetable");
}

static void tells_of_busy_machines_and_downtime(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    small_shop_repair(scratch, "failure --machine M1 --at 8 --duration 5 -m belt");
    assert_string_equal(chain_of(scratch, "J3"),
                        "busy 6, runs 4, paused downtime 5, runs 3, runs 6");
    assert_string_equal(chain_of(scratch, "J1"),
                        "runs 7, busy 3, downtime 5, runs 3, busy 6, runs 2");
    assert_string_equal(scratch_json(scratch, "$.moves[1].shift"), "4");
    assert_runs(scratch, "explain --job j1");
    assert_contains(scratch->out, "In revision 2, job J1 ends at 26.");
    assert_contains(scratch->out, "waits 3: M1 is busy with J3\n");
    assert_contains(scratch->out, "waits 5: M1 is down by event 1 (failure: belt)\n");
    assert_contains(scratch->out, "J2/1 on M1, then J3/1 on M1, then J3/2 on M3, then J3/3 on M2, "
                                  "then J1/3 on M2\n  On their way: event 1 (failure: belt)\n");
    assert_contains(scratch->out, "revision 2: ends 4 later, at 26, after event 1 failure on M1");

    assert_runs(scratch, "explain --job J1 -r 1 --format json");
    assert_string_equal(scratch_json(scratch, "$.finish"), "22");
    assert_int_equal(scratch_json_count(scratch, "$.moves"), 1);
    assert_refused(scratch, 1, "did you mean 'J1'", "explain --job J1x");
    assert_refused(scratch, 2, "needs --job", "explain");
}

static void tells_of_holds_pins_and_kept_starts(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    small_shop_repair(scratch, "cancellation --job J3 --at 8");
    assert_string_equal(chain_of(scratch, "J1"), "runs 7, busy 3, runs 3, busy 1, kept 6, runs 2");
    small_shop_repair(scratch, "material-shortage --job J2 --op 3 --at 9 --until 16");
    assert_string_equal(chain_of(scratch, "J2"), "runs 6, runs 8, event 2, runs 3");
    assert_runs(scratch, "pin --job J2 --op 3 --start 30");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_string_equal(chain_of(scratch, "J2"), "runs 6, runs 8, event 2, pin 14, runs 3");
}

static void tells_of_releases_lags_parts_and_slack(void **state) {
    Scratch *scratch = *state;
    plan(scratch,
         "job,op,machine,duration,release,lag,after\n"
         "Part,1,Paint,60,100,240,\nPart,2,Pack,30,100,,\nWhole,1,Bench,30,,,Part\n",
         NULL, "Part,1,Paint,100\nPart,2,Pack,400\nWhole,1,Bench,450\n");
    assert_string_equal(chain_of(scratch, "Part"), "release 100, runs 60, lag 240, runs 30");
    assert_string_equal(chain_of(scratch, "Whole"), "part 430, slack 20, runs 30");
    assert_int_equal(scratch_json_count(scratch, "$.critical_path"), 1);
}

static void tells_of_changeovers_and_short_gaps(void **state) {
    Scratch *scratch = *state;
    plan(scratch, "job,op,machine,duration,family\nA,1,Paint,10,black\nB,1,Paint,10,white\n",
         "from,to,duration\nblack,white,30\n", "A,1,Paint,5\nB,1,Paint,45\n");
    assert_string_equal(chain_of(scratch, "B"), "busy 10, changeover 30, gap 5, runs 10");
    assert_int_equal(scratch_json_count(scratch, "$.critical_path"), 2);
}

static void tells_of_closed_hours(void **state) {
    Scratch *scratch = *state;
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-03-01 09:00");
    plan(scratch, "job,op,machine,duration,no_split\nA,1,Saw,10h,no\nA,2,Oven,7h,yes\n",
         "days,from,to\nMon-Fri,09:00,17:00\n",
         "A,1,Saw,2027-03-01 09:00\nA,2,Oven,2027-03-03 09:00\n");
    assert_string_equal(chain_of(scratch, "A"),
                        "runs 600, paused closed 960, closed 960, no_split 360, runs 420");
}

static void accounts_for_all_of_each_jobs_time(void **state) {
    Scratch *scratch = *state;
    scratch_copy(scratch, "import/examples/week");
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-03-01 06:00");
    assert_runs(scratch,
                "import orders.csv routings.csv machines.csv calendar.csv changeovers.csv -i week");
    assert_runs(scratch, "solve --algorithm dispatch");
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-03-02 10:00");
    assert_runs(scratch, "disrupt rejection --job 101");
    small_shop_repair(scratch, "failure --machine 'Mill 2' --duration 15h --restart");
    for (int job = 101; job <= 140; job += 3) {
        assert_runs(scratch, "explain --job %d --format json", job);
        double minutes = 0;
        for (int i = scratch_json_count(scratch, "$.chain") - 1; i >= 0; i--)
            minutes +=
                scratch_json_number(scratch, text_format(scratch->arena, "$.chain[%d].length", i));
        assert_near(minutes,
                    scratch_sql_number(scratch,
                                       "SELECT (unixepoch(finish) - unixepoch('2027-03-01 06:00')) "
                                       "/ 60.0 FROM jobs WHERE job = '%d'",
                                       job),
                    0.01);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(tells_of_busy_machines_and_downtime),
        SCRATCH_TEST(tells_of_holds_pins_and_kept_starts),
        SCRATCH_TEST(tells_of_releases_lags_parts_and_slack),
        SCRATCH_TEST(tells_of_changeovers_and_short_gaps),
        SCRATCH_TEST(tells_of_closed_hours),
        SCRATCH_TEST(accounts_for_all_of_each_jobs_time),
    };
    return RUN_TESTS(tests);
}
