/* The table of commands. It drives parsing, help, the reference, the man page and completion.
 *
 * A command is one file of src/cli/commands/ that defines `const Command NAME_command`, and one
 * line of src/cli/commands.def. */
#pragma once

#include <limits.h>

#include "base/text.h"

typedef struct Call Call;

typedef struct Flag Flag;
typedef LIST(const Flag *) FlagList;

/* A list of flags ends with {0}. */
struct Flag {
    const char *name;  /* without its dashes */
    const char *value; /* as "FILE" or "on|off"; NULL for a switch */
    const char *help;  /* a phrase in lower case, with no full stop */
    char letter;       /* its short form, or 0 */
    bool repeatable;
    /* In an entry with no name: appends flags that another table gives, in its place. */
    void (*append)(Arena *arena, FlagList *list);
};

/* A command's examples are run in order by a test, in a copy of import/examples, after the
 * commands of the README's transcript. A list of examples ends with {0}. */
typedef struct {
    const char *line;    /* what follows "jsrpdb " */
    const char *purpose; /* a phrase in lower case */
} Example;

enum { ANY_NUMBER = INT_MAX };

typedef struct {
    const char *name;
    const char *arguments; /* as "FILE..." or "[A [B]]"; NULL if it takes none */
    int least_arguments, most_arguments;
    const char *summary;      /* a phrase in lower case, of at most 64 columns */
    const char *description;  /* sentences; a line feed ends a paragraph */
    const Flag *flags;        /* may be NULL */
    const Flag *common_flags; /* those that it has in common with another command; may be NULL */
    bool writes;              /* it takes --author and -m */
    const Example *examples;
    /* Lines that are generated from another table, and printed as they are; may be NULL. */
    const char *(*more_help)(Arena *arena);
    bool (*run)(Call *call, Error *error);
} Command;

#define GROUP(heading)
#define COMMAND(name) extern const Command name##_command;
#include "cli/commands.def"
#undef GROUP
#undef COMMAND

/* In the order of help. Each entry is a heading or a command, and the last is neither. */
typedef struct {
    const char *heading;
    const Command *command;
} CommandEntry;

extern const CommandEntry command_table[];

/* What every command takes, and what those that write take too. */
extern const Flag shared_flags[];
extern const Flag signature_flags[];

/* The error has the nearest real name. */
const Command *command_find(Arena *arena, const char *name, Error *error);

/* All that the command takes but the shared flags. */
FlagList command_own_flags(Arena *arena, const Command *command);

void flags_append(Arena *arena, FlagList *list, const Flag *flags);
