/* The rule is that of apparent tardiness cost, with two changes: due dates are put off as the
 * triage says, and work counts by how busy its machines are (Morton and Pentico's bottleneck
 * dynamics). In a repair a task turns urgent at its planned start, so that the rule follows the
 * plan until work piles up, and then lets the cheapest wait. Its parameters climb by random steps,
 * each tried on the whole shop. */
#include "solve/anneal/rule_tuning.h"

#include <math.h>
#include <string.h>

#include "solve/anneal/job_order.h"
#include "solve/construct/dispatch.h"
#include "solve/cost.h"

/* A cycle is a triage, some trials with its delays, and some with the best delays so far. */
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
    DELAY_SHARE,    /* of the triage's delay */
    PLAN_SHARE,     /* of the planned start in the time at which a task turns critical */
    LOG_CHANGEOVER, /* what a changeover of a mean duration counts */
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
    [LOG_CHANGEOVER] = {1.7, 1},
};

/* Planned starts are closer to the truth than times reckoned back from due dates. */
static const double LOG_LOOK_AHEAD_IN_REPAIR = -1;

typedef struct {
    double values[PARAMETER_COUNT];
} Rule;

struct Opening {
    const Anchors *anchors;
    const Precedence *precedence;
    const Claim *claims;
    Triage *triage;
    Layout *layout;
    Random random;
    int trials;
    int moves_left; /* of this cycle's triage */

    IntList tuned; /* the parameters that matter in this shop */
    Rule best;
    double best_value;
    double *best_delays, *delays; /* by job */

    double *loads; /* by machine, as a share of the greatest */
    double mean_duration;
    double *prices;    /* by machine, 1 on average */
    double *priced;    /* by task: its duration at those prices */
    double *work_left; /* by task: priced, with its own */
    Priorities priorities;
};

static void measure_loads(Opening *opening) {
    const Problem *problem = opening->precedence->problem;
    double greatest = 1;
    opening->mean_duration = 1;
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        Claim claim = opening->claims[index];
        opening->mean_duration += claim.duration / problem->task_count;
        for (int i = 0; i < task->option_count && claim.load > 0; i++) {
            opening->loads[task->options[i].machine] += claim.load;
            greatest = fmax(greatest, opening->loads[task->options[i].machine]);
        }
    }
    for (int machine = 0; machine < problem->machine_count; machine++)
        opening->loads[machine] /= greatest;
}

static void price_tasks(Opening *opening, double power) {
    const Problem *problem = opening->precedence->problem;
    double mean = 1e-9;
    for (int machine = 0; machine < problem->machine_count; machine++) {
        opening->prices[machine] = pow(opening->loads[machine], fmax(power, 0));
        mean += opening->prices[machine] / problem->machine_count;
    }
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        double sum = 0;
        for (int i = 0; i < task->option_count && task->options[i].machine != NO_MACHINE; i++)
            sum += opening->prices[task->options[i].machine] * (double)task->options[i].duration;
        opening->priced[index] = sum / mean / task->option_count;
    }
}

/* The tasks after it have theirs. One that serves no due date comes after all that do. */
static void set_priority(Opening *opening, const double *rule, int task) {
    const Problem *problem = opening->precedence->problem;
    Claim claim = opening->claims[task];
    double *critical = opening->priorities.critical;
    double due = 4 * (double)TIME_LIMIT;
    double weight = claim.job < 0 ? 0 : problem->jobs[claim.job].weight;
    if (weight > 0)
        due = (double)(problem->jobs[claim.job].due - problem->as_of) +
              rule[DELAY_SHARE] * opening->delays[claim.job] -
              rule[MARGIN] * opening->mean_duration;
    double work_after = 0;
    Links after = opening->precedence->after[task];
    for (int i = 0; i < after.count; i++) {
        int next = after.items[i].task;
        double lead = (rule[LEAD] - 1) * opening->claims[next].duration +
                      rule[PRICED_LEAD] * opening->priced[next] + (double)after.items[i].lag;
        due = i == 0 ? critical[next] - lead : fmin(due, critical[next] - lead);
        work_after = fmax(work_after, opening->work_left[next]);
    }
    critical[task] = due - claim.duration;
    opening->work_left[task] = opening->priced[task] + work_after;
    opening->priorities.keys[task] = rule[DURATION_POWER] * log(1 + claim.duration) +
                                     rule[WORK_LEFT_POWER] * log(1 + opening->work_left[task]) -
                                     rule[WEIGHT_POWER] * log(1e-12 + weight);
}

static bool follows_plan(const Problem *problem) {
    return problem->remaining > 0 && problem->stability_weight > 0;
}

static void lean_to_plan(Opening *opening, double share) {
    const Problem *problem = opening->precedence->problem;
    for (int task = 0; task < problem->task_count; task++) {
        double *critical = &opening->priorities.critical[task];
        double planned = (double)(problem->tasks[task].planned_start - problem->as_of);
        if (problem->tasks[task].in_remaining)
            *critical = (1 - share) * *critical + share * planned;
    }
}

