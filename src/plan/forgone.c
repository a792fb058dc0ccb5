#include "plan/forgone.h"

#include <math.h>

#include "shop/lists.h"
#include "solve/cost.h"
#include "solve/solve.h"

enum { MOST_TASKS = 500, WORK_PER_TASK = 40, LEAST_WORK = 2000 };

static int reordered_by(Arena *arena, const Draft *draft, const Slot *slots) {
    posed_take_slots(&draft->posed, slots);
    Timetable timetable = work_timetable(arena, &draft->work);
    const Revision *revision = &draft->revision;
    Interval today = {revision->as_of, revision->lists_end};
    return lists_compare(arena, &draft->snapshot.timetable, &timetable, today).reordered;
}

static bool is_late(const ProblemJob *job, const Slot *slots) {
    return job->task_count > 0 && job->due != NO_TIME &&
           slots[job->first_task + job->task_count - 1].finish > job->due;
}

Forgone forgone_find(Arena *arena, const Draft *draft, const Slot *slots,
                     const SolveOptions *options) {
    Problem problem = draft->posed.problem;
    if (problem.listed == 0 || problem.objective != OBJECTIVE_TARDINESS ||
        problem.task_count > MOST_TASKS)
        return (Forgone){0};
    double tardiness = cost_of(&problem, slots).objective;
    if (tardiness == 0)
        return (Forgone){0};
    /* Changes keep a price, so that none is counted that saves next to nothing. */
    problem.change_cost = time_min(problem.change_cost, problem.margin) / 10;
    SolveOptions brief = {.seed = options->seed,
                          .threads = 1,
                          .work = LEAST_WORK + WORK_PER_TASK * problem.task_count,
                          .target = NAN,
                          .stop = options->stop};
    const Slot *other = solve_improve(arena, &problem, slots, &brief);
    Forgone forgone = {.changes = reordered_by(arena, draft, other),
                       .saving =
                           (tardiness - cost_of(&problem, other).objective) * problem.open_jobs};
    /* Last, as it leaves the draft with these slots. */
    forgone.changes -= reordered_by(arena, draft, slots);
    for (int job = 0; job < problem.job_count; job++)
        if (is_late(&problem.jobs[job], slots) && !is_late(&problem.jobs[job], other))
            *LIST_PUSH(arena, &forgone.jobs) = job;
    double worth_telling =
        forgone.jobs.count > 0 ? 1 : forgone.changes * (double)problem.margin / 4;
    return forgone.changes > 0 && forgone.saving >= worth_telling ? forgone : (Forgone){0};
}
