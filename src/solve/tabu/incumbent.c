#include "solve/tabu/incumbent.h"

void incumbent_offer(Incumbent *incumbent, const Ordering *ordering) {
    if (ordering->makespan > incumbent->best.makespan)
        return;
    ordering_copy(incumbent->translation.network, &incumbent->best, ordering);
    budget_record(incumbent->budget,
                  (double)translation_makespan(&incumbent->translation, ordering->makespan));
}

static Tick longest_enough(const Incumbent *incumbent) {
    Tick low = -1, high = incumbent->best.makespan;
    while (low < high) {
        Tick middle = high - (high - low) / 2;
        if (budget_is_enough(incumbent->budget,
                             (double)translation_makespan(&incumbent->translation, middle)))
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

void incumbent_set_bound(Incumbent *incumbent, Time lower_bound) {
    const Translation *translation = &incumbent->translation;
    if (lower_bound > translation_makespan(translation, incumbent->bound)) {
        Time length = translation->problem->origin + lower_bound - translation->base;
        incumbent->bound = (Tick)((length + translation->unit - 1) / translation->unit);
    }
    budget_set_bound(incumbent->budget,
                     (double)translation_makespan(translation, incumbent->bound));
    incumbent->enough = longest_enough(incumbent);
}
