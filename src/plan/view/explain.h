/* Why a job ends when it does. All the time from the shop's start to the job's finish is given to
 * its work or to one reason for waiting. */
#pragma once

#include "plan/view/lanes.h"

typedef enum {
    WAIT_RELEASE,    /* the job was not released, or had not arrived */
    WAIT_PART,       /* for `jobs`, the part that is last to finish */
    WAIT_LAG,        /* after the step before */
    WAIT_EVENT,      /* `events` held it back, or had not yet asked for this attempt */
    WAIT_BUSY,       /* the machine worked for `jobs` */
    WAIT_CHANGEOVER, /* the machine was being changed over */
    WAIT_CLOSED,     /* by the machine's calendar */
    WAIT_DOWNTIME,   /* by `events` */
    WAIT_GAP,        /* the machine was free, but not for long enough */
    WAIT_NO_SPLIT,   /* it can't pause, and would not have finished before a stop */
    WAIT_PIN,
    WAIT_REPORTED, /* the shop floor reported a later start */
    WAIT_AS_OF,    /* that time had passed when the revision was made */
    WAIT_KEPT,     /* it could be earlier, but stays where the parent revision had it */
    WAIT_SLACK,    /* it could be earlier, and the plan simply has it later */
    WAIT_COUNT
} WaitReason;

extern const char *const wait_reason_names[WAIT_COUNT];

typedef struct {
    Time length; /* in all; 0 if the reason does not apply */
    IntList jobs;
    EventList events;
} Wait;

typedef struct {
    const Attempt *attempt;
    Time ready;              /* the finish of the job's work before it, or the shop's start */
    Wait waits[WAIT_COUNT];  /* from then until its start */
    Wait pauses[WAIT_COUNT]; /* between its start and its finish: closed hours and downtime */
    EventList changes;       /* the events that changed how long it takes, or scrapped it */
} ExplainedStep;

typedef LIST(ExplainedStep) Explanation;

/* The job's attempts by start. The snapshot must hold all jobs, and the parent as `other`. */
Explanation explain_job(Arena *arena, const Lanes *lanes, int job);

typedef struct {
    /* From the job's last attempt back: each starts as soon as the next in this list lets it, be
     * that its machine's work before it, its own job's, or a part. */
    AttemptList attempts;
    EventList events; /* those that stop or change any of them */
} CriticalPath;

/* The job must have an attempt. */
CriticalPath explain_critical_path(Arena *arena, const Lanes *lanes, int job);
