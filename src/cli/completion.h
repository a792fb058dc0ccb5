/* What a shell may offer for a word of a command line, from the table of commands and the database.
 * The scripts in completion/ are its callers. */
#pragma once

#include "cli/call.h"

/* `words` follow the program's name, unquoted and split at "="; the last is the one being typed.
 * Prints "files" if the shell should offer those, and else "words" and then a line for each
 * candidate that begins with that word, with a tab and a description if it has one. */
void completion_print(const Printer *printer, const TextList *words);
