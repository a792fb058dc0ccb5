#include "experiment/reactive.h"

#include <string.h>

ReactiveDesign reactive_default_design(void) {
    ReactiveDesign design = {
        .scenarios = 10, .incidence = {{20, 40}, {60, 80}}, .duration = {40, 160}};
    memset(design.classes, true, sizeof design.classes);
    memset(design.treatments, true, sizeof design.treatments);
    return design;
}

/* The paper's Table XI. */
typedef struct {
    bool large, late, lengthy;
} Levels;

static Levels levels_of(int treatment) {
    return (Levels){(treatment - 1) / 4, (treatment - 1) / 2 % 2, (treatment - 1) % 2};
}

void reactive_add_scenarios(Arena *arena, Study *study, const IntList *small,
                            const IntList *large) {
    const ReactiveDesign *design = &study->reactive;
    for (int index = 0; index < CLASS_COUNT; index++)
        for (int treatment = 1; treatment <= TREATMENT_COUNT; treatment++) {
            const IntList *testbeds = levels_of(treatment).large ? large : small;
            if (!design->classes[index] || !design->treatments[treatment - 1] ||
                testbeds->count == 0)
                continue;
            for (int i = 0; i < design->scenarios; i++) {
                Scenario *scenario =
                    study_add_scenario(arena, study, testbeds->items[i % testbeds->count]);
                scenario->class_name = class_names[index];
                scenario->treatment = treatment;
                scenario->scenario = i + 1;
            }
        }
}

EventRequest reactive_failure(Session *session, const Shop *shop, int machine, Time duration) {
    EventRequest event = {.kind = event_kind_info(EVENT_FAILURE)->name};
    sandbox_set_field(session, &event, FIELD_MACHINE, shop->machines.items[machine].name);
    sandbox_set_field(session, &event, FIELD_DURATION, sandbox_length(session, duration));
    return event;
}

EventRequest reactive_overrun(Session *session, const Shop *shop, const Attempt *attempt, Time by) {
    const Job *job = &shop->jobs.items[attempt->job];
    EventRequest event = {.kind = event_kind_info(EVENT_TIME_VARIATION)->name};
    sandbox_set_field(session, &event, FIELD_JOB, job->name);
    sandbox_set_field(session, &event, FIELD_OP, job->operations.items[attempt->operation].label);
    sandbox_set_field(session, &event, FIELD_BY, sandbox_length(session, by));
    return event;
}

bool reactive_new_name(Session *session, int *number, const char **name, Error *error) {
    Snapshot snapshot;
    do {
        *name = text_format(session->arena, "new-%d", ++*number);
        Selection selection = {
            .pending_until = TIME_NEVER, .horizon = TIME_NEVER, .named_jobs = {name, 1, 1}};
        if (!session_begin(session, false, error) ||
            !store_load(session->store, &session->instance, &selection, &snapshot, error) ||
            !store_commit(session->store, error))
            return false;
    } while (shop_find_job(session->arena, &snapshot.shop, *name, NULL) >= 0);
    return true;
}

typedef struct {
    Session *session;
    const OpenPlan *plan;
    const Shop *shop;
    Levels levels;
    Random random;
    Time at;
} Draw;

/* Any attempt that starts by `latest_start` and is unfinished; NULL if there is none. */
static const Attempt *any_attempt(Draw *draw, const AttemptList *attempts, Time latest_start) {
    const Attempt *chosen = NULL;
    for (int i = 0, seen = 0; i < attempts->count; i++) {
        const Attempt *attempt = attempts->items[i];
        if (attempt->start <= latest_start && attempt->finish > draw->at &&
            random_below(&draw->random, ++seen) == 0)
            chosen = attempt;
    }
    return chosen;
}

/* Where all machines are idle, the time moves on to the next start. */
static int busy_machine(Draw *draw) {
    Time first_start = TIME_NEVER;
    for (int i = 0; i < draw->plan->attempts.count; i++)
        if (draw->plan->attempts.items[i]->finish > draw->at)
            first_start = time_min(first_start, draw->plan->attempts.items[i]->start);
    draw->at = time_max(draw->at, first_start);
    return any_attempt(draw, &draw->plan->attempts, draw->at)->machine;
}

static bool draw_overrun(Draw *draw, Time by, EventRequest *event, Error *error) {
    const Attempt *attempt = any_attempt(draw, &draw->plan->stretchable, TIME_NEVER);
    if (!attempt)
        return FAIL(error, "all work that is left is no_split, and may not fit the calendar if it "
                           "takes longer; leave class II out of --class");
    *event = reactive_overrun(draw->session, draw->shop, attempt, by);
    return true;
}

