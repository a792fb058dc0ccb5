#include "plan/view/lanes.h"

#include "shop/calendar.h"

int attempts_by_start(const void *left, const void *right) {
    const Attempt *a = *(const Attempt *const *)left;
    const Attempt *b = *(const Attempt *const *)right;
    if (a->start != b->start)
        return COMPARE(a->start, b->start);
    return a->finish != b->finish ? COMPARE(a->finish, b->finish) : COMPARE(a, b);
}

int intervals_first_after(const IntervalList *intervals, Time instant) {
    int low = 0;
    for (int high = intervals->count; low < high;) {
        int middle = low + (high - low) / 2;
        if (intervals->items[middle].end > instant)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

Time intervals_cover(const IntervalList *intervals, Interval span) {
    Time covered = 0;
    for (int i = intervals_first_after(intervals, span.begin);
         i < intervals->count && intervals->items[i].begin < span.end; i++)
        covered += interval_length(interval_common(intervals->items[i], span));
    return covered;
}

Time lane_work(const Lane *lane, Interval span) {
    Time work = 0;
    for (int i = 0; i < lane->attempts.count; i++)
        work += lane_open_time(lane, interval_common(attempt_span(lane->attempts.items[i]), span));
    return work;
}

Time snapshot_finish(const Snapshot *snapshot) {
    return snapshot->shop.scale.origin + snapshot->revision.quality.makespan;
}

static void find_stops(Arena *arena, const Effects *effects, int machine, Interval span,
                       Lane *lane) {
    if (span.begin < span.end)
        lane->closed = calendar_closed(arena, effects->shop, machine, span);
    const EventList *events = &effects->machines[machine];
    for (int i = 0; i < events->count; i++)
        if (event_effect(events->items[i]) == EFFECT_DOWNTIME)
            *LIST_PUSH(arena, &lane->down) = effects_downtime(effects, events->items[i], machine);
    intervals_merge(&lane->down);
    for (int i = 0; i < lane->closed.count; i++)
        *LIST_PUSH(arena, &lane->stopped) = lane->closed.items[i];
    for (int i = 0; i < lane->down.count; i++)
        *LIST_PUSH(arena, &lane->stopped) = lane->down.items[i];
    intervals_merge(&lane->stopped);
}

static int lane_index(const Lanes *lanes, const Attempt *attempt) {
    return attempt->machine == NO_MACHINE ? lanes->count - 1 : attempt->machine;
}

const Lane *lanes_find(const Lanes *lanes, const Attempt *attempt) {
    return &lanes->items[lane_index(lanes, attempt)];
}

Lanes lanes_of(Arena *arena, const Snapshot *snapshot, Time begin) {
    const Shop *shop = &snapshot->shop;
    Lanes lanes = {
        .snapshot = snapshot,
        .effects = effects_of(arena, shop, &snapshot->facts, snapshot->revision.as_of),
        .jobs = measure_jobs(arena, shop, &snapshot->facts, &snapshot->timetable),
        .items = ARENA_ARRAY(arena, Lane, shop->machines.count + 1),
        .count = shop->machines.count + 1,
    };
    for (int i = 0; i < snapshot->timetable.count; i++) {
        const Attempt *attempt = &snapshot->timetable.items[i];
        AttemptList *attempts = &lanes.items[lane_index(&lanes, attempt)].attempts;
        *LIST_PUSH(arena, attempts) = attempt;
    }
    for (int i = 0; i < lanes.count; i++)
        LIST_SORT(&lanes.items[i].attempts, attempts_by_start);
    Interval span = {begin, snapshot_finish(snapshot)};
    for (int machine = 0; machine < shop->machines.count; machine++) {
        lanes.items[machine].machine = &shop->machines.items[machine];
        find_stops(arena, &lanes.effects, machine, span, &lanes.items[machine]);
    }
    return lanes;
}
