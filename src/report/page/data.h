/* The data of each kind of page, printed as the members of a JSON object. */
#pragma once

#include <stdio.h>

#include "plan/session.h"

/* ShopData of script/data.js. */
bool data_print_shop(Session *session, int most_revisions, FILE *file, Error *error);

/* ExperimentData. */
bool data_print_experiment(Session *session, const char *name, FILE *file, Error *error);
