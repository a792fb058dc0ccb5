/* From bytes to cells. */
#include <string.h>

#include "import/formats/delimited.h"
#include "import/limits.h"
#include "support/order_files.h"

/* Each row as "LINE:a¦b", or the error. */
static const char *cells_of(Arena *arena, const char *bytes, size_t size, const char *encoding) {
    Decoded decoded;
    Sheet sheet = {.place = "f"};
    Error error;
    if (!decode_text(arena, "f", bytes, size, encoding, NULL, &decoded, &error) ||
        !delimited_read(arena, vocabulary_shared(), &decoded, &sheet, &error))
        return text_format(arena, "%s", error.message);
    return order_files_cells(arena, &sheet);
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

static void stray_quotes_are_seen_in_any_column(void **state) {
    assert_contains(CELLS("j,n,t\nA,x,5\nB,\",6\nC,\",7\n"), "f:3:2: this quote swallows");
    assert_contains(CELLS("j,m,t\nA,x,5\n\",y,6\n\",z,7\n"), "f:3:1: this quote swallows");
    assert_contains(CELLS("j;t;n\rA;5;\"bar\rB;6;x\rC;7;rod 2\"\r"), "f:2:3: this quote swallows");
    assert_contains(CELLS("j,n,t,r\nA,\"bar,5,x\nB,y,6,2\"\n"), "f:2:2: this quote swallows");
    assert_contains(CELLS("j,t,\"n\nA,5,2\"\nB,6,x\n"), "f:1:3: this quote swallows");
    assert_contains(CELLS("j,m,n\nA,Saw,\"x\nB,Mill,y\"\n"), "f:2:3: this quote swallows");
    assert_contains(CELLS("j,c,t,n\nA,\"X, Y\",5,\"a\nB,Z,6,b\"\n"), "f:2:4: this quote swallows");
}

static void a_remark_may_have_lines_and_commas(void **state) {
    assert_string_equal(CELLS("j,t,n\nA,5,\"ship to\nDock, 4, north\"\n"),
                        "1:j¦t¦n 2:A¦5¦ship to\nDock, 4, north");
    assert_string_equal(CELLS("j,t,n\nA,5,\"paint\nred,green,blue\"\n"),
                        "1:j¦t¦n 2:A¦5¦paint\nred,green,blue");
    assert_string_equal(CELLS("j,o,n,t,m\nA,1,\"a,b\nc\",2,Saw\n"),
                        "1:j¦o¦n¦t¦m 2:A¦1¦a,b\nc¦2¦Saw");
    assert_string_equal(CELLS("j,\"t\n(h)\",m\nA,1,Saw\n"), "1:j¦t\n(h)¦m 3:A¦1¦Saw");
}

// clang-format off
static void printed_columns_are_told_by_position(void **state) {
    assert_string_equal(CELLS("Open orders, week 9\n\n"
                              "Job   Work Center   Setup  Run Time\n"
                              "----  ------------  -----  --------\n"
                              "A 1   Wire cutter     1,5        30\n"
                              "      Deburr  bench               5\n"),
                        "1:Open orders, week 9 3:Job¦Work Center¦Setup¦Run Time 5:A 1¦Wire cutter¦1,5¦30 6:¦Deburr  bench¦¦5");
    assert_string_equal(CELLS("Job  Machine        Setup  Time\n"
                              "A    Mill 1                  30\n"
                              "B    Big old lathe     10  1200\n"),
                        "1:Job¦Machine¦Setup¦Time 2:A¦Mill 1¦¦30 3:B¦Big old lathe¦10¦1200");
    assert_string_equal(CELLS("job  machine  setup  time\n"
                              "A    Saw      5      30\n"
                              "B    Saw             20\n"),
                        "1:job¦machine¦setup¦time 2:A¦Saw¦5¦30 3:B¦Saw¦¦20");
    assert_string_equal(CELLS("Order Step Machine     Due Date   Time\n"
                              "71001 0010 Wire cutter 2027-03-01   30\n"
                              "71002 0020 Saw         2027-03-02    5\n"),
                        "1:Order¦Step¦Machine¦Due Date¦Time 2:71001¦0010¦Wire cutter¦2027-03-01¦30 3:71002¦0020¦Saw¦2027-03-02¦5");
    assert_string_equal(CELLS("Tkt   Cell     Std\n"
                              "A     Cell 1     5\n"),
                        "1:Tkt¦Cell¦Std 2:A¦Cell 1¦5");
    assert_string_equal(CELLS("              Setup\n"
                              "Job  Machine  Hours\n"
                              "A    Saw 2        1\n"),
                        "1:¦¦Setup 2:Job¦Machine¦Hours 3:A¦Saw 2¦1");
}

static void printed_names_may_be_padded_in_any_measure(void **state) {
    static const char cells[] = "1:Job¦Machine¦Setup¦Time 2:A¦数控车 二号¦¦30 3:B¦Saw¦5¦20";
#define PAGE(padding) "Job  Machine              Setup  Time\n" \
                      "A    数控车 二号" padding "              30\n" \
                      "B    Saw                      5    20\n"
    assert_string_equal(CELLS(PAGE("     ")), cells);
    assert_string_equal(CELLS(PAGE("          ")), cells);
    assert_string_equal(CELLS(PAGE("")), cells);
}

static void printed_pages_keep_their_headings_whole(void **state) {
    assert_string_equal(CELLS("Works list        Page 1\n"
                              "Order  Op  Machine   Time\n"
                              "Customer North and Sons Ltd\n"
                              "7001   10  Wire cut    30\n"
                              "Total for order 7001   30\n"
                              "\fWorks list        Page 2\n"
                              "Order  Op  Machine   Time\n"
                              "7002   10  Saw          5\n"
                              "\fOrder    Op    Machine         Time\n"
                              "7003     10    Long name here     7\n"
                              "Page 3 of 3\n"),
                        "1:Works list        Page 1 2:Order¦Op¦Machine¦Time 3:Customer North and Sons Ltd "
                        "4:7001¦10¦Wire cut¦30 5:Total for order 7001¦¦¦30 6:Works list        Page 2 "
                        "7:Order¦Op¦Machine¦Time 8:7002¦10¦Saw¦5 9:Order¦Op¦Machine¦Time "
                        "10:7003¦10¦Long name here¦7 11:Page 3 of 3");
}

static void a_printed_row_out_of_line_is_not_guessed(void **state) {
#define LIST_WITH(row) CELLS("Job  Work Center  Setup  Time\n" \
                             "A    Wire cut         5    30\n" \
                             "B    Saw                   20\n" row "\n")
    assert_contains(LIST_WITH("C    A name that is far too long   7"), "f:4: the columns have fixed");
    assert_contains(LIST_WITH("C Wire cut 5 7"), "f:4: the columns have fixed");
    assert_contains(LIST_WITH("C    A name that is far too long   5    7"), "4:C¦A name that is far too long¦5¦7");
    assert_contains(CELLS("job  time  machine  priority\n"
                          "A    5     Saw      1\n"
                          "B    6     Mill 2\n"), "f:3: the columns have fixed");
}
// clang-format on

