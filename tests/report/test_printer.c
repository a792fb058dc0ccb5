#include "report/printer.h"

#include <math.h>
#include <string.h>

#include "report/display.h"
#include "support/test.h"

static const char *printed(Arena *arena, Format format, const Rows *rows, const Record *record) {
    char *buffer = NULL;
    size_t size = 0;
    Printer printer = {arena, open_memstream(&buffer, &size), format, 80, false, true};
    if (rows)
        print_rows(&printer, rows);
    else
        print_record(&printer, *record);
    fclose(printer.file);
    const char *text = text_copy(arena, buffer, size);
    free(buffer);
    return text;
}

/* Without the header and the brackets. */
static const char *one_cell(Arena *arena, Format format, TimeScale scale, Cell cell) {
    static const char *const columns[] = {"x"};
    Rows rows = ROWS_OF(columns);
    rows.scale = scale;
    rows_add(arena, &rows, cell);
    const char *text = printed(arena, format, &rows, NULL);
    const char *begin = format == FORMAT_JSON ? strchr(text, ':') + 2 : strchr(text, '\n') + 1;
    return text_copy(arena, begin, strlen(begin) - (format == FORMAT_JSON ? 4 : 1));
}

static const TimeScale plain = {0};

static void aligns_by_display_width(void **state) {
    static const char *const columns[] = {"job", "start", "note"};
    Rows rows = ROWS_OF(columns);
    ROWS_ADD(*state, &rows, cell_text("歯車"), cell_instant(1500), cell_text(NULL));
    ROWS_ADD(*state, &rows, cell_text("Fra\u0308se"), cell_instant(120000), cell_text("ok"));
    assert_string_equal(printed(*state, FORMAT_TABLE, &rows, NULL), "job    start  note\n"
                                                                    "歯車     1.5\n"
                                                                    "Fra\u0308se    120  ok\n");
}

static void keeps_controls_off_the_terminal(void **state) {
    assert_string_equal(
        one_cell(*state, FORMAT_TABLE, plain, cell_text("a\033[2J\tb\nc\xc2\x9b\a\xff")),
        "a[2J b c\xef\xbf\xbd");
    const char reordering[] = {'a', (char)0xE2, (char)0x80, (char)0xAE, '\n', 'b', 0};
    assert_string_equal(display_lines(*state, reordering), "a\nb");
}

static void quotes_and_guards_csv(void **state) {
    static const char *const cases[][2] = {
        {"Mill", "Mill"},     {"a,b", "\"a,b\""},   {"5\" pipe", "\"5\"\" pipe\""},
        {"=1+1", "'=1+1"},    {"+1", "'+1"},        {"-x", "'-x"},
        {"@a", "'@a"},        {"'=a", "''=a"},      {"'tis", "'tis"},
        {"", "\"\""},         {"a\nb", "\"a\nb\""}, {" a", "\" a\""},
        {"=a,b", "\"'=a,b\""}};
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(one_cell(*state, FORMAT_CSV, plain, cell_text(cases[i][0])),
                            cases[i][1]);
    assert_string_equal(one_cell(*state, FORMAT_CSV, plain, cell_length(-5000)), "-5");
    assert_string_equal(one_cell(*state, FORMAT_CSV, plain, cell_text(NULL)), "");
}

static void writes_valid_json_of_any_bytes(void **state) {
    static const char *const cases[][2] = {{"a\"\\\n\033", "\"a\\\"\\\\\\n\\u001b\""},
                                           {"Fräse", "\"Fräse\""},
                                           {"\xe4x", "\"\\ufffdx\""},
                                           {"\xed\xa0\x80", "\"\\ufffd\\ufffd\\ufffd\""},
                                           {"\xf0\x9f", "\"\\ufffd\\ufffd\""}};
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(one_cell(*state, FORMAT_JSON, plain, cell_text(cases[i][0])),
                            cases[i][1]);
    assert_string_equal(one_cell(*state, FORMAT_JSON, plain, cell_real(INFINITY)), "null");
    assert_string_equal(one_cell(*state, FORMAT_JSON, plain, cell_real(NAN)), "null");
}

