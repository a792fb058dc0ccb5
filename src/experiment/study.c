#include "experiment/study.h"

#include <math.h>

#include "experiment/reactive.h"
#include "experiment/shell_words.h"
#include "experiment/simulation.h"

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

static void take_outcome(const Repair *outcome, RunResult *result) {
    const Revision *revision = &outcome->draft.revision;
    result->makespan = revision->quality.makespan;
    result->tardiness = revision->quality.tardiness;
    result->late_jobs = revision->quality.late_jobs;
    result->lower_bound = outcome->run.lower_bound;
    result->work = outcome->run.work;
    result->seconds = outcome->run.seconds;
    result->objective = objective_names[outcome->run.objective];
    result->parameters = outcome->run.parameters;
}

static bool run_reactive(const Study *study, Session *session, RepairRequest request,
                         RunResult *result, Error *error) {
    OpenPlan plan;
    Repair outcome;
    if (!study_open_plan(session, &plan, error))
        return false;
    Disruption disruption;
    if (!reactive_draw(study, result->scenario, session, &plan, &disruption, error) ||
        !sandbox_disrupt(session, disruption.at, disruption.event, error) ||
        !sandbox_repair(session, disruption.at, request, &outcome, error))
        return false;
    take_outcome(&outcome, result);
    const Stability *stability = &outcome.draft.revision.stability;
    result->event = shell_words_of_event(session, disruption.at, disruption.event);
    result->plan_makespan = plan.snapshot.revision.quality.makespan;
    result->efficiency = stability->efficiency;
    result->deviation = stability->deviation;
    result->moved = stability->moved;
    return true;
}

bool study_run(const Study *study, Session *session, const atomic_bool *stop, RunResult *result,
               Error *error) {
    Method method = study->methods.items[result->variant];
    RepairRequest *request = &method.request;
    request->options.seed = (uint64_t)(study->experiment.seed + (result->run - 1));
    request->options.stop = stop;
    request->dry_run = study->kind != STUDY_SIMULATE;
    result->threads = request->options.threads;
    result->plan_makespan = result->lower_bound = NO_TIME;
    result->efficiency = result->deviation = result->total_deviation = NAN;
    result->moved = result->repairs = -1;
    if (study->kind == STUDY_SIMULATE)
        return simulation_run(session, study->stream, method, result, error);
    if (study->kind == STUDY_REACTIVE)
        return run_reactive(study, session, *request, result, error);
    Repair outcome;
    const Testbed *testbed = &study->testbeds.items[study->testbed_of.items[result->scenario]];
    if (!sandbox_repair(session, testbed->start, *request, &outcome, error))
        return false;
    take_outcome(&outcome, result);
    return true;
}
