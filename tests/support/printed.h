/* JSON, CSV and the rows of a query, read into one kind of tree. Reals are cut to 12 digits, as
 * libraries differ in how they round the last ones. */
#pragma once

#include "base/text.h"

typedef enum {
    PRINTED_NULL,
    PRINTED_BOOLEAN,
    PRINTED_INTEGER,
    PRINTED_REAL,
    PRINTED_TEXT,
    PRINTED_OBJECT,
    PRINTED_LIST,
} PrintedType;

typedef struct Printed Printed;
struct Printed {
    PrintedType type;
    const char *key;  /* in its object, else "" */
    const char *text; /* "" for null, an object and a list */
    LIST(Printed) members;
    bool nullable; /* in a row that stands for many: some had null here */
};

/* False if it is not JSON. */
bool printed_read_json(Arena *arena, const char *json, Printed *value);

/* Gives a list with an object for each row; false if a row is not as long as the header. A quoted
 * field is text, an empty one is null, and any other has the type that it looks like. */
bool printed_read_csv(Arena *arena, const char *csv, TextList *header, Printed *rows);

/* The rows that any SQLite client gets, as CSV that printed_read_csv reads with their SQL types.
 * On false, *csv is SQLite's message. */
bool printed_query(Arena *arena, const char *database, const char *sql, const char **csv);
