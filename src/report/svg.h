/* A Gantt chart as an SVG figure. It needs no font, style sheet or script, and every distinction in
 * it survives printing in grey. */
#pragma once

#include <stdio.h>

#include "report/gantt.h"

void svg_print_gantt(Arena *arena, FILE *file, const Lanes *lanes, const GanttView *view,
                     const char *title);
