#include "solve/anneal/job_order.h"

#include <math.h>

#include "solve/risk.h"

enum { NONE = -1, FARTHEST_MOVE = 1000 };

/* A job's use of one machine. Times are elapsed ticks, so work is stretched by the downtime. */
typedef struct {
    int machine;
    double work;
    double load;      /* that, as the present order takes it */
    double room;      /* until the job is due */
    double own, tail; /* the job's last task here, and what follows it */
    double overdue; /* how late this machine makes the job, in the present order; may be below 0 */
} Use;

typedef struct {
    LIST(Use) uses;
    double weight;
    double least_delay;  /* were it alone in the shop */
    double delay;        /* below 0 only where slack has a worth */
    double due, promise; /* from the as-of time; the orders begin sorted by promise */
    int job;
} Order;

struct JobOrder {
    Order *orders; /* as the machines take them */
    int count;
    double late_cost, margin; /* the problem's, the margin in elapsed ticks */
    double *loads;            /* by machine: of the order being moved */
    double *passed;           /* by machine: of the orders that it has passed */
};

Claim *job_order_claims(Arena *arena, const Precedence *precedence) {
    const Problem *problem = precedence->problem;
    Claim *claims = ARENA_ARRAY(arena, Claim, problem->task_count);
    for (int at = problem->task_count - 1; at >= 0; at--) {
        int index = precedence->order[at];
        const Task *task = &problem->tasks[index];
        Claim *claim = &claims[index];
        double rate = 0;
        for (int i = 0; i < task->option_count; i++) {
            claim->duration += (double)task->options[i].duration / task->option_count;
            if (task->options[i].machine != NO_MACHINE)
                rate += 1 / (double)task->options[i].duration;
        }
        claim->load = rate > 0 ? 1 / rate : 0;
        claim->job = problem->jobs[task->job].due == NO_TIME ? NONE : task->job;
        Links after = precedence->after[index];
        for (int i = 0; i < after.count && claim->job == NONE; i++)
            claim->job = claims[after.items[i].task].job;
        for (int i = 0; i < after.count; i++) {
            Claim next = claims[after.items[i].task];
            if (next.job == claim->job)
                claim->tail = fmax(claim->tail, (double)link_least_lag(after.items[i]) +
                                                    next.duration + next.tail);
        }
    }
    return claims;
}

/* By machine: elapsed time for each tick of work, while it works off all that it has. */
static double *find_stretches(Arena *arena, const Problem *problem, const Claim *claims) {
    double *stretches = ARENA_ARRAY(arena, double, problem->machine_count);
    for (int task = 0; task < problem->task_count; task++)
        for (int i = 0; i < problem->tasks[task].option_count && claims[task].load > 0; i++)
            stretches[problem->tasks[task].options[i].machine] += claims[task].load;
    for (int machine = 0; machine < problem->machine_count; machine++) {
        Time work = 1 + (Time)stretches[machine];
        Time finish =
            timeline_finish_changeover(problem->machines[machine].timeline, problem->as_of, work);
        stretches[machine] = (double)(finish - problem->as_of) / (double)work;
    }
    return stretches;
}

/* Tasks come from the last to the first. */
static void add_use(Arena *arena, const Problem *problem, Order *order, Use use, double stretch) {
    for (int i = 0; i < order->uses.count; i++)
        if (order->uses.items[i].machine == use.machine) {
            order->uses.items[i].work += stretch * use.work;
            return;
        }
    Interval until_due = {problem->as_of, problem->jobs[order->job].due};
    Time open = timeline_open_time(problem->machines[use.machine].timeline, until_due);
    *LIST_PUSH(arena, &order->uses) = (Use){.machine = use.machine,
                                            .work = stretch * use.work,
                                            .room = open > 0 ? stretch * (double)open : order->due,
                                            .own = stretch * use.own,
                                            .tail = stretch * use.tail};
}

/* By job. */
static Order *gather_orders(Arena *arena, const Precedence *precedence, const Claim *claims,
                            const double *stretches) {
    const Problem *problem = precedence->problem;
    bool values_slack = problem->late_cost > 0;
    Order *orders = ARENA_ARRAY(arena, Order, problem->job_count);
    for (int job = 0; job < problem->job_count && values_slack; job++)
        orders[job].least_delay = -INFINITY;
    for (int at = problem->task_count - 1; at >= 0; at--) {
        const Task *task = &problem->tasks[precedence->order[at]];
        Claim claim = claims[precedence->order[at]];
        if (claim.job == NONE)
            continue;
        const ProblemJob *job = &problem->jobs[claim.job];
        Order *order = &orders[claim.job];
        order->job = claim.job;
        order->due = (double)(job->due - problem->as_of);
        order->weight = job->weight;
        order->least_delay = fmax(order->least_delay,
                                  (double)(task->release - job->due) + claim.duration + claim.tail);
        for (int i = 0; i < task->option_count && claim.load > 0; i++) {
            Use use = {.machine = task->options[i].machine,
                       .work = claim.load,
                       .own = claim.duration,
                       .tail = claim.tail};
            add_use(arena, problem, order, use, stretches[use.machine]);
        }
    }
    return orders;
}

static int compare_reals(const void *left, const void *right) {
    return COMPARE(*(const double *)left, *(const double *)right);
}

static double median_of(Arena *arena, const double *values, int count) {
    double *sorted = ARENA_COPY(arena, values, count);
    qsort(sorted, (size_t)count, sizeof *sorted, compare_reals);
    return count > 0 ? sorted[count / 2] : 1;
}

