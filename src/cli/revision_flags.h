/* The flags that pick a revision, and a stretch of it, to look at. */
#pragma once

#include "cli/call.h"
#include "plan/view/pick.h"

extern const Flag revision_flags[];

Pick pick_of_revision_flags(const Call *call);

/* For a command that takes --proposal, --from and --until too. */
Pick pick_of_excerpt_flags(const Call *call);
