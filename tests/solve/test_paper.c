/* Whole runs of the transgenic algorithm and its baseline. */
#include "solve/cost.h"
#include "solve/paper/population.h"
#include "solve/paper/stored.h"
#include "support/random_problem.h"
#include "support/small_problem.h"
#include "support/test.h"
#include "support/valid_slots.h"

static const Algorithm both[] = {ALGORITHM_TRANSGENIC, ALGORITHM_GENETIC};

/* Fisher and Thompson's 6x6 shop, whose optimum is 55. */
static Problem *ft06(Arena *arena) {
    return small_problem(arena, "2:1 0:3 1:6 3:7 5:3 4:6 | 1:8 2:5 4:10 5:10 0:10 3:4 |"
                                "2:5 3:4 5:8 0:9 1:1 4:7 | 1:5 0:5 2:5 3:3 4:8 5:9 |"
                                "2:9 1:3 4:5 5:4 0:3 3:1 | 1:3 3:3 5:9 0:10 4:4 2:1");
}

static Time makespan_of(const Problem *problem, const Solution *solution) {
    return cost_of(problem, solution->slots).makespan;
}

static void both_solve_a_small_shop_and_end_by_their_own_rule(void **state) {
    const Problem *problem = ft06(*state);
    for (int at = 0; at < COUNT_OF(both); at++) {
        SolveOptions options = small_options(both[at]);
        Solution solution = solve(*state, problem, &options);
        assert_valid_slots(problem, solution.slots, at);
        assert_int_equal(makespan_of(problem, &solution), 55);
        assert_int_equal(solution.paper.population, 50);
        assert_int_equal(solution.paper.immunity_limit, 5);
        assert_true(solution.generations >= 100);
        int64_t attacks = 0;
        int64_t work = 50;
        for (int i = 0; i < solution.agents.count; i++) {
            attacks += solution.agents.items[i].attacks;
            work += solution.agents.items[i].work;
        }
        bool has_agents = both[at] == ALGORITHM_TRANSGENIC;
        assert_int_equal(attacks, has_agents ? 50 * solution.generations : 0);
        assert_int_equal(solution.work, has_agents ? work : 50 * (solution.generations + 1));
        assert_int_equal(solution.memes.count > 0, both[at] == ALGORITHM_TRANSGENIC);
    }
}

static void both_obey_a_work_limit_a_target_and_the_stop_flag(void **state) {
    const Problem *problem = ft06(*state);
    for (int at = 0; at < COUNT_OF(both); at++) {
        SolveOptions options = small_options(both[at]);
        options.work = 77;
        assert_int_equal(solve(*state, problem, &options).work, 77);
        options.target = 1000;
        assert_int_equal(solve(*state, problem, &options).work, 1);
        options = small_options(both[at]);
        atomic_bool stop = true;
        options.stop = &stop;
        Solution solution = solve(*state, problem, &options);
        assert_int_equal(solution.work, 1);
        assert_valid_slots(problem, solution.slots, at);
    }
}

static void both_pack_to_the_left_whatever_the_plan(void **state) {
    const Problem *problem = small_problem(*state, "0:2@5 1:9@9 | 0:2@0");
    for (int at = 0; at < COUNT_OF(both); at++)
        assert_string_equal(small_solve(*state, problem, both[at]), "0 2 | 2");
    problem->tasks[0].keeps_order = problem->tasks[2].keeps_order = true;
    for (int at = 0; at < COUNT_OF(both); at++)
        assert_string_equal(small_solve(*state, problem, both[at]), "2 4 | 0");
}

static void a_transgenic_repair_keeps_the_calmest_of_the_shortest(void **state) {
    Problem *problem = small_problem(*state, "0:1@4 | 0:1@2 | 0:1@0 | 0:1@3 | 0:1@1");
    problem->stability_weight = 1;
    assert_string_equal(small_solve(*state, problem, ALGORITHM_TRANSGENIC), "4 | 2 | 0 | 3 | 1");
    problem->stability_weight = 0;
    SolveOptions options = small_options(ALGORITHM_TRANSGENIC);
    assert_int_equal(solve(*state, problem, &options).work, 1);
}

/* A stop in the far future changes nothing but takes the decoder off its fast path. */
static void the_fast_decoder_agrees_with_the_general_one(void **state) {
    Random random = {1};
    for (int round = 0; round < 200; round++) {
        unsigned features =
            random_features(&random, WITH_RELEASES | WITH_LAGS | WITH_NO_MACHINE | WITH_BOOKINGS |
                                         WITH_MARKS | WITH_PARENT | WITH_KEPT_ORDER);
        Problem *problem = random_problem(*state, &random, (ProblemShape){8, 6, 10, features});
        small_stop(*state, problem, 1, problem->as_of, problem->as_of + 12);
        SolveOptions options = small_options(both[round % 2]);
        options.paper.population = 10;
        options.work = 1500;
        options.agents = round % 4 == 0 ? AGENTS_ALL : 0;
        const char *fast = small_starts(*state, problem, solve(*state, problem, &options).slots);
        small_stop(*state, problem, 0, 9000, 9001);
        assert_string_equal(small_starts(*state, problem, solve(*state, problem, &options).slots),
                            fast);
    }
}

