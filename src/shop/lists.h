/* Today's lists: each machine's waiting steps that start within the horizon, in their order, and
 * how they differ from those of an earlier timetable. */
#pragma once

#include "shop/timetable.h"

typedef enum {
    LIST_REORDERED,       /* it left its place among the steps that were on this machine */
    LIST_MOVED_IN,        /* from another machine */
    LIST_BROUGHT_FORWARD, /* from beyond the horizon, past steps that are still there */
    LIST_NEW,             /* the earlier timetable did not have it on a machine */
    LIST_MOVED_OUT,       /* to another machine */
    LIST_PUT_OFF,         /* beyond the horizon, and steps that came after it go first */
    LIST_STOPPED,         /* it was to be running, and is broken off */
    LIST_REMOVED,         /* it is no longer made in the shop */
    LIST_CHANGE_COUNT
} ListChangeKind;

extern const char *const list_change_names[LIST_CHANGE_COUNT];

typedef struct {
    ListChangeKind kind;
    int machine;                   /* whose list it is */
    const Attempt *before, *after; /* NULL for what is new, and for what is gone */
    int position;                  /* on the list, from 1; 0 for what is no longer on it */
    const Attempt *follows;        /* on the list; NULL for its first, and for what left it */
} ListChange;

typedef struct {
    /* By machine: first what is on its list, in order, and then what left it. A step that merely
     * starts earlier or later, and so enters or leaves the list at its end, is not among them. */
    LIST(ListChange) changes;
    int listed;    /* the steps on the lists that the earlier timetable had too */
    int reordered; /* the fewest of them to take out, for the rest to be as they were */
} ListChanges;

/* Where the lists as of that time end. A horizon of NO_TIME takes in the whole timetable. */
static inline Time lists_end(Time as_of, Time horizon) {
    return horizon == NO_TIME ? TIME_NEVER : as_of + horizon;
}

/* Both timetables belong to one Shop. The states of `after` are as of `today.begin`. */
ListChanges lists_compare(Arena *arena, const Timetable *before, const Timetable *after,
                          Interval today);
