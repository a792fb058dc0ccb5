#include "solve/anneal/sequence_moves.h"

#include "solve/anneal/idle_moves.h"

enum { LARGEST_GROUP = 16 };

typedef struct {
    Sketch *sketch;
    Random *random;
    bool held;
} Mover;

static bool one_in(const Mover *mover, int count) {
    return random_below(mover->random, count) == 0;
}

/* 1 half of the time, and now and then dozens. */
static int some_count(const Mover *mover) {
    int most = 1;
    while (most < 32 && one_in(mover, 2))
        most *= 2;
    return random_between(mover->random, most / 2 + 1, most);
}

static Option some_option(const Mover *mover, int task) {
    const Task *self = &mover->sketch->model->problem->tasks[task];
    return self->options[random_below(mover->random, self->option_count)];
}

static bool is_fixed(const Sketch *sketch, int node) {
    return sketch->model->nodes[node].fixed;
}

static Time middle_of(const Place *place) {
    return place->start + (place->finish - place->start) / 2;
}

/* A node on the machine that runs at about the task's time, or the machine's head. */
static int node_near(const Sketch *sketch, int task, int machine) {
    const Model *model = sketch->model;
    int rank = sketch->ranks[task];
    int reach = 16 * model->problem->machine_count;
    for (int step = 0; step <= reach; step++) {
        int other = step % 2 ? rank + (step + 1) / 2 : rank - step / 2;
        if (other >= 0 && other < model->node_count &&
            sketch->places[sketch->order[other]].option.machine == machine)
            return sketch->order[other];
    }
    return model_head(model, machine);
}

/* The last node on the machine, other than the task, that is half done by that time. */
static int node_before(const Sketch *sketch, int task, int machine, Time time) {
    if (machine == NO_MACHINE)
        return model_head(sketch->model, machine);
    const Place *places = sketch->places;
    int node = node_near(sketch, task, machine);
    while (!sketch_is_head(sketch, node) && (node == task || middle_of(&places[node]) > time))
        node = places[node].previous;
    for (int next = places[node].next; !sketch_is_head(sketch, next); next = places[next].next) {
        if (next == task)
            continue;
        if (middle_of(&places[next]) > time)
            break;
        node = next;
    }
    return node;
}

static void put(const Mover *mover, int task, Option option, int previous, Time ready) {
    Sketch *sketch = mover->sketch;
    sketch_put(sketch, task, option, previous,
               time_max(ready, sketch_machine_ready(sketch, previous, task)));
    if (mover->held)
        holds_renew(sketch, mover->random, task);
}

static void put_at(const Mover *mover, int task, Option option, Time time) {
    const Sketch *sketch = mover->sketch;
    Interval run = model_run(sketch->model, task, option, time);
    int previous = node_before(sketch, task, option.machine, run.begin);
    /* A fixed node does not give way. A head starts after all time. */
    for (int next = sketch->places[previous].next;
         is_fixed(sketch, next) && sketch->places[next].start < run.end;
         next = sketch->places[next].next)
        previous = next;
    put(mover, task, option, previous, time);
}

/* Takes along the later tasks of the job: the first `hurried` as early as they are ready, and the
 * others where they would else come too soon. */
static void carry_job(const Mover *mover, int task, int hurried) {
    const Sketch *sketch = mover->sketch;
    for (; !sketch->model->nodes[task].ends_job && !is_fixed(sketch, task + 1); hurried--) {
        const Place *place = &sketch->places[++task];
        Time ready = sketch_job_ready(sketch, task);
        if (hurried <= 0 && ready <= middle_of(place))
            break;
        put_at(mover, task, one_in(mover, 8) ? some_option(mover, task) : place->option, ready);
    }
}

/* Brings forward the earlier tasks of the job that would keep it from starting then. */
static void fetch_job(const Mover *mover, int task, Time start) {
    const Sketch *sketch = mover->sketch;
    const Problem *problem = sketch->model->problem;
    int first = problem->jobs[problem->tasks[task].job].first_task;
    if (task == first || is_fixed(sketch, task - 1) || middle_of(&sketch->places[task - 1]) < start)
        return;
    const Place *place = &sketch->places[--task];
    start -= problem->tasks[task].lag + place->finish - place->start;
    fetch_job(mover, task, start);
    put_at(mover, task, place->option, time_max(start, sketch_job_ready(sketch, task)));
}

/* The node so many places later on its machine, or earlier if that is below 0. It stops short of
 * the head. */
static int neighbour_of(const Sketch *sketch, int node, int places) {
    for (int left = abs(places); left > 0; left--) {
        int next = places > 0 ? sketch->places[node].next : sketch->places[node].previous;
        if (sketch_is_head(sketch, next))
            break;
        node = next;
    }
    return node;
}

/* Puts a task before one of its predecessors on the machine. */
static void advance(const Mover *mover, int task) {
    Sketch *sketch = mover->sketch;
    int passed = neighbour_of(sketch, task, -some_count(mover));
    if (passed == task)
        return;
    if (one_in(mover, 2))
        fetch_job(mover, task, sketch->places[passed].start);
    int previous = sketch->places[passed].previous;
    if (previous == task)
        return;
    put(mover, task, sketch->places[task].option, previous, sketch_job_ready(sketch, task));
    if (one_in(mover, 4))
        carry_job(mover, task, some_count(mover));
}

