#include "cli/planning.h"

#include <math.h>
#include <sched.h>
#include <unistd.h>

#include "cli/interrupt.h"
#include "plan/settings.h"

enum { MOST_THREADS = 1024, MOST_MEMBERS = 100000 };

const Flag solver_flags[] = {
    {.name = "objective",
     .value = "makespan|tardiness",
     .help = "what to minimise (default: tardiness if any job has a due date)"},
    {.name = "time-limit",
     .value = "SECONDS",
     .help = "stop after so long (default: when progress dies down; memetic after 10 s at most)"},
    {.name = "work",
     .value = "N",
     .help = "stop after N moves or evaluations; the same seed and threads then give the same "
             "timetable"},
    {.name = "target",
     .value = "LENGTH",
     .help = "stop at an objective, or a repair's cost, this low"},
    {.name = "seed", .value = "N", .help = "of the random numbers (default: 1)"},
    {.name = "threads", .value = "N", .help = "(default: the cores that the process may use)"},
    {.name = "population",
     .value = "N",
     .help = "the paper's q (default: 50, 300 or 500, by size)"},
    {.name = "stall-limit",
     .value = "N",
     .help = "the paper's Cn_max: generations without a better best (default: 100)"},
    {.name = "immunity-limit",
     .value = "N",
     .help = "the paper's Co_max: failures before a meme is built anew (default: 5, 30 or 50)"},
    {.name = "info-quality",
     .value = "X",
     .help =
         "the paper's Qi: the share of the range of fitness that is learnt from (default: 0.1)"},
    {.name = "memes",
     .value = "RUN|none",
     .help = "the stored memetic base that a transgenic run starts from (default: none, and in a "
             "repair the latest)"},
    {.name = "dry-run", .help = "print the outcome and store nothing"},
    {0},
};

int planning_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

bool planning_begin(Call *call, Error *error) {
    Session *session = call_open(call, call_has(call, "dry-run") ? STORE_READ : STORE_WRITE, error);
    return session && session_begin(session, false, error);
}

RepairRequest planning_request(const Call *call) {
    return (RepairRequest){.at = call_text(call, "at"),
                           .start = NO_TIME,
                           .terms = settings_terms(&call->session.instance),
                           .options = {.seed = 1,
                                       .threads = planning_cores(),
                                       .target = NAN,
                                       .paper = {-1, -1, -1, -1}},
                           .memes = MEMES_NONE,
                           .dry_run = call_has(call, "dry-run")};
}

static bool read_paper(const Call *call, RepairRequest *request, Error *error) {
    static const char *const flags[] = {"population", "stall-limit", "immunity-limit",
                                        "info-quality", "memes"};
    Algorithm algorithm = request->options.algorithm;
    int taken = algorithm == ALGORITHM_TRANSGENIC ? COUNT_OF(flags)
                : algorithm == ALGORITHM_GENETIC  ? 2
                                                  : 0;
    for (int i = taken; i < COUNT_OF(flags); i++)
        if (call_has(call, flags[i]))
            return FAIL_USAGE(error, "--%s means nothing to %s; add --algorithm transgenic",
                              flags[i], algorithm_info(algorithm)->name);
    PaperParameters *paper = &request->options.paper;
    if (text_equal(call_text(call, "memes"), "none"))
        request->memes = MEMES_NONE;
    else if (!call_int64(call, "memes", 1, INT64_MAX, &request->memes, error))
        return false;
    return call_int(call, "population", 2, MOST_MEMBERS, &paper->population, error) &&
           call_int(call, "stall-limit", 1, INT_MAX / 2, &paper->stall_limit, error) &&
           call_int(call, "immunity-limit", 0, INT_MAX / 2, &paper->immunity_limit, error) &&
           call_real(call, "info-quality", 0, 1, &paper->info_quality, error);
}

