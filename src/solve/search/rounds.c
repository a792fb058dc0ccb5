#include "solve/search/rounds.h"

#include <math.h>

#include "solve/search/timing.h"

enum { ROUNDS_TO_SHAKE = 4, SHAKE = 16 };

Prices rounds_true_prices(const Problem *problem) {
    bool by_makespan = problem->objective == OBJECTIVE_MAKESPAN;
    double deviation = problem->remaining > 0 ? problem->stability_weight / problem->remaining : 0;
    return (Prices){.makespan = by_makespan,
                    .tardiness = by_makespan ? 0 : 1.0 / problem->open_jobs,
                    .late = deviation,
                    .early = deviation};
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
    return 50 / model->node_count;
}

Round rounds_for_value(const Model *model, Random *random, int number, double moves_left) {
    double tasks = model->movable.count;
    Prices prices = rounds_true_prices(model->problem);
    bool repairs = model_is_repair(model);
    double moves = (2 * tasks * tasks + 200) * pow(1.1, number);
    bool is_last = moves > moves_left / 2;
    double unit = model->mean_length * objective_price(model, prices);
    Round round = {.starts = repairs ? STARTS_HELD : STARTS_PACKED,
                   .prices = prices,
                   .thorough = thorough_share(model)};
    round.hot = unit * (prices.makespan > 0 ? 0.2 : repairs ? 2 : 0.5);
    round.cold = unit * (prices.makespan > 0 ? 0.02 : 0.03);
    if (repairs) {
        round.cold = fmin(round.cold, 0.3 * model->mean_length * prices.late);
        round.hot = fmax(round.hot, 4 * model->mean_length * prices.late);
        round.hot *= pow(round.cold / round.hot, 0.5 * random_fraction(random));
        if (!is_last && number % ROUNDS_TO_SHAKE == 0)
            round.hot *= SHAKE;
        if (timing_suits(model)) {
            round.starts = STARTS_TIMED;
            round.prices.early = 0;
        }
    } else if (!is_last) {
        double warmth = pow(8, random_fraction(random));
        round.hot *= warmth;
        round.cold *= warmth;
    }
    if (number == 0) {
        moves = fmin(moves, (repairs ? 40 : 10) * tasks);
        round.hot = round.cold;
    } else if (is_last) {
        moves = moves_left * 1.5;
    }
    round.moves = 1 + (int64_t)fmin(moves, 1e15);
    return round;
}

Round rounds_for_ties(const Model *model, int64_t moves) {
    Prices prices = rounds_true_prices(model->problem);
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
