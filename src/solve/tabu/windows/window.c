#include "solve/tabu/windows/window.h"

typedef struct {
    const Graph *graph;
    const Window *window;
    Network *network;
    IntList entries, exits; /* the links that stand for what is outside */
} Cut;

/* The window's node for one of the whole network; 0 if it is outside. */
static int inner_node(const Cut *cut, int node) {
    int place = cut->graph->position[node] - cut->window->first;
    return place >= 0 && place < cut->window->count ? cut->network->first_inner + place : 0;
}

static void hold_machines(const Cut *cut) {
    const Graph *graph = cut->graph;
    const int *order = graph->ordering.order, *machine = graph->ordering.machine;
    Tick *duration = cut->network->duration;
    for (int node = 0; node < cut->network->first_inner; node++)
        duration[node] = graph->duration[node];
    for (int i = 0; i < cut->window->first; i++)
        if (machine[order[i]] != NO_MACHINE)
            duration[network_front(machine[order[i]])] = graph->finish[order[i]];
    for (int i = graph->network->inner_count - 1; i >= cut->window->first + cut->window->count; i--)
        if (machine[order[i]] != NO_MACHINE)
            duration[network_back(machine[order[i]])] = graph->rest[order[i]];
}

/* A path from outside needs a link only if the node's machine does not make it wait as long. */
static void connect_node(Arena *arena, Cut *cut, int node) {
    const Graph *graph = cut->graph;
    const Network *whole = graph->network;
    Network *network = cut->network;
    int inner = inner_node(cut, node), machine = graph->ordering.machine[node];
    bool fixed = whole->choice_count[node] == 1;
    Tick front = fixed ? network->duration[network_front(machine)] : 0;
    Tick back = fixed ? network->duration[network_back(machine)] : 0;
    int earlier[] = {whole->job_previous[node], whole->other_previous[node]};
    int later[] = {whole->job_next[node], whole->other_next[node]};
    for (int k = 0; k < COUNT_OF(earlier); k++) {
        if (earlier[k] && !inner_node(cut, earlier[k]) && graph->finish[earlier[k]] > front) {
            int link = network_add_link(network, graph->finish[earlier[k]]);
            network_connect(network, *LIST_PUSH(arena, &cut->entries) = link, inner);
        }
        if (later[k] && inner_node(cut, later[k])) {
            network_connect(network, inner, inner_node(cut, later[k]));
        } else if (graph->rest[later[k]] > back) {
            int link = network_add_link(network, graph->rest[later[k]]);
            network_connect(network, inner, *LIST_PUSH(arena, &cut->exits) = link);
        }
    }
}

static Ordering present_ordering(Arena *arena, const Cut *cut) {
    Ordering ordering = ordering_new(arena, cut->network);
    int *next = ordering.order;
    for (int i = 0; i < cut->entries.count; i++)
        *next++ = cut->entries.items[i];
    for (int i = 0; i < cut->window->count; i++) {
        int inner = *next++ = cut->network->first_inner + i;
        ordering.machine[inner] = cut->graph->ordering.machine[cut->window->nodes[i]];
    }
    for (int i = 0; i < cut->exits.count; i++)
        *next++ = cut->exits.items[i];
    return ordering;
}

Window window_cut(Arena *arena, const Graph *graph, int first, int count) {
    const Network *whole = graph->network;
    /* A node has at most four fixed arcs, and each may need a link. */
    Network *network = network_new(arena, whole->machine_count, 5 * count);
    Window window = {first, count, ARENA_COPY(arena, graph->ordering.order + first, count),
                     .network = network};
    Cut cut = {graph, &window, .network = network};
    hold_machines(&cut);
    for (int i = 0; i < count; i++) {
        int node = window.nodes[i];
        if (whole->choices[node])
            network_add_task(network, whole->choices[node], whole->choice_count[node]);
        else
            network_add_link(network, whole->duration[node]);
    }
    for (int i = 0; i < count; i++)
        connect_node(arena, &cut, window.nodes[i]);
    network_close(arena, network);
    window.ordering = present_ordering(arena, &cut);
    return window;
}

static bool has_same_nodes(Arena *arena, const Window *window, const int *nodes) {
    int greatest = 0;
    for (int i = 0; i < window->count; i++)
        greatest = window->nodes[i] > greatest ? window->nodes[i] : greatest;
    bool *inside = ARENA_ARRAY(arena, bool, greatest + 1);
    for (int i = 0; i < window->count; i++)
        inside[window->nodes[i]] = true;
    for (int i = 0; i < window->count; i++)
        if (nodes[i] > greatest || !inside[nodes[i]])
            return false;
    return true;
}

bool window_paste(Arena *arena, const Window *window, Ordering *whole) {
    int *next = whole->order + window->first;
    if (!has_same_nodes(arena, window, next))
        return false;
    for (int i = 0; i < window->network->inner_count; i++) {
        int inner = window->ordering.order[i], place = inner - window->network->first_inner;
        if (place < window->count) {
            int node = *next++ = window->nodes[place];
            whole->machine[node] = window->ordering.machine[inner];
        }
    }
    return true;
}
