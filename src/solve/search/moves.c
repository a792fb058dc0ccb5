#include "solve/search/moves.h"

#include "solve/search/holds.h"

typedef struct {
    Draft *draft;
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
    const Task *self = &mover->draft->model->problem->tasks[task];
    return self->options[random_below(mover->random, self->option_count)];
}

static bool is_fixed(const Draft *draft, int node) {
    return draft->model->nodes[node].fixed;
}

static Time middle_of(const Place *place) {
    return place->start + (place->finish - place->start) / 2;
}

/* A node on the machine that runs at about the task's time, or the machine's head. */
static int node_near(const Draft *draft, int task, int machine) {
    const Model *model = draft->model;
    int rank = draft->ranks[task];
    int reach = 16 * model->problem->machine_count;
    for (int step = 0; step <= reach; step++) {
        int other = step % 2 ? rank + (step + 1) / 2 : rank - step / 2;
        if (other >= 0 && other < model->node_count &&
            draft->places[draft->order[other]].option.machine == machine)
            return draft->order[other];
    }
    return model_head(model, machine);
}

/* The last node on the machine, other than the task, that is half done by that time. */
static int node_before(const Draft *draft, int task, int machine, Time time) {
    if (machine == NO_MACHINE)
        return model_head(draft->model, machine);
    const Place *places = draft->places;
    int node = node_near(draft, task, machine);
    while (!draft_is_head(draft, node) && (node == task || middle_of(&places[node]) > time))
        node = places[node].previous;
    for (int next = places[node].next; !draft_is_head(draft, next); next = places[next].next) {
        if (next == task)
            continue;
        if (middle_of(&places[next]) > time)
            break;
        node = next;
    }
    return node;
}

static void put(const Mover *mover, int task, Option option, int previous, Time ready) {
    Draft *draft = mover->draft;
    draft_put(draft, task, option, previous,
              time_max(ready, draft_machine_ready(draft, previous, task)));
    if (mover->held)
        holds_renew(draft, mover->random, task);
}

static void put_at(const Mover *mover, int task, Option option, Time time) {
    Time start = model_run(mover->draft->model, task, option, time).begin;
    put(mover, task, option, node_before(mover->draft, task, option.machine, start), time);
}

/* Takes along the later tasks of the job: the first `hurried` as early as they are ready, and the
 * others where they would else come too soon. */
static void carry_job(const Mover *mover, int task, int hurried) {
    const Draft *draft = mover->draft;
    for (; !draft->model->nodes[task].ends_job && !is_fixed(draft, task + 1); hurried--) {
        const Place *place = &draft->places[++task];
        Time ready = draft_job_ready(draft, task);
        if (hurried <= 0 && ready <= middle_of(place))
            break;
        put_at(mover, task, one_in(mover, (int)8) ? some_option(mover, task) : place->option,
               ready);
    }
}

/* Brings forward the earlier tasks of the job that would keep it from starting then. */
static void fetch_job(const Mover *mover, int task, Time start) {
    const Draft *draft = mover->draft;
    const Problem *problem = draft->model->problem;
    int first = problem->jobs[problem->tasks[task].job].first_task;
    if (task == first || is_fixed(draft, task - 1) || middle_of(&draft->places[task - 1]) < start)
        return;
    const Place *place = &draft->places[--task];
    start -= problem->tasks[task].lag + place->finish - place->start;
    fetch_job(mover, task, start);
    put_at(mover, task, place->option, time_max(start, draft_job_ready(draft, task)));
}

/* The node so many places later on its machine, or earlier if that is below 0. It stops short of
 * the head. */
static int neighbour_of(const Draft *draft, int node, int places) {
    for (int left = abs(places); left > 0; left--) {
        int next = places > 0 ? draft->places[node].next : draft->places[node].previous;
        if (draft_is_head(draft, next))
            break;
        node = next;
    }
    return node;
}