bool planning_read_solver(const Call *call, int algorithm_count, RepairRequest *request,
                          Error *error) {
    SolveOptions *options = &request->options;
    int algorithm = ALGORITHM_MEMETIC;
    int objective = (int)request->terms.objective;
    int64_t seed = (int64_t)options->seed;
    Time target = NO_TIME;
    bool read =
        call_choice(call, "algorithm", algorithm_names(call->arena, false).items, algorithm_count,
                    &algorithm, error) &&
        call_choice(call, "objective", objective_names, OBJECTIVE_COUNT, &objective, error) &&
        call_real(call, "time-limit", 0.001, 1e7, &options->time_limit, error) &&
        call_int64(call, "work", 1, INT64_MAX / MOST_THREADS, &options->work, error) &&
        call_length(call, "target", &call->session.instance.scale, &target, error) &&
        call_int64(call, "seed", 0, INT64_MAX, &seed, error) &&
        call_int(call, "threads", 1, MOST_THREADS, &options->threads, error);
    options->algorithm = (Algorithm)algorithm;
    options->seed = (uint64_t)seed;
    options->target = target == NO_TIME ? NAN : (double)target;
    request->terms.objective = (Objective)objective;
    return read && read_paper(call, request, error);
}

static bool read_length(const Call *call, const char *flag, Time *length, Error *error) {
    if (!call_length(call, flag, &call->session.instance.scale, length, error))
        return false;
    return !call_has(call, flag) || *length >= 0 ||
           FAIL(error, "--%s: a length cannot be negative; give 0 or more", flag);
}

bool planning_read_terms(const Call *call, Terms *terms, Error *error) {
    return call_real(call, "stability-weight", 0, 1e6, &terms->stability_weight, error) &&
           call_real(call, "stability-factor", 0, 1, &terms->stability_factor, error) &&
           read_length(call, "freeze", &terms->freeze, error) &&
           read_length(call, "machine-change-cost", &terms->machine_change_cost, error);
}

typedef struct {
    TimeScale scale;
    double time_limit;
    double shown_at;
} ProgressLine;

static void show_progress(void *context, const Progress *progress) {
    enum { BAR_WIDTH = 20 };
    ProgressLine *line = context;
    if (progress->seconds < line->shown_at + 0.1)
        return;
    line->shown_at = progress->seconds;
    fputs("\r\033[K", stderr);
    if (line->time_limit > 0) {
        int filled = (int)(BAR_WIDTH * fmin(1, progress->seconds / line->time_limit));
        fprintf(stderr, "[%.*s%*s] ", filled, "####################", BAR_WIDTH - filled, "");
    }
    fprintf(stderr, "%.1f s  best %s", progress->seconds,
            LENGTH_TEXT(&line->scale, llround(progress->value)));
    if (progress->lower_bound > 0)
        fprintf(stderr, "  bound %s", LENGTH_TEXT(&line->scale, llround(progress->lower_bound)));
}

static void watch(const Call *call, SolveOptions *options, ProgressLine *line) {
    *line = (ProgressLine){call->session.instance.scale, options->time_limit, 0};
    if (isatty(STDERR_FILENO) && !text_equal(getenv("TERM"), "dumb")) {
        options->on_progress = show_progress;
        options->context = line;
    }
    options->stop = interrupt_catch();
}

static void stop_watching(Call *call, SolveOptions *options, const ProgressLine *line, bool found) {
    options->context = NULL;
    if (line->shown_at > 0)
        fputs("\r\033[K", stderr);
    if (found && atomic_load(options->stop))
        session_note(&call->session, "Interrupted: this is the best that was found so far.");
}

bool planning_run(Call *call, RepairRequest *request, Error *error) {
    ProgressLine line;
    watch(call, &request->options, &line);
    Repair outcome;
    bool done = repair(&call->session, request, &outcome, error);
    stop_watching(call, &request->options, &line, done && outcome.planned);
    if (done)
        planning_print(call, request, &outcome);
    return done;
}

bool planning_propose(Call *call, RepairRequest *request, Error *error) {
    ProgressLine line;
    watch(call, &request->options, &line);
    ProposalList proposals;
    double began = time_monotonic();
    bool done = proposals_make(&call->session, request, &proposals, error);
    stop_watching(call, &request->options, &line, done && proposals.count > 0);
    if (done)
        planning_print_proposals(call, request, &proposals, time_monotonic() - began);
    return done;
}
