#include "cli/study_flags.h"

#include <ctype.h>
#include <string.h>

#include "experiment/reactive.h"
#include "experiment/reference.h"

enum {
    LARGEST_SMALL_SHOP = 200, /* operations */
    MOST_GENERATED = 100000,  /* operations */
    MOST_SCENARIOS = 1000,
    MOST_EVENTS = 10000
};

typedef struct {
    Call *call;
    Study *study;
    TextList design;
} Designer;

PRINTF_LIKE(2) static void add_line(Designer *designer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *line = text_vformat(designer->call->arena, format, arguments);
    va_end(arguments);
    *LIST_PUSH(designer->call->arena, &designer->design) = line;
}

/* Reads `count` whole numbers with the separator between them, each at most `greatest`. */
static bool split_numbers(const char *text, char separator, int count, long greatest,
                          int *numbers) {
    for (int i = 0; i < count; i++) {
        char *end;
        long number = strtol(text, &end, 10);
        if (!isdigit((unsigned char)*text) || number > greatest ||
            *end != (i + 1 < count ? separator : '\0'))
            return false;
        numbers[i] = (int)number;
        text = end + 1;
    }
    return true;
}

static int by_size_and_name(const void *left, const void *right) {
    const Scenario *a = &((const Testbed *)left)->scenario;
    const Scenario *b = &((const Testbed *)right)->scenario;
    return a->operations != b->operations ? COMPARE(a->operations, b->operations)
                                          : strcmp(a->instance, b->instance);
}

static bool go_together(Arena *arena, const TestbedList *testbeds, Error *error) {
    NameMap names = {0};
    for (int i = 0; i < testbeds->count; i++) {
        const Testbed *testbed = &testbeds->items[i];
        const char *key = text_name_key(arena, testbed->scenario.instance);
        if (names_find(&names, key) >= 0)
            return FAIL(error, "two shops are named '%s'; leave one out, or rename its file",
                        testbed->scenario.instance);
        names_put(arena, &names, key, i);
        if (!testbed->instance.scale.zone != !testbeds->items[0].instance.scale.zone)
            return FAIL(error,
                        "of '%s' and '%s', one is in plain time and one in clock time; make an "
                        "experiment of each kind",
                        testbeds->items[0].scenario.instance, testbed->scenario.instance);
    }
    return true;
}

/* The files that follow the kind, or else the instance that -i names; there may be none. */
static bool read_given_shops(Call *call, TestbedList *testbeds, Error *error) {
    const char *instance = call_text(call, "instance");
    const char *now = call_text_or_variable(call, "now", "JSRPDB_NOW");
    TestbedOptions options = {.instance = instance,
                              .start = call_has(call, "start") ? call_text(call, "start") : now,
                              .zone = call_text(call, "zone"),
                              .lock_wait = call_database(call).lock_wait};
    TextList paths = {.items = call->arguments.items + 1, .count = call->arguments.count - 1};
    Database database = call_database(call);
    if (paths.count == 0 && instance) {
        paths = (TextList){.items = &database.path, .count = 1};
        Store *store = store_open(call->arena, database, STORE_READ, error);
        store_close(store);
        if (!store)
            return false;
    }
    for (int i = 0; i < paths.count; i++) {
        if (paths.count > 1 && (instance || testbed_is_database(paths.items[i])))
            return FAIL_USAGE(error, "an instance of a database is an experiment's only shop; "
                                     "give -i, or a database, with no other file");
        if (!testbed_read(&call->session, paths.items[i], &options, testbeds, error))
            return false;
    }
    LIST_SORT(testbeds, by_size_and_name);
    const char *reference = call_text(call, "reference");
    return go_together(call->arena, testbeds, error) &&
           (!reference || reference_apply(&call->session, reference, testbeds, error));
}

/* Appends `count` shops of a size such as 10x5, with the seeds from 1 on. */
static bool generate(Designer *designer, const char *size, int count, IntList *indexes,
                     Error *error) {
    Arena *arena = designer->call->arena;
    Study *study = designer->study;
    int sides[2];
    if (!split_numbers(size, 'x', 2, MOST_GENERATED, sides) || sides[0] < 1 || sides[1] < 1 ||
        (int64_t)sides[0] * sides[1] > MOST_GENERATED)
        return FAIL_USAGE(error,
                          "--size: '%s' is no size; give jobs and machines, as in 10x5, for up to "
                          "%d operations",
                          size, MOST_GENERATED);
    for (int i = 0; i < count; i++) {
        GenerateOptions options = {.seed = (uint64_t)i + 1, .jobs = sides[0], .machines = sides[1]};
        Testbed testbed = testbed_generated(arena, options);
        testbed.with_due_dates = study->kind == STUDY_SIMULATE;
        *LIST_PUSH(arena, indexes) = study->testbeds.count;
        *LIST_PUSH(arena, &study->testbeds) = testbed;
    }
    return true;
}

