#include "solve/tabu/start.h"

#include <math.h>

#include "solve/heap.h"

/* How far chance moves a job among the others, as a share of them all. */
static const double JITTER = 0.3;
static const double KEY_SCALE = 1e12;
/* The power of the loads doubles with every second pass, so that at last the highest alone counts.
 */
enum { BALANCING_PASSES = 12 };

/* The ratio to the power of 2 to the `squarings`. */
static double power_of(double ratio, int squarings) {
    while (squarings-- > 0)
        ratio *= ratio;
    return ratio;
}

/* The choice on which the node adds least to the sum of a power of the loads. */
static Choice lightest_choice(const Network *network, int node, const double *loads,
                              double usual_load, int squarings) {
    const Choice *choices = network->choices[node];
    Choice lightest = choices[0];
    double least = INFINITY;
    for (int k = 0; k < network->choice_count[node]; k++) {
        double load = loads[choices[k].machine] + choices[k].duration / 2.0;
        double added = choices[k].duration * power_of(load / usual_load, squarings);
        if (added < least) {
            least = added;
            lightest = choices[k];
        }
    }
    return lightest;
}

void start_pick_machines(const Network *network, Ordering *ordering, Random *random) {
    if (!network->flexible)
        return;
    Arena *arena = arena_new();
    double *loads = ARENA_ARRAY(arena, double, network->machine_count), usual_load = 0;
    int *nodes = ARENA_COPY(arena, network->order, network->inner_count);
    random_shuffle(random, nodes, network->inner_count);
    for (int machine = 0; machine < network->machine_count; machine++)
        loads[machine] = network->duration[network_front(machine)];
    for (int node = 0; node < network->node_count; node++)
        usual_load += (double)network->duration[node] / network->machine_count;
    for (int pass = 0; pass < BALANCING_PASSES; pass++)
        for (int i = 0; i < network->inner_count; i++) {
            int node = nodes[i], machine = ordering->machine[node];
            if (machine == NO_MACHINE)
                continue;
            if (pass > 0)
                loads[machine] -= network_duration_on(network, node, machine);
            Choice choice = lightest_choice(network, node, loads, usual_load, pass / 2);
            ordering->machine[node] = choice.machine;
            loads[choice.machine] += choice.duration;
        }
    arena_free(arena);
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