/* Puts a task before one of its predecessors on the machine. */
static void advance(const Mover *mover, int task) {
    Draft *draft = mover->draft;
    int passed = neighbour_of(draft, task, -some_count(mover));
    if (passed == task)
        return;
    if (one_in(mover, 2))
        fetch_job(mover, task, draft->places[passed].start);
    int previous = draft->places[passed].previous;
    if (previous == task)
        return;
    put(mover, task, draft->places[task].option, previous, draft_job_ready(draft, task));
    if (one_in(mover, 4))
        carry_job(mover, task, some_count(mover));
}

/* Puts a task after one of its successors on the machine, or a predecessor after the task. */
static void defer(const Mover *mover, int task) {
    Draft *draft = mover->draft;
    int passed = task;
    if (one_in(mover, 2))
        passed = neighbour_of(draft, task, some_count(mover));
    else
        task = neighbour_of(draft, task, -some_count(mover));
    if (passed == task || is_fixed(draft, task))
        return;
    Place old = draft->places[task];
    Time freed = is_fixed(draft, passed) ? 0 : old.finish - old.start;
    Time start = time_max(old.start, draft->places[passed].finish - freed);
    draft_put(draft, task, old.option, passed, start);
    if (mover->held && one_in(mover, 2))
        holds_pull(draft, passed, draft->places[passed].start - freed);
    if (mover->held)
        holds_renew(draft, mover->random, task);
    if (!one_in(mover, 3))
        carry_job(mover, task, 0);
}

/* Between the time at which its job is ready and its start. */
static Time some_start(const Mover *mover, int task) {
    Time ready = draft_job_ready(mover->draft, task);
    Time grain = mover->draft->model->grain;
    Time grains = (mover->draft->places[task].start - ready) / grain;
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
    Draft *draft = mover->draft;
    Option option = some_option(mover, task);
    int machine = draft->places[task].option.machine;
    int other = node_before(draft, task, option.machine, draft->places[task].finish);
    other = neighbour_of(draft, other, (some_count(mover) - 1) * (one_in(mover, 2) ? 1 : -1));
    if (other == task || is_fixed(draft, other))
        return;
    const Option *in_return = model_option(draft->model, other, machine);
    int previous = draft->places[task].previous;
    int other_previous = draft->places[other].previous;
    if (!in_return || previous == other || other_previous == task)
        return;
    put(mover, task, option, other_previous, draft_job_ready(draft, task));
    put(mover, other, *in_return, previous, draft_job_ready(draft, other));
    if (one_in(mover, 2)) {
        carry_job(mover, task, 0);
        carry_job(mover, other, 0);
    }
}

/* Runs a whole job straight through, from near its present start. */
static void replan_job(const Mover *mover, int task) {
    const Draft *draft = mover->draft;
    const Problem *problem = draft->model->problem;
    const ProblemJob *job = &problem->jobs[problem->tasks[task].job];
    task =
        one_in(mover, 2) ? job->first_task : random_between(mover->random, job->first_task, task);
    if (is_fixed(draft, task))
        return;
    Time shift = (Time)(draft->model->mean_length / (double)draft->model->grain) *
                 draft->model->grain * some_count(mover);
    Time start = draft->places[task].start + (one_in(mover, 2) ? shift : -shift);
    put_at(mover, task, draft->places[task].option, time_max(start, draft_job_ready(draft, task)));
    carry_job(mover, task, one_in(mover, 2) ? job->task_count : 0);
}

void moves_begin(Draft *draft, Random *random, int task, bool held) {
    Mover mover = {draft, random, held};
    bool flexible = draft->model->problem->tasks[task].option_count > 1;
    double choice = random_fraction(random);
    if ((choice -= 0.05) < 0)
        replan_job(&mover, task);
    else if ((choice -= flexible ? 0.25 : 0.08) < 0)
        reassign(&mover, task);
    else if ((choice -= flexible ? 0.2 : 0.04) < 0)
        exchange(&mover, task);
    else if (one_in(&mover, 2))
        advance(&mover, task);
    else
        defer(&mover, task);
}
