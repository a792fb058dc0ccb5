/* A Gantt chart for a terminal: a line for each machine. Colour adds to it but carries no meaning
 * of its own. */
#pragma once

#include "plan/board.h"
#include "report/printer.h"

typedef struct {
    Interval window;   /* not empty */
    const bool *lanes; /* which of the board's to draw */
    const bool *jobs;  /* which to name; the work of the others is only shaded */
} GanttView;

void gantt_print(const Printer *printer, const Board *board, const GanttView *view);
