/* Rules for a machine: one attempt at a time, changeovers, downtime and the pace of work. */
#include "shop/checker/rules.h"

#include "base/wide.h"
#include "shop/calendar.h"
#include "shop/changeover.h"
#include "shop/former_plant.h"

typedef struct {
    const Check *check;
    int index;
    const char *name;
    LIST(const Attempt *) attempts; /* those that take time, by start */
    IntervalList down;              /* by its calendar or an event */
    EventList slowdowns;
} MachineCheck;

/* The first downtime that ends after `instant`; one that never begins if there is none. */
static Interval next_downtime(const MachineCheck *machine, Time instant) {
    int low = 0;
    for (int high = machine->down.count; low < high;) {
        int middle = (low + high) / 2;
        if (machine->down.items[middle].end <= instant)
            low = middle + 1;
        else
            high = middle;
    }
    return low < machine->down.count ? machine->down.items[low]
                                     : (Interval){TIME_NEVER, TIME_NEVER};
}

/* The factor at an instant, in thousandths. `until` is lowered to where it may next change. */
static int64_t factor_at(const MachineCheck *machine, Time instant, Time *until) {
    enum { GREATEST_FACTOR = 1000000000 };
    int64_t factor = 1000;
    for (int i = 0; i < machine->slowdowns.count; i++) {
        const Event *event = machine->slowdowns.items[i];
        Interval window = event_window(event);
        if (window.end <= instant)
            continue;
        *until = time_min(*until, window.begin > instant ? window.begin : window.end);
        if (window.begin <= instant)
            factor = time_min((factor * event->factor + 999) / 1000, GREATEST_FACTOR);
    }
    return factor;
}

/* Work is counted in so many parts a tick, so that it is rounded only once. */
#define PARTS ((Wide)INT64_C(1000000000000000000))

/* Walks through time until the work is done or `end` is reached, and gives where it got to. */
static Time work_through(const MachineCheck *machine, Time instant, Time end, Wide *left,
                         bool slowed) {
    while (*left > 0 && instant < end) {
        Interval down = next_downtime(machine, instant);
        if (down.begin <= instant) {
            instant = time_min(down.end, end);
            continue;
        }
        Time until = time_min(down.begin, end);
        Wide rate =
            wide_divide_up(1000 * PARTS, slowed ? factor_at(machine, instant, &until) : 1000);
        Wide needed = wide_divide_up(*left, rate);
        Time ticks = needed < until - instant ? (Time)needed : until - instant;
        *left -= ticks * rate;
        instant += ticks;
    }
    return instant;
}

/* A duration is at the speed of its start. What is left of it at a change of speed is rounded up,
 * before and after it is converted. */
static Time work_done_at(const MachineCheck *machine, const Attempt *attempt, Time instant) {
    const Shop *shop = machine->check->shop;
    Wide left = effects_work_left(shop, attempt) * PARTS;
    for (int64_t speed = shop_speed_at(shop, machine->index, attempt->start);
         left > 0 && instant < TIME_NEVER;) {
        int64_t next = shop_speed_at(shop, machine->index, instant);
        Wide ticks = wide_divide_up(wide_divide_up(left, PARTS) * speed, next);
        left = (ticks < TIME_LIMIT ? ticks : TIME_LIMIT) * PARTS;
        speed = next;
        instant = work_through(machine, instant,
                               shop_speed_change_after(shop, machine->index, instant), &left, true);
    }
    return instant;
}

static bool check_finish(const MachineCheck *machine, const Attempt *attempt) {
    const Check *check = machine->check;
    Time begun = time_max(attempt->start, attempt->resumed);
    Time finish = work_done_at(machine, attempt, begun);
    if (check->situation->only_reported && attempt_is_witnessed(attempt) &&
        attempt->state == STATE_RUNNING)
        finish = time_max(finish, check->situation->as_of);
    if (attempt->finish != finish)
        return BREAKS(check, attempt, "finishes at %s, but from %s its work on '%s' is done at %s",
                      check_time(check, attempt->finish), check_time(check, begun), machine->name,
                      check_time(check, finish));
    return true;
}

static bool check_downtime(const MachineCheck *machine, const Attempt *attempt) {
    const Check *check = machine->check;
    const Job *job = &check->shop->jobs.items[attempt->job];
    Interval down = next_downtime(machine, attempt->start);
    bool open = check_is_open(check, attempt);
    if (open && down.begin <= attempt->start)
        return BREAKS(check, attempt, "starts at %s, when '%s' does no work",
                      check_time(check, attempt->start), machine->name);
    if (open && job->operations.items[attempt->operation].no_split && down.begin < attempt->finish)
        return BREAKS(check, attempt, "is no_split, but '%s' stops at %s", machine->name,
                      check_time(check, down.begin));
    const EventList *events = &check->effects.machines[machine->index];
    for (int i = 0; i < events->count; i++) {
        const Event *event = events->items[i];
        if (event_effect(event) != EFFECT_DOWNTIME || !(open || event->pending || event->open))
            continue;
        Interval window = effects_downtime(&check->effects, event, machine->index);
        if (!check_is_fact(attempt) && attempt->start >= window.begin &&
            attempt->start < window.end)
            return BREAKS(check, attempt, "starts at %s, when event %d has '%s' down",
                          check_time(check, attempt->start), event->number, machine->name);
        if (event->restart && time_max(attempt->start, attempt->resumed) < window.begin &&
            window.begin < attempt->finish)
            return BREAKS(check, attempt, "runs across event %d, at which its work is lost",
                          event->number);
    }
    return true;
}

