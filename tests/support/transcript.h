/* A script with what a release answered to it. tests/release/README.md has the form of the file. */
#pragma once

#include "support/promise.h"
#include "support/scratch.h"

typedef struct {
    int line;
    const char *command;
    const char *source; /* its lines but the output, with the comments before it */
    Promise promise;
} TranscriptStep;

typedef struct {
    const char *path;
    LIST(TranscriptStep) steps;
} Transcript;

/* A line that has no meaning fails the test. */
Transcript transcript_read(Scratch *scratch, const char *path);

/* Plays it with this build, and gives the number of steps that break their promise, each of which
 * it prints. */
int transcript_play(Scratch *scratch, const Transcript *transcript);

/* Plays it with that binary, and gives the file's text with the outputs. Statuses are the author's
 * to state, so that a slip of the pen is not recorded: another one fails the test. */
const char *transcript_record(Scratch *scratch, const Transcript *transcript, const char *binary);

/* The parts of a text between separators, without the empty ones. */
TextList transcript_split(Arena *arena, const char *text, const char *separators);

/* What follows the prefix, or NULL if the text begins otherwise. */
const char *transcript_after(const char *text, const char *prefix);
