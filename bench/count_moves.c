/* The program behind bench/gains: a dry run that prints the solution's tallies, which jsrpdb does
 * not. Usage: count_moves solve|reschedule DATABASE WORK SEED THREADS */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "plan/repair.h"

enum { LOCK_WAIT_SECONDS = 60 };

static double percent(int64_t part, int64_t whole) {
    return whole > 0 ? 100 * (double)part / (double)whole : 0;
}

static void print_row(const MoveTally *tally, const MoveTally *all) {
    printf("%-16s %10" PRId64 " %8.1f %9" PRId64 " %8.1f %14.2f\n", tally->name, tally->tries,
           percent(tally->tries, all->tries), tally->gains, percent(tally->gains, all->gains),
           percent(tally->gains, tally->tries));
}

static bool print_tallies(const MoveTallies *tallies, Error *error) {
    MoveTally all = {.name = "all"};
    for (int move = 0; move < tallies->count; move++) {
        all.tries += tallies->items[move].tries;
        all.gains += tallies->items[move].gains;
    }
    if (tallies->count == 0)
        return FAIL(error, "the tabu search plans this shop; take one with due dates, or a repair");
    if (all.tries == 0)
        return FAIL(error,
                    "the search ended before the first move; take a harder shop or more WORK");
    printf("%-16s %10s %8s %9s %8s %14s\n", "move", "tries", "tries_%", "gains", "gains_%",
           "gains_per_100");
    for (int move = 0; move < tallies->count; move++)
        print_row(&tallies->items[move], &all);
    print_row(&all, &all);
    return true;
}

static bool count_moves(Session *session, bool afresh, const GivenOptions *given, Error *error) {
    RepairRequest request;
    if (!session_begin(session, false, error) ||
        !options_read(session->arena, &session->instance, afresh, given, &request, error))
        return false;
    request.dry_run = true;
    Repair outcome;
    if (!repair_prepare(session, &request, &outcome, error))
        return false;
    if (!outcome.planned)
        return FAIL(error, "%s", text_join(session->arena, &session->notes, " "));
    Solution solution = solve(session->arena, &outcome.draft.posed.problem, &request.options);
    return print_tallies(&solution.tallies, error);
}

static bool run(Arena *arena, int count, char **words, Error *error) {
    if (count != 6)
        return FAIL_USAGE(error, "run this through bench/gains");
    Setting options[] = {{"work", words[3]}, {"seed", words[4]}, {"threads", words[5]}};
    GivenOptions given = {options, COUNT_OF(options), COUNT_OF(options)};
    const char *now = getenv("JSRPDB_NOW");
    Session session = {
        .arena = arena,
        .store = store_open(arena, (Database){words[2], LOCK_WAIT_SECONDS}, STORE_READ, error),
        .now_text = now && *now ? now : NULL};
    if (!session.store)
        return false;
    bool done = count_moves(&session, text_equal(words[1], "solve"), &given, error);
    store_close(session.store);
    return done;
}

int main(int count, char **words) {
    Arena *arena = arena_new();
    Error error;
    bool done = run(arena, count, words, &error);
    arena_free(arena);
    if (!done)
        fprintf(stderr, "gains: %s\n", error.message);
    return done ? 0 : (int)error.kind;
}
