#include "solve/tabu/tabu_list.h"

#include <string.h>

enum {
    SLOTS_FOR_A_NODE = 16,
    MOST_SLOT_BITS = 18,
    VISITED_SIZE = 1024,
    LEAST_TENURE = 3,
    PATH_FOR_TENURE = 20, /* a shift is forbidden one move longer for so many critical nodes */
    MOST_PATH_TENURE = 30,
    TENURE_PARTS = 256,
    TENURE_GROWTH = 128,
    MOST_EXTRA_TENURE = 60 * TENURE_PARTS,
};

TabuList tabu_list_new(Arena *arena, const Network *network) {
    int bits = 10;
    while (bits < MOST_SLOT_BITS && (1 << bits) / SLOTS_FOR_A_NODE < network->inner_count)
        bits++;
    return (TabuList){.until = ARENA_ARRAY(arena, uint32_t, 1 << bits),
                      .shift = 32 - bits,
                      .visited = ARENA_ARRAY(arena, uint32_t, VISITED_SIZE)};
}

void tabu_list_clear(TabuList *tabu_list) {
    memset(tabu_list->until, 0, sizeof(uint32_t) << (32 - tabu_list->shift));
    memset(tabu_list->visited, 0, sizeof(uint32_t) * VISITED_SIZE);
    tabu_list->now = tabu_list->signature = 0;
    tabu_list->extra_tenure = 0;
}

static uint32_t hash_arc(int from, int to) {
    return (uint32_t)random_next(&(Random){(uint64_t)from << 32 | (uint64_t)to});
}

/* The change in the signature when a node comes between two others. */
static uint32_t hash_insertion(int earlier, int node, int later) {
    return hash_arc(earlier, node) + hash_arc(node, later) - hash_arc(earlier, later);
}

static void adapt_tenure(TabuList *tabu_list, const Graph *graph, Insertion move) {
    int node = move.node;
    tabu_list->signature +=
        hash_insertion(move.after, node, graph->machine_next[move.after]) -
        hash_insertion(graph->machine_previous[node], node, graph->machine_next[node]);
    uint32_t *visit = &tabu_list->visited[tabu_list->signature % VISITED_SIZE];
    if (*visit == tabu_list->signature && tabu_list->extra_tenure < MOST_EXTRA_TENURE)
        tabu_list->extra_tenure += TENURE_GROWTH;
    else if (tabu_list->extra_tenure > 0)
        tabu_list->extra_tenure--;
    *visit = tabu_list->signature;
}

void tabu_list_record(TabuList *tabu_list, const Graph *graph, Insertion move, int path_length,
                      Random *random) {
    adapt_tenure(tabu_list, graph, move);
    int node = move.node, machine = graph->ordering.machine[node];
    int least = LEAST_TENURE + tabu_list->extra_tenure / TENURE_PARTS;
    if (!graph_is_reassignment(graph, move))
        least += (int)time_min(path_length / PATH_FOR_TENURE, MOST_PATH_TENURE);
    uint32_t until = ++tabu_list->now + (uint32_t)random_between(random, least, 2 * least);
    if (graph_is_reassignment(graph, move)) {
        *tabu_list_slot(tabu_list, network_front(machine), node) = until;
    } else if (graph->position[move.after] > graph->position[node]) {
        for (int passed = move.after; passed != node; passed = graph->machine_previous[passed])
            *tabu_list_slot(tabu_list, node, passed) = until;
    } else {
        for (int passed = graph->machine_next[move.after]; passed != node;
             passed = graph->machine_next[passed])
            *tabu_list_slot(tabu_list, passed, node) = until;
    }
}
