#include "solve/tabu/windows/race.h"

#include <assert.h>

#include "solve/tabu/compact.h"
#include "solve/tabu/start.h"

/* Of the paced starts. The first suits jobs that are nearly as long as the timetable, and the
 * second shops in which work flows one way. */
static const double SPANS[RACE_CAPACITY - 1] = {1, 0.3};
/* A lap ends with this share of the budget, or with so many moves for each node. */
static const double LAP_SHARE = 0.1;
enum { LAP_MOVES = 20 };

Race race_new(Arena *arena, Incumbent *incumbent, Random *random) {
    const Network *network = incumbent->translation.network;
    Race race = {.incumbent = incumbent};
    do {
        Ordering ordering = ordering_new(arena, network);
        ordering_copy(network, &ordering, &incumbent->best);
        if (race.count > 0) {
            start_pick_machines(network, &ordering, random);
            start_paced(network, &ordering, SPANS[race.count - 1], random);
        }
        compact_ordering(network, &ordering);
        incumbent_offer(incumbent, &ordering);
        race.runners[race.count++].ordering = ordering;
    } while (race.count < RACE_CAPACITY && budget_spend(incumbent->budget, 0));
    return race;
}

static bool is_lap_over(const Race *race) {
    const Budget *budget = race->incumbent->budget;
    int64_t laps = race->dropped_count + 1,
            nodes = race->incumbent->translation.network->inner_count;
    return budget_share(budget) >= (double)laps * LAP_SHARE ||
           budget_work(budget) >= laps * LAP_MOVES * nodes;
}

static void drop_worst(Race *race) {
    Runner *worst = NULL;
    for (Runner *runner = race->runners; runner < race->runners + race->count; runner++)
        if (!runner->dropped && (!worst || runner->ordering.makespan >= worst->ordering.makespan))
            worst = runner;
    assert(worst);
    worst->dropped = true;
    race->dropped_count++;
}

Runner *race_next(Race *race) {
    if (race->dropped_count < race->count - 1 && is_lap_over(race))
        drop_worst(race);
    Runner *next = NULL;
    for (Runner *runner = race->runners; runner < race->runners + race->count; runner++)
        if (!runner->dropped && (!next || runner->effort < next->effort))
            next = runner;
    return next;
}
