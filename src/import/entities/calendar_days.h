/* The days that a row of a calendar names. */
#pragma once

#include "import/cells/values.h"
#include "shop/shop.h"

/* A rule for the days of the week in its cell, and one for each date or range. They have no hours.
 */
Calendar calendar_days_read(const Cursor *cursor);
