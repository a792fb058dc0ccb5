/* The decoder's fast path, for the makespan of a job shop with nothing but releases, lags, marked
 * jobs, frozen work and machines that are busy or down at first. */
#pragma once

#include "solve/construct/anchors.h"
#include "solve/paper/chromosome.h"

typedef struct Plain Plain;

/* The paper's fitness leaves deviation out, so its price changes nothing. */
enum {
    PLAIN_FEATURES = FEATURE_RELEASES | FEATURE_LAGS | FEATURE_NO_MACHINE | FEATURE_BOOKINGS |
                     FEATURE_TIMELINES | FEATURE_NO_SPLIT | FEATURE_MARKS | FEATURE_KEPT_ORDER |
                     FEATURE_DEVIATION
};

/* NULL if the problem is not of that kind. */
Plain *plain_new(Arena *arena, const Anchors *anchors);

/* As decoder_try, for a host that is sorted and a trial whose genes follow those that they wait
 * for. With no host the stretch is the whole chromosome. */
TrialResult plain_decode(Plain *plain, Chromosome *trial, const Chromosome *host, Stretch stretch,
                         Time longest);

/* Sets those of its genes. */
void plain_slots(const Plain *plain, const Chromosome *decoded, Slot *slots);
