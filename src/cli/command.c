#include "cli/command.h"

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

const Command *command_find(Arena *arena, const char *name, Error *error) {
    TextList names = {0};
    for (const CommandEntry *entry = command_table; entry->heading || entry->command; entry++) {
        if (!entry->command)
            continue;
        if (text_equal(entry->command->name, name))
            return entry->command;
        *LIST_PUSH(arena, &names) = entry->command->name;
    }
    const char *suggestion = text_suggest(arena, name, &names);
    error_set(error, ERROR_USAGE, "there is no command '%s'%s", name,
              *suggestion ? suggestion : "; 'jsrpdb --help' lists them");
    return NULL;
}

void flags_append(Arena *arena, FlagList *list, const Flag *flags) {
    for (; flags && flags->name; flags++)
        *LIST_PUSH(arena, list) = flags;
}

FlagList command_own_flags(Arena *arena, const Command *command) {
    FlagList list = {0};
    flags_append(arena, &list, command->flags);
    flags_append(arena, &list, command->common_flags);
    if (command->writes)
        flags_append(arena, &list, signature_flags);
    return list;
}
