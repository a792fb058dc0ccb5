/* Workers take runs from a list and queue their results. Only the caller's thread writes to the
 * database, all that is queued in one transaction. */
#include "experiment/runner.h"

#include <math.h>
#include <pthread.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "experiment/catalogue.h"
#include "experiment/one_run.h"

/* A testbed with its first plan, made by the first worker that needs it. */
typedef struct {
    pthread_mutex_t lock;
    Arena *arena;
    StoreImage image;
} Planned;

typedef struct {
    const Study *study;
    const RunnerOptions *options;
    IntList numbers; /* of the runs to do, in order */
    Planned *planned;
    char host[256];
    atomic_int taken;
    atomic_bool ending;

    pthread_mutex_t lock; /* for all that follows */
    pthread_cond_t changed;
    int working;
    Arena *queue_arena;
    RunResultList queue;
    bool failed;
    Error failure;
} Runner;

static bool make_plan(Runner *runner, const Testbed *testbed, Planned *planned, Error *error) {
    Arena *scratch = arena_new();
    Session session;
    RepairRequest request = runner->study->planner;
    request.options.stop = &runner->ending;
    bool made = testbed_open(scratch, testbed, &session, error) &&
                testbed_plan(&session, testbed, request, error) &&
                store_take_image(planned->arena, session.store, &planned->image, error);
    store_close(session.store);
    arena_free(scratch);
    return made;
}

static bool open_sandbox(Runner *runner, Arena *arena, int scenario, Session *session,
                         Error *error) {
    int index = runner->study->testbed_of.items[scenario];
    Testbed testbed = runner->study->testbeds.items[index];
    if (runner->study->kind != STUDY_PREDICTIVE) {
        Planned *planned = &runner->planned[index];
        pthread_mutex_lock(&planned->lock);
        bool made = planned->image.size > 0 || make_plan(runner, &testbed, planned, error);
        testbed.image = planned->image;
        pthread_mutex_unlock(&planned->lock);
        if (!made)
            return false;
    }
    return testbed_open(arena, &testbed, session, error);
}

static const char *copy_of(Arena *arena, const char *text) {
    return text ? text_copy(arena, text, strlen(text)) : NULL;
}

/* A search that was cut short gives its best so far, which is no result of the experiment. */
static void hand_in(Runner *runner, RunResult result, const Error *failure) {
    pthread_mutex_lock(&runner->lock);
    if (!atomic_load(&runner->ending) && failure) {
        runner->failed = true;
        runner->failure = *failure;
        atomic_store(&runner->ending, true);
    } else if (!atomic_load(&runner->ending)) {
        result.parameters = copy_of(runner->queue_arena, result.parameters);
        result.agents.items =
            ARENA_COPY(runner->queue_arena, result.agents.items, result.agents.count);
        result.event = copy_of(runner->queue_arena, result.event);
        *LIST_PUSH(runner->queue_arena, &runner->queue) = result;
    }
    pthread_cond_signal(&runner->changed);
    pthread_mutex_unlock(&runner->lock);
}

static void do_run(Runner *runner, int number) {
    const Experiment *experiment = &runner->study->experiment;
    int cell = number / experiment->runs;
    RunResult result = {.scenario = cell / experiment->variants.count,
                        .variant = cell % experiment->variants.count,
                        .run = number % experiment->runs + 1,
                        .shards = runner->options->shards,
                        .host = runner->host,
                        .program_version = JSRPDB_VERSION};
    Arena *arena = arena_new();
    Session session = {0};
    Error error;
    bool done = open_sandbox(runner, arena, result.scenario, &session, &error) &&
                one_run_do(runner->study, &session, &runner->ending, &result, &error);
    if (!done)
        error_place(&error, "%s", catalogue_run_name(arena, experiment, number));
    result.recorded_at = time(NULL);
    hand_in(runner, result, done ? NULL : &error);
    store_close(session.store);
    arena_free(arena);
}

static void *work(void *context) {
    Runner *runner = context;
    while (!atomic_load(&runner->ending)) {
        int next = atomic_fetch_add(&runner->taken, 1);
        if (next >= runner->numbers.count)
            break;
        do_run(runner, runner->numbers.items[next]);
    }
    pthread_mutex_lock(&runner->lock);
    runner->working--;
    pthread_cond_signal(&runner->changed);
    pthread_mutex_unlock(&runner->lock);
    return NULL;
}

