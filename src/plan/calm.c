#include "plan/calm.h"

#include <math.h>

#include "solve/machine.h"
#include "solve/precedence.h"
#include "solve/task.h"

/* The defaults. bench/running shows what a change of them does. */

/* In the mean work of a job. */
static const double LATE_COST = 3;
static const double MARGIN = 0.75;

/* In that times the mean weight. In a shop under pressure every change promises much that the floor
 * will not keep, so it must promise more. */
static const double CHANGE_COST_AT_EASE = 0.25;
static const double CHANGE_COST_UNDER_PRESSURE = 1.25;

/* In the mean work of a task. */
static const double CHANGE_COST_IN_MAKESPAN = 0.5;

/* Lists that are in people's hands are dearer to change than the morning's. What is left of the
 * price of idle time pays for no change on them, but keeps a machine from waiting for a step that
 * cannot come today. */
static const double TOUCH_UP_CHANGE_COST = 2;
static const double TOUCH_UP_BACKLOG_COST = 0.05;

/* The share of a machine's lost time that counts as lateness of each job in its queue. However
 * long that is, a mean task's time costs at most so many times the mean weighted work of a job. */
static const double BACKLOG_COST = 0.35;
static const double MOST_BACKLOG_COST = 7;

static const Time LONGEST_LOOK = 8 * (Time)WEEK; /* for closed days */

typedef struct {
    double job_work, task_work, weight;
} Means;

/* Of the work that takes a machine. */
static Means means_of(const Problem *problem) {
    double work = 0;
    double weights = 0;
    int tasks = 0;
    int jobs = 0;
    for (int index = 0, last_job = -1; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        if (task->options[0].machine == NO_MACHINE)
            continue;
        work += (double)task_least_duration(task);
        tasks++;
        if (task->job != last_job) {
            last_job = task->job;
            weights += problem->jobs[task->job].weight;
            jobs++;
        }
    }
    return jobs > 0 ? (Means){work / jobs, work / tasks, weights / jobs} : (Means){0};
}

static Time length_of(double ticks) {
    return llround(fmin(ticks, (double)TIME_LIMIT));
}

void calm_value_slack(Problem *problem, Time late_cost) {
    if (problem->objective != OBJECTIVE_TARDINESS)
        return;
    double job_work = means_of(problem).job_work;
    problem->margin = time_max(1, length_of(MARGIN * job_work));
    problem->late_cost = late_cost != NO_TIME ? late_cost : length_of(LATE_COST * job_work);
}

static int by_planned_place(const void *left, const void *right) {
    const Task *a = *(Task *const *)left;
    const Task *b = *(Task *const *)right;
    if (a->planned_machine != b->planned_machine)
        return COMPARE(a->planned_machine, b->planned_machine);
    return a->planned_start != b->planned_start ? COMPARE(a->planned_start, b->planned_start)
                                                : COMPARE(a, b);
}

static void number_lists(Arena *arena, Problem *problem) {
    LIST(Task *) listed = {0};
    for (Task *task = problem->tasks; task < problem->tasks + problem->task_count; task++) {
        task->in_remaining = false;
        if (task->origin == TASK_PLANNED && task->planned_machine != NO_MACHINE)
            *LIST_PUSH(arena, &listed) = task;
    }
    LIST_SORT(&listed, by_planned_place);
    for (int at = 0; at < listed.count; at++)
        listed.items[at]->list_place = at + 1;
    problem->listed = listed.count;
    problem->stability_weight = 0;
    problem->remaining = 0;
    problem->started_deviation = 0;
}

/* Whole days on which the machine is closed do not count. */
static Time list_end(const Timeline *timeline, Time as_of, Time horizon) {
    Time end = as_of + horizon;
    for (Time at = as_of; at < end && at < as_of + LONGEST_LOOK; at += HOUR) {
        Time opens = timeline_place(timeline, at, 1, false).begin;
        end += time_min(opens - at + (at > as_of ? HOUR : 0), LONGEST_LOOK) / DAY * DAY;
        at = opens;
    }
    return end;
}

Time calm_lists_end(Arena *arena, const Problem *problem, Time horizon) {
    if (problem->machine_count == 0)
        return problem->as_of + horizon;
    Time *ends = ARENA_ARRAY(arena, Time, problem->machine_count);
    for (int machine = 0; machine < problem->machine_count; machine++)
        ends[machine] = list_end(machine_timeline(problem, machine), problem->as_of, horizon);
    qsort(ends, (size_t)problem->machine_count, sizeof *ends, time_compare);
    return ends[(problem->machine_count - 1) / 2];
}

/* A step whose job cannot get to it, or that a pin holds back, has left its time on the list
 * whatever the repair does. */
static void set_listed_starts(Arena *arena, Problem *problem) {
    const Precedence *precedence = precedence_new(arena, problem);
    Slot *earliest = ARENA_ARRAY(arena, Slot, problem->task_count);
    for (int at = 0; at < problem->task_count; at++) {
        int index = precedence->order[at];
        Task *task = &problem->tasks[index];
        Time ready = time_max(precedence_ready(precedence, earliest, index), task->pinned_start);
        Interval run = task_earliest_run(problem, task, ready);
        earliest[index] = (Slot){NO_MACHINE, run.begin, run.end};
        task->listed_start = time_max(task->planned_start, ready);
    }
}

