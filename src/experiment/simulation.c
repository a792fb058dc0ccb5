#include "experiment/simulation.h"

#include <math.h>

#include "experiment/reactive.h"
#include "plan/policy.h"

/* Lengths are in percent: of the longest operation for a failure, and of its own for an overrun. */
enum { SHORTEST_DELAY = 40, LONGEST_DELAY = 160, DEFAULT_PERIODS = 5 };
enum { STEPS_IN_AN_ARENA = 8 };

typedef struct {
    EventKind kind;
    /* An overrun shows when its operation should have finished, so each repair may move it. */
    Time at;
    const Attempt *attempt; /* in the first plan: it names the machine, operation or job to copy */
    Time length;
    bool recorded;
} Shock;

typedef struct {
    Session *first_session; /* the caller's, whose arena lasts */
    Session *session;
    StreamDesign design;
    OpenPlan plan;
    LIST(Shock) shocks;
    int arrivals;
    Time now;
} Simulation;

/* Each kind has its own random numbers, so that more of one leaves the others as they were. */
static void draw_shocks(Simulation *simulation, int64_t seed, EventKind kind, int count) {
    const OpenPlan *plan = &simulation->plan;
    const TimeScale *scale = &plan->snapshot.shop.scale;
    Random random = study_random(seed, 0, (int)kind);
    bool overrun = kind == EVENT_TIME_VARIATION;
    const AttemptList *attempts = overrun ? &plan->stretchable : &plan->attempts;
    for (int i = 0; i < count; i++) {
        Shock *shock = LIST_PUSH(simulation->session->arena, &simulation->shocks);
        shock->kind = kind;
        shock->attempt = attempts->items[random_below(&random, attempts->count)];
        shock->at = plan->start + study_share(scale, &random, plan->length, 0, 100);
        shock->at = overrun ? shock->attempt->finish : shock->at;
        shock->length =
            study_share(scale, &random, overrun ? shock->attempt->duration : plan->longest,
                        SHORTEST_DELAY, LONGEST_DELAY);
    }
}

static Shock *next_shock(Simulation *simulation) {
    Shock *next = NULL;
    for (int i = 0; i < simulation->shocks.count; i++) {
        Shock *shock = &simulation->shocks.items[i];
        if (!shock->recorded && (!next || shock->at < next->at))
            next = shock;
    }
    return next;
}

static void follow_overruns(Simulation *simulation, const Repair *outcome) {
    Arena *arena = simulation->session->arena;
    const Shop *shop = &outcome->draft.snapshot.shop;
    for (int i = 0; i < simulation->shocks.count; i++) {
        Shock *shock = &simulation->shocks.items[i];
        if (shock->recorded || shock->kind != EVENT_TIME_VARIATION)
            continue;
        const Job *first = &simulation->plan.snapshot.shop.jobs.items[shock->attempt->job];
        int job = shop_find_job(arena, shop, first->name, NULL);
        const Attempt *attempt =
            job < 0 ? NULL
                    : timetable_find(&outcome->timetable, job, shock->attempt->operation,
                                     shock->attempt->number);
        shock->at = time_max(simulation->now, attempt ? attempt->finish : NO_TIME);
    }
}

/* A copy of a job of the first plan, due after as long as that plan gives the job. */
static bool record_arrival(Simulation *simulation, const Shock *shock, Error *error) {
    Session *session = simulation->session;
    const Snapshot *first = &simulation->plan.snapshot;
    Timetable attempts = timetable_of_job(&first->timetable, shock->attempt->job);
    Job job = first->shop.jobs.items[shock->attempt->job];
    job.id = 0;
    job.after = (TextList){0};
    job.parts = (IntList){0};
    job.release = NO_TIME;
    job.added_at = shock->at;
    job.due = shock->at + timetable_finish(&attempts) - attempts.items[0].start;
    while (job.operations.count > 1 && job.operations.items[job.operations.count - 1].dropped)
        job.operations.count--;

    Shop shop = first->shop;
    shop.jobs.items = &job;
    shop.jobs.count = shop.jobs.capacity = 1;
    Definitions definitions = {.jobs = {&(int){0}, 1, 1}};
    Event event = event_blank(EVENT_NEW_JOB, shock->at);
    *LIST_PUSH(session->arena, &event.targets) = (Target){0, NO_OPERATION};
    return reactive_new_name(session, &simulation->arrivals, &job.name, error) &&
           sandbox_begin(session, shock->at, true, error) &&
           store_add_event(session->store, &session->instance, &shop, &event, &definitions,
                           error) &&
           store_commit(session->store, error);
}

