#include "support/true_floor.h"

#include <assert.h>
#include <time.h>

enum { OPENING_HOUR = 6, CENTRE = 2, QUARTER = 15 * 60, MONDAY = 1803859200 };

FloorStep floor_new_step(TrueFloor *floor, int label) {
    FloorStep step = {.label = label, .start = NO_TIME, .finish = NO_TIME};
    step.workplace = random_below(&floor->random, FLOOR_MACHINES);
    step.workplace = step.workplace < CENTRE ? step.workplace : CENTRE;
    step.piece_minutes = 3 * random_between(&floor->random, 1, 5);
    step.pace = 0.7 + 0.5 * random_fraction(&floor->random);
    return step;
}

FloorJob *floor_add_job(TrueFloor *floor) {
    assert(floor->job_count < FLOOR_JOBS);
    FloorJob *job = &floor->jobs[floor->job_count++];
    job->due = floor->now + random_between(&floor->random, 8, 72) * HOUR;
    job->step_count = random_between(&floor->random, 1, FLOOR_STEPS - 1);
    for (int i = 0; i < job->step_count; i++)
        job->steps[i] = floor_new_step(floor, 10 * (i + 1));
    return job;
}

TrueFloor floor_new(int seed, int jobs) {
    TrueFloor floor = {.random = {(uint64_t)seed},
                       .now = MONDAY + OPENING_HOUR * HOUR,
                       .closing_hour = 18,
                       .speed_percent = {100, 100, 100, 100}};
    while (floor.job_count < jobs)
        floor_add_job(&floor);
    return floor;
}

void floor_reject(FloorJob *job) {
    for (int i = 0; i < job->step_count; i++) {
        job->steps[i].start = job->steps[i].finish = NO_TIME;
        job->steps[i].pieces = 0;
    }
}

bool floor_job_is_finished(const FloorJob *job) {
    return job->steps[job->step_count - 1].finish != NO_TIME;
}

/* The step that the machine has begun, or else any that is ready for it; NULL if there is none. */
static FloorStep *step_in_hand(TrueFloor *floor, int machine) {
    FloorStep *ready = NULL;
    int choices = 0;
    for (FloorJob *job = floor->jobs; job < floor->jobs + floor->job_count; job++) {
        if (job->is_stopped || floor_job_is_finished(job))
            continue;
        FloorStep *step = job->steps;
        while (step->finish != NO_TIME)
            step++;
        if (step->start != NO_TIME && step->machine == machine)
            return step;
        if (step->start == NO_TIME && (step == job->steps || step[-1].finish <= floor->now) &&
            step->workplace == (machine < CENTRE ? machine : CENTRE) &&
            random_below(&floor->random, ++choices) == 0)
            ready = step;
    }
    return ready;
}

static void work_a_quarter(TrueFloor *floor, int machine) {
    FloorStep *step = step_in_hand(floor, machine);
    if (!step)
        return;
    step->start = step->start == NO_TIME ? floor->now : step->start;
    step->machine = machine;
    step->pieces += 15 * step->pace * floor->speed_percent[machine] / 100 / step->piece_minutes;
    if (step->pieces >= FLOOR_LOT) {
        step->pieces = FLOOR_LOT;
        step->finish = floor->now + QUARTER;
    }
}

void floor_run(TrueFloor *floor, int quarters) {
    for (; quarters > 0; quarters--, floor->now += QUARTER) {
        Time hour = floor->now % DAY / HOUR;
        for (int i = 0; i < FLOOR_MACHINES; i++)
            if (hour >= OPENING_HOUR && hour < floor->closing_hour &&
                floor->down_until[i] <= floor->now)
                work_a_quarter(floor, i);
    }
}

const char *floor_time(Arena *arena, Time time) {
    char text[32] = "";
    struct tm parts;
    if (time != NO_TIME)
        strftime(text, sizeof text, "%Y-%m-%d %H:%M", gmtime_r(&(time_t){time}, &parts));
    return text_format(arena, "%s", text);
}

const char *floor_machine(int machine) {
    static const char *const names[FLOOR_MACHINES] = {"Saw", "Lathe", "Mill A", "Mill B"};
    return names[machine];
}

const char *floor_workplace(int workplace) {
    return workplace == CENTRE ? "Milling" : floor_machine(workplace);
}

static const char *progress_cells(Arena *arena, const FloorStep *step, ExportStyle style) {
    if (style == EXPORT_TIMES)
        return text_format(arena, "%s,%s", floor_time(arena, step->start),
                           floor_time(arena, step->finish));
    return text_format(arena, "%d,%s", (int)step->pieces,
                       step->finish != NO_TIME  ? "Completed"
                       : step->start != NO_TIME ? "In Process"
                                                : "Not Started");
}

const char *floor_export(Arena *arena, const TrueFloor *floor, ExportStyle style) {
    TextList rows = {0};
    *LIST_PUSH(arena, &rows) =
        text_format(arena, "Order,Op,Work Center,Qty,Run [min/pc],Due,%s\n",
                    style == EXPORT_TIMES ? "Actual Start,Actual Finish" : "Qty Completed,Status");
    for (int i = 0; i < floor->job_count; i++) {
        const FloorJob *job = &floor->jobs[i];
        for (const FloorStep *step = job->steps; step < job->steps + job->step_count; step++)
            if (!job->is_closed && (style != EXPORT_OPEN_STEPS || step->finish == NO_TIME))
                *LIST_PUSH(arena, &rows) =
                    text_format(arena, "J%d,%d,%s,%d,%d,%s,%s\n", i, step->label,
                                floor_workplace(step->workplace), FLOOR_LOT, step->piece_minutes,
                                floor_time(arena, job->due), progress_cells(arena, step, style));
    }
    return text_join(arena, &rows, "");
}

const char *floor_machines_file(Arena *arena, const TrueFloor *floor) {
    const char *text = "machine,work_center,speed\n";
    for (int i = 0; i < FLOOR_MACHINES; i++)
        text = text_format(arena, "%s%s,%s,%g\n", text, floor_machine(i),
                           i < CENTRE ? "" : "Milling", floor->speed_percent[i] / 100.0);
    return text;
}

const char *floor_calendar_file(Arena *arena, const TrueFloor *floor) {
    return text_format(arena, "days,from,to\nMon-Sun,%02d:00,%02d:00\n", OPENING_HOUR,
                       floor->closing_hour);
}
