/* What a column's values suggest that it is, where its header does not say. */
#pragma once

#include "import/reader.h"

typedef struct {
    int distinct;
    int runs;    /* of rows with one value; a blank continues it */
    int repeats; /* rows that have the value of the row before, or none */
    int rises;   /* rows that have a greater whole number than the row before */
    bool numeric, fractions, dates, truths;
    TextList samples;
} Traits;

Traits column_traits_of(Reader *reader, const Table *table, int index);

/* How well they suit a role; 0 for not at all. */
int column_traits_suit(const Reader *reader, const Table *table, const Traits *traits, int index,
                       Role role);
