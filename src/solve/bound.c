/* Each task gets a head, before which it cannot start, and a tail, which must pass after it. The
 * bound is the greatest of what these give for one task, one machine and one group of machines. */
#include "solve/bound.h"

#include <stdlib.h>

#include "base/random.h"
#include "solve/heap.h"
#include "solve/machine.h"
#include "solve/precedence.h"

/* Groups are tried until about so many options have been looked at. */
enum { GROUP_EFFORT = 4000000 };

typedef struct {
    const Task *task;
    Time head, tail;
    Time length; /* the least on any of its machines */
} Span;

typedef struct {
    Arena *arena;
    const Problem *problem;
    Span *spans; /* by task */
} Relaxation;

/* Fills in all but the tail, and gives the earliest start and finish. */
static Slot begin_span(const Relaxation *relaxation, int index, Time ready) {
    const Problem *problem = relaxation->problem;
    const Task *task = &problem->tasks[index];
    Interval run = task_earliest_run(problem, task, time_max(ready, task->pinned_start));
    Time length = TIME_NEVER;
    for (const Option *option = task->options; option < task->options + task->option_count;
         option++)
        length = time_min(length, timeline_least_length(machine_timeline(problem, option->machine),
                                                        option->duration));
    relaxation->spans[index] = (Span){task, .head = run.begin, .length = length};
    return (Slot){.start = run.begin, .finish = run.end};
}

/* Makes the spans, and gives the end of the longest chain of tasks. */
static Time bound_chains(const Relaxation *relaxation) {
    const Problem *problem = relaxation->problem;
    const Precedence *precedence = precedence_new(relaxation->arena, problem);
    Slot *earliest = ARENA_ARRAY(relaxation->arena, Slot, problem->task_count);
    Span *spans = relaxation->spans;
    Time bound = problem->started_finish;
    for (int i = 0; i < problem->task_count; i++) {
        int task = precedence->order[i];
        earliest[task] = begin_span(relaxation, task, precedence_ready(precedence, earliest, task));
        bound = time_max(bound, earliest[task].finish);
    }
    for (int i = problem->task_count - 1; i >= 0; i--) {
        int task = precedence->order[i];
        for (int k = 0; k < precedence->after[task].count; k++) {
            Link link = precedence->after[task].items[k];
            spans[task].tail =
                time_max(spans[task].tail,
                         link_least_lag(link) + spans[link.task].length + spans[link.task].tail);
        }
    }
    return bound;
}

static int compare_heads(const void *a, const void *b) {
    return time_compare(&((const Span *)a)->head, &((const Span *)b)->head);
}

static int compare_tails(const void *a, const void *b) {
    return time_compare(&((const Span *)a)->tail, &((const Span *)b)->tail);
}

/* Jackson's preemptive schedule of spans that are sorted by head. It uses up their lengths. */
static Time bound_preemptive(Arena *arena, Span *spans, int count) {
    Heap waiting = {0};
    Time now = NO_TIME, bound = NO_TIME;
    for (int next = 0; next < count || waiting.count > 0;) {
        if (waiting.count == 0)
            now = time_max(now, spans[next].head);
        for (; next < count && spans[next].head <= now; next++)
            heap_push(arena, &waiting, (double)-spans[next].tail, next);
        Span *span = &spans[waiting.items[0].item];
        Time run = next < count ? time_min(span->length, spans[next].head - now) : span->length;
        now += run;
        span->length -= run;
        if (span->length == 0) {
            bound = time_max(bound, now + span->tail);
            heap_pop(&waiting);
        }
    }
    return bound;
}

/* The work that cannot start before some head must fit into the machine's hours after it. */
static Time bound_working_hours(const Timeline *timeline, const Span *by_head, int count) {
    Time work = 0, tail = TIME_NEVER, bound = NO_TIME;
    for (int i = count - 1; i >= 0; i--) {
        work += by_head[i].task->options[0].duration;
        tail = time_min(tail, by_head[i].tail);
        bound = time_max(bound, timeline_finish(timeline, by_head[i].head, work) + tail);
    }
    return bound;
}

static Time bound_machines(const Relaxation *relaxation, const Span *by_head) {
    const Problem *problem = relaxation->problem;
    typedef LIST(Span) SpanList;
    SpanList *queues = ARENA_ARRAY(relaxation->arena, SpanList, problem->machine_count);
    for (int i = 0; i < problem->task_count; i++) {
        const Task *task = by_head[i].task;
        if (task->option_count == 1 && task->options[0].machine != NO_MACHINE)
            *LIST_PUSH(relaxation->arena, &queues[task->options[0].machine]) = by_head[i];
    }
    Time bound = NO_TIME;
    for (int machine = 0; machine < problem->machine_count; machine++) {
        const Timeline *timeline = machine_timeline(problem, machine);
        SpanList *queue = &queues[machine];
        if (timeline)
            bound = time_max(bound, bound_working_hours(timeline, queue->items, queue->count));
        bound = time_max(bound, bound_preemptive(relaxation->arena, queue->items, queue->count));
    }
    return bound;
}

