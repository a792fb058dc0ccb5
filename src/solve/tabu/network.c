#include "solve/tabu/network.h"

#include <assert.h>

Network *network_new(Arena *arena, int machine_count, int capacity) {
    int first_inner = network_front(machine_count), size = first_inner + capacity;
    Network *network = ARENA_ARRAY(arena, Network, 1);
    *network = (Network){
        .machine_count = machine_count,
        .node_count = first_inner,
        .first_inner = first_inner,
        .duration = ARENA_ARRAY(arena, Tick, size),
        .job_previous = ARENA_ARRAY(arena, int, size),
        .job_next = ARENA_ARRAY(arena, int, size),
        .other_previous = ARENA_ARRAY(arena, int, size),
        .other_next = ARENA_ARRAY(arena, int, size),
        .choices = ARENA_ARRAY(arena, const Choice *, size),
        .choice_count = ARENA_ARRAY(arena, int, size),
    };
    return network;
}

int network_add_link(Network *network, Tick duration) {
    network->inner_count++;
    network->duration[network->node_count] = duration;
    return network->node_count++;
}

int network_add_task(Network *network, const Choice *choices, int choice_count) {
    Tick least = TICK_LIMIT;
    for (int i = 0; i < choice_count; i++)
        least = tick_min(least, choices[i].duration);
    assert(choice_count > 0 && least > 0);
    int node = network_add_link(network, least);
    network->choices[node] = choices;
    network->choice_count[node] = choice_count;
    network->flexible |= choice_count > 1;
    return node;
}

void network_connect(Network *network, int from, int to) {
    assert(!network->job_next[from] || (!network->choices[from] && !network->other_next[from]));
    assert(!network->job_previous[to] || (!network->choices[to] && !network->other_previous[to]));
    (network->job_next[from] ? network->other_next : network->job_next)[from] = to;
    (network->job_previous[to] ? network->other_previous : network->job_previous)[to] = from;
}

void network_close(Arena *arena, Network *network) {
    char *waits = ARENA_ARRAY(arena, char, network->node_count);
    int *order = network->order = ARENA_ARRAY(arena, int, network->inner_count);
    int count = 0;
    IntList sources = {0};
    for (int node = network->first_inner; node < network->node_count; node++) {
        waits[node] = (char)(!!network->job_previous[node] + !!network->other_previous[node]);
        if (waits[node] == 0)
            order[count++] = node;
        if (waits[node] == 0 && !network->choices[node])
            *LIST_PUSH(arena, &sources) = node;
    }
    for (int i = 0; i < count; i++) {
        int followers[] = {network->job_next[order[i]], network->other_next[order[i]]};
        for (int k = 0; k < COUNT_OF(followers); k++)
            if (followers[k] && --waits[followers[k]] == 0)
                order[count++] = followers[k];
    }
    assert(count == network->inner_count);
    network->sources = sources.items;
    network->source_count = sources.count;

    Tick *rest = network->rest = ARENA_ARRAY(arena, Tick, network->node_count);
    for (int i = count - 1; i >= 0; i--) {
        int node = order[i];
        rest[node] = network->duration[node] +
                     tick_max(rest[network->job_next[node]], rest[network->other_next[node]]);
    }
}

Tick network_duration_on(const Network *network, int node, int machine) {
    if (network->choice_count[node] < 2)
        return network->duration[node];
    const Choice *choice = network->choices[node];
    while (choice->machine != machine)
        choice++;
    assert(choice < network->choices[node] + network->choice_count[node]);
    return choice->duration;
}
