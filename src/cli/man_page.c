#include "cli/help.h"

#include <ctype.h>
#include <string.h>

#include "cli/help_text.h"

/* Quotes and hyphens stay ASCII, so that an example can be pasted. Words in backquotes are bold. */
static void print_roff(const Printer *printer, const char *text) {
    bool bold = false;
    for (const char *at = text; *at; at++) {
        const char *escape = *at == '\\'   ? "\\e"
                             : *at == '-'  ? "\\-"
                             : *at == '\'' ? "\\(aq"
                             : *at == '`'  ? (bold ? "\\fR" : "\\fB")
                             : *at == '.' && (at == text || at[-1] == '\n') ? "\\&."
                                                                            : NULL;
        bold ^= *at == '`';
        if (escape)
            fputs(escape, printer->file);
        else
            fputc(*at, printer->file);
    }
    fputc('\n', printer->file);
}

static void print_after(const Printer *printer, const char *requests, const char *text) {
    print_line(printer, "%s", requests);
    print_roff(printer, text);
}

static void print_item(const Printer *printer, const char *term, const char *meaning) {
    print_after(printer, ".TP", text_format(printer->arena, "`%s`", term));
    print_roff(printer, meaning);
}

static void print_flags(const Printer *printer, FlagList flags) {
    for (int i = 0; i < flags.count; i++)
        print_item(printer, help_flag_form(printer->arena, flags.items[i]),
                   help_flag_meaning(printer->arena, flags.items[i]));
}

static void print_verbatim(const Printer *printer, const char *text) {
    print_after(printer, ".PP\n.EX", text);
    print_line(printer, ".EE");
}

static void print_command(const Printer *printer, const Command *command) {
    Arena *arena = printer->arena;
    print_after(printer, ".SS", help_usage(arena, command));
    TextList paragraphs = help_paragraphs(arena, command);
    print_roff(printer, paragraphs.items[0]);
    for (int i = 1; i < paragraphs.count; i++)
        print_after(printer, ".PP", paragraphs.items[i]);
    if (command->more_help)
        print_verbatim(printer, help_more(arena, command));
    print_flags(printer, command_own_flags(arena, command));
    print_verbatim(printer, help_examples(arena, command, ""));
}

static const char *upper_case(Arena *arena, const char *text) {
    char *upper = text_copy(arena, text, strlen(text));
    for (char *at = upper; *at; at++)
        *at = (char)toupper((unsigned char)*at);
    return upper;
}

void help_print_man_page(const Printer *printer) {
    print_line(printer, ".TH JSRPDB 1 \"\" \"jsrpdb %s\" \"User Commands\"\n.nh\n.ad l",
               JSRPDB_VERSION);
    print_after(printer, ".SH NAME",
                "jsrpdb - job shop scheduling and rescheduling with an audit trail");
    print_after(printer, ".SH SYNOPSIS", "`jsrpdb` COMMAND [ARGUMENTS] [FLAGS]");
    print_after(printer, ".SH DESCRIPTION", help_purpose);
    print_after(printer, ".PP", "Every command takes these flags, before or after its name:");
    print_flags(printer, help_shared_flags(printer->arena));
    for (const CommandEntry *entry = command_table; entry->heading || entry->command; entry++) {
        if (entry->heading)
            print_after(printer, ".SH", upper_case(printer->arena, entry->heading));
        else
            print_command(printer, entry->command);
    }
    print_line(printer, ".SH ENVIRONMENT");
    for (const HelpVariable *variable = help_variables; variable->name; variable++)
        print_item(printer, variable->name, variable->meaning);
    print_after(printer, ".SH EXIT STATUS", help_statuses);
    print_after(printer, ".SH SEE ALSO",
                "`sqlite3`(1). The tutorials, the rules and the example files are in "
                "share/doc/jsrpdb, under /usr or /usr/local.");
}
