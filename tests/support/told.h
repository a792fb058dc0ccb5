/* What a planner has told the program of a TrueFloor, and what must therefore hold of its plan.
 * With the floor, this is a model of the program that shares none of its code. */
#pragma once

#include "support/plan_rows.h"
#include "support/true_floor.h"

typedef struct {
    Time start, finish;          /* as reported; 0 if not */
    Time finished_by;            /* the first export that showed it so */
    Time running_at, waiting_at; /* the latest that did */
    int repeats;
    bool is_retimed, is_sent_away; /* by an event */
    bool is_reported, was_rejected;
    bool is_in_doubt; /* it was rejected, and what an export shows may be the scrap */
} ToldStep;

typedef struct {
    ToldStep steps[FLOOR_STEPS];
    bool is_known, was_listed, is_held, is_cancelled;
} ToldJob;

typedef struct {
    ToldJob jobs[FLOOR_JOBS];
} Told;

/* An export of that style was imported. It closes the jobs that are finished. */
void told_export(Told *told, TrueFloor *floor, ExportStyle style);

/* What is wrong with a plan that was made just now, or NULL. */
const char *told_fault(Arena *arena, const Told *told, const TrueFloor *floor,
                       const PlanRows *plan);
