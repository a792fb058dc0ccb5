/* Importing with the real binary, and reading back what was understood. */
#pragma once

#include "import/sheet.h"
#include "support/scratch.h"

/* Every operation with its alternatives, by job and route: "A/1 Saw:5|Mill:6, A/2 Drill:1". */
const char *order_files_routes(Scratch *scratch);

/* Imports a.csv, and b.csv unless it is NULL, into a new database. Gives the routes, or what the
 * refusal says. */
const char *order_files_import(Scratch *scratch, const char *flags, const char *a, const char *b);

/* Each row as "LINE:a¦b". */
const char *order_files_cells(Arena *arena, const Sheet *sheet);

/* Writes a zip archive from pairs of a path and its text, which end with NULL. */
void order_files_zip(Scratch *scratch, const char *name, const char *const *parts);

/* A workbook from the <sheetData> of each sheet and what follows it; the second may be NULL. Its
 * styles are 1 for a date, 2 for [h]:mm and 3 for text that is struck out. */
void order_files_workbook(Scratch *scratch, const char *name, const char *first,
                          const char *second);

typedef struct {
    const char *flags, *a, *b;
    const char *routes; /* NULL if it is refused */
    const char *says;   /* in a note or the refusal; NULL if there is neither */
} OrderCase;

/* Imports each into a new database, and fails unless it is read so. */
void order_files_try(Scratch *scratch, const OrderCase *cases, int count);
