/* Each variant is read as the call of `solve` or `reschedule` that it stands for. */
#include "cli/study_flags.h"

#include <string.h>

#include "cli/planning.h"

enum { MOST_VARIANTS = 1000, DEFAULT_PLAN_WORK = 200000 };

#define BIT(number) (1U << (number))
#define EVERY (~0U)
#define OF_THE_PAPER (BIT(ALGORITHM_TRANSGENIC) | BIT(ALGORITHM_GENETIC))

/* A flag that may have a list of values, and the algorithms and policies that it applies to. */
typedef struct {
    const char *flag;
    unsigned algorithms, policies;
} Factor;

static const Factor factors[] = {
    {"objective", EVERY, EVERY},
    {"time-limit", EVERY, EVERY},
    {"work", EVERY, EVERY},
    {"target", EVERY, EVERY},
    {"threads", EVERY, EVERY},
    {"population", OF_THE_PAPER, EVERY},
    {"stall-limit", OF_THE_PAPER, EVERY},
    {"immunity-limit", BIT(ALGORITHM_TRANSGENIC), EVERY},
    {"info-quality", BIT(ALGORITHM_TRANSGENIC), EVERY},
    {"stability-weight", EVERY, EVERY},
    {"stability-factor", EVERY, EVERY},
    {"freeze", EVERY, EVERY},
    {"machine-change-cost", EVERY, EVERY},
    {"period", EVERY, BIT(POLICY_PERIODIC) | BIT(POLICY_HYBRID)},
    {"threshold", EVERY, BIT(POLICY_HYBRID)},
};

enum { OBJECTIVE_FACTOR = 0, FACTOR_COUNT = COUNT_OF(factors) };

typedef struct {
    const Call *call;
    Study *study;
    TextList *design;
    int algorithm_count; /* so many of the first suit the kind of study */
    /* For each factor, the values that name an algorithm, and last those that name none. */
    TextList values[FACTOR_COUNT][ALGORITHM_COUNT + 1];
    bool used[FACTOR_COUNT][ALGORITHM_COUNT + 1];
} Crossing;

bool study_flags_list(const Call *call, const char *flag, const char *standard, TextList *items,
                      Error *error) {
    const char *given = call_has(call, flag) ? call_text(call, flag) : standard;
    *items = (TextList){0};
    for (const char *rest = given; rest;) {
        rest += strspn(rest, " ");
        const char *item = text_copy(call->arena, rest, strcspn(rest, ","));
        rest = strchr(rest, ',') ? strchr(rest, ',') + 1 : NULL;
        if (!*item)
            return FAIL_USAGE(error, "--%s: '%s' has an empty item; put one comma between values",
                              flag, given);
        for (int i = 0; i < items->count; i++)
            if (text_same_name(items->items[i], item))
                return FAIL_USAGE(error, "--%s: '%s' is there twice; give it once", flag, item);
        *LIST_PUSH(call->arena, items) = item;
    }
    return true;
}

/* A call with no flags given, on the study's shops. */
static Call blank_call(const Crossing *crossing) {
    const Call *call = crossing->call;
    Call blank = {.arena = call->arena,
                  .known = command_own_flags(call->arena, &reschedule_command),
                  .session.instance = crossing->study->testbeds.items[0].instance};
    flags_append(call->arena, &blank.known, call->command->flags);
    return blank;
}

static void give(Call *call, const char *flag, const char *value) {
    int index = 0;
    while (!text_equal(call->known.items[index]->name, flag))
        index++;
    *LIST_PUSH(call->arena, &call->given) = (GivenFlag){call->known.items[index], value};
}

static bool choose(const Crossing *crossing, const char *flag, const char *text,
                   const char *const *names, int count, int *choice, Error *error) {
    Call call = blank_call(crossing);
    give(&call, flag, text);
    return call_choice(&call, flag, names, count, choice, error);
}

