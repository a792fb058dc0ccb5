#include "report/svg_axis.h"

#include <math.h>
#include <string.h>

#include "report/gantt_axis.h"

enum { FOLD_WIDTH = 7, SHORTEST_FOLD = 4 * HOUR, DIGIT_WIDTH = 7 };

SvgAxis svg_axis_fit(Arena *arena, const TimeScale *scale, Interval window,
                     const IntervalList *idle, double left, double right) {
    SvgAxis axis = {.scale = scale, .window = window, .left = left, .right = right};
    for (int i = 0; i < idle->count; i++) {
        Interval fold = interval_common(idle->items[i], window);
        if (interval_length(fold) >= SHORTEST_FOLD &&
            interval_length(fold) < interval_length(window))
            *LIST_PUSH(arena, &axis.folds) = fold;
    }
    double all_folds = fmin(FOLD_WIDTH * axis.folds.count, (right - left) / 8);
    axis.fold_width = axis.folds.count > 0 ? all_folds / axis.folds.count : 0;
    axis.per_tick = (right - left - all_folds) /
                    (double)(interval_length(window) - intervals_cover(&axis.folds, window));
    return axis;
}

double svg_axis_x(const SvgAxis *axis, Time instant) {
    instant = time_max(axis->window.begin, time_min(instant, axis->window.end));
    Interval before = {axis->window.begin, instant};
    int passed = intervals_first_after(&axis->folds, instant);
    double folds = passed;
    if (passed < axis->folds.count) {
        Interval fold = axis->folds.items[passed];
        folds +=
            (double)interval_length(interval_common(fold, before)) / (double)interval_length(fold);
    }
    Time open = interval_length(before) - intervals_cover(&axis->folds, before);
    return axis->left + (double)open * axis->per_tick + folds * axis->fold_width;
}

/* The instant itself, or the end of the fold that holds it. */
static Time unfolded(const SvgAxis *axis, Time instant) {
    int next = intervals_first_after(&axis->folds, instant);
    return next < axis->folds.count && axis->folds.items[next].begin <= instant
               ? axis->folds.items[next].end
               : instant;
}

static void add_if_room(Arena *arena, SvgTickList *ticks, double x, const char *label) {
    const SvgTick *last = ticks->count > 0 ? &ticks->items[ticks->count - 1] : NULL;
    if (!last || x - last->x >= DIGIT_WIDTH * (double)strlen(last->label))
        *LIST_PUSH(arena, ticks) = (SvgTick){x, label};
}

SvgTickList svg_axis_marks(Arena *arena, const SvgAxis *axis) {
    const TimeScale *scale = axis->scale;
    double room =
        scale->zone ? 40 : 40 + DIGIT_WIDTH * (double)strlen(INSTANT_TEXT(scale, axis->window.end));
    Time mark = axis_round_mark(scale, (Time)ceil(room / axis->per_tick));
    SvgTickList ticks = {0};
    if (scale->zone && mark >= DAY / 2)
        return ticks;
    for (Time at = axis->window.begin; at <= axis->window.end;) {
        Time local = axis_local(scale, at);
        if (local % mark == 0 && unfolded(axis, at) == at)
            add_if_room(arena, &ticks, svg_axis_x(axis, at), axis_mark_label(arena, scale, local));
        at = unfolded(axis, at + mark - local % mark);
    }
    return ticks;
}

SvgTickList svg_axis_days(Arena *arena, const SvgAxis *axis) {
    const Zone *zone = axis->scale->zone;
    SvgTickList ticks = {0};
    bool with_year = interval_length(axis->window) > 90 * DAY;
    for (Time at = unfolded(axis, axis->window.begin); zone && at < axis->window.end;) {
        int64_t day = date_day_of(axis_local(axis->scale, at));
        Time next = unfolded(axis, time_max(at + 1, zone_to_utc(zone, (day + 1) * DAY)));
        double x = svg_axis_x(axis, at);
        const char *label = axis_day_label(arena, day, with_year);
        double width = DIGIT_WIDTH * (double)strlen(label);
        /* The stub of a day at the left edge leaves the room to the first whole day. */
        bool stub = at == axis->window.begin && svg_axis_x(axis, next) - x < width &&
                    DAY * axis->per_tick > 2 * width;
        if (!stub && x + width / 2 < axis->right)
            add_if_room(arena, &ticks, x, label);
        at = next;
    }
    return ticks;
}
