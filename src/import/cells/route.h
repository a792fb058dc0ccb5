/* Routes and lists that are written in one cell or flag. */
#pragma once

#include "import/cells/number.h"
#include "shop/shop.h"

/* One way to do a step, as it was written. */
typedef struct {
    int step; /* from 1; alternatives share one */
    const char *machines, *length;
} RouteLeg;

typedef LIST(RouteLeg) RouteLegs;

/* Splits "M7[8] -> M4[20]", "M7:8,M4:20", "M1|M2:90m", "M1:20|M2:30" or "[(0, 3), (1, 2)]".
 * False if it is none. */
bool route_split(Arena *arena, const char *text, RouteLegs *legs);

/* Appends the items of "a|b", "[a b]" or "['a', 'b']"; any other text is one item. */
void route_split_list(Arena *arena, const char *text, TextList *items);

/* Appends the items of "a -> b", "a;b", "a,b", "a-b", "a b" or "[a, b]". */
void route_split_sequence(Arena *arena, const char *text, TextList *items);

/* Appends the trimmed pieces between any of the separators, without the empty ones. */
void route_split_at(Arena *arena, const char *text, const char *separators, TextList *items);

/* Ticks as a Demand holds them; -1 if they are too many. */
int64_t route_work(Fixed ticks);

/* Gives a job the operations of a route, labelled from 1, with demands but no options yet.
 * In clock time each length needs a unit. The caller adds the place to the error. */
bool route_parse(Arena *arena, const TimeScale *scale, const char *text, Job *job, Error *error);
