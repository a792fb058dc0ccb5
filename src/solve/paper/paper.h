/* The algorithms of Beltrán-Bernal, Rodríguez-Molano and Mendoza-Patiño, "Transgenic Algorithm
 * Applied to the Job Shop Rescheduling Problem", Ingeniería 29(1), 2024. See docs/paper.md.
 *
 * Both minimise the objective alone, on one thread, and end after Cn_max generations without a
 * better best, or sooner by the budget. They need the solution's lower bound, and fill in its
 * slots, generations and parameters. */
#pragma once

#include "solve/budget.h"
#include "solve/construct/anchors.h"

/* Also fills in the solution's memes and agents. */
void transgenic_solve(Arena *arena, const Anchors *anchors, const SolveOptions *options,
                      Budget *budget, Solution *solution);

void genetic_solve(Arena *arena, const Anchors *anchors, const SolveOptions *options,
                   Budget *budget, Solution *solution);
