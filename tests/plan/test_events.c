/* Each kind of event on the paper's shop, with answers worked out by the rules. */
#include "support/small_shop.h"

typedef struct {
    const char *event;
    const char *algorithm;
    double makespan, deviation;
    const char *job, *op, *attempts;
} Case;

static const Case cases[] = {
    {"failure --machine M1 --duration 5 --at 8", "affected", 26, 4.4, "J3", "1", "6-15 running"},
    {"failure --machine M1 --duration 5 --at 8", "right-shift", 27, 5, "J2", "3", "19-22 planned"},
    {"breakdown --machine M1 --until 13 --at 8 --restart", "affected", 28, 6.5, "J3", "1",
     "6-8 scrapped, 13-17 planned"},
    {"failure --machine M3 --at 10 --duration 2", "affected", 23, 1, "J3", "2", "12-15 planned"},
    {"maintenance --machine M2 --from 16 --duration 3 --at 8", "affected", 25, 0.6, "J3", "3",
     "14-23 planned"},
    {"absenteeism --machine M1 --machine M2 --duration 1 --at 8", "affected", 23, 1, "J2", "2",
     "6-15 running"},
    {"tool-failure --machine M1 --duration 5 --at 8", "affected", 26, 4.4, "J3", "1",
     "6-15 running"},
    {"transport-delay --job J3 --duration 4 --at 8", "affected", 23, 1, "J3", "2", "12-15 planned"},
    {"material-shortage --job J1 --op 3 --until 25 --at 8", "affected", 27, 1, "J1", "3",
     "25-27 planned"},
    {"time-variation --job J2 --op 2 --by 2 --at 8", "affected", 24, 1.2, "J2", "2",
     "6-16 running"},
    {"time-variation --job J2 --op 2 --factor 1.25 --at 8", "affected", 24, 1.2, "J2", "2",
     "6-16 running"},
    {"time-variation --job J2 --op 2 --duration 10 --at 8", "affected", 24, 1.2, "J2", "2",
     "6-16 running"},
    {"time-variation --job J3 --op 1 --by 5 --at 11", "affected", 26, 4, "J3", "1", "6-15 running"},
    {"machine-performance --machine M2 --factor 2 --at 8", "affected", 36, 4.8, "J2", "2",
     "6-20 running"},
    {"tool-wear --machine M2 --factor 2 --duration 4 --at 8", "affected", 24, 1.2, "J2", "2",
     "6-16 running"},
    {"setup-variation --machine M2 --by 1 --at 8", "affected", 24, 0.2, "J2", "2", "6-14 running"},
    {"setup-variation --job J3 --op 3 --by -2 --at 8", "affected", 22, 0, "J3", "3",
     "14-18 planned"},
    {"new-job --job J4 --route M3:2,M1:4 --at 8", "affected", 22, 0, "J4", "1", "8-10 planned"},
    {"new-job --job J4 --route M3:2,M1:4 --at 8", "affected", 22, 0, "J4", "2", "13-17 planned"},
    {"rework --job J1 --op 1 --duration 2 --at 8", "affected", 22, 0, "J1", "1",
     "0-7 done, 8-10 planned"},
    {"rejection --job J3 --at 8", "affected", 23, 1.5, "J3", "1", "6-8 scrapped, 8-12 planned"},
    {"urgent-job --job J1 --at 8", "affected", 22, 1.6, "J1", "3", "14-16 planned"},
    {"urgent-job --job J4 --route M1:1 --at 8", "affected", 22, 0.2, "J4", "1", "10-11 planned"},
    {"priority-shift --job J1 --at 8", "affected", 22, 1.6, "J1", "3", "14-16 planned"},
    {"cancellation --job J3 --at 8", "affected", 22, 0, "J3", "1", "6-10 running"},
    {"cancellation --job J3 --at 8", "memetic", 17, 1.667, "J1", "3", "15-17 planned"},
    {"outsourcing --job J3 --op 2 --duration 8 --at 8", "affected", 26, 2, "J3", "3",
     "18-24 planned"},
    {"outsourcing --job J1 --op 3 --duration 100 --at 8", "affected", 113, 0, "J1", "3",
     "13-113 outsourced"},
    {"outsourcing --job J3 --duration 30 --at 8", "affected", 40, 0, "J3", "3", "40-40 outsourced"},
};

