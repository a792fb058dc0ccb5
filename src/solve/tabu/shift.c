/* The N7 neighbourhood (Zhang, Li, Guan and Rao 2007): a node moves to either end of its block,
 * or an end moves inside.
 *
 * A move is estimated by the longest path through the nodes that it reorders, with the paths into
 * and out of them taken as they are (Balas and Vazacopoulos 1998). Those nodes are summed up as
 * the scan passes them, so that an estimate takes the same time in a block of any length. */
#include "solve/tabu/move_choice.h"

/* The graph as seen from one end of a block. From the back, all arcs are turned round. */
typedef struct {
    const Tick *before, *after; /* the longest paths that end and begin with a node */
    const int *job_in, *job_out, *machine_in, *machine_out;
    int step; /* along the path */
} View;

/* Offers to move one node of the path just past another. */
static void offer(MoveChoice *move_choice, const int *from, const int *to, Tick estimate) {
    const Graph *graph = move_choice->graph;
    int node = *from;
    Insertion move = {node, graph->ordering.machine[node], *to};
    bool forbidden = false;
    if (from < to) {
        if (graph_may_reach(graph, graph->network->job_next[node], *to))
            return;
        for (const int *passed = to; passed > from && !forbidden; passed--)
            forbidden = tabu_list_forbids(move_choice->tabu_list, *passed, node);
    } else {
        if (graph_may_reach(graph, *to, graph->network->job_previous[node]))
            return;
        for (const int *passed = to; passed < from && !forbidden; passed++)
            forbidden = tabu_list_forbids(move_choice->tabu_list, node, *passed);
        move.after = graph->machine_previous[*to];
    }
    move_choice_offer(move_choice, move, estimate,
                      forbidden && estimate >= move_choice->aspiration);
}

/* The moves of the node at `end` past each of the next `count`. */
static inline void offer_inwards(MoveChoice *move_choice, View view, const int *end, int count) {
    const Tick *duration = move_choice->graph->duration;
    Tick head = view.before[view.job_in[*end]], tail = view.after[view.job_out[*end]];
    Tick length = duration[*end], finish = view.before[view.machine_in[*end]], passed = 0;
    for (const int *at = end + view.step; count-- > 0; at += view.step) {
        int node = *at;
        finish = tick_max(finish, view.before[view.job_in[node]]) + duration[node];
        passed = tick_max(passed, finish + view.after[view.job_out[node]]);
        Tick moved = tick_max(finish, head) + length;
        Tick least = tick_max(passed, moved + tail);
        if (least > move_choice->estimate)
            return;
        Tick estimate = tick_max(least, moved + view.after[view.machine_out[node]]);
        if (estimate <= move_choice->estimate)
            offer(move_choice, end, at, estimate);
    }
}

/* The moves of each of the next `count` nodes but the first to before the one at `end`. As the
 * block has no slack, all that the node passes is delayed alike. */
static inline void offer_outwards(MoveChoice *move_choice, View view, const int *end, int count) {
    const Tick *duration = move_choice->graph->duration;
    Tick free = view.before[view.machine_in[*end]], start = view.before[*end] - duration[*end];
    Tick passed = view.before[*end] + view.after[view.job_out[*end]];
    for (const int *at = end + view.step; --count > 0; at += view.step) {
        int previous = *at, node = at[view.step];
        passed = tick_max(passed, view.before[previous] + view.after[view.job_out[previous]]);
        Tick finish = tick_max(free, view.before[view.job_in[node]]) + duration[node];
        Tick estimate =
            tick_max(finish - start, 0) +
            tick_max(passed, view.before[previous] + view.after[view.machine_out[node]]);
        if (estimate > move_choice->estimate)
            continue;
        estimate = tick_max(estimate, finish + view.after[view.job_out[node]]);
        if (estimate <= move_choice->estimate)
            offer(move_choice, at + view.step, end, estimate);
    }
}

/* False if the machine itself holds this end in place, so that another node there gains nothing. */
static inline bool offer_at_end(MoveChoice *move_choice, View view, const int *end, int count) {
    if (view.before[view.machine_in[*end]] + move_choice->graph->duration[*end] ==
        view.before[*end])
        return false;
    offer_inwards(move_choice, view, end, count);
    offer_outwards(move_choice, view, end, count);
    return true;
}

void move_choice_offer_shifts(MoveChoice *move_choice, const Path *path) {
    const Graph *graph = move_choice->graph;
    const Network *network = graph->network;
    View front = {graph->finish,
                  graph->rest,
                  network->job_previous,
                  network->job_next,
                  graph->machine_previous,
                  graph->machine_next,
                  1};
    View back = {
        front.after, front.before, front.job_out, front.job_in, front.machine_out, front.machine_in,
        -1};
    for (int i = 0; i < path->block_count; i++) {
        Block block = path->blocks[i];
        int count = block.last - block.first;
        /* The moves that change both ends are offered once. */
        count -= offer_at_end(move_choice, front, path->nodes + block.first, count);
        if (count > 0)
            offer_at_end(move_choice, back, path->nodes + block.last, count);
    }
}
