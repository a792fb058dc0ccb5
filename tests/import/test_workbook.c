/* Workbooks as other programs write them, and ones that are damaged or too large. */
#include <string.h>

#include "support/order_files.h"

#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define NUMBER(value) "<c><v>" value "</v></c>"
#define ROW(cells) "<row>" cells "</row>"
#define HEADER ROW(TEXT("Job") TEXT("Machine") TEXT("Hours") TEXT("Due"))

static void reads_cells_of_every_type(void **state) {
    Scratch *scratch = *state;
    order_files_workbook(
        scratch, "a.xlsx",
        HEADER ROW(
            "<c t='inlineStr'><is><r><t>A</t></r><r><t>_x0042_</t></r><rPh><t>z</t></rPh></is></c>"
            "<c t='str'><f>X1</f><v>Saw</v></c>" NUMBER("1.125") "<c s='1'><v>46458</v></c>")
            ROW("<c r='B3'><v>7</v></c>" TEXT("1,5"))
                ROW("<c r='B4'><v>8</v></c><c s='2'><v>1.25</v></c>") "<mergeCell "
                                                                      "ref='A2:A4'/><mergeCell "
                                                                      "ref='D2:D4'/>",
        ROW(TEXT("Notes")));
    assert_runs(scratch, "import a.xlsx");
    assert_string_equal(order_files_routes(scratch), "AB/1 Saw:67.5, AB/2 7:90, AB/3 8:1800");
    assert_string_equal(scratch_sql(scratch, "select due from jobs"), "2027-03-13 00:00:00");
    assert_contains(scratch->err, "a.xlsx[Two]");
}

static void sheets_are_joined_or_chosen(void **state) {
    static const char orders[] = HEADER ROW(TEXT("A") TEXT("Saw") NUMBER("1"));
    Scratch *scratch = *state;
    order_files_workbook(scratch, "a.xlsx", orders, orders);
    assert_refused(scratch, 1, "--sheet", "import a.xlsx");
    assert_refused(scratch, 1, "One, Two", "import a.xlsx --sheet Three");
    assert_runs(scratch, "import a.xlsx --sheet two --dry-run");
    order_files_workbook(scratch, "a.xlsx", orders,
                         ROW(TEXT("Machine") TEXT("Speed")) ROW(TEXT("Saw") NUMBER("2")));
    assert_runs(scratch, "import a.xlsx --format json");
    assert_string_equal(scratch_json(scratch, "$.total_duration"), "30");
}

static void refuses_what_it_cannot_trust(void **state) {
    Scratch *scratch = *state;
    order_files_workbook(scratch, "a.xlsx", HEADER ROW(TEXT("A") TEXT("Saw") "<c><f>1+1</f></c>"),
                         NULL);
    assert_refused(scratch, 1, "a.xlsx[One]:2:3: the duration '#UNCALCULATED!'", "import a.xlsx");
    order_files_workbook(scratch, "a.xlsx", "<row>", NULL);
    assert_refused(scratch, 1, "damaged", "import a.xlsx");
    order_files_zip(
        scratch, "a.xlsx",
        (const char *[]){"xl/workbook.xml", "<!DOCTYPE a [<!ENTITY b 'c'>]><a/>", NULL});
    assert_refused(scratch, 1, "document type", "import a.xlsx");
    order_files_zip(scratch, "a.xlsx", (const char *[]){"content.xml", "<a/>", NULL});
    assert_refused(scratch, 1, "Save As", "import a.xlsx");
    scratch_write(scratch, "a.xlsx", "PK\3\4 cut short");
    assert_refused(scratch, 1, "damaged", "import a.xlsx");
}

static void refuses_one_that_unpacks_past_the_limit(void **state) {
    enum { UNPACKED_SIZE_IN_ENTRY = 22, UNPACKED_SIZE_IN_DIRECTORY = 24 };
    Scratch *scratch = *state;
    size_t size;
    order_files_zip(scratch, "a.xlsx", (const char *[]){"xl/workbook.xml", "<a/>", NULL});
    const char *original = scratch_read(scratch, "a.xlsx", &size);
    char *bytes = text_copy(scratch->arena, original, size);
    char *directory = memmem(bytes, size, "PK\1\2", 4);
    assert_non_null(directory);
    bytes[UNPACKED_SIZE_IN_ENTRY + 3] = directory[UNPACKED_SIZE_IN_DIRECTORY + 3] = 0x50;
    scratch_write_bytes(scratch, "a.xlsx", bytes, size);
    assert_refused(scratch, 1, "at most 1 GiB", "import a.xlsx");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(reads_cells_of_every_type),
        SCRATCH_TEST(sheets_are_joined_or_chosen),
        SCRATCH_TEST(refuses_what_it_cannot_trust),
        SCRATCH_TEST(refuses_one_that_unpacks_past_the_limit),
    };
    return RUN_TESTS(tests);
}