static void assert_repair(Scratch *scratch, const char *flags, double makespan, double deviation) {
    assert_runs(scratch, "reschedule --format json --work 2000 %s", flags);
    assert_near(scratch_json_number(scratch, "$.makespan"), makespan, 0);
    assert_near(scratch_json_number(scratch, "$.deviation"), deviation, 0.0005);
}

static void each_event_has_its_worked_answer(void **state) {
    Scratch *scratch = *state;
    for (int i = 0; i < COUNT_OF(cases); i++) {
        print_message("%s, by %s\n", cases[i].event, cases[i].algorithm);
        small_shop_plan(scratch);
        assert_runs(scratch, "disrupt %s", cases[i].event);
        assert_repair(scratch, text_format(scratch->arena, "--algorithm %s", cases[i].algorithm),
                      cases[i].makespan, cases[i].deviation);
        assert_near(scratch_json_number(scratch, "$.efficiency"),
                    100 * (1 - (cases[i].makespan - 22) / 22), 0.005);
        assert_string_equal(attempts_of(scratch, cases[i].job, cases[i].op), cases[i].attempts);
    }
}

static void work_slides_between_two_events(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt failure --machine M1 --duration 5 --at 8");
    assert_runs(scratch, "disrupt failure --machine M3 --at 12 --duration 1");
    assert_repair(scratch, "--algorithm affected", 26, 4.4);
    assert_string_equal(attempts_of(scratch, "J3", "2"), "15-18 planned");
    assert_near(scratch_json_number(scratch, "$.order_kept"), 1, 0);
    assert_near(scratch_json_number(scratch, "$.open_efficiency"), 60, 1e-6);
    assert_int_equal(scratch_json_count(scratch, "$.moves"), 5);
}

static void a_later_event_stays_pending(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt failure --machine M1 --duration 5 --at 8");
    assert_runs(scratch, "disrupt failure --machine M2 --duration 2 --at 20");
    assert_repair(scratch, "--algorithm affected --at 8", 26, 4.4);
    assert_refused(scratch, 0, "Nothing is due by 19", "reschedule --at 19");
    assert_refused(scratch, 1, "the past is fixed", "reschedule --at 7");
    assert_repair(scratch, "--algorithm affected", 28, 2);
    assert_refused(scratch, 0, "Nothing is pending", "reschedule --format json");
    assert_string_equal(scratch_json(scratch, "$.revision"), "null");
}

static void a_failure_reported_late_keeps_its_window(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "solve --at 12 --algorithm dispatch");
    assert_runs(scratch, "disrupt failure --machine M1 --duration 5 --at 8");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_string_equal(attempts_of(scratch, "J3", "1"), "6-15 running");
    assert_string_equal(attempts_of(scratch, "J1", "2"), "15-18 planned");
    assert_runs(scratch, "verify");
}

static void an_amendment_replaces_the_event(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt failure --machine M1 --duration 2 --at 8 --restart");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_runs(scratch, "disrupt failure --amends 1 --duration 5");
    assert_repair(scratch, "--algorithm affected", 28, 3);
    assert_string_equal(attempts_of(scratch, "J3", "1"), "6-8 scrapped, 13-17 planned");
    assert_refused(scratch, 1, "no event 1 is in effect",
                   "disrupt failure --amends 1 --duration 9");
}

static void a_retraction_brings_the_work_back(void **state) {
    Scratch *scratch = *state;
    const char *const events[] = {"failure --machine M1 --duration 5 --restart",
                                  "rejection --job J3",
                                  "rework --job J3 --op 1",
                                  "cancellation --job J3",
                                  "outsourcing --job J3 --duration 50",
                                  "time-variation --job J3 --op 1 --by 9",
                                  "new-job --job J4 --route M1:9"};
    for (int i = 0; i < COUNT_OF(events); i++) {
        small_shop_plan(scratch);
        assert_runs(scratch, "disrupt %s --at 8", events[i]);
        assert_runs(scratch, "reschedule --algorithm affected");
        assert_runs(scratch, "retract 1");
        assert_runs(scratch, "revert 1 --format json");
        assert_string_equal(attempts_of(scratch, "J3", "1"), "6-10 running");
        assert_string_equal(attempts_of(scratch, "J3", "3"), "14-20 planned");
        assert_string_equal(
            scratch_sql(scratch,
                        "SELECT count(*) || ' ' || max(finish) FROM timetables WHERE revision = 3"),
            "9 22");
        assert_runs(scratch, "verify");
    }
}

