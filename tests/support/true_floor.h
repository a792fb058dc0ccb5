/* A small factory that goes its own way, and the files that its ERP would export. It knows nothing
 * of the program. Times are seconds in UTC, and it opens on Monday 2027-03-01 at 06:00. */
#pragma once

#include "base/random.h"
#include "base/text.h"
#include "base/time.h"

enum { FLOOR_MACHINES = 4, FLOOR_STEPS = 5, FLOOR_JOBS = 80, FLOOR_LOT = 20 };

typedef struct {
    int label;
    int workplace; /* machine 0 or 1, or 2 for the work centre of the last two */
    int piece_minutes;
    int machine; /* once it has started */
    double pace, pieces;
    Time start, finish; /* NO_TIME until then */
} FloorStep;

typedef struct {
    FloorStep steps[FLOOR_STEPS];
    int step_count;
    Time due;
    bool is_stopped;
    bool is_closed; /* an export has shown it finished, and no later one lists it */
} FloorJob;

typedef struct {
    Random random;
    Time now;
    int closing_hour;
    int speed_percent[FLOOR_MACHINES];
    Time down_until[FLOOR_MACHINES];
    FloorJob jobs[FLOOR_JOBS];
    int job_count;
} TrueFloor;

typedef enum { EXPORT_COUNTS, EXPORT_TIMES, EXPORT_OPEN_STEPS, EXPORT_STYLES } ExportStyle;

TrueFloor floor_new(int seed, int jobs);

/* Job N is named "JN", and its steps are labelled in tens. */
FloorJob *floor_add_job(TrueFloor *floor);
FloorStep floor_new_step(TrueFloor *floor, int label);

/* Its work so far is scrap. */
void floor_reject(FloorJob *job);

bool floor_job_is_finished(const FloorJob *job);

/* Lets quarters of an hour go by. */
void floor_run(TrueFloor *floor, int quarters);

const char *floor_time(Arena *arena, Time time);
const char *floor_workplace(int workplace);
const char *floor_machine(int machine);

const char *floor_export(Arena *arena, const TrueFloor *floor, ExportStyle style);
const char *floor_machines_file(Arena *arena, const TrueFloor *floor);
const char *floor_calendar_file(Arena *arena, const TrueFloor *floor);
