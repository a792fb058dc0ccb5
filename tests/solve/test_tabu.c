#include <math.h>

#include "solve/bound.h"
#include "solve/construct/dispatch.h"
#include "solve/cost.h"
#include "solve/tabu/compact.h"
#include "solve/tabu/exact.h"
#include "solve/tabu/start.h"
#include "solve/tabu/tabu.h"
#include "solve/tabu/translation.h"
#include "solve/tabu/windows/reinsert_job.h"
#include "solve/tabu/windows/window.h"
#include "support/brute_force.h"
#include "support/random_problem.h"
#include "support/test.h"
#include "support/valid_slots.h"

enum {
    SUITED = WITH_RELEASES | WITH_ALTERNATIVES | WITH_LAGS | WITH_ASSEMBLIES | WITH_NO_MACHINE |
             WITH_NO_SPLIT,
};

typedef struct {
    Slot *slots;
    Time start, makespan, lower_bound;
    int64_t work;
} Outcome;

static SolveOptions limits(int threads, int64_t work) {
    return (SolveOptions){.seed = 7, .threads = threads, .work = work, .target = NAN};
}

static bool suits(const Problem *problem) {
    return tabu_suits(problem, problem_features(problem));
}

static Outcome improve(Arena *arena, const Problem *problem, SolveOptions options) {
    assert_true(suits(problem));
    Budget *budget = budget_new(arena, &options);
    Outcome outcome = {.slots = dispatch_solve(arena, anchors_new(arena, problem), NULL)};
    outcome.start = cost_of(problem, outcome.slots).makespan;
    outcome.lower_bound =
        tabu_improve(problem, budget, options.seed, bound_makespan(problem), outcome.slots);
    outcome.makespan = cost_of(problem, outcome.slots).makespan;
    outcome.work = budget_work(budget);
    return outcome;
}

/* Each job visits each machine once, in a random order, for 1 to 99 units. */
static Problem *square_shop(Arena *arena, int jobs, int machines, Time unit) {
    Random random = {(uint64_t)(jobs * machines)};
    Problem *problem = ARENA_ARRAY(arena, Problem, 1);
    *problem = (Problem){.tasks = ARENA_ARRAY(arena, Task, jobs * machines),
                         .jobs = ARENA_ARRAY(arena, ProblemJob, jobs),
                         .machines = ARENA_ARRAY(arena, ProblemMachine, machines),
                         .job_count = jobs,
                         .machine_count = machines,
                         .objective = OBJECTIVE_MAKESPAN,
                         .open_jobs = jobs};
    int *route = ARENA_ARRAY(arena, int, machines);
    for (int machine = 0; machine < machines; machine++)
        route[machine] = machine;
    for (int job = 0; job < jobs; job++) {
        problem->jobs[job] = (ProblemJob){problem->task_count, machines, .started_finish = NO_TIME,
                                          .due = NO_TIME, .weight = 1};
        random_shuffle(&random, route, machines);
        for (int step = 0; step < machines; step++) {
            Option option = {route[step], unit * random_between(&random, 1, 99)};
            problem->tasks[problem->task_count++] = (Task){job,
                                                           step,
                                                           ARENA_COPY(arena, &option, 1),
                                                           1,
                                                           .family = NO_FAMILY,
                                                           .pinned_start = NO_TIME};
        }
    }
    return problem;
}

static void assert_same_slots(const Problem *problem, const Slot *a, const Slot *b, Time scale) {
    for (int task = 0; task < problem->task_count; task++) {
        assert_int_equal(a[task].machine, b[task].machine);
        assert_int_equal(a[task].start * scale, b[task].start);
    }
}

