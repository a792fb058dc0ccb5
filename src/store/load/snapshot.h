/* A shop together with its facts and a timetable, and the choice of one. */
#pragma once

#include "shop/facts.h"
#include "store/revision.h"

typedef struct {
    Shop shop; /* resolved */
    Facts facts;
    bool has_pending;  /* some pending fact was selected */
    Revision revision; /* its number is 0 if there is none yet */
    Timetable timetable;
    /* What the jobs that were left out add to revision.quality: their latest finish less the
     * origin, their tardiness and how many were late. */
    Quality settled;
    /* The timetable of Selection.other_revision or .proposal, in the same shop. */
    Timetable other;
    bool lacks_machines; /* the instance has had some that the shop does not */
} Snapshot;

typedef struct {
    /* 0 for the one in force. The shop and facts are those that it was made from. */
    int revision;
    /* 0, or an earlier revision whose timetable is wanted too. No horizon leaves out a job that
     * changed between the two. */
    int other_revision;
    /* 0, or a proposal, in place of those two and of pending_until. The revision is its parent,
     * the facts that it would handle are pending, and its timetable is the `other` one. */
    int proposal;

    /* Only with the revision in force: also the pending facts that are due by this time, and the
     * jobs, routes and plant that they bring. NO_TIME for none, TIME_NEVER for all. A retraction
     * is always due. */
    Time pending_until;

    /* Only with the revision in force: leave out jobs that ended before all of `horizon`, the
     * revision's as-of time and each pending fact's reach, and with them the handled facts that
     * touch nothing else. The reach of a fact, or of its retraction, is the earliest of its times
     * and the starts of the jobs that it names. Always kept: jobs with no attempt yet unless they
     * were cancelled, `named_jobs`, the parts of kept jobs, and where there are changeovers the
     * job that each machine did last before that time. NO_TIME keeps everything. */
    Time horizon;
    TextList named_jobs; /* as typed; each also moves the horizon back to its start */
    bool with_held_jobs;

    /* With no horizon: the name keys of jobs to leave out, unless a pending fact names them or they
     * are parts of others. Such a snapshot has no `settled`, and is not one to plan from. */
    TextList left_out;
} Selection;
