#include "solve/anneal/optimal_starts.h"

#include <assert.h>
#include <math.h>

enum { NONE = -1, MOST_NODES = 2000 };
static const double NEGLIGIBLE = 1e-9;

/* A node of the model, or the makespan, or a job's time of delivery. */
typedef struct {
    Time start, length;
    Time aim;    /* from here on it resists being pushed */
    double room; /* the flow that it can still take there */
    int inflows; /* the first of a list */

    /* Of the search for a path, if `seen` is its number. */
    int64_t seen;
    Time distance;
    int parent;
    int against; /* the flow that the path cancels to get here, or NONE */
} Point;

/* Where there is flow, the two points have no slack between them. */
typedef struct {
    int from, next;
    double amount;
} Flow;

struct OptimalStarts {
    const Model *model;
    const Sequences *sequences;
    Point *points;
    int *closers; /* for each node: the point that its finish pushes, or NONE */
    Flow *flows;
    int flow_count;

    int64_t search;
    int *reached; /* those whose distance is final come first */
    int reached_count;
    Time shortest; /* the distance at which the nearest sink resists */
    int sink;
};

bool optimal_starts_suits(const Model *model) {
    const Problem *problem = model->problem;
    if (!features_within(model->features, OPTIMAL_STARTS_FEATURES) || !model_is_repair(model) ||
        model->node_count > MOST_NODES)
        return false;
    for (int machine = 0; machine < problem->machine_count; machine++) {
        const Timeline *timeline = problem->machines[machine].timeline;
        if (timeline_steady_from(timeline) >
            timeline_place(timeline, problem->as_of, 1, false).begin)
            return false;
    }
    return true;
}

OptimalStarts *optimal_starts_new(Arena *arena, const Model *model) {
    int point_count = model->node_count + model->ends.count + 1;
    int arc_count = 2 * model->node_count;
    int *closers = ARENA_ARRAY(arena, int, model->node_count);
    for (int node = 0; node < model->node_count; node++) {
        arc_count += model->nodes[node].after.count;
        closers[node] = NONE;
    }
    for (int i = 0; i < model->ends.count; i++)
        closers[model->ends.items[i]] =
            model->node_count + (model->problem->objective == OBJECTIVE_MAKESPAN ? 0 : i);
    OptimalStarts *optimal = ARENA_ARRAY(arena, OptimalStarts, 1);
    *optimal = (OptimalStarts){.model = model,
                               .points = ARENA_ARRAY(arena, Point, point_count),
                               .closers = closers,
                               .flows = ARENA_ARRAY(arena, Flow, arc_count),
                               .reached = ARENA_ARRAY(arena, int, point_count)};
    return optimal;
}

static inline void set_point(Point *point, Time start, Time aim, double room) {
    point->start = start;
    point->aim = aim;
    point->room = room;
    point->inflows = NONE;
}

/* A unit of flow is the price of a tick of deviation. */
static void set_points(OptimalStarts *optimal) {
    const Model *model = optimal->model;
    const Sequences *sequences = optimal->sequences;
    for (int index = 0; index < model->node_count; index++) {
        const Node *node = &model->nodes[index];
        const Place *place = &sequences->places[index];
        if (node->fixed)
            set_point(&optimal->points[index], place->start, place->start, INFINITY);
        else
            set_point(&optimal->points[index], place->start, node->aim, node->aim != NO_TIME);
        optimal->points[index].length = place->finish - place->start;
    }
    Point *closers = &optimal->points[model->node_count];
    Time end = sequences->totals.end;
    if (model->problem->objective == OBJECTIVE_MAKESPAN) {
        set_point(closers, end, end, sequences->prices.makespan / sequences->prices.late);
        return;
    }
    for (int i = 0; i < model->ends.count; i++) {
        const Node *node = &model->nodes[model->ends.items[i]];
        Time delivery = time_max(node->due, sequences->places[model->ends.items[i]].finish);
        set_point(&closers[i], delivery, delivery,
                  node->weight * sequences->prices.tardiness / sequences->prices.late);
    }
}

static inline void reach(OptimalStarts *optimal, int index, Time distance, int parent,
                         int against) {
    Point *point = &optimal->points[index];
    bool seen = point->seen == optimal->search;
    if (distance >= optimal->shortest || (seen && distance >= point->distance))
        return;
    point->seen = optimal->search;
    point->distance = distance;
    point->parent = parent;
    point->against = against;
    if (!seen)
        optimal->reached[optimal->reached_count++] = index;
    if (point->room > NEGLIGIBLE) {
        Time resists = distance + time_max(point->aim - point->start, 0);
        if (resists < optimal->shortest) {
            optimal->shortest = resists;
            optimal->sink = index;
        }
    }
}

static inline void reach_after(OptimalStarts *optimal, int from, int to, Time gap) {
    const Point *point = &optimal->points[from];
    Time slack = optimal->points[to].start - (point->start + point->length + gap);
    reach(optimal, to, point->distance + slack, from, NONE);
}

