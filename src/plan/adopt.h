/* Putting a timetable in force that was made elsewhere, within the session's write transaction. */
#pragma once

#include "plan/session.h"
#include "store/load/load.h"

typedef struct {
    const char *job, *op;
    const char *machine; /* NULL for outsourced work */
    Time start;
    Time finish;       /* may be NO_TIME */
    int attempt;       /* 0 for the operation's last */
    const char *place; /* "plan.csv:3" */
} TimetableRow;

/* `at` is the text of --at, or NULL. Rows for work that has started may be left out. */
bool adopt_timetable(Session *session, const TimetableRow *rows, int count, const char *at,
                     Revision *revision, Error *error);
