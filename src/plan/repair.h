/* Making the next revision with a solver. Solving is repairing with no regard for the parent. */
#pragma once

#include "plan/draft.h"
#include "plan/forgone.h"
#include "plan/options.h"
#include "shop/lists.h"
#include "store/load/proposal.h"

/* It follows a timetable that was made before, and searches for none. */
static inline bool request_has_model(const RepairRequest *request) {
    return request->revert_to || request->accepts;
}

typedef struct {
    bool planned;    /* else nothing was due, and a note says why */
    bool is_overdue; /* nothing was pending, but a report or a resumption had not come */
    Draft draft;     /* its revision has the measures */
    Timetable timetable;
    const Slot *slots; /* that make it */
    MoveList moved;
    ListChanges lists;
    Forgone forgone;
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