static void any_problem_that_suits_gets_valid_slots(void **state) {
    int suited = 0, improved = 0;
    for (int seed = 0; seed < 300; seed++) {
        Random random = {(uint64_t)seed};
        unsigned allowed = seed % 2 ? WITH_EVERYTHING : SUITED | WITH_BOOKINGS;
        ProblemShape shape = {random_between(&random, 1, 14), random_between(&random, 1, 7), 9,
                              random_features(&random, random_features(&random, allowed) | SUITED)};
        const Problem *problem = random_problem(*state, &random, shape);
        if (!suits(problem)) {
            assert_true(shape.features & ~(unsigned)SUITED);
            continue;
        }
        Outcome outcome = improve(*state, problem, limits(1 + seed % 3, 1000));
        assert_valid_slots(problem, outcome.slots, seed);
        assert_in_range(outcome.makespan, outcome.lower_bound, outcome.start);
        suited++;
        improved += outcome.makespan < outcome.start;
    }
    assert_true(suited > 100);
    assert_true(improved > suited / 4);
}

/* One stint's work on an ordering of a problem. */
typedef struct {
    Budget *budget;
    Translation translation;
    Ordering ordering;
    Random random;
    bool complete;
} Trial;

static void begin_trial(void *context, int thread) {
    (void)context, (void)thread;
}

static void end_trial(void *context, int thread) {
    (void)thread;
    budget_record(((Trial *)context)->budget, 0);
}

static Trial run_trial(Arena *arena, const Problem *problem, int64_t work,
                       void (*run)(void *context, Stint *stint)) {
    SolveOptions options = limits(1, work);
    options.target = 0;
    Trial trial = {budget_new(arena, &options), .translation = translation_new(arena, problem)};
    trial.ordering = ordering_new(arena, trial.translation.network);
    budget_run(trial.budget, &(StintSteps){&trial, begin_trial, run, end_trial});
    return trial;
}

static void prove(void *context, Stint *stint) {
    Trial *trial = context;
    trial->complete = exact_prove(trial->translation.network, &trial->ordering, stint);
}

static void lift(void *context, Stint *stint) {
    Trial *trial = context;
    reinsert_job(trial->translation.network, &trial->ordering, &trial->random, stint);
}

/* Also that the ordering has the makespan that it says. */
static void assert_valid_ordering(Arena *arena, const Translation *translation,
                                  const Ordering *ordering, int seed) {
    Graph graph = graph_new(arena, translation->network);
    graph_load(&graph, ordering);
    assert_int_equal(ordering->makespan, graph.ordering.makespan);
    Slot *slots = ARENA_ARRAY(arena, Slot, translation->problem->task_count);
    translation_write(translation, &graph, slots);
    assert_valid_slots(translation->problem, slots, seed);
}

static void a_lifted_job_is_put_back(void **state) {
    for (int seed = 0; seed < 200; seed++) {
        Random random = {(uint64_t)seed};
        ProblemShape shape = {random_between(&random, 1, 8), 4, 6,
                              random_features(&random, SUITED)};
        Trial trial = run_trial(*state, random_problem(*state, &random, shape), 1 + seed, lift);
        assert_valid_ordering(*state, &trial.translation, &trial.ordering, seed);
    }
}

static void the_exact_search_agrees_with_brute_force(void **state) {
    for (int seed = 0; seed < 300; seed++) {
        Random random = {(uint64_t)seed};
        ProblemShape shape = {3, random_between(&random, 2, 3), 3,
                              random_features(&random, SUITED)};
        const Problem *problem = random_problem(*state, &random, shape);
        Trial proof = run_trial(*state, problem, 0, prove);
        assert_true(proof.complete);
        Time optimum = brute_force_cost(*state, problem).makespan;
        assert_int_equal(translation_makespan(&proof.translation, proof.ordering.makespan),
                         optimum);

        Outcome outcome = improve(*state, problem, limits(1, 0));
        assert_int_equal(outcome.makespan, optimum);
        assert_int_equal(outcome.lower_bound, optimum);
    }
}

