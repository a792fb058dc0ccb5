/* The flags that pick a revision to look at. */
#pragma once

#include "cli/call.h"

extern const Flag revision_flags[];

/* The number that they pick, or that of the revision in force. It is one that exists. */
bool revision_from_flags(Call *call, int *revision, Error *error);
