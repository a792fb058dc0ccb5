#include "plan/options.h"

#include <assert.h>
#include <limits.h>
#include <math.h>
#include <sched.h>
#include <string.h>

#include "base/parse.h"
#include "plan/settings.h"

enum { MOST_THREADS = 1024, MOST_MEMBERS = 100000 };
enum { BY_SIZE = -1 }; /* the paper's own value for the problem's size */
enum {
    TRANSGENIC = ALGORITHM_BIT(ALGORITHM_TRANSGENIC),
    OF_THE_PAPER = TRANSGENIC | ALGORITHM_BIT(ALGORITHM_GENETIC),
};

#define FIELD(member) offsetof(RepairRequest, member)

const OptionInfo option_infos[] = {
    {.name = "objective",
     .type = OPTION_CHOICE,
     .offset = FIELD(terms.objective),
     .whole = {.standard = OBJECTIVE_COUNT},
     .has_column = true,
     .value = "makespan|tardiness",
     .help = "what to minimise (default: tardiness if any job has a due date)",
     .factor_help = "as in solve"},
    {.name = "time-limit",
     .type = OPTION_REAL,
     .offset = FIELD(options.time_limit),
     .real = {0.001, 1e7, 0},
     .value = "SECONDS",
     .help = "stop after so long (default: when progress dies down; memetic after 10 s at most)",
     .factor_help = "of each search"},
    {.name = "work",
     .type = OPTION_INT64,
     .offset = FIELD(options.work),
     .whole = {1, INT64_MAX / MOST_THREADS, 0},
     .value = "N",
     .help = "stop after N moves or evaluations; the same seed and threads then give the same "
             "timetable",
     .factor_help = "of each search; the experiment then repeats exactly"},
    {.name = "target",
     .type = OPTION_REAL_LENGTH,
     .offset = FIELD(options.target),
     .real = {.standard = NAN},
     .value = "LENGTH",
     .help = "stop at an objective, or a repair's cost, this low",
     .factor_help = "as in solve"},
    {.name = "seed",
     .type = OPTION_INT64,
     .offset = FIELD(options.seed),
     .whole = {0, INT64_MAX, 1},
     .has_column = true,
     .value = "N",
     .help = "of the random numbers (default: 1)"},
    {.name = "threads",
     .type = OPTION_INT,
     .offset = FIELD(options.threads),
     .whole = {1, MOST_THREADS},
     .has_column = true,
     .value = "N",
     .help = "(default: the cores that the process may use)",
     .factor_help = "of each search (default: 1)"},
    {.name = "stability",
     .type = OPTION_CHOICE,
     .offset = FIELD(terms.stability),
     .whole = {.standard = STABILITY_STARTS},
     .value = "lists|starts",
     .help = "what a repair keeps; under lists, slack counts too (default: lists in clock time)"},
    {.name = "late-cost",
     .type = OPTION_LENGTH,
     .offset = FIELD(terms.late_cost),
     .whole = {.standard = NO_TIME},
     .stability = "lists",
     .value = "LENGTH",
     .help = "what being late at all adds to a job's lateness; a job with little slack pays a part "
             "(default: 3 times the mean work of a job)"},
    {.name = "change-cost",
     .type = OPTION_LENGTH,
     .offset = FIELD(terms.change_cost),
     .whole = {.standard = NO_TIME},
     .group = OPTIONS_OF_REPAIRS,
     .stability = "lists",
     .value = "LENGTH",
     .help = "the weighted lateness that one change on today's lists must save (default: 0.25 to "
             "1.25 times the mean weighted work of a job, as the shop gets busier)"},
    {.name = "stability-weight",
     .type = OPTION_REAL,
     .offset = FIELD(terms.stability_weight),
     .real = {0, 1e6, NAN},
     .group = OPTIONS_OF_REPAIRS,
     .stability = "starts",
     .value = "W",
     .help = "the weight of deviation in the cost (default: 1 for makespan, 0.1 for tardiness)",
     .factor_help = "as in reschedule"},
    {.name = "stability-factor",
     .type = OPTION_REAL,
     .offset = FIELD(terms.stability_factor),
     .real = {0, 1, NAN},
     .group = OPTIONS_OF_REPAIRS,
     .value = "S",
     .help = "this share of the remaining work, from 0 to 1, keeps its machines and order "
             "(default: 0)",
     .factor_help = "as in reschedule"},
    {.name = "freeze",
     .type = OPTION_LENGTH,
     .offset = FIELD(terms.freeze),
     .whole = {.standard = 0},
     .group = OPTIONS_OF_REPAIRS,
     .value = "LENGTH",
     .help = "so does all that is planned to start within this time",
     .factor_help = "as in reschedule"},
    {.name = "machine-change-cost",
     .type = OPTION_LENGTH,
     .offset = FIELD(terms.machine_change_cost),
     .whole = {.standard = NO_TIME},
     .group = OPTIONS_OF_REPAIRS,
     .stability = "starts",
     .value = "LENGTH",
     .help = "what a change of machine adds to an operation's deviation (default: its duration)",
     .factor_help = "as in reschedule"},
    {.name = "population",
     .type = OPTION_INT,
     .offset = FIELD(options.paper.population),
     .whole = {2, MOST_MEMBERS, BY_SIZE},
     .algorithms = OF_THE_PAPER,
     .value = "N",
     .help = "the paper's q (default: 50, 300 or 500, by size)",
     .factor_help = "as in solve"},
    {.name = "stall-limit",
     .type = OPTION_INT,
     .offset = FIELD(options.paper.stall_limit),
     .whole = {1, INT_MAX / 2, BY_SIZE},
     .algorithms = OF_THE_PAPER,
     .value = "N",
     .help = "the paper's Cn_max: generations without a better best (default: 100)",
     .factor_help = "as in solve"},
    {.name = "immunity-limit",
     .type = OPTION_INT,
     .offset = FIELD(options.paper.immunity_limit),
     .whole = {0, INT_MAX / 2, BY_SIZE},
     .algorithms = TRANSGENIC,
     .value = "N",
     .help = "the paper's Co_max: failures before a meme is built anew (default: 5, 30 or 50)",
     .factor_help = "as in solve"},
    {.name = "info-quality",
     .type = OPTION_REAL,
     .offset = FIELD(options.paper.info_quality),
     .real = {0, 1, BY_SIZE},
     .algorithms = TRANSGENIC,
     .value = "X",
     .help = "the paper's Qi: the share of the range of fitness that is learnt from (default: 0.1)",
     .factor_help = "as in solve"},
    {.name = "memes",
     .type = OPTION_MEMES,
     .offset = FIELD(memes),
     .whole = {.standard = MEMES_ANY},
     .algorithms = TRANSGENIC,
     .value = "RUN|latest|none|random",
     .help = "the stored memetic base that a transgenic run starts from (default: none, and in a "
             "repair the latest); random memes use no base at all",
     .factor_help = "as in solve; latest is the base of a transgenic --plan-algorithm"},
    {.name = "agents",
     .type = OPTION_AGENTS,
     .offset = FIELD(options.agents),
     .whole = {.standard = AGENTS_OF_THE_PAPER},
     .algorithms = TRANSGENIC,
     .value = "LIST",
     .help =
         "all, or some of position, precedence, adjacency, virus, plasmid, recombined-plasmid "
         "and transposon, joined by commas or +; no-NAME takes one out (default: paper, the first "
         "three)",
     .factor_help =
         "as in solve, with + between the agents of one variant; not for the first plan"},
    {0},
};

