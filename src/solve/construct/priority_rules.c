#include "solve/construct/priority_rules.h"

#include <math.h>

#include "solve/task.h"

typedef enum {
    RULE_MOST_WORK_LEFT,
    RULE_MOST_WORK_AFTER,
    RULE_MOST_WORK_PER_TICK,
    RULE_SHORTEST_WEIGHTED,
    RULE_EARLIEST_DUE,
    RULE_LEAST_SLACK,
    RULE_ATC,       /* Vepsalainen and Morton (1987) */
    RULE_ATC_BY_JOB /* with the work left of the job in place of the task's own */
} RuleKind;

typedef struct {
    RuleKind kind;
    double lead;       /* how many times its duration a later task is expected to take */
    double look_ahead; /* ATC's k, in mean durations */
} Rule;

static const Rule makespan_rules[] = {
    {RULE_MOST_WORK_LEFT, 1, 0},
    {RULE_MOST_WORK_AFTER, 1, 0},
    {RULE_MOST_WORK_PER_TICK, 1, 0},
    {RULE_SHORTEST_WEIGHTED, 1, 0},
};

static const Rule tardiness_rules[] = {
    {RULE_ATC, 3, 3},
    {RULE_ATC, 1, 12},
    {RULE_ATC, 3, 50},
    {RULE_ATC_BY_JOB, 3, 12},
    {RULE_EARLIEST_DUE, 0, 0},
    {RULE_LEAST_SLACK, 2, 0},
    {RULE_SHORTEST_WEIGHTED, 1, 0},
    {RULE_MOST_WORK_LEFT, 1, 0},
};

/* What depends on a task: the rest of its job, and the assemblies that it goes into. */
typedef struct {
    double duration;
    double work_after; /* along the longest chain, with its lags */
    double due;        /* when the task should finish */
    double weight;
} Outlook;

/* Stands in for no due date and no weight, and keeps every key finite. */
static const double FAR_OFF = 4.0 * (double)TIME_LIMIT;
static const double WEIGHTLESS = 1e-12;

/* What a changeover as long as a mean task adds to ATC's key. */
static const double CHANGEOVER_PRICE = 4;

/* The slack that outweighs a stray, in change costs, and a tick of waiting for the list. */
static const double STRAY_SLACK = 4.5;
static const double WAIT_SLACK = 100;

/* A step that follows hard on its job's last is out of order as soon as that is late. So in the
 * days after today's lists, one that has waited less than so many mean durations counts as if it
 * had FRESH_SLACK more for each tick that is missing. */
static const double BUFFER = 3;
static const double FRESH_SLACK = 6;

static Outlook outlook_of(const Precedence *precedence, const Outlook *outlooks, int task,
                          double lead) {
    const Problem *problem = precedence->problem;
    const ProblemJob *job = &problem->jobs[problem->tasks[task].job];
    Outlook outlook = {(double)task_least_duration(&problem->tasks[task]), 0, FAR_OFF, WEIGHTLESS};
    if (problem->objective == OBJECTIVE_MAKESPAN) {
        outlook.weight = 1;
    } else if (job->due != NO_TIME && job->weight > 0) {
        outlook.due = (double)(job->due - problem->as_of);
        outlook.weight = job->weight;
    }
    Links after = precedence->after[task];
    for (const Link *link = after.items; link < after.items + after.count; link++) {
        const Outlook *next = &outlooks[link->task];
        double lag = (double)link_least_lag(*link);
        outlook.work_after = fmax(outlook.work_after, lag + next->duration + next->work_after);
        outlook.due = fmin(outlook.due, next->due - lead * next->duration - lag);
        outlook.weight = fmax(outlook.weight, next->weight);
    }
    return outlook;
}

static double key_of(RuleKind kind, const Outlook *outlook) {
    double duration = fmax(outlook->duration, 1);
    switch (kind) {
    case RULE_MOST_WORK_LEFT:
        return -(duration + outlook->work_after);
    case RULE_MOST_WORK_AFTER:
        return -outlook->work_after;
    case RULE_MOST_WORK_PER_TICK:
        return -outlook->work_after / duration;
    case RULE_SHORTEST_WEIGHTED:
        return duration / outlook->weight;
    case RULE_EARLIEST_DUE:
        return outlook->due;
    case RULE_LEAST_SLACK:
        return outlook->due - duration;
    case RULE_ATC:
        return log(duration / outlook->weight);
    case RULE_ATC_BY_JOB:
        return log((duration + outlook->work_after) / outlook->weight);
    }
    return 0;
}

int priority_rules_count(Objective objective) {
    return objective == OBJECTIVE_MAKESPAN ? COUNT_OF(makespan_rules) : COUNT_OF(tardiness_rules);
}

Priorities priority_rules_apply(Arena *arena, const Precedence *precedence, int rule) {
    const Problem *problem = precedence->problem;
    Rule chosen =
        (problem->objective == OBJECTIVE_MAKESPAN ? makespan_rules : tardiness_rules)[rule];
    Outlook *outlooks = ARENA_ARRAY(arena, Outlook, problem->task_count);
    Priorities priorities = {.keys = ARENA_ARRAY(arena, double, problem->task_count),
                             .critical = ARENA_ARRAY(arena, double, problem->task_count)};
    double work = 1;
    for (int at = problem->task_count - 1; at >= 0; at--) {
        int task = precedence->order[at];
        outlooks[task] = outlook_of(precedence, outlooks, task, chosen.lead);
        priorities.keys[task] = key_of(chosen.kind, &outlooks[task]);
        priorities.critical[task] = outlooks[task].due - outlooks[task].duration;
        work += outlooks[task].duration;
    }
    if (chosen.look_ahead > 0) {
        priorities.slack_weight = problem->task_count / (chosen.look_ahead * work);
        priorities.changeover_weight = CHANGEOVER_PRICE * problem->task_count / work;
    }
    return priorities;
}

Following priority_rules_following(const Problem *problem, double slack_weight) {
    double weight = WEIGHTLESS;
    double duration = 0;
    for (const Task *task = problem->tasks; task < problem->tasks + problem->task_count; task++) {
        weight += problem->jobs[task->job].weight / problem->task_count;
        duration += (double)task_least_duration(task) / problem->task_count;
    }
    return (Following){.stray_weight =
                           STRAY_SLACK * (double)problem->change_cost / weight * slack_weight,
                       .wait_weight = WAIT_SLACK * slack_weight,
                       .fresh_weight = FRESH_SLACK * slack_weight,
                       .buffer = BUFFER * duration};
}