static void revert_undoes_no_event(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt failure --machine M1 --duration 5 --at 8");
    assert_runs(scratch, "reschedule --stability-weight 0 --algorithm dispatch");
    assert_runs(scratch, "revert 1");
    assert_string_equal(attempts_of(scratch, "J3", "2"), "15-18 planned");
    assert_string_equal(attempts_of(scratch, "J1", "3"), "24-26 planned");
    assert_refused(scratch, 1, "in force already", "revert 3");
    assert_refused(scratch, 1, "revision 9", "revert 9");
}

static void a_mark_holds_until_it_is_taken_off(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt urgent-job --job J1 --at 8");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_runs(scratch, "disrupt failure --machine M1 --duration 3 --at 9");
    assert_runs(scratch, "reschedule --work 500");
    assert_string_equal(attempts_of(scratch, "J1", "3"), "16-18 planned");
    assert_runs(scratch, "disrupt priority-shift --job J3 --rank 1 --at 9");
    assert_runs(scratch, "reschedule --work 500");
    assert_string_equal(attempts_of(scratch, "J3", "3"), "16-22 planned");
    assert_runs(scratch, "disrupt priority-shift --job J3 --rank none --at 9");
    assert_runs(scratch, "reschedule --work 500");
    assert_string_equal(attempts_of(scratch, "J1", "3"), "16-18 planned");
}

static void frozen_work_keeps_its_order(void **state) {
    Scratch *scratch = *state;
    const char *const algorithms[] = {"memetic", "transgenic", "genetic"};
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt transport-delay --job J3 --duration 20 --at 8");
    for (int i = 0; i < COUNT_OF(algorithms); i++) {
        const char *line = text_format(
            scratch->arena, "reschedule --dry-run --format json --work 2000 --algorithm %s",
            algorithms[i]);
        assert_refused(scratch, 0, "", "%s --stability-factor 0", line);
        assert_near(scratch_json_number(scratch, "$.makespan"), 37, 0);
        assert_runs(scratch, "%s --stability-factor 1", line);
        assert_near(scratch_json_number(scratch, "$.makespan"), 39, 0);
        assert_near(scratch_json_number(scratch, "$.order_kept"), 1, 0);
        assert_runs(scratch, "%s --stability-factor 0 --freeze 7", line);
        assert_near(scratch_json_number(scratch, "$.order_kept"), 0.5, 0);
    }
}

static void a_senseless_event_is_refused(void **state) {
    static const struct {
        int status;
        const char *event, *reason;
    } refusals[] = {
        {1, "failure --machine M4 --duration 5 --at 8", "no machine 'M4'; did you mean"},
        {1, "cancellation --job J7 --at 8", "no job 'J7'"},
        {1, "rework --job J1 --op 4 --at 8", "its ops are 1, 2, 3"},
        {1, "failure --machine M1 --duration -5 --at 8", "negative"},
        {1, "failure --machine M1 --until 7 --at 8", "after the beginning"},
        {1, "failure --machine M1 --duration 5 --at 8 --from 7", "before the event"},
        {1, "failure --machine M1 --duration 999999999999 --at 8", "limit"},
        {1, "time-variation --job J2 --op 1 --by 1 --at 8", "reported finished"},
        {1, "time-variation --job J2 --op 2 --by -9 --at 8", "cannot be shortened"},
        {1, "tool-wear --machine M1 --factor 0 --at 8", "out of range"},
        {1, "new-job --job j1 --route M1:1 --at 8", "already"},
        {1, "new-job --job J4 --route M9:1 --at 8", "no machine 'M9'"},
        {1, "rework --job J1 --op 3 --at 8", "has not started"},
        {1, "rejection --job J3 --at 2", "has not started"},
        {1, "transport-delay --job J3 --op 1 --duration 2 --at 8", "has started"},
        {1, "transport-delay --job J2 --duration 2 --at 15", "nothing to hold back"},
        {1, "cancellation --job J2 --at 15", "nothing to cancel"},
        {1, "outsourcing --job J1 --op 1 --at 8", "nothing to send away"},
        {1, "urgent-job --job J2 --at 18", "finished"},
        {1, "order-change --at 8", "import"},
        {2, "failur --machine M1 --duration 5 --at 8", "did you mean 'failure'?"},
        {2, "failure --machine M1 --at 8", "needs --duration"},
        {2, "failure --machine M1 --duration 5", "needs --at"},
        {2, "cancellation --job J1 --duration 5 --at 8", "has no --duration"},
        {2, "time-variation --job J1 --op 2 --by 1 --factor 2 --at 8", "exactly one"},
    };
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "progress --job J2 --op 1 --finish 6");
    for (int i = 0; i < COUNT_OF(refusals); i++)
        assert_refused(scratch, refusals[i].status, refusals[i].reason, "disrupt %s",
                       refusals[i].event);
    assert_runs(scratch, "disrupt cancellation --job J1 --at 8");
    assert_refused(scratch, 1, "is cancelled", "disrupt rejection --job J1 --at 9");
    assert_refused(scratch, 1, "event 5", "retract 5");
}