static void gives_each_format_its_numbers_and_times(void **state) {
    ZonePeriod period = {0, HOUR};
    Zone zone = {"Etc/GMT-1", {&period, 1, 1}};
    TimeScale clock = {&zone, 0};
    const struct {
        TimeScale scale;
        Cell cell;
        const char *texts[FORMAT_COUNT];
    } cases[] = {
        {plain, cell_real(0.1 + 0.2), {"0.3", "0.30000000000000004", "0.30000000000000004"}},
        {plain, cell_real(100), {"100", "100", "100"}},
        {plain, cell_real(-0.0), {"0", "0", "0"}},
        {plain, cell_real(0.00012345), {"0.000123", "0.00012345", "0.00012345"}},
        {plain, cell_real_length(4400), {"4.4", "4.4", "4.4"}},
        {plain, cell_boolean(true), {"yes", "true", "true"}},
        {plain,
         {CELL_TIMESTAMP, .integer = DAY},
         {"1970-01-02 00:00:00Z", "1970-01-02 00:00:00Z", "\"1970-01-02T00:00:00Z\""}},
        {clock, cell_length(2 * DAY + 3 * HOUR), {"2 d 3 h", "3060", "3060"}},
        {clock, cell_real_length(90), {"2 min", "1.5", "1.5"}},
        {clock, cell_length(30), {"30 s", "0.5", "0.5"}},
        {clock, cell_work(102 * DAY), {"2448 h", "146880", "146880"}},
        {clock, cell_work(90), {"1 min 30 s", "1.5", "1.5"}},
        {clock,
         cell_due(DAY - HOUR),
         {"1970-01-01", "1970-01-02 00:00:00", "\"1970-01-02T00:00:00+01:00\""}},
        {clock,
         cell_due(DAY),
         {"1970-01-02 01:00", "1970-01-02 01:00:00", "\"1970-01-02T01:00:00+01:00\""}},
        {clock,
         cell_instant(DAY + 40),
         {"1970-01-02 01:01", "1970-01-02 01:00:40", "\"1970-01-02T01:00:40+01:00\""}},
        {clock,
         cell_instant(DAY),
         {"1970-01-02 01:00", "1970-01-02 01:00:00", "\"1970-01-02T01:00:00+01:00\""}},
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        for (Format format = 0; format < FORMAT_COUNT; format++)
            assert_string_equal(one_cell(*state, format, cases[i].scale, cases[i].cell),
                                cases[i].texts[format]);
}

static void prints_a_record_with_a_list(void **state) {
    static const char *const columns[] = {"job"};
    Rows moves = ROWS_OF(columns);
    assert_string_equal(printed(*state, FORMAT_JSON, &moves, NULL), "[]\n");
    rows_add(*state, &moves, cell_text("J1"));
    Record record = {0};
    record_add(*state, &record, "late_jobs", cell_integer(2));
    record_add(*state, &record, "seed", cell_text(NULL));
    record_add_list(*state, &record, "moves", &moves);
    assert_string_equal(printed(*state, FORMAT_TABLE, NULL, &record),
                        "late jobs  2\n\nmoves:\njob\nJ1\n");
    assert_string_equal(printed(*state, FORMAT_CSV, NULL, &record), "late_jobs,seed\n2,\n");
    assert_string_equal(printed(*state, FORMAT_JSON, NULL, &record),
                        "{\n  \"late_jobs\": 2,\n  \"seed\": null,\n"
                        "  \"moves\": [\n    {\"job\": \"J1\"}\n  ]\n}\n");
}

static void wraps_at_spaces(void **state) {
    TextList lines = display_wrap(*state, "one two three unbreakable x\ny", 7);
    assert_string_equal(text_join(*state, &lines, "|"), "one two|three|unbreakable|x|y");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(aligns_by_display_width),
        ARENA_TEST(keeps_controls_off_the_terminal),
        ARENA_TEST(quotes_and_guards_csv),
        ARENA_TEST(writes_valid_json_of_any_bytes),
        ARENA_TEST(gives_each_format_its_numbers_and_times),
        ARENA_TEST(prints_a_record_with_a_list),
        ARENA_TEST(wraps_at_spaces),
    };
    return RUN_TESTS(tests);
}
