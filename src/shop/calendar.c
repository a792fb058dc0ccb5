#include "shop/calendar.h"

static int by_begin(const void *left, const void *right) {
    return COMPARE(((const Interval *)left)->begin, ((const Interval *)right)->begin);
}

void intervals_merge(IntervalList *intervals) {
    LIST_SORT(intervals, by_begin);
    int kept = 0;
    for (int i = 0; i < intervals->count; i++) {
        Interval next = intervals->items[i];
        if (next.begin >= next.end)
            continue;
        if (kept > 0 && next.begin <= intervals->items[kept - 1].end)
            intervals->items[kept - 1].end = time_max(intervals->items[kept - 1].end, next.end);
        else
            intervals->items[kept++] = next;
    }
    intervals->count = kept;
}

static void add_hours(Arena *arena, const Zone *zone, const CalendarRule *rule, Interval span,
                      IntervalList *hours) {
    int64_t first = date_day_of(span.begin) - 3;
    int64_t last = date_day_of(span.end) + 1;
    if (!rule->weekdays) {
        first = time_max(first, rule->first_day);
        last = time_min(last, rule->last_day);
    }
    for (int64_t day = first; day <= last; day++)
        if (!rule->weekdays || (rule->weekdays >> date_weekday(day) & 1))
            *LIST_PUSH(arena, hours) =
                (Interval){time_max(span.begin, zone_to_utc(zone, day * DAY + rule->from)),
                           time_min(span.end, zone_to_utc(zone, day * DAY + rule->to))};
}

/* Of the weekly shifts that cover a machine, only those that name it most closely hold. */
static int closeness(const CalendarRule *rule, const Machine *machine) {
    if (!rule->workplace)
        return 1;
    if (text_same_name(rule->workplace, machine->name))
        return 3;
    return shop_workplace_covers(rule->workplace, machine) ? 2 : 0;
}

IntervalList calendar_closed(Arena *arena, const Shop *shop, int machine, Interval span) {
    IntervalList open = {0};
    IntervalList closed = {0};
    if (!shop->scale.zone)
        return closed;
    const CalendarRule *rules = shop->calendar.items;
    int *covers = ARENA_ARRAY(arena, int, shop->calendar.count);
    int closest_shifts = 0;
    bool has_hours = false;
    for (int i = 0; i < shop->calendar.count; i++) {
        covers[i] = closeness(&rules[i], &shop->machines.items[machine]);
        has_hours |= covers[i] && !rules[i].closed;
        if (rules[i].weekdays && !rules[i].closed && covers[i] > closest_shifts)
            closest_shifts = covers[i];
    }
    for (int i = 0; i < shop->calendar.count; i++) {
        bool replaced = rules[i].weekdays && !rules[i].closed && covers[i] < closest_shifts;
        if (covers[i] && !replaced)
            add_hours(arena, shop->scale.zone, &rules[i], span, rules[i].closed ? &closed : &open);
    }
    intervals_merge(&open);
    Time shut = span.begin;
    for (int i = 0; i < open.count; i++) {
        *LIST_PUSH(arena, &closed) = (Interval){shut, open.items[i].begin};
        shut = open.items[i].end;
    }
    if (has_hours)
        *LIST_PUSH(arena, &closed) = (Interval){shut, span.end};
    intervals_merge(&closed);
    return closed;
}
