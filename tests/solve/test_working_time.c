#include "solve/cost.h"
#include "solve/tabu/working_time.h"
#include "support/random_problem.h"
#include "support/small_problem.h"
#include "support/test.h"
#include "support/valid_slots.h"

enum { SHIFT = 7, PERIOD = 20, DAYS = 200, WORK = 2000 };

static Slot *solve_in_working_time(Arena *arena, const Problem *problem, int64_t work) {
    SolveOptions options = small_options(ALGORITHM_DISPATCH);
    Time horizon =
        problem->origin + cost_of(problem, solve(arena, problem, &options).slots).makespan;
    options.work = work;
    Budget *budget = budget_new(arena, &options);
    Slot *slots = working_time_solve(arena, anchors_new(arena, problem), horizon, &options, budget);
    assert_true(budget_work(budget) <= (work + 1) / 2);
    return slots;
}

static void one_calendar_for_all_loses_nothing(void **state) {
    Downtime nights[DAYS];
    for (Time day = 0; day < DAYS; day++)
        nights[day] = (Downtime){{day * PERIOD + SHIFT, (day + 1) * PERIOD}, false};
    const Timeline *shifts = timeline_new(*state, nights, DAYS, NULL, 0);
    for (uint64_t seed = 0; seed < 20; seed++) {
        ProblemShape shape = {12, 6, 10, seed % 2 ? WITH_ALTERNATIVES : 0};
        Problem *problem = random_problem(*state, &(Random){seed}, shape);
        SolveOptions options = small_options(ALGORITHM_MEMETIC);
        options.work = WORK;
        Time working_time = cost_of(problem, solve(*state, problem, &options).slots).makespan;

        for (int machine = 0; machine < problem->machine_count; machine++)
            problem->machines[machine].timeline = shifts;
        const Slot *slots = solve_in_working_time(*state, problem, 2 * WORK);
        assert_valid_slots(problem, slots, (int)seed);
        assert_true(cost_of(problem, slots).makespan <= timeline_finish(shifts, 0, working_time));
    }
}

static void gives_valid_slots_or_none(void **state) {
    int solved = 0;
    for (int seed = 0; seed < 600; seed++) {
        Random random = {(uint64_t)seed};
        unsigned allowed =
            seed % 3
                ? WITH_EVERYTHING & ~(WITH_TARDINESS | WITH_CHANGEOVERS | WITH_PINS | WITH_MARKS)
                : WITH_EVERYTHING;
        ProblemShape shape = {6, 3, 4, random_features(&random, allowed)};
        Problem *problem = random_problem(*state, &random, shape);
        if (seed % 2)
            problem->stability_weight = 0;
        const Slot *slots = solve_in_working_time(*state, problem, 1 + seed % 200);
        if (slots)
            assert_valid_slots(problem, slots, seed);
        solved += slots != NULL;
    }
    assert_in_range(solved, 200, 500);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(one_calendar_for_all_loses_nothing),
        ARENA_TEST(gives_valid_slots_or_none),
    };
    return RUN_TESTS(tests);
}
