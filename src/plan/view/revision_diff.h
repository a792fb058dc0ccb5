/* What `diff` tells: the changes from one revision to another, or to a proposal. */
#pragma once

#include "plan/session.h"
#include "plan/view/diff.h"
#include "shop/lists.h"
#include "store/load/load.h"

typedef struct {
    Snapshot snapshot; /* of the later one */
    Revision from, to;
    ChangeList changes;
    Interval today; /* the lists of `to` */
    ListChanges lists;
} RevisionDiff;

/* A `to` of 0 is the revision in force, and a `from` of 0 the one before `to`. */
bool revision_diff_run(Session *session, int from, int to, RevisionDiff *diff, Error *error);

/* From the proposal's parent. */
bool revision_diff_proposal(Session *session, int proposal, RevisionDiff *diff, Error *error);
