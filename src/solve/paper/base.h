/* The memetic base's matrices Mp, Mr and Ma. Each has a row for every task on every machine that
 * can do it, and a column for every position or other task on that machine.
 *
 * A row holds all its columns on a shop of the paper's size. On a large one columns share cells,
 * the better one stays, and Mr knows only the nearer tasks, so that memory is bounded. */
#pragma once

#include "base/random.h"
#include "shop/memes.h"
#include "solve/paper/chromosome.h"

typedef struct Base Base;

/* A cell as a meme carries it: the paper's g_ij. */
typedef struct {
    int machine;
    int column;      /* a position from 0 in Mp, else a task of another job */
    double fitness;  /* the mean */
    int64_t samples; /* 0 if there is no such cell */
} Element;

Base *base_new(Arena *arena, const Problem *problem);
void base_clear(Base *base);

/* Extracts the sequencing matrix of a decoded chromosome into all three matrices. */
void base_learn(Base *base, const Chromosome *chromosome);

/* The task's cell with the least mean; of equals, one at random. */
Element base_least(const Base *base, MemeMatrix matrix, int task, Random *random);

/* Any cell that the task could have, as if nothing had been learnt. */
Element base_any(const Base *base, MemeMatrix matrix, int task, Random *random);
