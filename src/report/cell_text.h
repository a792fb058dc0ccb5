/* A cell as text, in any format. */
#pragma once

#include "base/rows.h"

/* A cell that is not text, unquoted; "" for null. JSON has no word for infinity and gets null. */
TimeText format_cell(const TimeScale *scale, Cell cell, TimeStyle style);

/* Whether format_cell gives a date. */
bool format_is_date(const TimeScale *scale, Cell cell);
