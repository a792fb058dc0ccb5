/* The decoder's fast path, for the makespan of a job shop with nothing but releases, lags and
 * machines that are busy or down at first. */
#pragma once

#include "solve/construct/anchors.h"
#include "solve/paper/chromosome.h"

typedef struct Plain Plain;

/* The paper's fitness leaves deviation out, so its price changes nothing. */
enum {
    PLAIN_FEATURES = FEATURE_RELEASES | FEATURE_LAGS | FEATURE_NO_MACHINE | FEATURE_BOOKINGS |
                     FEATURE_TIMELINES | FEATURE_NO_SPLIT | FEATURE_DEVIATION
};

/* NULL if the problem is not of that kind. */
Plain *plain_new(Arena *arena, const Anchors *anchors);

/* As decoder_run, but it fills in `slots` and gives the makespan. */
Time plain_decode(Plain *plain, Chromosome *chromosome, const Chromosome *parent, Slot *slots);
