/* A table of integers through many versions, kept as the differences between them.
 * script/series.js reads it. */
#pragma once

#include <stdint.h>
#include <stdio.h>

#include "base/names.h"

typedef LIST(int64_t) NumberList;

/* All zeros but for the first three fields is an empty one. A row of zeros is absent. Differences
 * are shortest if the columns that change most often come first. */
typedef struct {
    Arena *arena;
    const char *const *columns;
    int column_count;

    NameMap rows;             /* by key */
    NumberList before, now;   /* row after row */
    LIST(NumberList) changes; /* one for each version */
} Series;

/* Sets a row of the version that is being made, and gives its number: from 1, and the same for
 * that key in every version. */
int series_put(Series *series, const char *key, const int64_t *values);

/* Ends a version. The rows that were not put are absent from it. */
void series_end_version(Series *series);

/* As {"columns": [...], "rows": N, "changes": [[...], ...]}. A changed row is its distance from the
 * one that changed before it, a count, and what to add to so many of its first columns. */
void series_print(FILE *file, const Series *series);
