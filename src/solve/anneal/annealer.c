#include "solve/anneal/annealer.h"

#include <math.h>
#include <string.h>

#include "solve/anneal/critical_path.h"
#include "solve/anneal/idle_moves.h"
#include "solve/anneal/optimal_starts.h"
#include "solve/anneal/sequence_moves.h"
#include "solve/cost.h"

enum { STINT_MOVES = 2048, MOVES_AT_ONE_HEAT = 32 };

/* The square of the progress by which a rebate is gone. */
static const double REBATE_UNTIL = 0.6;

struct Annealer {
    const Model *model;
    Sequences *sequences;
    OptimalStarts *optimal; /* NULL where it does not suit */
    PathPicker picker;
    Random random;

    Round round;
    int64_t moves; /* of this round */
    double energy;

    MoveTallies tallies;
    MoveTally *idle_tallies, *sweep_tally; /* among them */

    Slot *best;
    Cost best_cost; /* but for what no move changes */
    bool has_news;
    int *unsaved; /* the tasks whose places may differ from their best slots */
    int unsaved_count;
    bool *is_unsaved;
};

MoveTallies annealer_new_tallies(Arena *arena) {
    MoveTallies tallies = {0};
    for (int move = 0; move < sequence_moves_count(); move++)
        *LIST_PUSH(arena, &tallies) = (MoveTally){.name = sequence_moves_name(move)};
    for (int move = 0; move < idle_moves_count(); move++)
        *LIST_PUSH(arena, &tallies) = (MoveTally){.name = idle_moves_name(move)};
    *LIST_PUSH(arena, &tallies) = (MoveTally){.name = "opening_sweep"};
    return tallies;
}

Annealer *annealer_new(Arena *arena, const Model *model, Random random) {
    int tasks = model->problem->task_count;
    Annealer *annealer = ARENA_ARRAY(arena, Annealer, 1);
    *annealer =
        (Annealer){.model = model,
                   .sequences = sequences_new(arena, model),
                   .optimal = optimal_starts_suits(model) ? optimal_starts_new(arena, model) : NULL,
                   .picker = critical_path_new(arena, model),
                   .random = random,
                   .tallies = annealer_new_tallies(arena),
                   .best = ARENA_ARRAY(arena, Slot, tasks),
                   .unsaved = ARENA_ARRAY(arena, int, tasks),
                   .is_unsaved = ARENA_ARRAY(arena, bool, tasks)};
    annealer->idle_tallies = annealer->tallies.items + sequence_moves_count();
    annealer->sweep_tally = annealer->idle_tallies + idle_moves_count();
    return annealer;
}

void annealer_begin(Annealer *annealer, const Round *round, const Slot *slots) {
    annealer->round = *round;
    annealer->moves = 0;
    memcpy(annealer->best, slots, (size_t)annealer->model->problem->task_count * sizeof *slots);
}

static void mark_unsaved(Annealer *annealer, int node) {
    if (node < annealer->model->problem->task_count && !annealer->is_unsaved[node]) {
        annealer->is_unsaved[node] = true;
        annealer->unsaved[annealer->unsaved_count++] = node;
    }
}

static Cost present_cost(const Annealer *annealer) {
    if (annealer->round.starts == STARTS_TIMED)
        return (Cost){.value = annealer->energy};
    const Problem *problem = annealer->model->problem;
    const Totals *totals = &annealer->sequences->totals;
    Prices prices = cooling_true_prices(problem);
    return (Cost){.value = prices.makespan * (double)(totals->end - problem->origin) +
                           prices.tardiness * totals->tardiness +
                           prices.late * (totals->late + totals->early) +
                           prices.strays * totals->strays,
                  .moved = totals->moved,
                  .makespan = totals->end};
}

/* Running sums gather more rounding than costs allow for. */
static bool is_about(double value, double other) {
    return fabs(value - other) < 1e-10 * (1 + fabs(value));
}

static void save_if_best(Annealer *annealer) {
    Cost cost = present_cost(annealer);
    if (is_about(cost.value, annealer->best_cost.value))
        cost.value = annealer->best_cost.value;
    if (isfinite(annealer->best_cost.value) && !cost_is_lower(cost, annealer->best_cost))
        return;
    annealer->best_cost = cost;
    annealer->has_news = true;
    while (annealer->unsaved_count > 0) {
        int task = annealer->unsaved[--annealer->unsaved_count];
        annealer->is_unsaved[task] = false;
        annealer->best[task] = sequences_slot(annealer->sequences, task);
    }
    if (annealer->round.starts == STARTS_TIMED)
        for (int task = 0; task < annealer->model->problem->task_count; task++)
            annealer->best[task] =
                optimal_starts_slot(annealer->optimal, annealer->sequences, task);
}

