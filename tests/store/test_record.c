/* What is written through the store's own interface is read back the same. */
#include "support/scratch.h"

#include "store/history.h"
#include "store/write/record.h"

typedef struct {
    Scratch *scratch;
    Arena *arena;
    Store *store;
    Instance instance;
    Shop shop;
    Error error;
} Fixture;

enum { MOST_JOBS = 8 };

#define assert_done(fixture, call) assert_string_equal((call) ? "" : (fixture)->error.message, "")

static int add_job(Fixture *fixture, Shop *shop, const char *name, const char *machine, Time work) {
    Job *job = LIST_PUSH(fixture->arena, &shop->jobs);
    *job =
        (Job){.name = name, .release = NO_TIME, .due = NO_TIME, .weight = 1, .added_at = NO_TIME};
    Operation *operation = LIST_PUSH(fixture->arena, &job->operations);
    operation->label = "10";
    *LIST_PUSH(fixture->arena, &operation->demands) = (Demand){machine, work * MILLIONTHS};
    assert_done(fixture, shop_resolve(fixture->arena, shop, &fixture->error));
    return shop->jobs.count - 1;
}

/* A on the Saw for 10 and due at 5, B on the Mill for 20, C on the Mill for 30. */
static Fixture *begin(void **state) {
    Scratch *scratch = *state;
    Fixture *fixture = ARENA_ARRAY(scratch->arena, Fixture, 1);
    *fixture = (Fixture){.scratch = scratch, .arena = scratch->arena};
    Error *error = &fixture->error;
    fixture->store =
        store_open(scratch->arena, (Database){.path = scratch_path(scratch, "jsrpdb.db")},
                   STORE_CREATE, error);
    assert_done(fixture, fixture->store &&
                             store_begin_write(fixture->store, (Signature){"ann", NULL}, error));
    assert_done(fixture, store_add_instance(fixture->store, "shop", (TimeScale){0},
                                            &fixture->instance, error));
    add_job(fixture, &fixture->shop, "A", "Saw", 10);
    add_job(fixture, &fixture->shop, "B", "Mill", 20);
    add_job(fixture, &fixture->shop, "C", "Mill", 30);
    fixture->shop.jobs.items[0].due = 5;
    Definitions all = {.jobs = {(int[]){0, 1, 2}, 3, 3}, .plant = true};
    ImportedFile file = {"orders.csv", "orders", "a\0b", 3};
    assert_done(fixture, store_add_import(fixture->store, &fixture->instance, &file, 1, NULL,
                                          &fixture->shop, &all, error));
    return fixture;
}

static void end(Fixture *fixture) {
    assert_done(fixture, store_commit(fixture->store, &fixture->error));
    store_close(fixture->store);
    assert_runs(fixture->scratch, "verify");
}

static Snapshot load(Fixture *fixture, Time pending_until, Time horizon) {
    Snapshot snapshot;
    Selection selection = {.pending_until = pending_until, .horizon = horizon};
    assert_done(fixture, store_load(fixture->store, &fixture->instance, &selection, &snapshot,
                                    &fixture->error));
    return snapshot;
}

/* Each job of the snapshot that has a route starts at its time. */
static bool put_in_force(Fixture *fixture, const Snapshot *snapshot, Time as_of,
                         const Time starts[MOST_JOBS]) {
    Timetable timetable = {0};
    for (int job = 0; job < snapshot->shop.jobs.count; job++) {
        const Operation *operation = snapshot->shop.jobs.items[job].operations.items;
        if (!operation || operation->dropped)
            continue;
        Option option = operation->options.items[0];
        Time finish = starts[job] + option.duration;
        *LIST_PUSH(fixture->arena, &timetable) = (Attempt){
            .job = job,
            .number = 1,
            .machine = option.machine,
            .start = starts[job],
            .finish = finish,
            .duration = option.duration,
            .state = starts[job] >= as_of ? STATE_PLANNED
                     : finish > as_of     ? STATE_RUNNING
                                          : STATE_DONE,
            .resumed = NO_TIME,
            .known_at = NO_TIME,
        };
    }
    Revision revision = {.cause = "solve", .as_of = as_of};
    return store_add_revision(fixture->store, &fixture->instance, snapshot, as_of, &timetable,
                              &revision, NULL, &fixture->error);
}

static void plan(Fixture *fixture, Time as_of, const Time starts[MOST_JOBS]) {
    Snapshot snapshot = load(fixture, as_of, as_of);
    assert_done(fixture, put_in_force(fixture, &snapshot, as_of, starts));
}

static void a_shop_and_its_file_come_back(void **state) {
    Fixture *fixture = begin(state);
    Shop shop = load(fixture, NO_TIME, NO_TIME).shop;
    assert_int_equal(shop.jobs.count, 3);
    assert_int_equal(shop.jobs.items[0].due, 5);
    assert_true(shop.jobs.items[1].due == NO_TIME);
    Option option = shop.jobs.items[2].operations.items[0].options.items[0];
    assert_string_equal(shop.machines.items[option.machine].name, "Mill");
    assert_int_equal(option.duration, 30);
    ImportedFile file;
    assert_done(fixture,
                store_read_file(fixture->store, &fixture->instance, 1, &file, &fixture->error));
    assert_int_equal(file.size, 3);
    assert_memory_equal(file.bytes, "a\0b", 3);
    end(fixture);
}

