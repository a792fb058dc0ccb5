/* The rule is that of apparent tardiness cost, with two changes: due dates are put off as the
 * job order says, and work counts by how busy its machines are (Morton and Pentico's bottleneck
 * dynamics). In a repair a task turns urgent at its planned start, so that the rule follows the
 * plan until work piles up, and then lets the cheapest wait. Its parameters climb by random steps,
 * each tried on the whole shop. */
#include "solve/anneal/rule_tuning.h"

#include <math.h>
#include <string.h>

#include "solve/anneal/job_order.h"
#include "solve/construct/dispatch.h"
#include "solve/cost.h"

/* A cycle is a job order, some trials with its delays, and some with the best delays so far. */
enum { FRESH_TRIALS = 3, CYCLE_TRIALS = 8, MOST_CYCLES = 200, SWEEPS = 3, FIRST_SWEEPS = 6 };
/* What takes about as long as a move of the annealer. */
enum { TASKS_PER_WORK = 4, ORDERS_PER_WORK = 64 };
enum { STINT_MOVES = 256 };

typedef enum {
    WEIGHT_POWER,
    DURATION_POWER,
    WORK_LEFT_POWER,
    LOAD_POWER,     /* a machine's price is its load to this power */
    LOG_LOOK_AHEAD, /* in mean durations */
    LEAD,           /* the time allowed for a later task, in its durations */
    PRICED_LEAD,    /* and more, in its priced durations */
    MARGIN,         /* before each due date, in mean durations */
    DELAY_SHARE,    /* of the job order's delay */
    PLAN_SHARE,     /* of the planned start in the time at which a task turns critical */
    LOG_CHANGEOVER, /* what a changeover of a mean duration counts */
    SLACK_SHARE,    /* of the time by which the job order has a job early */
    LOG_STRAY,      /* of the usual weight of a stray */
    LOG_WAIT,       /* and that of waiting for the list */
    PARAMETER_COUNT
} Parameter;

static const struct {
    double first, step;
} parameters[PARAMETER_COUNT] = {
    [WEIGHT_POWER] = {1, 0.3},      [DURATION_POWER] = {0.2, 0.2},
    [WORK_LEFT_POWER] = {0.5, 0.3}, [LOAD_POWER] = {10, 5},
    [LOG_LOOK_AHEAD] = {0.7, 0.7},  [LEAD] = {2, 0.8},
    [PRICED_LEAD] = {0, 0.5},       [MARGIN] = {0, 2},
    [DELAY_SHARE] = {0.95, 0.2},    [PLAN_SHARE] = {1, 0.3},
    [LOG_CHANGEOVER] = {1.7, 1},    [SLACK_SHARE] = {0.5, 0.2},
    [LOG_STRAY] = {0, 0.7},         [LOG_WAIT] = {0, 0.7},
};

/* Planned starts are closer to the truth than times reckoned back from due dates. */
static const double LOG_LOOK_AHEAD_IN_REPAIR = -1;

/* A floor that works from lists falls behind the plan, and its jobs wait longer between their
 * steps. A job order that allows for that gives up in time on the jobs that cannot be saved. */
static const double LOST_ON_THE_FLOOR = 0.08;
static const double MOST_LOST = 1.25; /* in margins, however long the plan is */
static const double WAITED_ON_THE_FLOOR = 1;

typedef struct {
    double values[PARAMETER_COUNT];
} Rule;

struct RuleTuning {
    const Anchors *anchors;
    const Precedence *precedence;
    const Claim *claims;
    JobOrder *job_order;
    Builder *builder;
    Random random;
    int trials;
    int moves_left; /* of this cycle's job order */

    IntList tuned; /* the parameters that matter in this shop */
    Rule best;
    double best_value;
    double *best_delays, *delays; /* by job */

    double *loads; /* by machine, as a share of the greatest */
    double greatest_load, mean_duration;
    double *prices;    /* by machine, 1 on average */
    double *priced;    /* by task: its duration at those prices */
    double *work_left; /* by task: priced, with its own */
    Priorities priorities;
};

static void measure_loads(RuleTuning *tuning) {
    const Problem *problem = tuning->precedence->problem;
    double greatest = 1;
    tuning->mean_duration = 1;
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        Claim claim = tuning->claims[index];
        tuning->mean_duration += claim.duration / problem->task_count;
        for (int i = 0; i < task->option_count && claim.load > 0; i++) {
            tuning->loads[task->options[i].machine] += claim.load;
            greatest = fmax(greatest, tuning->loads[task->options[i].machine]);
        }
    }
    for (int machine = 0; machine < problem->machine_count; machine++)
        tuning->loads[machine] /= greatest;
    tuning->greatest_load = greatest;
}

