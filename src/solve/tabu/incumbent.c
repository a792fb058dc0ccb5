#include "solve/tabu/incumbent.h"

void goal_offer(Goal *goal, const Ordering *ordering) {
    if (ordering->makespan > goal->best.makespan)
        return;
    ordering_copy(goal->translation.network, &goal->best, ordering);
    budget_record(goal->budget,
                  (double)translation_makespan(&goal->translation, ordering->makespan));
}

static Tick longest_enough(const Goal *goal) {
    Tick low = -1, high = goal->best.makespan;
    while (low < high) {
        Tick middle = high - (high - low) / 2;
        if (budget_is_enough(goal->budget,
                             (double)translation_makespan(&goal->translation, middle)))
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

void goal_set_bound(Goal *goal, Time lower_bound) {
    const Translation *translation = &goal->translation;
    if (lower_bound > translation_makespan(translation, goal->bound)) {
        Time length = translation->problem->origin + lower_bound - translation->base;
        goal->bound = (Tick)((length + translation->unit - 1) / translation->unit);
    }
    budget_set_bound(goal->budget, (double)translation_makespan(translation, goal->bound));
    goal->enough = longest_enough(goal);
}
