/* A shop under a random stream of failures, overruns and arrivals, repaired as a policy says. */
#pragma once

#include "experiment/study.h"

/* The stream depends only on the sandbox's plan and the seed of the method's request, so every
 * method meets the same one. */
bool simulation_run(Session *session, StreamDesign design, Method method, RunResult *result,
                    Error *error);
