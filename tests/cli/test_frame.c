#include <string.h>
#include <unistd.h>

#include "support/small_shop.h"

static void prints_its_version_and_help(void **state) {
    Scratch *scratch = *state;
    assert_runs(scratch, "--version");
    assert_string_equal(scratch->out, "jsrpdb " JSRPDB_VERSION "\n");
    assert_runs(scratch, "--help");
    assert_contains(scratch->out, "  generate ");
    assert_runs(scratch, "import -h");
    assert_contains(scratch->out, "Usage: jsrpdb import");
    assert_refused(scratch, 2, "name a command", "%s", "");
    assert_false(scratch_exists(scratch, "jsrpdb.db"));
}

static void names_the_fault_in_wrong_usage(void **state) {
    static const char *const cases[][2] = {
        {"shwo", "did you mean 'show'?"},
        {"repair", "did you mean 'reschedule'?"},
        {"breakdown", "did you mean 'disrupt breakdown'?"},
        {"-v", "'jsrpdb --help' lists them"},
        {"explain J1", "as in --job J1"},
        {"export plan.csv", "as in --output plan.csv"},
        {"status shop", "as in --instance shop"},
        {"show --machine Mill 2", "put quotes around"},
        {"show —machine M1", "two plain hyphens"},
        {"export --format xlsx", "export -o plan.xlsx"},
        {"xyzzyxyzzy", "'jsrpdb --help' lists them"},
        {"show --mahcine M1", "did you mean '--machine'?"},
        {"show --mach M1", "did you mean '--machine'?"},
        {"show -revision 1", "did you mean '--revision'?"},
        {"show -x", "show has no flag -x"},
        {"--jobs 3 generate", "put it after its command"},
        {"show --machine", "--machine needs a value"},
        {"show --machine --all", "--machine needs a value"},
        {"show --db=", "--db needs a value"},
        {"show --all=yes", "--all takes no value"},
        {"show -r 1 -r 2", "--revision is given twice"},
        {"-m why show", "show records nothing"},
        {"show --format xml", "not one of table, csv, json"},
        {"show all", "did you mean '--all'?"},
        {"diff 1 2 3", "'3' is one too many"},
        {"import", "an argument is missing"},
        {"diff one", "'one' is not a whole number"},
        {"generate --seed -5", "-5 is too small"},
        {"generate --seed 99999999999999999999", "out of range"},
        {"generate --jobs 2.5", "not a whole number"},
        {"generate plant -o x --tightness nan", "not a number"},
        {"generate plant -o x --tightness 1.5", "from 0 to 1"},
        {"generate -- --jobs", "no kind of instance"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_refused(*state, 2, cases[i][1], "%s", cases[i][0]);
}

static void takes_flags_in_any_place_and_form(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "show --format json -i shop -r 1");
    const char *expected = scratch->out;
    assert_runs(scratch, "--format=json -ishop show -r1");
    assert_string_equal(scratch->out, expected);
    assert_runs(scratch, "-m '--by is negative' --author Ada disrupt time-variation --at 8 "
                         "--job J3 --op 3 --by -5");
    assert_string_equal(scratch_sql(scratch, "SELECT \"by\" || author || message FROM events"),
                        "-5Ada--by is negative");
}

static void finds_the_database(void **state) {
    Scratch *scratch = *state;
    scratch_copy(scratch, "import/examples/orders.csv");
    assert_runs(scratch, "JSRPDB_DB=a.db import orders.csv");
    assert_runs(scratch, "JSRPDB_DB=a.db import orders.csv --db b.db");
    assert_true(scratch_exists(scratch, "a.db") && scratch_exists(scratch, "b.db"));
    assert_refused(scratch, 1, "jsrpdb.db", "JSRPDB_DB= status");
    assert_false(scratch_exists(scratch, "jsrpdb.db"));
}

static void keeps_controls_out_of_errors(void **state) {
    Scratch *scratch = *state;
    assert_refused(scratch, 2, "'a[2Jb'", "a\033[2Jb");
    assert_null(strchr(scratch->err, '\033'));
}

static void reports_a_full_disk(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_refused(scratch, 1, "the output is incomplete", "show > /dev/full");
    assert_refused(scratch, 1, "the output is incomplete", "generate --jobs 999 > /dev/full");
    assert_int_equal(
        scratch_run(scratch, "disrupt failure --machine M1 --at 8 --duration 5 > /dev/full"), 4);
    assert_contains(scratch->err, "the change was recorded");
    assert_string_equal(scratch_sql(scratch, "SELECT count(*) FROM events"), "1");
    assert_refused(scratch, 1, "the output is incomplete",
                   "reschedule --dry-run --algorithm affected > /dev/full");
}

static void fails_quietly_on_a_closed_pipe(void **state) {
    Scratch *scratch = *state;
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    close(ends[0]);
    assert_int_equal(scratch_run_into(scratch, ends[1], "generate --jobs 999"), 1);
    close(ends[1]);
    assert_string_equal(scratch->err, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(prints_its_version_and_help),
        SCRATCH_TEST(names_the_fault_in_wrong_usage),
        SCRATCH_TEST(takes_flags_in_any_place_and_form),
        SCRATCH_TEST(finds_the_database),
        SCRATCH_TEST(keeps_controls_out_of_errors),
        SCRATCH_TEST(reports_a_full_disk),
        SCRATCH_TEST(fails_quietly_on_a_closed_pipe),
    };
    return RUN_TESTS(tests);
}
