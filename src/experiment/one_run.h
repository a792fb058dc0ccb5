/* One run of a study: a variant on a scenario. */
#pragma once

#include "experiment/study.h"

/* Does one run in a sandbox of its testbed, which has a plan unless the study is predictive.
 * `result` has its scenario, variant and run. */
bool one_run_do(const Study *study, Session *session, const atomic_bool *stop, RunResult *result,
                Error *error);