static void set_priorities(Opening *opening, const double *rule) {
    const Problem *problem = opening->precedence->problem;
    price_tasks(opening, rule[LOAD_POWER]);
    for (int at = problem->task_count - 1; at >= 0; at--)
        set_priority(opening, rule, opening->precedence->order[at]);
    if (follows_plan(problem))
        lean_to_plan(opening, fmin(fmax(rule[PLAN_SHARE], 0), 1));
    opening->priorities.slack_weight = exp(-rule[LOG_LOOK_AHEAD]) / opening->mean_duration;
    opening->priorities.changeover_weight = exp(rule[LOG_CHANGEOVER]) / opening->mean_duration;
}

static Rule vary_best(Opening *opening) {
    Rule rule = opening->best;
    Random *random = &opening->random;
    for (int change = random_between(random, 1, 3); change > 0; change--) {
        int at = opening->tuned.items[random_below(random, opening->tuned.count)];
        rule.values[at] += parameters[at].step * (2 * random_fraction(random) - 1);
    }
    return rule;
}

static void choose_parameters(Arena *arena, Opening *opening) {
    const Problem *problem = opening->precedence->problem;
    for (int at = 0; at < PARAMETER_COUNT; at++) {
        opening->best.values[at] = parameters[at].first;
        if ((at != PLAN_SHARE || follows_plan(problem)) &&
            (at != LOG_CHANGEOVER || problem->family_count > 0))
            *LIST_PUSH(arena, &opening->tuned) = at;
    }
    if (follows_plan(problem))
        opening->best.values[LOG_LOOK_AHEAD] = LOG_LOOK_AHEAD_IN_REPAIR;
}

static void take_planned_delays(Opening *opening) {
    const Problem *problem = opening->precedence->problem;
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        Time due = problem->jobs[task->job].due;
        if (task->in_remaining && due != NO_TIME)
            opening->best_delays[task->job] =
                fmax(0, (double)(task->planned_start - due) + opening->claims[index].duration);
    }
}

static void begin_cycle(Opening *opening) {
    double tail_share = 0.3 + 0.6 * random_fraction(&opening->random);
    double own_share = 2.5 * random_fraction(&opening->random);
    triage_begin(opening->triage, opening->best_delays, tail_share, own_share);
    opening->moves_left =
        (opening->trials == 0 ? FIRST_SWEEPS : SWEEPS) * opening->precedence->problem->job_count;
}

Opening *opening_new(Arena *arena, const Anchors *anchors, Random random) {
    const Problem *problem = anchors->problem;
    const Claim *claims = triage_claims(arena, anchors->precedence);
    Opening *opening = ARENA_ARRAY(arena, Opening, 1);
    *opening =
        (Opening){.anchors = anchors,
                  .precedence = anchors->precedence,
                  .claims = claims,
                  .triage = triage_new(arena, anchors->precedence, claims),
                  .layout = layout_new(arena, anchors->precedence),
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
    choose_parameters(arena, opening);
    if (follows_plan(problem))
        take_planned_delays(opening);
    measure_loads(opening);
    begin_cycle(opening);
    return opening;
}

static void try_rule(Opening *opening) {
    const Problem *problem = opening->precedence->problem;
    size_t size = (size_t)problem->job_count * sizeof(double);
    int trial = opening->trials++ % CYCLE_TRIALS;
    if (trial < FRESH_TRIALS)
        triage_delays(opening->triage, opening->delays);
    else
        memcpy(opening->delays, opening->best_delays, size);
    Rule rule = trial == 0 ? opening->best : vary_best(opening);
    set_priorities(opening, rule.values);
    dispatch_by(opening->anchors, opening->priorities, opening->layout);
    double value = cost_of(problem, opening->layout->slots).value;
    if (value < opening->best_value) {
        opening->best = rule;
        opening->best_value = value;
        memcpy(opening->best_delays, opening->delays, size);
    }
    if (trial == CYCLE_TRIALS - 1)
        begin_cycle(opening);
}

const Slot *opening_run(Opening *opening, Stint *stint, bool hurry) {
    for (int move = 0; opening->moves_left > 0 && !(hurry && opening->trials == 0); move++) {
        opening->moves_left--;
        int orders = triage_move(opening->triage, &opening->random);
        if (!stint_spend(stint, 1 + orders / ORDERS_PER_WORK) || move == STINT_MOVES)
            return NULL;
    }
    opening->moves_left = 0;
    try_rule(opening);
    stint_spend(stint, 1 + opening->precedence->problem->task_count / TASKS_PER_WORK);
    return opening->layout->slots;
}

bool opening_is_over(const Opening *opening) {
    int cycles = opening->trials / CYCLE_TRIALS;
    return cycles >= MOST_CYCLES || cycles > opening->precedence->problem->job_count / 2;
}
