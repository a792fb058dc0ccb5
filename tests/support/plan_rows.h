/* The timetable in force, as any SQLite client reads it, of a shop whose job N is named "JN". */
#pragma once

#include "base/time.h"
#include "support/scratch.h"

typedef struct {
    int job, label, attempt;
    const char *machine; /* "" if it is outsourced */
    const char *state;   /* "stopped" also for running work that is going to be */
    Time start, finish, duration;
} PlanRow;

/* By job, label and attempt. */
typedef LIST(PlanRow) PlanRows;

PlanRows plan_rows(Scratch *scratch);

/* They borrow from `rows`. */
PlanRows plan_rows_of_step(const PlanRows *rows, int job, int label);

static inline bool row_is(const PlanRow *row, const char *state) {
    return text_equal(row->state, state);
}

/* It does its step, or a repeat of it, to the end. */
static inline bool row_counts(const PlanRow *row) {
    return !row_is(row, "scrapped") && !row_is(row, "stopped");
}
