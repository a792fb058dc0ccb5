#include <math.h>
#include <string.h>

#include "cli/listing.h"
#include "cli/option_flags.h"
#include "cli/study_run.h"
#include "experiment/merge.h"
#include "experiment/summary.h"
#include "plan/view/lists.h"
#include "report/records/experiment.h"

static const SummaryTable *find_table(Arena *arena, const Summary *summary, const char *name,
                                      Error *error) {
    TextList names = {0};
    for (int i = 0; i < summary->tables.count; i++) {
        if (!name || text_equal(name, summary->tables.items[i].name))
            return &summary->tables.items[i];
        *LIST_PUSH(arena, &names) = summary->tables.items[i].name;
    }
    error_set(error, ERROR_USAGE, "--table: '%s' is not one of this experiment's: %s", name,
              text_join(arena, &names, ", "));
    return NULL;
}

/* Nobody needs the seconds of a mean that is hours long. */
static Rows for_people(Arena *arena, const Rows *rows) {
    Rows table = rows_without_empty_columns(arena, rows, 0);
    for (int i = 0; i < table.cells.count && table.scale.zone; i++) {
        Cell *cell = &table.cells.items[i];
        if (cell->type == CELL_REAL_LENGTH && fabs(cell->real) >= HOUR)
            cell->real = MINUTE * round(cell->real / MINUTE);
    }
    return table;
}

static void print_table(const Printer *printer, const Rows *rows) {
    Rows filled = printer->format == FORMAT_TABLE && rows_count(rows) > 0
                      ? for_people(printer->arena, rows)
                      : *rows;
    print_rows(printer, &filled);
}

static void print_summary(const Printer *printer, const Summary *summary) {
    const Experiment *experiment = &summary->experiment;
    if (printer->format == FORMAT_TABLE) {
        print_line(printer, "Experiment '%s' (%s): %d of %d runs", experiment->name,
                   experiment->kind, summary->results.count, experiment_size(experiment));
        for (int i = 0; i < summary->tables.count; i++)
            if (rows_count(&summary->tables.items[i].rows) > 0) {
                print_line(printer, "\n%s:", summary->tables.items[i].title);
                print_table(printer, &summary->tables.items[i].rows);
            }
        return;
    }
    print_record(printer, record_of_summary(printer->arena, summary));
}

/* The call's database is open. */
static bool summarize(Call *call, const char *name, Error *error) {
    Summary summary;
    if (!summary_run(&call->session, name, &summary, error))
        return false;
    const SummaryTable *table = find_table(call->arena, &summary, call_text(call, "table"), error);
    if (!table)
        return false;
    if (call_has(call, "table") || call->printer.format == FORMAT_CSV)
        print_table(&call->printer, &table->rows);
    else
        print_summary(&call->printer, &summary);
    if (summary.missing)
        session_note(&call->session, "%s.", summary.missing);
    return true;
}

static bool show(Call *call, Error *error) {
    const char *name = call->arguments.count > 1 ? call->arguments.items[1] : NULL;
    if (name && call_has(call, "name"))
        return FAIL_USAGE(error, "the experiment is named twice; leave out --name");
    return call_open(call, STORE_READ, error) &&
           summarize(call, name ? name : call_text(call, "name"), error);
}

static bool list(Call *call, Error *error) {
    Session *session = call_open(call, STORE_READ, error);
    Rows rows;
    if (!session || !list_experiments(session, &rows, error))
        return false;
    listing_print(call, &rows, "", "There is no experiment yet.");
    return true;
}

static bool merge(Call *call, Error *error) {
    if (call->arguments.count < 2)
        return FAIL_USAGE(error, "name the shards' databases: jsrpdb experiment merge FILE...");
    TextList paths = {.items = call->arguments.items + 1, .count = call->arguments.count - 1};
    Session *session = call_open(call, STORE_CREATE, error);
    Rows rows;
    if (!session || !merge_run(session, &paths, call_database(call).lock_wait, &rows, error))
        return false;
    listing_print(call, &rows, "", "");
    return true;
}

#define OF_STUDIES " name algorithm runs seed start zone workers shard slurm author message "
#define OF_REPAIRS OF_STUDIES "plan-algorithm plan-work size scenarios "

/* The first are the kinds of study, in their order. */
static const struct {
    const char *name;
    int most_arguments;
    const char *flags;
    bool (*run)(Call *call, Error *error);
    const char *usage, *summary;
} actions[] = {
    {"predictive", ANY_NUMBER, OF_STUDIES "reference ", NULL, "FILE...",
     "solve each shop: the paper's first study"},
    {"reactive", ANY_NUMBER, OF_REPAIRS "class treatment incidence duration ", NULL, "[FILE...]",
     "repair one disruption of each class: its second"},
    {"simulate", ANY_NUMBER, OF_REPAIRS "policy period threshold failures overruns arrivals ", NULL,
     "[FILE...]", "compare policies under a random stream of events"},
    {"list", 0, "", list, "", "the experiments, and how far each has come"},
    {"show", 1, " name table ", show, "[NAME]", "an experiment's tables and tests"},
    {"merge", ANY_NUMBER, " author message ", merge, "FILE...",
     "add the runs of other databases, such as shards"},
};

static bool takes_flag(Arena *arena, int action, const char *flag) {
    if (strstr(actions[action].flags, text_format(arena, " %s ", flag)))
        return true;
    for (const OptionInfo *info = option_infos; info->name && action < STUDY_KIND_COUNT; info++)
        if (text_equal(info->name, flag))
            return info->group != OPTIONS_OF_REPAIRS || action != STUDY_PREDICTIVE;
    return false;
}

