#include "support/scratch.h"

static void prints_its_version(void **state) {
    Scratch *scratch = *state;
    assert_runs(scratch, "--version");
    assert_string_equal(scratch->out, "jsrpdb " JSRPDB_VERSION "\n");
}

static void suggests_the_nearest_name(void **state) {
    Scratch *scratch = *state;
    assert_refused(scratch, 2, "did you mean 'help'?", "hlep");
    assert_refused(scratch, 2, "did you mean '--format'?", "help --fromat csv");
    assert_refused(scratch, 2, "did you mean '--format'?", "help --form csv");
}

static void reports_a_full_disk(void **state) {
    assert_refused(*state, 1, "the output is incomplete", "--help > /dev/full");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(prints_its_version),
        SCRATCH_TEST(suggests_the_nearest_name),
        SCRATCH_TEST(reports_a_full_disk),
    };
    return RUN_TESTS(tests);
}
