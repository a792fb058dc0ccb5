/* The jobs that an import's tables describe. */
#pragma once

#include "import/reader.h"
#include "shop/shop.h"

typedef enum { ORDER_OPEN, ORDER_FINISHED, ORDER_CANCELLED } OrderStatus;

/* How far a file shows a step or a job to be. */
typedef enum {
    STAGE_UNTOLD,
    STAGE_OPEN, /* not finished, but it may have started */
    STAGE_WAITING,
    STAGE_RUNNING,
    STAGE_FINISHED,
} Stage;

typedef struct {
    const char *label;     /* as an open step would get it */
    const char *workplace; /* its machine's or work centre's cell */
    int operation;         /* in the order's job; NO_OPERATION if its rows are finished ones */
    Stage stage;
    int64_t done, scrap; /* thousandths of the job's pieces; -1 if not given */
    Time start, finish;  /* each may be NO_TIME */
    Interval finish_day; /* where only that is given; else empty */
    const char *machine; /* its machine's own cell; may be "" */
    const Table *table;
    const SheetRow *row;
} StepProgress;

typedef struct {
    Job job; /* with demands but no options; without operations unless it is open */
    OrderStatus status;
    LIST(StepProgress) steps; /* all but the cancelled ones, if the file has progress for each */
    Stage stage;              /* what it says of the job as a whole */
    bool is_held;
    bool labels_made; /* the file gave its operations none, so they are 1, 2, 3... */
    bool recalled;    /* it is from an earlier import's order book */
    const char *file;
} Order;

typedef struct {
    LIST(Order) orders;
    Spellings names;      /* of the orders, by their indexes */
    Spellings workplaces; /* the shop's machines and work centres, then those that are new */
    int operations, alternatives;
    int products; /* that have routings */
    bool shows_progress;
    bool lists_finished_steps; /* of jobs that are open */
} OrderBook;

/* A book without orders, which spells machines as the shop does. */
OrderBook order_book_begin(Reader *reader, const Shop *shop);

/* Counts towards the limits; false, with a fault the first time, when one is passed. */
bool order_book_count(Reader *reader, OrderBook *book, const char *place, int operations,
                      int alternatives);
