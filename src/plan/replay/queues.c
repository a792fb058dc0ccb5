#include "plan/replay/queues.h"

#include "plan/replay/started_work.h"

static bool may_wait(const Attempt *attempt) {
    return !attempt_has_floor_start(attempt) && !attempt_has_fixed_finish(attempt);
}

/* Of two that were counted together, the one that began later has most likely got the machine. */
static int by_turn(const void *left, const void *right) {
    const Attempt *a = *(const Attempt *const *)left;
    const Attempt *b = *(const Attempt *const *)right;
    Time a_from = time_max(a->start, a->resumed);
    Time b_from = time_max(b->start, b->resumed);
    if (a->machine != b->machine)
        return a->machine - b->machine;
    if (may_wait(a) != may_wait(b))
        return may_wait(a) - may_wait(b);
    if (a_from != b_from)
        return COMPARE(a_from, b_from);
    return a->start != b->start ? COMPARE(b->start, a->start) : attempt_compare(a, b);
}

void queues_form(Work *work, Time now) {
    LIST(Attempt *) running = {0};
    for (int job = 0; job < work->shop->jobs.count; job++)
        for (int i = 0; i < work->jobs[job].steps.count; i++) {
            Attempt *attempt = &work->jobs[job].steps.items[i].attempt;
            if (attempt_is_witnessed(attempt) && attempt->machine != NO_MACHINE &&
                attempt->start <= now && attempt->finish > now)
                *LIST_PUSH(work->arena, &running) = attempt;
        }
    LIST_SORT(&running, by_turn);
    Time free = now;
    for (int i = 0; i < running.count; i++) {
        Attempt *attempt = running.items[i];
        free = i > 0 && running.items[i - 1]->machine == attempt->machine ? free : now;
        if (may_wait(attempt) && (free > now || attempt->resumed > now)) {
            attempt->resumed = free;
            attempt->finish = started_work_finish(work, attempt);
        }
        free = time_max(free, attempt->finish);
    }
}
