#include "support/scratch.h"

static void a_seed_gives_one_job_shop(void **state) {
    Scratch *scratch = *state;
    assert_runs(scratch, "generate --jobs 6 --machines 4 --seed 3 -o shop.csv");
    assert_runs(scratch, "generate --jobs 6 --machines 4 --seed 3");
    assert_string_equal(scratch->out, scratch_read(scratch, "shop.csv", NULL));
    assert_runs(scratch, "generate --jobs 6 --machines 4 --seed 4");
    assert_string_not_equal(scratch->out, scratch_read(scratch, "shop.csv", NULL));
    assert_false(scratch_exists(scratch, "jsrpdb.db"));

    assert_runs(scratch, "import shop.csv");
    assert_string_equal(scratch_sql(scratch,
                                    "SELECT count(DISTINCT job || machine) FROM operations "
                                    "WHERE duration BETWEEN 1 AND 99"),
                        "24");
}

static double late_jobs(Scratch *scratch, const char *tightness) {
    assert_runs(scratch,
                "generate plant --jobs 60 --operations 300 --families 3 --tightness %s -o t%s",
                tightness, tightness);
    assert_runs(
        scratch,
        "import t%1$s/orders.csv t%1$s/machines.csv t%1$s/calendar.csv t%1$s/changeovers.csv "
        "-i t%1$s --start '2027-03-01 06:00' --format json",
        tightness);
    assert_near(scratch_json_number(scratch, "$.jobs"), 60, 0);
    assert_near(scratch_json_number(scratch, "$.operations"), 300, 0);
    assert_near(scratch_json_number(scratch, "$.machines"), 10, 0);
    assert_runs(scratch, "solve -i t%s --algorithm dispatch --format json", tightness);
    return scratch_json_number(scratch, "$.late_jobs");
}

static void a_tighter_plant_has_more_late_jobs(void **state) {
    Scratch *scratch = *state;
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-03-01 06:00");
    assert_true(late_jobs(scratch, "0") + 20 < late_jobs(scratch, "1"));
}

static void a_plant_overwrites_nothing(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "calendar.csv", "mine");
    assert_refused(scratch, 1, "calendar.csv is there already", "generate plant -o .");
    assert_false(scratch_exists(scratch, "orders.csv"));
    assert_refused(scratch, 2, "name a folder", "generate plant");
    assert_refused(scratch, 2, "only for 'generate plant'", "generate --tightness 1");
    assert_refused(scratch, 2, "more than 2000000", "generate --jobs 2000000 --machines 10000");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_seed_gives_one_job_shop),
        SCRATCH_TEST(a_tighter_plant_has_more_late_jobs),
        SCRATCH_TEST(a_plant_overwrites_nothing),
    };
    return RUN_TESTS(tests);
}
