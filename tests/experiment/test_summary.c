/* The tables of `experiment show`, against the manual's SQL recipes and against worked values. */
#include <string.h>

#include "support/manual_page.h"
#include "support/story.h"

enum { BY_INSTANCE, BY_SIZE, BY_TREATMENT, WINS, RECIPE_COUNT };

/* Each gives JSON. */
static const char *run_recipe(Scratch *scratch, int number) {
    ManualPage page = page_read(scratch, JSRPDB_SOURCE_DIR "/docs/experiments.md");
    TextList recipes = page_blocks(scratch->arena, &page, "sql");
    assert_int_equal(recipes.count, RECIPE_COUNT);
    scratch_write(scratch, "recipe.sql", recipes.items[number]);
    assert_int_equal(
        scratch_run_program(scratch, "sqlite3", "-init /dev/null -json jsrpdb.db < recipe.sql"), 0);
    return scratch->out;
}

static const char *show_table(Scratch *scratch, const char *name) {
    assert_runs(scratch, "experiment show --table %s --format json", name);
    return scratch->out;
}

static double value_in(Scratch *scratch, const char *json, int row, const char *column) {
    scratch->out = json;
    return scratch_json_number(scratch, text_format(scratch->arena, "$[%d].%s", row, column));
}

static void assert_recipe_gives(Scratch *scratch, int recipe, const char *table, int rows,
                                const char *columns) {
    const char *shown = show_table(scratch, table);
    const char *queried = run_recipe(scratch, recipe);
    assert_int_equal(scratch_json_count(scratch, "$"), rows);
    for (const char *at = columns; *at; at += strspn(at, " ")) {
        const char *column = text_copy(scratch->arena, at, strcspn(at, " "));
        at += strlen(column);
        for (int row = 0; row < rows; row++)
            assert_near(value_in(scratch, queried, row, column),
                        value_in(scratch, shown, row, column), 1e-9);
    }
}

static void run_predictive(Scratch *scratch, const char *flags) {
    assert_runs(scratch, "generate --jobs 3 --machines 3 -o c.csv");
    assert_runs(scratch, "generate --jobs 8 --machines 6 --seed 1 -o a.csv");
    assert_runs(scratch, "generate --jobs 8 --machines 6 --seed 2 -o b.csv");
    scratch_write(scratch, "known.csv",
                  "Best_Known;note;instance\n500;;A\n400;x;b\n9000;;c\n1;;d\n");
    assert_runs(scratch,
                "experiment predictive a.csv b.csv c.csv --name p --algorithm genetic,memetic "
                "--runs 3 --work 40 --reference known.csv %s",
                flags);
}

static void the_recipes_give_the_predictive_tables(void **state) {
    Scratch *scratch = *state;
    run_predictive(scratch, "");
    assert_recipe_gives(scratch, BY_INSTANCE, "instances", 6,
                        "best_known best best_gap mean sd seconds");
    assert_recipe_gives(scratch, BY_SIZE, "sizes", 4, "instances met best_gap mean_gap sd seconds");
    assert_runs(scratch, "experiment show p --format csv");
    assert_contains(scratch->out, "\na,8x6,genetic,3,500,");
}

static void the_recipes_give_the_reactive_tables(void **state) {
    Scratch *scratch = *state;
    assert_runs(scratch, "experiment reactive --name r --algorithm genetic,memetic --size 6x6 "
                         "--class II,V --treatment 1,2,4 --scenarios 2 --runs 2 --work 30 "
                         "--plan-work 300");
    assert_recipe_gives(scratch, BY_TREATMENT, "treatments", 12,
                        "treatment efficiency_min efficiency efficiency_max deviation_min "
                        "deviation deviation_max");
    static const struct {
        int recipe_row, row;
        const char *recipe_column, *column;
    } same[] = {{0, 0, "efficiency_wins", "wins"},
                {1, 0, "efficiency_wins", "losses"},
                {0, 0, "efficiency_difference", "difference"},
                {0, 1, "deviation_wins", "wins"},
                {1, 1, "deviation_wins", "losses"},
                {0, 1, "deviation", "mean"},
                {0, 1, "other_deviation", "other_mean"}};
    const char *shown = show_table(scratch, "comparisons");
    const char *queried = run_recipe(scratch, WINS);
    for (int i = 0; i < COUNT_OF(same); i++)
        assert_near(value_in(scratch, queried, same[i].recipe_row, same[i].recipe_column),
                    value_in(scratch, shown, same[i].row, same[i].column), 1e-9);
    assert_near(value_in(scratch, shown, 1, "pairs"), 12, 0);
    assert_refused(scratch, 2, "treatments, classes, comparisons", "experiment show --table sizes");
}

/* The runs are given gaps by hand. Those of genetic on the three shops have the means 11, 12 and
 * 13, and those of memetic 9, 15 and 7: the differences 2, -3 and 6 have the ranks 1, 2 and 3.
 * Three of the eight choices of signs have a sum of at most 2, so p is 6/8. */
static void scenarios_and_not_runs_are_paired(void **state) {
    Scratch *scratch = *state;
    run_predictive(scratch, "");
    database_tamper(scratch, "UPDATE experiment_scenario SET best_known = 100000; "
                             "UPDATE experiment_run SET makespan = 1000 * (100 + run - 2 + "
                             "iif(variant, '[9,15,7]' ->> scenario, 11 + scenario))");
    const char *shown = show_table(scratch, "comparisons");
    assert_string_equal(scratch_json(scratch, "$[0].measure"), "gap");
    static const struct {
        const char *column;
        double value;
    } worked[] = {
        {"pairs", 3},    {"mean", 12}, {"difference", 5.0 / 3},   {"wins", 1}, {"losses", 2},
        {"wilcoxon", 2}, {"p", 0.75},  {"difference_ci", 11.2016}};
    for (int i = 0; i < COUNT_OF(worked); i++)
        assert_near(value_in(scratch, shown, 0, worked[i].column), worked[i].value, 1e-4);
    /* Three values that are 1 apart: 4.302653 over the root of 3. */
    assert_near(value_in(scratch, show_table(scratch, "instances"), 0, "mean_ci"), 2.484138, 1e-6);
    assert_near(value_in(scratch, show_table(scratch, "sizes"), 4, "mean_gap_ci"), 2.484138, 1e-6);
}

static void a_part_of_an_experiment_has_tables(void **state) {
    Scratch *scratch = *state;
    run_predictive(scratch, "--shard 1/6");
    assert_runs(scratch, "experiment show --format json");
    assert_near(scratch_json_number(scratch, "$.done"), 3, 0);
    assert_int_equal(scratch_json_count(scratch, "$.instances"), 3);
    assert_string_equal(scratch_json(scratch, "$.instances[0].sd"), "null");
    assert_near(scratch_json_number(scratch, "$.comparisons[0].pairs"), 0, 0);
    assert_contains(scratch->err, "in shards 2/6, 3/6, 4/6, 5/6 and 6/6");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(the_recipes_give_the_predictive_tables),
        SCRATCH_TEST(the_recipes_give_the_reactive_tables),
        SCRATCH_TEST(scenarios_and_not_runs_are_paired),
        SCRATCH_TEST(a_part_of_an_experiment_has_tables),
    };
    return RUN_TESTS(tests);
}
