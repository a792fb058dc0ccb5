/* What a search promises of itself: it repeats, stops when told, and keeps what it learnt. */
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "support/small_shop.h"

static void import_random_shop(Scratch *scratch, int jobs, int machines) {
    remove(scratch_path(scratch, "jsrpdb.db"));
    assert_runs(scratch, "generate --jobs %d --machines %d -o shop.csv", jobs, machines);
    assert_runs(scratch, "import shop.csv");
}

static const char *repaired_plan(Scratch *scratch, const char *algorithm, int seed) {
    import_random_shop(scratch, 15, 15);
    const char *flags = text_format(
        scratch->arena, "--algorithm %s --work 3000 --threads 2 --seed %d", algorithm, seed);
    assert_runs(scratch, "solve %s", flags);
    assert_runs(scratch, "disrupt failure --machine M3 --at 100 --duration 300");
    assert_runs(scratch, "reschedule %s", flags);
    assert_runs(scratch, "export");
    return scratch->out;
}

static void the_same_work_and_seed_give_the_same_timetable(void **state) {
    static const char *const algorithms[] = {"memetic", "transgenic", "genetic"};
    Scratch *scratch = *state;
    for (int i = 0; i < COUNT_OF(algorithms); i++) {
        const char *first = repaired_plan(scratch, algorithms[i], 7);
        assert_string_equal(repaired_plan(scratch, algorithms[i], 7), first);
        assert_string_not_equal(repaired_plan(scratch, algorithms[i], 8), first);
    }
}

static void a_target_or_a_proof_ends_the_search(void **state) {
    Scratch *scratch = *state;
    import_random_shop(scratch, 20, 20);
    assert_runs(scratch, "solve --algorithm dispatch --dry-run --format json");
    int target = (int)scratch_json_number(scratch, "$.makespan") - 1;
    assert_runs(scratch, "solve --time-limit 9999 --target %d --format json", target);
    assert_true(scratch_json_number(scratch, "$.makespan") <= target);
    assert_string_equal(scratch_json(scratch, "$.optimal"), "false");

    import_random_shop(scratch, 20, 3);
    assert_runs(scratch, "solve --time-limit 9999 --format json");
    assert_string_equal(scratch_json(scratch, "$.optimal"), "true");
    assert_near(scratch_json_number(scratch, "$.makespan"),
                scratch_json_number(scratch, "$.lower_bound"), 0);
}

/* A random order changes over some twenty times, and ends long after the calendar that was laid out
 * for a plan that changes over once. */
static void a_run_has_the_cost_of_the_plan_that_was_kept(void **state) {
    Scratch *scratch = *state;
    const char *orders = "job,machine,duration [h],family\n";
    for (int job = 0; job < 40; job++)
        orders =
            text_format(scratch->arena, "%sJ%d,Saw,1,%s\n", orders, job, job < 20 ? "red" : "blue");
    scratch_write(scratch, "orders.csv", orders);
    scratch_write(scratch, "calendar.csv", "days,from,to\nMon-Fri,06:00,14:00\n");
    scratch_write(scratch, "changeovers.csv", "from,to,duration [h]\nred,blue,100\nblue,red,100\n");
    assert_runs(scratch,
                "import orders.csv calendar.csv changeovers.csv --start '2027-03-01 06:00'");
    assert_runs(scratch, "solve --algorithm genetic --work 1 --format json");
    assert_non_null(strstr(scratch->err, "a quick plan"));
    /* 140 hours of work are 17 shifts and a half. */
    double makespan = (3 * 7 + 2) * 24 * 60 + 4 * 60;
    assert_near(scratch_json_number(scratch, "$.makespan"), makespan, 0);
    assert_near(scratch_json_number(scratch, "$.cost"), makespan, 0);
    assert_near(scratch_sql_number(scratch, "SELECT cost FROM runs"), makespan, 0);
}

/* A second thread shows that the search is on, and that the database has been read. */
static Process start_searching(Scratch *scratch) {
    import_random_shop(scratch, 20, 20);
    Process process = scratch_start(scratch, "solve --time-limit 9999 --threads 2");
    const char *path = text_format(scratch->arena, "/proc/%d/stat", (int)process.pid);
    for (long ticks = 0, threads = 0; threads < 2 || ticks < 5; usleep(1000)) {
        enum { USER_TIME = 14, THREADS = 20 };
        char line[1024];
        FILE *file = fopen(path, "r");
        assert_true(file && fgets(line, sizeof line, file));
        fclose(file);
        const char *field = strrchr(line, ')') + 2;
        assert_int_not_equal(*field, 'Z');
        for (int number = 3; number <= THREADS; number++, field = strchr(field, ' ') + 1) {
            ticks = number == USER_TIME ? strtol(field, NULL, 10) : ticks;
            threads = number == THREADS ? strtol(field, NULL, 10) : threads;
        }
    }
    return process;
}

static void an_interrupt_keeps_the_best_so_far(void **state) {
    Scratch *scratch = *state;
    Process process = start_searching(scratch);
    kill(process.pid, SIGINT);
    assert_int_equal(scratch_wait(scratch, process), 0);
    assert_contains(scratch->err, "Interrupted");
    assert_string_equal(scratch_sql(scratch, "SELECT count(*) FROM timetables"), "400");
}

