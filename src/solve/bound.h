/* A lower bound on the makespan of any problem. */
#pragma once

#include "solve/problem.h"

/* No timetable ends sooner after the problem's origin, whatever its objective. Takes time in
 * proportion to n log n for n options. */
Time bound_makespan(const Problem *problem);
