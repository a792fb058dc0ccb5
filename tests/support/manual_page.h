/* The examples in a Markdown page of the manual.
 *
 * The `console` blocks of a page are one session of bash, in a copy of import/examples. A line
 * "$ COMMAND" is followed by what it prints, where a line of "..." stands for any lines. A command
 * with no output shown need only succeed, and one that fails must show its error. "$ cat NAME"
 * makes the file if it is not there. */
#pragma once

#include "support/scratch.h"

typedef struct {
    const char *path;
    TextList lines;
} ManualPage;

ManualPage page_read(Scratch *scratch, const char *path);

/* The text of each block that is fenced as this language. */
TextList page_blocks(Arena *arena, const ManualPage *page, const char *language);

/* Whether a command that printed `actual` may be shown so. Today's times, hashes and running times
 * match any others. */
bool page_output_matches(Arena *arena, const char *shown, const char *actual);

/* Runs the session in the scratch folder, and gives the page's text with true output wherever it
 * had other. NULL, after a message, if a command failed that should not have. */
const char *page_play(Scratch *scratch, const ManualPage *page);
