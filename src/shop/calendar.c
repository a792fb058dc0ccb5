#include "shop/calendar.h"

#include "shop/former_plant.h"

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

IntervalList calendar_closed_by(Arena *arena, const Zone *zone, const Calendar *calendar,
                                const Machine *machine, Interval span) {
    IntervalList open = {0};
    IntervalList closed = {0};
    const CalendarRule *rules = calendar->items;
    int *covers = ARENA_ARRAY(arena, int, calendar->count);
    int closest_shifts = 0;
    bool has_hours = false;
    for (int i = 0; i < calendar->count; i++) {
        covers[i] = closeness(&rules[i], machine);
        has_hours |= covers[i] && !rules[i].closed;
        if (rules[i].weekdays && !rules[i].closed && covers[i] > closest_shifts)
            closest_shifts = covers[i];
    }
    for (int i = 0; i < calendar->count; i++) {
        bool replaced = rules[i].weekdays && !rules[i].closed && covers[i] < closest_shifts;
        if (covers[i] && !replaced)
            add_hours(arena, zone, &rules[i], span, rules[i].closed ? &closed : &open);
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

IntervalList calendar_closed(Arena *arena, const Shop *shop, int machine, Interval span) {
    const Zone *zone = shop->scale.zone;
    if (!zone)
        return (IntervalList){0};
    Time changed = shop->former.count > 0 ? shop->former.items[0].until : NO_TIME;
    IntervalList closed =
        calendar_closed_by(arena, zone, &shop->calendar, &shop->machines.items[machine],
                           (Interval){time_max(span.begin, changed), span.end});
    for (int i = 0; i < shop->former.count && shop->former.items[i].until > span.begin; i++) {
        const FormerPlant *former = &shop->former.items[i];
        Time since = i + 1 < shop->former.count ? former[1].until : NO_TIME;
        IntervalList then = calendar_closed_by(
            arena, zone, &former->calendar, former_machine(shop, former, machine),
            (Interval){time_max(span.begin, since), time_min(span.end, former->until)});
        for (int k = 0; k < then.count; k++)
            *LIST_PUSH(arena, &closed) = then.items[k];
    }
    if (changed > span.begin)
        intervals_merge(&closed);
    return closed;
}

Time intervals_back_from(const IntervalList *closed, Time end, Time work) {
    for (int i = closed->count - 1; i >= 0; i--) {
        Interval gap = closed->items[i];
        if (gap.begin >= end)
            continue;
        if (gap.end < end && end - gap.end >= work)
            break;
        work -= time_max(0, end - gap.end);
        end = gap.begin;
    }
    return end - work;
}

const char *calendar_rule_scope(Arena *arena, const CalendarRule *rule) {
    const char *workplace = rule->workplace ? text_name_key(arena, rule->workplace) : "";
    if (rule->weekdays)
        return text_format(arena, "%s\n%s", workplace, rule->closed ? "breaks" : "shifts");
    return text_format(arena, "%s\n%lld\n%lld", workplace, (long long)rule->first_day,
                       (long long)rule->last_day);
}
