/* A table of best known makespans: CSV with the columns instance and best_known. */
#pragma once

#include "experiment/testbed.h"

/* Gives each testbed that the table names its best known makespan, and notes the others. */
bool reference_apply(Session *session, const char *path, TestbedList *testbeds, Error *error);