static void spaces_still_part_cells_that_are_not_in_line(void **state) {
    static const char cells[] = "1:job¦machine¦time 2:A¦Saw¦5 3:Order2¦Mill¦6";
    assert_string_equal(CELLS("job machine time\nA Saw 5\nOrder2 Mill 6\n"), cells);
    assert_string_equal(CELLS("job  machine  time\nA  Saw  5\nOrder2  Mill  6\n"), cells);
    assert_string_equal(CELLS("job     machine time\nA       Saw 5\nOrder2  Mill 6\n"), cells);
    assert_string_equal(CELLS("job     machine  time\nA       Saw      5\nOrder2 Mill 6\n"), cells);
    assert_string_equal(CELLS("job  machine     time\nA    \"Band saw\"  5\n"),
                        "1:job¦machine¦time 2:A¦Band saw¦5");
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
    assert_string_equal(cells_of(*state, "b,Tie", 5, "windows-1258"), "1:b¦Tie");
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
        ARENA_TEST(follows_the_rules_of_quoting),
        ARENA_TEST(no_quote_swallows_rows),
        ARENA_TEST(finds_the_delimiter),
        ARENA_TEST(decodes),
        ARENA_TEST(keeps_to_the_limits),
        ARENA_TEST(stray_quotes_are_seen_in_any_column),
        ARENA_TEST(a_remark_may_have_lines_and_commas),
        ARENA_TEST(printed_columns_are_told_by_position),
        ARENA_TEST(printed_names_may_be_padded_in_any_measure),
        ARENA_TEST(printed_pages_keep_their_headings_whole),
        ARENA_TEST(a_printed_row_out_of_line_is_not_guessed),
        ARENA_TEST(spaces_still_part_cells_that_are_not_in_line),
    };
    return RUN_TESTS(tests);
}
