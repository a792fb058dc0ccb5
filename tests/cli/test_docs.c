/* Help, the reference and the README stay true. */
#include <stdio.h>
#include <string.h>

#include "cli/command.h"
#include "support/scratch.h"

static const char *source_text(Scratch *scratch, const char *name) {
    const char *text =
        scratch_read(scratch, text_format(scratch->arena, "%s/%s", JSRPDB_SOURCE_DIR, name), NULL);
    assert_non_null(text);
    return text;
}

static void assert_distinct(const Command *command, const FlagList *flags) {
    for (int i = 0; i < flags->count; i++)
        for (int j = 0; j < i; j++)
            if (text_equal(flags->items[i]->name, flags->items[j]->name) ||
                (flags->items[i]->letter && flags->items[i]->letter == flags->items[j]->letter))
                fail_msg("%s has --%s twice", command->name, flags->items[i]->name);
}

static void every_command_is_described(void **state) {
    for (const CommandEntry *entry = command_table; entry->heading || entry->command; entry++) {
        const Command *command = entry->command;
        if (!command)
            continue;
        if (!command->examples || !command->examples[0].line || strlen(command->summary) > 64)
            fail_msg("%s needs an example, and a summary that fits a line", command->name);
        FlagList flags = command_own_flags(*state, command);
        flags_append(*state, &flags, shared_flags);
        assert_distinct(command, &flags);
        for (int i = 0; i < flags.count; i++)
            assert_non_null(flags.items[i]->help);
    }
}

static void the_reference_is_current(void **state) {
    Scratch *scratch = *state;
    assert_runs(scratch, "help --reference");
    if (!text_equal(scratch->out, source_text(scratch, "docs/commands.md")))
        fail_msg("%s", "it is stale; run: build/jsrpdb help --reference > docs/commands.md");
}

/* Dates of recording, hashes and running times differ from run to run; other numbers may not. */
static const char *masked(Scratch *scratch, const char *text) {
    scratch_write(scratch, "transcript.txt", text);
    assert_int_equal(scratch_run_program(scratch, "sed",
                                         "-E -e 's/[0-9-]{10} [0-9:]{8}Z/DATE/g' "
                                         "-e 's/[0-9.e-]+ s\\b/SECONDS/g' transcript.txt"),
                     0);
    return scratch->out;
}

/* Runs the lines of the README's console block that begin with "$ jsrpdb", and gives the block as
 * they would make it. */
static const char *play(Scratch *scratch, const char *block) {
    static const char prompt[] = "$ jsrpdb ";
    Arena *arena = scratch->arena;
    scratch_copy(scratch, "import/examples");
    scratch_setenv(scratch, "JSRPDB_AUTHOR", "planner");
    TextList parts = {0};
    for (const char *at = block; (at = strstr(at, prompt)); at++) {
        const char *line = text_copy(arena, at, strcspn(at, "\n"));
        assert_runs(scratch, "COLUMNS=92 %s", line + strlen(prompt));
        *LIST_PUSH(arena, &parts) =
            text_format(arena, "%s\n%s%s", line, scratch->out, scratch->err);
    }
    assert_true(parts.count >= 4);
    return text_join(arena, &parts, "\n");
}

static const char *readme_transcript(Scratch *scratch) {
    static const char fence[] = "```console\n";
    const char *begin = strstr(source_text(scratch, "README.md"), fence);
    assert_non_null(begin);
    begin += strlen(fence);
    return text_copy(scratch->arena, begin, strcspn(begin, "`"));
}

static void the_readme_tells_the_truth(void **state) {
    Scratch *scratch = *state;
    const char *transcript = readme_transcript(scratch);
    const char *played = masked(scratch, play(scratch, transcript));
    const char *written = masked(scratch, transcript);
    if (!text_equal(played, written)) {
        fputs(played, stderr);
        fail_msg("%s", "the README's transcript should be as above");
    }
}

static void every_example_in_help_runs(void **state) {
    Scratch *story = *state;
    play(story, readme_transcript(story));
    size_t size = 0;
    const char *database = scratch_read(story, "jsrpdb.db", &size);
    int failures = 0;
    for (const CommandEntry *entry = command_table; entry->heading || entry->command; entry++) {
        if (!entry->command)
            continue;
        void *fresh;
        assert_int_equal(scratch_setup(&fresh), 0);
        Scratch *scratch = fresh;
        scratch_copy(scratch, "import/examples");
        scratch_write_bytes(scratch, "jsrpdb.db", database, size);
        for (const Example *example = entry->command->examples; example->line; example++)
            if (scratch_run(scratch, "%s", example->line) != 0) {
                print_error("jsrpdb %s\n%s", example->line, scratch->err);
                failures++;
            }
        scratch_teardown(&fresh);
    }
    assert_int_equal(failures, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(every_command_is_described),
        SCRATCH_TEST(the_reference_is_current),
        SCRATCH_TEST(the_readme_tells_the_truth),
        SCRATCH_TEST(every_example_in_help_runs),
    };
    return RUN_TESTS(tests);
}