static bool read_values(Crossing *crossing, int factor, Error *error) {
    Arena *arena = crossing->call->arena;
    const char *flag = factors[factor].flag;
    TextList items;
    if (!study_flags_list(crossing->call, flag, text_equal(flag, "threads") ? "1" : NULL, &items,
                          error))
        return false;
    for (int i = 0; i < items.count; i++) {
        const char *colon = strchr(items.items[i], ':');
        int owner = ALGORITHM_COUNT;
        if (colon && !choose(crossing, flag,
                             text_copy(arena, items.items[i], (size_t)(colon - items.items[i])),
                             algorithm_names(crossing->call->arena, false).items, ALGORITHM_COUNT,
                             &owner, error))
            return false;
        *LIST_PUSH(arena, &crossing->values[factor][owner]) = colon ? colon + 1 : items.items[i];
    }
    return true;
}

static bool read_length(const Call *call, const char *flag, Time least, Time *length,
                        Error *error) {
    *length = NO_TIME;
    if (!call_length(call, flag, &call->session.instance.scale, length, error))
        return false;
    return *length == NO_TIME || *length >= least ||
           FAIL_USAGE(error, "--%s: %s is too short; give a length %s", flag, call_text(call, flag),
                      least ? "above 0" : "of 0 or more");
}

static bool read_method(const Crossing *crossing, const Call *call, Method *method, Error *error) {
    RepairRequest *request = &method->request;
    *request = planning_request(call);
    request->options.threads = 1;
    request->terms.afresh = crossing->study->kind == STUDY_PREDICTIVE;
    request->memes = request->terms.afresh ? MEMES_NONE : MEMES_LATEST;
    return planning_read_solver(call, crossing->algorithm_count, request, error) &&
           planning_read_terms(call, &request->terms, error) &&
           read_length(call, "period", 1, &method->period, error) &&
           read_length(call, "threshold", 0, &method->threshold, error);
}

/* `levels` has the values that each factor takes, and `choice` the one of this variant. */
static bool add_variant(Crossing *crossing, Variant variant, Method method, const TextList *levels,
                        const int *choice, Error *error) {
    Arena *arena = crossing->call->arena;
    Study *study = crossing->study;
    if (study->methods.count == MOST_VARIANTS)
        return FAIL_USAGE(error, "that makes more than %d variants; give fewer values",
                          MOST_VARIANTS);
    Call call = blank_call(crossing);
    const char *line = text_format(arena, "--algorithm %s", variant.algorithm);
    give(&call, "algorithm", variant.algorithm);
    variant.label = variant.algorithm;
    if (variant.policy) {
        line = text_format(arena, "%s --policy %s", line, variant.policy);
        variant.label = text_format(arena, "%s %s", variant.label, variant.policy);
    }
    for (int i = 0; i < FACTOR_COUNT; i++) {
        if (levels[i].count == 0)
            continue;
        const char *value = levels[i].items[choice[i]];
        give(&call, factors[i].flag, value);
        line = text_format(arena, "%s --%s %s", line, factors[i].flag, value);
        if (levels[i].count > 1)
            variant.label = text_format(arena, "%s %s=%s", variant.label, factors[i].flag, value);
    }
    if (!read_method(crossing, &call, &method, error))
        return false;
    *LIST_PUSH(arena, crossing->design) = line;
    *LIST_PUSH(arena, &study->methods) = method;
    *LIST_PUSH(arena, &study->experiment.variants) = variant;
    return true;
}

static bool cross(Crossing *crossing, Algorithm algorithm, Policy policy, Error *error) {
    TextList levels[FACTOR_COUNT] = {0};
    for (int i = 0; i < FACTOR_COUNT; i++) {
        int owner = crossing->values[i][algorithm].count > 0 ? (int)algorithm : ALGORITHM_COUNT;
        if (factors[i].algorithms & BIT(algorithm) && factors[i].policies & BIT(policy)) {
            levels[i] = crossing->values[i][owner];
            crossing->used[i][owner] = true;
        }
    }
    bool simulated = crossing->study->kind == STUDY_SIMULATE;
    Variant variant = {.algorithm = algorithm_info(algorithm)->name,
                       .policy = simulated ? policy_names[policy] : NULL};
    int choice[FACTOR_COUNT] = {0};
    for (int turning = 0; turning >= 0;) {
        if (!add_variant(crossing, variant, (Method){.policy = policy}, levels, choice, error))
            return false;
        for (turning = FACTOR_COUNT - 1; turning >= 0 && ++choice[turning] >= levels[turning].count;
             turning--)
            choice[turning] = 0;
    }
    return true;
}

