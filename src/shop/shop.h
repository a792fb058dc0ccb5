/* A shop: its machines and hours, and its order book. Things refer to each other by index. */
#pragma once

#include "base/names.h"
#include "base/text.h"
#include "base/time.h"

enum { NO_MACHINE = -1, NO_JOB = -1, NO_OPERATION = -1 };

/* Speeds and Demand.work are in millionths, so that a duration is rounded once, at the end. */
enum { MILLIONTHS = 1000000 };

/* The store's key of a job or a machine; 0 until it is stored. */
typedef int64_t Id;
typedef LIST(Id) IdList;

typedef struct {
    Id id;
    const char *name;
    const char *work_center; /* NULL if it is in none */
    int64_t speed;           /* millionths */
    bool retired;            /* only history names it, so it takes no new work */
} Machine;

/* What the order file asks for: so much work on this machine, or on any of this work centre. */
typedef struct {
    const char *workplace;
    int64_t work; /* millionths of a tick at speed 1, rounded down */
} Demand;

/* A machine that can do an operation, and how long it takes there. */
typedef struct {
    int machine;
    Time duration;
} Option;

typedef struct {
    const char *label;  /* "0010" */
    const char *key;    /* NULL, or what identifies it in its job now that it has another label */
    const char *name;   /* may be NULL */
    const char *family; /* for changeovers; may be NULL */
    Time setup;         /* the part of the duration that does not shrink as pieces get done */
    Time lag;           /* least elapsed time after it */
    bool no_split;
    bool dropped; /* no longer on the route, but a timetable names it */
    LIST(Demand) demands;
    LIST(Option) options; /* made by shop_resolve; none if it is dropped */
} Operation;

typedef struct {
    Id id;
    const char *name;
    const char *product; /* may be NULL */
    int64_t quantity;    /* thousandths of a piece; 0 if not given */
    Time release, due;   /* either may be NO_TIME */
    double weight;
    Time added_at;              /* when its event brought it; NO_TIME for a job that none did */
    TextList after;             /* the jobs that must finish before it starts */
    IntList parts;              /* the same as indexes, made by shop_resolve */
    LIST(Operation) operations; /* in route order, dropped ones last */
} Job;

/* One row of a calendar: hours that are open or closed, weekly or on a range of dates. */
typedef struct {
    const char *workplace; /* a machine or work centre; NULL for the whole shop */
    bool closed;
    unsigned weekdays;           /* bit 0 is Monday; 0 for a range of dates */
    int64_t first_day, last_day; /* that range, in days since 1970-01-01, both included */
    int from, to;                /* seconds from the local midnight; `to` may be past DAY */
} CalendarRule;

/* `from` and `to` each name a job_op, a family, a product or a job. */
typedef struct {
    const char *workplace; /* a machine or work centre; NULL for all */
    const char *from, *to;
    Time duration;
} Changeover;

typedef LIST(Machine) MachineList;
typedef LIST(CalendarRule) Calendar;

/* The machines and hours as they were before a change. */
typedef struct {
    Time until;
    MachineList machines; /* to be matched by id */
    Calendar calendar;
} FormerPlant;

typedef struct {
    TimeScale scale;
    MachineList machines;
    Calendar calendar;
    LIST(Changeover) changeovers;
    LIST(Job) jobs;
    LIST(FormerPlant) former; /* the latest first; the last one has no beginning */
} Shop;

/* What the store knows the operation by. */
static inline const char *operation_key(const Operation *operation) {
    return operation->key ? operation->key : operation->label;
}

/* Makes every operation's options and every job's parts; it may be called again after a change.
 * A workplace that is no work centre and no machine becomes a machine of speed 1. Refuses a part
 * that is not a job, a cycle of assemblies, and work that adds up to more than TIME_LIMIT. */
bool shop_resolve(Arena *arena, Shop *shop, Error *error);

/* Look-ups by what a user typed: case and spacing don't matter, and "10" finds the label "0010".
 * Each gives -1 and an error with the nearest real name if there is none; `error` may be NULL. */
int shop_find_job(Arena *arena, const Shop *shop, const char *name, Error *error);
int shop_find_machine(Arena *arena, const Shop *shop, const char *name, Error *error);
int shop_find_operation(Arena *arena, const Job *job, const char *label, Error *error);

/* For many look-ups of jobs. */
NameMap shop_index_jobs(Arena *arena, const Shop *shop);
int shop_find_indexed_job(Arena *arena, const Shop *shop, const NameMap *index, const char *name,
                          Error *error);

/* Whether a calendar's or changeover's workplace, which may be NULL, covers this machine. */
bool shop_workplace_covers(const char *workplace, const Machine *machine);

/* The event that brought it was retracted: it has no route, and perhaps no operation at all. */
static inline bool job_is_withdrawn(const Job *job) {
    return job->operations.count == 0 || job->operations.items[0].dropped;
}

bool shop_has_due_dates(const Shop *shop);

/* NO_TIME if the machine is not among its options. */
Time operation_duration_on(const Operation *operation, int machine);
Time operation_shortest_duration(const Operation *operation);

/* "Mill' or 'Lathe", to stand between quotes in a message. */
const char *shop_option_names(Arena *arena, const Shop *shop, const Operation *operation);

/* Every job's index, each after those of its parts. The shop must be resolved. */
int *shop_parts_first(Arena *arena, const Shop *shop);
