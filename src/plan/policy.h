/* When a repair is due, by the settings policy, period and threshold. */
#pragma once

#include "plan/session.h"
#include "store/load/load.h"

typedef struct {
    const char *policy; /* event, periodic or hybrid */
    Pending pending;    /* all of it, due or not */
    bool due;
    Time next_due;      /* when it is or was due; NO_TIME if nothing is pending */
    const char *reason; /* for people, as "the period ends at 480" */
} PolicyVerdict;

/* As of `at`; with NO_TIME, as of the time that a repair would take by default. */
bool policy_judge(Session *session, Time at, PolicyVerdict *verdict, Error *error);

int pending_count(const Pending *pending);
