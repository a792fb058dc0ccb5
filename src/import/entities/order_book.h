/* The jobs that an import's tables describe. */
#pragma once

#include "import/reader.h"
#include "shop/shop.h"

typedef struct {
    Job job; /* with demands but no options; without operations unless it is open */
    OrderStatus status;
    TextList finished; /* of an open one, the labels of the steps that the file has finished */
    bool labels_made;  /* the file gave its operations none, so they are 1, 2, 3... */
    bool recalled;     /* it is from an earlier import's order book */
    const char *file;
} Order;

typedef struct {
    LIST(Order) orders;
    Spellings names;      /* of the orders, by their indexes */
    Spellings workplaces; /* the shop's machines and work centres, then those that are new */
    int operations, alternatives;
    int products; /* that have routings */
} OrderBook;

/* A book without orders, which spells machines as the shop does. */
OrderBook order_book_begin(Reader *reader, const Shop *shop);

/* Counts towards the limits; false, with a fault the first time, when one is passed. */
bool order_book_count(Reader *reader, OrderBook *book, const char *place, int operations,
                      int alternatives);
