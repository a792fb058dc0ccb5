/* Workbooks as other programs write them, and ones that are damaged or too large. */
#include <string.h>
#include <unistd.h>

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

#define STYLED(style, value) "<c s='" style "'><v>" value "</v></c>"
#define FORMULA(value) "<c><f>X1</f><v>" value "</v></c>"
#define ON_SAW(job, rest) "<row>" job SAW rest "</row>"
#define SAW TEXT("Saw")

/* Imports one sheet into a new database, and gives the routes or the refusal. Styles count from 1
 * in `formats`, which has codes between bars. */
static const char *import_sheet(Scratch *scratch, const char *settings, const char *formats,
                                const char *rows) {
    static const char relations[] =
        "<R><Relationship Id='a' Type='x/worksheet' Target='../sheets/./my%20sheet.xml'/>"
        "<Relationship Id='b' Type='x/styles' Target='a/../styles.xml'/></R>";
    Arena *arena = scratch->arena;
    const char *codes = "";
    const char *styles = "<xf numFmtId='0'/>";
    for (int id = 164; *formats; id++) {
        int size = (int)strcspn(formats, "|");
        codes = text_format(arena, "%s<numFmt numFmtId='%d' formatCode='%.*s'/>", codes, id, size,
                            formats);
        styles = text_format(arena, "%s<xf numFmtId='%d'/>", styles, id);
        formats += size + (formats[size] != '\0');
    }
    order_files_zip(
        scratch, "a.xlsx",
        (const char *[]){
            "_rels/.rels",
            "<R><Relationship Id='a' Type='x/officeDocument' Target='./book/main2.xml'/></R>",
            "book/main2.xml",
            text_format(arena, "<workbook>%s<sheet name='S' r:id='a'/></workbook>", settings),
            "book/_rels/main2.xml.rels", relations, "book/styles.xml",
            text_format(arena, "<s>%s<cellXfs>%s</cellXfs></s>", codes, styles),
            "sheets/my sheet.xml", text_format(arena, "<w>%s</w>", rows), NULL});
    unlink(scratch_path(scratch, "jsrpdb.db"));
    return scratch_run(scratch, "import a.xlsx") == 0 ? order_files_routes(scratch) : scratch->err;
}

static void a_zero_that_was_never_calculated_is_no_result(void **state) {
    static const char stale[] = "<calcPr fullCalcOnLoad='1'/>";
    static const char zero[] =
        HEADER ON_SAW(TEXT("A"), FORMULA("0")) ON_SAW(TEXT("B"), NUMBER("1"));
    Scratch *scratch = *state;
    assert_contains(import_sheet(scratch, stale, "", zero), ":2:3: the duration '#UNCALCULATED!'");
    assert_string_equal(import_sheet(scratch, "", "", zero), "A/1 Saw:0, B/1 Saw:60");
    assert_string_equal(import_sheet(scratch, stale, "",
                                     HEADER ON_SAW(TEXT("A"), FORMULA("0"))
                                         ON_SAW(TEXT("B"), FORMULA("1"))),
                        "A/1 Saw:0, B/1 Saw:60");
    assert_contains(scratch->err, ":2:3: this formula is read as 0");
}

static void long_numbers_keep_their_digits_or_are_refused(void **state) {
    static const char *const rounded[] = {NUMBER("9876543210987650"),
                                          NUMBER("9.87654321098765E+17"), NUMBER("1E+15"),
                                          TEXT("9.876543210987652e+15"), TEXT("1E+11")};
    Scratch *scratch = *state;
    assert_string_equal(import_sheet(scratch, "", "",
                                     HEADER ON_SAW(NUMBER("9876543210987651"), NUMBER("1"))
                                         ON_SAW(NUMBER("9876543210987652"), NUMBER("2"))
                                             ON_SAW(TEXT("1E5"), NUMBER("3"))),
                        "1E5/1 Saw:180, 9876543210987651/1 Saw:60, 9876543210987652/1 Saw:120");
    for (int i = 0; i < COUNT_OF(rounded); i++)
        assert_contains(
            import_sheet(scratch, "", "",
                         text_format(scratch->arena, HEADER ON_SAW("%s", NUMBER("1")), rounded[i])),
            "has rounded");
}