static bool read_subset(Designer *designer, const char *flag, const char *const *names, int count,
                        bool *wanted, Error *error) {
    Arena *arena = designer->call->arena;
    TextList items;
    if (!study_flags_list(designer->call, flag, NULL, &items, error))
        return false;
    TextList all = {.items = ARENA_COPY(arena, names, count), .count = count};
    memset(wanted, items.count == 0, (size_t)count * sizeof *wanted);
    for (int i = 0; i < items.count; i++) {
        int index = 0;
        while (index < count && !text_same_name(names[index], items.items[i]))
            index++;
        if (index == count)
            return FAIL_USAGE(error, "--%s: '%s' is not one of %s", flag, items.items[i],
                              text_join(arena, &all, ", "));
        wanted[index] = true;
    }
    TextList chosen = {0};
    for (int i = 0; i < count; i++)
        if (wanted[i])
            *LIST_PUSH(arena, &chosen) = names[i];
    add_line(designer, "--%s %s", flag, text_join(arena, &chosen, ","));
    return true;
}

static bool read_levels(Designer *designer, ReactiveDesign *design, Error *error) {
    enum { LONGEST_PERCENT = 100000 };
    const Call *call = designer->call;
    const char *duration = call_text(call, "duration");
    if (duration && !(split_numbers(duration, ',', 2, LONGEST_PERCENT, design->duration) &&
                      design->duration[0] > 0 && design->duration[1] > 0))
        return FAIL_USAGE(error, "--duration: give two whole percentages above 0, as in 40,160");
    TextList ranges;
    if (!study_flags_list(call, "incidence", NULL, &ranges, error))
        return false;
    for (int i = 0; i < ranges.count; i++)
        if (ranges.count != 2 ||
            !split_numbers(ranges.items[i], '-', 2, 100, design->incidence[i]) ||
            design->incidence[i][0] > design->incidence[i][1])
            return FAIL_USAGE(error,
                              "--incidence: give two ranges of percentages, as in 20-40,60-80");
    add_line(designer, "--incidence %d-%d,%d-%d", design->incidence[0][0], design->incidence[0][1],
             design->incidence[1][0], design->incidence[1][1]);
    add_line(designer, "--duration %d,%d", design->duration[0], design->duration[1]);
    return true;
}

static bool design_reactive(Designer *designer, Error *error) {
    static const char *const treatments[] = {"1", "2", "3", "4", "5", "6", "7", "8"};
    const Call *call = designer->call;
    Study *study = designer->study;
    ReactiveDesign *design = &study->reactive;
    *design = reactive_default_design();
    IntList by_size[2] = {0};
    for (int i = 0; i < study->testbeds.count; i++) {
        IntList *shops =
            &by_size[study->testbeds.items[i].scenario.operations > LARGEST_SMALL_SHOP];
        *LIST_PUSH(call->arena, shops) = i;
        design->scenarios = shops->count > design->scenarios ? shops->count : design->scenarios;
    }
    TextList sizes;
    if (!call_int(call, "scenarios", 1, MOST_SCENARIOS, &design->scenarios, error) ||
        !read_subset(designer, "class", class_names, CLASS_COUNT, design->classes, error) ||
        !read_subset(designer, "treatment", treatments, TREATMENT_COUNT, design->treatments,
                     error) ||
        !read_levels(designer, design, error) ||
        !study_flags_list(call, "size", study->testbeds.count ? NULL : "10x10,20x20", &sizes,
                          error))
        return false;
    if (sizes.count > 2)
        return FAIL_USAGE(error, "--size: give a small size and a large one, as in 10x10,20x20");
    for (int i = 0; i < sizes.count; i++)
        if (!generate(designer, sizes.items[i], design->scenarios, &by_size[i], error))
            return false;
    add_line(designer, "--scenarios %d", design->scenarios);
    reactive_add_scenarios(call->arena, study, &by_size[0], &by_size[1]);
    if (design->scenarios < by_size[0].count || design->scenarios < by_size[1].count)
        session_note(
            &designer->call->session,
            "There are more shops of a size than --scenarios, so the largest are left out.");
    return study->experiment.scenarios.count > 0 ||
           FAIL(error,
                "no shop suits those treatments: 1 to 4 need a small one, of up to %d operations, "
                "and 5 to 8 a large one",
                LARGEST_SMALL_SHOP);
}

