#include "shop/event_kind.h"

#include <assert.h>
#include <math.h>

const char *const event_field_names[FIELD_COUNT] = {
    "at",     "from",   "machine", "job",   "op",       "duration", "until",
    "by",     "factor", "restart", "route", "due",      "file",     "rank",
    "weight", "amends", "open",    "move",  "interrupt"};

enum {
    MACHINE = FIELD_BIT(FIELD_MACHINE),
    JOB = FIELD_BIT(FIELD_JOB),
    OP = FIELD_BIT(FIELD_OP),
    DURATION = FIELD_BIT(FIELD_DURATION),
    UNTIL = FIELD_BIT(FIELD_UNTIL),
    BY = FIELD_BIT(FIELD_BY),
    FACTOR = FIELD_BIT(FIELD_FACTOR),
    RESTART = FIELD_BIT(FIELD_RESTART),
    ROUTE = FIELD_BIT(FIELD_ROUTE),
    DUE = FIELD_BIT(FIELD_DUE),
    ORDER_FILE = FIELD_BIT(FIELD_FILE),
    RANK = FIELD_BIT(FIELD_RANK),
    WEIGHT = FIELD_BIT(FIELD_WEIGHT),
    OPEN = FIELD_BIT(FIELD_OPEN),
    MOVE = FIELD_BIT(FIELD_MOVE),
    INTERRUPT = FIELD_BIT(FIELD_INTERRUPT),
};

#define DOWNTIME                                                                                   \
    EFFECT_DOWNTIME, MACHINE | DURATION, UNTIL | RESTART | OPEN | MOVE, true,                      \
        "--machine --duration [--open] [--restart | --move]"
#define DELAY EFFECT_DELAY, JOB | DURATION, OP | UNTIL, true, "--job [--op] --duration"
#define SLOWDOWN                                                                                   \
    EFFECT_SLOWDOWN, MACHINE | FACTOR, DURATION | UNTIL, true, "--machine --factor [--duration]"

static const EventKindInfo kinds[EVENT_KIND_END] = {
    [EVENT_FAILURE] = {"failure", "breakdown", "I", DOWNTIME,
                       "the machine is down; running work resumes, or with --restart is lost"},
    [EVENT_MAINTENANCE] = {"maintenance", NULL, "I", DOWNTIME, "the machine is being serviced"},
    [EVENT_ABSENTEEISM] = {"absenteeism", NULL, "I", DOWNTIME, "the machines have no staff"},
    [EVENT_TOOL_FAILURE] = {"tool-failure", NULL, "I", DOWNTIME, "the machine's tool is broken"},
    [EVENT_TRANSPORT_DELAY] = {"transport-delay", NULL, "I", DELAY,
                               "the operation, or the job's next, cannot start before the end"},
    [EVENT_MATERIAL_SHORTAGE] = {"material-shortage", NULL, "I", DELAY,
                                 "the same, for want of material"},
    [EVENT_TIME_VARIATION] = {"time-variation", NULL, "II", EFFECT_NEW_TIME, JOB | OP,
                              DURATION | BY | FACTOR, false,
                              "--job --op (--duration | --by | --factor)",
                              "a new processing time, for a running operation too"},
    [EVENT_MACHINE_PERFORMANCE] = {"machine-performance", NULL, "II", SLOWDOWN,
                                   "work takes factor times as long, for a time or from then on"},
    [EVENT_TOOL_WEAR] = {"tool-wear", NULL, "II", SLOWDOWN, "the same, for a worn tool"},
    [EVENT_SETUP_VARIATION] =
        {"setup-variation", NULL, "II", EFFECT_PREPARATION, BY, JOB | OP | MACHINE, false,
         "(--job --op | --machine) --by",
         "preparing that operation, or each unstarted one, takes more or less"},
    [EVENT_NEW_JOB] = {"new-job", NULL, "III", EFFECT_ADD_JOBS, 0,
                       JOB | ROUTE | DUE | WEIGHT | ORDER_FILE, true,
                       "(--job --route [--due] [--weight] | --file)", "jobs are added"},
    [EVENT_REWORK] = {"rework", NULL, "III", EFFECT_REPEAT, JOB | OP, DURATION, false,
                      "--job --op [--duration]",
                      "the step is done once more, before the job's unstarted steps"},
    [EVENT_REJECTION] = {"rejection", NULL, "III", EFFECT_SCRAP, JOB, 0, false, "--job",
                         "the work so far is scrap, and the route starts again"},
    [EVENT_URGENT_JOB] = {"urgent-job", NULL, "IV", EFFECT_MARK, JOB,
                          ROUTE | DUE | WEIGHT | INTERRUPT, false,
                          "--job [--route [--due]] [--weight] [--interrupt]",
                          "the job, old or new, is marked and ranks first"},
    [EVENT_PRIORITY_SHIFT] = {"priority-shift", NULL, "IV", EFFECT_MARK, JOB, RANK | WEIGHT, false,
                              "--job [--rank N|none] [--weight]",
                              "the job is marked at that rank or last, unmarked, or reweighted"},
    [EVENT_CANCELLATION] = {"cancellation", NULL, "V", EFFECT_CANCEL, JOB, 0, false, "--job",
                            "its unstarted operations go; a running one finishes"},
    [EVENT_OUTSOURCING] = {"outsourcing", NULL, "V", EFFECT_OUTSOURCE, JOB, OP | DURATION, false,
                           "--job [--op] [--duration]",
                           "unstarted operations need no machine, and take that lead time"},
    [EVENT_ORDER_CHANGE] = {"order-change", NULL, NULL, EFFECT_REDEFINE, 0, 0, true, "",
                            "a later import changed a job's dates, quantity or route"},
    [EVENT_SHOP_CHANGE] = {"shop-change", NULL, NULL, EFFECT_REDEFINE, 0, 0, true, "",
                           "a later import changed the calendar, machines or changeovers"},
    [EVENT_HOLD] = {"hold", NULL, NULL, EFFECT_HOLD, JOB, 0, false, "--job",
                    "a running step stops and frees its machine, and the job is not planned"},
    [EVENT_RESUME] = {"resume", NULL, NULL, EFFECT_RESUME, 0, JOB | MACHINE, false,
                      "(--job | --machine)",
                      "the job on hold is planned again, or the machine that was down works"},
};