static void price_tasks(RuleTuning *tuning, double power) {
    const Problem *problem = tuning->precedence->problem;
    double mean = 1e-9;
    for (int machine = 0; machine < problem->machine_count; machine++) {
        tuning->prices[machine] = pow(tuning->loads[machine], fmax(power, 0));
        mean += tuning->prices[machine] / problem->machine_count;
    }
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        double sum = 0;
        for (int i = 0; i < task->option_count && task->options[i].machine != NO_MACHINE; i++)
            sum += tuning->prices[task->options[i].machine] * (double)task->options[i].duration;
        tuning->priced[index] = sum / mean / task->option_count;
    }
}

/* The tasks after it have theirs. One that serves no due date comes after all that do. */
static void set_priority(RuleTuning *tuning, const double *rule, int task) {
    const Problem *problem = tuning->precedence->problem;
    Claim claim = tuning->claims[task];
    double *critical = tuning->priorities.critical;
    double due = 4 * (double)TIME_LIMIT;
    double weight = claim.job < 0 ? 0 : problem->jobs[claim.job].weight;
    if (weight > 0) {
        double delay = tuning->delays[claim.job];
        due = (double)(problem->jobs[claim.job].due - problem->as_of) +
              rule[delay < 0 ? SLACK_SHARE : DELAY_SHARE] * delay -
              rule[MARGIN] * tuning->mean_duration;
    }
    double work_after = 0;
    Links after = tuning->precedence->after[task];
    for (int i = 0; i < after.count; i++) {
        int next = after.items[i].task;
        double lead = (rule[LEAD] - 1) * tuning->claims[next].duration +
                      rule[PRICED_LEAD] * tuning->priced[next] +
                      (double)link_least_lag(after.items[i]);
        due = i == 0 ? critical[next] - lead : fmin(due, critical[next] - lead);
        work_after = fmax(work_after, tuning->work_left[next]);
    }
    critical[task] = due - claim.duration;
    tuning->work_left[task] = tuning->priced[task] + work_after;
    tuning->priorities.keys[task] = rule[DURATION_POWER] * log(1 + claim.duration) +
                                    rule[WORK_LEFT_POWER] * log(1 + tuning->work_left[task]) -
                                    rule[WEIGHT_POWER] * log(1e-12 + weight);
}

static bool follows_plan(const Problem *problem) {
    return problem->remaining > 0 && problem->stability_weight > 0;
}

static void lean_to_plan(RuleTuning *tuning, double share) {
    const Problem *problem = tuning->precedence->problem;
    for (int task = 0; task < problem->task_count; task++) {
        double *critical = &tuning->priorities.critical[task];
        double planned = (double)(problem->tasks[task].planned_start - problem->as_of);
        if (problem->tasks[task].in_remaining)
            *critical = (1 - share) * *critical + share * planned;
    }
}

static void set_priorities(RuleTuning *tuning, const double *rule) {
    const Problem *problem = tuning->precedence->problem;
    price_tasks(tuning, rule[LOAD_POWER]);
    for (int at = problem->task_count - 1; at >= 0; at--)
        set_priority(tuning, rule, tuning->precedence->order[at]);
    if (follows_plan(problem))
        lean_to_plan(tuning, fmin(fmax(rule[PLAN_SHARE], 0), 1));
    tuning->priorities.slack_weight = exp(-rule[LOG_LOOK_AHEAD]) / tuning->mean_duration;
    tuning->priorities.changeover_weight = exp(rule[LOG_CHANGEOVER]) / tuning->mean_duration;
    if (problem->listed == 0)
        return;
    Following *following = &tuning->priorities.following;
    *following = priority_rules_following(problem, tuning->priorities.slack_weight);
    following->stray_weight *= exp(rule[LOG_STRAY]);
    following->wait_weight *= exp(rule[LOG_WAIT]);
}

static Rule vary_best(RuleTuning *tuning) {
    Rule rule = tuning->best;
    Random *random = &tuning->random;
    for (int change = random_between(random, 1, 3); change > 0; change--) {
        int at = tuning->tuned.items[random_below(random, tuning->tuned.count)];
        rule.values[at] += parameters[at].step * (2 * random_fraction(random) - 1);
    }
    return rule;
}

static bool matters(const Problem *problem, Parameter parameter) {
    switch (parameter) {
    case PLAN_SHARE:
        return follows_plan(problem);
    case LOG_CHANGEOVER:
        return problem->family_count > 0;
    case SLACK_SHARE:
        return problem->late_cost > 0;
    case LOG_STRAY:
    case LOG_WAIT:
        return problem->listed > 0;
    default:
        return true;
    }
}

static void choose_parameters(Arena *arena, RuleTuning *tuning) {
    const Problem *problem = tuning->precedence->problem;
    for (int at = 0; at < PARAMETER_COUNT; at++) {
        tuning->best.values[at] = parameters[at].first;
        if (matters(problem, (Parameter)at))
            *LIST_PUSH(arena, &tuning->tuned) = at;
    }
    if (follows_plan(problem))
        tuning->best.values[LOG_LOOK_AHEAD] = LOG_LOOK_AHEAD_IN_REPAIR;
}

