/* Making the next revision with a solver. Solving is repairing with no regard for the parent. */
#pragma once

#include "plan/draft.h"
#include "solve/solve.h"
#include "store/proposal.h"

enum { MEMES_NONE = -1, MEMES_LATEST = 0 };

typedef struct {
    const char *at; /* the text of --at, or NULL */
    Time start;     /* NO_TIME, or the origin of a shop in clock time that has no revision */
    Terms terms;
    SolveOptions options; /* for a plan made afresh, the target is the objective's total */
    Id memes;             /* a run, or one of the MEMES_ values */
    int revert_to;        /* 0, or the revision whose machines and order are to be restored */
    int accepts;          /* 0, or the proposal that is to be put in force */
    bool if_due;
    bool dry_run;
} RepairRequest;

/* It follows a timetable that was made before, and searches for none. */
static inline bool request_has_model(const RepairRequest *request) {
    return request->revert_to || request->accepts;
}

typedef struct {
    bool planned; /* else nothing was due, and a note says why */
    Draft draft;  /* its revision has the measures */
    Timetable timetable;
    MoveList moved;
    Run run;
    Id base;           /* the run from whose stored base it starts, or 0 */
    MemeList memes;    /* of that base */
    Proposal accepted; /* if the request accepts one */
} Repair;

/* The session must be in a read transaction, which this ends. No lock is held while solving, and
 * the timetable is refused if the instance changed meanwhile. */
bool repair(Session *session, const RepairRequest *request, Repair *outcome, Error *error);

/* Its steps. The first ends the read transaction and poses the problem. The second, which may be
 * repeated, gives a timetable; its time limit counts from the monotonic time `began`. The third
 * begins a write transaction, unless the instance has changed. */
bool repair_prepare(Session *session, const RepairRequest *request, Repair *outcome, Error *error);
bool repair_search(Session *session, const RepairRequest *request, double began, Repair *outcome,
                   Error *error);
bool repair_begin_writing(Session *session, Error *error);
