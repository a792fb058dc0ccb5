/* Numbers and lengths of time as people write them, read exactly. */
#pragma once

#include "base/wide.h"
#include "import/cells/vocabulary.h"
#include "import/read_options.h"

/* A decimal of twelve places; further places are cut off. */
typedef Wide Fixed;

#define FIXED_ONE ((Fixed)1000000000000)
/* Where every result that is too large stops. Sums of a few still fit. */
#define FIXED_HUGE (FIXED_ONE * FIXED_ONE * FIXED_ONE)

/* For operands that are not negative; rounded down. */
Fixed fixed_multiply(Fixed a, Fixed b);
Fixed fixed_divide(Fixed a, Fixed b);

typedef struct {
    Fixed value;
    DecimalMark shows; /* the mark that it proves, as 1,5 and 1,234,567 do */
    bool ambiguous;    /* as 1,500 is; it was read by the mark given, else with a point */
    bool in_seconds;   /* it had a unit or the form h:mm, and `value` is seconds */
    bool two_parts;    /* it had the form h:mm, which might be mm:ss */
    bool in_days;
} Number;

/* "1,5", "1 234.5", "-2e3". */
bool number_parse(const char *text, DecimalMark mark, Number *number);

/* Those, and "1.5 h", "1 1/2 h", "1h30m", "1:30", "01:30:00", "2 days 01:30:00", "PT1H30M". */
bool number_parse_length(const Vocabulary *vocabulary, const char *text, DecimalMark mark,
                         Number *number);

/* A number and a word for what it counts: "20 pcs". */
bool number_parse_quantity(const Vocabulary *vocabulary, const char *text, DecimalMark mark,
                           Number *number);
