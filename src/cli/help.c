#include "cli/help.h"

#include <ctype.h>
#include <string.h>

enum { HELP_WIDTH = 100, FLAG_COLUMN = 30 };

static const char purpose[] =
    "jsrpdb keeps a job shop's plan and every change to it in one SQLite file. It makes a "
    "timetable, repairs it when something goes wrong, and shows what changed, when, why and by "
    "whom.";

static const char statuses[] =
    "The exit status is 0 when the command is done, 1 when it was refused or failed and nothing "
    "changed, 2 for wrong usage, 3 when verify found a fault, and 4 when the change was recorded "
    "but its output could not be written.";

static Printer narrowed(const Printer *printer) {
    Printer narrow = *printer;
    narrow.width = printer->width < HELP_WIDTH ? printer->width : HELP_WIDTH;
    return narrow;
}

static const char *flag_form(Arena *arena, const Flag *flag) {
    const char *letter = flag->letter ? text_format(arena, "-%c, ", flag->letter) : "";
    return text_format(arena, "%s--%s%s%s", letter, flag->name, flag->value ? " " : "",
                       flag->value ? flag->value : "");
}

static const char *flag_help(Arena *arena, const Flag *flag) {
    return text_format(arena, "%s%s", flag->help, flag->repeatable ? " (may be repeated)" : "");
}

static const char *usage(Arena *arena, const Command *command) {
    return text_format(arena, "jsrpdb %s%s%s [FLAGS]", command->name, command->arguments ? " " : "",
                       command->arguments ? command->arguments : "");
}

static const char *sentence(Arena *arena, const char *phrase) {
    return text_format(arena, "%c%s.", toupper((unsigned char)phrase[0]), phrase + 1);
}

static FlagList shared_flag_list(Arena *arena) {
    FlagList flags = {0};
    flags_append(arena, &flags, shared_flags);
    return flags;
}

static void print_flags(const Printer *printer, const char *heading, FlagList flags) {
    Arena *arena = printer->arena;
    if (flags.count > 0)
        print_line(printer, "\n%s:", heading);
    for (int i = 0; i < flags.count; i++) {
        const char *form = flag_form(arena, flags.items[i]);
        if (strlen(form) > FLAG_COLUMN - 4) {
            print_line(printer, "  %s", form);
            form = "";
        }
        print_paragraph(printer, text_format(arena, "  %-*s", FLAG_COLUMN - 2, form),
                        flag_help(arena, flags.items[i]));
    }
}

static void print_description(const Printer *printer, const Command *command) {
    print_paragraph(printer, "", sentence(printer->arena, command->summary));
    for (const char *rest = command->description; rest && *rest; rest += strspn(rest, "\n")) {
        size_t size = strcspn(rest, "\n");
        print_line(printer, "%s", "");
        print_paragraph(printer, "", text_copy(printer->arena, rest, size));
        rest += size;
    }
}

static void print_more_help(const Printer *printer, const Command *command) {
    const char *text = command->more_help(printer->arena);
    size_t size = strlen(text);
    print_line(printer, "%.*s", (int)(size - (size > 0 && text[size - 1] == '\n')), text);
}

static void print_examples(const Printer *printer, const Command *command, const char *indent) {
    for (const Example *example = command->examples; example->line; example++) {
        if (example->purpose)
            print_line(printer, "%s# %s", indent, example->purpose);
        print_line(printer, "%sjsrpdb %s", indent, example->line);
    }
}

void help_print_overview(const Printer *output) {
    Printer printer = narrowed(output);
    print_line(&printer, "Usage: jsrpdb COMMAND [ARGUMENTS] [FLAGS]\n");
    print_paragraph(&printer, "", purpose);
    for (const CommandEntry *entry = command_table; entry->heading || entry->command; entry++) {
        if (entry->heading)
            print_line(&printer, "\n%s:", entry->heading);
        else
            print_paragraph(&printer, text_format(printer.arena, "  %-12s", entry->command->name),
                            entry->command->summary);
    }
    print_flags(&printer, "Flags of every command, before or after it",
                shared_flag_list(printer.arena));
    print_line(&printer, "%s", "");
    print_paragraph(&printer, "", statuses);
    print_line(&printer, "\nBegin with 'jsrpdb import orders.csv', then 'jsrpdb solve'.\n"
                         "'jsrpdb COMMAND --help' has each command's flags and examples.");
}

void help_print_command(const Printer *output, const Command *command) {
    Printer printer = narrowed(output);
    print_line(&printer, "Usage: %s\n", usage(printer.arena, command));
    print_description(&printer, command);
    if (command->more_help) {
        print_line(&printer, "%s", "");
        print_more_help(&printer, command);
    }
    print_flags(&printer, "Flags", command_own_flags(printer.arena, command));
    print_flags(&printer, "Flags of every command", shared_flag_list(printer.arena));
    print_line(&printer, "\nExamples:");
    print_examples(&printer, command, "  ");
}

/* A bar would end a cell of a Markdown table. */
static const char *table_cell(Arena *arena, const char *text) {
    char *cell = arena_alloc(arena, 2 * strlen(text) + 1, 1);
    for (char *end = cell; *text; *end++ = *text++)
        if (*text == '|')
            *end++ = '\\';
    return cell;
}

static void print_flag_table(const Printer *printer, FlagList flags) {
    Arena *arena = printer->arena;
    if (flags.count > 0)
        print_line(printer, "\n| flag | meaning |\n| --- | --- |");
    for (int i = 0; i < flags.count; i++)
        print_line(printer, "| `%s` | %s |", table_cell(arena, flag_form(arena, flags.items[i])),
                   table_cell(arena, flag_help(arena, flags.items[i])));
}

static void print_section(const Printer *printer, const Command *command) {
    print_line(printer, "\n### %s\n\n`%s`\n", command->name, usage(printer->arena, command));
    print_description(printer, command);
    if (command->more_help) {
        print_line(printer, "\n```text");
        print_more_help(printer, command);
        print_line(printer, "```");
    }
    print_flag_table(printer, command_own_flags(printer->arena, command));
    print_line(printer, "\n```sh");
    print_examples(printer, command, "");
    print_line(printer, "```");
}

void help_print_reference(const Printer *output) {
    Printer printer = *output;
    printer.width = HELP_WIDTH;
    print_line(&printer, "# Commands\n\n"
                         "<!-- Generated: build/jsrpdb help --reference > docs/commands.md -->\n");
    print_paragraph(&printer, "",
                    "Data goes to standard output, and progress and notes to standard error. The "
                    "examples work in a copy of `import/examples`, after the README's transcript.");
    print_line(&printer, "%s", "");
    print_paragraph(&printer, "", statuses);
    print_line(&printer, "\nEvery command takes these flags, before or after its name:");
    print_flag_table(&printer, shared_flag_list(printer.arena));
    for (const CommandEntry *entry = command_table; entry->heading || entry->command; entry++) {
        if (entry->heading)
            print_line(&printer, "\n## %s", entry->heading);
        else
            print_section(&printer, entry->command);
    }
}
