/* From the tables of orders and routings to jobs. */
#pragma once

#include "import/entities/order_book.h"

/* Reads all tables of orders and routings. */
void orders_read(Reader *reader, OrderBook *book);
