#include "solve/tabu/path.h"

Path path_new(Arena *arena, const Network *network) {
    return (Path){.nodes = ARENA_ARRAY(arena, int, network->inner_count),
                  .blocks = ARENA_ARRAY(arena, Block, network->inner_count / 2 + 1)};
}

static int pick_start(const Graph *graph, Random *random) {
    const Network *network = graph->network;
    int machines = network->machine_count, count = machines + network->source_count;
    for (int i = random_below(random, count);; i = i + 1 < count ? i + 1 : 0) {
        if (i < machines && graph_machine_path(graph, i) == graph->ordering.makespan)
            return graph->machine_next[network_front(i)];
        if (i >= machines &&
            graph->rest[network->sources[i - machines]] == graph->ordering.makespan)
            return network->sources[i - machines];
    }
}

void path_trace(Path *path, const Graph *graph, Random *random) {
    const int *job_next = graph->network->job_next, *machine_next = graph->machine_next;
    const int first_inner = graph->network->first_inner;
    const Tick *rest = graph->rest;
    uint64_t coins = random_next(random);
    int count = 0, block_count = 0;
    for (int node = pick_start(graph, random); node >= first_inner; node = job_next[node]) {
        int first = count;
        bool on_machine = graph->ordering.machine[node] != NO_MACHINE;
        path->nodes[count++] = node;
        while (rest[machine_next[node]] + (Tick)(coins >> (count & 63) & 1) >
               rest[job_next[node]]) {
            node = machine_next[node];
            if (node < first_inner)
                break;
            if (!on_machine) {
                first = count;
                on_machine = graph->ordering.machine[node] != NO_MACHINE;
            }
            path->nodes[count++] = node;
        }
        path->blocks[block_count] = (Block){first, count - 1};
        block_count += count - 1 > first;
    }
    path->node_count = count;
    path->block_count = block_count;
}
