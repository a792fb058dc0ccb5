/* The checker's groups of rules, and what they share.
 *
 * Work that has not started must obey every rule. What was reported, sighted, scrapped or stopped
 * is a fact and obeys none.
 * The assumed past must follow the parent timetable, and must have slid where facts collide. */
#pragma once

#include "shop/checker.h"
#include "shop/effects.h"

typedef struct {
    Arena *arena;
    const Situation *situation;
    const Shop *shop;
    const Timetable *timetable;
    Effects effects;
    Time reach;        /* the earliest time about which the pending facts say anything */
    Time events_reach; /* the earliest pending event, or the as-of time */
    Error *error;
} Check;

bool check_attempts(const Check *check);
bool check_past(const Check *check);
bool check_sightings(const Check *check);
bool check_jobs(const Check *check);
bool check_machines(const Check *check);
bool check_pins(const Check *check);

Time check_reach(const Situation *situation, const Timetable *timetable);

/* Words the error as "job 'J3' op 2 ...", and is false. */
#define BREAKS(check, attempt, ...) (check_blame(check, attempt, __VA_ARGS__), false)
PRINTF_LIKE(3)
void check_blame(const Check *check, const Attempt *attempt, const char *format, ...);

const char *check_name(const Check *check, const Attempt *attempt);
const char *check_time(const Check *check, Time instant);

/* The same attempt in the parent timetable, or NULL. */
const Attempt *check_before(const Check *check, const Attempt *attempt);

bool check_is_fact(const Attempt *attempt);
bool check_is_open(const Check *check, const Attempt *attempt);

/* Whether `attempt` is assumed to have started while `earlier` was running, and that is new. */
bool check_collides(const Check *check, const Attempt *earlier, const Attempt *attempt);