static void a_job_whose_arrival_was_retracted_is_gone(void **state) {
    static const char *const commands[] = {
        "disrupt cancellation --job J4 --at 9", "disrupt urgent-job --job J4 --at 9",
        "disrupt rework --job J4 --op 1 --at 9", "pin --job J4 --op 1",
        "progress --job J4 --op 1 --start 9"};
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt new-job --job J4 --route M1:3 --at 8");
    assert_runs(scratch, "retract 1");
    for (int i = 0; i < COUNT_OF(commands); i++)
        assert_refused(scratch, 1, "no longer in the order book", "%s", commands[i]);
    assert_runs(scratch, "disrupt new-job --job J4 --route M1:2 --at 8");
    assert_repair(scratch, "--algorithm affected", 22, 0);
    assert_string_equal(attempts_of(scratch, "J4", "1"), "13-15 planned");
}

static void a_late_event_does_not_bring_a_repeat_before_its_cause(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt rejection --job J1 --at 9");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_runs(scratch, "disrupt outsourcing --job J1 --duration 5 --at 7");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_string_equal(attempts_of(scratch, "J1", "1"), "0-7 scrapped, 9-14 outsourced");
}

static void work_that_was_over_awaits_no_report(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt outsourcing --job J1 --op 2 --duration 2 --at 1");
    assert_runs(scratch, "progress --job J1 --op 2 --start 7");
    assert_runs(scratch, "progress --job J2 --op 1 --start 0");
    assert_runs(scratch, "disrupt rejection --job J2 --at 10");
    assert_runs(scratch, "reschedule --algorithm affected --at 10");
    assert_runs(scratch, "set progress=reported");
    assert_runs(scratch, "retract 2");
    assert_runs(scratch, "reschedule --algorithm affected --at 12");
    assert_string_equal(attempts_of(scratch, "J1", "2"), "7-9 outsourced");
    assert_string_equal(attempts_of(scratch, "J2", "1"), "0-6 done");
}

static void a_report_takes_the_machine_from_reopened_work(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt failure --machine M1 --duration 9 --restart --at 8");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_runs(scratch, "retract 1");
    assert_runs(scratch, "progress --job J1 --op 2 --start 9");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_string_equal(attempts_of(scratch, "J1", "2"), "9-12 running");
    assert_string_equal(attempts_of(scratch, "J3", "1"), "12-16 planned");
}

static void only_some_events_come_before_a_plan(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "orders.csv", "job,machine,duration\nA,M1,6\n");
    assert_runs(scratch, "import orders.csv");
    assert_refused(scratch, 1, "jsrpdb solve", "disrupt failure --machine M1 --duration 1 --at 4");
    assert_refused(scratch, 1, "jsrpdb solve", "disrupt rework --job A --op 1 --at 4");
    assert_refused(scratch, 1, "jsrpdb solve", "reschedule");
    assert_runs(scratch, "disrupt maintenance --machine M1 --duration 1 --at 4");
    assert_runs(scratch, "disrupt new-job --job B --route M1:2 --at 9");
    assert_runs(scratch, "solve --work 100");
    assert_string_equal(attempts_of(scratch, "A", "1"), "0-7 planned");
    assert_string_equal(attempts_of(scratch, "B", "1"), "9-11 planned");
}

