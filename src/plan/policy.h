/* When a repair is due, by the settings policy, period and threshold. */
#pragma once

#include "plan/session.h"
#include "store/load/load.h"

/* The plan waits for word from the floor, and the time for that has passed. */
typedef struct {
    Time since;       /* NO_TIME if nothing is overdue */
    const char *what; /* for people */
} Overdue;

/* Under progress=reported, a planned start or finish with no report; and open downtime that has
 * reached its guess. */
bool policy_find_overdue(Session *session, Time at, Overdue *overdue, Error *error);

typedef struct {
    const char *policy; /* event, periodic or hybrid */
    Pending pending;    /* all of it, due or not */
    Overdue overdue;
    bool due;
    Time next_due;      /* when it is or was due; NO_TIME if nothing is pending or overdue */
    const char *reason; /* for people, as "the period ends at 480" */
} PolicyVerdict;

/* As of `at`; with NO_TIME, as of the time that a repair would take by default. */
bool policy_judge(Session *session, Time at, PolicyVerdict *verdict, Error *error);

int pending_count(const Pending *pending);
