#include "solve/anneal/sequence_moves.h"

#include "solve/anneal/idle_moves.h"

enum { LARGEST_GROUP = 16, THE_REST = -1 };

typedef struct {
    Sequences *sequences;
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
    const Task *self = &mover->sequences->model->problem->tasks[task];
    return self->options[random_below(mover->random, self->option_count)];
}

static bool is_fixed(const Sequences *sequences, int node) {
    return sequences->model->nodes[node].fixed;
}

static Time middle_of(const Place *place) {
    return place->start + (place->finish - place->start) / 2;
}

/* A node on the machine that runs at about the task's time, or the machine's head. */
static int node_near(const Sequences *sequences, int task, int machine) {
    const Model *model = sequences->model;
    int rank = sequences->ranks[task];
    int reach = 16 * model->problem->machine_count;
    for (int step = 0; step <= reach; step++) {
        int other = step % 2 ? rank + (step + 1) / 2 : rank - step / 2;
        if (other >= 0 && other < model->node_count &&
            sequences->places[sequences->order[other]].option.machine == machine)
            return sequences->order[other];
    }
    return model_head(model, machine);
}

/* The last node on the machine, other than the task, that is half done by that time. */
static int node_before(const Sequences *sequences, int task, int machine, Time time) {
    if (machine == NO_MACHINE)
        return model_head(sequences->model, machine);
    const Place *places = sequences->places;
    int node = node_near(sequences, task, machine);
    while (!sequences_is_head(sequences, node) && (node == task || middle_of(&places[node]) > time))
        node = places[node].previous;
    for (int next = places[node].next; !sequences_is_head(sequences, next);
         next = places[next].next) {
        if (next == task)
            continue;
        if (middle_of(&places[next]) > time)
            break;
        node = next;
    }
    return node;
}

static void put(const Mover *mover, int task, Option option, int previous, Time ready) {
    Sequences *sequences = mover->sequences;
    sequences_put(sequences, task, option, previous,
                  time_max(ready, sequences_machine_ready(sequences, previous, task)));
    if (mover->held)
        idle_moves_renew(sequences, mover->random, task);
}

static void put_at(const Mover *mover, int task, Option option, Time time) {
    const Sequences *sequences = mover->sequences;
    Interval run = model_run(sequences->model, task, option, time);
    int previous = node_before(sequences, task, option.machine, run.begin);
    /* A fixed node does not give way. A head starts after all time. */
    for (int next = sequences->places[previous].next;
         is_fixed(sequences, next) && sequences->places[next].start < run.end;
         next = sequences->places[next].next)
        previous = next;
    put(mover, task, option, previous, time);
}

/* Takes along the later tasks of the job: the first `hurried` as early as they are ready, and the
 * others where they would else come too soon. */
static void carry_job(const Mover *mover, int task, int hurried) {
    const Sequences *sequences = mover->sequences;
    for (; !sequences->model->nodes[task].ends_job && !is_fixed(sequences, task + 1); hurried--) {
        const Place *place = &sequences->places[++task];
        Time ready = sequences_job_ready(sequences, task);
        if (hurried <= 0 && ready <= middle_of(place))
            break;
        put_at(mover, task, one_in(mover, 8) ? some_option(mover, task) : place->option, ready);
    }
}

/* Brings forward the earlier tasks of the job that would keep it from starting then. */
static void fetch_job(const Mover *mover, int task, Time start) {
    const Sequences *sequences = mover->sequences;
    const Problem *problem = sequences->model->problem;
    int first = problem->jobs[problem->tasks[task].job].first_task;
    if (task == first || is_fixed(sequences, task - 1) ||
        middle_of(&sequences->places[task - 1]) < start)
        return;
    const Place *place = &sequences->places[--task];
    start -= link_least_lag(link_along_route(&problem->tasks[task])) + place->finish - place->start;
    fetch_job(mover, task, start);
    put_at(mover, task, place->option, time_max(start, sequences_job_ready(sequences, task)));
}

/* The node so many places later on its machine, or earlier if that is below 0. It stops short of
 * the head. */
static int neighbour_of(const Sequences *sequences, int node, int places) {
    for (int left = abs(places); left > 0; left--) {
        int next = places > 0 ? sequences->places[node].next : sequences->places[node].previous;
        if (sequences_is_head(sequences, next))
            break;
        node = next;
    }
    return node;
}

