#include "plan/going_back.h"

typedef LIST(Interval) Stretches;

/* For each machine, the time that the parent gave to work which a pending hold has taken off it. */
static Stretches *freed_by_holds(const Work *work) {
    Stretches *freed = ARENA_ARRAY(work->arena, Stretches, work->shop->machines.count);
    for (int i = 0; i < work->parent->count; i++) {
        const Attempt *planned = &work->parent->items[i];
        const Event *hold = work->effects.jobs[planned->job].hold;
        if (hold && hold->pending && planned->machine != NO_MACHINE && planned->finish > hold->from)
            *LIST_PUSH(work->arena, &freed[planned->machine]) =
                (Interval){time_max(planned->start, hold->from), planned->finish};
    }
    return freed;
}

/* For each attempt of the parent. */
static Time *delays_of(const Work *work) {
    Time *delays = ARENA_ARRAY(work->arena, Time, work->parent->count);
    for (int i = 0; i < work->facts->delays.count; i++) {
        const Delay *delay = &work->facts->delays.items[i];
        const Attempt *planned = timetable_find(work->parent, delay->target.job,
                                                delay->target.operation, delay->attempt);
        if (planned)
            delays[planned - work->parent->items] += delay->by;
    }
    return delays;
}

void going_back_apply(Posed *posed, const Work *work) {
    const Stretches *freed = freed_by_holds(work);
    const Time *delays = delays_of(work);
    for (int i = 0; i < posed->problem.task_count; i++) {
        Task *task = &posed->problem.tasks[i];
        const Attempt *planned = posed->steps[i]->planned;
        if (!task->in_remaining || task->keeps_order || !planned ||
            planned->start != task->planned_start)
            continue;
        Time given_back = delays[planned - work->parent->items];
        for (int k = 0; planned->machine != NO_MACHINE && k < freed[planned->machine].count; k++) {
            Interval stretch = freed[planned->machine].items[k];
            given_back += stretch.end <= planned->start ? stretch.end - stretch.begin : 0;
        }
        task->planned_start =
            time_max(planned->start - given_back, time_min(planned->start, work->as_of));
    }
}