static void sorting_genes_is_stable(void **state) {
    Random random = {1};
    Chromosome chromosome = chromosome_new(*state, 500);
    Chromosome spare = chromosome_new(*state, 500);
    for (int at = 0; at < chromosome.length; at++)
        chromosome.genes[at] = (Gene){at, 0, random_below(&random, 60)};
    chromosome_sort(&chromosome, 0, &spare);
    for (const Gene *gene = chromosome.genes + 1; gene < chromosome.genes + 500; gene++)
        assert_true(gene[-1].start < gene->start ||
                    (gene[-1].start == gene->start && gene[-1].task < gene->task));
}

static void a_stored_base_gives_a_head_start(void **state) {
    const Problem *problem = ft06(*state);
    SolveOptions options = small_options(ALGORITHM_TRANSGENIC);
    MemeList memes = solve(*state, problem, &options).memes;
    Time sums[2] = {0};
    options.paper.population = 5;
    options.work = 150;
    for (int run = 0; run < 80; run++) {
        options.seed = (uint64_t)run / 2;
        options.memes = run % 2 ? &memes : NULL;
        Solution solution = solve(*state, problem, &options);
        sums[run % 2] += makespan_of(problem, &solution);
    }
    assert_true(sums[1] < sums[0]);
}

static void a_base_from_any_other_shop_does_no_harm(void **state) {
    Random random = {1};
    MemeList memes = {0};
    for (int round = 0; round < 300; round++) {
        ProblemShape shape = {random_between(&random, 1, 8), random_between(&random, 1, 4), 4, 0};
        shape.features = random_features(&random, WITH_EVERYTHING);
        const Problem *problem = random_problem(*state, &random, shape);
        SolveOptions options = small_options(ALGORITHM_TRANSGENIC);
        options.paper = (PaperParameters){4, 6, 1, 0.5};
        options.memes = &memes;
        Solution solution = solve(*state, problem, &options);
        assert_valid_slots(problem, solution.slots, round);
        memes = solution.memes;
    }
}

static void any_agents_plan_any_shop(void **state) {
    Random random = {1};
    for (int round = 0; round < 300; round++) {
        ProblemShape shape = {random_between(&random, 1, 8), random_between(&random, 1, 4), 4, 0};
        shape.features = random_features(&random, WITH_EVERYTHING);
        const Problem *problem = random_problem(*state, &random, shape);
        SolveOptions options = small_options(ALGORITHM_TRANSGENIC);
        options.paper = (PaperParameters){8, 20, 1, 0.5};
        options.agents = (AgentSet)random_between(&random, 1, AGENTS_ALL);
        options.random_memes = round % 3 == 0;
        Solution solution = solve(*state, problem, &options);
        assert_valid_slots(problem, solution.slots, round);
        assert_int_equal(solution.agents.count, __builtin_popcount(options.agents));
    }
}

static Time sum_of_makespans(Arena *arena, AgentSet agents) {
    Time sum = 0;
    for (uint64_t seed = 1; seed <= 8; seed++) {
        Random random = {seed};
        const char *shop = "";
        for (int job = 0; job < 10; job++) {
            int route[8] = {0, 1, 2, 3, 4, 5, 6, 7};
            random_shuffle(&random, route, COUNT_OF(route));
            for (int step = 0; step < COUNT_OF(route); step++)
                shop = text_format(arena, "%s %d:%d", shop, route[step],
                                   random_between(&random, 1, 99));
            shop = text_format(arena, "%s%s", shop, job < 9 ? " |" : "");
        }
        const Problem *problem = small_problem(arena, shop);
        SolveOptions options = small_options(ALGORITHM_TRANSGENIC);
        options.paper.population = 30;
        options.work = 8000;
        options.agents = agents;
        Solution solution = solve(arena, problem, &options);
        sum += makespan_of(problem, &solution);
    }
    return sum;
}

static void the_further_agents_pay_at_equal_work(void **state) {
    assert_true(sum_of_makespans(*state, AGENTS_ALL) <
                sum_of_makespans(*state, AGENTS_OF_THE_PAPER));
}

static void the_stored_base_of_a_large_shop_is_small_and_has_its_memes(void **state) {
    const Problem *problem =
        random_problem(*state, &(Random){1}, (ProblemShape){600, 8, 9, WITH_TARDINESS});
    SolveOptions options = small_options(ALGORITHM_TRANSGENIC);
    options.paper.population = 3;
    options.work = 12;
    MemeList memes = solve(*state, problem, &options).memes;
    assert_int_equal(memes.count, STORED_MOST_CELLS);
    int in_memes[MATRIX_COUNT] = {0};
    for (int at = 0; at < memes.count; at++)
        in_memes[memes.items[at].matrix] += memes.items[at].in_meme;
    for (MemeMatrix matrix = 0; matrix < MATRIX_COUNT; matrix++)
        assert_in_range(in_memes[matrix], 1, 9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(both_solve_a_small_shop_and_end_by_their_own_rule),
        ARENA_TEST(both_obey_a_work_limit_a_target_and_the_stop_flag),
        ARENA_TEST(both_pack_to_the_left_whatever_the_plan),
        ARENA_TEST(a_transgenic_repair_keeps_the_calmest_of_the_shortest),
        ARENA_TEST(the_fast_decoder_agrees_with_the_general_one),
        ARENA_TEST(sorting_genes_is_stable),
        ARENA_TEST(a_stored_base_gives_a_head_start),
        ARENA_TEST(a_base_from_any_other_shop_does_no_harm),
        ARENA_TEST(any_agents_plan_any_shop),
        ARENA_TEST(the_further_agents_pay_at_equal_work),
        ARENA_TEST(the_stored_base_of_a_large_shop_is_small_and_has_its_memes),
    };
    return RUN_TESTS(tests);
}
