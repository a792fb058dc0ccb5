/* The table of event kinds. It drives flags, validation, help and the columns of an events file. */
#pragma once

#include "shop/facts.h"

typedef enum {
    FIELD_AT,
    FIELD_FROM,
    FIELD_MACHINE,
    FIELD_JOB,
    FIELD_OP,
    FIELD_DURATION,
    FIELD_UNTIL,
    FIELD_BY,
    FIELD_FACTOR,
    FIELD_RESTART,
    FIELD_ROUTE,
    FIELD_DUE,
    FIELD_FILE,
    FIELD_RANK,
    FIELD_WEIGHT,
    FIELD_AMENDS,
    FIELD_OPEN,
    FIELD_MOVE,
    FIELD_INTERRUPT,
    FIELD_COUNT
} EventField;

#define FIELD_BIT(field) (1U << (field))

/* Each is the name of a flag and of a column. */
extern const char *const event_field_names[FIELD_COUNT];

/* What an event does; several kinds may share one effect. */
typedef enum {
    EFFECT_DOWNTIME,
    EFFECT_DELAY,
    EFFECT_NEW_TIME,
    EFFECT_SLOWDOWN,
    EFFECT_PREPARATION,
    EFFECT_ADD_JOBS,
    EFFECT_REPEAT,
    EFFECT_SCRAP,
    EFFECT_MARK,
    EFFECT_CANCEL,
    EFFECT_OUTSOURCE,
    EFFECT_REDEFINE, /* only imports record these */
    EFFECT_HOLD,
    EFFECT_RESUME,
} EventEffect;

typedef struct {
    const char *name;
    const char *alias;      /* may be NULL */
    const char *class_name; /* the paper's "I" to "V"; NULL for a kind that it does not have */
    EventEffect effect;
    unsigned required, optional; /* FIELD_BITs, beside at, from and amends, which all take */
    bool planned_ahead;          /* a repair obeys it as soon as it is announced */
    const char *usage;           /* its options, for help */
    const char *summary;
} EventKindInfo;

const EventKindInfo *event_kind_info(EventKind kind);

/* By name, alias or the paper's number. */
bool event_kind_find(Arena *arena, const char *name, EventKind *kind, Error *error);

static inline EventEffect event_effect(const Event *event) {
    return event_kind_info(event->kind)->effect;
}
