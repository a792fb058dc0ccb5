#include <math.h>

#include "plan/calm.h"
#include "solve/solve.h"
#include "support/random_problem.h"
#include "support/test.h"

enum { WORK = 20000 };

static const SolveOptions one_thread = {.seed = 1, .threads = 1, .work = WORK, .target = NAN};
static const SolveOptions two_threads = {.seed = 1, .threads = 2, .work = WORK, .target = NAN};

static Problem *seeded(Arena *arena, int seed, unsigned features) {
    Random random = {(uint64_t)seed};
    return random_problem(arena, &random, (ProblemShape){14, 4, 6, features});
}

static MoveTally tally_named(const MoveTallies *tallies, const char *name) {
    for (int move = 0; move < tallies->count; move++)
        if (text_equal(tallies->items[move].name, name))
            return tallies->items[move];
    fail_msg("no move is named %s", name);
    return (MoveTally){0};
}

static int64_t all_tries(const MoveTallies *tallies) {
    int64_t tries = 0;
    for (int move = 0; move < tallies->count; move++)
        tries += tallies->items[move].tries;
    return tries;
}

static double share_of(const MoveTallies *tallies, const char *name) {
    return (double)tally_named(tallies, name).tries / (double)all_tries(tallies);
}

static bool same_tallies(const MoveTallies *a, const MoveTallies *b) {
    bool same = a->count == b->count;
    for (int move = 0; same && move < a->count; move++)
        same = a->items[move].tries == b->items[move].tries &&
               a->items[move].gains == b->items[move].gains;
    return same;
}

/* In a repair of the makespan no work goes to tuning rules or to the tabu search. */
static void the_tries_are_the_work(void **state) {
    int spent = 0;
    for (int seed = 0; seed < 10; seed++) {
        Problem *problem = seeded(*state, seed, WITH_PARENT | WITH_CALENDARS | WITH_CHANGEOVERS);
        Solution solution = solve(*state, problem, seed % 2 ? &two_threads : &one_thread);
        assert_int_equal(all_tries(&solution.tallies), solution.work);
        spent += solution.work == WORK;
    }
    assert_true(spent > 5);
}

static void every_move_is_tried_and_sometimes_pays(void **state) {
    enum { SHOPS = 16, SHOP = WITH_PARENT | WITH_CALENDARS | WITH_CHANGEOVERS | WITH_ALTERNATIVES };
    MoveTallies runs[SHOPS];
    for (int seed = 0; seed < SHOPS; seed++) {
        Problem *problem = seeded(*state, seed, SHOP | (seed % 2 ? WITH_TARDINESS : 0));
        if (seed % 4 == 0) /* so that a longer makespan can be worth it */
            problem->stability_weight = 100;
        if (seed % 4 == 3)
            calm_keep_lists(*state, problem, (Interval){0, 40}, NO_TIME, false);
        runs[seed] = solve(*state, problem, &one_thread).tallies;
    }
    assert_true(runs[0].count > 0);
    for (int move = 0; move < runs[0].count; move++) {
        int64_t tries = 0;
        int64_t gains = 0;
        for (int seed = 0; seed < SHOPS; seed++) {
            assert_in_range(runs[seed].items[move].gains, 0, runs[seed].items[move].tries);
            tries += runs[seed].items[move].tries;
            gains += runs[seed].items[move].gains;
        }
        if (gains == 0 || gains == tries)
            fail_msg("%s %s pays", runs[0].items[move].name, gains ? "always" : "never");
    }
}

/* With one machine for each task and no plan to keep to, nothing is flexible and nothing waits. */
static void draws_the_moves_by_their_shares(void **state) {
    MoveTallies tallies = solve(*state, seeded(*state, 1, WITH_TARDINESS), &one_thread).tallies;
    assert_true(all_tries(&tallies) > WORK / 2);
    assert_true(fabs(share_of(&tallies, "replan_job") - 0.05) < 0.01);
    assert_true(fabs(share_of(&tallies, "reassign") - 0.08) < 0.01);
    assert_true(fabs(share_of(&tallies, "exchange") - 0.04) < 0.01);
    assert_true(fabs(share_of(&tallies, "advance") - 0.415) < 0.02);
    assert_true(fabs(share_of(&tallies, "defer") - 0.415) < 0.02);
    assert_int_equal(tally_named(&tallies, "regroup").tries, 0);
    assert_int_equal(tally_named(&tallies, "pull_by_shift").tries, 0);

    Problem *flexible = seeded(*state, 1, WITH_TARDINESS | WITH_ALTERNATIVES);
    tallies = solve(*state, flexible, &one_thread).tallies;
    assert_true(share_of(&tallies, "reassign") > 0.12);
}

static void a_seed_gives_the_same_counts(void **state) {
    Problem *problem = seeded(*state, 1, WITH_PARENT | WITH_CALENDARS | WITH_TARDINESS);
    SolveOptions options = two_threads;
    MoveTallies first = solve(*state, problem, &options).tallies;
    MoveTallies again = solve(*state, problem, &options).tallies;
    options.seed++;
    MoveTallies other = solve(*state, problem, &options).tallies;
    assert_true(same_tallies(&first, &again));
    assert_false(same_tallies(&first, &other));
}

static void other_engines_count_nothing(void **state) {
    assert_int_equal(solve(*state, seeded(*state, 1, 0), &one_thread).tallies.count, 0);
    SolveOptions options = one_thread;
    options.algorithm = ALGORITHM_DISPATCH;
    assert_int_equal(solve(*state, seeded(*state, 1, WITH_TARDINESS), &options).tallies.count, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_tries_are_the_work),
        ARENA_TEST(every_move_is_tried_and_sometimes_pays),
        ARENA_TEST(draws_the_moves_by_their_shares),
        ARENA_TEST(a_seed_gives_the_same_counts),
        ARENA_TEST(other_engines_count_nothing),
    };
    return RUN_TESTS(tests);
}
