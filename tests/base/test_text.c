#include "base/names.h"
#include "base/text.h"
#include "support/test.h"

static void names_differ_by_more_than_case_and_spacing(void **state) {
    (void)state;
    assert_true(text_same_name("Mill 1", "MILL\u00a01"));
    assert_true(text_same_name("FRÄSE", " fräse"));
    assert_false(text_same_name("Fräse", "Frase"));
    assert_false(text_same_name("010", "10"));
    assert_true(text_is_name("東京"));
    assert_false(text_is_name(" "));
    assert_false(text_is_name("caf\xe9"));
}

static void only_a_near_name_is_suggested(void **state) {
    const char *machines[] = {"Lathe", "Mill", "Drill"};
    TextList names = {machines, COUNT_OF(machines), 0};
    assert_string_equal(text_suggest(*state, "mlil", &names), "; did you mean 'Mill'?");
    assert_string_equal(text_suggest(*state, "Grinding booth", &names), "");
}

static void a_map_keeps_every_key_as_it_grows(void **state) {
    NameMap map = {0};
    for (int i = 0; i < 1000; i++)
        names_put(*state, &map, text_format(*state, "key %d", i % 700), i);
    assert_int_equal(map.count, 700);
    for (int i = 0; i < 700; i++)
        assert_int_equal(names_find(&map, text_format(*state, "key %d", i)), i < 300 ? i + 700 : i);
    assert_int_equal(names_find(&map, "key 700"), -1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(names_differ_by_more_than_case_and_spacing),
        ARENA_TEST(only_a_near_name_is_suggested),
        ARENA_TEST(a_map_keeps_every_key_as_it_grows),
    };
    return RUN_TESTS(tests);
}
