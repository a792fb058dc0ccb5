#include "solve/tabu/start.h"

#include <math.h>

#include "solve/heap.h"

/* How far chance moves a job among the others, as a share of them all. */
static const double JITTER = 0.3;
static const double KEY_SCALE = 1e12;

void start_pick_machines(const Network *network, Ordering *ordering, Random *random) {
    for (int node = network->first_inner; node < network->node_count; node++) {
        int count = network->choice_count[node];
        if (count < 2)
            continue;
        Choice a = network->choices[node][random_below(random, count)];
        Choice b = network->choices[node][random_below(random, count)];
        ordering->machine[node] = a.duration <= b.duration ? a.machine : b.machine;
    }
}

/* By node: how far through its job its middle is, from 0 to 1. */
static double *find_progress(Arena *arena, const Network *network) {
    double *progress = ARENA_ARRAY(arena, double, network->node_count);
    Tick *finish = ARENA_ARRAY(arena, Tick, network->node_count);
    for (int i = 0; i < network->inner_count; i++) {
        int node = network->order[i];
        Tick head =
            tick_max(finish[network->job_previous[node]], finish[network->other_previous[node]]);
        finish[node] = head + network->duration[node];
        progress[node] =
            (head + network->duration[node] / 2.0) / fmax(head + network->rest[node], 1);
    }
    return progress;
}

/* By node: Palmer's (1965) slope of its job from there on. It is high if the job has more work on
 * the machines that come late in the routes than on those that come early. */
static double *find_slopes(Arena *arena, const Network *network, const int *machines,
                           const double *progress) {
    double *lateness = ARENA_ARRAY(arena, double, network->machine_count);
    int *visits = ARENA_ARRAY(arena, int, network->machine_count);
    for (int node = network->first_inner; node < network->node_count; node++)
        if (machines[node] != NO_MACHINE) {
            lateness[machines[node]] += progress[node] - 0.5;
            visits[machines[node]]++;
        }
    double *slopes = ARENA_ARRAY(arena, double, network->node_count);
    for (int i = network->inner_count - 1; i >= 0; i--) {
        int node = network->order[i], machine = machines[node];
        slopes[node] = slopes[network->job_next[node]];
        if (machine != NO_MACHINE)
            slopes[node] += network->duration[node] * lateness[machine] / visits[machine];
    }
    return slopes;
}

/* By node: when its job sets out, from 0 to 1. An assembly does so with its last part. */
static double *find_departures(Arena *arena, const Network *network, const double *slopes,
                               Random *random) {
    Heap firsts = {0};
    for (int node = network->first_inner; node < network->node_count; node++)
        if (!network->job_previous[node])
            heap_push(arena, &firsts, -slopes[node], node);
    double *departures = ARENA_ARRAY(arena, double, network->node_count);
    for (int rank = 0, count = firsts.count; rank < count; rank++)
        departures[heap_pop(&firsts).item] =
            ((double)rank / count + JITTER * random_fraction(random)) / (1 + JITTER);
    for (int i = 0; i < network->inner_count; i++) {
        int node = network->order[i];
        if (network->job_previous[node])
            departures[node] = fmax(departures[network->job_previous[node]],
                                    departures[network->other_previous[node]]);
    }
    return departures;
}

void start_paced(const Network *network, Ordering *ordering, double span, Random *random) {
    Arena *arena = arena_new();
    const double *progress = find_progress(arena, network);
    const double *slopes = find_slopes(arena, network, ordering->machine, progress);
    const double *departures = find_departures(arena, network, slopes, random);
    int64_t *keys = ARENA_ARRAY(arena, int64_t, network->node_count);
    for (int i = 0; i < network->inner_count; i++) {
        int node = ordering->order[i] = network->order[i];
        int64_t key =
            (int64_t)(KEY_SCALE * ((1 - span) * departures[node] + span * progress[node]));
        keys[node] = time_max(
            key, time_max(keys[network->job_previous[node]], keys[network->other_previous[node]]));
    }
    ordering_sort(network, ordering, keys);
    arena_free(arena);
}
