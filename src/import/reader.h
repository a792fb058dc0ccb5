/* The state of one import while its files are read: what the user said, the tables that were
 * found, and the faults and notes so far. Reading goes on after a fault, to find the others. */
#pragma once

#include "base/time.h"
#include "import/table.h"

enum { FAULTS_SHOWN = 20 };

typedef struct {
    Arena *arena;
    const Vocabulary *vocabulary;
    ReadOptions given, remembered;
    TableKind as;    /* TABLE_UNKNOWN to go by the headers */
    TextList sheets; /* of a workbook; none for all that are recognised */
    bool shop_has_jobs, shop_has_speeds, shop_has_plan, shop_has_weights;

    LIST(Table *) tables;
    TextList sheet_titles; /* all that were seen */
    IntList satisfied;     /* the given mappings whose columns were found */

    /* Set before any value is read. */
    TimeScale scale;
    Time now;
    bool plain_by_choice; /* units in headers are passed over */

    TextList faults, notes;
    Mapping remedy; /* what most likely mends the last fault in the grouping of rows, if any */
    int fault_count;
    int row_fault_count; /* those of them that leave the tables fit to be read */
} Reader;

PRINTF_LIKE(2) void reader_fault(Reader *reader, const char *format, ...);

/* The same, after the cell's place and its column's header. */
PRINTF_LIKE(5)
void reader_cell_fault(Reader *reader, const Table *table, const SheetRow *row, Role role,
                       const char *format, ...);

/* A note that is already there is not added again. */
PRINTF_LIKE(2) void reader_note(Reader *reader, const char *format, ...);

/* False, with the faults in the error, if there are any. */
bool reader_is_sound(const Reader *reader, Error *error);

/* The KIND_BITs of the tables of new files. */
unsigned reader_kinds(const Reader *reader);

/* Whether an order book gives quantities, which a routing's time may then be multiplied by. */
bool reader_book_has_quantities(const Reader *reader);

/* Whether the user has said, now or before, which column a role has, or that it has none. */
bool reader_maps(const Reader *reader, Role role);

/* Whether a flag of this call says so. */
bool reader_insists(const Reader *reader, Role role);

/* "orders.csv:3". */
const char *reader_place(Reader *reader, const Table *table, const SheetRow *row);

/* Names, where those that differ only in case or spacing are one, as are 7 and 7.0. All zeros is an
 * empty set. */
typedef struct {
    NameMap typed, keys; /* to indexes of `names` */
    TextList names;      /* as each was first written */
} Spellings;

/* The name's index, or -1. */
int spellings_find(Arena *arena, const Spellings *spellings, const char *name);

/* The name's index, after adding it if it is new. Another spelling of a known one gets a note. */
int spellings_add(Reader *reader, Spellings *spellings, const char *name);
