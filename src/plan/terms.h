/* What a timetable is to achieve: the objective, the marks, and what it must not disturb. */
#pragma once

#include "plan/replay/to_problem.h"
#include "store/load/load.h"

typedef enum { STABILITY_LISTS, STABILITY_STARTS, STABILITY_COUNT } StabilityKind;

extern const char *const stability_names[STABILITY_COUNT];

/* What the planner asks of the timetable. terms_default gives the defaults. */
typedef struct {
    Objective objective; /* OBJECTIVE_COUNT: tardiness if any job has a due date */
    StabilityKind stability;
    Interval today;              /* of the lists; draft_pose sets it */
    Time change_cost, late_cost; /* under lists; NO_TIME: by the shop's own times */
    double stability_weight;     /* under starts; NaN: the objective's own */
    Time machine_change_cost;    /* NO_TIME: each operation's duration */
    double stability_factor;     /* NaN: 0, or in a repair the algorithm's own */
    Time freeze;
    bool afresh;            /* with no regard for the parent's plan */
    bool anyway;            /* also with nothing pending, and laying out every list */
    bool goes_back;         /* work returns to where it was before what has been taken back */
    const Timetable *model; /* NULL, or a timetable to follow in place of the parent */
    Time reaches;           /* NO_TIME, or a time that the timetable may reach */
} Terms;

Terms terms_default(void);

/* Completes a problem that to_problem_open made. */
void terms_apply(Posed *posed, const Work *work, const Snapshot *snapshot, const Terms *terms);
