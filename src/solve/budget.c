#include "solve/budget.h"

#include <assert.h>
#include <math.h>
#include <pthread.h>

static const double DEFAULT_SECONDS = 10;
static const double DEFAULT_REPEATABLE_SECONDS = 1;
static const double PROGRESS_SECONDS = 0.1;
static const double POLL_SECONDS = 0.0005;
enum { LONGEST_POLL_STRIDE = 256, CACHE_LINE = 64 };

struct Budget {
    Arena *arena;
    SolveOptions options;
    double began;
    double time_limit;   /* seconds; infinite for none */
    double repeat_until; /* seconds for which the clock has no say in the search's course */
    int64_t patience;    /* 0 unless that rule applies */

    _Atomic double lower_bound;
    _Atomic double best;
    int64_t work, work_at_best;
    double reported_at; /* the caller's thread alone uses it */
    atomic_bool ended;
};

typedef struct {
    Budget *budget;
    const StintSteps *steps;
    Stint *stints;
    pthread_mutex_t lock;
    pthread_cond_t turn_passed;
    int turn;
    bool in_turns;
    bool settled; /* the search ended in turn, so that later results must be dropped */
} Crew;

struct Stint {
    Crew *crew;
    pthread_t handle;
    int thread;
    bool started, retired;
    int64_t quota; /* what is left of this thread's part of the work limit */
    int64_t work;  /* of this stint */
    int calls_to_poll, poll_stride;
    double polled_at;
    char padding[CACHE_LINE];
};

Budget *budget_new(Arena *arena, const SolveOptions *options) {
    assert(options->threads >= 1);
    Budget *budget = ARENA_ARRAY(arena, Budget, 1);
    budget->arena = arena;
    budget->options = *options;
    budget->began = time_monotonic();
    budget->time_limit = options->time_limit > 0 ? options->time_limit : INFINITY;
    budget->repeat_until = options->work > 0 ? budget->time_limit / 2 : 0;
    atomic_init(&budget->lower_bound, NAN);
    atomic_init(&budget->best, INFINITY);
    atomic_init(&budget->ended, false);
    return budget;
}

void budget_set_patience(Budget *budget, int64_t patience) {
    assert(patience > 0);
    if (budget->options.time_limit > 0 || budget->options.work > 0)
        return;
    budget->patience = patience;
    double longest = budget->options.longest_seconds;
    budget->time_limit = longest > 0 ? longest : DEFAULT_SECONDS;
    budget->repeat_until = DEFAULT_REPEATABLE_SECONDS;
}

void budget_set_bound(Budget *budget, double lower_bound) {
    budget->lower_bound = fmax(budget->lower_bound, lower_bound);
}

void budget_record(Budget *budget, double value) {
    if (value < budget->best) {
        budget->best = value;
        budget->work_at_best = budget->work;
    }
}

bool budget_is_enough(const Budget *budget, double value) {
    return value <= budget->lower_bound || value <= budget->options.target;
}

int64_t budget_work(const Budget *budget) {
    return budget->work;
}

int budget_threads(const Budget *budget) {
    return budget->options.threads;
}

static double seconds_spent(const Budget *budget) {
    return time_monotonic() - budget->began;
}

static int64_t work_limit(const Budget *budget) {
    if (budget->options.work > 0)
        return budget->options.work;
    if (budget->patience == 0)
        return INT64_MAX;
    int64_t taken = budget->work_at_best;
    return taken + (taken > budget->patience ? taken : budget->patience);
}

double budget_share(const Budget *budget) {
    double share = (double)budget->work / (double)work_limit(budget);
    double seconds = seconds_spent(budget);
    if (seconds >= budget->repeat_until)
        share = fmax(share, seconds / budget->time_limit);
    return fmin(share, 1);
}

/* The reasons to end that do not depend on the clock. */
static bool is_done(const Budget *budget) {
    return budget->work >= work_limit(budget) || budget_is_enough(budget, budget->best);
}

static bool is_interrupted(Budget *budget, double seconds) {
    if (seconds >= budget->time_limit || (budget->options.stop && *budget->options.stop))
        budget->ended = true;
    return budget->ended;
}

static void report_progress(Budget *budget, double seconds) {
    Progress progress = {seconds, budget->best, budget->lower_bound};
    if (!budget->options.on_progress || seconds < budget->reported_at + PROGRESS_SECONDS ||
        isinf(progress.value))
        return;
    budget->reported_at = seconds;
    budget->options.on_progress(budget->options.context, &progress);
}