static int family_of(const Check *check, const ChangeoverTables *tables, const Attempt *attempt) {
    const Job *job = &check->shop->jobs.items[attempt->job];
    return changeover_family(check->arena, tables, job, &job->operations.items[attempt->operation]);
}

static bool check_neighbours(const MachineCheck *machine, const ChangeoverTables *tables,
                             const Attempt *earlier, const Attempt *attempt) {
    const Check *check = machine->check;
    bool open = check_is_open(check, attempt);
    if (open ? attempt->start < earlier->finish : check_collides(check, earlier, attempt))
        return BREAKS(check, attempt, "starts at %s on '%s', which %s has until %s",
                      check_time(check, attempt->start), machine->name, check_name(check, earlier),
                      check_time(check, earlier->finish));
    if (!open || !tables->machines[machine->index])
        return true;
    Time changeover = changeover_between(tables, machine->index, family_of(check, tables, earlier),
                                         family_of(check, tables, attempt));
    Time ready =
        work_through(machine, earlier->finish, TIME_NEVER, &(Wide){changeover * PARTS}, false);
    if (attempt->start < ready)
        return BREAKS(check, attempt, "starts at %s, but the changeover from %s lasts until %s",
                      check_time(check, attempt->start), check_name(check, earlier),
                      check_time(check, ready));
    return true;
}

/* Of two that start together, a fact comes first. */
static int by_start(const void *left, const void *right) {
    const Attempt *a = *(const Attempt *const *)left;
    const Attempt *b = *(const Attempt *const *)right;
    if (a->start != b->start)
        return COMPARE(a->start, b->start);
    return check_is_fact(a) != check_is_fact(b) ? check_is_fact(b) - check_is_fact(a)
                                                : attempt_compare(a, b);
}

static void gather_downtime(MachineCheck *machine) {
    const Check *check = machine->check;
    Interval span = {machine->attempts.items[0]->start, 0};
    for (int i = 0; i < machine->attempts.count; i++)
        span.end = time_max(span.end, machine->attempts.items[i]->finish);
    span.end = time_min(span.end, time_last(&check->shop->scale));
    machine->down = calendar_closed(check->arena, check->shop, machine->index, span);
    const EventList *events = &check->effects.machines[machine->index];
    for (int i = 0; i < events->count; i++) {
        if (event_effect(events->items[i]) == EFFECT_DOWNTIME)
            *LIST_PUSH(check->arena, &machine->down) =
                effects_downtime(&check->effects, events->items[i], machine->index);
        if (event_effect(events->items[i]) == EFFECT_SLOWDOWN)
            *LIST_PUSH(check->arena, &machine->slowdowns) = events->items[i];
    }
    intervals_merge(&machine->down);
}

static bool check_machine(MachineCheck *machine, const ChangeoverTables *tables) {
    const Check *check = machine->check;
    LIST_SORT(&machine->attempts, by_start);
    gather_downtime(machine);
    const Attempt *last = NULL;
    for (int i = 0; i < machine->attempts.count; i++) {
        const Attempt *attempt = machine->attempts.items[i];
        bool timed =
            !attempt_has_fixed_finish(attempt) && attempt->finish > check->situation->as_of;
        timed |= !check_is_fact(attempt) && attempt->finish > check->events_reach;
        if (timed && (!check_downtime(machine, attempt) || !check_finish(machine, attempt)))
            return false;
        if (attempt->finish == attempt->start)
            continue;
        if (last && !check_neighbours(machine, tables, last, attempt))
            return false;
        last = !last || attempt->finish > last->finish ? attempt : last;
    }
    return true;
}

bool check_machines(const Check *check) {
    const Shop *shop = check->shop;
    MachineCheck *machines = ARENA_ARRAY(check->arena, MachineCheck, shop->machines.count);
    for (int i = 0; i < check->timetable->count; i++) {
        const Attempt *attempt = &check->timetable->items[i];
        if (attempt->machine != NO_MACHINE &&
            (attempt->duration > 0 || attempt->finish > attempt->start))
            *LIST_PUSH(check->arena, &machines[attempt->machine].attempts) = attempt;
    }
    ChangeoverTables tables = changeover_tables(check->arena, shop);
    for (int i = 0; i < shop->machines.count; i++) {
        machines[i].check = check;
        machines[i].index = i;
        machines[i].name = shop->machines.items[i].name;
        if (machines[i].attempts.count > 0 && !check_machine(&machines[i], &tables))
            return false;
    }
    return true;
}