static bool all_values_used(const Crossing *crossing, Error *error) {
    for (int i = 0; i < FACTOR_COUNT; i++)
        for (int owner = 0; owner <= ALGORITHM_COUNT; owner++)
            if (crossing->values[i][owner].count > 0 && !crossing->used[i][owner])
                return FAIL_USAGE(
                    error,
                    "--%s: %s%s%s means nothing to any variant; leave it out, or add "
                    "an --algorithm or a --policy that takes it",
                    factors[i].flag, owner < ALGORITHM_COUNT ? algorithm_info(owner)->name : "",
                    owner < ALGORITHM_COUNT ? ":" : "", crossing->values[i][owner].items[0]);
    return true;
}

/* The first plan has the objective of the variants if they all have one. */
static bool read_planner(const Crossing *crossing, Error *error) {
    Study *study = crossing->study;
    RepairRequest *planner = &study->planner;
    Call blank = blank_call(crossing);
    *planner = planning_request(&blank);
    const TextList *objectives = &crossing->values[OBJECTIVE_FACTOR][ALGORITHM_COUNT];
    int objective = (int)planner->terms.objective;
    int algorithm = ALGORITHM_MEMETIC;
    planner->options.work = DEFAULT_PLAN_WORK;
    if ((objectives->count == 1 && !choose(crossing, "objective", objectives->items[0],
                                           objective_names, OBJECTIVE_COUNT, &objective, error)) ||
        !call_choice(crossing->call, "plan-algorithm",
                     algorithm_names(crossing->call->arena, false).items, ALGORITHM_AFFECTED,
                     &algorithm, error) ||
        !call_int64(crossing->call, "plan-work", 1, INT64_MAX / 2, &planner->options.work, error))
        return false;
    planner->terms.objective = (Objective)objective;
    planner->options.algorithm = (Algorithm)algorithm;
    planner->options.threads = 1;
    const char *plan =
        text_format(blank.arena, "--algorithm %s --work %lld --threads 1",
                    algorithm_info(algorithm)->name, (long long)planner->options.work);
    if (objective != OBJECTIVE_COUNT)
        plan = text_format(blank.arena, "%s --objective %s", plan, objective_names[objective]);
    study->experiment.plan = plan;
    *LIST_PUSH(blank.arena, crossing->design) = text_format(blank.arena, "plan %s", plan);
    return true;
}

bool study_flags_read_variants(const Call *call, Study *study, TextList *design, Error *error) {
    static const char *const standard[STUDY_KIND_COUNT] = {"memetic", "transgenic,genetic",
                                                           "memetic,affected"};
    bool predictive = study->kind == STUDY_PREDICTIVE;
    Crossing crossing = {call, study, design,
                         .algorithm_count = predictive ? ALGORITHM_AFFECTED : ALGORITHM_COUNT};
    TextList algorithms;
    TextList policies;
    if (!study_flags_list(call, "algorithm", standard[study->kind], &algorithms, error) ||
        !study_flags_list(call, "policy",
                          study->kind == STUDY_SIMULATE ? "event,periodic,hybrid" : "event",
                          &policies, error))
        return false;
    for (int i = 0; i < FACTOR_COUNT; i++)
        if (!read_values(&crossing, i, error))
            return false;
    for (int i = 0; i < algorithms.count * policies.count; i++) {
        int algorithm = 0;
        int policy = 0;
        if (!choose(&crossing, "algorithm", algorithms.items[i / policies.count],
                    algorithm_names(call->arena, false).items, crossing.algorithm_count, &algorithm,
                    error) ||
            !choose(&crossing, "policy", policies.items[i % policies.count], policy_names,
                    POLICY_COUNT, &policy, error) ||
            !cross(&crossing, (Algorithm)algorithm, (Policy)policy, error))
            return false;
    }
    return all_values_used(&crossing, error) && (predictive || read_planner(&crossing, error));
}
