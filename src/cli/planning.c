#include "cli/planning.h"

#include <math.h>
#include <unistd.h>

#include "cli/interrupt.h"
#include "cli/option_flags.h"
#include "cli/planning_print.h"

const Flag solver_flags[] = {
    {.append = option_flags_of_solvers},
    {.name = "dry-run", .help = "print the outcome and store nothing"},
    {0},
};

typedef struct {
    const TimeScale *scale;
    const SolveOptions *options;
    double shown_at;
} ProgressLine;

static void show_progress(void *context, const Progress *progress) {
    enum { BAR_WIDTH = 20 };
    ProgressLine *line = context;
    if (progress->seconds < line->shown_at + 0.1)
        return;
    line->shown_at = progress->seconds;
    fputs("\r\033[K", stderr);
    if (line->options->time_limit > 0) {
        int filled = (int)(BAR_WIDTH * fmin(1, progress->seconds / line->options->time_limit));
        fprintf(stderr, "[%.*s%*s] ", filled, "####################", BAR_WIDTH - filled, "");
    }
    fprintf(stderr, "%.1f s  best %s", progress->seconds,
            LENGTH_TEXT(line->scale, llround(progress->value)));
    if (progress->lower_bound > 0)
        fprintf(stderr, "  bound %s", LENGTH_TEXT(line->scale, llround(progress->lower_bound)));
}

bool planning_run(Call *call, ReviseRequest request, Error *error) {
    request.at = call_text(call, "at");
    request.dry_run = call_has(call, "dry-run");
    request.options = option_flags_given(call);
    Session *session = call_open(call, request.dry_run ? STORE_READ : STORE_WRITE, error);
    if (!session)
        return false;
    Revised outcome;
    ProgressLine line = {&session->instance.scale, &outcome.request.options, 0};
    if (isatty(STDERR_FILENO) && !text_equal(getenv("TERM"), "dumb")) {
        request.on_progress = show_progress;
        request.context = &line;
    }
    request.stop = interrupt_catch();
    bool done = revise_run(session, &request, &outcome, error);
    if (line.shown_at > 0)
        fputs("\r\033[K", stderr);
    if (done && request.kind == REVISE_PROPOSE)
        planning_print_proposals(call, &outcome);
    else if (done)
        planning_print(call, &outcome);
    return done;
}
