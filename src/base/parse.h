/* Numbers and choices as flags give them. Both ends of a range are allowed.
 * A failure is wrong usage; it has the rule and the remedy, and the caller adds the place. */
#pragma once

#include <stdint.h>

#include "base/text.h"

bool parse_integer(const char *text, int64_t low, int64_t high, int64_t *value, Error *error);
bool parse_real(const char *text, double low, double high, double *value, Error *error);

/* The number, from 1, of such a thing as a revision. The error begins with `place`. With a NULL
 * text, *number stays as it is. */
bool parse_number(const char *place, const char *text, int *number, Error *error);

/* The place among the names, in any case of letters. */
bool parse_choice(Arena *arena, const char *text, const char *const *names, int count, int *choice,
                  Error *error);

/* Refuses two flags that were both given, as their texts are not NULL. */
bool parse_not_both(const char *flag, const char *text, const char *other, const char *other_text,
                    Error *error);
