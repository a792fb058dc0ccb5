/* A Gantt chart for a terminal: a line for each machine. Colour adds to it but carries no meaning
 * of its own. */
#pragma once

#include "plan/view/lanes.h"
#include "report/printer.h"

typedef struct {
    Interval window;  /* not empty */
    bool *drawn;      /* which of the lanes to draw */
    const bool *jobs; /* which to name; the work of the others is only shaded */
} GanttView;

/* The lanes of these attempts, which are at least one, and their part of the window; no `jobs`. */
GanttView gantt_view(Arena *arena, const Lanes *lanes, const AttemptList *attempts,
                     Interval window);

const char *gantt_lane_name(Arena *arena, const Lane *lane);

void gantt_print(const Printer *printer, const Lanes *lanes, const GanttView *view);
