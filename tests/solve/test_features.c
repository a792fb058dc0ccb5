/* Each engine and fast path declines a problem with a feature that it does not list. */
#include <string.h>

#include "solve/anneal/optimal_starts.h"
#include "solve/memetic.h"
#include "solve/paper/decoder.h"
#include "solve/paper/plain.h"
#include "solve/tabu/tabu.h"
#include "solve/tabu/working_time.h"
#include "support/random_problem.h"
#include "support/small_problem.h"
#include "support/test.h"

/* As the next constraint will be, until an engine lists it. */
enum { FEATURE_TO_COME = 1 << FEATURE_COUNT };

static const char PLAIN_SHOP[] = "0:3 1:2 | 1:5 0:1";

/* A plain job shop with one thing added. */
static Problem *problem_with(Arena *arena, Feature feature) {
    static const Option either[] = {{0, 3}, {1, 4}}, outside[] = {{NO_MACHINE, 3}};
    static const Time changeovers[] = {0, 1, 1, 0};
    static const int first_job[] = {0};
    Problem *problem = small_problem(arena, PLAIN_SHOP);
    Task *task = &problem->tasks[0];
    switch (feature) {
    case FEATURE_RELEASES:
        task->release = 2;
        break;
    case FEATURE_LAGS:
        task->lag = 2;
        break;
    case FEATURE_NO_MACHINE:
        task->options = outside;
        break;
    case FEATURE_BOOKINGS:
        small_book(arena, problem, 0, 0, 2);
        break;
    case FEATURE_TIMELINES:
        small_stop(arena, problem, 0, 0, 2);
        break;
    case FEATURE_NO_SPLIT:
        task->no_split = true;
        break;
    case FEATURE_ALTERNATIVES:
        task->options = either;
        task->option_count = COUNT_OF(either);
        break;
    case FEATURE_ASSEMBLIES:
        problem->jobs[1].parts = first_job;
        problem->jobs[1].part_count = 1;
        break;
    case FEATURE_CHANGEOVERS:
        problem->family_count = 2;
        problem->machines[0].changeovers = changeovers;
        break;
    case FEATURE_PINS:
        task->pinned_start = 4;
        break;
    case FEATURE_MARKS:
        problem->jobs[1].rank = 1;
        break;
    case FEATURE_KEPT_ORDER:
        task->keeps_order = true;
        task->planned_machine = 0;
        task->planned_start = 0;
        break;
    case FEATURE_TARDINESS:
        problem->objective = OBJECTIVE_TARDINESS;
        break;
    case FEATURE_DEVIATION:
        problem->stability_weight = 1;
        problem->remaining = 1;
        break;
    case FEATURE_RISK:
        problem->late_cost = problem->margin = 1;
        break;
    case FEATURE_LISTS:
        task->origin = TASK_PLANNED;
        task->planned_machine = 0;
        task->planned_start = 0;
        task->list_place = problem->listed = 1;
        break;
    }
    return problem;
}

static bool tabu_takes(Arena *arena, const Anchors *anchors) {
    (void)arena;
    return tabu_suits(anchors->problem, anchors->features);
}

static bool working_time_takes(Arena *arena, const Anchors *anchors) {
    SolveOptions options = small_options(ALGORITHM_MEMETIC);
    options.work = 10;
    return working_time_solve(arena, anchors, 100, &options, budget_new(arena, &options)) != NULL;
}

static bool plain_takes(Arena *arena, const Anchors *anchors) {
    return plain_new(arena, anchors) != NULL;
}

static bool sorting_takes(Arena *arena, const Anchors *anchors) {
    return decoder_allows_sorting(decoder_new(arena, anchors));
}

static const struct {
    const char *name;
    Features listed;
    bool (*takes)(Arena *arena, const Anchors *anchors);
} engines[] = {
    {"tabu search", TABU_FEATURES, tabu_takes},
    {"working time", WORKING_TIME_FEATURES, working_time_takes},
    {"the plain decoder", PLAIN_FEATURES, plain_takes},
    {"sorted genes", SORTING_FEATURES, sorting_takes},
};