/* A machine's share of the tasks that it can do for jobs with due dates. */
typedef struct {
    double weights, work;
    double due_times_work; /* from the as-of time */
    double pressure;       /* how much of its open time until the mean due date they fill; to 1 */
} Queue;

static Queue *queues_of(Arena *arena, const Problem *problem) {
    Queue *queues = ARENA_ARRAY(arena, Queue, problem->machine_count);
    for (const Task *task = problem->tasks; task < problem->tasks + problem->task_count; task++) {
        const ProblemJob *job = &problem->jobs[task->job];
        if (job->due == NO_TIME || task->options[0].machine == NO_MACHINE)
            continue;
        for (int i = 0; i < task->option_count; i++) {
            Queue *queue = &queues[task->options[i].machine];
            double work = (double)task->options[i].duration / task->option_count;
            queue->weights += job->weight / task->option_count;
            queue->work += work;
            queue->due_times_work += work * (double)time_max(0, job->due - problem->as_of);
        }
    }
    for (int machine = 0; machine < problem->machine_count; machine++) {
        Queue *queue = &queues[machine];
        if (queue->work == 0)
            continue;
        Interval until_due = {problem->as_of,
                              problem->as_of + length_of(queue->due_times_work / queue->work)};
        double open = (double)timeline_open_time(machine_timeline(problem, machine), until_due);
        queue->pressure = queue->work / fmax(open, queue->work);
    }
    return queues;
}

/* An hour that a machine loses today delays its queue and the orders that are yet to come, which no
 * plan shows. That matters as far as the queue is under pressure. */
static void price_backlog(Problem *problem, const Queue *queues, Means means, double factor) {
    double most = MOST_BACKLOG_COST * means.job_work * means.weight / means.task_work;
    for (Task *task = problem->tasks; task < problem->tasks + problem->task_count; task++) {
        double share = (double)task_least_duration(task) / task->option_count;
        for (int i = 0; i < task->option_count && task->options[i].machine != NO_MACHINE; i++) {
            const Queue *queue = &queues[task->options[i].machine];
            task->backlog_cost +=
                factor * fmin(BACKLOG_COST * queue->weights, most) * queue->pressure * share;
        }
    }
}

/* What would be left even if each machine did nothing today but its dearest work. */
static double least_backlog(Arena *arena, const Problem *problem) {
    double *dearest = ARENA_ARRAY(arena, double, problem->machine_count); /* for a tick */
    double backlog = 0;
    for (const Task *task = problem->tasks; task < problem->tasks + problem->task_count; task++) {
        backlog += task->backlog_cost;
        for (int i = 0; i < task->option_count && task->backlog_cost > 0; i++) {
            Option option = task->options[i];
            Time length =
                timeline_least_length(machine_timeline(problem, option.machine), option.duration);
            dearest[option.machine] =
                fmax(dearest[option.machine], task->backlog_cost / (double)length);
        }
    }
    for (int machine = 0; machine < problem->machine_count; machine++) {
        Time from = time_min(machine_free_from(problem, machine), problem->horizon.end);
        Interval today = {from, problem->horizon.end};
        backlog -= dearest[machine] *
                   (double)timeline_open_time(machine_timeline(problem, machine), today);
    }
    return fmax(backlog, 0);
}

static double usual_change_cost(const Problem *problem, const Queue *queues, Means means) {
    if (problem->objective == OBJECTIVE_MAKESPAN)
        return CHANGE_COST_IN_MAKESPAN * means.task_work;
    double work = 0;
    double pressed = 0;
    for (const Queue *queue = queues; queue < queues + problem->machine_count; queue++) {
        work += queue->work;
        pressed += queue->work * queue->pressure * queue->pressure;
    }
    double rise = (CHANGE_COST_UNDER_PRESSURE - CHANGE_COST_AT_EASE) * pressed / fmax(work, 1);
    return (CHANGE_COST_AT_EASE + rise) * means.job_work * means.weight;
}

void calm_keep_lists(Arena *arena, Problem *problem, Interval horizon, Time change_cost,
                     bool touches_up) {
    number_lists(arena, problem);
    set_listed_starts(arena, problem);
    problem->horizon = horizon;
    const Queue *queues = queues_of(arena, problem);
    Means means = means_of(problem);
    problem->change_cost = change_cost != NO_TIME
                               ? change_cost
                               : length_of((touches_up ? TOUCH_UP_CHANGE_COST : 1) *
                                           usual_change_cost(problem, queues, means));
    if (problem->objective != OBJECTIVE_TARDINESS || problem->listed == 0 ||
        horizon.end == TIME_NEVER)
        return;
    price_backlog(problem, queues, means, touches_up ? TOUCH_UP_BACKLOG_COST : 1);
    problem->least_backlog = least_backlog(arena, problem);
}
