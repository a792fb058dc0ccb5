/* What the rows of an order say of its progress: statuses, pieces done and actual times. */
#pragma once

#include "import/entities/steps.h"

typedef struct {
    Reader *reader;
    OrderBook *book;
    /* Some row says that its work is running, so "open" or a job's "released" is not. */
    bool tells_running;
} ProgressReader;

/* For the rows of every order, before any is read. `rows` may have no table. */
void order_progress_survey(ProgressReader *progress, const StepRows *rows);

/* Gives the order its stage and its steps. An open one has its job, and its steps are sorted. */
void order_progress_read(ProgressReader *progress, const StepRows *book, const StepRows *steps,
                         Order *order);
