/* Aligned columns for people. With `color`, headers are bold. */
#pragma once

#include <stdio.h>

#include "report/record.h"

void table_print_rows(Arena *arena, FILE *file, bool color, const Rows *rows);
void table_print_record(Arena *arena, FILE *file, bool color, const Record *record);
