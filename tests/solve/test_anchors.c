#include "solve/construct/anchors.h"
#include "support/random_problem.h"
#include "support/small_problem.h"
#include "support/test.h"

static const char *placed(Arena *arena, const Problem *problem) {
    return small_solve(arena, problem, ALGORITHM_AFFECTED);
}

static void work_flows_around_a_pin(void **state) {
    assert_string_equal(placed(*state, small_problem(*state, "0:60 | 0:60 | 0:10!100")),
                        "0 | 110 | 100");
}

static void a_pin_yields_by_the_least_and_later_pins_yield_to_it(void **state) {
    Problem *problem = small_problem(*state, "0:5!16 | 0:5!10 | 0:5!40");
    small_stop(*state, problem, 0, 8, 13);
    assert_string_equal(placed(*state, problem), "18 | 13 | 40");
}

static void a_pin_yields_to_its_own_job(void **state) {
    assert_string_equal(placed(*state, small_problem(*state, "0:7 1:5!3 | 0:20")), "0 7 | 7");
}

static void a_pin_makes_its_job_jump_the_queue(void **state) {
    Problem *problem = small_problem(*state, "0:5@0 | 0:5@5 1:5@10!10");
    small_stop(*state, problem, 0, 0, 3);
    assert_string_equal(placed(*state, problem), "10 | 5 10");
}

static void the_job_with_least_slack_goes_first_if_that_holds_both_pins(void **state) {
    assert_string_equal(placed(*state, small_problem(*state, "0:4 1:1!9 | 0:4 2:6 3:1!10")),
                        "4 9 | 0 4 10");
}

static void of_two_pins_that_cannot_both_hold_the_later_yields(void **state) {
    assert_string_equal(placed(*state, small_problem(*state, "0:4 1:1!6 | 0:4 2:1!5 | 3:2 3:1!7")),
                        "4 8 | 0 5 | 0 7");
}

static void a_pin_leaves_the_only_machine_of_another(void **state) {
    assert_string_equal(placed(*state, small_problem(*state, "0:5/1:9!10 | 0:5!12")), "10 | 12");
}

static void marked_jobs_go_first_by_rank(void **state) {
    Problem *problem = small_problem(*state, "0:1 | 0:2 1:2 | 0:3 1:3");
    problem->jobs[1].rank = 2;
    problem->jobs[2].rank = 1;
    assert_string_equal(placed(*state, problem), "5 | 3 6 | 0 3");
}

static void a_marked_job_passes_what_leads_to_a_pin_only_if_the_pin_holds(void **state) {
    Problem *problem = small_problem(*state, "0:5 1:1!10 | 0:5");
    problem->jobs[1].rank = 1;
    assert_string_equal(placed(*state, problem), "5 10 | 0");
    problem->tasks[1].pinned_start = 9;
    assert_string_equal(placed(*state, problem), "0 9 | 5");
}

static void a_lone_pin_starts_as_if_its_job_were_alone(void **state) {
    unsigned allowed = WITH_EVERYTHING & ~(unsigned)(WITH_PINS | WITH_ASSEMBLIES | WITH_KEPT_ORDER |
                                                     WITH_CHANGEOVERS | WITH_ALTERNATIVES);
    Random random = {1};
    for (int round = 0; round < 500; round++) {
        ProblemShape shape = {6, 3, 4, random_features(&random, allowed)};
        Problem *problem = random_problem(*state, &random, shape);
        if (problem->task_count == 0)
            continue;
        int pinned = random_below(&random, problem->task_count);
        Time pin = problem->tasks[pinned].pinned_start = problem->as_of + random_below(&random, 30);
        const Anchors *anchors = anchors_new(*state, problem);
        Builder *alone = builder_new(*state, anchors->precedence);
        for (int task = problem->jobs[problem->tasks[pinned].job].first_task; task < pinned; task++)
            builder_place(alone, task);
        assert_int_equal(
            anchors->slots[pinned].start,
            builder_find(alone, pinned, time_max(pin, builder_ready(alone, pinned))).start);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(work_flows_around_a_pin),
        ARENA_TEST(a_pin_yields_by_the_least_and_later_pins_yield_to_it),
        ARENA_TEST(a_pin_yields_to_its_own_job),
        ARENA_TEST(a_pin_makes_its_job_jump_the_queue),
        ARENA_TEST(the_job_with_least_slack_goes_first_if_that_holds_both_pins),
        ARENA_TEST(of_two_pins_that_cannot_both_hold_the_later_yields),
        ARENA_TEST(a_pin_leaves_the_only_machine_of_another),
        ARENA_TEST(marked_jobs_go_first_by_rank),
        ARENA_TEST(a_marked_job_passes_what_leads_to_a_pin_only_if_the_pin_holds),
        ARENA_TEST(a_lone_pin_starts_as_if_its_job_were_alone),
    };
    return RUN_TESTS(tests);
}
