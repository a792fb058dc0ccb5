/* The judge of every timetable before it is committed. It shares no logic with the solvers. */
#pragma once

#include "shop/facts.h"
#include "shop/timetable.h"

/* The rules as they are now. They rise when an old revision would be judged differently:
 *   2  hours and speeds hold from their own time on, and an assembly that has begun still waits
 *      for its parts. */
enum { RULES_VERSION = 2 };

typedef struct {
    int rules; /* those under which the timetable was made; 0 for today's */
    const Shop *shop;
    const Facts *facts;
    const Timetable *parent; /* empty for revision 1 */
    Time parent_as_of;       /* NO_TIME for revision 1 */
    Time as_of;
    Attempt *blamed;    /* may be NULL; it gets the attempt that an error names */
    bool only_reported; /* the setting progress=reported */
} Situation;

/* The error names the first attempt that breaks a rule, and the rule. */
bool checker_accepts(const Situation *situation, const Timetable *timetable, Error *error);

/* The measure `reordered` of a timetable that it accepts, with no code in common with lists.h. */
int checker_count_reordered(const Situation *situation, const Timetable *timetable, Time horizon);
