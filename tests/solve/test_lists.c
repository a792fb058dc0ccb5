/* The search under the terms of stability=lists. */
#include <math.h>

#include "plan/calm.h"
#include "solve/cost_bound.h"
#include "solve/lists.h"
#include "solve/precedence.h"
#include "solve/promises.h"
#include "solve/risk.h"
#include "solve/task.h"
#include "support/random_problem.h"
#include "support/small_problem.h"
#include "support/test.h"
#include "support/valid_slots.h"

static Problem *with_lists(Arena *arena, int seed, ProblemShape shape, unsigned optional) {
    Random random = {(uint64_t)seed};
    shape.features |= WITH_PARENT | random_features(&random, optional);
    Problem *problem = random_problem(arena, &random, shape);
    const Time horizons[] = {problem->as_of + 10, problem->as_of + 25, problem->as_of + 60,
                             TIME_NEVER};
    const Time change_costs[] = {NO_TIME, NO_TIME, 0, 3, 1000};
    calm_value_slack(problem, seed % 7 ? NO_TIME : 0);
    calm_keep_lists(arena, problem, (Interval){problem->as_of, horizons[seed % 4]},
                    change_costs[seed % 5], false);
    assert_null(problem_broken_promise(problem));
    return problem;
}

static Slot *searched(Arena *arena, const Problem *problem, int64_t work, int threads) {
    SolveOptions options = {.seed = 1, .threads = threads, .work = work, .target = NAN};
    return solve(arena, problem, &options).slots;
}

/* By trying every set of tasks to keep. */
static double least_price(const Problem *problem, const Slot *slots) {
    double least = INFINITY;
    for (unsigned kept = 0; kept < 1U << problem->task_count; kept++) {
        double price = 0;
        for (int a = 0; a < problem->task_count; a++) {
            const Task *task = &problem->tasks[a];
            if (!(kept >> a & 1)) {
                price += task->list_place > 0 ? lists_price(problem, task, slots[a]) : 0;
                continue;
            }
            bool fits = task->list_place > 0 && slots[a].machine == task->planned_machine;
            for (int b = 0; b < a; b++)
                if (kept >> b & 1 && slots[b].machine == slots[a].machine)
                    fits &= (slots[b].start < slots[a].start) ==
                            (problem->tasks[b].planned_start < task->planned_start);
            price += fits ? 0 : INFINITY;
        }
        least = fmin(least, price);
    }
    return least;
}

static void the_strays_are_the_cheapest_to_take_out(void **state) {
    int strayed = 0;
    for (int seed = 0; seed < 200; seed++) {
        Problem *problem = with_lists(*state, seed, (ProblemShape){4, 2, 3, 0},
                                      WITH_ALTERNATIVES | WITH_NEW_WORK | WITH_NO_MACHINE);
        Problem afresh = *problem;
        afresh.listed = 0;
        SolveOptions rule = small_options(ALGORITHM_DISPATCH);
        const Slot *slots = solve(*state, &afresh, &rule).slots;
        Strays strays = lists_find_strays(problem, slots, NULL);
        assert_near(strays.price, least_price(problem, slots), 1e-9);
        strayed += strays.count > 1;
    }
    assert_true(strayed > 50);
}

static void a_price_fades_beyond_the_horizon_but_never_to_nothing(void **state) {
    Problem *problem = small_problem(*state, "0:5@0 | 0:5@200");
    calm_keep_lists(*state, problem, (Interval){0, 100}, 1000, false);
    const Task *today = &problem->tasks[0], *later = &problem->tasks[1];
    assert_near(lists_price(problem, today, (Slot){.start = 500}), 1000, 0);
    assert_near(lists_price(problem, later, (Slot){.start = 99}), 1000, 0);
    assert_true(lists_price(problem, later, (Slot){.start = 100}) < 100);
    assert_true(lists_price(problem, later, (Slot){.start = 200}) <
                lists_price(problem, later, (Slot){.start = 150}));
    assert_true(lists_price(problem, later, (Slot){.start = 200}) > 0);
}

static void closed_days_put_off_the_end_of_the_lists(void **state) {
    Problem *problem = small_problem(*state, "0:5");
    small_stop(*state, problem, 0, (Time)16 * HOUR + 1, 3 * DAY + 6 * HOUR);
    problem->machine_count = 1;
    const Time as_ofs[] = {0, 15 * HOUR, 23 * HOUR, 3 * DAY}, closed_days[] = {2, 2, 2, 0};
    for (int i = 0; i < COUNT_OF(as_ofs); i++) {
        small_set_as_of(problem, as_ofs[i]);
        assert_int_equal(calm_lists_end(*state, problem, DAY),
                         as_ofs[i] + (1 + closed_days[i]) * DAY);
    }
}

