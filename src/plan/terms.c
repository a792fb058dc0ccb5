#include "plan/terms.h"

#include <assert.h>
#include <math.h>

#include "plan/calm.h"
#include "plan/disturbance.h"
#include "plan/going_back.h"
#include "plan/touch_up.h"
#include "solve/precedence.h"
#include "solve/promises.h"
#include "solve/task.h"

const char *const stability_names[STABILITY_COUNT] = {"lists", "starts"};

Terms terms_default(void) {
    return (Terms){.objective = OBJECTIVE_COUNT,
                   .stability = STABILITY_STARTS,
                   .change_cost = NO_TIME,
                   .late_cost = NO_TIME,
                   .stability_weight = NAN,
                   .stability_factor = NAN,
                   .machine_change_cost = NO_TIME,
                   .reaches = NO_TIME};
}

static void set_due_dates(Problem *problem, const Work *work) {
    int open_jobs = 0;
    for (int index = 0; index < problem->job_count; index++) {
        ProblemJob *job = &problem->jobs[index];
        const JobEffects *effects = &work->effects.jobs[index];
        const Job *order = &work->shop->jobs.items[index];
        bool open = job->task_count > 0 || job->started_finish > problem->as_of;
        open_jobs += open;
        job->weight = effects->weight;
        if (open && !job_is_shelved(effects) && !job_is_withdrawn(order))
            job->due = order->due;
    }
    problem->open_jobs = open_jobs > 0 ? open_jobs : 1;
}

/* Gives each part the least value among its assemblies and itself. */
static void pass_to_parts(const Problem *problem, const Work *work, int *values) {
    for (int i = problem->job_count - 1; i >= 0; i--) {
        int job = work->parts_first[i];
        for (int k = 0; k < problem->jobs[job].part_count; k++) {
            int *part = &values[problem->jobs[job].parts[k]];
            *part = values[job] < *part ? values[job] : *part;
        }
    }
}

typedef struct {
    int job, place; /* in the order of parts first */
    int mark;
    Time tail; /* the least time from its first task to the end of the job that is marked */
} Ranked;

/* Among the parts of one marked job, the one with the longest way ahead goes first. */
static int by_rank(const void *left, const void *right) {
    const Ranked *a = left;
    const Ranked *b = right;
    if (a->mark != b->mark)
        return a->mark - b->mark;
    return a->tail != b->tail ? COMPARE(b->tail, a->tail) : a->place - b->place;
}

static Time least_length(const Problem *problem, const ProblemJob *job) {
    Time length = 0;
    for (const Task *task = problem->tasks + job->first_task;
         task < problem->tasks + job->first_task + job->task_count; task++)
        length += task_least_duration(task) + link_least_lag(link_along_route(task));
    return length;
}

static void set_ranks(Problem *problem, const Work *work) {
    const IntList *marked = &work->effects.marked;
    int *marks = ARENA_ARRAY(work->arena, int, problem->job_count);
    for (int job = 0; job < problem->job_count; job++)
        marks[job] = marked->count;
    for (int i = 0; i < marked->count; i++)
        marks[marked->items[i]] = i;
    pass_to_parts(problem, work, marks);
    Time *after = ARENA_ARRAY(work->arena, Time, problem->job_count);
    LIST(Ranked) ranked = {0};
    for (int place = problem->job_count - 1; place >= 0; place--) {
        int index = work->parts_first[place];
        const ProblemJob *job = &problem->jobs[index];
        if (job->task_count == 0 || marks[index] == marked->count)
            continue;
        Time tail = least_length(problem, job) + after[index];
        for (int i = 0; i < job->part_count; i++)
            after[job->parts[i]] = time_max(after[job->parts[i]], tail);
        *LIST_PUSH(work->arena, &ranked) = (Ranked){index, place, marks[index], tail};
    }
    LIST_SORT(&ranked, by_rank);
    for (int i = 0; i < ranked.count; i++)
        problem->jobs[ranked.items[i].job].rank = i + 1;
}

static void plan_like(Task *task, const Attempt *attempt) {
    task->planned_machine = task->options[0].machine == NO_MACHINE ? NO_MACHINE : attempt->machine;
    task->planned_start = attempt->start;
}

/* R is measured as the revision will measure it, and the problem gets its share. */
static MoveList set_remaining(Posed *posed, const Work *work, const Timetable *parent,
                              const Terms *terms) {
    Problem *problem = &posed->problem;
    Timetable draft = work_timetable(work->arena, work);
    int *task_of = ARENA_ARRAY(work->arena, int, draft.count);
    for (int i = 0; i < problem->task_count; i++) {
        const Attempt *attempt = &posed->steps[i]->attempt;
        task_of[timetable_find(&draft, attempt->job, attempt->operation, attempt->number) -
                draft.items] = i;
    }
    Time since = measure_since(work->facts, work->parent_as_of, work->as_of);
    MoveList remaining = measure_remaining(work->arena, parent, &draft, since);
    problem->remaining = remaining.count;
    for (int i = 0; i < remaining.count; i++) {
        Move move = remaining.items[i];
        if (move.after->start != NO_TIME) {
            problem->started_deviation += llabs(move.after->start - move.before->start);
            continue;
        }
        Task *task = &problem->tasks[task_of[move.after - draft.items]];
        task->in_remaining = true;
        plan_like(task, move.before);
        task->machine_change_cost = terms->machine_change_cost != NO_TIME
                                        ? terms->machine_change_cost
                                        : move.before->duration;
    }
    return remaining;
}

