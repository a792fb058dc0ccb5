/* From chromosome to timetable: left to right, each task goes into the earliest gap that fits, on
 * the machine where it finishes first. */
#pragma once

#include "solve/construct/anchors.h"
#include "solve/paper/chromosome.h"

typedef struct Decoder Decoder;

Decoder *decoder_new(Arena *arena, const Anchors *anchors);

/* With these, genes that are sorted by start decode to the same timetable again. With a choice of
 * machines or with changeovers they need not. */
enum {
    SORTING_FEATURES = FEATURE_RELEASES | FEATURE_LAGS | FEATURE_NO_MACHINE | FEATURE_BOOKINGS |
                       FEATURE_TIMELINES | FEATURE_NO_SPLIT | FEATURE_ASSEMBLIES | FEATURE_PINS |
                       FEATURE_MARKS | FEATURE_KEPT_ORDER | FEATURE_TARDINESS | FEATURE_DEVIATION
};

bool decoder_allows_sorting(const Decoder *decoder);

/* Whether decoder_try surely leaves the genes before the stretch as the host has them. */
bool decoder_keeps_beginning(const Decoder *decoder);

/* Sets the genes' machines and starts, and the fitness. A gene that comes before a part or a kept
 * neighbour that it waits for is moved behind it. If a pin is missed, the tasks that lead to it
 * take their fallback. */
void decoder_run(Decoder *decoder, Chromosome *chromosome);

/* For a trial that has the host's genes in another order within the stretch, and nothing outside
 * it. The host is decoded and, where that is allowed, sorted. `limit` may be NULL. Only as much is
 * worked out as the result needs. */
TrialResult decoder_try(Decoder *decoder, Chromosome *trial, const Chromosome *host,
                        Stretch stretch, const Fitness *limit);

/* The timetable of the chromosome that was decoded last; the next overwrites it. */
const Slot *decoder_slots(Decoder *decoder, const Chromosome *decoded);
