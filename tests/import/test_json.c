/* The shapes that JSON comes in. */
#include "support/order_files.h"

#define STEP(job, more) "{\"job\": \"" job "\", \"machine\": \"Saw\", \"minutes\": 5" more "}"

static void rows_may_be_on_lines_or_under_a_key(void **state) {
    static const char *const shapes[] = {STEP("A", "") "\r\n\n" STEP("B", "") "\n",
                                         "{\"orders\": [" STEP("A", "") ", {}, " STEP("B", "") "]}",
                                         "{\"none\": [], \"d\": {\"results\": [" STEP(
                                             "A", "") "," STEP("B", "") "]}, \"count\": 2}"};
    Scratch *scratch = *state;
    for (int i = 0; i < COUNT_OF(shapes); i++)
        assert_string_equal(order_files_import(scratch, "", shapes[i], NULL),
                            "A/1 Saw:5, B/1 Saw:5");
    assert_string_equal(order_files_import(scratch, "", STEP("A", ""), NULL), "A/1 Saw:5");
    assert_contains(order_files_import(scratch, "", "{\"orders\": []}", NULL), "empty");
    assert_contains(order_files_import(scratch, "", STEP("A", "") "\n{\"job\": [}", NULL),
                    "a.csv:2: JSON must be");
    scratch_write(scratch, "a.json", "{\"unit\": \"h\", \"rows\": [" STEP("A", "") "]}");
    assert_runs(scratch, "import a.json");
    assert_contains(scratch->err, "and not unit");
}

static void several_arrays_are_sheets(void **state) {
    static const char both[] =
        "{\"orders\": [" STEP("A", "") "], \"machines\": [{\"machine\": \"Saw\", \"speed\": 5}], "
                                       "\"people\": [{\"who\": \"Al\"}]}";
    Scratch *scratch = *state;
    order_files_import(scratch, "--format json", both, NULL);
    assert_string_equal(scratch_json(scratch, "$.total_duration"), "1");
    order_files_import(scratch, "--sheet orders --format json", both, NULL);
    assert_string_equal(scratch_json(scratch, "$.total_duration"), "5");
    assert_contains(order_files_import(scratch, "--sheet x", both, NULL),
                    "orders, machines, people");
    assert_contains(
        order_files_import(scratch, "--sheet x", "job,machine,duration\nA,Saw,5\n", NULL),
        "a.csv has no sheets");
}

static void a_nested_value_is_ignored_or_refused(void **state) {
    static const char in_family[] = "[" STEP("A", ", \"family\": {\"id\": 1}") "]";
    Scratch *scratch = *state;
    assert_string_equal(
        order_files_import(
            scratch, "",
            "[" STEP("A", ", \"extra\": {\"a\": [1, {\"b\": \"]\\\"}\"}]}, \"family\": []") "]",
            NULL),
        "A/1 Saw:5");
    assert_contains(order_files_import(scratch, "", in_family, NULL), "'family' holds a nested");
    assert_string_equal(order_files_import(scratch, "--map ignore=family", in_family, NULL),
                        "A/1 Saw:5");
    assert_contains(order_files_import(scratch, "--map job=job+part",
                                       "[" STEP("A", ", \"part\": [1]") "]", NULL),
                    "holds a nested");
}

static void false_is_no_name_and_no_date(void **state) {
    Scratch *scratch = *state;
    assert_string_equal(
        order_files_import(
            scratch, "",
            "[" STEP("A", ", \"family\": false, \"due\": false, \"no_split\": false") "," STEP(
                "B", ", \"family\": \"false\", \"due\": \"2027-03-01\"") "]",
            NULL),
        "A/1 Saw:5, B/1 Saw:5");
    assert_string_equal(
        scratch_sql(scratch, "select group_concat(job) from operations where family is not null"),
        "B");
    assert_string_equal(
        scratch_sql(scratch, "select group_concat(job) from jobs where due is not null"), "B");
    assert_contains(order_files_import(scratch, "",
                                       "[{\"job\": \"A\", \"machine\": false, \"minutes\": 5}]",
                                       NULL),
                    "machine is missing");
}

static void keys_count_as_columns(void **state) {
    Scratch *scratch = *state;
    TextList keys = {0};
    for (int i = 0; i <= 16384; i++)
        *LIST_PUSH(scratch->arena, &keys) = text_format(scratch->arena, "\"k%d\": 1", i);
    assert_contains(order_files_import(scratch, "",
                                       text_format(scratch->arena, "[{%s}]",
                                                   text_join(scratch->arena, &keys, ",")),
                                       NULL),
                    "at most 16384 columns");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(rows_may_be_on_lines_or_under_a_key),
        SCRATCH_TEST(several_arrays_are_sheets),
        SCRATCH_TEST(a_nested_value_is_ignored_or_refused),
        SCRATCH_TEST(false_is_no_name_and_no_date),
        SCRATCH_TEST(keys_count_as_columns),
    };
    return RUN_TESTS(tests);
}
