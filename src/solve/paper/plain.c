#include "solve/paper/plain.h"

#include <assert.h>
#include <string.h>

typedef struct Step Step;

/* A machine, from the first gene that is decoded on. */
typedef struct {
    Time end;        /* of its last run */
    Time widest_gap; /* none is wider */
    Step *last_gap;  /* the task after it */
    Step *last_inherited;
} Lane;

/* What decoding needs of a task, and what it finds. */
struct Step {
    Time duration, release;
    Time wait; /* from the start of the task before it; far below 0 for a job's first */
    Time tail; /* from its start to its job's finish, at the least */

    Time start;
    Time gap_begin;    /* of the idle time that ends at its start */
    Step *earlier_gap; /* on its machine */
};

struct Plain {
    const Problem *problem;
    /* By task. One before the first starts before all time, and ends each list of gaps. */
    Step *steps;
    const Step **kept_before; /* by task: its kept neighbour, or that one; NULL if none is kept */
    Lane *lanes;              /* by machine. One before the first is for NO_MACHINE */
    Time *free_from;
    Chromosome marked; /* the tasks that have no gene, by start */
};

/* The time before which the machine can take no task, and from which it is idle and works without a
 * break; NO_TIME if there is none. */
static Time free_from(const Problem *problem, const ProblemMachine *machine) {
    Time instant = problem->as_of;
    for (int at = 0; at < machine->booking_count; at++) {
        if (machine->bookings[at].during.begin > instant)
            return NO_TIME;
        instant = time_max(instant, machine->bookings[at].during.end);
    }
    instant = timeline_place(machine->timeline, instant, 1, false).begin;
    return instant >= timeline_steady_from(machine->timeline) ? instant : NO_TIME;
}

static bool is_plain(const Anchors *anchors) {
    const Problem *problem = anchors->problem;
    if (!features_within(anchors->features, PLAIN_FEATURES))
        return false;
    for (int task = 0; task < problem->task_count; task++)
        if ((anchors->roles[task] != ROLE_FREE) !=
            (problem->jobs[problem->tasks[task].job].rank > 0))
            return false;
    for (int machine = 0; machine < problem->machine_count; machine++)
        if (free_from(problem, &problem->machines[machine]) == NO_TIME)
            return false;
    return true;
}

static void describe_steps(Plain *plain) {
    const Problem *problem = plain->problem;
    Step *steps = plain->steps;
    steps[-1].start = -TIME_NEVER;
    for (int index = problem->task_count - 1; index >= 0; index--) {
        const Task *task = &problem->tasks[index];
        const ProblemJob *job = &problem->jobs[task->job];
        bool is_last = index == job->first_task + job->task_count - 1;
        Time duration = task->options[0].duration;
        steps[index] = (Step){
            .duration = duration,
            .release = time_max(task->release, problem->as_of),
            .wait = index == job->first_task ? -TIME_NEVER
                                             : task[-1].options[0].duration + task[-1].lag,
            .tail = is_last ? duration : duration + task->lag + steps[index + 1].tail,
        };
    }
}

static void list_kept(Arena *arena, Plain *plain, const Precedence *precedence) {
    const Problem *problem = plain->problem;
    plain->kept_before = ARENA_ARRAY(arena, const Step *, problem->task_count);
    for (int task = 0; task < problem->task_count; task++) {
        Links before = precedence->before[task];
        plain->kept_before[task] = &plain->steps[-1];
        for (int link = 0; link < before.count; link++)
            if (problem->tasks[before.items[link].task].job != problem->tasks[task].job)
                plain->kept_before[task] = &plain->steps[before.items[link].task];
    }
}

static void list_marked(Arena *arena, Plain *plain, const Anchors *anchors) {
    plain->marked = chromosome_new(arena, anchors->fixed_count);
    Chromosome spare = chromosome_new(arena, anchors->fixed_count);
    for (int task = 0, at = 0; task < plain->problem->task_count; task++)
        if (anchors->roles[task] == ROLE_FIXED) {
            Slot slot = anchors->slots[task];
            plain->marked.genes[at++] = (Gene){task, slot.machine, slot.start};
            plain->steps[task].start = slot.start;
        }
    chromosome_sort(&plain->marked, 0, &spare);
}

Plain *plain_new(Arena *arena, const Anchors *anchors) {
    static_assert(NO_MACHINE == -1, "it is an index");
    if (!is_plain(anchors))
        return NULL;
    const Problem *problem = anchors->problem;
    Plain *plain = ARENA_ARRAY(arena, Plain, 1);
    *plain = (Plain){
        .problem = problem,
        .steps = ARENA_ARRAY(arena, Step, problem->task_count + 1) + 1,
        .lanes = ARENA_ARRAY(arena, Lane, problem->machine_count + 1) + 1,
        .free_from = ARENA_ARRAY(arena, Time, problem->machine_count),
    };
    describe_steps(plain);
    list_marked(arena, plain, anchors);
    if (anchors->features & FEATURE_KEPT_ORDER)
        list_kept(arena, plain, anchors->precedence);
    for (int machine = 0; machine < problem->machine_count; machine++)
        plain->free_from[machine] = free_from(problem, &problem->machines[machine]);
    return plain;
}

static inline void append_run(Step *step, Lane *lane, Time start) {
    Lane was = *lane;
    step->gap_begin = was.end;
    step->earlier_gap = was.last_gap;
    lane->widest_gap = time_max(was.widest_gap, start - was.end);
    lane->last_gap = start > was.end ? step : was.last_gap;
    lane->end = start + step->duration;
}

