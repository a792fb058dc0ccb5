#include "support/release.h"

#include <glob.h>
#include <string.h>

#include "support/printed.h"

TextList release_glob(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *pattern = text_vformat(arena, format, arguments);
    va_end(arguments);
    glob_t found;
    TextList paths = {0};
    if (glob(pattern, 0, NULL, &found) != 0)
        fail_msg("nothing matches %s", pattern);
    for (size_t i = 0; i < found.gl_pathc; i++)
        *LIST_PUSH(arena, &paths) = text_format(arena, "%s", found.gl_pathv[i]);
    globfree(&found);
    return paths;
}

void release_prepare(Scratch *scratch, const char *release) {
    TextList inputs = release_glob(scratch->arena, "%s/inputs/*", release);
    for (int i = 0; i < inputs.count; i++)
        scratch_copy(scratch, inputs.items[i]);
    scratch_copy(scratch, text_format(scratch->arena, "%s/database.sqlite", release));
    scratch_copy(scratch, text_format(scratch->arena, "%s/head", release));
}

static Scratch *open_scratch(const char *release) {
    void *state;
    assert_int_equal(scratch_setup(&state), 0);
    release_prepare(state, release);
    return state;
}

static void close_scratch(void *state) {
    assert_int_equal(scratch_teardown(&state), 0);
}

void release_check_each(void (*check)(Scratch *scratch, const char *release)) {
    Arena *arena = arena_new();
    TextList releases = release_glob(arena, "%s/tests/release/format-*", JSRPDB_SOURCE_DIR);
    for (int i = 0; i < releases.count; i++) {
        Scratch *scratch = open_scratch(releases.items[i]);
        check(scratch, releases.items[i]);
        close_scratch(scratch);
    }
    arena_free(arena);
}

int release_play(Arena *arena, const char *release, const char *part) {
    TextList paths = release_glob(arena, "%s/%s/*.txt", release, part);
    int broken = 0;
    for (int i = 0; i < paths.count; i++) {
        Scratch *scratch = open_scratch(release);
        Transcript transcript = transcript_read(scratch, paths.items[i]);
        assert_true(transcript.steps.count > 0);
        broken += transcript_play(scratch, &transcript);
        close_scratch(scratch);
    }
    return broken;
}

Transcript release_steps(Scratch *scratch, const char *release, const char *part) {
    TextList paths = release_glob(scratch->arena, "%s/%s/*.txt", release, part);
    Transcript all = {.path = part};
    for (int i = 0; i < paths.count; i++) {
        Transcript one = transcript_read(scratch, paths.items[i]);
        for (int k = 0; k < one.steps.count; k++)
            *LIST_PUSH(scratch->arena, &all.steps) = one.steps.items[k];
    }
    return all;
}

const char *release_find_step(const Transcript *transcript, const char *words) {
    for (int i = 0; i < transcript->steps.count; i++) {
        const TranscriptStep *step = &transcript->steps.items[i];
        const char *rest = transcript_after(step->command, words);
        if (rest && (!*rest || *rest == ' ') && step->promise.status == 0)
            return step->command;
    }
    return NULL;
}

TextList release_lines(Scratch *scratch, const char *release, const char *name) {
    const char *path = text_format(scratch->arena, "%s/%s", release, name);
    const char *text = scratch_read(scratch, path, NULL);
    TextList lines = transcript_split(scratch->arena, text ? text : "", "\n");
    if (lines.count == 0)
        fail_msg("%s is missing or empty", path);
    return lines;
}

TextList release_views(Scratch *scratch) {
    const char *names;
    assert_true(printed_query(scratch->arena, scratch_path(scratch, "database.sqlite"),
                              "SELECT name FROM sqlite_schema WHERE type = 'view' AND "
                              "(name GLOB '*s' AND name NOT GLOB '*_in_words' OR "
                              "name IN ('stability', 'ledger'))",
                              &names));
    TextList views = transcript_split(scratch->arena, strchr(names, '\n'), "\n");
    assert_true(views.count > 0);
    return views;
}