/* Gives the time at which the policy now wants a repair. */
static bool record(Simulation *simulation, Shock *shock, Time *due, Error *error) {
    Session *session = simulation->session;
    const Shop *shop = &simulation->plan.snapshot.shop;
    simulation->now = shock->at;
    shock->recorded = true;
    bool recorded =
        shock->kind == EVENT_NEW_JOB
            ? record_arrival(simulation, shock, error)
            : sandbox_disrupt(
                  session, shock->at,
                  shock->kind == EVENT_FAILURE
                      ? reactive_failure(session, shop, shock->attempt->machine, shock->length)
                      : reactive_overrun(session, shop, shock->attempt, shock->length),
                  error);
    PolicyVerdict verdict;
    if (!recorded || !sandbox_begin(session, shock->at, false, error) ||
        !policy_judge(session, shock->at, &verdict, error))
        return false;
    *due = verdict.due ? shock->at : verdict.next_due;
    return store_commit(session->store, error);
}

static Time first_given(Time given, Time setting, Time standard) {
    return given != NO_TIME ? given : setting != NO_TIME ? setting : standard;
}

/* The objective is fixed at the start, or the first arrival's due date would change it. */
static bool set_policy(Simulation *simulation, Method *method, Error *error) {
    Session *session = simulation->session;
    Arena *arena = session->arena;
    const OpenPlan *plan = &simulation->plan;
    const TimeScale *scale = &plan->snapshot.shop.scale;
    Terms *terms = &method->request.terms;
    if (terms->objective == OBJECTIVE_COUNT)
        terms->objective =
            shop_has_due_dates(&plan->snapshot.shop) ? OBJECTIVE_TARDINESS : OBJECTIVE_MAKESPAN;
    int percent = 100 / DEFAULT_PERIODS;
    method->period = first_given(method->period, settings_length(&session->instance, "period"),
                                 study_share(scale, &(Random){0}, plan->length, percent, percent));
    method->threshold =
        first_given(method->threshold, settings_length(&session->instance, "threshold"),
                    study_share(scale, &(Random){0}, plan->longest, 50, 50));
    const char *assignments[] = {
        text_format(arena, "policy=%s", policy_names[method->policy]),
        text_format(arena, "period=%s", sandbox_length(session, method->period)),
        text_format(arena, "threshold=%s", sandbox_length(session, method->threshold)),
        text_format(arena, "objective=%s", objective_names[terms->objective]),
        "stability=starts",
        text_format(arena, "stability-weight=%.3f", terms->stability_weight),
    };
    TextList settings = {.items = assignments,
                         .count = COUNT_OF(assignments) - (isnan(terms->stability_weight) ? 1 : 0)};
    return settings_run(session, &settings, error);
}

/* Adds the stream's and the policy's to those of a repair, which are never none. */
static const char *parameters_of(const Simulation *simulation, const Method *method,
                                 const char *of_repair) {
    Arena *arena = simulation->first_session->arena;
    StreamDesign design = simulation->design;
    double unit = (double)time_unit(&simulation->session->instance.scale);
    const char *period = text_format(arena, "\"period\":%.15g,", (double)method->period / unit);
    const char *threshold =
        text_format(arena, "\"threshold\":%.15g,", (double)method->threshold / unit);
    return text_format(arena, "{\"failures\":%d,\"overruns\":%d,\"arrivals\":%d,%s%s%s",
                       design.failures, design.overruns, design.arrivals,
                       method->policy != POLICY_EVENT ? period : "",
                       method->policy == POLICY_HYBRID ? threshold : "", of_repair + 1);
}

