/* The time axis of a Gantt chart on a terminal. */
#pragma once

#include "plan/board.h"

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
