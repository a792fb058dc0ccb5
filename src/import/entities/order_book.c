#include "import/entities/order_book.h"

#include "import/limits.h"

OrderBook order_book_begin(Reader *reader, const Shop *shop) {
    OrderBook book = {0};
    int notes = reader->notes.count;
    for (int i = 0; i < shop->machines.count; i++) {
        const Machine *machine = &shop->machines.items[i];
        spellings_add(reader, &book.workplaces, machine->name);
        if (machine->work_center)
            spellings_add(reader, &book.workplaces, machine->work_center);
    }
    reader->notes.count = notes;
    return book;
}

bool order_book_count(Reader *reader, OrderBook *book, const char *place, int operations,
                      int alternatives) {
    if (book->operations > LIMIT_OPERATIONS || book->alternatives > LIMIT_ALTERNATIVES)
        return false;
    book->operations += operations;
    book->alternatives += alternatives;
    if (book->workplaces.names.count > LIMIT_MACHINES) {
        book->alternatives = LIMIT_ALTERNATIVES + 1;
        reader_fault(reader, "%s: a shop may have at most %d machines; check the machine's column",
                     place, LIMIT_MACHINES);
    } else if (book->operations > LIMIT_OPERATIONS) {
        reader_fault(reader,
                     "%s: an import may have at most %d operations; leave out finished orders",
                     place, LIMIT_OPERATIONS);
    } else if (book->alternatives > LIMIT_ALTERNATIVES) {
        reader_fault(reader,
                     "%s: an import may have at most %d alternatives; name work centres instead",
                     place, LIMIT_ALTERNATIVES);
    }
    return book->operations <= LIMIT_OPERATIONS && book->alternatives <= LIMIT_ALTERNATIVES;
}
