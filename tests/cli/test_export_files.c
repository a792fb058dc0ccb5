/* Workbooks and SVG figures, read by tools that share no code with their writers. */
#include "support/small_shop.h"

static const char *xpath(Scratch *scratch, const char *file, const char *expression) {
    assert_int_equal(scratch_run_program(scratch, "xmllint", "--xpath \"%s\" %s", expression, file),
                     0);
    return scratch->out;
}

static void unpack_workbook(Scratch *scratch) {
    assert_runs(scratch, "export -o plan.xlsx");
    assert_int_equal(scratch_run_program(scratch, "unzip", "-qoj plan.xlsx xl/*.xml"), 0);
}

static const char *cell(Scratch *scratch, int sheet, const char *place) {
    return xpath(scratch, text_format(scratch->arena, "sheet%d.xml", sheet),
                 text_format(scratch->arena, "string(//*[@r='%s'])", place));
}

/* Into a new instance, so that the plan can only have come from the workbook. */
static void assert_is_read_back(Scratch *scratch, const char *flags) {
    assert_runs(scratch, "export");
    const char *plan = scratch->out;
    assert_runs(scratch, "--db copy.db import orders.csv %s", flags);
    assert_runs(scratch, "--db copy.db import plan.xlsx --as timetable");
    assert_runs(scratch, "--db copy.db export");
    assert_string_equal(scratch->out, plan);
}

static void plan_awkward_names(Scratch *scratch) {
    scratch_write(scratch, "orders.csv",
                  "job,op,machine,duration\n"
                  "=SUM(A1),010,Saw/1,2.5\n007,010,saw:1,1\n_x0041_,010,Timetable,1\n"
                  "</svg>&,010,History,9\n''=1,010,Fräse mit einem überaus langen Namen 1,1\n"
                  "1e5\001\uFFFE,010,Fräse mit einem überaus langen Namen 2,1\n");
    assert_runs(scratch, "import orders.csv");
    assert_runs(scratch, "solve --algorithm dispatch");
}

static void a_workbook_has_the_plan_its_changes_and_each_machine(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    small_shop_repair(scratch, "failure --machine M2 --at 20 --duration 5");
    unpack_workbook(scratch);
    assert_string_equal(
        xpath(scratch, "workbook.xml", "//*[@sheetId]/@name"),
        " name=\"timetable\"\n name=\"changes\"\n name=\"M3\"\n name=\"M1\"\n name=\"M2\"\n");
    assert_string_equal(xpath(scratch, "sheet1.xml", "count(//*[@ySplit=1][@state='frozen'])"),
                        "1\n");
    assert_string_equal(cell(scratch, 2, "G2"), "20\n");
    assert_string_equal(cell(scratch, 2, "H2"), "25\n");
    assert_string_equal(cell(scratch, 2, "H3"), "\n");
    assert_string_equal(cell(scratch, 5, "D2"), "6\n");
    assert_string_equal(cell(scratch, 5, "D4"), "25\n");
}

static void every_sheet_has_a_filter_and_a_repeated_header(void **state) {
    static const char *const quoted[] = {"'Mill 1'", "'M1'", "'R'", "'Bob''s'", "'7'"};
    Scratch *scratch = *state;
    scratch_write(scratch, "a.csv",
                  "job,machine,duration\nA,Mill 1,5\nA,M1,5\nA,R,5\nA,Bob's,5\nA,7,5\n");
    assert_runs(scratch, "import a.csv");
    assert_runs(scratch, "solve --work 10");
    unpack_workbook(scratch);
    const char *book = scratch_read(scratch, "workbook.xml", NULL);
    for (int i = 0; i < COUNT_OF(quoted); i++) {
        assert_contains(book, text_format(scratch->arena, ">%s!$1:$1<", quoted[i]));
        assert_contains(book, text_format(scratch->arena, ">%s!$A$1:", quoted[i]));
    }
}

