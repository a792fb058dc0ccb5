/* From the steps that have not started to a numbered problem, and back. */
#pragma once

#include "plan/replay/work.h"

typedef struct {
    Problem problem; /* for the makespan, with no marks and no R */
    Step **steps;    /* of each task */
    bool touches_up; /* see touch_up.h; terms_apply sets it */
} Posed;

/* What would go on from `now` by the old plan, on its planned machines. Steps that wait for the
 * repair, and all that follow them, are left out and lose their places. */
Posed to_problem_sliding(Arena *arena, Work *work, Time now);

/* All that has not started by the as-of time. A machine that cannot finish a step within the
 * work's span is no option for it, so a task may be left with none. */
Posed to_problem_open(Arena *arena, Work *work);

void posed_take_slots(const Posed *posed, const Slot *slots);
