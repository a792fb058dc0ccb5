/* A short history of a shop in clock time that puts a row in every table of the database. */
#pragma once

#include "support/scratch.h"

/* Each is a command that writes, without quotes; the last is NULL. */
extern const char *const story_steps[];

/* Writes the files that the steps import, and sets the time that they take for now. */
void story_prepare(Scratch *scratch);

/* That, and every step. The instance ends up as `north`. */
void story_tell(Scratch *scratch);

/* The paper's shop of three jobs in plain time, with its optimal plan as revision 1. */
void story_plan_small_shop(Scratch *scratch);

/* The full size of a trial if $JSRPDB_TRIALS is "full", as in scripts/trials; else the quick. */
int trial_size(int quick, int full);

/* Prints a line of what a trial tried, at full size. */
PRINTF_LIKE(1) void trial_report(const char *format, ...);

/* A file's bytes, to be put back later; NULL bytes stand for no file. */
typedef struct {
    const char *bytes;
    size_t size;
} SavedDatabase;

SavedDatabase database_save(Scratch *scratch);
bool database_is(Scratch *scratch, SavedDatabase saved);
void database_restore(Scratch *scratch, SavedDatabase saved);

/* Runs SQL on jsrpdb.db as a client that has switched off the triggers and checks. Gives how many
 * rows it changed, or -1 if SQLite refused. */
PRINTF_LIKE(2) int database_tamper(Scratch *scratch, const char *format, ...);

/* The first column of each row of a query of jsrpdb.db. */
PRINTF_LIKE(2) TextList database_texts(Scratch *scratch, const char *format, ...);

/* Runs the program in a copy of this process, after `prepare`, and gives its status as
 * scratch_run does. The line is split at spaces. */
int scratch_run_prepared(Scratch *scratch, void (*prepare)(void), const char *line);
