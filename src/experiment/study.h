/* An experiment with all that is needed to run it. */
#pragma once

#include "base/random.h"
#include "experiment/testbed.h"
#include "plan/settings.h"
#include "plan/view/lanes.h"

typedef enum { STUDY_PREDICTIVE, STUDY_REACTIVE, STUDY_SIMULATE, STUDY_KIND_COUNT } StudyKind;

enum { CLASS_COUNT = 5, TREATMENT_COUNT = 8, MOST_RUNS = 10000000 };

extern const char *const study_kind_names[STUDY_KIND_COUNT];
extern const char *const class_names[CLASS_COUNT];

/* What a variant does. */
typedef struct {
    RepairRequest request;
    /* Only in a simulation; a length that is NO_TIME takes its default. */
    Policy policy;
    Time period, threshold;
} Method;

/* The paper's Table X, in percent. The first of each pair is level 1. */
typedef struct {
    bool classes[CLASS_COUNT], treatments[TREATMENT_COUNT]; /* those that are wanted */
    int scenarios;                                          /* of each treatment */
    int incidence[2][2];                                    /* from and to, of the plan's length */
    int duration[2];                                        /* of the longest operation */
} ReactiveDesign;

/* How many of each kind of event a stream has. */
typedef struct {
    int failures, overruns, arrivals;
} StreamDesign;

typedef struct {
    StudyKind kind;
    Experiment experiment;
    TestbedList testbeds;
    IntList testbed_of;    /* for each scenario */
    LIST(Method) methods;  /* for each variant */
    RepairRequest planner; /* makes the plan that all variants start from */
    ReactiveDesign reactive;
    StreamDesign stream;
} Study;

/* Appends a scenario on a testbed, and gives it. */
Scenario *study_add_scenario(Arena *arena, Study *study, int testbed);

/* A stream of random numbers that depends on nothing but these three. */
Random study_random(int64_t seed, int kind, int number);

/* A random whole number of the shop's units, or of ticks where those are too coarse, from `low` to
 * `high` percent of `whole`. It is at least 1. */
Time study_share(const TimeScale *scale, Random *random, Time whole, int low, int high);

/* The work on machines that a plan has yet to finish. */
typedef struct {
    Snapshot snapshot;
    AttemptList attempts;
    AttemptList stretchable; /* those that still fit the calendar if they take longer */
    Time start, length;      /* from its as-of time to the finish of the last of them */
    Time last_start;         /* of those that have not started */
    Time longest;            /* of their durations */
} OpenPlan;

/* Refuses a plan with no work that is yet to start. */
bool study_open_plan(Session *session, OpenPlan *plan, Error *error);
