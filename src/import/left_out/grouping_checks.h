/* Doubts about which rows make a job, and in what order, that the ignored columns raise. */
#pragma once

#include "import/reader.h"

/* For a table with a row for each step. */
void grouping_checks_run(Reader *reader, const Table *table);
