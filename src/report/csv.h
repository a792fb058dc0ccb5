/* RFC 4180, with line feeds and with quotes only where they are needed. */
#pragma once

#include <stdio.h>

#include "base/rows.h"

void csv_print_rows(Arena *arena, FILE *file, const Rows *rows);