static void names_are_as_their_formats_show_them(void **state) {
    static const char *const cases[][2] = {{"\"J-\"000", "J-042"}, {"00000", "00042"},
                                           {"0\\-00", "0-42"},     {"\"27/\"000;@", "27/042"},
                                           {"0\"B\"", "42B"},      {"\"No. \"General", "No. 42"},
                                           {"#,##0.00", "42"},     {"[Red]0_)", "42"},
                                           {"0.00E+00", "42"},     {"\"$\"0", "42"}};
    Scratch *scratch = *state;
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(
            import_sheet(scratch, "", cases[i][0], HEADER ON_SAW(STYLED("1", "42"), NUMBER("1"))),
            text_format(scratch->arena, "%s/1 Saw:60", cases[i][1]));
}

static void a_format_gives_a_time_its_unit_and_leaves_a_quantity_alone(void **state) {
    static const char *const quantities[] = {"0\" kg\"", "0\"m\"", "\"Qty \"0", "#,##0.0\" m\"",
                                             "0\" m2\""};
    Scratch *scratch = *state;
    for (int i = 0; i < COUNT_OF(quantities); i++)
        assert_string_equal(
            import_sheet(
                scratch, "", text_format(scratch->arena, "0.0\\ \\h|0\" s/pc\"|%s", quantities[i]),
                ROW(TEXT("job") TEXT("machine") TEXT("setup") TEXT("unit_time") TEXT("quantity"))
                    ON_SAW(TEXT("A"), STYLED("1", "0.25") STYLED("2", "30") STYLED("3", "4"))),
            "A/1 Saw:17");
    assert_string_equal(import_sheet(scratch, "", "\"about \"0\" min\"",
                                     HEADER ON_SAW(TEXT("A"), STYLED("1", "20"))),
                        "A/1 Saw:20");
}

static void times_have_the_parts_that_their_formats_show(void **state) {
    static const char *const cases[][2] = {{"h:mm", "2.5"},
                                           {"[h]:mm", "2.5"},
                                           {"h:mm:ss", "150"},
                                           {"[mm]:ss", "150"},
                                           {"[mm]", "150"}};
    Scratch *scratch = *state;
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(import_sheet(scratch, "", cases[i][0],
                                         ROW(TEXT("Job") TEXT("Machine") TEXT("Duration (mm:ss)"))
                                             ON_SAW(TEXT("A"), STYLED("1", "0.10416666666666667"))),
                            text_format(scratch->arena, "A/1 Saw:%s", cases[i][1]));
}

static void due_dates_are_as_shown_and_in_the_date_system(void **state) {
    static const char mac[] = "<workbookPr date1904='true'/>";
    static const char *const cases[][3] = {{"", STYLED("1", "46460"), "2027-03-14 00:00:00"},
                                           {"", STYLED("2", "46460"), "2027-03-15 00:00:00"},
                                           {"", NUMBER("46460"), "2027-03-15 00:00:00"},
                                           {mac, NUMBER("44998"), "2027-03-15 00:00:00"},
                                           {mac, NUMBER("44998.5"), "2027-03-14 12:00:00"},
                                           {mac, STYLED("2", "44998"), "2027-03-15 00:00:00"}};
    Scratch *scratch = *state;
    for (int i = 0; i < COUNT_OF(cases); i++) {
        import_sheet(
            scratch, cases[i][0], "d.m.yy hh:mm|d.m.yy",
            text_format(scratch->arena, HEADER ON_SAW(TEXT("A"), NUMBER("1") "%s"), cases[i][1]));
        assert_string_equal(scratch_sql(scratch, "select due from jobs"), cases[i][2]);
    }
    import_sheet(scratch, "", "d.m.yy hh:mm",
                 ROW(TEXT("Job") TEXT("Machine") TEXT("Hours") TEXT("Due Date") TEXT("Due Time"))
                     ON_SAW(TEXT("A"), NUMBER("1") STYLED("1", "46460") TEXT("15:00")));
    assert_string_equal(scratch_sql(scratch, "select due from jobs"), "2027-03-14 15:00:00");
}

