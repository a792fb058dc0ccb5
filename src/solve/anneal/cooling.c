#include "solve/anneal/cooling.h"

#include <math.h>

#include "solve/anneal/optimal_starts.h"
#include "solve/cost.h"

enum { ROUNDS_TO_SHAKE = 4, SHAKE_FACTOR = 16, WIDEST_FACTOR = 8, NEAR_MOVES_PER_NODE = 3000 };

/* One for each objective, afresh and in a repair. */
typedef struct {
    double hot, cold; /* in what a delay by a mean task costs */
    double length;    /* moves for each pair of tasks */
} Recipe;

Prices cooling_true_prices(const Problem *problem) {
    bool by_makespan = problem->objective == OBJECTIVE_MAKESPAN;
    double deviation = problem->remaining > 0 ? problem->stability_weight / problem->remaining : 0;
    return (Prices){.makespan = by_makespan,
                    .tardiness = by_makespan ? 0 : 1.0 / problem->open_jobs,
                    .late = deviation,
                    .early = deviation,
                    .strays = cost_per_tick(problem)};
}

/* What a tick of the objective costs: of the makespan, or of a job of mean weight. */
static double objective_price(const Model *model, Prices prices) {
    double weights = 0;
    for (int i = 0; i < model->ends.count; i++)
        weights += model->nodes[model->ends.items[i]].weight;
    return prices.makespan + prices.tardiness * (weights > 0 ? weights / model->ends.count : 1);
}

/* A thorough move may retime much of the shop, so a large one affords few. */
static double thorough_share(const Model *model) {
    return 50.0 / model->node_count;
}

static const Recipe *recipe_for(const Model *model) {
    static const Recipe recipes[OBJECTIVE_COUNT][2] = {
        [OBJECTIVE_MAKESPAN] = {{0.15, 0.04, 20}, {0.2, 0.02, 2}},
        [OBJECTIVE_TARDINESS] = {{0.5, 0.03, 2}, {2, 0.03, 2}},
    };
    return &recipes[model->problem->objective][model_is_repair(model)];
}

/* The heats must span the price of deviation as well, which is far from the objective's. */
static void adapt_to_repair(const Model *model, Random *random, Round *round) {
    double deviation = model->mean_length * round->prices.late;
    round->cold = fmin(round->cold, 0.3 * deviation);
    round->hot = fmax(round->hot, 4 * deviation);
    round->hot *= pow(round->cold / round->hot, 0.5 * random_fraction(random));
    round->starts = STARTS_HELD;
    if (optimal_starts_suits(model)) {
        round->starts = STARTS_TIMED;
        round->prices.early = 0;
    }
}

/* Where there is time for many rounds, some are hotter. For tardiness, shops with alternatives do
 * best at the recipe's heats and rigid ones at several times those. */
static void vary_heat(const Model *model, Random *random, int number, Round *round) {
    if (model->problem->objective == OBJECTIVE_TARDINESS && !model_is_repair(model)) {
        double factor = pow(WIDEST_FACTOR, random_fraction(random));
        round->hot *= factor;
        round->cold *= factor;
    } else if (number % ROUNDS_TO_SHAKE == 0) {
        round->hot *= SHAKE_FACTOR;
    }
}

Round cooling_for_value(const Model *model, Random *random, int number, double moves_left) {
    const Recipe *recipe = recipe_for(model);
    Prices prices = cooling_true_prices(model->problem);
    double unit = model->mean_length * objective_price(model, prices);
    Round round = {.starts = STARTS_PACKED,
                   .prices = prices,
                   .hot = unit * recipe->hot,
                   .cold = unit * recipe->cold,
                   .thorough = thorough_share(model)};
    if (model_is_repair(model))
        adapt_to_repair(model, random, &round);

    double tasks = model->movable.count;
    double moves = (recipe->length * tasks * tasks + 200) * pow(1.1, number);
    if (number == 0) {
        moves = fmin(moves, (model_is_repair(model) ? 40 : 10) * tasks);
        round.hot = round.cold;
    } else if (moves > moves_left / 2) {
        /* The last round. The budget cools it, so it must not run out of moves first. */
        moves = moves_left * 1.5;
    } else {
        vary_heat(model, random, number, &round);
    }
    /* What pays for several changes may be reached only through some that do not pay. */
    if (model->features & FEATURE_LISTS && number % 3 != 0)
        round.rebate = 0.98;
    round.moves = 1 + (int64_t)fmin(moves, 1e15);
    return round;
}

Round cooling_for_near_work(const Model *model) {
    Prices prices = cooling_true_prices(model->problem);
    double unit = model->mean_length * objective_price(model, prices);
    return (Round){.starts = STARTS_PACKED,
                   .prices = prices,
                   .hot = unit * 1.5,
                   .cold = unit * 0.15,
                   .thorough = thorough_share(model),
                   .moves = NEAR_MOVES_PER_NODE * (int64_t)model->node_count};
}

Round cooling_for_ties(const Model *model, int64_t moves) {
    Prices prices = cooling_true_prices(model->problem);
    double grain = (double)model->grain;
    double price = objective_price(model, prices);
    double least_step = grain * (prices.late > 0 ? fmin(price, prices.late) : price);
    /* The share of the least step in value that the next criterion gets. */
    double unit = least_step / 8;
    Round round = {.starts = model->has_aims ? STARTS_HELD : STARTS_PACKED,
                   .thorough = thorough_share(model),
                   .moves = moves};
    if (model->has_aims) {
        prices.moved = unit;
        unit /= 8;
    }
    if (prices.makespan == 0)
        prices.makespan = unit / model->mean_length;
    round.prices = prices;
    round.hot = unit * (model->has_aims ? 2 : 0.2);
    round.cold = unit * 0.02;
    return round;
}