static void each_feature_is_found_and_named(void **state) {
    assert_int_equal(problem_features(small_problem(*state, PLAIN_SHOP)), 0);
    for (Features feature = 1; feature < FEATURE_TO_COME; feature <<= 1) {
        assert_int_equal(problem_features(problem_with(*state, feature)), feature);
        assert_true(strlen(features_in_words(*state, feature)) > 0);
    }
    assert_string_equal(features_in_words(*state, FEATURE_PINS | FEATURE_LAGS), "lags, pins");
}

static void an_idle_machine_adds_no_feature(void **state) {
    Problem *problem = small_problem(*state, "0:3 2:1");
    small_stop(*state, problem, 1, 5, 9);
    assert_int_equal(problem_features(problem), 0);
}

static void an_engine_takes_just_the_features_that_it_lists(void **state) {
    for (int i = 0; i < COUNT_OF(engines); i++)
        for (Features feature = 1; feature < FEATURE_TO_COME; feature <<= 1) {
            const Anchors *anchors = anchors_new(*state, problem_with(*state, feature));
            bool listed = engines[i].listed & feature;
            if (engines[i].takes(*state, anchors) != listed)
                fail_msg("%s %s %s", engines[i].name, listed ? "declines" : "takes",
                         features_in_words(*state, feature));
        }
}

static void a_new_feature_is_declined_by_every_fast_path(void **state) {
    Anchors anchors = *anchors_new(*state, small_problem(*state, PLAIN_SHOP));
    for (int i = 0; i < COUNT_OF(engines); i++) {
        anchors.features = 0;
        assert_true(engines[i].takes(*state, &anchors));
        anchors.features = FEATURE_TO_COME;
        assert_false(engines[i].takes(*state, &anchors));
    }

    Problem *repair = small_problem(*state, "0:3@0 1:2@3 | 1:5@5 0:1@10");
    repair->stability_weight = 1;
    anchors = *anchors_new(*state, repair);
    const Slot *slots = solve_slide(*state, repair);
    assert_true(optimal_starts_suits(model_new(*state, &anchors, slots)));
    anchors.features |= FEATURE_TO_COME;
    assert_false(optimal_starts_suits(model_new(*state, &anchors, slots)));
}

static void no_engine_takes_a_random_problem_beyond_its_list(void **state) {
    int declined = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = {seed};
        unsigned wanted = random_features(&random, random_features(&random, WITH_EVERYTHING));
        const Anchors *anchors =
            anchors_new(*state, random_problem(*state, &random, (ProblemShape){5, 3, 4, wanted}));
        for (int i = 0; i < COUNT_OF(engines); i++)
            if (!features_within(anchors->features, engines[i].listed)) {
                assert_false(engines[i].takes(*state, anchors));
                declined++;
            }
    }
    assert_in_range(declined, 300, 1000);
}

static void an_algorithm_declines_what_it_does_not_list_by_name(void **state) {
    Error error;
    for (Algorithm algorithm = 0; algorithm < ALGORITHM_COUNT; algorithm++) {
        AlgorithmInfo info = *algorithm_info(algorithm);
        assert_false(info.features & FEATURE_TO_COME);
        for (Features feature = 1; feature < FEATURE_TO_COME; feature <<= 1)
            assert_true(algorithm_takes(*state, &info, problem_with(*state, feature), &error));
        info.features &= ~(Features)FEATURE_PINS;
        assert_false(algorithm_takes(*state, &info, problem_with(*state, FEATURE_PINS), &error));
        assert_contains(error.message, text_format(*state, "%s cannot plan with pins", info.name));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(each_feature_is_found_and_named),
        ARENA_TEST(an_idle_machine_adds_no_feature),
        ARENA_TEST(an_engine_takes_just_the_features_that_it_lists),
        ARENA_TEST(a_new_feature_is_declined_by_every_fast_path),
        ARENA_TEST(no_engine_takes_a_random_problem_beyond_its_list),
        ARENA_TEST(an_algorithm_declines_what_it_does_not_list_by_name),
    };
    return RUN_TESTS(tests);
}