JobOrder *job_order_new(Arena *arena, const Precedence *precedence, const Claim *claims) {
    const Problem *problem = precedence->problem;
    JobOrder *job_order = ARENA_ARRAY(arena, JobOrder, 1);
    const double *stretches = find_stretches(arena, problem, claims);
    *job_order = (JobOrder){.orders = gather_orders(arena, precedence, claims, stretches),
                            .late_cost = (double)problem->late_cost,
                            .margin = (double)problem->margin *
                                      median_of(arena, stretches, problem->machine_count),
                            .loads = ARENA_ARRAY(arena, double, problem->machine_count),
                            .passed = ARENA_ARRAY(arena, double, problem->machine_count)};
    for (int job = 0; job < problem->job_count; job++)
        if (job_order->orders[job].uses.count > 0)
            job_order->orders[job_order->count++] = job_order->orders[job];
    return job_order;
}

/* The order's delay if each machine had `sign` times `loads` more to do before it. */
static double delay_with(const Order *order, const double *loads, double sign) {
    double delay = order->least_delay;
    for (int i = 0; i < order->uses.count; i++) {
        const Use *use = &order->uses.items[i];
        double overdue = use->overdue + sign * loads[use->machine];
        delay = overdue > delay ? overdue : delay;
    }
    return delay;
}

/* What it adds to the cost if an order's delay becomes this. */
static double rise(const JobOrder *job_order, const Order *order, double delay) {
    if (job_order->late_cost == 0 || delay == order->delay)
        return order->weight * (delay - order->delay);
    double risk = risk_of_slack(-delay / job_order->margin) -
                  risk_of_slack(-order->delay / job_order->margin);
    double tardiness = (delay > 0 ? delay : 0) - (order->delay > 0 ? order->delay : 0);
    return order->weight * (tardiness + job_order->late_cost * risk);
}

static void shift_order(Order *order, const double *loads, double sign) {
    order->delay = delay_with(order, loads, sign);
    for (int i = 0; i < order->uses.count; i++)
        order->uses.items[i].overdue += sign * loads[order->uses.items[i].machine];
}

static void add_loads(const Order *order, double *loads) {
    for (int i = 0; i < order->uses.count; i++)
        loads[order->uses.items[i].machine] += order->uses.items[i].load;
}

/* Only the machines of the order being moved are read, so only they need clearing. */
static void clear_loads(const Order *order, double *loads) {
    for (int i = 0; i < order->uses.count; i++)
        loads[order->uses.items[i].machine] = 0;
}

/* Lowers `*change` to that of the best place in one direction, 1 or -1, and sets `*best` to it.
 * Of equal places it takes the last, which leaves the most room for others. */
static void scan(JobOrder *job_order, int from, int step, int *best, double *change) {
    const Order *order = &job_order->orders[from];
    clear_loads(order, job_order->passed);
    double others = 0;
    for (int to = from + step; to >= 0 && to < job_order->count && abs(to - from) <= FARTHEST_MOVE;
         to += step) {
        const Order *other = &job_order->orders[to];
        if (step < 0 || other->delay > other->least_delay)
            others += rise(job_order, other, delay_with(other, job_order->loads, -step));
        add_loads(other, job_order->passed);
        double delay = delay_with(order, job_order->passed, step);
        double total = others + rise(job_order, order, delay);
        if (total < *change || (total == *change && step > 0)) {
            *change = total;
            *best = to;
        }
        if (step < 0 && delay == order->least_delay)
            break;
    }
}

int job_order_move(JobOrder *job_order, Random *random) {
    if (job_order->count == 0)
        return 0;
    int from = random_below(random, job_order->count);
    Order order = job_order->orders[from];
    add_loads(&order, job_order->loads);
    int best = from;
    double change = 0;
    scan(job_order, from, 1, &best, &change);
    scan(job_order, from, -1, &best, &change);

    int step = best > from ? 1 : -1;
    clear_loads(&order, job_order->passed);
    for (int at = from; at != best; at += step) {
        job_order->orders[at] = job_order->orders[at + step];
        shift_order(&job_order->orders[at], job_order->loads, -step);
        add_loads(&job_order->orders[at], job_order->passed);
    }
    shift_order(&order, job_order->passed, step);
    job_order->orders[best] = order;
    clear_loads(&order, job_order->loads);
    return job_order->count < FARTHEST_MOVE ? job_order->count : FARTHEST_MOVE;
}

static int compare_orders(const void *left, const void *right) {
    const Order *a = left;
    const Order *b = right;
    return a->promise != b->promise ? COMPARE(a->promise, b->promise) : COMPARE(a->job, b->job);
}

void job_order_begin(JobOrder *job_order, const double *delays, Pace pace) {
    Order *orders = job_order->orders;
    for (int at = 0; at < job_order->count; at++) {
        orders[at].promise = orders[at].due + delays[orders[at].job];
        for (int i = 0; i < orders[at].uses.count; i++) {
            Use *use = &orders[at].uses.items[i];
            use->load = pace.load_share * use->work;
            use->overdue = pace.tail_share * use->tail + pace.own_share * use->own - use->room;
        }
        clear_loads(&orders[at], job_order->passed);
    }
    qsort(orders, (size_t)job_order->count, sizeof *orders, compare_orders);
    for (int at = 0; at < job_order->count; at++) {
        add_loads(&orders[at], job_order->passed);
        shift_order(&orders[at], job_order->passed, 1);
    }
}

void job_order_delays(const JobOrder *job_order, double *delays) {
    for (int at = 0; at < job_order->count; at++)
        delays[job_order->orders[at].job] = job_order->orders[at].delay;
}
