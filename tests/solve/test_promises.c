/* The test of what problem.h promises passes sound problems, and finds each broken promise. */
#include "solve/promises.h"

#include "support/random_problem.h"
#include "support/test.h"

static void random_problems_keep_every_promise(void **state) {
    for (uint64_t seed = 1; seed <= 300; seed++) {
        Random random = {seed};
        ProblemShape shape = {6, 4, 4, random_features(&random, WITH_EVERYTHING)};
        const char *broken = problem_broken_promise(random_problem(*state, &random, shape));
        if (broken)
            fail_msg("seed %d: %s", (int)seed, broken);
    }
}

/* Makes a sound problem, whose first task is `task`, and breaks it by the statement. */
#define assert_found(words, ...)                                                                   \
    do {                                                                                           \
        Problem *problem = random_problem(*state, &(Random){1}, (ProblemShape){4, 3, 3, 0});       \
        Task *task = problem->tasks;                                                               \
        (void)task;                                                                                \
        __VA_ARGS__;                                                                               \
        assert_non_null(problem_broken_promise(problem));                                          \
        assert_contains(problem_broken_promise(problem), words);                                   \
    } while (0)

static void each_broken_promise_is_named(void **state) {
    static const Option twice[] = {{0, 1}, {0, 2}}, instant[] = {{0, 0}},
                        mixed[] = {{0, 1}, {NO_MACHINE, 1}};
    static const Booking overlapping[] = {{{0, 5}, NO_FAMILY}, {{4, 6}, NO_FAMILY}};
    static const int second_job[] = {1};
    assert_found("has an option", task->option_count = 0);
    assert_found("an option once", task->options = twice, task->option_count = 2);
    assert_found("takes time", task->options = instant);
    assert_found("the only one", task->options = mixed, task->option_count = 2);
    assert_found("released", task->release = problem->as_of - 1);
    assert_found("family", task->family = problem->family_count);
    assert_found("planned start", task->in_remaining = true, task->planned_start = NO_TIME);
    assert_found("keeps its order", task->keeps_order = true, task->pinned_start = 3);
    assert_found("job after job", task->job = 1);
    assert_found("is in a job", problem->task_count++);
    assert_found("ranked before", problem->jobs[0].parts = second_job,
                 problem->jobs[0].part_count = problem->jobs[0].rank = 1);
    assert_found("bookings", problem->machines[0].bookings = overlapping,
                 problem->machines[0].booking_count = 2);
    assert_found("cost", problem->open_jobs = 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(random_problems_keep_every_promise),
        ARENA_TEST(each_broken_promise_is_named),
    };
    return RUN_TESTS(tests);
}