bool budget_spend(Budget *budget, int64_t work) {
    budget->work += work;
    double seconds = seconds_spent(budget);
    report_progress(budget, seconds);
    return !is_interrupted(budget, seconds) && !is_done(budget);
}

int stint_thread(const Stint *stint) {
    return stint->thread;
}

/* The clock is read about every POLL_SECONDS, whether a call stands for much work or little. */
static bool poll_clock(Stint *stint) {
    Budget *budget = stint->crew->budget;
    double seconds = seconds_spent(budget);
    if (seconds - stint->polled_at > 2 * POLL_SECONDS)
        stint->poll_stride = 1;
    else if (seconds - stint->polled_at < POLL_SECONDS && stint->poll_stride < LONGEST_POLL_STRIDE)
        stint->poll_stride *= 2;
    stint->polled_at = seconds;
    if (stint->thread == 0)
        report_progress(budget, seconds);
    if (is_interrupted(budget, seconds))
        return false;
    stint->calls_to_poll = stint->poll_stride;
    return true;
}

bool stint_spend(Stint *stint, int64_t work) {
    stint->work += work;
    if (stint->work >= stint->quota) {
        stint->work = stint->quota;
        return false;
    }
    return --stint->calls_to_poll > 0 || poll_clock(stint);
}

static void await_turn(Stint *stint) {
    Crew *crew = stint->crew;
    pthread_mutex_lock(&crew->lock);
    while (crew->in_turns && crew->turn != stint->thread)
        pthread_cond_wait(&crew->turn_passed, &crew->lock);
}

static void pass_turn(Crew *crew) {
    int threads = budget_threads(crew->budget);
    if (crew->in_turns) {
        for (int step = 0; step < threads; step++) {
            crew->turn = (crew->turn + 1) % threads;
            if (!crew->stints[crew->turn].retired)
                break;
        }
        crew->in_turns = seconds_spent(crew->budget) < crew->budget->repeat_until;
        pthread_cond_broadcast(&crew->turn_passed);
    }
    pthread_mutex_unlock(&crew->lock);
}

static void end_stint(Stint *stint) {
    Crew *crew = stint->crew;
    Budget *budget = crew->budget;
    if (crew->settled)
        return;
    budget->work += stint->work;
    stint->quota -= stint->work;
    crew->steps->end(crew->steps->context, stint->thread);
    if (is_done(budget)) {
        budget->ended = true;
        crew->settled = crew->in_turns;
    }
}

static void *run_stints(void *argument) {
    Stint *stint = argument;
    Crew *crew = stint->crew;
    const StintSteps *steps = crew->steps;
    await_turn(stint);
    while (stint->quota > 0 && !is_interrupted(crew->budget, seconds_spent(crew->budget))) {
        steps->begin(steps->context, stint->thread);
        pass_turn(crew);
        stint->work = 0;
        stint->calls_to_poll = stint->poll_stride = 1;
        steps->run(steps->context, stint);
        await_turn(stint);
        end_stint(stint);
    }
    stint->retired = true;
    pass_turn(crew);
    return NULL;
}

static int64_t quota_of(const Budget *budget, int thread) {
    if (budget->options.work == 0)
        return INT64_MAX;
    int64_t left = budget->options.work - budget->work;
    int threads = budget_threads(budget);
    return left / threads + (thread < left % threads);
}

void budget_run(Budget *budget, const StintSteps *steps) {
    if (!budget_spend(budget, 0))
        return;
    int threads = budget_threads(budget);
    Crew crew = {.budget = budget,
                 .steps = steps,
                 .stints = ARENA_ARRAY(budget->arena, Stint, threads),
                 .in_turns = budget->repeat_until > 0};
    pthread_mutex_init(&crew.lock, NULL);
    pthread_cond_init(&crew.turn_passed, NULL);

    pthread_mutex_lock(&crew.lock);
    for (int thread = 0; thread < threads; thread++) {
        Stint *stint = &crew.stints[thread];
        *stint = (Stint){.crew = &crew, .thread = thread, .quota = quota_of(budget, thread)};
        if (thread > 0) {
            /* If the system refuses a thread, the search goes on without it. */
            stint->started = pthread_create(&stint->handle, NULL, run_stints, stint) == 0;
            stint->retired = !stint->started;
        }
    }
    pthread_mutex_unlock(&crew.lock);

    run_stints(&crew.stints[0]);
    for (int thread = 1; thread < threads; thread++)
        if (crew.stints[thread].started)
            pthread_join(crew.stints[thread].handle, NULL);
    pthread_cond_destroy(&crew.turn_passed);
    pthread_mutex_destroy(&crew.lock);
}
