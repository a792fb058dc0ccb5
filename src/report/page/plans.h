/* The timetables in a page, each with its shop as it then was. script/plan.js reads them. */
#pragma once

#include "report/page/series.h"
#include "store/load/load.h"

/* Values that are sent once and named by their number, from 1. */
typedef struct {
    NameMap numbers;
    TextList values;
} PlanPool;

typedef struct {
    Arena *arena;
    Interval span; /* in which calendars are laid out */
    PlanPool texts;
    PlanPool lists; /* of numbers, each as it stands between a JSON array's brackets */
    Series machines, jobs, attempts;
} Plans;

Plans plans_new(Arena *arena, Interval span);

/* Keeps nothing of the snapshot or of `scratch`. */
void plans_add(Plans *plans, Arena *scratch, const Snapshot *snapshot);

/* As members of a JSON object, and a comma. */
void plans_print(FILE *file, const Plans *plans);
