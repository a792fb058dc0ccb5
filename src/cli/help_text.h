/* The words that help, the reference and the man page have in common. */
#pragma once

#include "cli/command.h"

enum { HELP_WIDTH = 100 };

extern const char help_purpose[];
extern const char help_statuses[];

typedef struct {
    const char *name, *meaning;
} HelpVariable;

/* The environment that the program reads; the last has no name. */
extern const HelpVariable help_variables[];

const char *help_usage(Arena *arena, const Command *command);

/* The summary as a sentence, and then the description. */
TextList help_paragraphs(Arena *arena, const Command *command);

/* Lines, with no line feed after the last. The first is for a command that has more_help. */
const char *help_more(Arena *arena, const Command *command);
const char *help_examples(Arena *arena, const Command *command, const char *indent);

/* As "-o, --output FILE". */
const char *help_flag_form(Arena *arena, const Flag *flag);
const char *help_flag_meaning(Arena *arena, const Flag *flag);

FlagList help_shared_flags(Arena *arena);