static void a_plan_that_is_all_past_is_revised_only_for_what_is_pending(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_refused(scratch, 0, "give --at", "solve --now 80");
    assert_runs(scratch, "disrupt failure --machine M1 --duration 5 --at 80");
    assert_repair(scratch, "", 22, 0);
}

static void a_policy_says_when_a_repair_is_due(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "set policy=periodic period=12");
    assert_runs(scratch, "disrupt new-job --job J4 --route M3:2 --at 8");
    assert_refused(scratch, 0, "the period ends at 12", "reschedule --if-due --at 11");
    assert_runs(scratch, "reschedule --if-due --at 12 --algorithm affected");
    assert_string_equal(attempts_of(scratch, "J4", "1"), "17-19 planned");

    small_shop_plan(scratch);
    assert_runs(scratch, "set policy=hybrid period=100 threshold=2");
    assert_runs(scratch, "disrupt transport-delay --job J3 --duration 4 --at 8");
    assert_refused(scratch, 0, "costs 2, within the threshold", "reschedule --if-due");
    assert_runs(scratch, "disrupt failure --machine M1 --duration 5 --at 8");
    assert_repair(scratch, "--if-due --algorithm affected", 26, 4.4);
    assert_refused(scratch, 1, "did you mean 'policy'?", "set polcy=event");
    assert_refused(scratch, 1, "not one of", "set policy=weekly");
    assert_refused(scratch, 1, "above 0", "set period=0");
}

static void a_timetable_made_elsewhere_is_checked(void **state) {
    Scratch *scratch = *state;
    static const char rest[] = "J2,3,M3,14\nJ3,2,M3,10\nJ3,3,M2,16\n";
    static const char *const refused[][2] = {
        {"J1,2,M1,10\nJ1,3,M2,15\n", "plan.csv:6"},
        {"J1,2,M1,7\nJ1,3,M2,14\n", "before the as-of time"},
        {"J1,2,M1,10\n", "no row for job 'J1' op 3"},
        {"J1,1,M3,1\nJ1,2,M1,10\nJ1,3,M2,14\n", "the past is fixed"}};
    small_shop_plan(scratch);
    for (int i = 0; i < COUNT_OF(refused); i++) {
        scratch_write(
            scratch, "plan.csv",
            text_format(scratch->arena, "job,op,machine,start\n%s%s", refused[i][0], rest));
        assert_refused(scratch, 1, refused[i][1], "import plan.csv --as timetable --at 8");
    }
    scratch_write(
        scratch, "plan.csv",
        text_format(scratch->arena, "job,op,machine,start\nJ1,2,M1,10\nJ1,3,M2,14\n%s", rest));
    assert_runs(scratch, "import plan.csv --as timetable --at 8");
    assert_near(scratch_sql_number(scratch, "SELECT deviation FROM revisions WHERE revision = 2"),
                1.6, 1e-9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(each_event_has_its_worked_answer),
        SCRATCH_TEST(work_slides_between_two_events),
        SCRATCH_TEST(a_later_event_stays_pending),
        SCRATCH_TEST(a_failure_reported_late_keeps_its_window),
        SCRATCH_TEST(an_amendment_replaces_the_event),
        SCRATCH_TEST(a_retraction_brings_the_work_back),
        SCRATCH_TEST(revert_undoes_no_event),
        SCRATCH_TEST(a_mark_holds_until_it_is_taken_off),
        SCRATCH_TEST(frozen_work_keeps_its_order),
        SCRATCH_TEST(a_senseless_event_is_refused),
        SCRATCH_TEST(a_job_whose_arrival_was_retracted_is_gone),
        SCRATCH_TEST(a_late_event_does_not_bring_a_repeat_before_its_cause),
        SCRATCH_TEST(work_that_was_over_awaits_no_report),
        SCRATCH_TEST(a_report_takes_the_machine_from_reopened_work),
        SCRATCH_TEST(only_some_events_come_before_a_plan),
        SCRATCH_TEST(a_plan_that_is_all_past_is_revised_only_for_what_is_pending),
        SCRATCH_TEST(a_policy_says_when_a_repair_is_due),
        SCRATCH_TEST(a_timetable_made_elsewhere_is_checked),
    };
    return RUN_TESTS(tests);
}
