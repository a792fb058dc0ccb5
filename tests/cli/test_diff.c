#include "support/small_shop.h"

static void lists_what_a_repair_changed(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "diff --format json");
    assert_int_equal(scratch_json_count(scratch, "$"), 0);
    assert_contains(scratch->err, "only one revision");

    small_shop_repair(scratch, "failure --machine M1 --at 8 --duration 5");
    assert_runs(scratch, "diff");
    assert_string_equal(
        scratch->out,
        "From revision 1 to 2: 5 moved and 1 resized. The makespan goes from 22 to 26.\n\n"
        "job  op  change   machine  start  finish  shift  was\n"
        "J1   2   moved    M1          15      18      5\n"
        "J1   3   moved    M2          24      26      4\n"
        "J2   3   moved    M3          18      21      4\n"
        "J3   1   resized  M1           6      15         until 10\n"
        "J3   2   moved    M3          15      18      5\n"
        "J3   3   moved    M2          18      24      4\n");
    assert_runs(scratch, "diff 2 1 --format csv");
    assert_contains(scratch->out, "J1,2,1,moved,M1,M1,15,10,18,13,-5,planned,planned\n");
    assert_refused(scratch, 1, "revision 9", "diff 9");
    assert_refused(scratch, 1, "revision 9", "diff 1 9");
}

static void spans_any_two_revisions(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    small_shop_repair(scratch, "new-job --at 8 --job J4 --route M3:2");
    small_shop_repair(scratch, "cancellation --at 9 --job J3");
    small_shop_repair(scratch, "outsourcing --at 19 --job J1 --op 3 --duration 9");
    assert_runs(scratch, "diff 1 --format csv");
    assert_contains(scratch->out, "J1,3,1,outsourced,M2,,20,");
    assert_contains(scratch->out, "J3,2,1,removed,M3,,10,,13,,,planned,\n");
    assert_contains(scratch->out, "J4,1,1,added,,M3,,8,,10,,,done\n");
    assert_runs(scratch, "diff 1 2 --format json");
    assert_int_equal(scratch_json_count(scratch, "$"), 1);
    assert_runs(scratch, "diff 2 1 --format json");
    assert_string_equal(scratch_json(scratch, "$[0].change"), "removed");
    assert_runs(scratch, "diff 3 3");
    assert_contains(scratch->out, "no operation changed");
}

static void tells_scrapped_work_from_its_repeat(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    small_shop_repair(scratch, "rejection --at 8 --job J3");
    assert_runs(scratch, "diff --format csv");
    assert_contains(scratch->out, "J3,1,1,scrapped,M1,M1,6,6,10,8,0,planned,scrapped\n"
                                  "J3,1,2,added,,M1,,8,,12,,,planned\n");
}

static void a_proposal_is_seen_as_it_would_be_in_force(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt failure --machine M1 --at 8 --duration 5");
    assert_runs(scratch, "reschedule --options --work 4000 --threads 1");
    assert_runs(scratch, "status --format json");
    assert_true(scratch_json_number(scratch, "$.open_proposals") >= 1);
    assert_runs(scratch, "show --proposal 1");
    assert_contains(scratch->out, "shop, proposal 1, as of 8");
    assert_contains(scratch->out, "down");
    assert_refused(scratch, 2, "--revision", "show --proposal 1 -r 1");
    assert_refused(scratch, 1, "proposal 9", "diff --proposal 9");

    static const char *const commands[] = {"diff", "show", "export"};
    const char *proposed[COUNT_OF(commands)];
    for (int i = 0; i < COUNT_OF(commands); i++) {
        assert_runs(scratch, "%s --proposal 1 --format csv", commands[i]);
        proposed[i] = scratch->out;
    }
    assert_runs(scratch, "accept 1");
    for (int i = 0; i < COUNT_OF(commands); i++) {
        assert_runs(scratch, "%s --format csv", commands[i]);
        assert_string_equal(scratch->out, proposed[i]);
    }
    assert_runs(scratch, "show --as-of 3");
    assert_contains(scratch->err, "revision 1 was in force until 8");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(lists_what_a_repair_changed),
        SCRATCH_TEST(spans_any_two_revisions),
        SCRATCH_TEST(tells_scrapped_work_from_its_repeat),
        SCRATCH_TEST(a_proposal_is_seen_as_it_would_be_in_force),
    };
    return RUN_TESTS(tests);
}