static bool repair_at(Simulation *simulation, Time at, const Method *method, RunResult *result,
                      Error *error) {
    Session *session = simulation->session;
    Repair outcome;
    simulation->now = at;
    if (!sandbox_repair(session, at, method->request, &outcome, error))
        return false;
    follow_overruns(simulation, &outcome);
    const Stability *stability = &outcome.draft.revision.stability;
    result->total_deviation += round(stability->deviation * stability->remaining);
    result->work += outcome.run.work;
    result->seconds += outcome.run.seconds;
    agents_add_up(simulation->first_session->arena, &result->agents, &outcome.run.agents);
    if (result->repairs++ == 0)
        result->parameters = parameters_of(simulation, method, outcome.run.parameters);
    return true;
}

/* The last plan against the first. */
static bool measure(Simulation *simulation, RunResult *result, Error *error) {
    Session *session = simulation->session;
    const Revision *first = &simulation->plan.snapshot.revision;
    Snapshot last;
    if (!sandbox_load(session, first->as_of, first->number, &last, error))
        return false;
    Quality quality = last.revision.quality;
    MoveList remaining =
        measure_remaining(session->arena, &last.other, &last.timetable, first->as_of);
    Stability drift =
        measure_stability(session->arena, &remaining, first->quality.makespan, quality.makespan, 0);
    result->plan_makespan = first->quality.makespan;
    result->makespan = quality.makespan;
    result->tardiness = quality.tardiness;
    result->late_jobs = quality.late_jobs;
    result->efficiency = drift.efficiency;
    result->deviation = drift.deviation;
    result->moved = drift.moved;
    return true;
}

static void close_renewed(Session *session) {
    store_close(session->store);
    arena_free(session->arena);
}

/* Moves on to a copy of the sandbox, and frees what the steps so far have left behind. */
static bool renew_sandbox(Simulation *simulation, Error *error) {
    Session *old = simulation->session;
    StoreImage image;
    if (!store_take_image(old->arena, old->store, &image, error))
        return false;
    Arena *arena = arena_new();
    simulation->session = ARENA_ARRAY(arena, Session, 1);
    bool opened = testbed_open_image(arena, image, simulation->first_session->instance_name,
                                     simulation->session, error);
    if (old != simulation->first_session)
        close_renewed(old);
    return opened;
}

static bool play(Simulation *simulation, const Method *method, RunResult *result, Error *error) {
    Time due = TIME_NEVER;
    for (int step = 1; !atomic_load(method->request.options.stop); step++) {
        Shock *shock = next_shock(simulation);
        if (!shock && due == TIME_NEVER)
            return measure(simulation, result, error);
        if (step % STEPS_IN_AN_ARENA == 0 && !renew_sandbox(simulation, error))
            return false;
        /* All that happens at one moment is known to a repair at that moment. */
        bool repairs = !shock || shock->at > due;
        if (repairs ? !repair_at(simulation, due, method, result, error)
                    : !record(simulation, shock, &due, error))
            return false;
        due = repairs ? TIME_NEVER : due;
    }
    return FAIL(error, "it was interrupted");
}

bool simulation_run(Session *session, StreamDesign design, Method method, RunResult *result,
                    Error *error) {
    Simulation simulation = {.first_session = session, .session = session, .design = design};
    if (!study_open_plan(session, &simulation.plan, error) ||
        !set_policy(&simulation, &method, error))
        return false;
    if (design.overruns > 0 && simulation.plan.stretchable.count == 0)
        return FAIL(error, "all open work is no_split, and may not fit the calendar if it takes "
                           "longer; give --overruns 0");
    const SolveOptions *options = &method.request.options;
    draw_shocks(&simulation, (int64_t)options->seed, EVENT_FAILURE, design.failures);
    draw_shocks(&simulation, (int64_t)options->seed, EVENT_TIME_VARIATION, design.overruns);
    draw_shocks(&simulation, (int64_t)options->seed, EVENT_NEW_JOB, design.arrivals);
    result->objective = objective_names[method.request.terms.objective];
    result->total_deviation = result->repairs = 0;

    bool played = play(&simulation, &method, result, error);
    if (simulation.session != session)
        close_renewed(simulation.session);
    return played;
}
