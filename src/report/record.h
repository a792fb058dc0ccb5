/* One object of output, where a listing is Rows. */
#pragma once

#include "base/rows.h"

typedef struct {
    const char *key;
    Cell cell;
    const Rows *list; /* in place of the cell, unless it is NULL */
} RecordField;

/* One object. All zeros but for the scale is an empty one. */
typedef struct {
    TimeScale scale;
    LIST(RecordField) fields;
} Record;

/* Of an array of RecordField. */
#define RECORD_OF(arena, scale, fields) record_of_fields(arena, scale, fields, COUNT_OF(fields))

Record record_of_fields(Arena *arena, TimeScale scale, const RecordField *fields, int count);

void record_add(Arena *arena, Record *record, const char *key, Cell cell);
void record_add_list(Arena *arena, Record *record, const char *key, const Rows *list);

/* The first of the rows, as a record. */
Record record_of_row(Arena *arena, const Rows *rows);
