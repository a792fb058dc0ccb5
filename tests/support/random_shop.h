/* Seeded random shops, and random things that happen in them. */
#pragma once

#include "base/random.h"
#include "plan/session.h"

/* In clock time with every feature of a real shop, or else the paper's plain job shop. */
Shop random_shop(Arena *arena, Random *random, bool real);

/* Ticks in a typical length: a unit of plain time, or a quarter of an hour. */
Time random_shop_unit(const TimeScale *scale);

typedef struct {
    Time at;
    bool real;     /* reports and pins may come too */
    int *new_jobs; /* how many were added so far */
    int events;    /* how many were recorded so far */
} Happening;

/* Tries to record a random event, retraction, report or pin, within a write transaction. False if
 * that was refused. `what` says what was tried. */
bool random_fact(Session *session, Random *random, const Shop *shop, const Happening *happening,
                 const char **what, Error *error);
