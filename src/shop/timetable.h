/* A timetable: a machine, a start, a finish and a state for every attempt. */
#pragma once

#include "shop/shop.h"

typedef enum {
    STATE_PLANNED,
    STATE_RUNNING,
    STATE_DONE,
    STATE_SCRAPPED,
    STATE_OUTSOURCED,
    STATE_COUNT
} AttemptState;

extern const char *const attempt_state_names[STATE_COUNT];

/* One try at an operation. Events are named by their numbers, and 0 is none. */
typedef struct {
    int job, operation;
    int number;  /* from 1 in its operation */
    int machine; /* NO_MACHINE if it is outsourced */
    Time start, finish;
    Time duration; /* its whole work on that machine, without pauses or slowdowns; or lead time */
    AttemptState state;
    bool start_reported, finish_reported;
    bool interrupted;      /* scrapped before it had finished */
    int64_t quantity_done; /* thousandths of a piece, by the latest report */
    Time resumed;          /* the work left after that report runs from here; else NO_TIME */
    int rework;            /* the event that asked for this repeat */
    int scrapped_by;
    int outsourced_by;
} Attempt;

/* Sorted by job, operation and number. */
typedef LIST(Attempt) Timetable;

void timetable_sort(Timetable *timetable);

/* NULL if it is not there. */
const Attempt *timetable_find(const Timetable *timetable, int job, int operation, int number);

/* The attempts of one job or operation, as a timetable that borrows from this one. */
Timetable timetable_of_job(const Timetable *timetable, int job);
Timetable timetable_of_operation(const Timetable *timetable, int job, int operation);

/* The latest finish, or NO_TIME if there is no attempt. */
Time timetable_finish(const Timetable *timetable);

/* The timetable's order, as for qsort. */
int attempt_compare(const void *left, const void *right);
bool attempt_equal(const Attempt *a, const Attempt *b);

static inline bool attempt_is_reported(const Attempt *attempt) {
    return attempt->start_reported || attempt->finish_reported;
}
