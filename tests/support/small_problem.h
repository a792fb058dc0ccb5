/* Problems written out by hand, for tests of the algorithms. */
#pragma once

#include "solve/solve.h"

/* Jobs are separated by '|' and tasks by blanks. A task is MACHINE:DURATION, with alternatives
 * after '/', and -1 for no machine. "@START" makes it a planned task of R, on its first machine,
 * and
 * "!START" pins it. The objective is the makespan. Example: "0:3@0 1:2/2:4@3 | 1:5!8". */
Problem *small_problem(Arena *arena, const char *text);

/* Sets the as-of time and every release. */
void small_set_as_of(Problem *problem, Time as_of);

void small_book(Arena *arena, Problem *problem, int machine, Time start, Time finish);
void small_stop(Arena *arena, Problem *problem, int machine, Time begin, Time end);

/* One thread, seed 1, and no limit or target. */
SolveOptions small_options(Algorithm algorithm);

/* The starts in the form of the problem's text, as "0 3 | 8", once the slots have proved valid. */
const char *small_starts(Arena *arena, const Problem *problem, const Slot *slots);

/* The same for the slots that this algorithm gives. */
const char *small_solve(Arena *arena, const Problem *problem, Algorithm algorithm);
