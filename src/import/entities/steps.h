/* From the rows of one job or product to its operations. */
#pragma once

#include "import/entities/order_book.h"
#include "import/entities/step_time.h"

typedef struct {
    const SheetRow *row;
    const char *sequence; /* "" without that column */
    const char *label;    /* "" without that column */
    int position;         /* of its row among the job's, from 0 */
    int group;            /* for labels that have no order, the position of the first like it */
    OrderStatus status;
    StatusWord words[2]; /* in the columns status and done */
} StepRow;

typedef struct {
    Table *table; /* NULL if there are none */
    StepRow *items;
    int count;
} StepRows;

typedef struct {
    Reader *reader;
    OrderBook *book;
    NameMap cells; /* the text of a machine's cell, to an index of `lists` */
    LIST(TextList) lists;
    KnownBases bases;
    TextList labels; /* "1", "2"... */
    int *demand_of;  /* for each workplace, where the operation in hand may have its demand */
    int demand_capacity;
} StepReader;

/* Puts steps in the order of the route, with the rows of one operation together. */
void steps_sort(Reader *reader, StepRows *steps);

/* Whether two neighbours among sorted rows are of one operation. */
bool steps_are_one(const StepRow *a, const StepRow *b);

/* Gives the job an operation for each label that has an open step. `quantity` is for the rows
 * that have none; it is -1 if it is not known. */
void steps_build(StepReader *step_reader, const StepRows *steps, Fixed quantity, Job *job);
