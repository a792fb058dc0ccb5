#include "experiment/study.h"

#include <math.h>

const char *const study_kind_names[STUDY_KIND_COUNT] = {"predictive", "reactive", "simulate"};
const char *const class_names[CLASS_COUNT] = {"I", "II", "III", "IV", "V"};

Scenario *study_add_scenario(Arena *arena, Study *study, int testbed) {
    *LIST_PUSH(arena, &study->testbed_of) = testbed;
    Scenario *scenario = LIST_PUSH(arena, &study->experiment.scenarios);
    *scenario = study->testbeds.items[testbed].scenario;
    return scenario;
}

Random study_random(int64_t seed, int kind, int number) {
    Random random = {(uint64_t)seed};
    random.state = random_next(&random) + ((uint64_t)kind << 32) + (uint64_t)number;
    return random_split(&random);
}

Time study_share(const TimeScale *scale, Random *random, Time whole, int low, int high) {
    Time grain = whole >= 20 * time_unit(scale) ? time_unit(scale) : 1;
    double percent = low + (high - low) * random_fraction(random);
    return grain * time_max(1, llround((double)whole * percent / 100 / (double)grain));
}

bool study_open_plan(Session *session, OpenPlan *plan, Error *error) {
    *plan = (OpenPlan){0};
    if (!sandbox_load(session, TIME_NEVER, 0, &plan->snapshot, error))
        return false;
    const Shop *shop = &plan->snapshot.shop;
    plan->start = plan->snapshot.revision.as_of;
    plan->last_start = NO_TIME;
    for (int i = 0; i < plan->snapshot.timetable.count; i++) {
        const Attempt *attempt = &plan->snapshot.timetable.items[i];
        const Operation *operation =
            &shop->jobs.items[attempt->job].operations.items[attempt->operation];
        if (attempt->machine == NO_MACHINE || attempt->finish <= plan->start ||
            attempt->duration == 0 || attempt->state == STATE_SCRAPPED ||
            attempt->finish_reported || operation->dropped)
            continue;
        *LIST_PUSH(session->arena, &plan->attempts) = attempt;
        if (!operation->no_split || shop->calendar.count == 0)
            *LIST_PUSH(session->arena, &plan->stretchable) = attempt;
        if (attempt->state == STATE_PLANNED)
            plan->last_start = time_max(plan->last_start, attempt->start);
        plan->length = time_max(plan->length, attempt->finish - plan->start);
        plan->longest = time_max(plan->longest, attempt->duration);
    }
    return plan->last_start != NO_TIME ||
           FAIL(error,
                "instance '%s' has no work that is yet to start, so nothing can be disrupted",
                session->instance.name);
}