static bool is_real(const OptionInfo *info) {
    return info->type == OPTION_REAL || info->type == OPTION_REAL_LENGTH;
}

static_assert(sizeof(Objective) == sizeof(int) && sizeof(StabilityKind) == sizeof(int),
              "choices are read as ints");

static bool is_int(const OptionInfo *info) {
    return info->type == OPTION_INT || info->type == OPTION_CHOICE || info->type == OPTION_AGENTS;
}

/* Of the two numbers, the one that suits the option's type. */
static void put(const OptionInfo *info, int64_t whole, double real, RepairRequest *request) {
    void *field = (char *)request + info->offset;
    if (is_real(info))
        *(double *)field = real;
    else if (is_int(info))
        *(int *)field = (int)whole;
    else
        *(int64_t *)field = whole;
}

static double get(const OptionInfo *info, const RepairRequest *request) {
    const void *field = (const char *)request + info->offset;
    return is_real(info)  ? *(const double *)field
           : is_int(info) ? *(const int *)field
                          : (double)*(const int64_t *)field;
}

int options_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

RepairRequest options_standard(const Instance *instance, bool afresh) {
    RepairRequest request = {.start = NO_TIME};
    for (const OptionInfo *info = option_infos; info->name; info++)
        put(info, info->whole.standard, info->real.standard, &request);
    request.terms = settings_terms(instance);
    request.terms.afresh = afresh;
    request.options.threads = options_cores();
    request.memes = afresh ? MEMES_NONE : MEMES_ANY;
    return request;
}

