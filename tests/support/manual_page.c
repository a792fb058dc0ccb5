#include "support/manual_page.h"

#include <ctype.h>
#include <regex.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "base/time.h"

enum { ANY_DIGIT = '\1' };

/* A command of the page. Its output is shown in the lines from `begin` up to `end`. */
typedef struct {
    const char *command;
    int begin, end;
} Step;

typedef LIST(Step) StepList;

static TextList lines_of(Arena *arena, const char *text) {
    TextList lines = {0};
    while (*text) {
        size_t size = strcspn(text, "\n");
        *LIST_PUSH(arena, &lines) = text_copy(arena, text, size);
        text += size + (text[size] == '\n');
    }
    return lines;
}

static const char *page_text(Arena *arena, const ManualPage *page, int begin, int end) {
    TextList part = {page->lines.items + begin, end - begin, end - begin};
    return begin == end ? "" : text_format(arena, "%s\n", text_join(arena, &part, "\n"));
}

ManualPage page_read(Scratch *scratch, const char *path) {
    const char *text = scratch_read(scratch, path, NULL);
    assert_non_null(text);
    return (ManualPage){path, lines_of(scratch->arena, text)};
}

static bool begins(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* Moves *begin and *end to the lines inside the next such block after *end. */
static bool next_block(const ManualPage *page, const char *language, int *begin, int *end) {
    const TextList *lines = &page->lines;
    int at = *end;
    while (at < lines->count &&
           !(begins(lines->items[at], "```") && text_equal(lines->items[at] + 3, language)))
        at++;
    *begin = *end = at + 1;
    while (*end < lines->count && !text_equal(lines->items[*end], "```"))
        ++*end;
    return *end < lines->count;
}

TextList page_blocks(Arena *arena, const ManualPage *page, const char *language) {
    TextList blocks = {0};
    for (int begin, end = 0; next_block(page, language, &begin, &end);)
        *LIST_PUSH(arena, &blocks) = page_text(arena, page, begin, end);
    return blocks;
}

static StepList find_steps(Arena *arena, const ManualPage *page) {
    const char **lines = page->lines.items;
    StepList steps = {0};
    for (int at, end = 0; next_block(page, "console", &at, &end);)
        while (at < end) {
            if (!begins(lines[at], "$ "))
                fail_msg("%s:%d: a console block begins with '$ '", page->path, at + 1);
            int first = at++;
            while (at < end && *lines[at - 1] && strchr(lines[at - 1], '\0')[-1] == '\\')
                at++;
            Step step = {page_text(arena, page, first, at) + 2, at, at};
            for (; at < end && !begins(lines[at], "$ "); at++)
                step.end = *lines[at] ? at + 1 : step.end;
            *LIST_PUSH(arena, &steps) = step;
        }
    return steps;
}

/* Each match becomes `replacement`, or if that is NULL has ANY_DIGIT for its digits. */
static const char *rewritten(Arena *arena, const char *text, const char *pattern,
                             const char *replacement) {
    regex_t regex;
    assert_int_equal(regcomp(&regex, pattern, REG_EXTENDED | REG_NEWLINE), 0);
    TextList parts = {0};
    for (regmatch_t match; regexec(&regex, text, 1, &match, 0) == 0; text += match.rm_eo) {
        char *found = text_copy(arena, text + match.rm_so, (size_t)(match.rm_eo - match.rm_so));
        for (char *at = found; *at; at++)
            if (isxdigit((unsigned char)*at))
                *at = ANY_DIGIT;
        *LIST_PUSH(arena, &parts) = text_copy(arena, text, (size_t)match.rm_so);
        *LIST_PUSH(arena, &parts) = replacement ? replacement : found;
    }
    regfree(&regex);
    *LIST_PUSH(arena, &parts) = text;
    return text_join(arena, &parts, "");
}

/* In some zone, it is yesterday or tomorrow. */
static const char *true_times_and_hashes(Arena *arena) {
    TextList days = {0};
    for (int offset = -1; offset <= 1; offset++) {
        Date date = date_from_days(time(NULL) / DAY + offset);
        *LIST_PUSH(arena, &days) =
            text_format(arena, "%04d-%02d-%02d", date.year, date.month, date.day);
    }
    return text_format(arena, "(%s)[ T][0-9:]{8}(\\+[0-9:]{5})?|[0-9a-f]{64}",
                       text_join(arena, &days, "|"));
}

static bool line_matches(const char *shown, const char *actual) {
    for (; *shown && *actual; shown++, actual++)
        if (*actual == ANY_DIGIT ? !isxdigit((unsigned char)*shown) : *actual != *shown)
            return false;
    return !*shown && !actual[strspn(actual, " ")];
}

static bool lines_match(const TextList *shown, int i, const TextList *actual, int j) {
    for (; i < shown->count && !text_equal(shown->items[i], "..."); i++, j++)
        if (j == actual->count || !line_matches(shown->items[i], actual->items[j]))
            return false;
    if (i == shown->count)
        return j == actual->count;
    for (; j <= actual->count; j++)
        if (lines_match(shown, i + 1, actual, j))
            return true;
    return false;
}

bool page_output_matches(Arena *arena, const char *shown, const char *actual) {
    static const char seconds[] = "[0-9]+\\.[0-9]+ s\\b|\"seconds\": ?[0-9.e-]+";
    actual = rewritten(arena, actual, true_times_and_hashes(arena), NULL);
    TextList shown_lines = lines_of(arena, rewritten(arena, shown, seconds, "SECONDS"));
    TextList actual_lines = lines_of(arena, rewritten(arena, actual, seconds, "SECONDS"));
    return lines_match(&shown_lines, 0, &actual_lines, 0);
}

/* Leaves the files .N.out, .N.err and .N.status for each step N. */
static void run_steps(Scratch *scratch, const ManualPage *page, const StepList *steps) {
    Arena *arena = scratch->arena;
    TextList script = {0};
    *LIST_PUSH(arena, &script) = "top=$PWD PATH=$(dirname '" JSRPDB_BINARY "'):$PATH\n"
                                 "export COLUMNS=92 JSRPDB_AUTHOR=planner HOME=$top";
    for (int i = 0; i < steps->count; i++) {
        const Step *step = &steps->items[i];
        const char *name = begins(step->command, "cat ") ? step->command + 4 : "";
        if (*name && !strpbrk(name, " *")) {
            scratch_write(scratch, text_format(arena, ".%d.shown", i),
                          page_text(arena, page, step->begin, step->end));
            *LIST_PUSH(arena, &script) = text_format(arena, "cp -n \"$top/.%d.shown\" %s", i, name);
        }
        *LIST_PUSH(arena, &script) = text_format(
            arena, "{ %s} >\"$top/.%d.out\" 2>\"$top/.%d.err\"; echo $? >\"$top/.%d.status\"",
            step->command, i, i, i);
    }
    scratch_write(scratch, ".session", text_join(arena, &script, "\n"));
    scratch_copy(scratch, "import/examples");
    if (scratch_run_program(scratch, "bash", ".session") != 0)
        fail_msg("%s: %s", page->path, scratch->err);
}

static const char *left_by(Scratch *scratch, int step, const char *kind) {
    const char *text =
        scratch_read(scratch, text_format(scratch->arena, ".%d.%s", step, kind), NULL);
    assert_non_null(text);
    return text;
}

const char *page_play(Scratch *scratch, const ManualPage *page) {
    Arena *arena = scratch->arena;
    StepList steps = find_steps(arena, page);
    if (steps.count > 0)
        run_steps(scratch, page, &steps);
    TextList parts = {0};
    int copied = 0;
    for (int i = 0; i < steps.count; i++) {
        const Step *step = &steps.items[i];
        const char *shown = page_text(arena, page, step->begin, step->end);
        const char *actual =
            text_format(arena, "%s%s", left_by(scratch, i, "out"), left_by(scratch, i, "err"));
        bool shows_error = strstr(shown, "jsrpdb: ") || strcasestr(shown, "error");
        if (!text_equal(left_by(scratch, i, "status"), "0\n") && !shows_error) {
            fprintf(stderr, "%s:%d: this fails:\n$ %s%s", page->path, step->begin, step->command,
                    actual);
            return NULL;
        }
        if (!*shown || page_output_matches(arena, shown, actual))
            continue;
        fprintf(stderr, "%s:%d: the true output is:\n$ %s%s", page->path, step->begin,
                step->command, actual);
        *LIST_PUSH(arena, &parts) = page_text(arena, page, copied, step->begin);
        *LIST_PUSH(arena, &parts) = actual;
        copied = step->end;
    }
    *LIST_PUSH(arena, &parts) = page_text(arena, page, copied, page->lines.count);
    return text_join(arena, &parts, "");
}
