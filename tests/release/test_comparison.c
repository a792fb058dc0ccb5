/* The comparison with a release allows what the promises allow, and nothing else. */
#include "support/printed.h"
#include "support/story.h"
#include "support/transcript.h"

#define KEPT NULL

typedef struct {
    const char *loose, *output;
    const char *fault; /* a part of it, or KEPT */
} Case;

static void assert_cases(Arena *arena, Promise promise, const Case *cases, int count) {
    for (int i = 0; i < count; i++) {
        promise.loose = transcript_split(arena, cases[i].loose, " ");
        const char *fault = promise_broken(arena, &promise, 0, cases[i].output);
        if (!fault != !cases[i].fault)
            fail_msg("%s: %s", cases[i].output, fault ? fault : "this passed");
        else if (fault)
            assert_contains(fault, cases[i].fault);
    }
}

static void json_may_only_gain_keys(void **state) {
    static const Case cases[] = {
        {"", "{ \"a\" : 1,\n\"b\" : \"\\u0031\", \"c\" : null, \"d\" : true }", KEPT},
        {"", "{\"a\":1,\"new\":[],\"b\":\"1\",\"c\":null,\"d\":true,\"last\":2}", KEPT},
        {"", "{\"a\":1,\"b\":\"1\",\"d\":true}", "$.c is gone"},
        {"", "{\"b\":\"1\",\"a\":1,\"c\":null,\"d\":true}", "$.b is gone or has moved"},
        {"", "{\"a\":2,\"b\":\"1\",\"c\":null,\"d\":true}", "$.a is '2', and was '1'"},
        {"", "{\"a\":1,\"b\":\"1\",\"c\":null,\"d\":false}", "$.d is 'false'"},
        {"", "{\"a\":1.0,\"b\":\"1\",\"c\":null,\"d\":true}", "$.a is a real"},
        {"", "{\"a\":1,\"b\":1,\"c\":null,\"d\":true}", "$.b is an integer"},
        {"", "{\"a\":1,\"b\":\"1\",\"c\":\"\",\"d\":true}", "$.c is text"},
        {"", "{\"a\":1,\"b\":\"1\",\"c\":null,\"d\":1}", "$.d is an integer"},
        {"", "[{\"a\":1,\"b\":\"1\",\"c\":null,\"d\":true}]", "$ is a list"},
        {"", "{\"a\":1,\"b\":\"1\",\"c\":null,\"d\":true}\nDone.", "not JSON"},
        {"", "{\"a\":1,\"b\":\"1\",\"c\":null,\"d\":true,}", "not JSON"},
        {"", "", "not JSON"},
        {"a", "{\"a\":2.5,\"b\":\"1\",\"c\":null,\"d\":true}", KEPT},
        {"a", "{\"a\":2.5,\"b\":\"2\",\"c\":null,\"d\":true}", "$.b is '2'"},
        {"a", "{\"a\":\"1\",\"b\":\"1\",\"c\":null,\"d\":true}", "$.a is text"},
        {"a", "{\"a\":null,\"b\":\"1\",\"c\":null,\"d\":true}", "$.a is null"},
        {"*", "{\"a\":2,\"b\":\"x\",\"c\":null,\"d\":false}", KEPT},
        {"c", "{\"a\":1,\"b\":\"1\",\"c\":5,\"d\":true}", KEPT},
        {"c", "{\"a\":1,\"b\":\"1\",\"d\":true}", "$.c is gone"},
        {"*", "{\"b\":\"x\",\"c\":null,\"d\":false}", "$.a is gone"},
    };
    Promise promise = {OUTPUT_JSON, .output = "{\"a\":1,\"b\":\"1\",\"c\":null,\"d\":true}"};
    assert_cases(*state, promise, cases, COUNT_OF(cases));
}

static void lists_keep_their_rows(void **state) {
    static const Case cases[] = {
        {"", "{\"rows\":[{\"a\":0.5,\"b\":1},{\"a\":null,\"b\":2}]}", KEPT},
        {"", "{\"rows\":[{\"a\":0.500001},{\"a\":null}]}", "$.rows[0].a is '0.500001'"},
        {"", "{\"rows\":[{\"a\":0.5},{}]}", "$.rows[1].a is gone"},
        {"", "{\"rows\":[{\"a\":null},{\"a\":0.5}]}", "$.rows[0].a is null"},
        {"", "{\"rows\":[{\"a\":0.5}]}", "has 1 rows, and had 2"},
        {"", "{\"rows\":[{\"a\":0.5},{\"a\":null},{\"a\":1}]}", "has 3 rows"},
        {"a", "{\"rows\":[{\"a\":0.5}]}", "has 1 rows"},
        {"rows", "{\"rows\":[{\"a\":null},{\"a\":7},{\"a\":8}]}", KEPT},
        {"rows", "{\"rows\":[{\"a\":7},{\"a\":8},{\"a\":\"x\"}]}", "$.rows[2].a is text"},
        {"rows", "{\"rows\":[{\"b\":7}]}", "$.rows[0].a is gone"},
        {"rows", "{\"rows\":[]}", "has no rows"},
    };
    Promise promise = {OUTPUT_JSON, .output = "{\"rows\":[{\"a\":0.5},{\"a\":null}]}"};
    assert_cases(*state, promise, cases, COUNT_OF(cases));
}

