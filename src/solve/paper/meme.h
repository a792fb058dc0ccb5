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

/* Writes to `result` the chromosome with genes of the meme's job moved to obey it. One gene that
 * disobeys is picked at random; it and those before it, or it and those after it, each move by the
 * least, and push the job's other genes along. False, with nothing written, if all obey. */
bool meme_transcribe(Transcriber *transcriber, const Meme *meme, const Chromosome *chromosome,
                     Random *random, Chromosome *result);
