#include "plan/disturbance.h"

#include "shop/corrections.h"
#include "solve/machine.h"
#include "solve/precedence.h"
#include "solve/solve.h"
#include "solve/task.h"

/* A step is held up if its job comes later than planned by the work of so many mean tasks. */
enum { HELD_UP_TASKS = 2 };

/* False if an event concerns the whole shop. */
static bool find_named(const Facts *facts, bool *jobs, bool *machines) {
    for (int i = 0; i < facts->events.count; i++) {
        const Event *event = &facts->events.items[i];
        if (!event->pending && !corrections_lessen(facts, event))
            continue;
        if (event->targets.count == 0 && event->machines.count == 0)
            return false;
        for (int k = 0; k < event->targets.count; k++)
            jobs[event->targets.items[k].job] = true;
        for (int k = 0; k < event->machines.count; k++)
            machines[event->machines.items[k]] = true;
    }
    return true;
}

static bool is_disturbed(const Problem *problem, const Slot *slid, int index) {
    const Task *task = &problem->tasks[index];
    const ProblemJob *job = &problem->jobs[task->job];
    if (task->list_place == 0 || task->planned_start >= problem->horizon.end)
        return false;
    return slid[index].start != task->planned_start ||
           (job->due != NO_TIME && slid[job->first_task + job->task_count - 1].finish > job->due);
}

static void mark_held_up(Arena *arena, Problem *problem, const Slot *slid) {
    const Precedence *precedence = precedence_new(arena, problem);
    Time work = 0;
    for (const Task *task = problem->tasks; task < problem->tasks + problem->task_count; task++)
        work += task->list_place > 0 ? task_least_duration(task) / problem->listed : 0;
    for (int index = 0; index < problem->task_count; index++) {
        Task *task = &problem->tasks[index];
        if (task->list_place == 0 || task->planned_start >= problem->horizon.end)
            continue;
        Time until = timeline_finish_changeover(machine_timeline(problem, task->planned_machine),
                                                time_max(task->planned_start, problem->as_of),
                                                time_max(HELD_UP_TASKS * work, 1));
        if (time_max(precedence_ready(precedence, slid, index), task->pinned_start) >= until)
            task->held_up_until = until;
    }
}

void disturbance_mark(Problem *problem, const Facts *facts, bool touches_up) {
    Arena *arena = arena_new();
    bool *named = ARENA_ARRAY(arena, bool, problem->job_count);
    bool *disturbed = ARENA_ARRAY(arena, bool, problem->machine_count);
    if (problem->listed > 0 && find_named(facts, named, disturbed)) {
        const Slot *slid = solve_slide(arena, problem);
        if (touches_up)
            mark_held_up(arena, problem, slid);
        for (int task = 0; task < problem->task_count; task++)
            if (slid[task].machine != NO_MACHINE)
                disturbed[slid[task].machine] |=
                    named[problem->tasks[task].job] || is_disturbed(problem, slid, task);
        for (Task *task = problem->tasks; task < problem->tasks + problem->task_count; task++)
            task->is_undisturbed = task->list_place > 0 && !disturbed[task->planned_machine];
    }
    arena_free(arena);
}
