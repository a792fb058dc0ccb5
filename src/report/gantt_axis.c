#include "report/gantt_axis.h"

#include <string.h>

#include "shop/calendar.h"

/* Round lengths, in minutes in clock time. The marks are those that make good labels. */
static const int clock_steps[] = {1,  2,  3,  4,  5,  6,  8,   10,  12,  15,  20,  24,  30, 36,
                                  40, 48, 60, 72, 80, 90, 120, 144, 180, 240, 360, 480, 720};
static const int clock_marks[] = {1, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720};
/* Otherwise a round length is one of these hundredths of a power of ten. */
static const int decimal_steps[] = {100, 125, 150, 200, 250, 300, 400, 500, 600, 800};
static const int decimal_marks[] = {100, 200, 250, 500};

static Time round_up_decimal(Time least, const int *factors, int count) {
    for (Time power = 1;; power *= 10)
        for (int i = 0; i < count; i++)
            if (power * factors[i] % 100 == 0 && power * factors[i] / 100 >= least)
                return power * factors[i] / 100;
}

static Time round_up(const TimeScale *scale, Time least, bool mark) {
    const int *decimals = mark ? decimal_marks : decimal_steps;
    int decimal_count = mark ? COUNT_OF(decimal_marks) : COUNT_OF(decimal_steps);
    if (!scale->zone)
        return round_up_decimal(least, decimals, decimal_count);
    const int *minutes = mark ? clock_marks : clock_steps;
    for (int i = 0; i < (mark ? COUNT_OF(clock_marks) : COUNT_OF(clock_steps)); i++)
        if (minutes[i] * MINUTE >= least)
            return minutes[i] * MINUTE;
    return DAY * round_up_decimal((least + DAY - 1) / DAY, decimals, decimal_count);
}

Time axis_round_mark(const TimeScale *scale, Time least) {
    return round_up(scale, least, true);
}

Time axis_local(const TimeScale *scale, Time instant) {
    return instant + (scale->zone ? zone_offset(scale->zone, instant) : 0);
}

static Time past_multiple(Time value, Time step) {
    return (value % step + step) % step;
}

IntervalList axis_idle(Arena *arena, const Lanes *lanes, const bool *drawn, Interval window) {
    IntervalList open = {0};
    for (int index = 0; index < lanes->count; index++) {
        const Lane *lane = &lanes->items[index];
        if (!drawn[index] || !lane->machine)
            continue;
        Time from = window.begin;
        for (int i = 0; i < lane->closed.count; from = lane->closed.items[i++].end)
            *LIST_PUSH(arena, &open) =
                (Interval){from, time_max(from, lane->closed.items[i].begin)};
        *LIST_PUSH(arena, &open) = (Interval){from, TIME_NEVER};
        for (int i = 0; i < lane->attempts.count; i++)
            if (lane_open_time(lane, attempt_span(lane->attempts.items[i])) == 0)
                *LIST_PUSH(arena, &open) = attempt_span(lane->attempts.items[i]);
    }
    intervals_merge(&open);
    IntervalList closed = {0};
    Time from = window.begin;
    for (int i = 0; i < open.count; from = open.items[i++].end)
        if (from < open.items[i].begin)
            *LIST_PUSH(arena, &closed) = (Interval){from, open.items[i].begin};
    return closed;
}

/* Stops after the first column that is one too many. */
static void lay_columns(Arena *arena, const TimeScale *scale, Interval window,
                        const IntervalList *idle, int width, Axis *axis) {
    axis->columns.count = 0;
    for (Time at = window.begin; at < window.end && axis->columns.count <= width;) {
        Time end = at + axis->step - past_multiple(axis_local(scale, at), axis->step);
        int next = intervals_first_after(idle, at);
        bool folded = next < idle->count && idle->items[next].begin <= at &&
                      idle->items[next].end >= at + 2 * axis->step;
        end = folded ? idle->items[next].end : end;
        *LIST_PUSH(arena, &axis->columns) = (AxisColumn){{at, end}, folded};
        at = end;
    }
}

Axis axis_fit(Arena *arena, const TimeScale *scale, Interval window, const IntervalList *idle,
              int width) {
    Axis axis = {.step = (interval_length(window) - intervals_cover(idle, window)) / width - 1};
    do {
        axis.step = round_up(scale, axis.step + 1, false);
        lay_columns(arena, scale, window, idle, width, &axis);
    } while (axis.columns.count > width);
    return axis;
}

