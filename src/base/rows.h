/* Typed rows: what every listing is, between the store or a use case and the printer. */
#pragma once

#include "base/arena.h"
#include "base/time.h"

typedef enum {
    CELL_NULL,
    CELL_TEXT,
    CELL_INTEGER,
    CELL_REAL,
    CELL_BOOLEAN,
    CELL_INSTANT,     /* ticks, in the rows' scale */
    CELL_LENGTH,      /* ticks */
    CELL_REAL_LENGTH, /* ticks with a fraction, such as a mean */
    CELL_TIMESTAMP,   /* seconds, UTC: a true time of recording, whatever the scale */
} CellType;

/* What an instant or a length is of, where people would say it in another way. */
typedef enum { SENSE_PLAIN, SENSE_DUE, SENSE_WORK } CellSense;

typedef struct {
    CellType type;
    CellSense sense;
    union {
        const char *text;
        int64_t integer;
        double real;
    };
} Cell;

typedef struct {
    const char *const *columns;
    int column_count;
    TimeScale scale;
    LIST(Cell) cells; /* row after row */
} Rows;

static inline int rows_count(const Rows *rows) {
    return rows->column_count ? rows->cells.count / rows->column_count : 0;
}

static inline void rows_add(Arena *arena, Rows *rows, Cell cell) {
    *LIST_PUSH(arena, &rows->cells) = cell;
}

/* NULL text, NO_TIME and NaN each give a null cell. */
static inline Cell cell_text(const char *text) {
    return (Cell){text ? CELL_TEXT : CELL_NULL, .text = text};
}

static inline Cell cell_integer(int64_t value) {
    return (Cell){CELL_INTEGER, .integer = value};
}

static inline Cell cell_real(double value) {
    return (Cell){__builtin_isnan(value) ? CELL_NULL : CELL_REAL, .real = value};
}

static inline Cell cell_boolean(bool value) {
    return (Cell){CELL_BOOLEAN, .integer = value};
}

static inline Cell cell_instant(Time instant) {
    return (Cell){instant == NO_TIME ? CELL_NULL : CELL_INSTANT, .integer = instant};
}

static inline Cell cell_length(Time length) {
    return (Cell){length == NO_TIME ? CELL_NULL : CELL_LENGTH, .integer = length};
}

static inline Cell cell_due(Time due) {
    return (Cell){due == NO_TIME ? CELL_NULL : CELL_INSTANT, SENSE_DUE, .integer = due};
}

static inline Cell cell_work(Time work) {
    return (Cell){work == NO_TIME ? CELL_NULL : CELL_LENGTH, SENSE_WORK, .integer = work};
}

static inline Cell cell_real_length(double ticks) {
    return (Cell){__builtin_isnan(ticks) ? CELL_NULL : CELL_REAL_LENGTH, .real = ticks};
}

static inline Cell cell_real_work(double ticks) {
    return (Cell){__builtin_isnan(ticks) ? CELL_NULL : CELL_REAL_LENGTH, SENSE_WORK, .real = ticks};
}

static inline Cell cell_if(bool applies, Cell cell) {
    return applies ? cell : cell_text(NULL);
}

/* No rows yet, under an array of column names. */
#define ROWS_OF(names) ((Rows){.columns = (names), .column_count = COUNT_OF(names)})

/* Appends the cells that follow `rows`. */
#define ROWS_ADD(arena, rows, ...)                                                                 \
    rows_add_all(arena, rows, (const Cell[]){__VA_ARGS__}, COUNT_OF(((const Cell[]){__VA_ARGS__})))

void rows_add_all(Arena *arena, Rows *rows, const Cell *cells, int count);

/* The rows without the columns from `first` on that are null in every row. */
Rows rows_without_empty_columns(Arena *arena, const Rows *rows, int first);