static inline void reach_neighbours(OptimalStarts *optimal, int index) {
    const Model *model = optimal->model;
    const Point *point = &optimal->points[index];
    if (index < model->node_count) {
        const Place *place = &optimal->sequences->places[index];
        Links after = model->nodes[index].after;
        for (int i = 0; i < after.count; i++)
            reach_after(optimal, index, after.items[i].task, link_least_lag(after.items[i]));
        if (!sequences_is_head(optimal->sequences, place->next))
            reach_after(optimal, index, place->next,
                        model_changeover(model, place->option.machine, index, place->next));
        if (optimal->closers[index] != NONE)
            reach_after(optimal, index, optimal->closers[index], 0);
    }
    for (int flow = point->inflows; flow != NONE; flow = optimal->flows[flow].next)
        if (optimal->flows[flow].amount > NEGLIGIBLE)
            reach(optimal, optimal->flows[flow].from, point->distance, index, flow);
}

/* Moves an early task, and all that it pushes or pulls, to the right until a sink resists or the
 * task is at its aim. Dijkstra's search, on a frontier too small to need a heap. */
static void push_right(OptimalStarts *optimal, int source) {
    Point *points = optimal->points;
    int *reached = optimal->reached;
    optimal->search++;
    optimal->reached_count = 0;
    optimal->shortest = TIME_NEVER;
    reach(optimal, source, 0, NONE, NONE);
    int done = 0;
    for (Time last = 0; done < optimal->reached_count; done++) {
        int nearest = optimal->reached_count - 1;
        for (int i = nearest - 1; i >= done && points[reached[nearest]].distance > last; i--)
            if (points[reached[i]].distance < points[reached[nearest]].distance)
                nearest = i;
        int index = reached[nearest];
        last = points[index].distance;
        if (last >= optimal->shortest)
            break;
        reached[nearest] = reached[done];
        reached[done] = index;
        reach_neighbours(optimal, index);
    }
    for (int i = 0; i < done; i++)
        points[reached[i]].start += optimal->shortest - points[reached[i]].distance;
}

static Flow *flow_between(OptimalStarts *optimal, int from, int to) {
    int *inflows = &optimal->points[to].inflows;
    for (int flow = *inflows; flow != NONE; flow = optimal->flows[flow].next)
        if (optimal->flows[flow].from == from)
            return &optimal->flows[flow];
    optimal->flows[optimal->flow_count] = (Flow){from, *inflows, 0};
    *inflows = optimal->flow_count++;
    return &optimal->flows[*inflows];
}

/* Sends as much of the supply as the path that was found can take, and gives that amount. */
static double send(OptimalStarts *optimal, int source, double supply) {
    Point *points = optimal->points;
    double amount = supply < points[optimal->sink].room ? supply : points[optimal->sink].room;
    for (int at = optimal->sink; at != source; at = points[at].parent)
        if (points[at].against != NONE && optimal->flows[points[at].against].amount < amount)
            amount = optimal->flows[points[at].against].amount;
    for (int at = optimal->sink; at != source; at = points[at].parent) {
        if (points[at].against != NONE)
            optimal->flows[points[at].against].amount -= amount;
        else
            flow_between(optimal, points[at].parent, at)->amount += amount;
    }
    points[optimal->sink].room -= amount;
    points[source].room += amount;
    return amount;
}

#ifndef NDEBUG
/* The energy of the starts. If it equals that of the flow, both are optimal. */
static double energy_of_starts(const OptimalStarts *optimal) {
    const Sequences *sequences = optimal->sequences;
    double energy = sequences_energy(sequences);
    Time end = sequences->totals.end;
    for (int task = 0; task < optimal->model->problem->task_count; task++) {
        const Node *node = &optimal->model->nodes[task];
        Slot from = sequences_slot(sequences, task);
        Slot to = optimal_starts_slot(optimal, sequences, task);
        end = time_max(end, to.finish);
        energy += sequences->prices.tardiness * node->weight *
                  (double)(time_max(to.finish, node->due) - time_max(from.finish, node->due));
        if (node->aim != NO_TIME)
            energy += sequences->prices.late *
                      (double)(llabs(to.start - node->aim) - time_max(from.start - node->aim, 0));
    }
    return energy + sequences->prices.makespan * (double)(end - sequences->totals.end);
}
#endif

double optimal_starts_solve(OptimalStarts *optimal, const Sequences *sequences, double limit) {
    optimal->sequences = sequences;
    optimal->flow_count = 0;
    set_points(optimal);
    double energy = sequences_energy(sequences);
    for (int rank = optimal->model->node_count - 1; rank >= 0; rank--) {
        int task = sequences->order[rank];
        const Point *point = &optimal->points[task];
        Time aim = optimal->model->nodes[task].aim;
        double supply = 1;
        while (point->start < aim && supply > NEGLIGIBLE) {
            double amount = supply;
            if (!optimal->model->nodes[task].fixed) {
                push_right(optimal, task);
                amount = send(optimal, task, supply);
            }
            supply -= amount;
            energy += sequences->prices.late * amount * (double)(aim - point->start);
        }
        if (energy > limit)
            return INFINITY;
    }
    assert(fabs(energy - energy_of_starts(optimal)) <= 1e-6 * (1 + fabs(energy)));
    return energy;
}

Slot optimal_starts_slot(const OptimalStarts *optimal, const Sequences *sequences, int task) {
    const Point *point = &optimal->points[task];
    return (Slot){sequences->places[task].option.machine, point->start,
                  point->start + point->length};
}
