/* In a rolling shop, commands leave out the jobs that have ended. What they store must be what the
 * whole shop gives. */
#include "support/story.h"

#include "base/random.h"
#include "store/load/load.h"

enum { MACHINES = 3, FIRST_JOBS = 3, REVISIONS = 25 };

/* Some of these make no sense for the job that is drawn, and are refused. */
static void record_something(Scratch *scratch, Random *random, int now, int jobs) {
    int job = random_between(random, 1, jobs);
    int machine = random_between(random, 1, MACHINES);
    int earlier = random_between(random, now > 40 ? now - 40 : 0, now);
    switch (random_below(random, 8)) {
    case 0:
        scratch_run(scratch, "disrupt failure --machine M%d --at %d --duration 9", machine,
                    earlier);
        break;
    case 1:
        scratch_run(scratch, "disrupt failure --machine M%d --at %d --duration 4 --restart",
                    machine, now);
        break;
    case 2:
        scratch_run(scratch, "disrupt rework --job J%d --op 1 --at %d", job, now);
        break;
    case 3:
        scratch_run(scratch, "disrupt priority-shift --job J%d --weight 2.5 --at %d", job, now);
        break;
    case 4:
        scratch_run(scratch, "disrupt cancellation --job J%d --at %d", jobs, now);
        break;
    case 5:
        scratch_run(scratch, "disrupt time-variation --job J%d --op 2 --by 6 --at %d", job,
                    earlier);
        break;
    case 6:
        scratch_run(scratch, "disrupt tool-wear --machine M%d --factor 1.5 --duration 20 --at %d",
                    machine, now);
        break;
    default:
        scratch_run(scratch, "retract %d", random_between(random, 1, jobs));
    }
    assert_in_range(scratch->status, 0, 1);
}

static void roll(Scratch *scratch, Random *random) {
    scratch_write(
        scratch, "orders.csv",
        "job,op,machine,duration,due,family\nJ1,1,M1,9,12,a\nJ1,2,M2,7,12,a\nJ2,1,M2,8,20,b\n"
        "J2,2,M3,5,20,b\nJ3,1,M3,6,10,a\nJ3,2,M1,9,10,b\n");
    scratch_write(scratch, "changeovers.csv", "from,to,duration\na,b,3\nb,a,1\nb,J5,4\n");
    assert_runs(scratch, "import orders.csv changeovers.csv -i rolling");
    assert_runs(scratch, "solve --algorithm dispatch");
    for (int job = FIRST_JOBS + 1, now = 0; job < FIRST_JOBS + REVISIONS; job++) {
        now += random_between(random, 1, 20);
        assert_runs(scratch, "disrupt new-job --job J%d --route M%d:7,M%d:9 --due %d --at %d", job,
                    random_between(random, 1, MACHINES), random_between(random, 1, MACHINES),
                    now + 18, now);
        record_something(scratch, random, now, job);
        assert_runs(scratch, "reschedule --algorithm affected --at %d", now);
    }
}

static void assert_measures_of_the_whole(Store *store, const Instance *instance, Arena *arena,
                                         int number) {
    Selection whole = {.revision = number,
                       .other_revision = number - 1,
                       .pending_until = NO_TIME,
                       .horizon = NO_TIME};
    Snapshot snapshot;
    assert_true(store_load(store, instance, &whole, &snapshot, &(Error){0}));
    const Revision *stored = &snapshot.revision;
    Quality quality = measure_quality(&snapshot.shop, &snapshot.facts, &snapshot.timetable);
    assert_int_equal(stored->quality.makespan, quality.makespan);
    assert_int_equal(stored->quality.late_jobs, quality.late_jobs);
    assert_near(stored->quality.tardiness, quality.tardiness, 1e-6);
    MoveList remaining =
        measure_remaining(arena, &snapshot.other, &snapshot.timetable, stored->since);
    assert_int_equal(stored->stability.remaining, remaining.count);
    assert_near(stored->stability.deviation,
                measure_stability(arena, &remaining, 1, 1, 0).deviation, 1e-6);
}

static void stored_measures_are_those_of_the_whole_shop(void **state) {
    Scratch *scratch = *state;
    for (int seed = 1; seed <= trial_size(1, 40); seed++) {
        database_restore(scratch, (SavedDatabase){0});
        roll(scratch, &(Random){(uint64_t)seed});
        assert_runs(scratch, "verify");
        assert_runs(scratch, "stability --format json");
        Error error;
        Store *store =
            store_open(scratch->arena, (Database){.path = scratch_path(scratch, "jsrpdb.db")},
                       STORE_READ, &error);
        Instance instance = {0};
        assert_true(store_begin_read(store, &error) &&
                    store_find_instance(store, NULL, &instance, &error));
        assert_int_equal(instance.revision, REVISIONS);
        TextList drifts = database_texts(scratch, "SELECT drift_deviation FROM stability");
        for (int number = 2; number <= REVISIONS; number++) {
            assert_measures_of_the_whole(store, &instance, scratch->arena, number);
            const char *path = text_format(scratch->arena, "$[%d].drift_deviation", number - 2);
            assert_near(scratch_json_number(scratch, path), strtod(drifts.items[number - 2], NULL),
                        1e-9);
        }
        Snapshot open;
        assert_true(
            store_load(store, &instance, &(Selection){.horizon = TIME_NEVER}, &open, &error));
        assert_in_range(open.shop.jobs.count, 1, REVISIONS / 2);
        store_close(store);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(stored_measures_are_those_of_the_whole_shop),
    };
    return RUN_TESTS(tests);
}
