/* What an import takes from the system, and says of a file's form. */
#include "import/limits.h"
#include "import/row_limit.h"
#include "support/order_files.h"

static void an_unknown_system_zone_is_refused(void **state) {
    static const char *const unknown[] = {"TZ=Asia/Tokio", "TZ=Tokyo", "TZ=:/nowhere",
                                          "TZ=Asia/Tokyo TZDIR=/nowhere", "TZ=JST-9JDT,M13"};
    static const char *const known[] = {"TZ=:Asia/Tokyo",
                                        "TZ=JST-9",
                                        "TZ=<+0530>-5:30",
                                        "TZ=CET-1CEST,M3.5.0,M10.5.0/3",
                                        "TZ=Etc/UTC TZDIR=/nowhere",
                                        "TZ="};
    Scratch *scratch = *state;
    scratch_write(scratch, "a.csv", "job,machine,minutes\nA,Saw,5\n");
    for (int i = 0; i < COUNT_OF(unknown); i++)
        assert_refused(scratch, 1, "from $TZ, is not a time zone", "%s import a.csv", unknown[i]);
    for (int i = 0; i < COUNT_OF(known); i++)
        assert_runs(scratch, "%s import a.csv --dry-run", known[i]);
    assert_runs(scratch, "TZ=Tokyo import a.csv --zone Asia/Tokyo");
}

static void the_summary_tells_fixed_widths_from_spaces(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "a.txt",
                  "Job  Machine   Minutes\nA    Wire cut      1,5\nTotal time         1,5\n");
    assert_runs(scratch, "import a.txt");
    assert_contains(scratch->out, "fixed width");
    assert_string_equal(order_files_routes(scratch), "A/1 Wire cut:1.5");
    scratch_write(scratch, "b.txt", "Job  Machine   Minutes\nA    Saw             5\n");
    assert_runs(scratch, "import b.txt -i b --format json");
    assert_string_equal(scratch_json(scratch, "$.tables[0].separator"), "space");
}

static void too_many_alternatives_are_refused_before_they_are_built(void **state) {
    Arena *arena = ((Scratch *)*state)->arena;
    SheetCell cells[][2] = {{{.text = "10"}, {.text = "Saw"}}, {{.text = "10"}, {.text = "Mill"}}};
    Sheet sheet = {.place = "f"};
    Table table = {
        .sheet = &sheet,
        .kind = TABLE_ORDERS,
        .columns = {[ROLE_OP] = {.sheet = &sheet}, [ROLE_MACHINE] = {.sheet = &sheet, .index = 1}}};
    table.rows.count = LIMIT_ALTERNATIVES + 1;
    table.rows.items = ARENA_ARRAY(arena, SheetRow, table.rows.count);
    for (int i = 0; i < table.rows.count; i++)
        table.rows.items[i] = (SheetRow){.cells = cells[i > 0 && i % 2 == 0], .count = 2};
    Reader reader = {.arena = arena};
    row_limit_check(&reader, &table);
    assert_int_equal(reader.fault_count, 0);
    table.rows.items[0].cells = cells[1];
    row_limit_check(&reader, &table);
    assert_int_equal(reader.fault_count, 1);
    assert_contains(reader.faults.items[0], "at most 10000000 alternatives");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(an_unknown_system_zone_is_refused),
        SCRATCH_TEST(the_summary_tells_fixed_widths_from_spaces),
        SCRATCH_TEST(too_many_alternatives_are_refused_before_they_are_built),
    };
    return RUN_TESTS(tests);
}
