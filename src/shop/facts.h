/* What is recorded between revisions: events, actuals and pins. */
#pragma once

#include "shop/timetable.h"

/* The paper's 17 rescheduling factors under its numbers, the two that only imports record,
 * and those of our own. */
typedef enum {
    EVENT_FAILURE = 1,
    EVENT_MAINTENANCE,
    EVENT_ABSENTEEISM,
    EVENT_TOOL_FAILURE,
    EVENT_TRANSPORT_DELAY,
    EVENT_MATERIAL_SHORTAGE,
    EVENT_TIME_VARIATION,
    EVENT_MACHINE_PERFORMANCE,
    EVENT_TOOL_WEAR,
    EVENT_SETUP_VARIATION,
    EVENT_NEW_JOB,
    EVENT_REWORK,
    EVENT_REJECTION,
    EVENT_URGENT_JOB,
    EVENT_PRIORITY_SHIFT,
    EVENT_CANCELLATION,
    EVENT_OUTSOURCING,
    EVENT_ORDER_CHANGE,
    EVENT_SHOP_CHANGE,
    EVENT_HOLD,
    EVENT_RESUME,
    EVENT_KIND_END
} EventKind;

enum { RANK_UNCHANGED = 0, RANK_NONE = -1, RANK_LAST = -2 };

typedef struct {
    int job;
    int operation; /* NO_OPERATION for the whole job */
} Target;
typedef LIST(Target) TargetList;

/* For a NameMap of operations. */
static inline const char *target_key(Arena *arena, Target target) {
    return text_format(arena, "%d/%d", target.job, target.operation);
}

typedef struct {
    int number; /* from 1 in its instance: the ID that users see */
    Id entry;   /* of the ledger; 0 until it is read from there */
    EventKind kind;
    Time at;                             /* when it happened or was announced */
    Time from;                           /* when its effect begins; never before `at` */
    Time duration;                       /* NO_TIME if not given */
    Time by;                             /* NO_TIME if not given */
    int64_t factor;                      /* thousandths; 0 if not given */
    int rank;                            /* from 1, or one of the RANK_ values */
    double weight;                       /* NaN if not given */
    bool restart, open, move, interrupt; /* the flags of those names */
    int amends;                          /* the number of the event that it replaces, or 0 */
    int restores;                        /* the number of the event that it brings back, or 0 */
    IntList machines;
    TargetList targets;
    const char *message; /* may be NULL */
    bool pending;        /* the parent revision did not handle it */
    bool retracted;      /* by a retraction, or by an event that amends it */
} Event;

/* How an export shows a step. */
typedef enum { NO_SIGHTING, SIGHTED_WAITING, SIGHTED_RUNNING, SIGHTED_FINISHED } Sighting;

/* A report from the shop floor, or what an export showed. Its fields supersede earlier ones, but a
 * count does not undo what is known of a later time, and an export does not undo a report. */
typedef struct {
    Target target;
    Time at;            /* when it holds: the latest of its times, unless it was given */
    Time start, finish; /* either may be NO_TIME */
    int64_t quantity;   /* thousandths of a piece done so far; -1 if not given */
    int64_t scrap;      /* the same for those that were scrapped */
    int machine;        /* NO_MACHINE if not given */
    Sighting sighting;  /* NO_SIGHTING in a report */
    int attempt;        /* the number of the one that was sighted */
    Id entry, import; /* its own, once it is read; and that of the import that recorded it, or 0 */
} Actual;

/* An operation of which the parent revision obeyed an actual that has been taken back since. */
typedef struct {
    Target target;
    Timetable former; /* its attempts before any such actual was handled */
    Time from;        /* the earliest time that those actuals or attempts speak of */
} Withdrawal;

/* How much later an attempt started after a repair for what has since turned out not to be so. */
typedef struct {
    Target target;
    int attempt;
    Time by;
} Delay;

/* Replaces the operation's earlier pin; one with no machine and no start takes it off. */
typedef struct {
    Target target;
    Time at;
    int machine; /* or NO_MACHINE */
    Time start;  /* or NO_TIME */
    bool pending;
} Pin;

/* The facts that a timetable must obey, each list in the order of recording. */
typedef struct {
    /* With those that are retracted. One that the parent obeyed and whose retraction is pending
     * has `retracted` set and `pending` clear; once that is handled it is left out. */
    LIST(Event) events;
    /* The pending ones; the attempts carry what earlier ones said. Also those that still stand
     * and came after a withdrawal's former attempts. */
    LIST(Actual) actuals;
    LIST(Pin) pins;
    LIST(Withdrawal) withdrawals;
    LIST(Delay) delays;
} Facts;

/* An event of this kind and time with no option given. */
Event event_blank(EventKind kind, Time at);

/* When a repair must handle it: `at` for a kind that can be planned for, else `from`. */
Time event_due(const Event *event);

/* An actual of this time that says nothing. */
Actual actual_blank(Target target, Time at);

/* What an import or an event defines anew. A job is known by its name and an operation by its
 * key, so a later definition of either continues the earlier. */
typedef struct {
    IntList jobs;
    bool plant; /* the machines, the calendar and the changeovers, each whole */
} Definitions;