/* The energy of settled sequences; it may be infinite above the limit. */
static double energy_within(Annealer *annealer, double limit) {
    return annealer->round.starts == STARTS_TIMED
               ? optimal_starts_solve(annealer->optimal, annealer->sequences, limit)
               : sequences_energy(annealer->sequences);
}

static void load(Annealer *annealer) {
    annealer->sequences->prices = annealer->round.prices;
    sequences_load(annealer->sequences, annealer->best, annealer->round.starts == STARTS_HELD);
    annealer->energy = energy_within(annealer, INFINITY);
    annealer->best_cost.value = INFINITY;
    for (int task = 0; task < annealer->model->problem->task_count; task++)
        mark_unsaved(annealer, task);
    save_if_best(annealer);
}

/* Gives the tally of the move that it began. */
static MoveTally *begin_move(Annealer *annealer) {
    const Model *model = annealer->model;
    Sequences *sequences = annealer->sequences;
    bool held = annealer->round.starts == STARTS_HELD;
    if (held && annealer->moves < model->node_count) {
        /* A round begins by sending each early task back to its aim, from the last one on. */
        int node = sequences->order[model->node_count - 1 - annealer->moves];
        if (!model->nodes[node].fixed && sequences->places[node].start < model->nodes[node].aim) {
            sequences_hold(sequences, node, model->nodes[node].aim);
            return annealer->sweep_tally;
        }
    }
    int task = critical_path_pick(&annealer->picker, sequences, &annealer->random);
    if (held && random_fraction(&annealer->random) < 0.4)
        return &annealer->idle_tallies[idle_moves_begin(sequences, &annealer->random, task)];
    return &annealer->tallies.items[sequence_moves_begin(sequences, &annealer->random, task, held)];
}

/* The rise in energy to accept is drawn first, so that a bad move is given up early. */
static void try_move(Annealer *annealer, double heat) {
    Sequences *sequences = annealer->sequences;
    double limit = annealer->energy - heat * log(1 - random_fraction(&annealer->random));
    /* What optimal starts add to the sequences' own energy seldom falls far in one move. */
    double reserve = 0.5 * (annealer->energy - sequences_energy(sequences));
    bool hasty = random_fraction(&annealer->random) >= annealer->round.thorough;
    MoveTally *tally = begin_move(annealer);
    tally->tries++;
    double energy = INFINITY;
    if (sequences->change_count > 0 && sequences_settle(sequences, limit - reserve, hasty))
        energy = energy_within(annealer, limit);
    if (energy > limit) {
        sequences_undo(sequences);
        return;
    }
    for (int i = 0; i < sequences->change_count; i++)
        mark_unsaved(annealer, sequences->changes[i].node);
    sequences_keep(sequences);
    tally->gains += energy < annealer->energy && !is_about(energy, annealer->energy);
    annealer->energy = energy;
    save_if_best(annealer);
}

static void charge_strays(Annealer *annealer, double progress) {
    double rebate = annealer->round.rebate * fmax(0, 1 - progress * progress / REBATE_UNTIL);
    annealer->sequences->prices.strays = annealer->round.prices.strays * (1 - rebate);
    annealer->energy = sequences_energy(annealer->sequences);
}

bool annealer_run(Annealer *annealer, Stint *stint, double progress) {
    const Round *round = &annealer->round;
    if (annealer->moves == 0)
        load(annealer);
    double heat = 0;
    for (int move = 0; move < STINT_MOVES; move++) {
        if (move % MOVES_AT_ONE_HEAT == 0) {
            progress = fmax(progress, (double)annealer->moves / (double)round->moves);
            heat = round->hot * pow(round->cold / round->hot, progress);
            if (round->rebate > 0)
                charge_strays(annealer, progress);
        }
        try_move(annealer, heat);
        annealer->moves++;
        if (!stint_spend(stint, 1) || progress >= 1)
            break;
    }
    return progress >= 1;
}

const Slot *annealer_news(Annealer *annealer) {
    bool has_news = annealer->has_news;
    annealer->has_news = false;
    return has_news ? annealer->best : NULL;
}

void annealer_hand_in(Annealer *annealer, MoveTallies *sums) {
    for (int move = 0; move < annealer->tallies.count; move++) {
        MoveTally *own = &annealer->tallies.items[move];
        sums->items[move].tries += own->tries;
        sums->items[move].gains += own->gains;
        own->tries = own->gains = 0;
    }
}