static bool suits(const Call *call, int action, Error *error) {
    Arena *arena = call->arena;
    FlagList own = command_own_flags(arena, call->command);
    for (int i = 0; i < own.count; i++) {
        const char *flag = own.items[i]->name;
        if (call_has(call, flag) && !takes_flag(arena, action, flag))
            return FAIL_USAGE(error, "experiment %s has no flag --%s", actions[action].name, flag);
    }
    int most = actions[action].most_arguments;
    return call->arguments.count - 1 <= most ||
           FAIL_USAGE(error,
                      "experiment %s does not expect '%s'; put quotes around a name with spaces",
                      actions[action].name, call->arguments.items[most + 1]);
}

static bool run(Call *call, Error *error) {
    const char *name = call->arguments.items[0];
    TextList names = {0};
    for (int i = 0; i < COUNT_OF(actions); i++) {
        *LIST_PUSH(call->arena, &names) = actions[i].name;
        if (!text_equal(name, actions[i].name))
            continue;
        if (!suits(call, i, error))
            return false;
        if (actions[i].run)
            return actions[i].run(call, error);
        bool whole = false;
        return study_run_call(call, (StudyKind)i, &whole, error) &&
               (!whole || summarize(call, call_text(call, "name"), error));
    }
    return FAIL_USAGE(error, "'%s' is not one of %s%s", name, text_join(call->arena, &names, ", "),
                      text_suggest(call->arena, name, &names));
}

static const char *list_actions(Arena *arena) {
    TextList lines = {0};
    for (int i = 0; i < COUNT_OF(actions); i++)
        *LIST_PUSH(arena, &lines) = text_format(
            arena, "  %-20s %s", text_format(arena, "%s %s", actions[i].name, actions[i].usage),
            actions[i].summary);
    return text_format(arena, "What it does:\n%s", text_join(arena, &lines, "\n"));
}

#define FLAG(name_, value_, help_)                                                                 \
    { .name = (name_), .value = (value_), .help = (help_) }

static const Flag flags[] = {
    FLAG("name", "NAME", "what the experiment is kept under"),
    FLAG("algorithm", "NAME,...",
         "(default: memetic; reactive: transgenic,genetic; simulate: memetic,affected)"),
    FLAG("runs", "N", "of each variant on each scenario (default: 5; simulate: 10 streams)"),
    FLAG("seed", "N", "of the first run, and of the reactive disruptions (default: 1)"),
    {.append = option_flags_as_factors},
    FLAG("start", "TIME", "of a shop in clock time that has none (default: --now)"),
    FLAG("zone", "ZONE", "of files in clock time (default: the system's)"),
    FLAG("reference", "FILE", "predictive: CSV with the columns instance and best_known"),
    FLAG("size", "JOBSxMACHINES,...", "of generated shops (default: 10x10,20x20; simulate: 10x10)"),
    FLAG("plan-algorithm", "NAME", "makes the plan that is disrupted (default: memetic)"),
    FLAG("plan-work", "N", "its --work (default: 200000)"),
    FLAG("class", "CLASS,...", "reactive: only these of the classes I to V"),
    FLAG("treatment", "N,...", "reactive: only these of the treatments 1 to 8"),
    FLAG("scenarios", "N",
         "reactive: of each treatment (default: 10, or one for each shop); simulate: generated "
         "shops of each size (default: 1)"),
    FLAG("incidence", "EARLY,LATE", "reactive: in percent of the plan (default: 20-40,60-80)"),
    FLAG("duration", "SHORT,LONG",
         "reactive: in percent of the longest operation (default: 40,160)"),
    FLAG("policy", "NAME,...", "simulate: (default: event,periodic,hybrid)"),
    FLAG("period", "LENGTH,...", "simulate: (default: the setting, else a fifth of the plan)"),
    FLAG("threshold", "LENGTH,...",
         "simulate: (default: the setting, else half the longest operation)"),
    FLAG("failures", "N", "simulate: in each stream (default: 5)"),
    FLAG("overruns", "N", "simulate: in each stream (default: 5)"),
    FLAG("arrivals", "N", "simulate: in each stream (default: 3)"),
    FLAG("workers", "N", "runs at a time (default: enough for all cores; with --slurm, 1)"),
    FLAG("shard", "K/N", "do only part K of N, into the database that --db names"),
    FLAG("slurm", "N", "submit N shards as a Slurm job array, and their merge"),
    FLAG("table", "NAME", "show: only this table (default: all, and in CSV the first)"),
    {0},
};

static const Example examples[] = {
    {"experiment predictive orders.csv --name first --algorithm memetic,genetic --work 2000",
     "five runs of two algorithms"},
    {"experiment reactive --name factor --class I --treatment 2 --scenarios 3 --runs 1 "
     "--algorithm transgenic --stability-factor 0,0.5 --plan-work 2000",
     "a factor, on a slice of the paper's second study"},
    {"experiment simulate -i orders --name policies --runs 2 --algorithm affected --period 40",
     "the three policies on your own shop"},
    {"experiment show first --table comparisons --format csv", NULL},
    {0},
};

const Command experiment_command = {
    .name = "experiment",
    .arguments = "predictive|reactive|simulate|list|show|merge [FILE...]",
    .least_arguments = 1,
    .most_arguments = ANY_NUMBER,
    .summary = "compare algorithms, parameters and policies over many runs",
    .description =
        "Each FILE is a whole shop. With -i the shop is a copy of that instance, whose history "
        "stays as it is. With neither, shops are generated.\n"
        "A list of values, as in --stability-factor 0,0.25,0.5, makes a flag a factor, and every "
        "combination is run. A value such as memetic:5000 is for that algorithm alone.\n"
        "Each run is kept as it ends, in the view experiment_results. The same command again does "
        "only the runs that are missing.",
    .flags = flags,
    .writes = true,
    .examples = examples,
    .more_help = list_actions,
    .run = run,
};
