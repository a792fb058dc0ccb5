#include "cli/command.h"

#include "shop/event_kind.h"

const CommandEntry command_table[] = {
#define GROUP(text) {.heading = (text)},
#define COMMAND(name) {.command = &name##_command},
#include "cli/commands.def"
    {0},
};

const Flag shared_flags[] = {
    {.name = "db", .value = "FILE", .help = "the database (default: $JSRPDB_DB, else jsrpdb.db)"},
    {.name = "instance",
     .letter = 'i',
     .value = "NAME",
     .help = "the instance, where the database holds several"},
    {.name = "format", .value = "table|csv|json", .help = "how data is printed"},
    {.name = "now",
     .value = "TIME",
     .help = "take this as the present, for a rehearsal (default: $JSRPDB_NOW, else the clock)"},
    {.name = "help", .letter = 'h', .help = "print help and do nothing else"},
    {.name = "version", .help = "print the version and do nothing else"},
    {0},
};

const Flag signature_flags[] = {
    {.name = "author",
     .value = "NAME",
     .help = "who does this, for the ledger (default: $JSRPDB_AUTHOR, else the login name)"},
    {.name = "message", .letter = 'm', .value = "TEXT", .help = "why, for the ledger"},
    {0},
};

/* For a word that other tools use, where the nearest spelling would mislead; else NULL. */
static const char *meant_by(Arena *arena, const char *name) {
    static const char *const other_words[][2] = {
        {"plan", "solve"},        {"schedule", "solve"},    {"run", "solve"},
        {"repair", "reschedule"}, {"replan", "reschedule"}, {"gantt", "show"},
        {"chart", "show"},        {"timetable", "show"},    {"log", "history"},
        {"revisions", "history"}, {"undo", "revert"},       {"init", "import"},
        {"load", "import"},       {"sql", "query"},         {"config", "set"},
        {"settings", "set"},      {"delete", "archive"},    {"why", "explain"},
        {"version", "--version"},
    };
    for (int i = 0; i < COUNT_OF(other_words); i++)
        if (text_equal(name, other_words[i][0]))
            return other_words[i][1];
    EventKind kind;
    Error unknown;
    return event_kind_find(arena, name, &kind, &unknown) ? text_format(arena, "disrupt %s", name)
                                                         : NULL;
}

const Command *command_find(Arena *arena, const char *name, Error *error) {
    TextList names = {0};
    for (const CommandEntry *entry = command_table; entry->heading || entry->command; entry++) {
        if (!entry->command)
            continue;
        if (text_equal(entry->command->name, name))
            return entry->command;
        *LIST_PUSH(arena, &names) = entry->command->name;
    }
    const char *meant = meant_by(arena, name);
    const char *suggestion = meant ? text_format(arena, "; did you mean '%s'?", meant)
                                   : text_suggest(arena, name, &names);
    error_set(error, ERROR_USAGE, "there is no command '%s'%s", name,
              *suggestion ? suggestion : "; 'jsrpdb --help' lists them");
    return NULL;
}

void flags_append(Arena *arena, FlagList *list, const Flag *flags) {
    for (; flags && (flags->name || flags->append); flags++) {
        if (flags->append)
            flags->append(arena, list);
        else
            *LIST_PUSH(arena, list) = flags;
    }
}

FlagList command_own_flags(Arena *arena, const Command *command) {
    FlagList list = {0};
    flags_append(arena, &list, command->flags);
    flags_append(arena, &list, command->common_flags);
    if (command->writes)
        flags_append(arena, &list, signature_flags);
    return list;
}
