#include "solve/features.h"

#include <assert.h>

#include "base/text.h"

static const struct {
    Feature feature;
    const char *words;
} names[] = {
    {FEATURE_RELEASES, "release times"},
    {FEATURE_LAGS, "lags"},
    {FEATURE_NO_MACHINE, "work on no machine"},
    {FEATURE_BOOKINGS, "started work"},
    {FEATURE_TIMELINES, "calendars or downtime"},
    {FEATURE_NO_SPLIT, "steps that may not pause"},
    {FEATURE_ALTERNATIVES, "alternative machines"},
    {FEATURE_ASSEMBLIES, "assemblies"},
    {FEATURE_CHANGEOVERS, "changeovers"},
    {FEATURE_PINS, "pins"},
    {FEATURE_MARKS, "marked jobs"},
    {FEATURE_KEPT_ORDER, "frozen work"},
    {FEATURE_TARDINESS, "the objective tardiness"},
    {FEATURE_DEVIATION, "a stability weight"},
    {FEATURE_RISK, "a late cost"},
    {FEATURE_LISTS, "lists to keep"},
};
static_assert(COUNT_OF(names) == FEATURE_COUNT, "each feature has its words");

static Features when(bool present, Feature feature) {
    return present ? feature : 0;
}

static Features machine_features(const ProblemMachine *machine) {
    return when(machine->booking_count > 0, FEATURE_BOOKINGS) |
           when(machine->timeline, FEATURE_TIMELINES) |
           when(machine->changeovers, FEATURE_CHANGEOVERS);
}

static Features task_features(const Problem *problem, const Task *task) {
    const ProblemJob *job = &problem->jobs[task->job];
    Features features =
        when(task->release > problem->as_of, FEATURE_RELEASES) |
        when(task->lag != 0, FEATURE_LAGS) | when(task->no_split, FEATURE_NO_SPLIT) |
        when(task->option_count > 1, FEATURE_ALTERNATIVES) |
        when(job->part_count > 0, FEATURE_ASSEMBLIES) |
        when(task->pinned_start != NO_TIME, FEATURE_PINS) | when(job->rank > 0, FEATURE_MARKS) |
        when(task->keeps_order, FEATURE_KEPT_ORDER);
    for (int i = 0; i < task->option_count; i++) {
        int machine = task->options[i].machine;
        features |= machine == NO_MACHINE ? FEATURE_NO_MACHINE
                                          : machine_features(&problem->machines[machine]);
    }
    return features;
}

Features problem_features(const Problem *problem) {
    Features features =
        when(problem->objective == OBJECTIVE_TARDINESS, FEATURE_TARDINESS) |
        when(problem->stability_weight != 0 && problem->remaining > 0, FEATURE_DEVIATION) |
        when(problem->late_cost > 0, FEATURE_RISK) | when(problem->listed > 0, FEATURE_LISTS);
    for (int task = 0; task < problem->task_count; task++)
        features |= task_features(problem, &problem->tasks[task]);
    return features;
}

const char *features_in_words(Arena *arena, Features features) {
    TextList words = {0};
    for (int i = 0; i < FEATURE_COUNT; i++)
        if (features & names[i].feature)
            *LIST_PUSH(arena, &words) = names[i].words;
    return text_join(arena, &words, ", ");
}
