/* Help and the reference stay true. */
#include <string.h>

#include "cli/command.h"
#include "support/manual_page.h"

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
    if (!text_equal(scratch->out,
                    scratch_read(scratch, JSRPDB_SOURCE_DIR "/docs/commands.md", NULL)))
        fail_msg("%s", "it is stale; run scripts/update-docs");
}

static void the_man_page_has_every_example_as_it_is_typed(void **state) {
    Scratch *scratch = *state;
    assert_runs(scratch, "help --man > jsrpdb.1");
    assert_int_equal(scratch_run_program(scratch, "man", "MANWIDTH=300 --warnings -l jsrpdb.1"), 0);
    assert_string_equal(scratch->err, "");
    for (const CommandEntry *entry = command_table; entry->heading || entry->command; entry++)
        for (int i = 0; entry->command && entry->command->examples[i].line; i++)
            assert_contains(scratch->out, entry->command->examples[i].line);
}

static void every_example_in_help_runs(void **state) {
    Scratch *story = *state;
    ManualPage readme = page_read(story, JSRPDB_SOURCE_DIR "/README.md");
    assert_non_null(page_play(story, &readme));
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
        SCRATCH_TEST(the_man_page_has_every_example_as_it_is_typed),
        SCRATCH_TEST(every_example_in_help_runs),
    };
    return RUN_TESTS(tests);
}
