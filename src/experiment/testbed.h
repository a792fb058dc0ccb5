/* The shops that an experiment runs on: read from a file, copied from a database, or generated. */
#pragma once

#include "experiment/generate.h"
#include "plan/sandbox.h"
#include "store/experiment.h"

typedef struct {
    Scenario scenario; /* its name, hash and size */
    Instance instance; /* its kind of time and its settings */
    Time start;        /* the as-of time of its first plan */
    StoreImage image;  /* empty if it is generated */
    GenerateOptions generated;
    bool with_due_dates; /* a generated job is due after 1.5 times its own work */
} Testbed;

typedef LIST(Testbed) TestbedList;

/* A shop in clock time that has no start gets this one. Each may be NULL. */
typedef struct {
    const char *start, *zone;
} TestbedClock;

/* Appends a file that `import` reads by itself, or an instance of a jsrpdb database, which may be
 * NULL for its only one. The session gives the arena and takes the notes. */
bool testbed_read(Session *session, const char *path, const char *instance, TestbedClock clock,
                  TestbedList *testbeds, Error *error);

bool testbed_is_database(const char *path);

/* The job shop that `generate` writes for these options. */
Testbed testbed_generated(Arena *arena, GenerateOptions options);

/* Opens a sandbox with the shop in it. */
bool testbed_open(Arena *arena, const Testbed *testbed, Session *session, Error *error);

/* Leaves the sandbox with a plan in force and nothing pending. A shop that has no plan is solved
 * by the request, and one with pending facts is repaired by it. */
bool testbed_plan(Session *session, const Testbed *testbed, RepairRequest request, Error *error);
