/* Designs, resuming, shards and merging. */
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "support/story.h"

#define STUDY                                                                                      \
    "experiment predictive a.csv b.csv --name study --algorithm memetic,genetic --runs 3 --work "  \
    "60"

static void write_shops(Scratch *scratch) {
    assert_runs(scratch, "generate --jobs 8 --machines 6 --seed 1 -o a.csv");
    assert_runs(scratch, "generate --jobs 7 --machines 5 --seed 2 -o b.csv");
}

/* All that does not depend on the clock or the host. */
static const char *results_in(Scratch *scratch, const char *database) {
    assert_runs(scratch,
                "query --db %s --format csv 'SELECT instance, class, treatment, scenario, event, "
                "variant, seed, parameters, makespan, tardiness, efficiency, deviation, "
                "total_deviation, repairs, work FROM experiment_results ORDER BY 1, 2, 3, 4, 6, 7'",
                database);
    return scratch->out;
}

static const char *variants_of(Scratch *scratch, const char *experiment) {
    return scratch_sql(scratch,
                       "SELECT group_concat(variant, '; ') FROM (SELECT DISTINCT variant FROM "
                       "experiment_results WHERE experiment = '%s' ORDER BY 1)",
                       experiment);
}

static void a_row_is_the_run_that_solve_makes(void **state) {
    Scratch *scratch = *state;
    write_shops(scratch);
    assert_runs(scratch, STUDY " --seed 7 --threads 2");
    assert_string_equal(scratch_sql(scratch, "SELECT count(*) || ' ' || min(seed) || ' ' || "
                                             "max(seed) FROM experiment_results"),
                        "12 7 9");
    assert_near(scratch_sql_number(scratch, "SELECT count(*) FROM instances"), 0, 0);
    assert_runs(scratch, "verify");
    assert_runs(scratch, "import a.csv");
    TextList rows = database_texts(
        scratch, "SELECT format('--algorithm %%s --seed %%d --threads %%d --work %%d -m %%d', "
                 "algorithm, seed, threads, parameters ->> 'work', makespan) "
                 "FROM experiment_results WHERE instance = 'a'");
    assert_int_equal(rows.count, 6);
    for (int i = 0; i < rows.count; i++) {
        assert_runs(scratch, "solve --dry-run --format json %s", rows.items[i]);
        assert_string_equal(scratch_json(scratch, "$.makespan"), strrchr(rows.items[i], ' ') + 1);
    }
}

static void lists_make_factors(void **state) {
    Scratch *scratch = *state;
    write_shops(scratch);
    assert_runs(scratch, "experiment predictive a.csv --name crossed --runs 1 --work 20,40 "
                         "--algorithm memetic,genetic --population 4,6");
    assert_string_equal(variants_of(scratch, "crossed"),
                        "genetic work=20 population=4; genetic work=20 population=6; "
                        "genetic work=40 population=4; genetic work=40 population=6; "
                        "memetic work=20; memetic work=40");
    assert_near(scratch_sql_number(scratch, "SELECT count(*) FROM experiment_results WHERE variant "
                                            "= format('genetic work=%%d population=%%d', work, "
                                            "parameters ->> 'population')"),
                4, 0);
    assert_runs(scratch, "experiment predictive a.csv --name own --runs 1 "
                         "--algorithm transgenic,genetic --work 30,genetic:20,genetic:40");
    assert_string_equal(variants_of(scratch, "own"),
                        "genetic work=20; genetic work=40; transgenic");
    assert_runs(scratch, "experiment list --format json");
    assert_string_equal(scratch_json(scratch, "$[1].experiment"), "own");
    assert_near(scratch_json_number(scratch, "$[1].done"), 3, 0);
    assert_refused(scratch, 1, "name one of crossed and own", "experiment show");
    assert_refused(scratch, 1, "did you mean 'crossed'", "experiment show crosed");
}

static void another_design_is_refused(void **state) {
    Scratch *scratch = *state;
    write_shops(scratch);
    assert_runs(scratch, STUDY);
    const char *digest = scratch_digest(scratch, "jsrpdb.db");
    assert_runs(scratch, "experiment predictive ./b.csv a.csv --name STUDY --work 60 --seed 1 "
                         "--runs 3 --algorithm memetic,genetic --workers 1");
    assert_contains(scratch->err, "No run is left");
    assert_string_equal(scratch_digest(scratch, "jsrpdb.db"), digest);
    assert_refused(scratch, 1, "it has '--seed 1', and this one has '--seed 2'", STUDY " --seed 2");
    assert_refused(scratch, 1, "--population 9", STUDY " --population 9");
    assert_runs(scratch, "generate --jobs 7 --machines 5 --seed 3 -o b.csv");
    assert_refused(scratch, 1, "it has 'shop b, sha256", STUDY);
}

