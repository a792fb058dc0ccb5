/* A script that was written against a release gets from this build all that it got. */
#include <string.h>

#include "support/release.h"

/* A word of the file `commands`, such as "-m,--message=". */
typedef struct {
    TextList spellings;
    bool takes_value;
} ReleasedFlag;

static ReleasedFlag flag_of(Arena *arena, const char *word) {
    return (ReleasedFlag){transcript_split(arena, word, ",="), strchr(word, '=') != NULL};
}

static bool has_word(Arena *arena, const char *text, const char *word) {
    TextList words = transcript_split(arena, text, " ,\t\n");
    for (int i = 0; i < words.count; i++)
        if (text_equal(words.items[i], word))
            return true;
    return false;
}

static void check_transcripts(Scratch *scratch, const char *release) {
    assert_int_equal(release_play(scratch->arena, release, "script"), 0);
}

static void the_script_gets_what_it_got(void **state) {
    (void)state;
    release_check_each(check_transcripts);
}

/* The lines of a command's help that begin with a flag, each up to its meaning. */
static const char *listed_flags(Scratch *scratch, const char *command) {
    assert_runs(scratch, "help %s", command);
    TextList lines = transcript_split(scratch->arena, scratch->out, "\n"), flags = {0};
    for (int i = 0; i < lines.count; i++) {
        if (!transcript_after(lines.items[i], "  -"))
            continue;
        const char *flag = lines.items[i] + 2, *gap = strstr(flag, "  ");
        *LIST_PUSH(scratch->arena, &flags) =
            gap ? text_copy(scratch->arena, flag, (size_t)(gap - flag)) : flag;
    }
    return text_join(scratch->arena, &flags, "\n");
}

/* Flags are parsed before --help ends the run, but no value is read other than that of --format. */
static void check_command(Scratch *scratch, const char *command, const char *flags) {
    Arena *arena = scratch->arena;
    const char *listed = listed_flags(scratch, command);
    TextList words = transcript_split(arena, flags, " "), line = {0};
    for (int i = 0; i < words.count; i++) {
        ReleasedFlag flag = flag_of(arena, words.items[i]);
        for (int k = 0; k < flag.spellings.count; k++) {
            const char *spelling = flag.spellings.items[k];
            if (!has_word(arena, listed, spelling))
                fail_msg("the help of %s no longer lists %s", command, spelling);
            /* With "=" a flag that took a value is refused if it no longer does. One that has come
             * to need a value is refused as well, as a flag follows it. */
            *LIST_PUSH(arena, &line) =
                text_format(arena, "%s%s", spelling, flag.takes_value ? "=csv" : "");
        }
    }
    assert_runs(scratch, "%s %s --help", command, text_join(arena, &line, " "));
    assert_int_equal(scratch_run(scratch, "%s --no-such-flag --help", command), 2);
}

static void check_flags(Scratch *scratch, const char *release) {
    Arena *arena = scratch->arena;
    TextList lines = release_lines(scratch, release, "commands");
    const char *shared = transcript_after(lines.items[0], "*");
    assert_non_null(shared);
    for (int i = 1; i < lines.count; i++) {
        size_t size = strcspn(lines.items[i], " ");
        check_command(scratch, text_copy(arena, lines.items[i], size),
                      text_format(arena, "%s%s", lines.items[i] + size, shared));
    }
}

static void every_flag_is_still_listed_and_accepted(void **state) {
    (void)state;
    release_check_each(check_flags);
}

/* Whether a step gives the command one of these words. The command "*" is any. */
static bool uses(Arena *arena, const Transcript *script, const char *command, TextList words) {
    const char *start =
        text_equal(command, "*") ? "jsrpdb " : text_format(arena, "jsrpdb %s ", command);
    for (int i = 0; i < script->steps.count; i++) {
        const TranscriptStep *step = &script->steps.items[i];
        const char *rest = transcript_after(step->command, start);
        for (int k = 0; rest && step->promise.status != 2 && k < words.count; k++)
            if (has_word(arena, rest, words.items[k]))
                return true;
    }
    return false;
}

static bool has_status(const Transcript *script, int status) {
    for (int i = 0; i < script->steps.count; i++)
        if (script->steps.items[i].promise.status == status)
            return true;
    return false;
}

static void check_coverage(Scratch *scratch, const char *release) {
    enum { LAST_STATUS = 4 };
    Arena *arena = scratch->arena;
    Transcript script = release_steps(scratch, release, "script");
    TextList lines = release_lines(scratch, release, "commands");
    for (int i = 0; i < lines.count; i++) {
        TextList words = transcript_split(arena, lines.items[i], " ");
        const char *command = words.items[0];
        if (i > 0 && !release_find_step(&script, text_format(arena, "jsrpdb %s", command)))
            fail_msg("%s: the script lacks the command %s", release, command);
        for (int k = 1; k < words.count; k++)
            if (!uses(arena, &script, command, flag_of(arena, words.items[k]).spellings))
                fail_msg("%s: the script lacks %s %s", release, command, words.items[k]);
    }
    TextList views = release_views(scratch);
    for (int i = 0; i < views.count; i++)
        if (!release_find_step(&script, text_format(arena, "SELECT * FROM %s", views.items[i])))
            fail_msg("%s: the script lacks the view %s", release, views.items[i]);
    for (int status = 0; status <= LAST_STATUS; status++)
        if (!has_status(&script, status))
            fail_msg("%s: the script lacks the status %d", release, status);
}

static void the_script_has_every_command_flag_view_and_status(void **state) {
    (void)state;
    release_check_each(check_coverage);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_script_gets_what_it_got),
        cmocka_unit_test(every_flag_is_still_listed_and_accepted),
        cmocka_unit_test(the_script_has_every_command_flag_view_and_status),
    };
    return RUN_TESTS(tests);
}
