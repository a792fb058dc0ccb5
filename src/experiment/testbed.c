#include "experiment/testbed.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "plan/import/import.h"
#include "plan/policy.h"
#include "plan/settings.h"
#include "store/history.h"

static bool is_special(const char *path) {
    struct stat status;
    return text_equal(path, "-") || (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

bool testbed_is_database(const char *path) {
    static const char mark[] = "SQLite format 3";
    char header[sizeof mark] = "";
    FILE *file = is_special(path) ? NULL : fopen(path, "rb");
    if (!file)
        return false;
    bool complete = fread(header, sizeof header, 1, file) == 1;
    fclose(file);
    return complete && memcmp(header, mark, sizeof mark) == 0;
}

bool testbed_open_image(Arena *arena, StoreImage image, const char *instance, Session *session,
                        Error *error) {
    SandboxRequest request = {.image = image,
                              .instance = instance,
                              .author = "experiment",
                              .label = "the experiment's copy of the shop"};
    return sandbox_open(arena, &request, session, error);
}

static bool import_shop(Session *session, const char *path, const char *zone, const char **sha256,
                        Error *error) {
    Source file;
    ImportRequest request = {.sources = {&file, 1, 1}, .zone = zone};
    ImportResult result;
    StoredFileList files = {0};
    if (!source_read(session->arena, path, &file, error) ||
        !session_begin_without_instance(session, true, error) ||
        !import_record(session, &request, &result, error))
        return false;
    if (result.jobs == 0)
        return FAIL(error,
                    "%s has no jobs, and each file of an experiment is a whole shop; import a "
                    "shop of several files, and name it with -i",
                    path);
    if (!store_imported_files(session->store, &session->instance, &files, error))
        return false;
    *sha256 = files.items[0].sha256;
    return true;
}

static bool copy_shop(Session *session, Database database, const char **sha256, Error *error) {
    Session source = *session;
    StoreImage image;
    source.store = store_open(session->arena, database, STORE_READ, error);
    bool copied = source.store && session_begin(&source, false, error) &&
                  store_instance_hash(source.store, &source.instance, sha256, error) &&
                  store_take_image(session->arena, source.store, &image, error);
    store_close(source.store);
    return copied &&
           testbed_open_image(session->arena, image, source.instance.name, session, error) &&
           session_begin(session, true, error);
}

/* A start that followed the clock would make another experiment each day. */
static bool set_start(Session *session, const char *text, Error *error) {
    Instance *instance = &session->instance;
    Time start;
    if (instance->scale.origin != NO_TIME)
        return true;
    if (!text)
        return FAIL(error, "instance '%s' is in clock time and has no start yet; give --start",
                    instance->name);
    return session_instant(session, "--start", text, &start, error) &&
           store_set_start(session->store, instance, start, error);
}

static bool describe(Arena *arena, Session *session, const char *sha256, Testbed *testbed,
                     Error *error) {
    Snapshot snapshot;
    Pending pending;
    Selection selection = {.pending_until = TIME_NEVER, .horizon = TIME_NEVER};
    if (!store_load(session->store, &session->instance, &selection, &snapshot, error) ||
        !store_pending(session->store, &session->instance, TIME_NEVER, &pending, error))
        return false;
    const Shop *shop = &snapshot.shop;
    Scenario *scenario = &testbed->scenario;
    *scenario = (Scenario){.instance = text_format(arena, "%s", session->instance.name),
                           .sha256 = text_format(arena, "%s", sha256),
                           .jobs = shop->jobs.count,
                           .best_known = NO_TIME};
    for (int i = 0; i < shop->machines.count; i++)
        scenario->machines += !shop->machines.items[i].retired;
    for (int i = 0; i < shop->jobs.count; i++)
        scenario->operations += shop->jobs.items[i].operations.count;
    testbed->start = session->instance.revision == 0
                         ? shop->scale.origin
                         : time_max(snapshot.revision.as_of, pending.last_due);
    return scenario->jobs > 0 ||
           FAIL(error, "instance '%s' has no open job; import some first", scenario->instance);
}

/* Reading it back leaves all that the import needed behind. */
static bool keep(Arena *arena, Session *session, Testbed *testbed, Error *error) {
    if (!store_commit(session->store, error) ||
        !store_take_image(arena, session->store, &testbed->image, error))
        return false;
    Session kept;
    bool opened = testbed_open(arena, testbed, &kept, error);
    testbed->instance = kept.instance;
    store_close(kept.store);
    return opened;
}

bool testbed_read(Session *session, const char *path, const TestbedOptions *options,
                  TestbedList *testbeds, Error *error) {
    if (is_special(path))
        return FAIL(error, "%s is not an ordinary file; name each shop's own file", path);
    Arena *scratch = arena_new();
    Session sandbox = {.arena = scratch, .instance_name = options->instance};
    Testbed *testbed = LIST_PUSH(session->arena, testbeds);
    const char *sha256 = NULL;
    bool read = (testbed_is_database(path)
                     ? copy_shop(&sandbox, (Database){path, options->lock_wait}, &sha256, error)
                     : testbed_open_image(scratch, (StoreImage){0}, NULL, &sandbox, error) &&
                           import_shop(&sandbox, path, options->zone, &sha256, error)) &&
                set_start(&sandbox, options->start, error) &&
                describe(session->arena, &sandbox, sha256, testbed, error) &&
                keep(session->arena, &sandbox, testbed, error);
    for (int i = 0; i < sandbox.notes.count; i++)
        session_note(session, "%s", sandbox.notes.items[i]);
    store_close(sandbox.store);
    arena_free(scratch);
    return read;
}

Testbed testbed_generated(Arena *arena, GenerateOptions options) {
    const char *name = text_format(arena, "random-%dx%d-%llu", options.jobs, options.machines,
                                   (unsigned long long)options.seed);
    return (Testbed){.scenario = {.instance = name,
                                  .jobs = options.jobs,
                                  .machines = options.machines,
                                  .operations = options.jobs * options.machines,
                                  .best_known = NO_TIME},
                     .instance = {.name = name},
                     .generated = options};
}

/* The rows are job, op, machine and duration, one job after the other. */
static Shop generated_shop(Arena *arena, const Testbed *testbed) {
    Rows rows = generate_job_shop(arena, &testbed->generated);
    Shop shop = {0};
    const Cell *row = rows.cells.items;
    for (int index = 0; index < testbed->generated.jobs; index++) {
        Job *job = LIST_PUSH(arena, &shop.jobs);
        *job = (Job){.name = row[0].text, .release = NO_TIME, .weight = 1, .added_at = NO_TIME};
        Time work = 0;
        for (int step = 0; step < testbed->generated.machines; step++, row += rows.column_count) {
            Time duration = row[3].integer * PLAIN_TICKS;
            Operation *operation = LIST_PUSH(arena, &job->operations);
            operation->label = text_format(arena, "%d", step + 1);
            *LIST_PUSH(arena, &operation->demands) = (Demand){row[2].text, duration * MILLIONTHS};
            work += duration;
        }
        job->due = testbed->with_due_dates ? work * 3 / 2 : NO_TIME;
    }
    return shop;
}

static bool add_generated(Session *session, const Testbed *testbed, Error *error) {
    Shop shop = generated_shop(session->arena, testbed);
    Definitions definitions = {.plant = true};
    for (int job = 0; job < shop.jobs.count; job++)
        *LIST_PUSH(session->arena, &definitions.jobs) = job;
    return shop_resolve(session->arena, &shop, error) &&
           session_begin_without_instance(session, true, error) &&
           store_add_instance(session->store, testbed->scenario.instance, shop.scale,
                              &session->instance, error) &&
           store_add_import(session->store, &session->instance, NULL, 0, NULL, &shop, &definitions,
                            error) &&
           store_commit(session->store, error);
}

bool testbed_open(Arena *arena, const Testbed *testbed, Session *session, Error *error) {
    return testbed_open_image(arena, testbed->image, testbed->scenario.instance, session, error) &&
           (testbed->image.size > 0 || add_generated(session, testbed, error));
}

bool testbed_plan(Session *session, const Testbed *testbed, RepairRequest request, Error *error) {
    /* Nobody reports progress in an experiment. */
    TextList settings = {(const char *[]){"progress="}, 1, 1};
    Pending pending;
    Repair outcome;
    request.terms.afresh = session->instance.revision == 0;
    return session_begin(session, true, error) &&
           store_pending(session->store, &session->instance, TIME_NEVER, &pending, error) &&
           store_commit(session->store, error) &&
           ((!request.terms.afresh && pending_count(&pending) == 0) ||
            sandbox_repair(session, testbed->start, request, &outcome, error)) &&
           settings_run(session, &settings, error);
}
