#include "support/transcript.h"

#include <stdio.h>
#include <string.h>

#include "support/printed.h"

TextList transcript_split(Arena *arena, const char *text, const char *separators) {
    TextList parts = {0};
    for (char *rest = text_format(arena, "%s", text); rest;) {
        const char *part = strsep(&rest, separators);
        if (*part)
            *LIST_PUSH(arena, &parts) = part;
    }
    return parts;
}

const char *transcript_after(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

static void add_words(Arena *arena, TextList *list, const char *text) {
    TextList words = transcript_split(arena, text, " ");
    for (int i = 0; i < words.count; i++)
        *LIST_PUSH(arena, list) = words.items[i];
}

static OutputKind kind_of(const char *command) {
    if (strstr(command, " > "))
        return OUTPUT_TEXT;
    if (transcript_after(command, "SELECT ") || strstr(command, "--format csv"))
        return OUTPUT_CSV;
    return strstr(command, "--format json") ? OUTPUT_JSON : OUTPUT_TEXT;
}

/* Reads a line that belongs to the step above it, other than output. */
static bool read_mark(Arena *arena, const char *line, Promise *promise) {
    static const char *const kinds[] = {"= text", "= json", "= csv", "= bytes"};
    for (int kind = 0; kind < COUNT_OF(kinds); kind++)
        if (text_equal(line, kinds[kind])) {
            promise->kind = (OutputKind)kind;
            return true;
        }
    if (transcript_after(line, "~ "))
        add_words(arena, &promise->loose, line + 2);
    else if (transcript_after(line, "? "))
        promise->status = (int)strtol(line + 2, NULL, 10);
    else if (text_equal(line, "+ rows"))
        promise->may_grow = true;
    else
        return false;
    return true;
}

static void append_line(Arena *arena, const char **text, const char *line) {
    *text = text_format(arena, "%s%s\n", *text, line);
}

Transcript transcript_read(Scratch *scratch, const char *path) {
    Arena *arena = scratch->arena;
    Transcript transcript = {.path = path};
    const char *text = scratch_read(scratch, path, NULL);
    if (!text)
        fail_msg("there is no file %s", path);
    const char *lead = "", *always_loose = "";
    TranscriptStep *step = NULL;
    char *rest = text_format(arena, "%s", text ? text : "");
    for (int number = 1; rest && *rest; number++) {
        const char *line = strsep(&rest, "\n");
        if (!*line || *line == '#') {
            append_line(arena, &lead, line);
        } else if (transcript_after(line, "~~ ")) {
            always_loose = text_format(arena, "%s%s", always_loose, line + 2);
            append_line(arena, &lead, line);
        } else if (transcript_after(line, "$ ")) {
            step = LIST_PUSH(arena, &transcript.steps);
            *step =
                (TranscriptStep){number, line + 2, lead, {.kind = kind_of(line + 2), .output = ""}};
            add_words(arena, &step->promise.loose, always_loose);
            append_line(arena, &step->source, line);
            lead = "";
        } else if (step && transcript_after(line, "  ")) {
            append_line(arena, &step->promise.output, line + 2);
        } else if (step && read_mark(arena, line, &step->promise)) {
            append_line(arena, &step->source, line);
        } else {
            fail_msg("%s:%d: this line has no meaning", path, number);
        }
    }
    return transcript;
}

static const char *with_head(Scratch *scratch, const char *line) {
    const char *mark = strstr(line, "$head");
    const char *head = mark ? scratch_read(scratch, "head", NULL) : NULL;
    return head ? text_format(scratch->arena, "%.*s%.*s%s", (int)(mark - line), line,
                              (int)strcspn(head, "\n"), head, mark + strlen("$head"))
                : line;
}

/* Leaves the status and the output in the scratch. */
static void run(Scratch *scratch, const char *binary, const char *command) {
    Arena *arena = scratch->arena;
    const char *program = text_copy(arena, command, strcspn(command, " "));
    const char *rest = command + strlen(program);
    scratch->status = 0;
    scratch->out = scratch->err = "";
    if (text_equal(program, "export")) {
        char *value = text_format(arena, "%s", rest + 1);
        const char *name = strsep(&value, "=");
        scratch_setenv(scratch, name, value ? value : "");
    } else if (text_equal(program, "SELECT")) {
        const char *answer;
        bool done = printed_query(arena, scratch_path(scratch, "jsrpdb.db"), command, &answer);
        scratch->status = !done;
        *(done ? &scratch->out : &scratch->err) = answer;
    } else {
        scratch_run_program(scratch, text_equal(program, "jsrpdb") ? binary : program, "%s",
                            with_head(scratch, rest));
    }
}

static const char *report(Scratch *scratch, const Transcript *transcript,
                          const TranscriptStep *step, const char *fault) {
    return text_format(scratch->arena, "%s:%d: %s\n$ %s\n%s", transcript->path, step->line, fault,
                       step->command, scratch->err);
}

int transcript_play(Scratch *scratch, const Transcript *transcript) {
    int broken = 0;
    for (int i = 0; i < transcript->steps.count; i++) {
        const TranscriptStep *step = &transcript->steps.items[i];
        run(scratch, JSRPDB_BINARY, step->command);
        const char *fault =
            promise_broken(scratch->arena, &step->promise, scratch->status, scratch->out);
        if (fault) {
            fputs(report(scratch, transcript, step, fault), stderr);
            broken++;
        }
    }
    return broken;
}

const char *transcript_record(Scratch *scratch, const Transcript *transcript, const char *binary) {
    Arena *arena = scratch->arena;
    TextList parts = {0};
    int faults = 0;
    for (int i = 0; i < transcript->steps.count; i++) {
        const TranscriptStep *step = &transcript->steps.items[i];
        run(scratch, binary, step->command);
        Promise promise = step->promise;
        promise.output = promise.kind == OUTPUT_TEXT ? "" : scratch->out;
        const char *fault = promise_broken(arena, &promise, scratch->status, scratch->out);
        if (fault) {
            fputs(report(scratch, transcript, step, fault), stderr);
            faults++;
        }
        *LIST_PUSH(arena, &parts) = step->source;
        for (char *rest = text_format(arena, "%s", promise.output); rest && *rest;)
            *LIST_PUSH(arena, &parts) = text_format(arena, "  %s\n", strsep(&rest, "\n"));
    }
    assert_int_equal(faults, 0);
    return text_join(arena, &parts, "");
}