int axis_column_at(const Axis *axis, Time instant) {
    if (instant < axis->columns.items[0].span.begin)
        return -1;
    int low = 0;
    for (int high = axis->columns.count; low < high;) {
        int middle = low + (high - low) / 2;
        if (axis->columns.items[middle].span.end > instant)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

typedef struct {
    char *text;
    int used, width;
} LabelLine;

static LabelLine label_line(Arena *arena, int width) {
    return (LabelLine){.text = arena_alloc(arena, (size_t)width + 1, 1), .width = width};
}

/* False if it would touch the label before it or pass the end. */
static bool put_label(LabelLine *line, int column, const char *label) {
    int size = (int)strlen(label);
    if ((line->used > 0 && column <= line->used) || column + size > line->width)
        return false;
    memset(line->text + line->used, ' ', (size_t)(column - line->used));
    memcpy(line->text + column, label, (size_t)size + 1);
    line->used = column + size;
    return true;
}

const char *axis_mark_label(Arena *arena, const TimeScale *scale, Time local) {
    int minute = (int)(past_multiple(local, DAY) / MINUTE);
    return scale->zone ? text_format(arena, "%02d:%02d", minute / 60, minute % 60)
                       : text_format(arena, "%s", INSTANT_TEXT(scale, local));
}

/* Labels each column that holds a multiple of `mark`. */
static const char *mark_line(Arena *arena, const TimeScale *scale, const Axis *axis, Time mark,
                             int width, bool *ticks) {
    LabelLine line = label_line(arena, width);
    for (int i = 0; i < axis->columns.count; i++) {
        Interval span = axis->columns.items[i].span;
        Time local = axis_local(scale, span.begin);
        Time wait = past_multiple(-local, mark);
        if (axis->columns.items[i].folded || wait >= interval_length(span))
            continue;
        ticks[i] = put_label(&line, i, axis_mark_label(arena, scale, local + wait));
    }
    return line.text;
}

const char *axis_day_label(Arena *arena, int64_t day, bool with_year) {
    static const char *const weekdays[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    Date date = date_from_days(day);
    if (with_year)
        return text_format(arena, "%04d-%02d-%02d ", date.year, date.month, date.day);
    return text_format(arena, "%s %02d-%02d", weekdays[date_weekday(day)], date.month, date.day);
}

/* Labels the first column of each day that is not folded away. */
static const char *day_line(Arena *arena, const TimeScale *scale, const Axis *axis, int width,
                            bool *ticks) {
    LabelLine line = label_line(arena, width);
    int64_t previous = INT64_MIN;
    for (int i = 0; i < axis->columns.count; i++) {
        int64_t day = date_day_of(axis_local(scale, axis->columns.items[i].span.begin));
        if (axis->columns.items[i].folded || day == previous)
            continue;
        previous = day;
        /* The stub of a day at the left edge leaves the room to the first whole day. */
        const char *label = axis_day_label(arena, day, axis->step >= DAY);
        int after = i + (int)strlen(label);
        bool stub = i == 0 && after < axis->columns.count && axis->step < 2 * HOUR &&
                    date_day_of(axis_local(scale, axis->columns.items[after].span.begin)) != day;
        ticks[i] = !stub && put_label(&line, i, label);
    }
    return line.text;
}

AxisLabels axis_labels(Arena *arena, const TimeScale *scale, const Axis *axis, int width) {
    AxisLabels labels = {.ticks = ARENA_ARRAY(arena, bool, axis->columns.count)};
    Time end = axis->columns.items[axis->columns.count - 1].span.end;
    Time room = scale->zone ? 6 : (Time)strlen(INSTANT_TEXT(scale, end)) + 4;
    Time mark = axis_round_mark(scale, room * axis->step);
    if (scale->zone)
        *LIST_PUSH(arena, &labels.lines) = day_line(arena, scale, axis, width, labels.ticks);
    if (!scale->zone || mark < DAY / 2) {
        labels.ticks = ARENA_ARRAY(arena, bool, axis->columns.count);
        *LIST_PUSH(arena, &labels.lines) = mark_line(arena, scale, axis, mark, width, labels.ticks);
    }
    return labels;
}
