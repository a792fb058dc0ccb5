/* What a cell such as "Min/Part", "Parts/Hr", "h per 100" or "fixed" says of the figure beside it.
 */
#pragma once

#include "import/cells/header.h"

typedef struct {
    Role role;  /* ROLE_UNIT_TIME, ROLE_RATE or ROLE_DURATION; ROLE_END if it says none of them */
    int unit;   /* seconds; 0 if it names none */
    int pieces; /* that a ROLE_UNIT_TIME is for */
} TimeBasis;

TimeBasis time_basis_read(const Vocabulary *vocabulary, const char *text);