/* Waits a moment for results, and takes the queue with its arena. False once no more will come. */
static bool take_queue(Runner *runner, RunResultList *results, Arena **arena) {
    enum { PATIENCE = 100000000, SECOND = 1000000000 }; /* nanoseconds */
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += (until.tv_nsec + PATIENCE) / SECOND;
    until.tv_nsec = (until.tv_nsec + PATIENCE) % SECOND;
    pthread_mutex_lock(&runner->lock);
    if (runner->queue.count == 0 && runner->working > 0)
        pthread_cond_timedwait(&runner->changed, &runner->lock, &until);
    *results = runner->queue;
    *arena = runner->queue_arena;
    runner->queue = (RunResultList){0};
    runner->queue_arena = arena_new();
    bool more = runner->working > 0;
    pthread_mutex_unlock(&runner->lock);
    return more;
}

static bool keep(Session *session, const Experiment *experiment, const RunResultList *results,
                 Error *error) {
    if (results->count == 0)
        return true;
    bool kept = session_begin_without_instance(session, true, error);
    for (int i = 0; kept && i < results->count; i++)
        kept = store_add_result(session->store, experiment, &results->items[i], error);
    return kept && store_commit(session->store, error);
}

static bool collect(Runner *runner, Session *session, RunnerProgress *progress, Error *error) {
    const RunnerOptions *options = runner->options;
    double began = time_monotonic();
    bool kept = true;
    for (bool more = true; more;) {
        RunResultList results;
        Arena *arena;
        more = take_queue(runner, &results, &arena);
        kept = kept && keep(session, &runner->study->experiment, &results, error);
        arena_free(arena);
        if (!kept || atomic_load(options->stop))
            atomic_store(&runner->ending, true);
        progress->done += kept ? results.count : 0;
        progress->seconds = time_monotonic() - began;
        if (progress->done > 0)
            progress->seconds_left =
                progress->seconds / progress->done * (progress->count - progress->done);
        options->on_progress(options->context, progress);
    }
    return kept;
}

static bool run_workers(Runner *runner, Session *session, RunnerProgress *progress, Error *error) {
    int wanted = (int)time_min(runner->options->workers, runner->numbers.count);
    pthread_t *threads = ARENA_ARRAY(session->arena, pthread_t, wanted);
    int started = 0;
    pthread_mutex_lock(&runner->lock);
    while (started < wanted && pthread_create(&threads[started], NULL, work, runner) == 0)
        started++;
    runner->working = started;
    pthread_mutex_unlock(&runner->lock);
    bool kept = collect(runner, session, progress, error);
    for (int i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
    if (!kept)
        return false;
    if (runner->failed)
        *error = runner->failure;
    return !runner->failed && (progress->done == progress->count ||
                               FAIL(error, started ? "interrupted" : "no thread can be started"));
}

bool runner_run(Session *session, const Study *study, const bool *done,
                const RunnerOptions *options, RunnerProgress *progress, Error *error) {
    Runner runner = {.study = study,
                     .options = options,
                     .planned = ARENA_ARRAY(session->arena, Planned, study->testbeds.count),
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .changed = PTHREAD_COND_INITIALIZER,
                     .queue_arena = arena_new()};
    gethostname(runner.host, sizeof runner.host - 1);
    for (int number = options->shard - 1; number < experiment_size(&study->experiment);
         number += options->shards)
        if (!done[number])
            *LIST_PUSH(session->arena, &runner.numbers) = number;
    /* In a random order the runs so far are a fair sample, for the time left and for a summary. */
    random_shuffle(&(Random){1}, runner.numbers.items, runner.numbers.count);
    for (int i = 0; i < study->testbeds.count; i++)
        runner.planned[i] = (Planned){.lock = PTHREAD_MUTEX_INITIALIZER, .arena = arena_new()};

    *progress = (RunnerProgress){.count = runner.numbers.count, .seconds_left = NAN};
    bool finished = run_workers(&runner, session, progress, error);
    for (int i = 0; i < study->testbeds.count; i++)
        arena_free(runner.planned[i].arena);
    arena_free(runner.queue_arena);
    return finished;
}
