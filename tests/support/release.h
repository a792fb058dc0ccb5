/* The releases that are recorded in tests/release, each in a folder of its own. */
#pragma once

#include "support/transcript.h"

/* The paths that match, in order; the test fails if there are none. */
PRINTF_LIKE(2) TextList release_glob(Arena *arena, const char *format, ...);

/* Calls `check` with the path of each release's folder, in a scratch folder as release_prepare
 * leaves it. */
void release_check_each(void (*check)(Scratch *scratch, const char *release));

/* Puts the release's inputs, `database.sqlite` and `head` in the scratch folder. */
void release_prepare(Scratch *scratch, const char *release);

/* Plays each transcript of a part, "database" or "script", in a scratch folder of its own. Gives
 * the number of steps that break their promise. */
int release_play(Arena *arena, const char *release, const char *part);

/* The steps of all transcripts of a part. */
Transcript release_steps(Scratch *scratch, const char *release, const char *part);

/* The first command that begins with these words and is to succeed, or NULL. */
const char *release_find_step(const Transcript *transcript, const char *words);

/* The lines of a file of the release; the test fails if there are none. */
TextList release_lines(Scratch *scratch, const char *release, const char *name);

/* The release's public views, from its database: those with plural names, `stability` and
 * `ledger`. */
TextList release_views(Scratch *scratch);