const EventKindInfo *event_kind_info(EventKind kind) {
    assert(kind >= EVENT_FAILURE && kind < EVENT_KIND_END);
    return &kinds[kind];
}

/* "Tool failure" and "tool_failure" are "tool-failure", as spreadsheets may write it so. */
static const char *spelling(Arena *arena, const char *name) {
    char *key = text_name_key(arena, name);
    char *end = key;
    for (const char *at = key; *at; at++)
        if (*at != '-' && *at != '_')
            *end++ = *at;
    *end = '\0';
    return key;
}

bool event_kind_find(Arena *arena, const char *name, EventKind *kind, Error *error) {
    const char *wanted = spelling(arena, name);
    TextList names = {0};
    for (*kind = EVENT_FAILURE; *kind < EVENT_KIND_END; ++*kind) {
        const EventKindInfo *info = &kinds[*kind];
        if (text_equal(wanted, spelling(arena, info->name)) || text_equal(wanted, info->alias) ||
            (info->class_name && text_equal(wanted, text_format(arena, "%d", (int)*kind))))
            return true;
        if (info->effect != EFFECT_REDEFINE)
            *LIST_PUSH(arena, &names) = info->name;
    }
    const char *nearest = text_suggest(arena, name, &names);
    return FAIL(error, "'%s' is not a kind of event%s", name,
                *nearest ? nearest : "; 'jsrpdb disrupt --help' lists them");
}

Event event_blank(EventKind kind, Time at) {
    return (Event){
        .kind = kind, .at = at, .from = at, .duration = NO_TIME, .by = NO_TIME, .weight = NAN};
}

Time event_due(const Event *event) {
    return event_kind_info(event->kind)->planned_ahead ? event->at : event->from;
}

Actual actual_blank(Target target, Time at) {
    return (Actual){.target = target,
                    .at = at,
                    .start = NO_TIME,
                    .finish = NO_TIME,
                    .quantity = -1,
                    .scrap = -1,
                    .machine = NO_MACHINE};
}
