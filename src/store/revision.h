/* What is kept of a revision, and of the run that made it. */
#pragma once

#include "base/rows.h"
#include "shop/agents.h"
#include "shop/measures.h"
#include "shop/memes.h"

enum { UNMEASURED = -1 };

typedef struct {
    int number;
    const char *cause; /* the command that made it: solve, reschedule, accept, import or revert */
    int restores;      /* 0, or the revision that a revert went back to */
    Time as_of;
    Time since;         /* where its R begins */
    bool only_reported; /* it was made under progress=reported */
    Quality quality;
    Stability stability; /* against its parent; nothing in revision 1 */
    Time horizon;        /* within which `reordered` counts; NO_TIME for the whole timetable */
    Time lists_end;      /* of the lists that are kept and handed over; closed days put it off */
    /* As in shop/lists.h. UNMEASURED in revision 1, and in those of format 1. */
    int listed, reordered;

    /* Set when it is read. */
    int rules;           /* the version under which it was made */
    int64_t recorded_at; /* seconds, UTC */
    const char *author;
    const char *message; /* may be NULL */
} Revision;

static inline Cell cell_measured(int count) {
    return cell_if(count != UNMEASURED, cell_integer(count));
}

typedef struct {
    Id id; /* set when it is stored; users name a run by it */
    const char *algorithm;
    Objective objective;
    const char *parameters; /* a JSON object, keyed by flag */
    uint64_t seed;          /* at most INT64_MAX */
    int threads;
    int64_t work;
    int generations;
    double seconds;
    double cost; /* ticks */
    Time lower_bound;
    bool optimal;
    MemeList memes;
    AgentTallies agents;
} Run;
