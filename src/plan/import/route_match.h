/* Which of an order's steps are those that the shop has already. The same route under new labels
 * is the same work, and a finished step keeps its place on it. */
#pragma once

#include "plan/import/state.h"

typedef struct {
    const Shop *shop;
    const Job *old;
    const Order *order;
    /* For each of the old job's operations. */
    const bool *started, *finished;
    bool lists_only_open_steps; /* so the first steps go from the files as they are finished */
} RouteMatch;

/* The order's job as the old one's continuation; `news` gets its steps. */
Job route_match(Arena *arena, const RouteMatch *given, JobNews *news);

/* The operation on the route that has this key, or NULL. */
const Operation *route_find(const Job *job, const char *key);
