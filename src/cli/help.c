#include "cli/help.h"

#include <string.h>

#include "cli/help_text.h"

enum { FLAG_COLUMN = 30 };

static Printer narrowed(const Printer *printer) {
    Printer narrow = *printer;
    narrow.width = printer->width < HELP_WIDTH ? printer->width : HELP_WIDTH;
    return narrow;
}

static void print_flags(const Printer *printer, const char *heading, FlagList flags) {
    Arena *arena = printer->arena;
    if (flags.count > 0)
        print_line(printer, "\n%s:", heading);
    for (int i = 0; i < flags.count; i++) {
        const char *form = help_flag_form(arena, flags.items[i]);
        if (strlen(form) > FLAG_COLUMN - 4) {
            print_line(printer, "  %s", form);
            form = "";
        }
        print_paragraph(printer, text_format(arena, "  %-*s", FLAG_COLUMN - 2, form),
                        help_flag_meaning(arena, flags.items[i]));
    }
}

static void print_description(const Printer *printer, const Command *command) {
    TextList paragraphs = help_paragraphs(printer->arena, command);
    for (int i = 0; i < paragraphs.count; i++) {
        print_line(printer, "%s", "");
        print_paragraph(printer, "", paragraphs.items[i]);
    }
}

void help_print_overview(const Printer *output) {
    Printer printer = narrowed(output);
    print_line(&printer, "Usage: jsrpdb COMMAND [ARGUMENTS] [FLAGS]\n");
    print_paragraph(&printer, "", help_purpose);
    for (const CommandEntry *entry = command_table; entry->heading || entry->command; entry++) {
        if (entry->heading)
            print_line(&printer, "\n%s:", entry->heading);
        else
            print_paragraph(&printer, text_format(printer.arena, "  %-12s", entry->command->name),
                            entry->command->summary);
    }
    print_flags(&printer, "Flags of every command, before or after it",
                help_shared_flags(printer.arena));
    print_line(&printer, "%s", "");
    print_paragraph(&printer, "", help_statuses);
    print_line(&printer, "\nBegin with 'jsrpdb import orders.csv', then 'jsrpdb solve'.\n"
                         "'jsrpdb COMMAND --help' has each command's flags and examples.");
}

void help_print_command(const Printer *output, const Command *command) {
    Printer printer = narrowed(output);
    print_line(&printer, "Usage: %s", help_usage(printer.arena, command));
    print_description(&printer, command);
    if (command->more_help)
        print_line(&printer, "\n%s", help_more(printer.arena, command));
    print_flags(&printer, "Flags", command_own_flags(printer.arena, command));
    print_flags(&printer, "Flags of every command", help_shared_flags(printer.arena));
    print_line(&printer, "\nExamples:\n%s", help_examples(printer.arena, command, "  "));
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
        print_line(printer, "| `%s` | %s |",
                   table_cell(arena, help_flag_form(arena, flags.items[i])),
                   table_cell(arena, help_flag_meaning(arena, flags.items[i])));
}

static void print_section(const Printer *printer, const Command *command) {
    print_line(printer, "\n### %s\n\n`%s`", command->name, help_usage(printer->arena, command));
    print_description(printer, command);
    if (command->more_help)
        print_line(printer, "\n```text\n%s\n```", help_more(printer->arena, command));
    print_flag_table(printer, command_own_flags(printer->arena, command));
    print_line(printer, "\n```sh\n%s\n```", help_examples(printer->arena, command, ""));
}

void help_print_reference(const Printer *output) {
    Printer printer = *output;
    printer.width = HELP_WIDTH;
    print_line(&printer, "# Commands\n\n"
                         "<!-- Generated from the table of commands by scripts/update-docs. -->\n");
    print_paragraph(&printer, "",
                    "Data goes to standard output, and progress and notes to standard error. The "
                    "examples work in a copy of `import/examples`, after the README's transcript.");
    print_line(&printer, "%s", "");
    print_paragraph(&printer, "", help_statuses);
    print_line(&printer, "\nEvery command takes these flags, before or after its name:");
    print_flag_table(&printer, help_shared_flags(printer.arena));
    print_line(&printer, "\n| variable | meaning |\n| --- | --- |");
    for (const HelpVariable *variable = help_variables; variable->name; variable++)
        print_line(&printer, "| `%s` | %s |", variable->name, variable->meaning);
    for (const CommandEntry *entry = command_table; entry->heading || entry->command; entry++) {
        if (entry->heading)
            print_line(&printer, "\n## %s", entry->heading);
        else
            print_section(&printer, entry->command);
    }
}