/* It visits machines that have work in the plan, and none twice before it has been to all. */
static bool draw_new_job(Draw *draw, EventRequest *event, Error *error) {
    Session *session = draw->session;
    bool *used = ARENA_ARRAY(session->arena, bool, draw->shop->machines.count);
    for (int i = 0; i < draw->plan->attempts.count; i++)
        used[draw->plan->attempts.items[i]->machine] = true;
    IntList machines = {0};
    for (int i = 0; i < draw->shop->machines.count; i++) {
        const Machine *machine = &draw->shop->machines.items[i];
        if (used[i] && !machine->retired && !strpbrk(machine->name, ":,;|>[](){}\n"))
            *LIST_PUSH(session->arena, &machines) = i;
    }
    if (machines.count == 0)
        return FAIL(error,
                    "no machine has a name that a route can hold; leave class III out of --class");
    int fewest = draw->levels.large ? 10 : 5;
    int shortest = draw->levels.lengthy ? 80 : 20;
    int steps = random_between(&draw->random, fewest, 2 * fewest);
    TextList route = {0};
    for (int step = 0; step < steps; step++) {
        if (step % machines.count == 0)
            random_shuffle(&draw->random, machines.items, machines.count);
        Time duration =
            random_between(&draw->random, shortest, shortest + 40) * time_unit(&draw->shop->scale);
        *LIST_PUSH(session->arena, &route) =
            text_format(session->arena, "%s:%s",
                        draw->shop->machines.items[machines.items[step % machines.count]].name,
                        sandbox_length(session, duration));
    }
    const char *name;
    if (!reactive_new_name(session, &(int){0}, &name, error))
        return false;
    *event = (EventRequest){.kind = event_kind_info(EVENT_NEW_JOB)->name};
    sandbox_set_field(session, event, FIELD_JOB, name);
    sandbox_set_field(session, event, FIELD_ROUTE, text_join(session->arena, &route, ","));
    return true;
}

/* Of the jobs with work yet to start, one with the fewest such operations or with the most. */
static EventRequest draw_job_event(Draw *draw, EventKind kind) {
    int *left = ARENA_ARRAY(draw->session->arena, int, draw->shop->jobs.count);
    for (int i = 0; i < draw->plan->attempts.count; i++) {
        const Attempt *attempt = draw->plan->attempts.items[i];
        left[attempt->job] += attempt->state == STATE_PLANNED && attempt->start >= draw->at;
    }
    int chosen = NO_JOB;
    for (int job = 0, equals = 0; job < draw->shop->jobs.count; job++) {
        int lead =
            chosen == NO_JOB ? 1 : (left[job] - left[chosen]) * (draw->levels.lengthy ? 1 : -1);
        if (left[job] == 0 || lead < 0)
            continue;
        equals = lead > 0 ? 1 : equals + 1;
        if (random_below(&draw->random, equals) == 0)
            chosen = job;
    }
    EventRequest event = {.kind = event_kind_info(kind)->name};
    sandbox_set_field(draw->session, &event, FIELD_JOB, draw->shop->jobs.items[chosen].name);
    return event;
}

bool reactive_draw(const Study *study, int scenario, Session *session, const OpenPlan *plan,
                   Disruption *disruption, Error *error) {
    enum { FAILURE, OVERRUN, NEW_JOB, URGENT_JOB, CANCELLATION };
    const Scenario *drawn = &study->experiment.scenarios.items[scenario];
    const Shop *shop = &plan->snapshot.shop;
    int class_index = 0;
    while (!text_equal(class_names[class_index], drawn->class_name))
        class_index++;
    Draw draw = {session,
                 plan,
                 shop,
                 levels_of(drawn->treatment),
                 study_random(study->experiment.seed,
                              class_index * TREATMENT_COUNT + drawn->treatment, drawn->scenario),
                 NO_TIME};
    const int *incidence = study->reactive.incidence[draw.levels.late];
    Time elapsed =
        study_share(&shop->scale, &draw.random, plan->length, incidence[0], incidence[1]);
    draw.at = time_min(plan->start + elapsed, plan->last_start);
    int percent = study->reactive.duration[draw.levels.lengthy];
    Time duration = study_share(&shop->scale, &draw.random, plan->longest, percent, percent);

    EventRequest *event = &disruption->event;
    bool drew = true;
    if (class_index == FAILURE)
        *event = reactive_failure(session, shop, busy_machine(&draw), duration);
    else if (class_index == OVERRUN)
        drew = draw_overrun(&draw, duration, event, error);
    else if (class_index == NEW_JOB)
        drew = draw_new_job(&draw, event, error);
    else
        *event = draw_job_event(&draw, class_index == CANCELLATION ? EVENT_CANCELLATION
                                                                   : EVENT_URGENT_JOB);
    disruption->at = draw.at;
    return drew;
}