static void closed_time_is_no_slack(void **state) {
    Problem *problem = small_problem(*state, "0:10");
    small_stop(*state, problem, 0, 20, 100);
    problem->jobs[0].due = 100;
    problem->late_cost = 80;
    problem->margin = 10;
    assert_near(risk_cost(problem, &problem->jobs[0], 10), 10, 1e-9);
    assert_near(risk_cost(problem, &problem->jobs[0], 20), 40, 1e-9);
    assert_near(risk_cost(problem, &problem->jobs[0], 110), 70, 1e-9);
}

/* When a task could start, with its machine's order as it is. */
static Time earliest_start(const Anchors *anchors, const Slot *slots, int index) {
    const Problem *problem = anchors->problem;
    const Task *task = &problem->tasks[index];
    Slot slot = slots[index];
    Time ready = precedence_ready(anchors->precedence, slots, index);
    if (slot.machine == NO_MACHINE)
        return ready;
    const ProblemMachine *machine = &problem->machines[slot.machine];
    Booking last = {{NO_TIME, NO_TIME}, NO_FAMILY};
    for (int i = 0; i < machine->booking_count; i++)
        if (machine->bookings[i].during.end <= slot.start)
            last = machine->bookings[i];
    for (int other = 0; other < problem->task_count; other++)
        if (slots[other].machine == slot.machine && slots[other].finish <= slot.start &&
            slots[other].finish > last.during.end)
            last =
                (Booking){{slots[other].start, slots[other].finish}, problem->tasks[other].family};
    Time changeover = machine_changeover(problem, slot.machine, last.family, task->family);
    ready =
        time_max(ready, timeline_finish_changeover(machine->timeline, last.during.end, changeover));
    Time work = task_option_on(task, slot.machine)->duration;
    return timeline_place(machine->timeline, ready, work, task->no_split).begin;
}

static void assert_valid_and_packed(Arena *arena, const Problem *problem, const Slot *slots,
                                    int seed) {
    assert_valid_slots(problem, slots, seed);
    const Anchors *anchors = anchors_new(arena, problem);
    for (int task = 0; task < problem->task_count && problem->listed > 0; task++) {
        Time start = anchors->roles[task] == ROLE_FIXED ? anchors->slots[task].start
                                                        : earliest_start(anchors, slots, task);
        if (slots[task].start != start)
            fail_msg("seed %d: task %d starts at %d, not %d", seed, task, (int)slots[task].start,
                     (int)start);
    }
    Cost cost = cost_of(problem, slots);
    assert_false(cost_is_lower(cost, (Cost){.value = cost_bound(anchors, 0).value}));
    if (cost.value > cost_of(problem, solve_slide(arena, problem)).value + 1e-9)
        fail_msg("seed %d: it costs more than sliding", seed);
}

static void a_repair_is_valid_packed_and_no_worse_than_sliding(void **state) {
    for (int seed = 0; seed < 400; seed++) {
        ProblemShape shape = {2 + seed % 14, 1 + seed % 5, 1 + seed % 6, 0};
        const Problem *problem = with_lists(*state, seed, shape, WITH_EVERYTHING);
        assert_valid_and_packed(*state, problem, searched(*state, problem, seed % 9 ? 1500 : 1, 1),
                                seed);
    }
}

/* Most of the work lies beyond the horizon, so the near work has a search of its own. */
static void so_is_that_of_a_long_plan(void **state) {
    for (int seed = 0; seed < 80; seed++) {
        ProblemShape shape = {55 + seed % 20, 2 + seed % 4, 5, WITH_TARDINESS};
        const Problem *problem = with_lists(*state, seed, shape, WITH_EVERYTHING);
        assert_valid_and_packed(*state, problem, searched(*state, problem, 6000, 1 + seed % 2),
                                seed);
    }
}

static void at_a_high_price_nothing_strays_today(void **state) {
    unsigned optional = WITH_ALTERNATIVES | WITH_CALENDARS | WITH_LAGS | WITH_CHANGEOVERS;
    for (int seed = 0; seed < 40; seed++) {
        Problem *problem =
            with_lists(*state, seed, (ProblemShape){20, 3, 4, WITH_TARDINESS}, optional);
        problem->change_cost = 1000000000;
        assert_int_equal(lists_find_strays(problem, searched(*state, problem, 3000, 1), NULL).count,
                         0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_strays_are_the_cheapest_to_take_out),
        ARENA_TEST(a_price_fades_beyond_the_horizon_but_never_to_nothing),
        ARENA_TEST(closed_days_put_off_the_end_of_the_lists),
        ARENA_TEST(closed_time_is_no_slack),
        ARENA_TEST(a_repair_is_valid_packed_and_no_worse_than_sliding),
        ARENA_TEST(so_is_that_of_a_long_plan),
        ARENA_TEST(at_a_high_price_nothing_strays_today),
    };
    return RUN_TESTS(tests);
}
