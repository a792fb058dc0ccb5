/* The tests and the program that they run use the same SQLite, and the one that was asked for. */
#include <sqlite3.h>

#include "support/scratch.h"

/* scripts/test-newest-sqlite sets JSRPDB_SQLITE_VERSION. */
static void the_program_loads_the_library_under_test(void **state) {
    Scratch *scratch = *state;
    const char *wanted = getenv("JSRPDB_SQLITE_VERSION");
    if (wanted)
        assert_string_equal(sqlite3_libversion(), wanted);
    scratch_write(scratch, "orders.csv", "job,machine,duration\nA,Saw,5\n");
    assert_runs(scratch, "import orders.csv");
    assert_runs(scratch, "query 'SELECT sqlite_source_id() AS source' --format json");
    assert_string_equal(scratch_json(scratch, "$[0].source"), sqlite3_sourceid());
}

int main(void) {
    const struct CMUnitTest tests[] = {SCRATCH_TEST(the_program_loads_the_library_under_test)};
    return RUN_TESTS(tests);
}