static void csv_may_only_gain_columns_at_the_end(void **state) {
    static const Case cases[] = {
        {"", "a,b,c\n010,\"x,\n\"\"y\"\"\",\n", KEPT},
        {"", "a,b,c,d\n010,\"x,\n\"\"y\"\"\",,5\n", KEPT},
        {"", "a,d,b,c\n010,5,\"x,\n\"\"y\"\"\",\n", "column 2 is no longer b"},
        {"", "a,c,b\n010,,\"x,\n\"\"y\"\"\"\n", "column 2 is no longer b"},
        {"", "a,b\n010,\"x,\n\"\"y\"\"\"\n", "column 3 is no longer c"},
        {"", "a,b,c\n10,\"x,\n\"\"y\"\"\",\n", "$[0].a is '10'"},
        {"", "a,b,c\n010,\"x,\n\"\"z\"\"\",\n", "$[0].b is"},
        {"", "a,b,c\n010,\"x,\n\"\"y\"\"\",\"\"\n", "$[0].c is text"},
        {"", "a,b,c\n", "has 0 rows"},
        {"", "a,b,c\n010,\"x,\n\"\"y\"\"\",,5\n", "not CSV"},
        {"", "a,b,c\n010,\"x", "not CSV"},
        {"", "", "not CSV"},
        {"*", "a,b,c\n1.5,z,\n2,z,\n", KEPT},
        {"*", "a,b,c\n2 h,z,\n", "$[0].a is text"},
        {"*", "b,a,c\nz,2,\n", "column 1 is no longer a"},
    };
    Promise promise = {OUTPUT_CSV, .output = "a,b,c\n010,\"x,\n\"\"y\"\"\",\n"};
    assert_cases(*state, promise, cases, COUNT_OF(cases));
}

static void each_column_of_a_loose_list_keeps_its_type(void **state) {
    static const Case cases[] = {
        {"*", "a,b,c\n,,1\n2,y,2\n", KEPT},
        {"*", "a,b,c\nx,,1\n", "$[0].a is text"},
        {"*", "a,b,c\n,5,1\n", "$[0].b is an integer"},
        {"*", "a,b,c\n1,x,\n", "$[0].c is null"},
    };
    Promise promise = {OUTPUT_CSV, .output = "a,b,c\n1,,1\n,x,1\n"};
    assert_cases(*state, promise, cases, COUNT_OF(cases));
}

static void a_real_counts_to_twelve_digits(void **state) {
    static const Case cases[] = {
        {"", "a,b\n38.33333333333333,1.10\n", KEPT},
        {"", "a,b\n38.3333333334,1.10\n", "$[0].a is"},
        {"", "a,b\n38.333333333333336,1.1\n", "$[0].b is '1.1'"},
    };
    Promise promise = {OUTPUT_CSV, .output = "a,b\n38.333333333333336,1.10\n"};
    assert_cases(*state, promise, cases, COUNT_OF(cases));
}

static void a_list_that_may_grow_keeps_its_rows_in_order(void **state) {
    static const Case cases[] = {
        {"", "key\nnew\na\nnewer\nb\nnewest\n", KEPT},
        {"", "key\na\nnew\nnewer\n", "was 'b'"},
        {"", "key\nb\na\nnew\n", "was 'b'"},
    };
    Promise promise = {OUTPUT_CSV, .may_grow = true, .output = "key\na\nb\n"};
    assert_cases(*state, promise, cases, COUNT_OF(cases));
}

static void a_loose_time_keeps_its_form(void **state) {
    static const Case cases[] = {
        {"at", "at\n2031-12-31 23:59:59\n", KEPT},
        {"at", "at\n2031-12-31T23:59:59\n", "$[0].at is"},
        {"at", "at\n31.12.2031 23:59:59\n", "$[0].at is"},
    };
    Promise promise = {OUTPUT_CSV, .output = "at\n2027-03-01 06:00:00\n"};
    assert_cases(*state, promise, cases, COUNT_OF(cases));
}

