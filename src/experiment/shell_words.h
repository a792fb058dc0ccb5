/* Text for a POSIX shell: the scripts for Slurm, and the events that results name. */
#pragma once

#include "plan/sandbox.h"

/* The event in the words that follow `jsrpdb disrupt`, quoted for a shell. */
const char *shell_words_of_event(Session *session, Time at, EventRequest event);

/* One word for a POSIX shell, whatever is in the text. */
const char *shell_word(Arena *arena, const char *text);