static int by_planned_start(const void *left, const void *right) {
    const Attempt *a = ((const Move *)left)->before;
    const Attempt *b = ((const Move *)right)->before;
    return a->start != b->start ? COMPARE(a->start, b->start) : attempt_compare(a, b);
}

static bool is_frozen(const Step *step, const Task *task, const Move *last, Time until) {
    Attempt planned = step->attempt;
    planned.start = task->planned_start;
    return task->in_remaining &&
           (task->planned_start < until ||
            (last && by_planned_start(&(Move){.before = &planned}, last) <= 0));
}

/* Jobs that a pin hurries, or whose order a later import changed, are left free: holding them to
 * the old order could leave no timetable at all. */
static void keep_order(Posed *posed, const Work *work, MoveList *remaining, const Terms *terms) {
    Problem *problem = &posed->problem;
    LIST_SORT(remaining, by_planned_start);
    int kept = (int)ceil(fmax(0, terms->stability_factor) * remaining->count - 1e-9);
    const Move *last = kept > 0 ? &remaining->items[kept - 1] : NULL;
    Time until = terms->freeze > 0 ? problem->as_of + terms->freeze : NO_TIME;
    int *unpinned = ARENA_ARRAY(work->arena, int, problem->job_count);
    for (int job = 0; job < problem->job_count; job++)
        unpinned[job] = 1;
    for (int i = 0; i < problem->task_count; i++)
        unpinned[problem->tasks[i].job] &= problem->tasks[i].pinned_start == NO_TIME;
    pass_to_parts(problem, work, unpinned);

    Time *latest = ARENA_ARRAY(work->arena, Time, problem->job_count);
    for (int at = 0; at < problem->job_count; at++) {
        int index = work->parts_first[at];
        const ProblemJob *job = &problem->jobs[index];
        latest[index] = NO_TIME;
        for (int i = 0; i < job->part_count; i++)
            latest[index] = time_max(latest[index], latest[job->parts[i]]);
        for (int i = job->first_task; i < job->first_task + job->task_count; i++) {
            Task *task = &problem->tasks[i];
            if (job->rank > 0 || !unpinned[index] || task->planned_machine == NO_MACHINE ||
                task->planned_start <= latest[index] ||
                !is_frozen(posed->steps[i], task, last, until))
                continue;
            for (int k = 0; k < task->option_count; k++)
                if (task->options[k].machine == task->planned_machine) {
                    task->options += k;
                    task->option_count = 1;
                    task->keeps_order = true;
                    latest[index] = task->planned_start;
                }
        }
    }
}

/* Each task is planned where the model has the same attempt, or else the same work. */
static void follow_model(Posed *posed, const Timetable *model) {
    for (int i = 0; i < posed->problem.task_count; i++) {
        Task *task = &posed->problem.tasks[i];
        const Attempt *attempt = &posed->steps[i]->attempt;
        Timetable tries = timetable_of_operation(model, attempt->job, attempt->operation);
        task->origin = TASK_NEW;
        for (int k = 0; k < tries.count && !attempt->outsourced_by; k++)
            if (tries.items[k].rework == attempt->rework && !tries.items[k].outsourced_by) {
                task->origin = TASK_PLANNED;
                plan_like(task, &tries.items[k]);
            }
    }
}

static void follow_parent(Posed *posed, const Work *work, const Snapshot *snapshot,
                          const Terms *terms) {
    Problem *problem = &posed->problem;
    const Timetable *parent = &snapshot->timetable;
    bool stable = !terms->afresh && parent->count > 0;
    for (int i = 0; i < problem->task_count && !stable; i++)
        problem->tasks[i].origin = TASK_NEW;
    if (!stable)
        return;
    MoveList remaining = set_remaining(posed, work, parent, terms);
    if (terms->stability_factor > 0 || terms->freeze > 0)
        keep_order(posed, work, &remaining, terms);
    if (terms->stability == STABILITY_LISTS) {
        posed->touches_up =
            !terms->anyway && touch_up_suffices(problem, work->facts, work->shop->scale.zone,
                                                snapshot->revision.as_of, terms->today.end);
        calm_keep_lists(work->arena, problem, terms->today, terms->change_cost, posed->touches_up);
        if (!terms->anyway)
            disturbance_mark(problem, work->facts, posed->touches_up);
        return;
    }
    problem->stability_weight = terms->stability_weight;
    if (isnan(terms->stability_weight))
        problem->stability_weight = problem->objective == OBJECTIVE_TARDINESS ? 0.1 : 1;
    if (terms->goes_back)
        going_back_apply(posed, work);
}

void terms_apply(Posed *posed, const Work *work, const Snapshot *snapshot, const Terms *terms) {
    Problem *problem = &posed->problem;
    set_due_dates(problem, work);
    set_ranks(problem, work);
    problem->started_finish =
        time_max(problem->started_finish, problem->origin + snapshot->settled.makespan);
    problem->objective = terms->objective;
    if (terms->objective == OBJECTIVE_COUNT)
        problem->objective =
            shop_has_due_dates(work->shop) ? OBJECTIVE_TARDINESS : OBJECTIVE_MAKESPAN;
    if (terms->stability == STABILITY_LISTS && !terms->model)
        calm_value_slack(problem, terms->late_cost);
    if (terms->model)
        follow_model(posed, terms->model);
    else
        follow_parent(posed, work, snapshot, terms);
    assert(!problem_broken_promise(problem));
}