/* Puts a task before one of its predecessors on the machine. */
static void advance(const Mover *mover, int task) {
    Sequences *sequences = mover->sequences;
    int passed = neighbour_of(sequences, task, -some_count(mover));
    if (passed == task)
        return;
    if (one_in(mover, 2))
        fetch_job(mover, task, sequences->places[passed].start);
    int previous = sequences->places[passed].previous;
    if (previous == task)
        return;
    put(mover, task, sequences->places[task].option, previous,
        sequences_job_ready(sequences, task));
    if (one_in(mover, 4))
        carry_job(mover, task, some_count(mover));
}

/* Puts a task after one of its successors on the machine, or a predecessor after the task. */
static void defer(const Mover *mover, int task) {
    Sequences *sequences = mover->sequences;
    int passed = task;
    if (one_in(mover, 2))
        passed = neighbour_of(sequences, task, some_count(mover));
    else
        task = neighbour_of(sequences, task, -some_count(mover));
    if (passed == task || is_fixed(sequences, task))
        return;
    Place old = sequences->places[task];
    Time freed = is_fixed(sequences, passed) ? 0 : old.finish - old.start;
    Time start = time_max(old.start, sequences->places[passed].finish - freed);
    sequences_put(sequences, task, old.option, passed, start);
    if (mover->held && one_in(mover, 2))
        idle_moves_pull(sequences, passed, sequences->places[passed].start - freed);
    if (mover->held)
        idle_moves_renew(sequences, mover->random, task);
    if (!one_in(mover, 3))
        carry_job(mover, task, 0);
}

/* Between the time at which its job is ready and its start. */
static Time some_start(const Mover *mover, int task) {
    Time ready = sequences_job_ready(mover->sequences, task);
    Time grain = mover->sequences->model->grain;
    Time grains = (mover->sequences->places[task].start - ready) / grain;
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
    Sequences *sequences = mover->sequences;
    Option option = some_option(mover, task);
    int machine = sequences->places[task].option.machine;
    int other = node_before(sequences, task, option.machine, sequences->places[task].finish);
    other = neighbour_of(sequences, other, (some_count(mover) - 1) * (one_in(mover, 2) ? 1 : -1));
    if (other == task || is_fixed(sequences, other))
        return;
    const Option *in_return = model_option(sequences->model, other, machine);
    int previous = sequences->places[task].previous;
    int other_previous = sequences->places[other].previous;
    if (!in_return || previous == other || other_previous == task)
        return;
    put(mover, task, option, other_previous, sequences_job_ready(sequences, task));
    put(mover, other, *in_return, previous, sequences_job_ready(sequences, other));
    if (one_in(mover, 2)) {
        carry_job(mover, task, 0);
        carry_job(mover, other, 0);
    }
}

/* Runs a whole job straight through, from near its present start. */
static void replan_job(const Mover *mover, int task) {
    const Sequences *sequences = mover->sequences;
    const Problem *problem = sequences->model->problem;
    const ProblemJob *job = &problem->jobs[problem->tasks[task].job];
    task =
        one_in(mover, 2) ? job->first_task : random_between(mover->random, job->first_task, task);
    if (is_fixed(sequences, task))
        return;
    Time shift = (Time)(sequences->model->mean_length / (double)sequences->model->grain) *
                 sequences->model->grain * some_count(mover);
    Time start = sequences->places[task].start + (one_in(mover, 2) ? shift : -shift);
    put_at(mover, task, sequences->places[task].option,
           time_max(start, sequences_job_ready(sequences, task)));
    carry_job(mover, task, one_in(mover, 2) ? job->task_count : 0);
}

static bool is_kin(const Sequences *sequences, int task, int node) {
    return sequences->model->nodes[node].family == sequences->model->nodes[task].family &&
           !is_fixed(sequences, node);
}

/* Moves a task, or it and the tasks of its family that follow, to the next of that family in one
 * direction or else past a few others, which saves or keeps changeovers. */
