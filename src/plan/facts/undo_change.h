/* A job or the plant is defined as a whole, so a later version still has an earlier one's change.
 */
#pragma once

#include "plan/session.h"
#include "store/load/lineage.h"

/* For an order-change or a shop-change that has just been retracted: records the latest version
 * without it, if that has it. What was changed again since stays. */
bool undo_change(Session *session, const EventOrigin *change, Error *error);
