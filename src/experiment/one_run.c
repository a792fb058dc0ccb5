#include "experiment/one_run.h"

#include <math.h>

#include "experiment/reactive.h"
#include "experiment/shell_words.h"
#include "experiment/simulation.h"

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
    result->agents = outcome->run.agents;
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

bool one_run_do(const Study *study, Session *session, const atomic_bool *stop, RunResult *result,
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