static void regroup(const Mover *mover, int task) {
    Sequences *sequences = mover->sequences;
    int step = one_in(mover, 2) ? 1 : -1;
    int first = task;
    int last = task;
    int count = 1;
    bool whole = !one_in(mover, 3);
    for (; whole && count < LARGEST_GROUP && is_kin(sequences, task, sequences->places[last].next);
         count++)
        last = sequences->places[last].next;
    for (; whole && count < LARGEST_GROUP &&
           is_kin(sequences, task, sequences->places[first].previous);
         count++)
        first = sequences->places[first].previous;

    int edge = step > 0 ? last : first;
    int target = neighbour_of(sequences, edge, step * some_count(mover));
    for (int left = one_in(mover, 2) ? 0 : LARGEST_GROUP;
         left > 0 && !is_kin(sequences, task, neighbour_of(sequences, target, step)); left--)
        target = neighbour_of(sequences, target, step);
    if (target == edge)
        return;
    int previous = step > 0 ? target : sequences->places[target].previous;
    for (task = first; count > 0; count--) {
        int next = sequences->places[task].next;
        put(mover, task, sequences->places[task].option, previous,
            sequences_job_ready(sequences, task));
        previous = task;
        task = next;
    }
}

static bool has_family(const Mover *mover, int task) {
    return mover->sequences->model->nodes[task].family != NO_FAMILY;
}

/* From a node of the task's planned machine, to the nearest after which the task is in order. */
static int place_in_list(const Sequences *sequences, int task, int near) {
    const Node *nodes = sequences->model->nodes;
    const Place *places = sequences->places;
    int previous = near;
    for (int node = near; !sequences_is_head(sequences, node); node = places[node].previous) {
        if (!sequences_keeps_place(sequences, node))
            continue;
        if (nodes[node].list_place < nodes[task].list_place)
            break;
        previous = places[node].previous;
    }
    for (int node = places[previous].next; !sequences_is_head(sequences, node);
         node = places[node].next) {
        if (!sequences_keeps_place(sequences, node))
            continue;
        if (nodes[node].list_place > nodes[task].list_place)
            break;
        previous = node;
    }
    return previous;
}

/* Sends a stray back to its place in its list. */
static void go_home(const Mover *mover, int task) {
    Sequences *sequences = mover->sequences;
    const Option *option = task_planned_option(&sequences->model->problem->tasks[task]);
    if (!option)
        return;
    int near = node_before(sequences, task, option->machine, sequences->places[task].start);
    int previous = place_in_list(sequences, task, near);
    if (previous == task)
        previous = sequences->places[task].previous;
    put(mover, task, *option, previous, sequences_job_ready(sequences, task));
    if (one_in(mover, 2))
        carry_job(mover, task, 0);
}

static bool strays(const Mover *mover, int task) {
    return mover->sequences->places[task].strays;
}

typedef struct {
    const char *name;
    int rigid, flexible; /* its percent of the draws, for a task with one machine or with several */
    void (*begin)(const Mover *mover, int task);
    bool (*suits)(const Mover *mover, int task); /* NULL for every task */
} SequenceMove;

/* The rows of THE_REST come last. They split evenly the draws that the others leave or do not suit.
 * On a task's only machine, reassign and exchange still change the order. */
static const SequenceMove moves[] = {
    {"replan_job", 5, 5, replan_job, NULL},     {"reassign", 8, 25, reassign, NULL},
    {"exchange", 4, 20, exchange, NULL},        {"regroup", 25, 25, regroup, has_family},
    {"go_home", 25, 20, go_home, strays},       {"advance", THE_REST, THE_REST, advance, NULL},
    {"defer", THE_REST, THE_REST, defer, NULL},
};

static int draw_move(const Mover *mover, int task) {
    bool flexible = mover->sequences->model->problem->tasks[task].option_count > 1;
    double choice = random_fraction(mover->random);
    int first_of_rest = 0;
    while (moves[first_of_rest].rigid != THE_REST)
        first_of_rest++;
    int percent = 0;
    for (int move = 0; move < first_of_rest; move++) {
        percent += flexible ? moves[move].flexible : moves[move].rigid;
        if (choice >= percent / 100.0)
            continue;
        if (!moves[move].suits || moves[move].suits(mover, task))
            return move;
        break;
    }
    return first_of_rest + random_below(mover->random, COUNT_OF(moves) - first_of_rest);
}

int sequence_moves_count(void) {
    return COUNT_OF(moves);
}

const char *sequence_moves_name(int move) {
    return moves[move].name;
}

int sequence_moves_begin(Sequences *sequences, Random *random, int task, bool held) {
    Mover mover = {sequences, random, held};
    int move = draw_move(&mover, task);
    moves[move].begin(&mover, task);
    return move;
}
