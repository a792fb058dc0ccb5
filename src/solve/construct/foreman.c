#include "solve/construct/foreman.h"

#include <math.h>

#include "solve/machine.h"
#include "solve/task.h"

enum {
    HORIZONS_AFTER = 4,   /* for so many more he minds fresh arrivals, which spans a weekend */
    MOST_LOOKS = 5000000, /* at waiting tasks; on a very large shop the rule then goes on alone */
};

/* In strays. A task whose predecessor has no slot yet may still turn out to come in time for a
 * later place, and one that was passed has been paid for. */
static const double UNEXPECTED = 0.5;
static const double PASSED = 0.5;
static const double MOST_PASSED = 1.5; /* rather than pass more, a task strays itself */

typedef struct {
    IntList expected; /* tasks that it can do and whose ready time is known; some are placed */
    int next_place;   /* the first of its list that it has neither taken nor passed */
} Station;

struct Foreman {
    Arena *arena;
    const Problem *problem;
    const Builder *builder;
    const Priorities *priorities;
    Station *stations; /* by machine */
    int *listed;       /* by place: the task */
    Time *ready;       /* by task; TIME_NEVER while it is not known */
    Time until;
    int looks;
};

Foreman *foreman_new(Arena *arena, const Builder *builder, const Priorities *priorities) {
    const Problem *problem = builder->problem;
    if (priorities->following.wait_weight == 0)
        return NULL;
    Interval horizon = problem->horizon;
    Foreman *foreman = ARENA_ARRAY(arena, Foreman, 1);
    *foreman =
        (Foreman){.arena = arena,
                  .problem = problem,
                  .builder = builder,
                  .priorities = priorities,
                  .stations = ARENA_ARRAY(arena, Station, problem->machine_count),
                  .listed = ARENA_ARRAY(arena, int, problem->listed + 1),
                  .ready = ARENA_ARRAY(arena, Time, problem->task_count),
                  .until = horizon.end == TIME_NEVER
                               ? TIME_NEVER
                               : horizon.end + HORIZONS_AFTER * (horizon.end - horizon.begin)};
    for (int task = 0; task < problem->task_count; task++) {
        foreman->ready[task] = TIME_NEVER;
        foreman->listed[problem->tasks[task].list_place] = task;
    }
    for (int place = problem->listed; place > 0; place--)
        foreman->stations[problem->tasks[foreman->listed[place]].planned_machine].next_place =
            place;
    return foreman;
}

bool foreman_decides(const Foreman *foreman, Time now) {
    return now < foreman->until && foreman->looks < MOST_LOOKS;
}

void foreman_expect(Foreman *foreman, int task, Time ready) {
    const Task *self = &foreman->problem->tasks[task];
    foreman->ready[task] = ready;
    for (int i = 0; i < self->option_count && ready < foreman->until; i++)
        if (self->options[i].machine != NO_MACHINE)
            *LIST_PUSH(foreman->arena, &foreman->stations[self->options[i].machine].expected) =
                task;
}

/* A task as a machine's next. */
typedef struct {
    int task;
    double key;
    Slot slot;
    bool leads_list; /* the list goes on from it, and those that it passes stray in its place */
} Choice;

static double count_strays(const Foreman *foreman, int machine, Choice *choice) {
    const Task *task = &foreman->problem->tasks[choice->task];
    if (task->list_place == 0)
        return 0;
    int next_place = foreman->stations[task->planned_machine].next_place;
    if (task->list_place < next_place)
        return PASSED;
    if (task->planned_machine != machine)
        return 1;
    double passed = 0;
    for (int place = next_place; place < task->list_place && passed <= MOST_PASSED; place++) {
        int other = foreman->listed[place];
        if (!foreman->builder->placed[other])
            passed += foreman->ready[other] < TIME_NEVER ? 1 : UNEXPECTED;
    }
    choice->leads_list = passed <= MOST_PASSED;
    return choice->leads_list ? passed : 1;
}

/* It gives up, with no slot, once the key reaches the limit. */
static Choice weigh(const Foreman *foreman, int machine, int family, Time now, int index,
                    double limit) {
    const Problem *problem = foreman->problem;
    const Priorities *priorities = foreman->priorities;
    const Following *following = &priorities->following;
    const Timeline *timeline = machine_timeline(problem, machine);
    const Task *task = &problem->tasks[index];
    Time ready = foreman->ready[index];
    Time changeover = machine_changeover(problem, machine, family, task->family);
    Choice choice = {.task = index,
                     .key = priorities_key(priorities, index, (double)(now - problem->as_of)) +
                            (double)changeover * priorities->changeover_weight};
    if (choice.key >= limit)
        return choice;
    if (now < problem->horizon.end) {
        choice.key += following->stray_weight * count_strays(foreman, machine, &choice);
    } else if (foreman->builder->precedence->before[index].count > 0) {
        double waited = (double)timeline_open_time(timeline, (Interval){ready, now});
        choice.key += following->fresh_weight * fmax(0, following->buffer - waited);
    }
    if (choice.key >= limit)
        return choice;
    choice.slot = builder_find_on(foreman->builder, index, task_option_on(task, machine),
                                  time_max(ready, now));
    Time wait = timeline_open_time(timeline, (Interval){now, choice.slot.start}) - changeover;
    choice.key += following->wait_weight * (double)time_max(wait, 0);
    return choice;
}

int foreman_choose(Foreman *foreman, int machine, int family, Time now, Slot *slot) {
    Station *station = &foreman->stations[machine];
    IntList *expected = &station->expected;
    bool may_wait = now < foreman->problem->horizon.end;
    Choice best = {.task = -1, .key = INFINITY};
    foreman->looks += expected->count;
    for (int at = expected->count - 1; at >= 0; at--) {
        int task = expected->items[at];
        if (foreman->builder->placed[task]) {
            expected->items[at] = expected->items[--expected->count];
        } else if (may_wait || foreman->ready[task] <= now) {
            Choice choice = weigh(foreman, machine, family, now, task, best.key);
            best = choice.key < best.key ? choice : best;
        }
    }
    if (best.task < 0 || foreman->ready[best.task] > now)
        return -1;
    if (best.leads_list)
        station->next_place = foreman->problem->tasks[best.task].list_place + 1;
    *slot = best.slot;
    return best.task;
}
