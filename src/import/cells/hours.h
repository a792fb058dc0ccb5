/* The hours and ranges of a calendar's cells. */
#pragma once

#include "import/cells/vocabulary.h"

/* Splits "A..B", "A - B" and "A to B", and with `at_dash` also "A-B". */
bool hours_split_range(Arena *arena, const Vocabulary *vocabulary, const char *text, bool at_dash,
                       const char *ends[2]);

/* "08:00", "8 AM", "8" or "0800", as seconds from midnight. */
bool hours_read(const char *text, int *seconds);
