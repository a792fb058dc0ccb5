/* The command and its file; tests/browser uses the page. */
#include <string.h>

#include "support/small_shop.h"

static int occurrences(const char *text, const char *part) {
    int count = 0;
    for (text = strstr(text, part); text; text = strstr(text + 1, part))
        count++;
    return count;
}

static void refuses_what_it_cannot_write(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "orders.csv", "job,machine,duration\nA,Saw,5\n");
    assert_runs(scratch, "import orders.csv");
    assert_refused(scratch, 1, "has no timetable yet", "report -o plan.html");
    assert_runs(scratch, "solve --work 100");
    assert_refused(scratch, 2, "as in -o plan.html", "report");
    assert_refused(scratch, 2, "writes no .pdf files", "report -o plan.pdf");
    assert_refused(scratch, 2, "always HTML", "report -o plan.html --format json");
    assert_refused(scratch, 2, "--revisions", "report -o plan.html --revisions 0");
    assert_refused(scratch, 2, "--experiment", "report -o plan.html --experiment x -i orders");
    assert_refused(scratch, 1, "experiment", "report -o plan.html --experiment x");
    assert_refused(scratch, 1, "can't be written", "report -o absent/plan.html");
    assert_false(scratch_exists(scratch, "plan.html"));
}

static void keeps_names_out_of_the_markup(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "orders.csv", "job,machine,duration\n</script>,<!--,5\n");
    assert_runs(scratch, "import orders.csv");
    assert_runs(scratch, "solve --work 100 -m </SCRIPT>");
    assert_runs(scratch, "report -o -");
    assert_contains(scratch->out, "\"\\u003c/script>\"");
    assert_int_equal(occurrences(scratch->out, "</script>"), occurrences(scratch->out, "<script"));
    assert_int_equal(occurrences(scratch->out, "</SCRIPT>") + occurrences(scratch->out, "<!--"), 0);
}

static void sends_only_what_changed(void **state) {
    Scratch *scratch = *state;
    assert_runs(scratch, "generate --jobs 50 --machines 10 -o shop.csv");
    assert_runs(scratch, "import shop.csv");
    assert_runs(scratch, "solve --algorithm dispatch");
    assert_runs(scratch, "report -o -");
    size_t size = strlen(scratch->out);
    assert_runs(scratch, "disrupt new-job --job N --route M1:5 --at 0");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_runs(scratch, "report -o -");
    /* Its 500 attempts in full would take ten times this. */
    assert_in_range(strlen(scratch->out) - size, 1, 1500);
    assert_runs(scratch, "report -o plan.html --revisions 1");
    assert_contains(scratch->err, "the latest 1 of 2 revisions");
}

static void reads_proposals_and_experiments(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt failure --machine M1 --at 8 --duration 5");
    assert_runs(scratch, "reschedule --options --work 1000");
    const char *digest = scratch_digest(scratch, "jsrpdb.db");
    assert_runs(scratch, "report -o -");
    assert_contains(scratch->out, "{\"proposal\": 1,");
    assert_contains(scratch->err, "does not yet allow for 1 event");
    assert_string_equal(scratch_digest(scratch, "jsrpdb.db"), digest);

    assert_runs(scratch, "experiment reactive --name trial --class I --treatment 1 --scenarios 1 "
                         "--runs 1 --algorithm affected --plan-work 100");
    assert_runs(scratch, "report -o - --experiment trial");
    assert_contains(scratch->out, "{\"label\": \"affected\"}");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(refuses_what_it_cannot_write),
        SCRATCH_TEST(keeps_names_out_of_the_markup),
        SCRATCH_TEST(sends_only_what_changed),
        SCRATCH_TEST(reads_proposals_and_experiments),
    };
    return RUN_TESTS(tests);
}