static void a_change_during_the_search_makes_it_stale(void **state) {
    Scratch *scratch = *state;
    Process process = start_searching(scratch);
    assert_runs(scratch, "disrupt maintenance --machine M1 --duration 50");
    kill(process.pid, SIGINT);
    assert_int_equal(scratch_wait(scratch, process), 1);
    assert_contains(scratch->err, "changed while");
    assert_string_equal(scratch_sql(scratch, "SELECT count(*) FROM revisions"), "0");
}

static double repair_by_memes(Scratch *scratch, const char *flags) {
    assert_runs(scratch,
                "reschedule --algorithm transgenic --stability-factor 0 --work 1500 --dry-run "
                "--format json %s",
                flags);
    return scratch_json_number(scratch, "$.deviation");
}

static void a_transgenic_repair_starts_from_the_stored_base(void **state) {
    Scratch *scratch = *state;
    import_random_shop(scratch, 10, 6);
    assert_runs(scratch, "solve --algorithm transgenic --work 5000");
    assert_runs(scratch, "memes");
    assert_contains(scratch->out, " does best ");
    assert_runs(scratch, "disrupt cancellation --job J2 --at 20");
    assert_runs(scratch, "disrupt new-job --job J11 --route M1:30,M2:40 --at 20");
    double by_default = repair_by_memes(scratch, "");
    assert_near(repair_by_memes(scratch, "--memes 1"), by_default, 0);
    assert_true(repair_by_memes(scratch, "--memes none") != by_default);
    assert_refused(scratch, 1, "run 5", "reschedule --algorithm transgenic --memes 5");

    assert_runs(scratch, "reschedule --algorithm transgenic --work 1500");
    assert_string_equal(
        scratch_sql(scratch, "SELECT json_extract(parameters, '$.memes') FROM runs WHERE run = 2"),
        "1");
    assert_true(scratch_sql_number(scratch,
                                   "SELECT count(*) FROM memes WHERE run = 2 AND job = 'J11'") > 0);
    assert_string_equal(
        scratch_sql(scratch,
                    "SELECT count(*) FROM memes WHERE run = 2 AND 'J2' IN (job, other_job)"),
        "0");
}

static void a_run_keeps_the_tallies_of_its_agents(void **state) {
    Scratch *scratch = *state;
    import_random_shop(scratch, 10, 10);
    assert_refused(scratch, 2, "add --algorithm transgenic", "solve --agents all");
    assert_refused(scratch, 2, "transposon", "solve --algorithm transgenic --agents transposom");
    assert_runs(scratch, "solve --algorithm transgenic --agents plasmid,position --memes random "
                         "--population 20 --work 2000");
    assert_string_equal(scratch_sql(scratch, "SELECT group_concat(agent) || sum(work) FROM agents "
                                             "WHERE attacks > successes AND gain >= successes"),
                        "position,plasmid1980");
    assert_contains(scratch_sql(scratch, "SELECT parameters FROM runs"),
                    "\"memes\":\"random\",\"agents\":\"position+plasmid\"");
    assert_string_equal(scratch_sql(scratch, "SELECT count(*) FROM memes"), "0");
    assert_refused(scratch, 1, "no run has kept a base",
                   "solve --algorithm transgenic --memes latest");
    assert_refused(scratch, 2, "names no base", "solve --algorithm transgenic --memes lates");
    assert_runs(scratch, "disrupt failure --machine M3 --at 100 --duration 30");
    assert_runs(scratch, "reschedule --algorithm transgenic --memes none --work 500");
    assert_contains(scratch_sql(scratch, "SELECT parameters FROM runs WHERE run = 2"),
                    "\"memes\":\"none\"");
    assert_runs(scratch, "solve --algorithm transgenic --memes latest --work 500");
    assert_contains(scratch_sql(scratch, "SELECT parameters FROM runs WHERE run = 3"),
                    "\"memes\":2");
    assert_runs(scratch, "verify");
}

static void an_experiment_varies_the_agents_and_merges_their_tallies(void **state) {
    Scratch *scratch = *state;
    assert_runs(scratch, "generate --jobs 10 --machines 10 -o ten.csv");
    for (int shard = 1; shard <= 2; shard++)
        assert_runs(
            scratch,
            "experiment predictive ten.csv --runs 1 --name a --algorithm "
            "transgenic --population 20 --work 3000 --agents paper,all+no-virus --shard %d/2 "
            "--db %d.db",
            shard, shard);
    assert_runs(scratch, "experiment merge 1.db 2.db");
    assert_string_equal(scratch_sql(scratch,
                                    "SELECT group_concat(n, ' ') FROM (SELECT count(*) || ':' "
                                    "|| sum(work) AS n FROM experiment_agents GROUP BY variant)"),
                        "6:2980 3:2980");
    assert_runs(scratch, "verify");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(the_same_work_and_seed_give_the_same_timetable),
        SCRATCH_TEST(a_target_or_a_proof_ends_the_search),
        SCRATCH_TEST(a_run_has_the_cost_of_the_plan_that_was_kept),
        SCRATCH_TEST(an_interrupt_keeps_the_best_so_far),
        SCRATCH_TEST(a_change_during_the_search_makes_it_stale),
        SCRATCH_TEST(a_transgenic_repair_starts_from_the_stored_base),
        SCRATCH_TEST(a_run_keeps_the_tallies_of_its_agents),
        SCRATCH_TEST(an_experiment_varies_the_agents_and_merges_their_tallies),
    };
    return RUN_TESTS(tests);
}
