/* The shop's work at some moment of a replay: every attempt, started or not. */
#pragma once

#include "shop/changeover.h"
#include "shop/effects.h"
#include "solve/problem.h"

typedef struct {
    Attempt attempt;        /* its start is NO_TIME while it has no place */
    const Attempt *planned; /* the same attempt in the parent timetable, or NULL */
    TaskOrigin origin;
    Time not_before;
    Time turn;  /* while work slides, a job's steps go in this order */
    bool waits; /* nobody would start it before the repair: it is new, or must be reported */
} Step;

typedef struct {
    LIST(Step) steps; /* in the timetable's order */
    LIST(const Pin *) pins;
} JobWork;

typedef struct {
    IntervalList closed; /* by its calendar */
    const Timeline *timeline;
    int events_seen;    /* how many of its events the timeline has; -1 before the first is made */
    double slowest;     /* no work on it takes more than this many times its duration */
    Time claimed_from;  /* the earliest newly reported start that has not yet displaced others */
    Time reported_free; /* the latest reported finish so far */
} MachineWork;

typedef struct {
    Arena *arena;
    const Shop *shop;
    const Facts *facts;
    const Timetable *parent; /* as corrections_rewind leaves it */
    Time parent_as_of, as_of;
    bool only_reported;
    Interval span; /* calendars are expanded over this */

    Effects effects; /* of the events so far */
    ChangeoverTables changeovers;
    const int *parts_first;
    JobWork *jobs;
    MachineWork *machines;
} Work;

/* Fills in all after `span` from the parent timetable, with no event in effect. */
void work_begin(Work *work);

const Operation *work_operation(const Work *work, const Step *step);

/* "job 'J3' op 2". */
const char *work_name(const Work *work, Target target);

/* Steps that were reported, sighted, scrapped or stopped keep their start, whatever else is learnt.
 */
bool step_is_fact(const Step *step);
bool step_has_started(const Step *step, Time by);

/* Under progress=reported, a reported start runs on until its finish is reported. */
bool work_awaits_finish(const Work *work, const Step *step);

/* The operation's last step that is not scrapped, or NULL. */
Step *work_current_step(const Work *work, Target target);

/* The first step that is yet to start of that operation or, with NO_OPERATION, job; or NULL. */
Step *work_next_step(const Work *work, Target target, Time by);

/* Adds the operation's next attempt. Pointers to the job's steps become invalid. */
Step *work_add_step(Work *work, Target target, TaskOrigin origin, Time now);
void work_remove_step(Work *work, Step *step);

/* Makes a job's steps match its route and its repeats: adds what is missing, and removes what has
 * not started by `now` and is cancelled, on hold or dropped. */
void work_match_route(Work *work, int job, TaskOrigin origin, Time now);

/* Takes back the scrapping of a step, or else its stop, and drops the attempts that replace it,
 * unless one of those is a fact. */
void work_uncut(Work *work, Step *step);

/* The step has not started after all, and nobody starts it before the repair. */
void work_unstart(Step *step);

/* When the job's latest hold up to `by` ended, or NO_TIME. */
Time work_resumed_at(const Work *work, int job, Time by);

/* The pin that holds for the operation, or NULL. */
const Pin *work_pin(const Work *work, Target target);

/* All the steps, with their states as of the as-of time. */
Timetable work_timetable(Arena *arena, const Work *work);
