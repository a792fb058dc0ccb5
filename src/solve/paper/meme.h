/* A meme, the information chain I_j, and its transcription into a chromosome (procedure p2). */
#pragma once

#include "solve/paper/base.h"

/* A row of the meme matrix Mb. */
typedef struct {
    MemeMatrix matrix;
    int job;
    Element *elements; /* one for each task of the job */
    double score;      /* Sc */
    int failures;      /* Co */
} Meme;

typedef struct Transcriber Transcriber;

Transcriber *transcriber_new(Arena *arena, const Problem *problem);

/* Call it before meme_transcribe, and whenever the chromosome has changed. */
void transcriber_read(Transcriber *transcriber, const Chromosome *chromosome);

/* Moves the gene of the job's task number `step` to the nearest place at which it obeys the meme,
 * as chromosome_move does. The stretch is empty if it obeys. */
Stretch meme_transcribe(const Transcriber *transcriber, const Meme *meme, int step,
                        const Chromosome *chromosome, Chromosome *result);
