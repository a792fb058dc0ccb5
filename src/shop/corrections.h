/* Facts that take back what the parent revision obeyed. */
#pragma once

#include "shop/facts.h"

/* The parent timetable as if the withdrawn actuals had never been handled. The attempts that come
 * back may collide with others, and have yet to slide. */
Timetable corrections_rewind(Arena *arena, const Timetable *parent, const Facts *facts);

/* Whether pending facts retract a handled event, or make it end sooner or weigh less. */
bool corrections_lessen(const Facts *facts, const Event *event);