static void a_revision_stores_only_what_changed(void **state) {
    Fixture *fixture = begin(state);
    plan(fixture, 0, (Time[MOST_JOBS]){0, 0, 20});
    plan(fixture, 0, (Time[MOST_JOBS]){0, 0, 26});
    Revision revision = load(fixture, NO_TIME, NO_TIME).revision;
    assert_int_equal(revision.quality.makespan, 56);
    assert_near(revision.stability.deviation, 2, 1e-9);
    end(fixture);
    assert_string_equal(scratch_sql(*state, "SELECT count(*) FROM placement"), "4");
    assert_string_equal(
        scratch_sql(*state, "SELECT group_concat(start) FROM timetables WHERE job = 'C'"),
        "0.02,0.026");
}

static void a_timetable_that_breaks_a_rule_is_refused(void **state) {
    Fixture *fixture = begin(state);
    Snapshot snapshot = load(fixture, 0, 0);
    assert_false(put_in_force(fixture, &snapshot, 0, (Time[MOST_JOBS]){0, 0, 19}));
    assert_contains(fixture->error.message, "Mill");
    end(fixture);
    assert_string_equal(scratch_sql(*state, "SELECT count(*) FROM revisions"), "0");
}

static void a_stale_timetable_is_refused(void **state) {
    Fixture *fixture = begin(state);
    Snapshot snapshot = load(fixture, 0, 0);
    Instance elsewhere = fixture->instance;
    assert_done(fixture, store_set(fixture->store, &elsewhere, (Setting){"policy", "event"},
                                   &fixture->error));
    assert_false(put_in_force(fixture, &snapshot, 0, (Time[MOST_JOBS]){0, 0, 20}));
    assert_contains(fixture->error.message, "changed while");
    end(fixture);
}

static void a_horizon_leaves_out_ended_jobs_and_keeps_their_measures(void **state) {
    Fixture *fixture = begin(state);
    plan(fixture, 0, (Time[MOST_JOBS]){0, 0, 20});
    plan(fixture, 25, (Time[MOST_JOBS]){0, 0, 20});
    Snapshot snapshot = load(fixture, NO_TIME, TIME_NEVER);
    assert_int_equal(snapshot.shop.jobs.count, 1);
    assert_int_equal(snapshot.settled.makespan, 20);
    assert_near(snapshot.settled.tardiness, 5, 0);
    assert_int_equal(snapshot.settled.late_jobs, 1);
    assert_int_equal(load(fixture, NO_TIME, 15).shop.jobs.count, 2);
    plan(fixture, 30, (Time[MOST_JOBS]){20});
    assert_near(load(fixture, NO_TIME, NO_TIME).revision.quality.tardiness, 5, 0);
    end(fixture);
}

static void a_new_job_holds_from_its_event_to_its_retraction(void **state) {
    Fixture *fixture = begin(state);
    Store *store = fixture->store;
    plan(fixture, 0, (Time[MOST_JOBS]){0, 0, 20});
    Shop shop = load(fixture, NO_TIME, NO_TIME).shop;
    int job = add_job(fixture, &shop, "D", "Drill", 5);
    Event event = event_blank(EVENT_NEW_JOB, 4);
    *LIST_PUSH(fixture->arena, &event.targets) = (Target){job, NO_OPERATION};
    assert_done(fixture, store_add_event(store, &fixture->instance, &shop, &event,
                                         &(Definitions){.jobs = {&job, 1, 1}}, &fixture->error));
    assert_int_equal(load(fixture, 3, NO_TIME).shop.jobs.count, 3);
    assert_int_equal(load(fixture, 3, NO_TIME).shop.machines.count, 2);
    assert_int_equal(load(fixture, 4, NO_TIME).shop.jobs.items[3].added_at, 4);
    plan(fixture, 4, (Time[MOST_JOBS]){0, 0, 20, 9});

    assert_done(fixture, store_add_retraction(store, &fixture->instance, 1, &fixture->error));
    assert_false(store_add_retraction(store, &fixture->instance, 1, &fixture->error));
    Snapshot snapshot = load(fixture, 5, 5);
    assert_true(snapshot.shop.jobs.items[3].operations.items[0].dropped);
    assert_true(snapshot.shop.machines.items[2].retired);
    assert_true(snapshot.facts.events.items[0].retracted);
    assert_false(snapshot.facts.events.items[0].pending);
    plan(fixture, 5, (Time[MOST_JOBS]){0, 0, 20});
    snapshot = load(fixture, TIME_NEVER, NO_TIME);
    assert_int_equal(snapshot.shop.jobs.count, 3);
    assert_int_equal(snapshot.facts.events.count, 0);

    Selection second = {.revision = 2, .pending_until = NO_TIME, .horizon = NO_TIME};
    assert_done(fixture,
                store_load(store, &fixture->instance, &second, &snapshot, &fixture->error));
    assert_false(snapshot.shop.jobs.items[3].operations.items[0].dropped);
    end(fixture);
}

static void a_file_that_gets_nothing_is_removed(void **state) {
    Fixture *fixture = begin(state);
    store_close(fixture->store);
    assert_false(scratch_exists(*state, "jsrpdb.db"));
    assert_false(scratch_exists(*state, "jsrpdb.db-journal"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_shop_and_its_file_come_back),
        SCRATCH_TEST(a_revision_stores_only_what_changed),
        SCRATCH_TEST(a_timetable_that_breaks_a_rule_is_refused),
        SCRATCH_TEST(a_stale_timetable_is_refused),
        SCRATCH_TEST(a_horizon_leaves_out_ended_jobs_and_keeps_their_measures),
        SCRATCH_TEST(a_new_job_holds_from_its_event_to_its_retraction),
        SCRATCH_TEST(a_file_that_gets_nothing_is_removed),
    };
    return RUN_TESTS(tests);
}
