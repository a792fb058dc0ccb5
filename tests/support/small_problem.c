#include "support/small_problem.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/test.h"
#include "support/valid_slots.h"

enum { MOST_MACHINES = 10 };

static const char *read_task(Arena *arena, const char *text, Task *task) {
    Option *options = ARENA_ARRAY(arena, Option, MOST_MACHINES);
    task->options = options;
    char *end = NULL;
    do {
        Option *option = &options[task->option_count++];
        option->machine = (int)strtol(end ? end + 1 : text, &end, 10);
        assert_int_equal(*end, ':');
        option->duration = strtol(end + 1, &end, 10);
    } while (*end == '/');
    if (*end == '@') {
        task->origin = TASK_PLANNED;
        task->in_remaining = true;
        task->planned_machine = options[0].machine;
        task->planned_start = strtol(end + 1, &end, 10);
        task->machine_change_cost = options[0].duration;
    }
    if (*end == '!')
        task->pinned_start = strtol(end + 1, &end, 10);
    return end;
}

Problem *small_problem(Arena *arena, const char *text) {
    Problem *problem = ARENA_ARRAY(arena, Problem, 1);
    problem->tasks = ARENA_ARRAY(arena, Task, strlen(text));
    problem->jobs = ARENA_ARRAY(arena, ProblemJob, strlen(text) + 1);
    problem->machines = ARENA_ARRAY(arena, ProblemMachine, MOST_MACHINES);
    problem->machine_count = MOST_MACHINES;
    do {
        ProblemJob *job = &problem->jobs[problem->job_count];
        *job = (ProblemJob){problem->task_count, .started_finish = NO_TIME, .due = NO_TIME,
                            .weight = 1};
        for (text += strspn(text, " "); *text && *text != '|'; text += strspn(text, " ")) {
            Task *task = &problem->tasks[problem->task_count++];
            *task = (Task){problem->job_count, job->task_count++, .family = NO_FAMILY,
                           .pinned_start = NO_TIME};
            text = read_task(arena, text, task);
            problem->remaining += task->in_remaining;
        }
        problem->job_count++;
    } while (*text++);
    problem->open_jobs = problem->job_count;
    problem->stability_weight = problem->remaining > 0;
    return problem;
}

void small_set_as_of(Problem *problem, Time as_of) {
    problem->as_of = as_of;
    for (int task = 0; task < problem->task_count; task++)
        problem->tasks[task].release = as_of;
}

void small_book(Arena *arena, Problem *problem, int machine, Time start, Time finish) {
    Booking booking = {{start, finish}, NO_FAMILY};
    problem->machines[machine].bookings = ARENA_COPY(arena, &booking, 1);
    problem->machines[machine].booking_count = 1;
    problem->started_finish = time_max(problem->started_finish, finish);
}

void small_stop(Arena *arena, Problem *problem, int machine, Time begin, Time end) {
    problem->machines[machine].timeline =
        timeline_new(arena, &(Downtime){{begin, end}, false}, 1, NULL, 0);
}

SolveOptions small_options(Algorithm algorithm) {
    return (SolveOptions){algorithm, .seed = 1, .threads = 1, .target = NAN,
                          .paper = {-1, -1, -1, -1}};
}

const char *small_starts(Arena *arena, const Problem *problem, const Slot *slots) {
    assert_valid_slots(problem, slots, 0);
    TextList words = {0};
    for (int task = 0; task < problem->task_count; task++) {
        if (task > 0 && problem->tasks[task].job != problem->tasks[task - 1].job)
            *LIST_PUSH(arena, &words) = "|";
        *LIST_PUSH(arena, &words) = text_format(arena, "%lld", (long long)slots[task].start);
    }
    return text_join(arena, &words, " ");
}

const char *small_solve(Arena *arena, const Problem *problem, Algorithm algorithm) {
    SolveOptions options = small_options(algorithm);
    return small_starts(arena, problem, solve(arena, problem, &options).slots);
}
