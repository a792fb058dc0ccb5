/* JSON that is valid UTF-8 and safe on a terminal, whatever bytes the text holds. */
#pragma once

#include <stdio.h>

#include "report/record.h"

void json_print_string(FILE *file, const char *text); /* with its quotes */
void json_print_rows(FILE *file, const Rows *rows);
void json_print_record(FILE *file, const Record *record);