/* Puts a task after one of its successors on the machine, or a predecessor after the task. */
static void defer(const Mover *mover, int task) {
    Sketch *sketch = mover->sketch;
    int passed = task;
    if (one_in(mover, 2))
        passed = neighbour_of(sketch, task, some_count(mover));
    else
        task = neighbour_of(sketch, task, -some_count(mover));
    if (passed == task || is_fixed(sketch, task))
        return;
    Place old = sketch->places[task];
    Time freed = is_fixed(sketch, passed) ? 0 : old.finish - old.start;
    Time start = time_max(old.start, sketch->places[passed].finish - freed);
    sketch_put(sketch, task, old.option, passed, start);
    if (mover->held && one_in(mover, 2))
        holds_pull(sketch, passed, sketch->places[passed].start - freed);
    if (mover->held)
        holds_renew(sketch, mover->random, task);
    if (!one_in(mover, 3))
        carry_job(mover, task, 0);
}

/* Between the time at which its job is ready and its start. */
static Time some_start(const Mover *mover, int task) {
    Time ready = sketch_job_ready(mover->sketch, task);
    Time grain = mover->sketch->model->grain;
    Time grains = (mover->sketch->places[task].start - ready) / grain;
    double share = one_in(mover, 2) ? random_fraction(mover->random) : one_in(mover, 2);
    return ready + grain * (Time)(share * (double)grains);
}

/* Puts a task on any of its machines, no later than it is now, and may hurry its job along. */
static void reassign(const Mover *mover, int task) {
    put_at(mover, task, some_option(mover, task), some_start(mover, task));
    carry_job(mover, task, one_in(mover, 2) ? 0 : 2 * some_count(mover));
}

/* Swaps the places of a task and one nearby on any of its machines. */
static void exchange(const Mover *mover, int task) {
    Sketch *sketch = mover->sketch;
    Option option = some_option(mover, task);
    int machine = sketch->places[task].option.machine;
    int other = node_before(sketch, task, option.machine, sketch->places[task].finish);
    other = neighbour_of(sketch, other, (some_count(mover) - 1) * (one_in(mover, 2) ? 1 : -1));
    if (other == task || is_fixed(sketch, other))
        return;
    const Option *in_return = model_option(sketch->model, other, machine);
    int previous = sketch->places[task].previous;
    int other_previous = sketch->places[other].previous;
    if (!in_return || previous == other || other_previous == task)
        return;
    put(mover, task, option, other_previous, sketch_job_ready(sketch, task));
    put(mover, other, *in_return, previous, sketch_job_ready(sketch, other));
    if (one_in(mover, 2)) {
        carry_job(mover, task, 0);
        carry_job(mover, other, 0);
    }
}

/* Runs a whole job straight through, from near its present start. */
static void replan_job(const Mover *mover, int task) {
    const Sketch *sketch = mover->sketch;
    const Problem *problem = sketch->model->problem;
    const ProblemJob *job = &problem->jobs[problem->tasks[task].job];
    task =
        one_in(mover, 2) ? job->first_task : random_between(mover->random, job->first_task, task);
    if (is_fixed(sketch, task))
        return;
    Time shift = (Time)(sketch->model->mean_length / (double)sketch->model->grain) *
                 sketch->model->grain * some_count(mover);
    Time start = sketch->places[task].start + (one_in(mover, 2) ? shift : -shift);
    put_at(mover, task, sketch->places[task].option,
           time_max(start, sketch_job_ready(sketch, task)));
    carry_job(mover, task, one_in(mover, 2) ? job->task_count : 0);
}

static bool is_kin(const Sketch *sketch, int task, int node) {
    return sketch->model->nodes[node].family == sketch->model->nodes[task].family &&
           !is_fixed(sketch, node);
}

/* Moves a task, or it and the tasks of its family that follow, to the next of that family in one
 * direction or else past a few others, which saves or keeps changeovers. */
static void regroup(const Mover *mover, int task) {
    Sketch *sketch = mover->sketch;
    int step = one_in(mover, 2) ? 1 : -1;
    int first = task;
    int last = task;
    int count = 1;
    bool whole = !one_in(mover, 3);
    for (; whole && count < LARGEST_GROUP && is_kin(sketch, task, sketch->places[last].next);
         count++)
        last = sketch->places[last].next;
    for (; whole && count < LARGEST_GROUP && is_kin(sketch, task, sketch->places[first].previous);
         count++)
        first = sketch->places[first].previous;

    int edge = step > 0 ? last : first;
    int target = neighbour_of(sketch, edge, step * some_count(mover));
    for (int left = one_in(mover, 2) ? 0 : LARGEST_GROUP;
         left > 0 && !is_kin(sketch, task, neighbour_of(sketch, target, step)); left--)
        target = neighbour_of(sketch, target, step);
    if (target == edge)
        return;
    int previous = step > 0 ? target : sketch->places[target].previous;
    for (task = first; count > 0; count--) {
        int next = sketch->places[task].next;
        put(mover, task, sketch->places[task].option, previous, sketch_job_ready(sketch, task));
        previous = task;
        task = next;
    }
}

void moves_begin(Sketch *sketch, Random *random, int task, bool held) {
    Mover mover = {sketch, random, held};
    bool flexible = sketch->model->problem->tasks[task].option_count > 1;
    double choice = random_fraction(random);
    if (choice < 0.05)
        replan_job(&mover, task);
    else if (choice < (flexible ? 0.3 : 0.13))
        reassign(&mover, task);
    else if (choice < (flexible ? 0.5 : 0.17))
        exchange(&mover, task);
    else if (choice < (flexible ? 0.75 : 0.42) && sketch->model->nodes[task].family != NO_FAMILY)
        regroup(&mover, task);
    else if (one_in(&mover, 2))
        advance(&mover, task);
    else
        defer(&mover, task);
}
