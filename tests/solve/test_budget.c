#include <math.h>
#include <sched.h>

#include "base/random.h"
#include "solve/budget.h"
#include "support/test.h"

enum { THREADS = 4, STINT_WORK = 10 };

/* A search whose every result depends on the order of all that came before. */
typedef struct {
    Budget *budget;
    int slow_thread;
    uint64_t history, results[THREADS];
    int ended;
    int last_better; /* each stint up to this one finds a value lower by 1, from 999 */
    atomic_bool stop;
    int stop_after; /* so many stints; 0 for never */
} Toy;

static void begin(void *context, int thread) {
    Toy *toy = context;
    toy->results[thread] = toy->history + (uint64_t)thread;
}

static void run(void *context, Stint *stint) {
    Toy *toy = context;
    int thread = stint_thread(stint);
    for (int i = 0; i < STINT_WORK; i++) {
        toy->results[thread] = random_next(&(Random){toy->results[thread]});
        if (thread == toy->slow_thread)
            sched_yield();
        if (!stint_spend(stint, 1))
            break;
    }
}

static void end(void *context, int thread) {
    Toy *toy = context;
    toy->history = toy->history * 31 + toy->results[thread];
    if (++toy->ended <= toy->last_better)
        budget_record(toy->budget, 1000 - toy->ended);
    if (toy->ended == toy->stop_after)
        toy->stop = true;
}

static void search(Arena *arena, Toy *toy, SolveOptions options, int64_t patience) {
    options.threads = THREADS;
    options.stop = &toy->stop;
    toy->budget = budget_new(arena, &options);
    budget_set_patience(toy->budget, patience);
    budget_run(toy->budget, &(StintSteps){toy, begin, run, end});
}

static void work_is_spent_exactly_whichever_thread_is_slow(void **state) {
    Toy toys[THREADS] = {0};
    for (int slow = 0; slow < THREADS; slow++) {
        toys[slow].slow_thread = slow;
        search(*state, &toys[slow], (SolveOptions){.work = 203, .target = NAN}, 1);
        assert_int_equal(budget_work(toys[slow].budget), 203);
        assert_int_equal(toys[slow].history, toys[0].history);
        assert_near(budget_share(toys[slow].budget), 1, 0);
    }
}

static void results_after_the_target_are_dropped(void **state) {
    Toy toys[THREADS] = {0};
    for (int slow = 0; slow < THREADS; slow++) {
        toys[slow].slow_thread = slow;
        toys[slow].last_better = 100;
        search(*state, &toys[slow], (SolveOptions){.work = 100000, .target = 990}, 1);
        assert_int_equal(toys[slow].ended, 10);
        assert_int_equal(budget_work(toys[slow].budget), 10 * STINT_WORK);
        assert_int_equal(toys[slow].history, toys[0].history);
    }
}

static void less_work_than_threads_is_still_done(void **state) {
    Toy toy = {0};
    search(*state, &toy, (SolveOptions){.work = 2, .target = NAN}, 1);
    assert_int_equal(toy.ended, 2);
}

static void a_stop_keeps_the_results_of_running_stints(void **state) {
    Toy toy = {.stop_after = 5};
    search(*state, &toy, (SolveOptions){.work = 100000, .target = NAN}, 1);
    assert_int_equal(toy.ended, 5 + THREADS - 1);

    Toy timed = {.stop_after = 5};
    search(*state, &timed, (SolveOptions){.time_limit = 1e6, .target = NAN}, 1);
    assert_in_range(timed.ended, 5, 5 + THREADS - 1);
}

static void patience_lasts_as_long_as_the_best_took(void **state) {
    Budget *budget = budget_new(*state, &(SolveOptions){.threads = 1, .target = NAN});
    budget_set_patience(budget, 100);
    assert_true(budget_spend(budget, 99));
    budget_record(budget, 50);
    assert_true(budget_spend(budget, 99));
    budget_record(budget, 49);
    assert_true(budget_spend(budget, 197));
    budget_record(budget, 49);
    assert_false(budget_spend(budget, 1));
}

static void the_bound_is_enough_and_never_falls(void **state) {
    Budget *budget = budget_new(*state, &(SolveOptions){.threads = 1, .target = NAN});
    assert_false(budget_is_enough(budget, 0));
    budget_set_bound(budget, 40);
    budget_set_bound(budget, 30);
    budget_record(budget, 41);
    assert_true(budget_spend(budget, 1000000));
    budget_record(budget, 40);
    assert_false(budget_spend(budget, 0));
}

static void a_time_limit_ends_a_search_that_nothing_else_would(void **state) {
    Toy toy = {0};
    search(*state, &toy, (SolveOptions){.time_limit = 0.01, .target = NAN}, 1);
    assert_near(budget_share(toy.budget), 1, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(work_is_spent_exactly_whichever_thread_is_slow),
        ARENA_TEST(results_after_the_target_are_dropped),
        ARENA_TEST(less_work_than_threads_is_still_done),
        ARENA_TEST(a_stop_keeps_the_results_of_running_stints),
        ARENA_TEST(patience_lasts_as_long_as_the_best_took),
        ARENA_TEST(the_bound_is_enough_and_never_falls),
        ARENA_TEST(a_time_limit_ends_a_search_that_nothing_else_would),
    };
    return RUN_TESTS(tests);
}
