/* The time axis of a drawn Gantt chart: linear, but for stretches that are folded away. */
#pragma once

#include "plan/view/lanes.h"

typedef struct {
    const TimeScale *scale;
    Interval window;
    IntervalList folds;
    double left, right;
    double fold_width, per_tick;
} SvgAxis;

/* `idle` is sorted and merged; its long stretches are folded. */
SvgAxis svg_axis_fit(Arena *arena, const TimeScale *scale, Interval window,
                     const IntervalList *idle, double left, double right);

/* An instant outside the window lies at its edge. */
double svg_axis_x(const SvgAxis *axis, Time instant);

typedef struct {
    double x;
    const char *label;
} SvgTick;

typedef LIST(SvgTick) SvgTickList;

/* Round numbers or times of day, far enough apart for their labels; none if days are too narrow. */
SvgTickList svg_axis_marks(Arena *arena, const SvgAxis *axis);

/* The beginnings of days, as many as have room for their labels; none in plain time. */
SvgTickList svg_axis_days(Arena *arena, const SvgAxis *axis);
