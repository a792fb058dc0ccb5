/* An instance's settings. */
#pragma once

#include "base/rows.h"
#include "plan/session.h"
#include "plan/terms.h"

typedef enum { POLICY_EVENT, POLICY_PERIODIC, POLICY_HYBRID, POLICY_COUNT } Policy;

extern const char *const policy_names[POLICY_COUNT];

typedef struct {
    const char *key;
    const char *value;    /* its form, for help; alternatives are split by | */
    const char *standard; /* what holds while it is not set; may be NULL */
    const char *help;
} SettingInfo;

/* The last has a NULL key. */
extern const SettingInfo setting_infos[];

/* Each is KEY=VALUE, or KEY= to take it off. With none it only reads the instance. */
bool settings_run(Session *session, const TextList *assignments, Error *error);

Rows settings_rows(Arena *arena, const Instance *instance);

bool settings_only_reported(const Instance *instance);
Policy settings_policy(const Instance *instance);
StabilityKind settings_stability(const Instance *instance);

/* NO_TIME if today's lists are the whole timetable. */
Time settings_horizon(const Instance *instance);

/* NO_TIME if it is not set. */
Time settings_length(const Instance *instance, const char *key);

/* The terms of a repair that no flag changes. */
Terms settings_terms(const Instance *instance);