/* Gives the latest finish. */
static Time lay_marked(Plain *plain) {
    Time latest = -TIME_NEVER;
    for (int at = 0; at < plain->marked.length; at++) {
        Gene gene = plain->marked.genes[at];
        Step *step = &plain->steps[gene.task];
        if (gene.machine != NO_MACHINE && gene.start >= plain->lanes[gene.machine].end)
            append_run(step, &plain->lanes[gene.machine], gene.start);
        latest = time_max(latest, gene.start + step->duration);
    }
    return latest;
}

/* Takes over the host's first `count` genes, and gives their latest finish. Their gaps can be
 * forgotten: a later gene that fitted one, or finished before they had all started, would have been
 * among them. */
static Time inherit(Plain *plain, const Gene *genes, int count) {
    const Problem *problem = plain->problem;
    Step *steps = plain->steps;
    Lane *lanes = plain->lanes;
    for (int machine = NO_MACHINE; machine < problem->machine_count; machine++)
        lanes[machine] = (Lane){.last_gap = steps - 1};
    for (int at = 0; at < count; at++) {
        Gene gene = genes[at];
        steps[gene.task].start = gene.start;
        lanes[gene.machine].last_inherited = &steps[gene.task];
    }
    Time latest = problem->started_finish;
    for (int machine = 0; machine < problem->machine_count; machine++) {
        const Step *last = lanes[machine].last_inherited;
        lanes[machine].end = last ? last->start + last->duration : plain->free_from[machine];
        latest = last ? time_max(latest, lanes[machine].end) : latest;
    }
    for (int at = 0; at < count && lanes[NO_MACHINE].last_inherited; at++)
        latest = time_max(latest, genes[at].start + steps[genes[at].task].duration);
    return time_max(latest, lay_marked(plain));
}

/* Gives the start. */
static inline Time take_earliest_gap(Step *step, Lane *lane, Time ready) {
    Time duration = step->duration;
    Step *last_gap = lane->last_gap;
    /* One branch for both tests, as each alone is hard to predict. */
    if (((last_gap->start - ready - duration) | (lane->widest_gap - duration)) >= 0) {
        Step *found = NULL;
        for (Step *next = last_gap; next->start >= ready + duration; next = next->earlier_gap)
            found = next->gap_begin + duration <= next->start ? next : found;
        if (found) {
            Time start = time_max(ready, found->gap_begin);
            step->gap_begin = found->gap_begin;
            step->earlier_gap = found->earlier_gap;
            found->gap_begin = start + duration;
            found->earlier_gap = step;
            return start;
        }
    }
    Time start = time_max(ready, lane->end);
    append_run(step, lane, start);
    return start;
}

/* Sets the steps' starts. False as soon as some job must finish after `last`. */
static bool decode_genes(Plain *plain, const Gene *gene, const Gene *end, Time last) {
    Step *steps = plain->steps;
    Lane *lanes = plain->lanes;
    const Step **kept_before = plain->kept_before;
    for (; gene < end; gene++) {
        Step *step = &steps[gene->task];
        Time tail = step->tail;
        Time start = time_max(step[-1].start + step->wait, step->release);
        if (kept_before)
            start =
                time_max(start, kept_before[gene->task]->start + kept_before[gene->task]->duration);
        if (gene->machine != NO_MACHINE)
            start = take_earliest_gap(step, &lanes[gene->machine], start);
        step->start = start;
        if (start + tail > last)
            return false;
    }
    return true;
}

static bool keep_their_starts(const Step *steps, const Gene *gene, const Gene *end) {
    while (gene < end && gene->start == steps[gene->task].start)
        gene++;
    return gene == end;
}

TrialResult plain_decode(Plain *plain, Chromosome *trial, const Chromosome *host, Stretch stretch,
                         Time longest) {
    const Problem *problem = plain->problem;
    Time last = longest == TIME_NEVER ? longest : problem->origin + longest;
    for (int at = 0; at < trial->length && !host; at++)
        trial->genes[at].machine = problem->tasks[trial->genes[at].task].options[0].machine;
    const Step *steps = plain->steps;
    Gene *genes = trial->genes;
    Time latest = inherit(plain, host ? host->genes : genes, stretch.begin);
    if (latest > last || !decode_genes(plain, genes + stretch.begin, genes + stretch.end, last))
        return TRIAL_TOO_LONG;
    if (host) {
        if (keep_their_starts(steps, genes + stretch.begin, genes + stretch.end))
            return TRIAL_SAME;
        if (!decode_genes(plain, host->genes + stretch.end, host->genes + host->length, last))
            return TRIAL_TOO_LONG;
        chromosome_complete(trial, host, stretch);
    }
    for (Gene *gene = genes + stretch.begin; gene < genes + trial->length; gene++) {
        gene->start = steps[gene->task].start;
        latest = time_max(latest, gene->start + steps[gene->task].duration);
    }
    Time makespan = latest - problem->origin;
    trial->fitness = (Fitness){(double)makespan, makespan};
    return TRIAL_DECODED;
}

void plain_slots(const Plain *plain, const Chromosome *decoded, Slot *slots) {
    for (const Gene *gene = decoded->genes; gene < decoded->genes + decoded->length; gene++)
        slots[gene->task] =
            (Slot){gene->machine, gene->start, gene->start + plain->steps[gene->task].duration};
}