static void text_in_a_workbook_stays_text(void **state) {
    Scratch *scratch = *state;
    plan_awkward_names(scratch);
    unpack_workbook(scratch);
    assert_string_equal(xpath(scratch, "sheet1.xml", "count(//*[starts-with(@r,'A')][@t='s'])"),
                        "7\n");
    assert_string_equal(xpath(scratch, "workbook.xml", "//*[@sheetId>2]/@name"),
                        " name=\"Saw_1\"\n name=\"saw_1 (2)\"\n name=\"Timetable (2)\"\n"
                        " name=\"History (2)\"\n name=\"Fräse mit einem überaus langen \"\n"
                        " name=\"Fräse mit einem überaus lan (2)\"\n");
    assert_contains(xpath(scratch, "sharedStrings.xml", "string(/*)"), "1e5_x0001__xFFFE_");
    assert_is_read_back(scratch, "");

    assert_runs(scratch, "disrupt new-job --at 0 --job J%040000d --route History:1", 1);
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_refused(scratch, 1, "32,767 characters", "export -o long.xlsx");
    assert_false(scratch_exists(scratch, "long.xlsx"));
}

static void dates_are_real_except_where_the_clocks_repeat(void **state) {
    Scratch *scratch = *state;
    static const char clock[] = "--unit min --zone Europe/Berlin --start '2027-10-30 18:00'";
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-10-30 18:00");
    scratch_write(scratch, "orders.csv",
                  "job,op,machine,duration\nA,1,Saw,360\nA,2,Mill,210\nA,3,Saw,60\n");
    assert_runs(scratch, "import orders.csv %s", clock);
    assert_runs(scratch, "solve --algorithm dispatch");
    unpack_workbook(scratch);
    assert_string_equal(cell(scratch, 1, "D2"), "46690.75\n");
    assert_contains(scratch_read(scratch, "styles.xml", NULL), "yyyy-mm-dd hh:mm:ss");
    assert_contains(scratch_read(scratch, "sharedStrings.xml", NULL), "2027-10-31 02:30:00+01:00");
    assert_is_read_back(scratch, clock);
}

static double box(Scratch *scratch, const char *which, const char *attribute) {
    return strtod(xpath(scratch, "plan.svg",
                        text_format(scratch->arena, "string(//*[%s]/@%s)", which, attribute)),
                  NULL);
}

static void bars_stand_where_the_axis_says(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    small_shop_repair(scratch, "failure --machine M1 --at 8 --duration 2");
    assert_runs(scratch, "export -o plan.svg");
    double ten = box(scratch, "@x][.='10'", "x");
    double unit = (ten - box(scratch, "@x][.='0'", "x")) / 10;
    assert_true(unit > 20);
    assert_near(box(scratch, "@x][.='J1, op 2: 12 to 15'", "x"), ten + 2 * unit, 0.2);
    assert_near(box(scratch, "@x][.='J1, op 2: 12 to 15'", "width"), 3 * unit, 0.2);
    assert_near(box(scratch, "@fill='url(#hatch)'", "x"), ten - 2 * unit, 0.2);
    assert_string_equal(xpath(scratch, "plan.svg", "count(//*[@x][.='J3, op 1: 6 to 12'])"), "2\n");
    assert_refused(scratch, 1, "no work to draw", "export -o plan.svg --from 99");
}

static void a_figure_folds_the_nights(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "orders.csv", "job,op,machine,duration,due\nA,1,Saw,720,2027-03-01\n");
    scratch_write(scratch, "calendar.csv", "days,from,to\nMon-Fri,08:00,16:00\n");
    assert_runs(scratch, "import orders.csv calendar.csv --unit min --start '2027-03-05 08:00'");
    assert_runs(scratch, "solve --algorithm dispatch --now '2027-03-05 08:00'");
    assert_runs(scratch, "export -o plan.svg");
    assert_near(box(scratch, "@fill='#e2e2e2'", "width"), 7, 0.01);
    const char *text = xpath(scratch, "plan.svg", "string(/*)");
    assert_contains(text, "Mon 03-08");
    assert_contains(text, "late job");
}

static void text_in_a_figure_stays_text(void **state) {
    Scratch *scratch = *state;
    plan_awkward_names(scratch);
    assert_runs(scratch, "export -o plan.svg");
    assert_string_equal(xpath(scratch, "plan.svg", "count(//*[@x][.='</svg>&'])"), "1\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_workbook_has_the_plan_its_changes_and_each_machine),
        SCRATCH_TEST(every_sheet_has_a_filter_and_a_repeated_header),
        SCRATCH_TEST(text_in_a_workbook_stays_text),
        SCRATCH_TEST(dates_are_real_except_where_the_clocks_repeat),
        SCRATCH_TEST(bars_stand_where_the_axis_says),
        SCRATCH_TEST(a_figure_folds_the_nights),
        SCRATCH_TEST(text_in_a_figure_stays_text),
    };
    return RUN_TESTS(tests);
}
