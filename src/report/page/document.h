/* One HTML file out of the embedded markup, styles and scripts, and a page's data. */
#pragma once

#include "report/printer.h"

/* Prints frame.html around NAME.html, with script/NAME.js and the modules that it imports. `data`
 * is JSON, and the only way by which users' text gets into a page. */
void document_print(Arena *arena, FILE *file, const char *name, const char *data);

/* A member of a JSON object and a comma. Times are numbers of ticks, for the page to format. */
void document_print_rows(Arena *arena, FILE *file, const char *key, const Rows *rows);
void document_print_record(Arena *arena, FILE *file, const char *key, const Record *record);
