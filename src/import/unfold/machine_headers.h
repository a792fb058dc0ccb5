/* Which columns of a table are machines', and which hold other numbers. */
#pragma once

#include "import/reader.h"

typedef struct {
    SheetCell name;
    int time;
    int setup, place; /* -1 if it has no such column; the second is its place in the route */
    Role role;        /* of the time: ROLE_DURATION, ROLE_RUN_TIME, ROLE_UNIT_TIME or ROLE_RATE */
} MachineColumn;

typedef LIST(MachineColumn) MachineColumns;

MachineColumns machine_headers_find(const Reader *reader, const Table *table);

/* Whether the cells of these columns count each row's steps from 1, and so are no times. */
bool machine_headers_count_steps(const Table *table, IntList columns);
