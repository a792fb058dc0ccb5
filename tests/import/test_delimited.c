/* From bytes to cells. */
#include <string.h>

#include "import/formats/delimited.h"
#include "import/limits.h"
#include "support/test.h"

/* Each row as "LINE:a¦b", or the error. */
static const char *cells_of(Arena *arena, const char *bytes, size_t size, const char *encoding) {
    Decoded decoded;
    Sheet sheet = {.place = "f"};
    Error error;
    if (!decode_text(arena, "f", bytes, size, encoding, NULL, &decoded, &error) ||
        !delimited_read(arena, vocabulary_load(arena), &decoded, &sheet, &error))
        return text_format(arena, "%s", error.message);
    TextList rows = {0};
    for (int r = 0; r < sheet.rows.count; r++) {
        TextList cells = {0};
        for (int i = 0; i < sheet.rows.items[r].count; i++)
            *LIST_PUSH(arena, &cells) = row_text(&sheet.rows.items[r], i);
        *LIST_PUSH(arena, &rows) =
            text_format(arena, "%d:%s", sheet.rows.items[r].line, text_join(arena, &cells, "¦"));
    }
    return text_join(arena, &rows, " ");
}

#define CELLS(bytes) cells_of(*state, bytes, sizeof(bytes) - 1, NULL)

static void follows_the_rules_of_quoting(void **state) {
    assert_string_equal(CELLS("a,b\n\"x, y\",\"say \"\"hi\"\"\"\n"), "1:a¦b 2:x, y¦say \"hi\"");
    assert_string_equal(CELLS("a,b\r\n\"one\r\ntwo\",2\r\n3,4"), "1:a¦b 2:one\r\ntwo¦2 4:3¦4");
    assert_string_equal(CELLS("a,b,c\r1,\"\",3\r\r,,\r4, \"5\" ,"), "1:a¦b¦c 2:1¦¦3 5:4¦5");
    assert_string_equal(CELLS("a,b\n5\" pipe,\"x,y\"\n\"6\" pipe\",2\n"),
                        "1:a¦b 2:5\" pipe¦x,y 3:6\" pipe¦2");
    assert_string_equal(CELLS("a,b\n'=1,''-2\n'x,\xc2\xa0y\0\n"), "1:a¦b 2:=1¦'-2 3:'x¦y");
}

static void no_quote_swallows_rows(void **state) {
    assert_contains(CELLS("a,b\n\"1,2\n3,4\n"), "f:2:1: a quote opens");
    assert_contains(CELLS("a,b\n1,\"2\n3,\"x\" y\n"), "f:2:2: a quote opens");
    assert_contains(CELLS("a,b\n\"1\"x,2\n3,4\n"), "f:2:1: a quote opens");
    assert_contains(CELLS("a,b,c\n1,2,\"\n3,4,\"\n"), "f:2:3: this quote swallows");
}

static void finds_the_delimiter(void **state) {
    assert_string_equal(CELLS("Orders, all, new\njob;time\nA;1,5\n"),
                        "1:Orders, all, new 2:job¦time 3:A¦1,5");
    assert_string_equal(CELLS("job,machine\nA,1|2|3|4\nB,1|2|3|4\n"),
                        "1:job¦machine 2:A¦1|2|3|4 3:B¦1|2|3|4");
    assert_string_equal(CELLS("x|y\n1|2\n"), "1:x¦y 2:1¦2");
    assert_string_equal(CELLS("1\t\t2,5\n"), "1:1¦¦2,5");
    assert_string_equal(CELLS("sep=:\na,b:c\n"), "2:a,b¦c");
    assert_string_equal(CELLS("job  machine time\nA    Saw     5\n"),
                        "1:job¦machine¦time 2:A¦Saw¦5");
}

static void decodes(void **state) {
    assert_string_equal(CELLS("\xef\xbb\xbf\"S\xc3\xa4ge\",b"), "1:Säge¦b");
    assert_string_equal(CELLS("Sa\xcc\x88ge,b"), "1:Säge¦b");
    assert_string_equal(CELLS("S\xe4ge,\x80"), "1:Säge¦€");
    assert_string_equal(CELLS("\xfe\xff\0\xe4\0,\0b"), "1:ä¦b");
    assert_string_equal(CELLS("a\0,\0b\0"), "1:a¦b");
    assert_string_equal(cells_of(*state, "\xa3\xf3,b", 4, "windows-1250"), "1:Łó¦b");
    assert_contains(CELLS("\xc3\xa4,b\n\xe4,c"), "f:2: a byte here is not UTF-8");
    assert_contains(CELLS("a,b\n\x81,c"), "f:2: this is not Windows-1252 text");
    assert_contains(CELLS("\1\2\3\4\5"), "not a text file");
    assert_contains(cells_of(*state, "a", 1, "klingon"), "--encoding");
}

static void keeps_to_the_limits(void **state) {
    enum { SIZE = 4 * LIMIT_CELL_BYTES };
    char *text = arena_alloc(*state, SIZE + 1, 1);
    memset(text, 'x', SIZE);
    assert_contains(cells_of(*state, text, SIZE, NULL), "at most 64 KiB");
    assert_contains(
        cells_of(*state, text + SIZE - LIMIT_CELL_BYTES - 1, LIMIT_CELL_BYTES + 1, NULL),
        "at most 64 KiB");
    assert_contains(cells_of(*state, text + SIZE - LIMIT_CELL_BYTES, LIMIT_CELL_BYTES, NULL),
                    "1:xxx");
    memset(text, ',', SIZE - 1);
    assert_contains(cells_of(*state, text, SIZE, NULL), "at most 16384 columns");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(follows_the_rules_of_quoting), ARENA_TEST(no_quote_swallows_rows),
        ARENA_TEST(finds_the_delimiter),          ARENA_TEST(decodes),
        ARENA_TEST(keeps_to_the_limits),
    };
    return RUN_TESTS(tests);
}
