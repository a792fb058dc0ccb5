/* What a problem has beyond the classic job shop.
 *
 * Each engine and fast path lists the features that it honours, by name, and declines a problem
 * with any other. So a new feature is declined everywhere until an engine is taught it. */
#pragma once

#include "solve/problem.h"

typedef enum {
    FEATURE_RELEASES = 1 << 0, /* a task may not start at the as-of time */
    FEATURE_LAGS = 1 << 1,
    FEATURE_NO_MACHINE = 1 << 2, /* outsourced steps, and those that take no time */
    FEATURE_BOOKINGS = 1 << 3,   /* started work */
    FEATURE_TIMELINES = 1 << 4,  /* calendars, downtime or slowdowns */
    FEATURE_NO_SPLIT = 1 << 5,
    FEATURE_ALTERNATIVES = 1 << 6,
    FEATURE_ASSEMBLIES = 1 << 7,
    FEATURE_CHANGEOVERS = 1 << 8,
    FEATURE_PINS = 1 << 9, /* of a start; a pinned machine is merely the only option */
    FEATURE_MARKS = 1 << 10,
    FEATURE_KEPT_ORDER = 1 << 11,
    FEATURE_TARDINESS = 1 << 12, /* is the objective */
    FEATURE_DEVIATION = 1 << 13, /* has a price */
    FEATURE_RISK = 1 << 14,      /* slack has a worth */
    FEATURE_LISTS = 1 << 15,     /* are to be kept */
} Feature;

enum { FEATURE_COUNT = 16 };

/* A set of Feature bits. */
typedef unsigned Features;

/* A machine that no task may use adds none. Takes time in proportion to the options. */
Features problem_features(const Problem *problem);

static inline bool features_within(Features features, Features honoured) {
    return (features & ~honoured) == 0;
}

/* For people, as "pins, marked jobs". */
const char *features_in_words(Arena *arena, Features features);