static void a_window_has_the_paths_of_the_whole(void **state) {
    for (int seed = 0; seed < 200; seed++) {
        Random random = {(uint64_t)seed};
        ProblemShape shape = {8, 4, 6, random_features(&random, SUITED)};
        const Network *network =
            translation_new(*state, random_problem(*state, &random, shape)).network;
        Ordering whole = ordering_new(*state, network);
        start_pick_machines(network, &whole, &random);
        start_paced(network, &whole, random_fraction(&random), &random);
        Graph graph = graph_new(*state, network);
        graph_load(&graph, &whole);
        int count = random_between(&random, 1, network->inner_count);
        int first = random_between(&random, 0, network->inner_count - count);
        Window window = window_cut(*state, &graph, first, count);

        start_pick_machines(window.network, &window.ordering, &random);
        start_paced(window.network, &window.ordering, 1, &random);
        Graph part = graph_new(*state, window.network);
        graph_load(&part, &window.ordering);
        assert_true(window_paste(*state, &window, &whole));
        graph_load(&graph, &whole);
        for (int i = 0; i < count; i++) {
            assert_int_equal(part.finish[window.network->first_inner + i],
                             graph.finish[window.nodes[i]]);
            assert_int_equal(part.rest[window.network->first_inner + i],
                             graph.rest[window.nodes[i]]);
        }
    }
}

static void compacting_never_lengthens(void **state) {
    int shortened = 0;
    for (int seed = 0; seed < 200; seed++) {
        Random random = {(uint64_t)seed};
        ProblemShape shape = {8, 4, 6, random_features(&random, SUITED)};
        const Problem *problem = random_problem(*state, &random, shape);
        Translation translation = translation_new(*state, problem);
        Ordering ordering = ordering_new(*state, translation.network);
        start_paced(translation.network, &ordering, random_fraction(&random), &random);
        Graph graph = graph_new(*state, translation.network);
        graph_load(&graph, &ordering);
        Tick before = graph.ordering.makespan;

        compact_ordering(translation.network, &ordering);
        assert_valid_ordering(*state, &translation, &ordering, seed);
        assert_true(ordering.makespan <= before);
        shortened += ordering.makespan < before;
    }
    assert_true(shortened > 100);
}

/* Machine 0 is the fastest for every task. */
static void picked_machines_share_the_load(void **state) {
    enum { MACHINES = 3, TASKS = 600 };
    const Choice choices[] = {{0, 10}, {1, 20}, {2, 30}}, others[] = {{0, 10}, {1, 90}, {2, 10}};
    Network *network = network_new(*state, MACHINES, TASKS);
    for (int i = 0; i < TASKS; i++)
        network_add_task(network, i % 3 ? choices : others, MACHINES);
    network_close(*state, network);
    Ordering ordering = ordering_new(*state, network);
    start_pick_machines(network, &ordering, &(Random){1});
    Graph graph = graph_new(*state, network);
    graph_load(&graph, &ordering);
    /* At best machine 2 takes all the others and 18 more, and machines 0 and 1 take 255 and 127. */
    assert_in_range(graph.ordering.makespan, 2550, 2550 * 102 / 100);
}

/* Priority rules starve the second half of the machines, and windows are slow to mend that. */
static void a_large_shop_of_two_stages_gets_near_its_bound(void **state) {
    enum { MACHINES = 20 };
    Problem *problem = square_shop(*state, 130, MACHINES, 1);
    for (int i = 0; i < problem->task_count; i++) {
        Option option = problem->tasks[i].options[0];
        option.machine = option.machine / 2 + (i % MACHINES < MACHINES / 2 ? 0 : MACHINES / 2);
        problem->tasks[i].options = ARENA_COPY(*state, &option, 1);
    }
    Outcome outcome = improve(*state, problem, limits(1, 60000));
    assert_valid_slots(problem, outcome.slots, 0);
    assert_in_range(outcome.makespan, outcome.lower_bound, outcome.lower_bound * 104 / 100);
}

static void a_large_shop_improves_repeatably(void **state) {
    Random random = {1};
    const Problem *problems[] = {
        square_shop(*state, 52, 50, 1),
        random_problem(*state, &random, (ProblemShape){130, 40, 40, SUITED & ~WITH_ASSEMBLIES})};
    for (int i = 0; i < COUNT_OF(problems); i++) {
        Outcome first = improve(*state, problems[i], limits(3, 9000));
        assert_valid_slots(problems[i], first.slots, i);
        assert_true(first.makespan < first.start);
        assert_same_slots(problems[i], first.slots,
                          improve(*state, problems[i], limits(3, 9000)).slots, 1);
    }
}

