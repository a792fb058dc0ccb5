#include "shop/measures.h"

#include <math.h>

#include "shop/effects.h"

const char *const objective_names[OBJECTIVE_COUNT] = {"makespan", "tardiness"};

Quality *measure_jobs(Arena *arena, const Shop *shop, const Facts *facts,
                      const Timetable *timetable) {
    Effects effects = effects_of(arena, shop, facts, NO_TIME);
    Quality *jobs = ARENA_ARRAY(arena, Quality, shop->jobs.count);
    for (int index = 0; index < shop->jobs.count; index++) {
        const Job *job = &shop->jobs.items[index];
        Timetable attempts = timetable_of_job(timetable, index);
        if (attempts.count == 0)
            continue;
        Time finish = timetable_finish(&attempts);
        jobs[index].makespan = time_max(0, finish - shop->scale.origin);
        if (job->due != NO_TIME && finish > job->due && !job_is_withdrawn(job) &&
            !job_is_shelved(&effects.jobs[index])) {
            jobs[index].tardiness = effects.jobs[index].weight * (double)(finish - job->due);
            jobs[index].late_jobs = 1;
        }
    }
    return jobs;
}

Quality measure_quality(const Shop *shop, const Facts *facts, const Timetable *timetable) {
    Arena *scratch = arena_new();
    const Quality *jobs = measure_jobs(scratch, shop, facts, timetable);
    Quality total = {0};
    for (int job = 0; job < shop->jobs.count; job++) {
        total.makespan = time_max(total.makespan, jobs[job].makespan);
        total.tardiness += jobs[job].tardiness;
        total.late_jobs += jobs[job].late_jobs;
    }
    arena_free(scratch);
    return total;
}

Time measure_since(const Facts *facts, Time parent_as_of, Time as_of) {
    Time since = as_of;
    for (int i = 0; i < facts->events.count; i++) {
        const Event *event = &facts->events.items[i];
        if (event->pending && !event->retracted)
            since = time_min(since, event_due(event));
    }
    return time_max(since, parent_as_of);
}

/* The attempt that carries on for `before`: itself, or the one that restarts it. */
static const Attempt *successor(const Timetable *after, const Attempt *before, bool *restarted) {
    Timetable tries = timetable_of_operation(after, before->job, before->operation);
    *restarted = false;
    for (int i = 0; i < tries.count; i++) {
        const Attempt *attempt = &tries.items[i];
        if (attempt->number != before->number && !(*restarted && attempt->rework == before->rework))
            continue;
        if (!attempt->interrupted)
            return attempt;
        *restarted = true;
    }
    return NULL;
}

MoveList measure_remaining(Arena *arena, const Timetable *before, const Timetable *after,
                           Time since) {
    MoveList remaining = {0};
    for (int i = 0; i < before->count; i++) {
        const Attempt *old = &before->items[i];
        if (old->state == STATE_SCRAPPED || old->machine == NO_MACHINE)
            continue;
        bool restarted;
        const Attempt *now = successor(after, old, &restarted);
        if (now && now->machine != NO_MACHINE && !now->seen && (restarted || old->start >= since))
            *LIST_PUSH(arena, &remaining) = (Move){old, now};
    }
    return remaining;
}

static int by_machines_and_old_start(const void *left, const void *right) {
    const Move *a = left;
    const Move *b = right;
    if (a->before->machine != b->before->machine)
        return a->before->machine - b->before->machine;
    if (a->after->machine != b->after->machine)
        return a->after->machine - b->after->machine;
    return a->before->start != b->before->start ? COMPARE(a->before->start, b->before->start)
                                                : COMPARE(a->after->start, b->after->start);
}

/* Counts the pairs that are out of order while it merge-sorts them. */
static int64_t count_inversions(Time *starts, Time *spare, int count) {
    if (count < 2)
        return 0;
    int half = count / 2;
    int64_t inversions = count_inversions(starts, spare, half) +
                         count_inversions(starts + half, spare, count - half);
    for (int i = 0; i < half; i++)
        spare[i] = starts[i];
    for (int left = 0, right = half, out = 0; left < half;) {
        bool overtakes = right < count && starts[right] < spare[left];
        inversions += overtakes ? half - left : 0;
        starts[out++] = overtakes ? starts[right++] : spare[left++];
    }
    return inversions;
}

/* Over the pairs that share a machine before and share one after. */
static double order_kept(Arena *arena, const MoveList *remaining) {
    MoveList moves = {0};
    for (int i = 0; i < remaining->count; i++)
        if (remaining->items[i].before->finish > remaining->items[i].before->start)
            *LIST_PUSH(arena, &moves) = remaining->items[i];
    LIST_SORT(&moves, by_machines_and_old_start);
    Time *starts = ARENA_ARRAY(arena, Time, moves.count);
    Time *spare = ARENA_ARRAY(arena, Time, moves.count);
    int64_t pairs = 0;
    int64_t swapped = 0;
    for (int first = 0, count = 0; first < moves.count; first += count) {
        const Move *group = &moves.items[first];
        for (count = 0; first + count < moves.count &&
                        group[count].before->machine == group->before->machine &&
                        group[count].after->machine == group->after->machine;
             count++)
            starts[count] = group[count].after->start;
        pairs += (int64_t)count * (count - 1) / 2;
        swapped += count_inversions(starts, spare, count);
    }
    return pairs > 0 ? 1 - (double)swapped / (double)pairs : 1;
}

/* NaN where the plan had nothing left to compare with. */
static double efficiency(Time before, Time after) {
    if (before <= 0)
        return after <= 0 ? 100 : NAN;
    return 100 * (1 - (double)(time_max(after, 0) - before) / (double)before);
}

Stability measure_stability(Arena *arena, const MoveList *remaining, Time makespan_before,
                            Time makespan_after, Time elapsed) {
    Stability stability = {.remaining = remaining->count,
                           .efficiency = efficiency(makespan_before, makespan_after),
                           .open_efficiency =
                               efficiency(makespan_before - elapsed, makespan_after - elapsed),
                           .order_kept = order_kept(arena, remaining)};
    double total = 0;
    for (int i = 0; i < remaining->count; i++) {
        const Move *move = &remaining->items[i];
        total += (double)llabs(move->after->start - move->before->start);
        stability.moved += move_changed(move);
    }
    stability.deviation = remaining->count > 0 ? total / remaining->count : 0;
    return stability;
}

bool move_changed(const Move *move) {
    return move->after->start != move->before->start ||
           move->after->machine != move->before->machine;
}
