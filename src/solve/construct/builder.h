/* A timetable in the making: tasks go one by one into the gaps that the bookings and the tasks
 * before them have left. Finding a gap is logarithmic, plus the gaps that are too short. */
#pragma once

#include "solve/precedence.h"

/* A booking or a task on its machine. */
typedef struct {
    Interval during;
    int family;
    bool booked;
} Block;
typedef LIST(Block) BlockList;

typedef struct {
    Arena *arena; /* the lanes grow in it */
    const Problem *problem;
    const Precedence *precedence;
    BlockList *lanes; /* by machine, each by start */
    Slot *slots;      /* by task */
    bool *placed;     /* by task */
} Layout;

/* It holds the bookings and no task. */
Layout *layout_new(Arena *arena, const Precedence *precedence);
void layout_clear(Layout *layout);

/* When a task may start. Those that it waits for must have their slots. */
static inline Time layout_ready(const Layout *layout, int task) {
    return precedence_ready(layout->precedence, layout->slots, task);
}

/* The earliest slot by this option from `from` on that obeys the calendar and leaves room for the
 * changeovers on both sides. */
Slot layout_find_on(const Layout *layout, int task, const Option *option, Time from);

/* The same by the option that finishes first; of equals, the planned one, else the first. */
Slot layout_find(const Layout *layout, int task, Time from);

/* Takes the slot on trust. */
void layout_put(Layout *layout, int task, Slot slot);

/* Puts a task where it finishes first. */
void layout_place(Layout *layout, int task);

/* Whether a placed task starts before it is ready, as when it was put before those it waits for. */
static inline bool layout_is_early(const Layout *layout, int task) {
    return layout->placed[task] && layout->slots[task].start < layout_ready(layout, task);
}

/* No task is early, and no two neighbours on a machine are too close. All that a placed task waits
 * for must be placed. */
bool layout_is_sound(const Layout *layout);

/* Clears the layout and puts each task at its planned start. False if that is no valid timetable
 * with every pin held, and the layout is then of no use until it is cleared. */
bool layout_follow_plan(Layout *layout);