static int runs_kept(Scratch *scratch) {
    return scratch_run(scratch, "experiment list --format json") == 0
               ? (int)scratch_json_number(scratch, "$[0].done")
               : 0;
}

/* The runs without a limit of work would take minutes, so each signal finds one going on. */
/* Or an experiment that a release began could not be finished. */
static void a_design_in_clock_time_keeps_its_released_form(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "o.csv", "job,machine,duration [h]\nA,Saw,2\n");
    assert_runs(scratch, "import o.csv --zone UTC --start '2027-03-01 06:00'");
    assert_runs(scratch, "experiment predictive -i o --algorithm dispatch --runs 1 --name one");
    assert_contains(scratch_sql(scratch, "SELECT design FROM experiments"),
                    "from 2027-03-01 06:00:00 UTC");
}

static void what_ended_before_a_signal_is_kept(void **state) {
    static const char study[] = "experiment predictive a.csv --name study --runs 4 --workers 8 "
                                "--algorithm dispatch,genetic --stall-limit 100000000";
    Scratch *scratch = *state;
    assert_runs(scratch, "generate --jobs 15 --machines 15 -o a.csv");
    static const int signals[] = {SIGKILL, SIGINT};
    for (int i = 0; i < COUNT_OF(signals); i++) {
        unlink(scratch_path(scratch, "jsrpdb.db"));
        Process process = scratch_start(scratch, study);
        for (int tries = 0; tries < 3000 && runs_kept(scratch) < 4; tries++)
            usleep(10000);
        kill(process.pid, signals[i]);
        assert_int_equal(scratch_wait(scratch, process), signals[i] == SIGKILL ? 128 + SIGKILL : 1);
        assert_runs(scratch, "verify");
        assert_string_equal(variants_of(scratch, "study"), "dispatch");
        assert_runs(scratch, "experiment show");
        assert_contains(scratch->err, "4 of 8 runs are missing: run 1 of genetic on a;");
    }
}

static void the_same_command_does_what_is_missing(void **state) {
    Scratch *scratch = *state;
    write_shops(scratch);
    assert_runs(scratch, STUDY " --shard 2/3");
    static const char first_rows[] =
        "SELECT group_concat(seconds) FROM experiment_run WHERE id <= 4";
    const char *before = scratch_sql(scratch, first_rows);
    assert_runs(scratch, STUDY);
    assert_contains(scratch->err, "Did 8 runs");
    assert_string_equal(scratch_sql(scratch, first_rows), before);
    assert_runs(scratch, STUDY " --db whole.db");
    assert_string_equal(results_in(scratch, "jsrpdb.db"), results_in(scratch, "whole.db"));
}

static void assert_shards_merge(Scratch *scratch, const char *study) {
    assert_runs(scratch, "%s --db whole.db --workers 3", study);
    for (int shard = 1; shard <= 3; shard++)
        assert_runs(scratch, "%s --shard %d/3 --db %d.db", study, shard, shard);
    assert_runs(scratch, "experiment merge 3.db 1.db --format json");
    assert_near(scratch_json_number(scratch, "$[0].added"), 8, 0);
    assert_near(scratch_json_number(scratch, "$[0].missing"), 4, 0);
    assert_contains(scratch->err, "4 of 12 runs are missing, in shard 2/3: run ");
    assert_runs(scratch, "experiment merge 1.db 2.db 2.db");
    assert_string_equal(scratch->err, "");
    const char *digest = scratch_digest(scratch, "jsrpdb.db");
    assert_runs(scratch, "experiment merge 1.db 2.db 3.db whole.db jsrpdb.db");
    assert_string_equal(scratch_digest(scratch, "jsrpdb.db"), digest);
    assert_string_equal(results_in(scratch, "jsrpdb.db"), results_in(scratch, "whole.db"));
    assert_runs(scratch, "verify");
}

static void predictive_shards_merge_to_the_whole(void **state) {
    write_shops(*state);
    assert_shards_merge(*state, STUDY);
}

static void reactive_shards_merge_to_the_whole(void **state) {
    assert_shards_merge(*state, "experiment reactive --name study --size 6x5 --class II,III "
                                "--treatment 2 --scenarios 3 --runs 1 --work 50 --plan-work 200");
}

static void simulated_shards_merge_to_the_whole(void **state) {
    assert_shards_merge(*state, "experiment simulate --name study --size 5x4 --runs 2 --work 50 "
                                "--plan-work 200 --failures 1 --overruns 1 --arrivals 1");
}

