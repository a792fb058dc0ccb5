/* The flags that pick a revision, and a stretch of it, to look at. */
#pragma once

#include "cli/call.h"
#include "store/load/snapshot.h"

extern const Flag revision_flags[];

/* The number that they pick, or that of the revision in force. It is one that exists. */
bool revision_from_flags(Call *call, int *revision, Error *error);

/* Adds to the error of an unknown name that it may be newer than this revision. Always false. */
bool revision_lacks_name(const Call *call, int revision, Error *error);

/* By --from and --until; an end that is not given is NO_TIME or TIME_NEVER. */
bool window_from_flags(const Call *call, Interval *window, Error *error);

/* For a command that takes --proposal too. The first loads that proposal as if it were a revision,
 * and the second gives the heading of it or of the revision. */
bool proposal_from_flags(Call *call, Snapshot *snapshot, Error *error);
const char *picked_title(const Call *call, const Revision *revision);
