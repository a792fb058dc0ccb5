/* What an export shows of one step: which attempt it means, and whether that is news. */
#pragma once

#include "plan/import/state.h"
#include "plan/replay/work.h"

typedef LIST(Actual) Sightings;

typedef struct {
    Import *import;
    Sightings *sightings;
    Work *work;
    Time at;
    TextList overruled; /* the steps of which a report says otherwise */
} Camera;

/* The attempts of one operation. */
typedef struct {
    Target target;
    const Step *first, *end;
    const StepProgress *progress; /* may be NULL */
} Tries;

Tries tries_of(const Work *work, Target target);

/* The attempt that is in hand or next, or else the last that stands; NULL if there is none. */
const Step *tries_current(const Tries *tries);

/* Adds a sighting to the picture where the plan does not already agree. */
void camera_see(Camera *camera, const Tries *tries, Stage stage);

/* The same where the whole job is finished, and with it every repeat. */
void camera_see_closed(Camera *camera, Tries tries);

/* Only on paper, and on a machine that its route no longer names. */
bool camera_runs_in_the_wrong_place(const Camera *camera, const Tries *tries);