static void a_tiny_shop_is_proven_optimal_at_once(void **state) {
    const Problem *problem = square_shop(*state, 6, 6, 1);
    Outcome outcome = improve(*state, problem, limits(2, 0));
    assert_true(bound_makespan(problem) < outcome.makespan);
    assert_int_equal(outcome.lower_bound, outcome.makespan);
    assert_true(outcome.work < 50000);
}

static void work_repeats_on_any_number_of_threads(void **state) {
    const Problem *problem = square_shop(*state, 10, 10, 1);
    for (int threads = 1; threads <= 4; threads++) {
        Outcome first = improve(*state, problem, limits(threads, 40000));
        Outcome second = improve(*state, problem, limits(threads, 40000));
        assert_int_equal(first.work, 40000);
        assert_same_slots(problem, first.slots, second.slots, 1);
    }
}

static void a_target_ends_the_search_repeatably(void **state) {
    const Problem *problem = square_shop(*state, 10, 10, 1);
    SolveOptions options = limits(3, 100000000);
    options.target = (double)improve(*state, problem, limits(1, 20000)).makespan;
    Outcome first = improve(*state, problem, options), second = improve(*state, problem, options);
    assert_true((double)first.makespan <= options.target);
    assert_true(first.work < options.work / 10);
    assert_int_equal(first.work, second.work);
    assert_same_slots(problem, first.slots, second.slots, 1);
}

static void huge_ticks_are_divided_or_declined(void **state) {
    const Time unit = INT64_C(10000000000);
    Problem *small = square_shop(*state, 10, 10, 1), *huge = square_shop(*state, 10, 10, unit);
    assert_same_slots(small, improve(*state, small, limits(1, 5000)).slots,
                      improve(*state, huge, limits(1, 5000)).slots, unit);
    huge->tasks[3].lag = 1;
    assert_false(suits(huge));
}

static void a_machine_may_be_down_or_busy_only_at_first(void **state) {
    Problem *problem = square_shop(*state, 5, 4, 1);
    Booking running = {{-5, 30}, NO_FAMILY}, later = {{40, 50}, NO_FAMILY};
    Downtime failure = {{20, 500}, false};
    problem->machines[1] = (ProblemMachine){timeline_new(*state, &failure, 1, NULL, 0), &running, 1,
                                            .changeovers = NULL};
    assert_valid_slots(problem, improve(*state, problem, limits(1, 1000)).slots, 0);
    problem->machines[1].booking_count = 0;
    assert_false(suits(problem));
    problem->machines[1] = (ProblemMachine){.bookings = &later, .booking_count = 1};
    assert_false(suits(problem));
}

static void a_stop_keeps_the_start(void **state) {
    const Problem *problem = square_shop(*state, 10, 10, 1);
    atomic_bool stop = true;
    SolveOptions options = limits(2, 100000000);
    options.stop = &stop;
    Outcome outcome = improve(*state, problem, options);
    assert_valid_slots(problem, outcome.slots, 0);
    assert_int_equal(outcome.work, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(any_problem_that_suits_gets_valid_slots),
        ARENA_TEST(the_exact_search_agrees_with_brute_force),
        ARENA_TEST(a_lifted_job_is_put_back),
        ARENA_TEST(a_window_has_the_paths_of_the_whole),
        ARENA_TEST(compacting_never_lengthens),
        ARENA_TEST(picked_machines_share_the_load),
        ARENA_TEST(a_large_shop_of_two_stages_gets_near_its_bound),
        ARENA_TEST(a_large_shop_improves_repeatably),
        ARENA_TEST(a_tiny_shop_is_proven_optimal_at_once),
        ARENA_TEST(work_repeats_on_any_number_of_threads),
        ARENA_TEST(a_target_ends_the_search_repeatably),
        ARENA_TEST(huge_ticks_are_divided_or_declined),
        ARENA_TEST(a_machine_may_be_down_or_busy_only_at_first),
        ARENA_TEST(a_stop_keeps_the_start),
    };
    return RUN_TESTS(tests);
}
