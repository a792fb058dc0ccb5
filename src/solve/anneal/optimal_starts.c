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

struct Timing {
    const Model *model;
    const Sketch *sketch;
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

bool timing_suits(const Model *model) {
    const Problem *problem = model->problem;
    if (!model_is_repair(model) || model->node_count > MOST_NODES)
        return false;
    for (int machine = 0; machine < problem->machine_count; machine++) {
        const Timeline *timeline = problem->machines[machine].timeline;
        if (timeline_steady_from(timeline) >
            timeline_place(timeline, problem->as_of, 1, false).begin)
            return false;
    }
    return true;
}

Timing *timing_new(Arena *arena, const Model *model) {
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
    Timing *timing = ARENA_ARRAY(arena, Timing, 1);
    *timing = (Timing){.model = model,
                       .points = ARENA_ARRAY(arena, Point, point_count),
                       .closers = closers,
                       .flows = ARENA_ARRAY(arena, Flow, arc_count),
                       .reached = ARENA_ARRAY(arena, int, point_count)};
    return timing;
}

static inline void set_point(Point *point, Time start, Time aim, double room) {
    point->start = start;
    point->aim = aim;
    point->room = room;
    point->inflows = NONE;
}

/* A unit of flow is the price of a tick of deviation. */
static void set_points(Timing *timing) {
    const Model *model = timing->model;
    const Sketch *sketch = timing->sketch;
    for (int index = 0; index < model->node_count; index++) {
        const Node *node = &model->nodes[index];
        const Place *place = &sketch->places[index];
        if (node->fixed)
            set_point(&timing->points[index], place->start, place->start, INFINITY);
        else
            set_point(&timing->points[index], place->start, node->aim, node->aim != NO_TIME);
        timing->points[index].length = place->finish - place->start;
    }
    Point *closers = &timing->points[model->node_count];
    Time end = sketch->totals.end;
    if (model->problem->objective == OBJECTIVE_MAKESPAN) {
        set_point(closers, end, end, sketch->prices.makespan / sketch->prices.late);
        return;
    }
    for (int i = 0; i < model->ends.count; i++) {
        const Node *node = &model->nodes[model->ends.items[i]];
        Time delivery = time_max(node->due, sketch->places[model->ends.items[i]].finish);
        set_point(&closers[i], delivery, delivery,
                  node->weight * sketch->prices.tardiness / sketch->prices.late);
    }
}

static inline void reach(Timing *timing, int index, Time distance, int parent, int against) {
    Point *point = &timing->points[index];
    bool seen = point->seen == timing->search;
    if (distance >= timing->shortest || (seen && distance >= point->distance))
        return;
    point->seen = timing->search;
    point->distance = distance;
    point->parent = parent;
    point->against = against;
    if (!seen)
        timing->reached[timing->reached_count++] = index;
    if (point->room > NEGLIGIBLE) {
        Time resists = distance + time_max(point->aim - point->start, 0);
        if (resists < timing->shortest) {
            timing->shortest = resists;
            timing->sink = index;
        }
    }
}

static inline void reach_after(Timing *timing, int from, int to, Time gap) {
    const Point *point = &timing->points[from];
    Time slack = timing->points[to].start - (point->start + point->length + gap);
    reach(timing, to, point->distance + slack, from, NONE);
}

static inline void reach_neighbours(Timing *timing, int index) {
    const Model *model = timing->model;
    const Point *point = &timing->points[index];
    if (index < model->node_count) {
        const Place *place = &timing->sketch->places[index];
        Links after = model->nodes[index].after;
        for (int i = 0; i < after.count; i++)
            reach_after(timing, index, after.items[i].task, after.items[i].lag);
        if (!sketch_is_head(timing->sketch, place->next))
            reach_after(timing, index, place->next,
                        model_changeover(model, place->option.machine, index, place->next));
        if (timing->closers[index] != NONE)
            reach_after(timing, index, timing->closers[index], 0);
    }
    for (int flow = point->inflows; flow != NONE; flow = timing->flows[flow].next)
        if (timing->flows[flow].amount > NEGLIGIBLE)
            reach(timing, timing->flows[flow].from, point->distance, index, flow);
}

/* Moves an early task, and all that it pushes or pulls, to the right until a sink resists or the
 * task is at its aim. Dijkstra's search, on a frontier too small to need a heap. */
static void push_right(Timing *timing, int source) {
    Point *points = timing->points;
    int *reached = timing->reached;
    timing->search++;
    timing->reached_count = 0;
    timing->shortest = TIME_NEVER;
    reach(timing, source, 0, NONE, NONE);
    int done = 0;
    for (Time last = 0; done < timing->reached_count; done++) {
        int nearest = timing->reached_count - 1;
        for (int i = nearest - 1; i >= done && points[reached[nearest]].distance > last; i--)
            if (points[reached[i]].distance < points[reached[nearest]].distance)
                nearest = i;
        int index = reached[nearest];
        last = points[index].distance;
        if (last >= timing->shortest)
            break;
        reached[nearest] = reached[done];
        reached[done] = index;
        reach_neighbours(timing, index);
    }
    for (int i = 0; i < done; i++)
        points[reached[i]].start += timing->shortest - points[reached[i]].distance;
}

static Flow *flow_between(Timing *timing, int from, int to) {
    int *inflows = &timing->points[to].inflows;
    for (int flow = *inflows; flow != NONE; flow = timing->flows[flow].next)
        if (timing->flows[flow].from == from)
            return &timing->flows[flow];
    timing->flows[timing->flow_count] = (Flow){from, *inflows, 0};
    *inflows = timing->flow_count++;
    return &timing->flows[*inflows];
}

/* Sends as much of the supply as the path that was found can take, and gives that amount. */
static double send(Timing *timing, int source, double supply) {
    Point *points = timing->points;
    double amount = supply < points[timing->sink].room ? supply : points[timing->sink].room;
    for (int at = timing->sink; at != source; at = points[at].parent)
        if (points[at].against != NONE && timing->flows[points[at].against].amount < amount)
            amount = timing->flows[points[at].against].amount;
    for (int at = timing->sink; at != source; at = points[at].parent) {
        if (points[at].against != NONE)
            timing->flows[points[at].against].amount -= amount;
        else
            flow_between(timing, points[at].parent, at)->amount += amount;
    }
    points[timing->sink].room -= amount;
    points[source].room += amount;
    return amount;
}

#ifndef NDEBUG
/* The energy of the starts. If it equals that of the flow, both are optimal. */
static double energy_of_starts(const Timing *timing) {
    const Sketch *sketch = timing->sketch;
    double energy = sketch_energy(sketch);
    Time end = sketch->totals.end;
    for (int task = 0; task < timing->model->problem->task_count; task++) {
        const Node *node = &timing->model->nodes[task];
        Slot from = sketch_slot(sketch, task);
        Slot to = timing_slot(timing, sketch, task);
        end = time_max(end, to.finish);
        energy += sketch->prices.tardiness * node->weight *
                  (double)(time_max(to.finish, node->due) - time_max(from.finish, node->due));
        if (node->aim != NO_TIME)
            energy += sketch->prices.late *
                      (double)(llabs(to.start - node->aim) - time_max(from.start - node->aim, 0));
    }
    return energy + sketch->prices.makespan * (double)(end - sketch->totals.end);
}
#endif

double timing_solve(Timing *timing, const Sketch *sketch, double limit) {
    timing->sketch = sketch;
    timing->flow_count = 0;
    set_points(timing);
    double energy = sketch_energy(sketch);
    for (int rank = timing->model->node_count - 1; rank >= 0; rank--) {
        int task = sketch->order[rank];
        const Point *point = &timing->points[task];
        Time aim = timing->model->nodes[task].aim;
        double supply = 1;
        while (point->start < aim && supply > NEGLIGIBLE) {
            double amount = supply;
            if (!timing->model->nodes[task].fixed) {
                push_right(timing, task);
                amount = send(timing, task, supply);
            }
            supply -= amount;
            energy += sketch->prices.late * amount * (double)(aim - point->start);
        }
        if (energy > limit)
            return INFINITY;
    }
    assert(fabs(energy - energy_of_starts(timing)) <= 1e-6 * (1 + fabs(energy)));
    return energy;
}

Slot timing_slot(const Timing *timing, const Sketch *sketch, int task) {
    const Point *point = &timing->points[task];
    return (Slot){sketch->places[task].option.machine, point->start, point->start + point->length};
}