static void a_merge_is_all_or_nothing(void **state) {
    Scratch *scratch = *state;
    write_shops(scratch);
    assert_runs(scratch, STUDY " --shard 1/2");
    assert_runs(scratch, STUDY " --shard 2/2 --db good.db");
    assert_runs(scratch, STUDY " --shard 2/2 --db other.db --seed 5");
    assert_runs(scratch, "import a.csv --db shop.db");
    assert_refused(scratch, 1, "other.db: there is an experiment 'study' with another design",
                   "experiment merge good.db other.db");
    assert_refused(scratch, 1, "shop.db has no experiment", "experiment merge good.db shop.db");
    assert_refused(scratch, 1, "not a jsrpdb database", "experiment merge good.db a.csv");
    assert_refused(scratch, 1, "absent.db: No such file", "experiment merge good.db absent.db");
    database_tamper(scratch, "UPDATE experiment_run SET makespan = 1 WHERE id = 2");
    assert_refused(scratch, 1, "does not match its checksum",
                   "experiment merge jsrpdb.db --db new.db");
    assert_false(scratch_exists(scratch, "new.db"));
}

static void bad_calls_are_refused(void **state) {
    static const struct {
        int status;
        const char *line, *part;
    } cases[] = {
        {2, "predictve a.csv", "did you mean 'predictive'"},
        {2, "predictive", "name the shops"},
        {2, "predictive a.csv --algorithm affected", "not one of memetic"},
        {2, "predictive a.csv --algorithm memetic,Memetic", "twice"},
        {2, "predictive a.csv --work 5,,6", "empty item"},
        {2, "predictive a.csv --work 5,x", "--work: 'x' is not a whole number"},
        {2, "predictive a.csv --work genetic:5", "genetic:5 means nothing to any variant"},
        {2, "predictive a.csv --population 5", "means nothing to any variant"},
        {2, "predictive a.csv --stability-factor 0.5", "has no flag --stability-factor"},
        {2, "predictive a.csv --shard 0/2", "K from 1"},
        {2, "predictive a.csv --shard 3/2", "K from 1"},
        {2, "predictive a.csv --shard 1", "K from 1"},
        {2, "predictive a.csv --shard 1/2 --slurm 2", "don't go together"},
        {2, "predictive a.csv b.csv --runs 9000000", "more than 10000000 runs"},
        {1, "predictive a.csv absent.csv", "absent.csv"},
        {1, "predictive -", "not an ordinary file"},
        {1, "predictive a.csv ./a.csv", "two shops are named 'a'"},
        {1, "predictive clock.csv", "give --start"},
        {1, "predictive a.csv clock.csv --start 2027-03-01", "one in clock time"},
        {1, "predictive a.csv --reference b.csv", "b.csv:1: there is no column 'instance'"},
        {1, "predictive a.csv --reference known.csv", "known.csv:3:2"},
        {1, "predictive -i hall", "there is no database"},
        {2, "reactive --stability-factor 0,2", "out of range"},
        {2, "reactive --class VI", "not one of I, II"},
        {2, "reactive --size 10", "no size"},
        {2, "reactive a.csv --size 5x5", "is for generated shops"},
        {2, "reactive --incidence 40-20,60-80", "two ranges"},
        {1, "reactive a.csv --treatment 5", "no shop suits"},
        {2, "simulate --policy event --period 5", "means nothing to any variant"},
        {2, "simulate --period 0", "above 0"},
        {2, "simulate --failures 0 --overruns 0 --arrivals 0", "stream is empty"},
    };
    Scratch *scratch = *state;
    write_shops(scratch);
    scratch_write(scratch, "clock.csv", "job,machine,duration [min]\nA,Saw,5\n");
    scratch_write(scratch, "known.csv", "instance,best_known\nb,500\na,5oo\n");
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_refused(scratch, cases[i].status, cases[i].part, "experiment %s --name x",
                       cases[i].line);
    assert_refused(scratch, 2, "give --name", "experiment predictive a.csv");
    assert_refused(scratch, 1, "there is no database", "experiment list");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_row_is_the_run_that_solve_makes),
        SCRATCH_TEST(lists_make_factors),
        SCRATCH_TEST(another_design_is_refused),
        SCRATCH_TEST(a_design_in_clock_time_keeps_its_released_form),
        SCRATCH_TEST(what_ended_before_a_signal_is_kept),
        SCRATCH_TEST(the_same_command_does_what_is_missing),
        SCRATCH_TEST(predictive_shards_merge_to_the_whole),
        SCRATCH_TEST(reactive_shards_merge_to_the_whole),
        SCRATCH_TEST(simulated_shards_merge_to_the_whole),
        SCRATCH_TEST(a_merge_is_all_or_nothing),
        SCRATCH_TEST(bad_calls_are_refused),
    };
    return RUN_TESTS(tests);
}
