/* Simulated annealing, the engine for every problem that is more than a plain makespan: repairs,
 * tardiness and all the features of a real shop. Each thread anneals in rounds, from the best
 * timetable so far. */
#pragma once

#include "solve/budget.h"
#include "solve/construct/anchors.h"

enum {
    ANNEAL_FEATURES = FEATURE_RELEASES | FEATURE_LAGS | FEATURE_NO_MACHINE | FEATURE_BOOKINGS |
                      FEATURE_TIMELINES | FEATURE_NO_SPLIT | FEATURE_ALTERNATIVES |
                      FEATURE_ASSEMBLIES | FEATURE_CHANGEOVERS | FEATURE_PINS | FEATURE_MARKS |
                      FEATURE_KEPT_ORDER | FEATURE_TARDINESS | FEATURE_DEVIATION | FEATURE_RISK |
                      FEATURE_LISTS
};

/* Improves the solution's valid slots in place. It packs them where there are lists, and otherwise
 * never makes them worse. Reads its lower bound, and sets `optimal` and the tallies, which live in
 * the arena. Sets the budget's patience and bound, and records in it. `slid` is what `affected`
 * makes of a plan, or NULL. */
void anneal_improve(Arena *arena, const Anchors *anchors, Budget *budget, uint64_t seed,
                    const Slot *slid, Solution *solution);
