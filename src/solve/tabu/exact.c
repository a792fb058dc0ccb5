/* The branching is Giffler and Thompson's (1960): of all nodes that could run next, take the one
 * that could finish first, and on which machine. Some optimal solution continues on that machine
 * with a node that can start there before that finish. */
#include "solve/tabu/exact.h"

enum { MOST_NODES = 80, MOST_EFFORT = 2000000 };

/* The nodes that are left for one machine. */
typedef struct {
    Tick head, work, tail;
} Load;

typedef struct {
    const Network *network;
    Stint *stint;
    Ordering *best, partial;
    int effort_left;

    /* By node. */
    bool *placed;
    Tick *finish; /* or for a node that is not placed, the earliest */

    /* By machine. */
    Tick *free_from;
    Load *loads;
} Tree;

static Tick ready_at(const Tree *tree, int node) {
    return tick_max(tree->finish[tree->network->job_previous[node]],
                    tree->finish[tree->network->other_previous[node]]);
}

static Tick start_on(const Tree *tree, int node, Choice choice) {
    return tick_max(ready_at(tree, node),
                    choice.machine == NO_MACHINE ? 0 : tree->free_from[choice.machine]);
}

static bool is_next(const Tree *tree, int node) {
    return !tree->placed[node] && tree->placed[tree->network->job_previous[node]] &&
           tree->placed[tree->network->other_previous[node]];
}

/* Gives the bound that the load so far sets. */
static Tick add_load(Load *load, Tick head, Tick work, Tick tail) {
    if (load->work == 0)
        *load = (Load){head, work, tail};
    else
        *load = (Load){tick_min(load->head, head), load->work + work, tick_min(load->tail, tail)};
    return load->head + load->work + load->tail;
}

/* No way to complete the partial solution has a shorter makespan. */
static Tick bound_rest(Tree *tree) {
    const Network *network = tree->network;
    Tick bound = 0;
    for (int machine = 0; machine < network->machine_count; machine++)
        tree->loads[machine].work = 0;
    for (int i = 0; i < network->inner_count; i++) {
        int node = network->order[i];
        Tick tail = network->rest[node] - network->duration[node];
        if (!tree->placed[node]) {
            int count = network->choice_count[node];
            tree->finish[node] = count ? INT32_MAX : ready_at(tree, node) + network->duration[node];
            for (int k = 0; k < count; k++) {
                Choice choice = network->choices[node][k];
                Tick start = start_on(tree, node, choice);
                tree->finish[node] = tick_min(tree->finish[node], start + choice.duration);
                if (count == 1)
                    bound = tick_max(bound, add_load(&tree->loads[choice.machine], start,
                                                     choice.duration, tail));
            }
        }
        bound = tick_max(bound, tree->finish[node] + tail);
    }
    return bound;
}

static bool branch(Tree *tree, int depth);

static bool try_next(Tree *tree, int depth, int node, Choice choice) {
    Tick unused = 0;
    Tick *free_from = choice.machine == NO_MACHINE ? &unused : &tree->free_from[choice.machine];
    Tick was_free_from = *free_from;
    *free_from = tree->finish[node] = start_on(tree, node, choice) + choice.duration;
    tree->partial.order[depth] = node;
    tree->partial.machine[node] = choice.machine;
    tree->placed[node] = true;
    bool complete = branch(tree, depth + 1);
    tree->placed[node] = false;
    *free_from = was_free_from;
    return complete;
}

static bool try_rivals(Tree *tree, int depth, int machine, Tick before) {
    const Network *network = tree->network;
    for (int node = network->first_inner; node < network->node_count; node++)
        for (int k = 0; k < network->choice_count[node] && is_next(tree, node); k++) {
            Choice choice = network->choices[node][k];
            if (choice.machine == machine && start_on(tree, node, choice) < before &&
                !try_next(tree, depth, node, choice))
                return false;
        }
    return true;
}

/* False if it gave up. */
static bool branch(Tree *tree, int depth) {
    const Network *network = tree->network;
    tree->effort_left -= network->inner_count + network->machine_count;
    if (tree->effort_left < 0 || !stint_spend(tree->stint, 1))
        return false;
    tree->partial.makespan = bound_rest(tree);
    if (tree->partial.makespan >= tree->best->makespan)
        return true;
    if (depth == network->inner_count) {
        ordering_copy(network, tree->best, &tree->partial);
        return true;
    }
    Tick first_finish = INT32_MAX;
    int machine = NO_MACHINE;
    for (int node = network->first_inner; node < network->node_count; node++) {
        if (!is_next(tree, node))
            continue;
        if (!network->choices[node])
            return try_next(tree, depth, node, (Choice){NO_MACHINE, network->duration[node]});
        for (int k = 0; k < network->choice_count[node]; k++) {
            Choice choice = network->choices[node][k];
            Tick finish = start_on(tree, node, choice) + choice.duration;
            if (finish < first_finish) {
                first_finish = finish;
                machine = choice.machine;
            }
        }
    }
    return try_rivals(tree, depth, machine, first_finish);
}

bool exact_prove(const Network *network, Ordering *best, Stint *stint) {
    if (network->inner_count > MOST_NODES)
        return false;
    Arena *arena = arena_new();
    Tree tree = {
        .network = network,
        .stint = stint,
        .best = best,
        .partial = ordering_new(arena, network),
        .effort_left = MOST_EFFORT,
        .placed = ARENA_ARRAY(arena, bool, network->node_count),
        .finish = ARENA_ARRAY(arena, Tick, network->node_count),

        .free_from = ARENA_ARRAY(arena, Tick, network->machine_count),
        .loads = ARENA_ARRAY(arena, Load, network->machine_count),
    };
    tree.placed[0] = true;
    for (int machine = 0; machine < network->machine_count; machine++)
        tree.free_from[machine] = network->duration[network_front(machine)];
    bool proven = branch(&tree, 0);
    arena_free(arena);
    return proven;
}