static bool design_stream(Designer *designer, Error *error) {
    const Call *call = designer->call;
    StreamDesign *stream = &designer->study->stream;
    *stream = (StreamDesign){.failures = 5, .overruns = 5, .arrivals = 3};
    TextList sizes;
    int shops = 1;
    if (designer->study->testbeds.count > 0 && call_has(call, "scenarios"))
        return FAIL_USAGE(error,
                          "--scenarios is for generated shops; for more streams give --runs");
    if (!call_int(call, "scenarios", 1, MOST_SCENARIOS, &shops, error) ||
        !call_int(call, "failures", 0, MOST_EVENTS, &stream->failures, error) ||
        !call_int(call, "overruns", 0, MOST_EVENTS, &stream->overruns, error) ||
        !call_int(call, "arrivals", 0, MOST_EVENTS, &stream->arrivals, error) ||
        !study_flags_list(call, "size", designer->study->testbeds.count ? NULL : "10x10", &sizes,
                          error))
        return false;
    for (int i = 0; i < sizes.count; i++)
        if (!generate(designer, sizes.items[i], shops, &(IntList){0}, error))
            return false;
    add_line(designer, "--failures %d --overruns %d --arrivals %d", stream->failures,
             stream->overruns, stream->arrivals);
    return stream->failures + stream->overruns + stream->arrivals > 0 ||
           FAIL_USAGE(error, "the stream is empty; give some --failures, --overruns or --arrivals");
}

static void describe_shop(Designer *designer, const Testbed *testbed) {
    Arena *arena = designer->call->arena;
    const Scenario *shop = &testbed->scenario;
    const TimeScale *scale = &testbed->instance.scale;
    TextList parts = {0};
    *LIST_PUSH(arena, &parts) = shop->instance;
    if (shop->sha256)
        *LIST_PUSH(arena, &parts) = text_format(arena, "sha256 %s", shop->sha256);
    if (scale->zone) /* the text is stored and compared, so its form never changes */
        *LIST_PUSH(arena, &parts) = text_format(
            arena, "from %s %s", time_format_instant(scale, testbed->start, TIME_FOR_CSV).text,
            scale->zone->name);
    if (shop->best_known != NO_TIME)
        *LIST_PUSH(arena, &parts) = text_format(
            arena, "best known %s", time_format_length(scale, shop->best_known, TIME_FOR_CSV).text);
    add_line(designer, "shop %s", text_join(arena, &parts, ", "));
}

static bool design_scenarios(Designer *designer, Error *error) {
    Call *call = designer->call;
    Study *study = designer->study;
    if (!read_given_shops(call, &study->testbeds, error))
        return false;
    if (study->testbeds.count > 0 && call_has(call, "size"))
        return FAIL_USAGE(error, "--size is for generated shops; leave it out, or name no shop");
    if (study->kind == STUDY_REACTIVE)
        return design_reactive(designer, error);
    if (study->kind == STUDY_SIMULATE && !design_stream(designer, error))
        return false;
    for (int i = 0; i < study->testbeds.count; i++)
        study_add_scenario(call->arena, study, i);
    return study->testbeds.count > 0 ||
           FAIL_USAGE(error, "name the shops to solve: jsrpdb experiment predictive FILE...");
}

bool study_flags_read(Call *call, StudyKind kind, Study *study, Error *error) {
    *study = (Study){.kind = kind,
                     .experiment = {.name = call_text(call, "name"),
                                    .kind = study_kind_names[kind],
                                    .runs = kind == STUDY_SIMULATE ? 10 : 5,
                                    .seed = 1}};
    Experiment *experiment = &study->experiment;
    if (!experiment->name)
        return FAIL_USAGE(error, "an experiment needs a name to be kept under; give --name NAME");
    if (!text_is_name(experiment->name))
        return FAIL_USAGE(error, "--name: give UTF-8 text of 1 to %d bytes", LONGEST_NAME);
    if (!call_int(call, "runs", 1, MOST_RUNS, &experiment->runs, error) ||
        !call_int64(call, "seed", 0, INT64_MAX - MOST_RUNS, &experiment->seed, error))
        return false;
    Designer designer = {.call = call, .study = study};
    add_line(&designer, "%s", experiment->kind);
    add_line(&designer, "--runs %d", experiment->runs);
    add_line(&designer, "--seed %lld", (long long)experiment->seed);
    if (!design_scenarios(&designer, error) ||
        !study_flags_read_variants(call, study, &designer.design, error))
        return false;
    for (int i = 0; i < study->testbeds.count; i++)
        describe_shop(&designer, &study->testbeds.items[i]);
    experiment->design = text_join(call->arena, &designer.design, "\n");
    experiment->unit = time_unit(&study->testbeds.items[0].instance.scale);
    return (int64_t)experiment->scenarios.count * experiment->variants.count * experiment->runs <=
               MOST_RUNS ||
           FAIL_USAGE(error, "that is more than %d runs in all; give fewer --runs or values",
                      MOST_RUNS);
}
