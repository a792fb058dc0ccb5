#include "solve/tabu/compact.h"

/* A gap is sought before so many of a machine's latest nodes, which keeps a pass linear. */
enum { LOOK_BACK = 100 };

/* Time runs in the direction of the pass. */
typedef struct {
    int64_t *start, *finish;
    int *previous; /* on its machine */
} Packing;

/* `end` is the node that stays last on the machine. */
static void place_in_gap(Packing packing, int node, int end, int64_t ready, Tick duration) {
    int before = end, candidate = packing.previous[end];
    for (int step = 0; step < LOOK_BACK && packing.previous[candidate] &&
                       packing.start[candidate] >= ready + duration;
         step++, candidate = packing.previous[candidate])
        if (packing.finish[packing.previous[candidate]] + duration <= packing.start[candidate])
            before = candidate;
    int after = packing.previous[node] = packing.previous[before];
    packing.previous[before] = node;
    packing.start[node] = time_max(ready, packing.finish[after]);
}

static void pack(const Network *network, Ordering *ordering, Packing packing, bool forward) {
    const int *by_job = forward ? network->job_previous : network->job_next;
    const int *by_other = forward ? network->other_previous : network->other_next;
    int (*first_on)(int) = forward ? network_front : network_back;
    int (*last_on)(int) = forward ? network_back : network_front;
    for (int machine = 0; machine < network->machine_count; machine++) {
        packing.previous[first_on(machine)] = 0;
        packing.previous[last_on(machine)] = first_on(machine);
        packing.finish[first_on(machine)] = network->duration[first_on(machine)];
    }
    ordering->makespan = 0;
    for (int i = 0; i < network->inner_count; i++) {
        int node = ordering->order[forward ? i : network->inner_count - 1 - i];
        int machine = ordering->machine[node];
        Tick duration = network_duration_on(network, node, machine);
        packing.start[node] =
            time_max(packing.finish[by_job[node]], packing.finish[by_other[node]]);
        if (machine != NO_MACHINE)
            place_in_gap(packing, node, last_on(machine), packing.start[node], duration);
        packing.finish[node] = packing.start[node] + duration;
        ordering->makespan = tick_max(ordering->makespan, (Tick)packing.finish[node]);
    }
    for (int node = network->first_inner; node < network->node_count && !forward; node++)
        packing.finish[node] = -packing.finish[node];
    ordering_sort(network, ordering, packing.finish);
}

void compact_ordering(const Network *network, Ordering *ordering) {
    Arena *arena = arena_new();
    Packing packing = {ARENA_ARRAY(arena, int64_t, network->node_count),
                       ARENA_ARRAY(arena, int64_t, network->node_count),
                       ARENA_ARRAY(arena, int, network->node_count)};
    pack(network, ordering, packing, true);
    pack(network, ordering, packing, false);
    pack(network, ordering, packing, true);
    arena_free(arena);
}
