/* OpenDocument workbooks: their cells, and ones that are locked or too large. */
#include "import/formats/workbook.h"
#include "support/order_files.h"

#define CELL(attributes, content) "<table:table-cell " attributes ">" content "</table:table-cell>"
#define P(text) "<text:p>" text "</text:p>"
#define TEXT(text) CELL("office:value-type='string'", P(text))
#define TYPED(type, attribute, value, shown)                                                       \
    CELL("office:value-type='" type "' office:" attribute "='" value "'", P(shown))
#define NUMBER(value, shown) TYPED("float", "value", value, shown)
#define ROWS(attributes, cells) "<table:table-row " attributes ">" cells "</table:table-row>"
#define ROW(cells) ROWS("", cells)
#define TABLE(attributes, rows) "<table:table " attributes ">" rows "</table:table>"
#define HEADER ROW(TEXT("Job") TEXT("Machine") TEXT("Minutes") TEXT("Due"))

static void write_book(Scratch *scratch, const char *tables, const char *manifest) {
    const char *content = text_format(
        scratch->arena,
        "<office:document-content><style:style style:name='unseen'><style:table-properties "
        "table:display='false'/></style:style><style:style "
        "style:name='gone'><style:text-properties "
        "style:text-line-through-style='solid'/></style:style>"
        "<office:spreadsheet>%s</office:spreadsheet></office:document-content>",
        tables);
    order_files_zip(
        scratch, "a.ods",
        (const char *[]){"content.xml", content, "META-INF/manifest.xml", manifest, NULL});
}

/* Each row of a sheet as "LINE:a¦b", or the error. */
static const char *cells_of(Scratch *scratch, const char *rows) {
    Arena *arena = scratch->arena;
    write_book(scratch, text_format(arena, TABLE("table:name='S'", "%s"), rows), "<m/>");
    Source source = {.path = "f"};
    source.bytes = scratch_read(scratch, "a.ods", &source.size);
    SheetList sheets = {0};
    Error error;
    if (!workbook_read(arena, vocabulary_shared(), &source, &sheets, &error))
        return text_format(arena, "%s", error.message);
    return order_files_cells(arena, &sheets.items[0]);
}

static void text_is_that_of_the_paragraphs(void **state) {
    assert_string_equal(
        cells_of(*state, ROW(TEXT("a<text:s text:c='2'/><text:span>b</text:span><text:tab/>c\n  d")
                                 CELL("", P("one") P("two<text:line-break/>three")))),
        "1:a  b\tc d¦one\ntwo\nthree");
    assert_string_equal(
        cells_of(*state,
                 "<table:shapes>" TABLE("", ROW(TEXT("drawn"))) "</table:shapes>" ROW(
                     CELL("", "<office:annotation>" P("ask") "</office:annotation>" P("Saw"))
                         CELL("office:value-type='string' office:string-value='x'", ""))),
        "1:Saw¦x");
}

static void values_are_typed_and_as_shown(void **state) {
    static const char *const cases[][2] = {
        {NUMBER("1234.5", "1.234,50"), "1234.5"},
        {NUMBER("1200", "1 200"), "1200"},
        {NUMBER("1200", "1,200"), "1200"},
        {NUMBER("5", "5.00"), "5"},
        {NUMBER("1.26", "1"), "1.26"},
        {NUMBER("7", "###"), "7"},
        {NUMBER("1000", "1E+03"), "1000"},
        {NUMBER("42", "J-042"), "J-042"},
        {NUMBER("10", "0010"), "0010"},
        {NUMBER("1.25", "1,3 h"), "1.25 h"},
        {NUMBER("20", "20 min"), "20 min"},
        {NUMBER("4", "4 kg"), "4"},
        {TYPED("percentage", "value", "0.8", "80%"), "0.8"},
        {TYPED("currency", "value", "3", "EUR 3"), "3"},
        {TYPED("boolean", "boolean-value", "true", "WAHR"), "TRUE"},
        {TYPED("date", "date-value", "2027-03-04", "03/04/27"), "2027-03-04"},
        {TYPED("date", "date-value", "2027-03-04T14:30:00", "x"), "2027-03-04 14:30:00"},
        {TYPED("date", "date-value", "2027-03-04T14:30:00Z", "x"), "2027-03-04T14:30:00Z"},
        {TYPED("time", "time-value", "PT26H30M00S", "26:30"), "26:30"},
        {TYPED("time", "time-value", "PT00H02M30S", "02:30"), "0:02:30"},
        {TYPED("time", "time-value", "PT00H02M00S", "02:00"), "0:02:00"},
        {TYPED("time", "time-value", "P1DT1H", "25:00:00"), "25:00:00"},
        {CELL("table:formula='of:=1/0' office:value-type='string' calcext:value-type='error'",
              P("#DIV/0!")),
         "#DIV/0!"},
        {CELL("table:formula='of:=x' office:value-type='float' office:value='0'", P("Err:502")),
         "#Err:502!"},
        {CELL("table:formula='of:=1+1'", ""), "#UNCALCULATED!"},
        {CELL("table:formula='of:=T(1)'", "<text:p/>") TEXT("x"), "¦x"}};
    Scratch *scratch = *state;
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(cells_of(scratch, text_format(scratch->arena, ROW("%s"), cases[i][0])),
                            text_format(scratch->arena, "1:%s", cases[i][1]));
}