static void an_object_in_a_text_may_gain_keys(void **state) {
    static const Case cases[] = {
        {"", "p\n\"{\"\"a\"\":1,\"\"b\"\":2}\"\n", KEPT},
        {"", "p\n\"{\"\"a\"\":2}\"\n", "$[0].p.a is '2'"},
        {"", "p\na=1\n", "no longer JSON"},
    };
    Promise promise = {OUTPUT_CSV, .output = "p\n\"{\"\"a\"\":1}\"\n"};
    assert_cases(*state, promise, cases, COUNT_OF(cases));
}

static void text_may_change_but_not_bytes_or_a_status(void **state) {
    Promise text = {OUTPUT_TEXT, .status = 1, .output = ""};
    assert_null(promise_broken(*state, &text, 1, "other words"));
    assert_contains(promise_broken(*state, &text, 2, ""), "the status is 2, and was 1");
    Promise bytes = {OUTPUT_BYTES, .output = "a\n"};
    assert_null(promise_broken(*state, &bytes, 0, "a\n"));
    assert_non_null(promise_broken(*state, &bytes, 0, "a\n\n"));
    assert_non_null(promise_broken(*state, &bytes, 1, "a\n"));
}

static void a_query_shows_its_types(void **state) {
    const char *csv;
    assert_true(printed_query(*state, ":memory:",
                              "SELECT 1 AS a, 1.0 AS b, '1' AS c, '' AS d, NULL AS e, 'x' AS f, "
                              "'\"x\"' AS g",
                              &csv));
    assert_string_equal(csv, "a,b,c,d,e,f,g\n1,1.0,\"1\",\"\",,x,\"\"\"x\"\"\"\n");
    assert_false(printed_query(*state, ":memory:", "SELECT * FROM gone", &csv));
}

static int broken_steps(Scratch *scratch, const char *text) {
    scratch_write(scratch, "steps.txt", text);
    Transcript transcript = transcript_read(scratch, "steps.txt");
    return transcript_play(scratch, &transcript);
}

/* The faults that this prints are meant. */
static void a_transcript_is_held_to_its_lines(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    assert_int_equal(broken_steps(scratch,
                                  "$ jsrpdb list --format json\n  [{\"jobs\": 3}]\n"
                                  "$ jsrpdb list --format json\n~ jobs\n  [{\"jobs\": 4}]\n"
                                  "$ jsrpdb show -r 7\n? 1\n"
                                  "~~ jobs\n$ SELECT jobs FROM instances\n  jobs\n  4\n"),
                     0);
    assert_int_equal(broken_steps(scratch,
                                  "$ jsrpdb list --format json\n~ jobs\n  [{\"jobs\": 4}]\n"
                                  "$ jsrpdb list --format json\n  [{\"jobs\": 4}]\n"
                                  "$ jsrpdb list --format csv\n  jobs\n  3\n"
                                  "$ jsrpdb export\n= csv\n  gone\n"
                                  "$ jsrpdb show -r 7\n"
                                  "$ SELECT jobs FROM instances\n  jobs\n  \"3\"\n"),
                     5);
}

static void recording_replaces_only_the_outputs(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    scratch_write(scratch, "steps.txt",
                  "# Why.\n$ jsrpdb list\n\n$ SELECT jobs FROM instances\n~ other\n  stale\n");
    Transcript transcript = transcript_read(scratch, "steps.txt");
    assert_string_equal(
        transcript_record(scratch, &transcript, JSRPDB_BINARY),
        "# Why.\n$ jsrpdb list\n\n$ SELECT jobs FROM instances\n~ other\n  jobs\n  3\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(json_may_only_gain_keys),
        ARENA_TEST(lists_keep_their_rows),
        ARENA_TEST(csv_may_only_gain_columns_at_the_end),
        ARENA_TEST(each_column_of_a_loose_list_keeps_its_type),
        ARENA_TEST(a_real_counts_to_twelve_digits),
        ARENA_TEST(a_list_that_may_grow_keeps_its_rows_in_order),
        ARENA_TEST(a_loose_time_keeps_its_form),
        ARENA_TEST(an_object_in_a_text_may_gain_keys),
        ARENA_TEST(text_may_change_but_not_bytes_or_a_status),
        ARENA_TEST(a_query_shows_its_types),
        SCRATCH_TEST(a_transcript_is_held_to_its_lines),
        SCRATCH_TEST(recording_replaces_only_the_outputs),
    };
    return RUN_TESTS(tests);
}
