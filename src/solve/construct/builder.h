/* A timetable in the making: tasks go one by one into the gaps that the bookings and the tasks
 * before them have left. Finding a gap is logarithmic, plus the gaps that are too short. */
#pragma once

#include "solve/features.h"
#include "solve/precedence.h"

/* It keeps all of these constraints, and builds the same timetable under any cost. */
enum {
    BUILDER_FEATURES = FEATURE_RELEASES | FEATURE_LAGS | FEATURE_NO_MACHINE | FEATURE_BOOKINGS |
                       FEATURE_TIMELINES | FEATURE_NO_SPLIT | FEATURE_ALTERNATIVES |
                       FEATURE_ASSEMBLIES | FEATURE_CHANGEOVERS | FEATURE_PINS | FEATURE_MARKS |
                       FEATURE_KEPT_ORDER | FEATURE_TARDINESS | FEATURE_DEVIATION | FEATURE_RISK |
                       FEATURE_LISTS
};

/* A booking or a task on its machine. */
typedef struct {
    Interval during;
    int family;
    bool booked;
} Busy;
typedef LIST(Busy) BusyList;

typedef struct {
    Arena *arena; /* the lanes grow in it */
    const Problem *problem;
    const Precedence *precedence;
    BusyList *lanes; /* by machine, each by start */
    Slot *slots;     /* by task */
    bool *placed;    /* by task */
} Builder;

/* It holds the bookings and no task. */
Builder *builder_new(Arena *arena, const Precedence *precedence);
void builder_clear(Builder *builder);

/* When a task may start. Those that it waits for must have their slots. */
static inline Time builder_ready(const Builder *builder, int task) {
    return precedence_ready(builder->precedence, builder->slots, task);
}

/* The earliest slot by this option from `from` on that obeys the calendar and leaves room for the
 * changeovers on both sides. */
Slot builder_find_on(const Builder *builder, int task, const Option *option, Time from);

/* The same by the option that finishes first; of equals, the planned one, else the first. */
Slot builder_find(const Builder *builder, int task, Time from);

/* Takes the slot on trust. */
void builder_put(Builder *builder, int task, Slot slot);

/* Puts a task where it finishes first. */
void builder_place(Builder *builder, int task);

/* Whether a placed task starts before it is ready, as when it was put before those it waits for. */
static inline bool builder_is_early(const Builder *builder, int task) {
    return builder->placed[task] && builder->slots[task].start < builder_ready(builder, task);
}

/* No task is early, and no two neighbours on a machine are too close. All that a placed task waits
 * for must be placed. */
bool builder_is_sound(const Builder *builder);

/* Clears the builder and puts each task at its planned start. False if that is no valid timetable
 * with every pin held, and the builder is then of no use until it is cleared. */
bool builder_follow_plan(Builder *builder);