typedef struct {
    const Span *by_head, *by_tail;
    bool *members; /* by machine */
    Time *ready;   /* of the members */
    int size;
} Group;

static bool is_confined(const Span *span, const Group *group) {
    for (int i = 0; i < span->task->option_count; i++) {
        int machine = span->task->options[i].machine;
        if (machine == NO_MACHINE || !group->members[machine])
            return false;
    }
    return true;
}

/* The tasks that cannot leave the group use some number of its machines. Each of those waits for
 * a first task's head, does its share of the load, and is followed by a last task's tail. */
static Time bound_group(const Problem *problem, const Group *group) {
    Time total = 0, bound = TIME_NEVER;
    int confined = 0;
    for (int i = 0; i < problem->task_count; i++)
        if (is_confined(&group->by_head[i], group)) {
            total += group->by_head[i].length;
            confined++;
        }
    qsort(group->ready, (size_t)group->size, sizeof(Time), time_compare);
    const Span *first = group->by_head, *last = group->by_tail;
    for (int used = 1; used <= group->size && used <= confined; used++, first++, last++) {
        while (!is_confined(first, group))
            first++;
        while (!is_confined(last, group))
            last++;
        Time idle = time_max(first->head, group->ready[used - 1]) - problem->as_of + last->tail;
        total = time_min(total + idle, TIME_NEVER);
        bound = time_min(bound, problem->as_of + (total + used - 1) / used);
    }
    return confined > 0 ? bound : NO_TIME;
}

static void set_members(const Relaxation *relaxation, Group *group, const Task *task, bool member) {
    for (int i = 0; i < task->option_count; i++) {
        int machine = task->options[i].machine;
        if (member && !group->members[machine])
            group->ready[group->size++] = machine_free_from(relaxation->problem, machine);
        group->members[machine] = member;
    }
    if (!member)
        group->size = 0;
}

/* Whether no task with the same machines was seen. A rare wrong no only costs a group. */
static bool is_new_group(const Task *task, uint64_t *seen, int seen_size) {
    uint64_t key = 0;
    for (int i = 0; i < task->option_count; i++)
        key += random_next(&(Random){(uint64_t)task->options[i].machine});
    uint64_t *slot = &seen[key % (uint64_t)seen_size];
    bool is_new = *slot != key;
    *slot = key;
    return is_new;
}

/* The groups are each task's alternatives, and all machines that are an alternative. */
static Time bound_groups(const Relaxation *relaxation, const Span *by_head) {
    const Problem *problem = relaxation->problem;
    Arena *arena = relaxation->arena;
    Span *by_tail = ARENA_COPY(arena, by_head, problem->task_count);
    qsort(by_tail, (size_t)problem->task_count, sizeof(Span), compare_tails);
    Group group = {by_head, by_tail, ARENA_ARRAY(arena, bool, problem->machine_count),
                   ARENA_ARRAY(arena, Time, problem->machine_count), 0};
    uint64_t *seen = ARENA_ARRAY(arena, uint64_t, problem->task_count);
    Time bound = NO_TIME;
    int64_t effort = 0;
    for (int i = 0; i < problem->task_count && effort < GROUP_EFFORT; i++) {
        const Task *task = &problem->tasks[i];
        if (task->option_count == 1 || !is_new_group(task, seen, problem->task_count))
            continue;
        set_members(relaxation, &group, task, true);
        bound = time_max(bound, bound_group(problem, &group));
        set_members(relaxation, &group, task, false);
        effort += (int64_t)problem->task_count * task->option_count;
    }
    for (int i = 0; i < problem->task_count; i++)
        if (problem->tasks[i].option_count > 1)
            set_members(relaxation, &group, &problem->tasks[i], true);
    return time_max(bound, bound_group(problem, &group));
}

Time bound_makespan(const Problem *problem) {
    Arena *arena = arena_new();
    Relaxation relaxation = {arena, problem, ARENA_ARRAY(arena, Span, problem->task_count)};
    Time bound = bound_chains(&relaxation);
    Span *by_head = relaxation.spans;
    qsort(by_head, (size_t)problem->task_count, sizeof(Span), compare_heads);
    bound = time_max(bound, bound_machines(&relaxation, by_head));
    bound = time_max(bound, bound_groups(&relaxation, by_head));
    arena_free(arena);
    return bound - problem->origin;
}