static TextList choices_of(Arena *arena, const OptionInfo *info) {
    TextList names = {0};
    for (const char *name = info->value; *name; name += *name == '|') {
        size_t length = strcspn(name, "|");
        *LIST_PUSH(arena, &names) = text_copy(arena, name, length);
        name += length;
    }
    return names;
}

static bool read_choice(Arena *arena, const OptionInfo *info, const char *text, int64_t *whole,
                        Error *error) {
    TextList names = choices_of(arena, info);
    int choice = 0;
    bool read = parse_choice(arena, text, names.items, names.count, &choice, error);
    *whole = choice;
    return read;
}

static const char *const memes_words[] = {"latest", "random", "none"}; /* from MEMES_LATEST on */

static bool read_memes(const char *text, int64_t *memes, Error *error) {
    for (*memes = MEMES_LATEST; *memes < MEMES_ANY; ++*memes)
        if (text_equal(text, memes_words[*memes - MEMES_LATEST]))
            return true;
    return parse_integer(text, 1, INT64_MAX, memes, error) ||
           FAIL_USAGE(error, "'%s' names no base; give the number of a run, latest, none or random",
                      text);
}

static bool read_value(Arena *arena, const TimeScale *scale, const OptionInfo *info,
                       const char *text, RepairRequest *request, Error *error) {
    int64_t whole = 0;
    double real = 0;
    bool read = false;
    switch (info->type) {
    case OPTION_INT:
    case OPTION_INT64:
        read = parse_integer(text, info->whole.low, info->whole.high, &whole, error);
        break;
    case OPTION_MEMES:
        read = read_memes(text, &whole, error);
        break;
    case OPTION_AGENTS: {
        AgentSet agents = 0;
        read = agents_parse(arena, text, &agents, error);
        whole = agents;
        break;
    }
    case OPTION_REAL:
        read = parse_real(text, info->real.low, info->real.high, &real, error);
        break;
    case OPTION_LENGTH:
        read = time_parse_length(scale, text, &whole, error) &&
               (whole >= 0 || FAIL(error, "a length cannot be negative; give 0 or more"));
        break;
    case OPTION_REAL_LENGTH:
        read = time_parse_length(scale, text, &whole, error);
        real = (double)whole;
        break;
    case OPTION_CHOICE:
        read = read_choice(arena, info, text, &whole, error);
        break;
    }
    put(info, whole, real, request);
    return read || FAIL_AT(error, "--%s", info->name);
}

bool options_read_algorithm(Arena *arena, const char *text, bool afresh, Algorithm *algorithm,
                            Error *error) {
    TextList names = algorithm_names(arena, afresh);
    int choice;
    if (!parse_choice(arena, text, names.items, names.count, &choice, error))
        return false;
    *algorithm = algorithm_named(names.items[choice]);
    return true;
}

static const char *text_of(const GivenOptions *given, const char *name) {
    for (int i = 0; i < given->count; i++)
        if (text_equal(given->items[i].key, name))
            return given->items[i].value;
    return NULL;
}

