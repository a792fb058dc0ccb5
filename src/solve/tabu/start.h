/* Solutions made from nothing, for the tabu search to start from. */
#pragma once

#include "base/random.h"
#include "solve/tabu/ordering.h"

/* Picks machines so that the loads are low and even. Chance decides among the many ways. */
void start_pick_machines(const Network *network, Ordering *ordering, Random *random);

/* Orders the nodes as if each job advanced at an even pace over `span` of the timetable, from 0 to
 * 1. The jobs set out in about the order that suits a flow shop, so far as machines tend to come
 * early or late in the routes. The tabu search soon mends the details, and would take long to find
 * such an order of whole jobs. */
void start_paced(const Network *network, Ordering *ordering, double span, Random *random);
