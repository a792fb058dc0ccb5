#include "cli/help_text.h"

#include <ctype.h>
#include <string.h>

const char help_purpose[] =
    "jsrpdb keeps a job shop's plan and every change to it in one SQLite file. It makes a "
    "timetable, repairs it when something goes wrong, and shows what changed, when, why and by "
    "whom.";

const char help_statuses[] =
    "The exit status is 0 when the command is done, 1 when it was refused or failed and nothing "
    "changed, 2 for wrong usage, 3 when verify found a fault, and 4 when the change was recorded "
    "but its output could not be written.";

const HelpVariable help_variables[] = {
    {"JSRPDB_DB", "the default of --db"},
    {"JSRPDB_NOW", "the default of --now"},
    {"JSRPDB_AUTHOR", "the default of --author"},
    {"TZ", "the default of a new shop's --zone"},
    {"COLUMNS", "the width of charts and paragraphs, in place of the terminal's"},
    {"NO_COLOR", "turns colour off"},
    {"TMPDIR", "where a workbook is put together"},
    {0},
};

const char *help_flag_form(Arena *arena, const Flag *flag) {
    const char *letter = flag->letter ? text_format(arena, "-%c, ", flag->letter) : "";
    return text_format(arena, "%s--%s%s%s", letter, flag->name, flag->value ? " " : "",
                       flag->value ? flag->value : "");
}

const char *help_flag_meaning(Arena *arena, const Flag *flag) {
    return text_format(arena, "%s%s", flag->help, flag->repeatable ? " (may be repeated)" : "");
}

const char *help_usage(Arena *arena, const Command *command) {
    return text_format(arena, "jsrpdb %s%s%s [FLAGS]", command->name, command->arguments ? " " : "",
                       command->arguments ? command->arguments : "");
}

TextList help_paragraphs(Arena *arena, const Command *command) {
    TextList paragraphs = {0};
    *LIST_PUSH(arena, &paragraphs) = text_format(
        arena, "%c%s.", toupper((unsigned char)command->summary[0]), command->summary + 1);
    for (const char *rest = command->description; rest && *rest; rest += strspn(rest, "\n")) {
        size_t size = strcspn(rest, "\n");
        *LIST_PUSH(arena, &paragraphs) = text_copy(arena, rest, size);
        rest += size;
    }
    return paragraphs;
}

const char *help_more(Arena *arena, const Command *command) {
    const char *text = command->more_help(arena);
    size_t size = strlen(text);
    return text_copy(arena, text, size - (size > 0 && text[size - 1] == '\n'));
}

const char *help_examples(Arena *arena, const Command *command, const char *indent) {
    TextList lines = {0};
    for (const Example *example = command->examples; example->line; example++) {
        if (example->purpose)
            *LIST_PUSH(arena, &lines) = text_format(arena, "%s# %s", indent, example->purpose);
        *LIST_PUSH(arena, &lines) = text_format(arena, "%sjsrpdb %s", indent, example->line);
    }
    return text_join(arena, &lines, "\n");
}

FlagList help_shared_flags(Arena *arena) {
    FlagList flags = {0};
    flags_append(arena, &flags, shared_flags);
    return flags;
}
