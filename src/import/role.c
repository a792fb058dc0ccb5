#include "import/role.h"

const char *const table_kind_names[TABLE_KIND_END] = {
    [TABLE_UNKNOWN] = "",
    [TABLE_MACHINES] = "machines",
    [TABLE_ROUTINGS] = "routings",
    [TABLE_ORDERS] = "orders",
    [TABLE_BENCHMARK] = "benchmark",
    [TABLE_CALENDAR] = "calendar",
    [TABLE_CHANGEOVERS] = "changeovers",
    [TABLE_TIMETABLE] = "timetable",
    [TABLE_ACTUALS] = "actuals",
    [TABLE_EVENTS] = "events",
};

const char *const role_names[ROLE_END] = {
    [ROLE_JOB] = "job",
    [ROLE_PRODUCT] = "product",
    [ROLE_OP] = "op",
    [ROLE_SEQUENCE] = "sequence",
    [ROLE_MACHINE] = "machine",
    [ROLE_WORK_CENTER] = "work_center",
    [ROLE_DURATION] = "duration",
    [ROLE_SETUP] = "setup",
    [ROLE_UNIT_TIME] = "unit_time",
    [ROLE_RUN_TIME] = "run_time",
    [ROLE_TOTAL_TIME] = "total_time",
    [ROLE_RATE] = "rate",
    [ROLE_TIME_UNIT] = "time_unit",
    [ROLE_TIME_BASIS] = "time_basis",
    [ROLE_QUANTITY] = "quantity",
    [ROLE_BASE_QUANTITY] = "base_quantity",
    [ROLE_CYCLE_PIECES] = "pieces_per_cycle",
    [ROLE_RELEASE] = "release",
    [ROLE_DUE] = "due",
    [ROLE_WEIGHT] = "weight",
    [ROLE_PRIORITY] = "priority",
    [ROLE_FAMILY] = "family",
    [ROLE_LAG] = "lag",
    [ROLE_AFTER] = "after",
    [ROLE_NO_SPLIT] = "no_split",
    [ROLE_STATUS] = "status",
    [ROLE_DONE] = "done",
    [ROLE_CANCELLED] = "cancelled",
    [ROLE_ACTIVE] = "active",
    [ROLE_HELD] = "held",
    [ROLE_QUANTITY_DONE] = "quantity_done",
    [ROLE_SCRAP] = "scrap",
    [ROLE_ROUTE] = "route",
    [ROLE_NAME] = "name",
    [ROLE_COUNT] = "count",
    [ROLE_SPEED] = "speed",
    [ROLE_DAYS] = "days",
    [ROLE_FROM] = "from",
    [ROLE_TO] = "to",
    [ROLE_BREAK_FROM] = "break_from",
    [ROLE_BREAK_TO] = "break_to",
    [ROLE_START] = "start",
    [ROLE_FINISH] = "finish",
    [ROLE_ATTEMPT] = "attempt",
    [ROLE_KIND] = "kind",
    [ROLE_AT] = "at",
    [ROLE_UNTIL] = "until",
    [ROLE_BY] = "by",
    [ROLE_FACTOR] = "factor",
    [ROLE_RESTART] = "restart",
    [ROLE_RANK] = "rank",
    [ROLE_AMENDS] = "amends",
    [ROLE_OPEN] = "open",
    [ROLE_MOVE] = "move",
    [ROLE_INTERRUPT] = "interrupt",
    [ROLE_FILE] = "file",
    [ROLE_MESSAGE] = "message",
    [ROLE_IGNORE] = "ignore",
    [ROLE_ACTUAL] = "actual",
    [ROLE_ALTERNATIVE] = "alternative",
    [ROLE_UNREAD] = "unread",
};

#define R(name) ROLE_BIT(ROLE_##name)
#define STEP_TEXTS                                                                                 \
    (R(PRODUCT) | R(OP) | R(SEQUENCE) | R(MACHINE) | R(WORK_CENTER) | R(TIME_UNIT) | R(FAMILY) |   \
     R(NO_SPLIT) | R(ROUTE) | R(NAME) | R(TIME_BASIS))
#define STEP_LENGTHS ((ROLES_OF_WORK & ~R(RATE)) | R(LAG))

/* `allowed` lists only the roles that hold text. Any table may mark rows as taken out. */
static const KindRoles kinds[TABLE_KIND_END] = {
    [TABLE_MACHINES] = {.allowed = R(MACHINE) | R(WORK_CENTER),
                        .required = R(MACHINE),
                        .numbers = R(COUNT) | R(SPEED)},
    [TABLE_ROUTINGS] = {.allowed = STEP_TEXTS,
                        .required = R(PRODUCT) | R(MACHINE) | R(DURATION),
                        .lengths = STEP_LENGTHS,
                        .numbers = R(RATE) | R(BASE_QUANTITY) | R(CYCLE_PIECES)},
    [TABLE_ORDERS] = {.allowed = STEP_TEXTS | R(JOB) | R(AFTER) | R(STATUS) | R(DONE) | R(HELD),
                      .required = R(JOB) | R(MACHINE) | R(DURATION),
                      .lengths = STEP_LENGTHS,
                      .instants = R(RELEASE) | R(DUE) | R(START) | R(FINISH),
                      .numbers = R(RATE) | R(QUANTITY) | R(BASE_QUANTITY) | R(CYCLE_PIECES) |
                                 R(WEIGHT) | R(PRIORITY) | R(QUANTITY_DONE) | R(SCRAP)},
    [TABLE_CALENDAR] = {.allowed = R(MACHINE) | R(DAYS) | R(FROM) | R(TO) | R(STATUS) |
                                   R(BREAK_FROM) | R(BREAK_TO),
                        .required = R(DAYS)},
    [TABLE_CHANGEOVERS] = {.allowed = R(MACHINE) | R(FROM) | R(TO) | R(TIME_UNIT),
                           .required = R(FROM) | R(TO) | R(DURATION),
                           .lengths = R(DURATION)},
    [TABLE_TIMETABLE] = {.allowed = R(JOB) | R(OP) | R(MACHINE) | R(STATUS),
                         .required = R(JOB) | R(OP) | R(MACHINE) | R(START),
                         .instants = R(START) | R(FINISH),
                         .numbers = R(ATTEMPT)},
    [TABLE_ACTUALS] = {.allowed = R(JOB) | R(OP) | R(MACHINE) | R(STATUS),
                       .required = R(JOB) | R(OP),
                       .instants = R(START) | R(FINISH) | R(AT),
                       .numbers = R(QUANTITY) | R(SCRAP)},
    [TABLE_EVENTS] = {.allowed = R(KIND) | R(MACHINE) | R(JOB) | R(OP) | ROLES_OF_SWITCHES |
                                 R(ROUTE) | R(RANK) | R(AMENDS) | R(FILE) | R(MESSAGE) |
                                 R(TIME_UNIT),
                      .required = R(KIND) | R(AT),
                      .lengths = R(DURATION) | R(BY),
                      .instants = R(AT) | R(FROM) | R(UNTIL) | R(DUE),
                      .numbers = R(FACTOR) | R(WEIGHT)},
};

KindRoles kind_roles(TableKind kind) {
    KindRoles roles = kinds[kind];
    roles.allowed |= roles.lengths | roles.instants | roles.numbers | R(CANCELLED) | R(ACTIVE);
    return roles;
}
