/* The examples and links of the README and docs/ stay true.
 * With the arguments "--update [PAGE...]", it puts the true output into the pages. */
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "support/manual_page.h"

typedef int PageCheck(Scratch *scratch, const ManualPage *page); /* gives its count of faults */

static bool updating;
static glob_t paths;

/* Each in a folder of its own. */
static void check_pages(PageCheck *check) {
    int faults = 0;
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        void *state;
        assert_int_equal(scratch_setup(&state), 0);
        ManualPage page = page_read(state, paths.gl_pathv[i]);
        faults += check(state, &page);
        scratch_teardown(&state);
    }
    assert_int_equal(faults, 0);
}

static int check_transcripts(Scratch *scratch, const ManualPage *page) {
    const char *played = page_play(scratch, page);
    if (!played)
        return 1;
    if (text_equal(played, scratch_read(scratch, page->path, NULL)))
        return 0;
    if (updating)
        scratch_write(scratch, page->path, played);
    else
        print_error("%s is stale; run scripts/update-docs\n", page->path);
    return !updating;
}

/* Lines of `sh` blocks need a cluster, data or minutes, so only their commands and flags are tried.
 */
static int check_command_lines(Scratch *scratch, const ManualPage *page) {
    TextList blocks = page_blocks(scratch->arena, page, "sh");
    if (strstr(page->path, "docs/commands.md"))
        return 0;
    int faults = 0;
    for (int i = 0; i < blocks.count; i++) {
        const char *block = text_format(scratch->arena, "\n%s", blocks.items[i]);
        for (const char *at = block; (at = strstr(at, "\njsrpdb "));) {
            at += strlen("\njsrpdb ");
            const char *line = text_copy(scratch->arena, at, strcspn(at, "\n\\#|<>&"));
            if (scratch_run(scratch, "--help %s", line) != 0) {
                print_error("%s: jsrpdb %s\n%s", page->path, line, scratch->err);
                faults++;
            }
        }
    }
    return faults;
}

static int check_queries(Scratch *scratch, const ManualPage *page) {
    TextList blocks = page_blocks(scratch->arena, page, "sql");
    if (blocks.count == 0)
        return 0;
    scratch_copy(scratch, "import/examples/week");
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-03-01 09:00");
    assert_runs(scratch, "import orders.csv routings.csv machines.csv calendar.csv -i week");
    assert_runs(scratch, "solve --algorithm dispatch");
    assert_runs(scratch, "disrupt failure --machine Saw --duration 2h");
    assert_runs(scratch, "reschedule --algorithm affected");
    scratch_write(scratch, "page.sql", text_join(scratch->arena, &blocks, ";\n"));
    int status =
        scratch_run_program(scratch, "sqlite3", "-init /dev/null -bail jsrpdb.db < page.sql");
    if (status != 0)
        print_error("%s: %s", page->path, scratch->err);
    return status != 0;
}

static int check_links(Scratch *scratch, const ManualPage *page) {
    int folder_size = (int)(strrchr(page->path, '/') - page->path);
    int faults = 0;
    bool fenced = false;
    for (int i = 0; i < page->lines.count; i++) {
        fenced ^= strncmp(page->lines.items[i], "```", 3) == 0;
        for (const char *at = page->lines.items[i]; !fenced && (at = strstr(at, "]("));) {
            at += 2;
            const char *target = text_format(scratch->arena, "%.*s/%.*s", folder_size, page->path,
                                             (int)strcspn(at, "#)"), at);
            if (strncmp(at, "http", 4) != 0 && !scratch_exists(scratch, target)) {
                print_error("%s:%d: there is no %s\n", page->path, i + 1, target);
                faults++;
            }
        }
    }
    return faults;
}

static void transcripts_are_true(void **state) {
    (void)state;
    check_pages(check_transcripts);
}

static void other_commands_exist(void **state) {
    (void)state;
    check_pages(check_command_lines);
}

static void queries_run(void **state) {
    (void)state;
    check_pages(check_queries);
}

static void links_lead_somewhere(void **state) {
    (void)state;
    check_pages(check_links);
}

static void wrong_output_is_noticed(void **state) {
    static const struct {
        const char *shown, *actual;
        bool matches;
    } cases[] = {
        {"makespan 150\n", "makespan 151\n", false},
        {"a\n", "a\nb\n", false},
        {"a\n...\nd\n", "a\nb\nc\nd\n", true},
        {"a\n...\nd\n", "a\nd\nc\n", false},
        {"in 0.25 s\n", "in 11.5 s\n", true},
        {"3 min 40 s\n", "3 min 41 s\n", false},
        {"2001-03-01 06:00:00\n", "2001-03-01 07:00:00\n", false},
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(page_output_matches(*state, cases[i].shown, cases[i].actual),
                         cases[i].matches);
}

int main(int count, char **words) {
    updating = count > 1 && text_equal(words[1], "--update");
    for (int i = 2; i < count; i++)
        glob(words[i], GLOB_NOCHECK | (i > 2 ? GLOB_APPEND : 0), NULL, &paths);
    if (count <= 2 && glob(JSRPDB_SOURCE_DIR "/{README,docs/*}.md", GLOB_BRACE, NULL, &paths) != 0)
        return 1;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(transcripts_are_true), cmocka_unit_test(other_commands_exist),
        cmocka_unit_test(queries_run),          cmocka_unit_test(links_lead_somewhere),
        ARENA_TEST(wrong_output_is_noticed),
    };
    return RUN_TESTS(tests);
}