static void merged_times_and_hidden_rows_get_a_note(void **state) {
#define TWO_STEPS                                                                                  \
    HEADER ON_SAW(TEXT("A"), NUMBER("1")) "<row hidden='1'/><row hidden='1'><c/>" TEXT("Mill")
    Scratch *scratch = *state;
    assert_string_equal(import_sheet(scratch, "", "", TWO_STEPS "</row><mergeCell ref='C2:C4'/>"),
                        "A/1 Saw:60, A/2 Mill:60");
    assert_contains(scratch->err, ":4:3: the duration '1' is merged");
    assert_contains(scratch->err, "1 hidden or filtered row, at line 4");
    import_sheet(scratch, "", "", TWO_STEPS NUMBER("2") "</row><mergeCell ref='A2:A4'/>");
    assert_null(strstr(scratch->err, "merged"));
}

static void text_that_is_struck_out_gets_a_note(void **state) {
    Scratch *scratch = *state;
    order_files_workbook(scratch, "a.xlsx",
                         HEADER ROW(TEXT("A") TEXT("Saw") "<c s='0'><v>2</v></c><c s='3'/>")
                             ROW(TEXT("B") TEXT("Saw") "<c s='3'><v>2</v></c>"),
                         NULL);
    assert_runs(scratch, "import a.xlsx");
    assert_contains(scratch->err, "struck out, first at line 3");
}

static void an_export_with_a_sheet_for_each_of_many_machines_is_read_back(void **state) {
    Scratch *scratch = *state;
    TextList rows = {0};
    *LIST_PUSH(scratch->arena, &rows) = "job,machine,duration";
    for (int i = 0; i < 1100; i++)
        *LIST_PUSH(scratch->arena, &rows) = text_format(scratch->arena, "J%d,M%d,5", i, i);
    scratch_write(scratch, "a.csv", text_join(scratch->arena, &rows, "\n"));
    assert_runs(scratch, "import a.csv");
    assert_runs(scratch, "solve --algorithm dispatch");
    assert_runs(scratch, "export -o plan.xlsx");
    assert_runs(scratch, "import a.csv --db other.db");
    assert_runs(scratch, "import plan.xlsx --db other.db --sheet timetable --dry-run");
    assert_runs(scratch, "import plan.xlsx --db other.db --as timetable");
    assert_contains(scratch->out, "in force");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(reads_cells_of_every_type),
        SCRATCH_TEST(sheets_are_joined_or_chosen),
        SCRATCH_TEST(refuses_what_it_cannot_trust),
        SCRATCH_TEST(refuses_one_that_unpacks_past_the_limit),
        SCRATCH_TEST(a_zero_that_was_never_calculated_is_no_result),
        SCRATCH_TEST(long_numbers_keep_their_digits_or_are_refused),
        SCRATCH_TEST(names_are_as_their_formats_show_them),
        SCRATCH_TEST(a_format_gives_a_time_its_unit_and_leaves_a_quantity_alone),
        SCRATCH_TEST(times_have_the_parts_that_their_formats_show),
        SCRATCH_TEST(due_dates_are_as_shown_and_in_the_date_system),
        SCRATCH_TEST(merged_times_and_hidden_rows_get_a_note),
        SCRATCH_TEST(text_that_is_struck_out_gets_a_note),
        SCRATCH_TEST(an_export_with_a_sheet_for_each_of_many_machines_is_read_back),
    };
    return RUN_TESTS(tests);
}