static void take_planned_delays(RuleTuning *tuning) {
    const Problem *problem = tuning->precedence->problem;
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        Time due = problem->jobs[task->job].due;
        if ((task->in_remaining || task->list_place > 0) && due != NO_TIME)
            tuning->best_delays[task->job] =
                fmax(0, (double)(task->planned_start - due) + tuning->claims[index].duration);
    }
}

static void begin_cycle(RuleTuning *tuning) {
    Pace pace = {.load_share = 1, .tail_share = 0.3 + 0.6 * random_fraction(&tuning->random)};
    pace.own_share = 2.5 * random_fraction(&tuning->random);
    const Problem *problem = tuning->precedence->problem;
    if (problem->listed > 0 && problem->late_cost > 0) {
        pace.load_share +=
            fmin(LOST_ON_THE_FLOOR, MOST_LOST * (double)problem->margin / tuning->greatest_load);
        pace.tail_share += WAITED_ON_THE_FLOOR;
    }
    job_order_begin(tuning->job_order, tuning->best_delays, pace);
    tuning->moves_left =
        (tuning->trials == 0 ? FIRST_SWEEPS : SWEEPS) * tuning->precedence->problem->job_count;
}

RuleTuning *rule_tuning_new(Arena *arena, const Anchors *anchors, Random random) {
    const Problem *problem = anchors->problem;
    const Claim *claims = job_order_claims(arena, anchors->precedence);
    RuleTuning *tuning = ARENA_ARRAY(arena, RuleTuning, 1);
    *tuning =
        (RuleTuning){.anchors = anchors,
                     .precedence = anchors->precedence,
                     .claims = claims,
                     .job_order = job_order_new(arena, anchors->precedence, claims),
                     .builder = builder_new(arena, anchors->precedence),
                     .random = random,
                     .best_value = INFINITY,
                     .best_delays = ARENA_ARRAY(arena, double, problem->job_count),
                     .delays = ARENA_ARRAY(arena, double, problem->job_count),
                     .loads = ARENA_ARRAY(arena, double, problem->machine_count),
                     .prices = ARENA_ARRAY(arena, double, problem->machine_count),
                     .priced = ARENA_ARRAY(arena, double, problem->task_count),
                     .work_left = ARENA_ARRAY(arena, double, problem->task_count),
                     .priorities = {.keys = ARENA_ARRAY(arena, double, problem->task_count),
                                    .critical = ARENA_ARRAY(arena, double, problem->task_count)}};
    choose_parameters(arena, tuning);
    if (follows_plan(problem) || problem->listed > 0)
        take_planned_delays(tuning);
    measure_loads(tuning);
    begin_cycle(tuning);
    return tuning;
}

static void try_rule(RuleTuning *tuning) {
    const Problem *problem = tuning->precedence->problem;
    size_t size = (size_t)problem->job_count * sizeof(double);
    int trial = tuning->trials++ % CYCLE_TRIALS;
    if (trial < FRESH_TRIALS)
        job_order_delays(tuning->job_order, tuning->delays);
    else
        memcpy(tuning->delays, tuning->best_delays, size);
    Rule rule = trial == 0 ? tuning->best : vary_best(tuning);
    set_priorities(tuning, rule.values);
    dispatch_by(tuning->anchors, tuning->priorities, tuning->builder);
    double value = cost_of(problem, tuning->builder->slots).value;
    if (value < tuning->best_value) {
        tuning->best = rule;
        tuning->best_value = value;
        memcpy(tuning->best_delays, tuning->delays, size);
    }
    if (trial == CYCLE_TRIALS - 1)
        begin_cycle(tuning);
}

const Slot *rule_tuning_run(RuleTuning *tuning, Stint *stint, bool hurry) {
    for (int move = 0; tuning->moves_left > 0 && !(hurry && tuning->trials == 0); move++) {
        tuning->moves_left--;
        int orders = job_order_move(tuning->job_order, &tuning->random);
        if (!stint_spend(stint, 1 + orders / ORDERS_PER_WORK) || move == STINT_MOVES)
            return NULL;
    }
    tuning->moves_left = 0;
    try_rule(tuning);
    stint_spend(stint, 1 + tuning->precedence->problem->task_count / TASKS_PER_WORK);
    return tuning->builder->slots;
}

bool rule_tuning_is_over(const RuleTuning *tuning) {
    int cycles = tuning->trials / CYCLE_TRIALS;
    return cycles >= MOST_CYCLES || cycles > tuning->precedence->problem->job_count / 2;
}

Priorities rule_tuning_best(RuleTuning *tuning) {
    memcpy(tuning->delays, tuning->best_delays,
           (size_t)tuning->precedence->problem->job_count * sizeof(double));
    set_priorities(tuning, tuning->best.values);
    return tuning->priorities;
}
