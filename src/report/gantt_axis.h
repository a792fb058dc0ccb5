/* The time axis of a Gantt chart on a terminal, and what a drawn one has in common with it. */
#pragma once

#include "plan/view/lanes.h"

/* When every one of these lanes is closed, and none has work that was reported then. */
IntervalList axis_idle(Arena *arena, const Lanes *lanes, const bool *drawn, Interval window);

/* The shortest distance between labels that is round and at least `least`. */
Time axis_round_mark(const TimeScale *scale, Time least);

/* The wall clock's reading; in plain time, the instant itself. */
Time axis_local(const TimeScale *scale, Time instant);

const char *axis_mark_label(Arena *arena, const TimeScale *scale, Time local);
const char *axis_day_label(Arena *arena, int64_t day, bool with_year);

typedef struct {
    Interval span;
    bool folded; /* it stands for a longer time in which every machine is closed */
} AxisColumn;

typedef struct {
    Time step; /* of a column that is not folded: a round length */
    LIST(AxisColumn) columns;
} Axis;

/* The finest axis of at most `width` columns that covers the window. `idle` is sorted and merged,
 * and each stretch of it is folded into one column. */
Axis axis_fit(Arena *arena, const TimeScale *scale, Interval window, const IntervalList *idle,
              int width);

/* The column that holds the instant: -1 before the first, and the count after the last. */
int axis_column_at(const Axis *axis, Time instant);

typedef struct {
    TextList lines; /* ASCII, each label beginning in its column, and none past `width` */
    bool *ticks;    /* for each column, whether the last line labels it */
} AxisLabels;

AxisLabels axis_labels(Arena *arena, const TimeScale *scale, const Axis *axis, int width);
