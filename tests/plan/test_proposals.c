/* reschedule --options, proposals and accept. */
#include "support/small_shop.h"

/* Without J3, the plan can stay as it is or end five earlier. */
static void propose_after_cancelling(Scratch *scratch) {
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt cancellation --job J3 --at 8");
    assert_runs(scratch, "reschedule --options --work 6000 --format json");
}

static void they_run_from_stable_to_efficient(void **state) {
    Scratch *scratch = *state;
    propose_after_cancelling(scratch);
    assert_string_equal(scratch_json(scratch, "$.revision"), "null");
    assert_int_equal(scratch_json_count(scratch, "$.proposals"), 2);
    assert_near(scratch_json_number(scratch, "$.proposals[0].makespan"), 22, 0);
    assert_near(scratch_json_number(scratch, "$.proposals[0].deviation"), 0, 0);
    assert_near(scratch_json_number(scratch, "$.proposals[1].makespan"), 17, 0);
    assert_near(scratch_json_number(scratch, "$.proposals[1].deviation"), 5.0 / 3, 0.001);
    assert_string_equal(scratch_sql(scratch, "SELECT max(revision) FROM revisions"), "1");
    assert_string_equal(scratch_sql(scratch, "SELECT state FROM events"), "pending");
    assert_string_equal(
        scratch_sql(
            scratch,
            "SELECT count(*) || ' ' || max(finish) FROM proposed_timetables WHERE proposal = 2"),
        "7 17");

    assert_runs(scratch, "accept 2 --author ann");
    assert_string_equal(attempts_of(scratch, "J1", "3"), "15-17 planned");
    assert_string_equal(scratch_sql(scratch, "SELECT cause || ' ' || author || ' ' || algorithm || "
                                             "' ' || events FROM revisions WHERE revision = 2"),
                        "accept ann memetic 1");
    assert_string_equal(
        scratch_sql(scratch, "SELECT group_concat(state || coalesce(revision, '')) FROM proposals"),
        "stale,accepted2");
    assert_refused(scratch, 1, "as revision 2 already", "accept 2");
    assert_refused(scratch, 1, "revision 2 was made since", "accept 1");
    assert_refused(scratch, 1, "its latest is 2", "accept 3");
    assert_runs(scratch, "verify");
}

static void none_is_dominated(void **state) {
    Scratch *scratch = *state;
    assert_runs(scratch, "generate --jobs 10 --machines 6 -o shop.csv");
    assert_runs(scratch, "import shop.csv");
    assert_runs(scratch, "solve --algorithm dispatch");
    assert_runs(scratch, "disrupt failure --machine M1 --duration 150 --at 40");
    assert_runs(scratch, "reschedule --options --work 60000 --threads 1");
    assert_true(scratch_sql_number(scratch, "SELECT count(*) FROM proposals") >= 3);
    assert_string_equal(
        scratch_sql(scratch,
                    "SELECT count(*) FROM proposals a JOIN proposals b ON a.proposal < b.proposal "
                    "WHERE NOT (a.deviation < b.deviation AND a.makespan > b.makespan)"),
        "0");
}

static void anything_new_makes_them_stale(void **state) {
    static const struct {
        const char *command, *reason;
    } news[] = {
        {"disrupt failure --machine M1 --duration 1 --at 9", "recorded since"},
        {"retract 1", "recorded since"},
        {"progress --job J1 --op 1 --finish 7", "recorded since"},
        {"pin --job J2 --op 3", "recorded since"},
        {"reschedule --algorithm affected", "revision 2 was made since"},
        {"set progress=reported", "the setting progress"},
    };
    Scratch *scratch = *state;
    for (int i = 0; i < COUNT_OF(news); i++) {
        propose_after_cancelling(scratch);
        assert_runs(scratch, "%s", news[i].command);
        assert_refused(scratch, 1, news[i].reason, "accept 2");
    }
}

static void time_makes_them_stale(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt failure --machine M1 --duration 5 --at 8");
    assert_runs(scratch, "disrupt failure --machine M2 --duration 1 --at 25");
    assert_runs(scratch, "reschedule --options --work 6000 --at 8");
    assert_refused(scratch, 1, "as of which proposal 1 was made", "accept 1 --at 7");
    assert_refused(scratch, 1, "which started at", "accept 1 --at 20");
    assert_refused(scratch, 1, "fell due at 25", "accept 1 --at 25");
    assert_runs(scratch, "accept 1 --at 9");
    assert_string_equal(scratch_sql(scratch, "SELECT group_concat(state) FROM events"),
                        "handled,pending");
}

static void new_work_proposed_for_a_time_gone_by_slips(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt urgent-job --job J4 --route M3:1 --at 8");
    assert_runs(scratch, "reschedule --options --work 6000");
    assert_runs(scratch, "accept 1 --at 9");
    assert_contains(scratch->err, "1 operation had to slip");
    assert_string_equal(attempts_of(scratch, "J4", "1"), "9-10 planned");
}

static void some_calls_store_none(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_refused(scratch, 0, "Nothing is pending", "reschedule --options");
    assert_refused(scratch, 1, "no proposal yet", "accept 1");
    assert_runs(scratch, "disrupt cancellation --job J3 --at 8");
    assert_refused(scratch, 0, "Nothing is stored", "reschedule --options --dry-run --work 6000");
    assert_refused(scratch, 2, "only memetic", "reschedule --options --algorithm affected");
    assert_refused(scratch, 2, "--target", "reschedule --options --target 5");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(they_run_from_stable_to_efficient),
        SCRATCH_TEST(none_is_dominated),
        SCRATCH_TEST(anything_new_makes_them_stale),
        SCRATCH_TEST(time_makes_them_stale),
        SCRATCH_TEST(new_work_proposed_for_a_time_gone_by_slips),
        SCRATCH_TEST(some_calls_store_none),
    };
    return RUN_TESTS(tests);
}
