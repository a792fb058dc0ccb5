/* A timetable: a machine, a start, a finish and a state for every attempt. */
#pragma once

#include "shop/shop.h"

typedef enum {
    STATE_PLANNED,
    STATE_RUNNING,
    STATE_DONE,
    STATE_SCRAPPED,
    STATE_OUTSOURCED,
    STATE_STOPPED,
    STATE_COUNT
} AttemptState;

extern const char *const attempt_state_names[STATE_COUNT];

/* What exports have shown of an attempt, and which of its reported times only they gave. */
enum { SEEN_STARTED = 1, SEEN_FINISHED = 2, SEEN_START_TIME = 4, SEEN_FINISH_TIME = 8 };

#define WHOLE_PORTION INT64_C(1000000000000000)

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
    unsigned seen;
    Time known_at;  /* when the latest count or export held; else NO_TIME */
    int64_t scrap;  /* thousandths of a piece that were scrapped at this step */
    int64_t lost;   /* the same at the steps before it, so that its lot is so much smaller */
    int stopped_by; /* it ends with work left, which a later attempt does */
    /* Of that later attempt: the event, and its share of the work on the pieces, out of
     * WHOLE_PORTION. Both are 0 in an attempt that does all of it. */
    int rest_after;
    int64_t portion;
} Attempt;

/* Sorted by job, operation and number. */
typedef LIST(Attempt) Timetable;

void timetable_sort(Timetable *timetable);

/* NULL if it is not there. */
const Attempt *timetable_find(const Timetable *timetable, int job, int operation, int number);

/* The same attempt in another timetable of the shop, or NULL. */
static inline const Attempt *timetable_counterpart(const Timetable *timetable,
                                                   const Attempt *attempt) {
    return timetable_find(timetable, attempt->job, attempt->operation, attempt->number);
}

/* The attempts of one job or operation, as a timetable that borrows from this one. */
Timetable timetable_of_job(const Timetable *timetable, int job);
Timetable timetable_of_operation(const Timetable *timetable, int job, int operation);

/* The latest finish, or NO_TIME if there is no attempt. */
Time timetable_finish(const Timetable *timetable);

/* The timetable's order, as for qsort. */
int attempt_compare(const void *left, const void *right);
bool attempt_equal(const Attempt *a, const Attempt *b);

/* Takes over all that reports and exports said of `from`, but not its place. */
void attempt_copy_progress(Attempt *attempt, const Attempt *from);

/* With no place and no progress. */
Attempt attempt_blank(int job, int operation, int number);

static inline bool attempt_is_reported(const Attempt *attempt) {
    return attempt->start_reported || attempt->finish_reported;
}

/* A report or an export has told that it started. */
static inline bool attempt_is_witnessed(const Attempt *attempt) {
    return attempt_is_reported(attempt) || attempt->seen;
}

/* The floor itself has reported these, so no export changes them. */
static inline bool attempt_has_floor_start(const Attempt *attempt) {
    return attempt->start_reported && !(attempt->seen & SEEN_START_TIME);
}

static inline bool attempt_has_floor_finish(const Attempt *attempt) {
    return attempt->finish_reported && !(attempt->seen & SEEN_FINISH_TIME);
}

static inline bool attempt_has_floor_report(const Attempt *attempt) {
    return attempt_has_floor_start(attempt) || attempt_has_floor_finish(attempt);
}

static inline bool attempt_is_known_finished(const Attempt *attempt) {
    return attempt->finish_reported || attempt->seen & SEEN_FINISHED;
}

/* It leaves its operation still to be done. */
static inline bool attempt_is_cut_off(const Attempt *attempt) {
    return attempt->scrapped_by || attempt->stopped_by;
}

/* Its finish is a fact, and does not follow from its work. */
static inline bool attempt_has_fixed_finish(const Attempt *attempt) {
    return attempt_is_known_finished(attempt) || attempt_is_cut_off(attempt);
}

/* The pieces that it works on, in thousandths; 0 also for a job without a quantity. */
static inline int64_t attempt_lot(const Shop *shop, const Attempt *attempt) {
    return time_max(0, shop->jobs.items[attempt->job].quantity - attempt->lost);
}
