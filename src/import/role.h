/* The kinds of table, and what a column can be in one. */
#pragma once

#include <stdint.h>

typedef enum {
    TABLE_UNKNOWN,
    TABLE_MACHINES,
    TABLE_ROUTINGS,
    TABLE_ORDERS,
    TABLE_BENCHMARK,
    TABLE_CALENDAR,
    TABLE_CHANGEOVERS,
    TABLE_TIMETABLE,
    TABLE_ACTUALS,
    TABLE_EVENTS,
    TABLE_KIND_END
} TableKind;

#define KIND_BIT(kind) (1U << (kind))

/* As --as takes them. */
extern const char *const table_kind_names[TABLE_KIND_END];

/* Where a header suits two roles equally, the earlier one has it. */
typedef enum {
    ROLE_JOB,
    ROLE_PRODUCT,
    ROLE_OP,
    ROLE_SEQUENCE, /* orders the route where `op` only names its steps */
    ROLE_MACHINE,
    ROLE_WORK_CENTER,
    ROLE_DURATION,
    ROLE_SETUP,
    ROLE_UNIT_TIME,
    ROLE_RUN_TIME,   /* whole or a piece: it becomes one of the two */
    ROLE_TOTAL_TIME, /* with the setup; or the whole job's, and then of no use */
    ROLE_RATE,
    ROLE_TIME_UNIT,
    ROLE_TIME_BASIS, /* row by row, what the run_time is: for a piece, for the lot, or a rate */
    ROLE_QUANTITY,
    ROLE_BASE_QUANTITY, /* the pieces that the unit_time is for */
    ROLE_CYCLE_PIECES,  /* the same, but a cycle that is not full takes as long */
    ROLE_RELEASE,
    ROLE_DUE,
    ROLE_WEIGHT,
    ROLE_PRIORITY,
    ROLE_FAMILY,
    ROLE_LAG,
    ROLE_AFTER,
    ROLE_NO_SPLIT,
    ROLE_STATUS,
    ROLE_DONE,      /* yes or no, or a second status */
    ROLE_CANCELLED, /* these three are yes or no */
    ROLE_ACTIVE,
    ROLE_HELD,
    ROLE_QUANTITY_DONE,
    ROLE_SCRAP,
    ROLE_ROUTE,
    ROLE_NAME,
    ROLE_COUNT,
    ROLE_SPEED,
    ROLE_DAYS,
    ROLE_FROM,
    ROLE_TO,
    ROLE_BREAK_FROM,
    ROLE_BREAK_TO,
    ROLE_START,
    ROLE_FINISH,
    ROLE_ATTEMPT,
    ROLE_KIND,
    ROLE_AT,
    ROLE_UNTIL,
    ROLE_BY,
    ROLE_FACTOR,
    ROLE_RESTART,
    ROLE_RANK,
    ROLE_AMENDS,
    ROLE_OPEN,
    ROLE_MOVE,
    ROLE_INTERRUPT,
    ROLE_FILE,
    ROLE_MESSAGE,
    ROLE_IGNORE, /* no part of a plan */
    /* These only describe a header. */
    ROLE_ACTUAL,      /* it speaks of what really happened */
    ROLE_ALTERNATIVE, /* of further machines for the step */
    ROLE_UNREAD,      /* of something that bears on a plan, and that we have no column for */
    ROLE_END
} Role;

typedef uint64_t RoleSet;
_Static_assert(ROLE_END <= 64, "a RoleSet has a bit for each role");

#define ROLE_BIT(role) ((RoleSet)1 << (role))
#define ROLES_OF_WORK                                                                              \
    (ROLE_BIT(ROLE_DURATION) | ROLE_BIT(ROLE_SETUP) | ROLE_BIT(ROLE_UNIT_TIME) |                   \
     ROLE_BIT(ROLE_RUN_TIME) | ROLE_BIT(ROLE_TOTAL_TIME) | ROLE_BIT(ROLE_RATE))

#define ROLES_OF_JOBS                                                                              \
    (ROLE_BIT(ROLE_PRODUCT) | ROLE_BIT(ROLE_QUANTITY) | ROLE_BIT(ROLE_DUE) |                       \
     ROLE_BIT(ROLE_RELEASE) | ROLE_BIT(ROLE_WEIGHT) | ROLE_BIT(ROLE_PRIORITY) |                    \
     ROLE_BIT(ROLE_AFTER) | ROLE_BIT(ROLE_FAMILY))

/* In orders; a start or a finish is there the actual one. */
#define ROLES_OF_PROGRESS                                                                          \
    (ROLE_BIT(ROLE_STATUS) | ROLE_BIT(ROLE_DONE) | ROLE_BIT(ROLE_QUANTITY_DONE) |                  \
     ROLE_BIT(ROLE_HELD) | ROLE_BIT(ROLE_SCRAP) | ROLE_BIT(ROLE_START) | ROLE_BIT(ROLE_FINISH))

/* In events: yes or no, as the flag is given or not. */
#define ROLES_OF_SWITCHES                                                                          \
    (ROLE_BIT(ROLE_RESTART) | ROLE_BIT(ROLE_OPEN) | ROLE_BIT(ROLE_MOVE) | ROLE_BIT(ROLE_INTERRUPT))

/* The headers that always work, and the keys of --map. */
extern const char *const role_names[ROLE_END];

typedef struct {
    RoleSet allowed, required;
    RoleSet lengths, instants, numbers;
} KindRoles;

KindRoles kind_roles(TableKind kind);
