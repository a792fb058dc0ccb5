/* When a search ends, and how its work is shared among threads.
 *
 * A search ends at its time limit, at its work limit, at the stop flag, or at a value that is
 * enough: as low as the target or the lower bound. Only stint_spend, stint_thread and
 * budget_is_enough may be called by the `run` of a stint; all else is for one thread at a time. */
#pragma once

#include "solve/run.h"

typedef struct Budget Budget;

/* Starts the clock. */
Budget *budget_new(Arena *arena, const SolveOptions *options);

/* The rule for a search that was given no limit, which else runs until its caller ends it. It
 * ends after 10 s, or once it has gone without a better value for `patience` work and for as much
 * as it took to find its best. Scale the patience with the problem, so that a tiny one ends at
 * once. Such a run repeats exactly if it ends within a second. */
void budget_set_patience(Budget *budget, int64_t patience);

/* Values are those of Progress. Any value may be recorded: the least is kept. */
void budget_set_bound(Budget *budget, double lower_bound);
void budget_record(Budget *budget, double value);
bool budget_is_enough(const Budget *budget, double value);

/* Counts work done outside budget_run, which may be 0, and reports progress. False once the
 * search must end. It reads the clock each time. */
bool budget_spend(Budget *budget, int64_t work);

/* How much of the budget is spent, from 0 to 1. Under the rule of patience a better value lowers
 * it. */
double budget_share(const Budget *budget);

int64_t budget_work(const Budget *budget);
int budget_threads(const Budget *budget);

/* A stretch of one thread's work, best between a millisecond and a few tenths of a second. */
typedef struct Stint Stint;

/* Each thread repeats: begin, run, end. `begin` and `end` hold a lock, so they may use what the
 * threads share; `run` uses only what belongs to its thread. `thread` counts from 0. */
typedef struct {
    void *context;
    void (*begin)(void *context, int thread); /* hands the thread what it is to work on */
    void (*run)(void *context, Stint *stint); /* spends at least 1 */
    void (*end)(void *context, int thread);   /* takes its result, and calls budget_record */
} StintSteps;

/* Runs stints on all threads until the search must end. Under a work limit the threads take the
 * lock in turn, and stints still running at a value that is enough get no `end`, so that the
 * result does not depend on their speed. Under a time limit alone no thread waits. */
void budget_run(Budget *budget, const StintSteps *steps);

int stint_thread(const Stint *stint);

/* Counts work, cheaply enough for every move. False once `run` must return with what it has. */
bool stint_spend(Stint *stint, int64_t work);
