/* A memetic base in the form that is kept with a run: its most telling cells and its memes. */
#pragma once

#include "shop/facts.h"

/* The paper's Mp, Mr and Ma. */
typedef enum { MATRIX_POSITION, MATRIX_PRECEDENCE, MATRIX_ADJACENCY, MATRIX_COUNT } MemeMatrix;

typedef struct {
    MemeMatrix matrix;
    int machine;
    Target subject;
    int position;    /* from 1 in Mp, else 0 */
    Target other;    /* what comes later in Mr, or next in Ma; NO_JOB in Mp */
    double fitness;  /* the running mean, in ticks, of the chromosomes learnt from */
    int64_t samples; /* how many they were */
    bool in_meme;    /* the cell is part of its matrix's meme at the run's end */
    double score;    /* that meme's score, in ticks */
} MemeCell;

typedef LIST(MemeCell) MemeList;
