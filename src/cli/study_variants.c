/* The variants of a study: every combination of its algorithms, policies and factors. */
#include "cli/study_flags.h"

#include <string.h>

#include "base/parse.h"
#include "cli/option_flags.h"

enum { MOST_VARIANTS = 1000, DEFAULT_PLAN_WORK = 200000 };

#define POLICY_BIT(policy) (1U << (policy))

/* A flag that may have a list of values. */
typedef struct {
    const char *flag;
    const OptionInfo *option; /* NULL for one of a policy */
    unsigned policies;        /* the POLICY_BITs of those that it then applies to */
    /* For each algorithm the values that name it, and last those that name none. */
    TextList values[ALGORITHM_COUNT + 1];
    bool used[ALGORITHM_COUNT + 1];
    /* The values that the algorithm and policy in hand take, and that of the variant in hand. */
    TextList levels;
    int level;
} Factor;

typedef struct {
    const Call *call;
    Arena *arena;
    Study *study;
    const Instance *instance; /* the study's first shop */
    TextList *design;
    LIST(Factor) factors;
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

static void list_factors(Crossing *crossing) {
    Arena *arena = crossing->arena;
    OptionInfoList options = option_flags_factors(arena);
    for (int i = 0; i < options.count; i++)
        *LIST_PUSH(arena, &crossing->factors) =
            (Factor){.flag = options.items[i]->name, .option = options.items[i]};
    *LIST_PUSH(arena, &crossing->factors) = (Factor){
        .flag = "period", .policies = POLICY_BIT(POLICY_PERIODIC) | POLICY_BIT(POLICY_HYBRID)};
    *LIST_PUSH(arena, &crossing->factors) =
        (Factor){.flag = "threshold", .policies = POLICY_BIT(POLICY_HYBRID)};
}

static const Factor *factor_named(const Crossing *crossing, const char *flag) {
    const Factor *factor = crossing->factors.items;
    while (!text_equal(factor->flag, flag))
        factor++;
    return factor;
}

static bool read_values(const Crossing *crossing, Factor *factor, Error *error) {
    Arena *arena = crossing->arena;
    const char *standard = text_equal(factor->flag, "threads") ? "1" : NULL;
    TextList items;
    if (!study_flags_list(crossing->call, factor->flag, standard, &items, error))
        return false;
    for (int i = 0; i < items.count; i++) {
        const char *item = items.items[i];
        const char *colon = strchr(item, ':');
        Algorithm owner = ALGORITHM_COUNT;
        if (colon && !options_read_algorithm(arena, text_copy(arena, item, (size_t)(colon - item)),
                                             false, &owner, error))
            return FAIL_AT(error, "--%s", factor->flag);
        *LIST_PUSH(arena, &factor->values[owner]) = colon ? colon + 1 : item;
    }
    return true;
}

/* The length that the variant in hand gives a factor of its policy, or NO_TIME. */
static bool read_length(const Crossing *crossing, const char *flag, Time least, Time *length,
                        Error *error) {
    const Factor *factor = factor_named(crossing, flag);
    *length = NO_TIME;
    if (factor->levels.count == 0)
        return true;
    const char *text = factor->levels.items[factor->level];
    if (!time_parse_length(&crossing->instance->scale, text, length, error))
        return FAIL_AT(error, "--%s", flag);
    return *length >= least || FAIL_USAGE(error, "--%s: %s is too short; give a length %s", flag,
                                          text, least ? "above 0" : "of 0 or more");
}

static bool read_method(const Crossing *crossing, const GivenOptions *given, Method *method,
                        Error *error) {
    bool afresh = crossing->study->kind == STUDY_PREDICTIVE;
    if (!options_read(crossing->arena, crossing->instance, afresh, given, &method->request, error))
        return false;
    /* Experiments measure E and D. */
    method->request.terms.stability = STABILITY_STARTS;
    if (factor_named(crossing, "threads")->levels.count == 0)
        method->request.options.threads = 1;
    return read_length(crossing, "period", 1, &method->period, error) &&
           read_length(crossing, "threshold", 0, &method->threshold, error);
}

static bool add_variant(Crossing *crossing, Variant variant, Method method, Error *error) {
    Arena *arena = crossing->arena;
    Study *study = crossing->study;
    if (study->methods.count == MOST_VARIANTS)
        return FAIL_USAGE(error, "that makes more than %d variants; give fewer values",
                          MOST_VARIANTS);
    GivenOptions given = {0};
    const char *line = text_format(arena, "--algorithm %s", variant.algorithm);
    *LIST_PUSH(arena, &given) = (Setting){"algorithm", variant.algorithm};
    variant.label = variant.algorithm;
    if (variant.policy) {
        line = text_format(arena, "%s --policy %s", line, variant.policy);
        variant.label = text_format(arena, "%s %s", variant.label, variant.policy);
    }
    for (int i = 0; i < crossing->factors.count; i++) {
        const Factor *factor = &crossing->factors.items[i];
        if (factor->levels.count == 0)
            continue;
        const char *value = factor->levels.items[factor->level];
        *LIST_PUSH(arena, &given) = (Setting){factor->flag, value};
        line = text_format(arena, "%s --%s %s", line, factor->flag, value);
        if (factor->levels.count > 1)
            variant.label = text_format(arena, "%s %s=%s", variant.label, factor->flag, value);
    }
    if (!read_method(crossing, &given, &method, error))
        return false;
    *LIST_PUSH(arena, crossing->design) = line;
    *LIST_PUSH(arena, &study->methods) = method;
    *LIST_PUSH(arena, &study->experiment.variants) = variant;
    return true;
}

/* Turns the factors as an odometer does. False once they are all back at their first levels. */
static bool next_levels(const Crossing *crossing) {
    for (int i = crossing->factors.count - 1; i >= 0; i--) {
        Factor *factor = &crossing->factors.items[i];
        if (++factor->level < factor->levels.count)
            return true;
        factor->level = 0;
    }
    return false;
}

static bool cross(Crossing *crossing, Algorithm algorithm, Policy policy, Error *error) {
    for (int i = 0; i < crossing->factors.count; i++) {
        Factor *factor = &crossing->factors.items[i];
        Algorithm owner = factor->values[algorithm].count > 0 ? algorithm : ALGORITHM_COUNT;
        bool applies = factor->option ? option_applies(factor->option, algorithm)
                                      : factor->policies & POLICY_BIT(policy);
        factor->levels = applies ? factor->values[owner] : (TextList){0};
        factor->used[owner] |= applies;
    }
    bool simulated = crossing->study->kind == STUDY_SIMULATE;
    Variant variant = {.algorithm = algorithm_info(algorithm)->name,
                       .policy = simulated ? policy_names[policy] : NULL};
    do {
        if (!add_variant(crossing, variant, (Method){.policy = policy}, error))
            return false;
    } while (next_levels(crossing));
    return true;
}

static bool all_values_used(const Crossing *crossing, Error *error) {
    for (int i = 0; i < crossing->factors.count; i++) {
        const Factor *factor = &crossing->factors.items[i];
        for (Algorithm owner = 0; owner <= ALGORITHM_COUNT; owner++)
            if (factor->values[owner].count > 0 && !factor->used[owner])
                return FAIL_USAGE(
                    error,
                    "--%s: %s%s%s means nothing to any variant; leave it out, or add "
                    "an --algorithm or a --policy that takes it",
                    factor->flag, owner < ALGORITHM_COUNT ? algorithm_info(owner)->name : "",
                    owner < ALGORITHM_COUNT ? ":" : "", factor->values[owner].items[0]);
    }
    return true;
}

/* The first plan has the objective of the variants if they all have one. */
static bool read_planner(const Crossing *crossing, Error *error) {
    Arena *arena = crossing->arena;
    Study *study = crossing->study;
    const TextList *objectives = &factor_named(crossing, "objective")->values[ALGORITHM_COUNT];
    GivenOptions given = {0};
    if (objectives->count == 1)
        *LIST_PUSH(arena, &given) = (Setting){"objective", objectives->items[0]};
    if (!options_read(arena, crossing->instance, true, &given, &study->planner, error))
        return false;
    study->planner.terms.stability = STABILITY_STARTS;
    SolveOptions *options = &study->planner.options;
    options->threads = 1;
    options->work = DEFAULT_PLAN_WORK;
    const char *algorithm = call_text(crossing->call, "plan-algorithm");
    if (algorithm && !options_read_algorithm(arena, algorithm, true, &options->algorithm, error))
        return FAIL_AT(error, "--plan-algorithm");
    if (!call_int64(crossing->call, "plan-work", 1, INT64_MAX / 2, &options->work, error))
        return false;
    Objective objective = study->planner.terms.objective;
    const char *plan =
        text_format(arena, "--algorithm %s --work %lld --threads 1",
                    algorithm_info(options->algorithm)->name, (long long)options->work);
    if (objective != OBJECTIVE_COUNT)
        plan = text_format(arena, "%s --objective %s", plan, objective_names[objective]);
    study->experiment.plan = plan;
    *LIST_PUSH(arena, crossing->design) = text_format(arena, "plan %s", plan);
    return true;
}

static bool cross_named(Crossing *crossing, const char *algorithm_name, const char *policy_name,
                        Error *error) {
    Arena *arena = crossing->arena;
    Algorithm algorithm;
    int policy;
    if (!options_read_algorithm(arena, algorithm_name, crossing->study->kind == STUDY_PREDICTIVE,
                                &algorithm, error))
        return FAIL_AT(error, "--algorithm");
    if (!parse_choice(arena, policy_name, policy_names, POLICY_COUNT, &policy, error))
        return FAIL_AT(error, "--policy");
    return cross(crossing, algorithm, (Policy)policy, error);
}

bool study_flags_read_variants(const Call *call, Study *study, TextList *design, Error *error) {
    static const char *const standard[STUDY_KIND_COUNT] = {"memetic", "transgenic,genetic",
                                                           "memetic,affected"};
    Crossing crossing = {.call = call,
                         .arena = call->arena,
                         .study = study,
                         .instance = &study->testbeds.items[0].instance,
                         .design = design};
    list_factors(&crossing);
    TextList algorithms;
    TextList policies;
    if (!study_flags_list(call, "algorithm", standard[study->kind], &algorithms, error) ||
        !study_flags_list(call, "policy",
                          study->kind == STUDY_SIMULATE ? "event,periodic,hybrid" : "event",
                          &policies, error))
        return false;
    for (int i = 0; i < crossing.factors.count; i++)
        if (!read_values(&crossing, &crossing.factors.items[i], error))
            return false;
    for (int i = 0; i < algorithms.count * policies.count; i++)
        if (!cross_named(&crossing, algorithms.items[i / policies.count],
                         policies.items[i % policies.count], error))
            return false;
    return all_values_used(&crossing, error) &&
           (study->kind == STUDY_PREDICTIVE || read_planner(&crossing, error));
}