/* For an option that the request's algorithm does not take. */
static bool refuse_option(const OptionInfo *info, Algorithm algorithm, Error *error) {
    Algorithm taker = 0;
    while (!option_applies(info, taker))
        taker++;
    return FAIL_USAGE(error, "--%s means nothing to %s; add --algorithm %s", info->name,
                      algorithm_info(algorithm)->name, algorithm_info(taker)->name);
}

/* A flag that counts under one kind of stability asks for that kind. */
static bool settle_stability(const GivenOptions *given, RepairRequest *request, Error *error) {
    Terms *terms = &request->terms;
    const char *asker = text_of(given, "stability") ? "stability" : NULL;
    for (const OptionInfo *info = option_infos; info->name; info++) {
        if (!info->stability || !text_of(given, info->name))
            continue;
        const char *kind = stability_names[terms->stability];
        /* A price of 0 agrees with either, so a run's parameters can be given again. */
        if (text_of(given, "stability") && get(info, request) == 0)
            continue;
        if (asker && !text_equal(info->stability, kind))
            return FAIL_USAGE(error,
                              "--%s is for keeping %s, but --%s asks to keep %s; give one of them",
                              info->name, info->stability, asker, kind);
        asker = info->name;
        terms->stability =
            text_equal(info->stability, "lists") ? STABILITY_LISTS : STABILITY_STARTS;
    }
    return true;
}

bool options_read(Arena *arena, const Instance *instance, bool afresh, const GivenOptions *given,
                  RepairRequest *request, Error *error) {
    *request = options_standard(instance, afresh);
    Algorithm *algorithm = &request->options.algorithm;
    const char *text = text_of(given, "algorithm");
    if (text && !options_read_algorithm(arena, text, afresh, algorithm, error))
        return FAIL_AT(error, "--algorithm");
    for (OptionGroup group = 0; group < OPTION_GROUP_COUNT; group++)
        for (const OptionInfo *info = option_infos; info->name; info++) {
            text = info->group == group ? text_of(given, info->name) : NULL;
            if (!text)
                continue;
            assert(!afresh || group != OPTIONS_OF_REPAIRS);
            if (!option_applies(info, *algorithm))
                return refuse_option(info, *algorithm, error);
            if (!read_value(arena, &instance->scale, info, text, request, error))
                return false;
        }
    /* A first plan's target is one of tardiness alone. */
    if (afresh && !isnan(request->options.target) && !text_of(given, "late-cost"))
        request->terms.late_cost = 0;
    return settle_stability(given, request, error);
}

static bool is_parameter(const OptionInfo *info, const RepairRequest *request) {
    double value = get(info, request);
    return !info->has_column && option_applies(info, request->options.algorithm) &&
           !(request->terms.afresh && info->group == OPTIONS_OF_REPAIRS) && !isnan(value) &&
           value != (is_real(info) ? info->real.standard : (double)info->whole.standard);
}

/* NULL for a value that is written as a number. */
static const char *word_for(Arena *arena, const OptionInfo *info, double value) {
    if (info->type == OPTION_CHOICE)
        return choices_of(arena, info).items[(int)value];
    if (info->type == OPTION_AGENTS)
        return agents_text(arena, (AgentSet)value);
    return info->type == OPTION_MEMES && value < MEMES_ANY ? memes_words[(int)value - MEMES_LATEST]
                                                           : NULL;
}

const char *options_as_json(Arena *arena, const TimeScale *scale, const RepairRequest *request) {
    TextList members = {0};
    for (const OptionInfo *info = option_infos; info->name; info++) {
        if (!is_parameter(info, request))
            continue;
        bool is_length = info->type == OPTION_LENGTH || info->type == OPTION_REAL_LENGTH;
        double value = get(info, request) / (is_length ? (double)time_unit(scale) : 1);
        char *key = text_format(arena, "%s", info->name);
        for (char *dash; (dash = strchr(key, '-'));)
            *dash = '_';
        const char *word = word_for(arena, info, value);
        *LIST_PUSH(arena, &members) = word ? text_format(arena, "\"%s\":\"%s\"", key, word)
                                           : text_format(arena, "\"%s\":%.15g", key, value);
    }
    return text_format(arena, "{%s}", text_join(arena, &members, ","));
}