static void rows_and_cells_repeat_and_merge(void **state) {
#define REST CELL("table:number-columns-repeated='16384'", "")
    assert_string_equal(
        cells_of(*state,
                 ROWS("table:number-rows-repeated='1000000'", REST) "<table:table-row-group>" ROWS(
                     "table:number-rows-repeated='2'",
                     CELL("table:number-columns-repeated='2'", "")
                         CELL("table:number-columns-repeated='2'", P("x"))
                             REST) "</table:table-row-group>" ROWS("table:number-rows-repeated='"
                                                                   "99999999999'",
                                                                   REST)),
        "1000001:¦¦x¦x 1000002:¦¦x¦x");
    assert_string_equal(
        cells_of(*state,
                 ROW(CELL("table:number-rows-spanned='2'", P("A")) TEXT("1")) ROW(
                     "<table:covered-table-cell>" P("old") "</table:covered-table-cell>" TEXT("2"))
                     ROW(CELL("", "") TEXT("3"))),
        "1:A¦1 2:A¦2 3:¦3");
}

static void repeats_keep_to_the_limits(void **state) {
    assert_contains(
        cells_of(*state, ROW(CELL("table:number-columns-repeated='999999999'", P("x")))),
        "at most 16384 columns");
    assert_contains(cells_of(*state, ROWS("table:number-rows-repeated='1000000'",
                                          CELL("table:number-columns-repeated='1000'", P("x")))),
                    "at most 50000000 cells");
    assert_contains(cells_of(*state, ROWS("table:number-rows-repeated='40000000'", TEXT("x"))),
                    "rows may repeat");
    assert_contains(cells_of(*state, ROW(TEXT("x<text:s text:c='999999999'/>"))), "at most 64 KiB");
}

static void imports_the_sheets_that_are_shown(void **state) {
    Scratch *scratch = *state;
    write_book(
        scratch,
        TABLE("table:name='Old' table:style-name='unseen'",
              HEADER ROW(TEXT("Z") TEXT("Saw") NUMBER("1", "1")))
            TABLE("table:name='New'",
                  HEADER ROWS("table:visibility='filter'",
                              CELL("office:value-type='string' table:style-name='gone'", P("A"))
                                  TEXT("Saw") NUMBER("1.125", "1,1")
                                      TYPED("date", "date-value", "2027-03-04", "4.3.27 00:00"))),
        "<!DOCTYPE manifest:manifest SYSTEM 'Manifest.dtd'><manifest:manifest/>");
    assert_runs(scratch, "import a.ods");
    assert_contains(scratch->err, "a.ods[Old] is hidden");
    assert_contains(scratch->err, "a.ods[New] has 1 hidden or filtered row");
    assert_contains(scratch->err, "struck out, first at line 2");
    assert_string_equal(order_files_routes(scratch), "A/1 Saw:1.133");
    assert_string_equal(scratch_sql(scratch, "select due from jobs"), "2027-03-04 00:00:00");
}

static void refuses_a_password_and_other_documents(void **state) {
    Scratch *scratch = *state;
    write_book(scratch, "<",
               "<m><manifest:file-entry><manifest:encryption-data/></manifest:file-entry></m>");
    assert_refused(scratch, 1, "has a password", "import a.ods");
    write_book(scratch, "", "<!DOCTYPE manifest [<!ENTITY b 'c'>]><manifest/>");
    assert_refused(scratch, 1, "document type", "import a.ods");
    order_files_zip(
        scratch, "a.odt",
        (const char *[]){"content.xml", "<office:text>" TABLE("", HEADER) "</office:text>", NULL});
    assert_refused(scratch, 1, "no .xlsx or .ods workbook", "import a.odt");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(text_is_that_of_the_paragraphs),
        SCRATCH_TEST(values_are_typed_and_as_shown),
        SCRATCH_TEST(rows_and_cells_repeat_and_merge),
        SCRATCH_TEST(repeats_keep_to_the_limits),
        SCRATCH_TEST(imports_the_sheets_that_are_shown),
        SCRATCH_TEST(refuses_a_password_and_other_documents),
    };
    return RUN_TESTS(tests);
}
