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

typedef struct {
    const char *instance;     /* of a database; NULL for its only one */
    const char *start, *zone; /* for a shop in clock time that has none; each may be NULL */
    double lock_wait;         /* as in a Database */
} TestbedOptions;

/* Appends a file that `import` reads by itself, or an instance of a jsrpdb database. The session
 * gives the arena and takes the notes. */
bool testbed_read(Session *session, const char *path, const TestbedOptions *options,
                  TestbedList *testbeds, Error *error);

bool testbed_is_database(const char *path);

/* The job shop that `generate` writes for these options. */
Testbed testbed_generated(Arena *arena, GenerateOptions options);

/* sandbox_open, in an experiment's name. */
bool testbed_open_image(Arena *arena, StoreImage image, const char *instance, Session *session,
                        Error *error);

/* Opens a sandbox with the shop in it. */
bool testbed_open(Arena *arena, const Testbed *testbed, Session *session, Error *error);

/* Leaves the sandbox with a plan in force and nothing pending. A shop that has no plan is solved
 * by the request, and one with pending facts is repaired by it. */
bool testbed_plan(Session *session, const Testbed *testbed, RepairRequest request, Error *error);
