/* The part of a timetable that is shown or exported. */
#pragma once

#include "plan/view/lanes.h"
#include "plan/view/pick.h"

/* It points into itself, and so must not be copied. */
typedef struct {
    Snapshot snapshot;
    const char *title;
    Interval window;
    Lanes lanes;           /* laid out from the window's beginning */
    bool *machines, *jobs; /* of `show` alone: which lanes and which jobs were asked for */
    AttemptList attempts;  /* machine by machine if machines were named, else job by job */
} PlanExcerpt;

typedef struct {
    Pick pick;
    TextList machines, jobs; /* as a user typed them; none is all */
    bool all;                /* with the whole past */
    bool for_people;         /* so a long past may be left out, with a note */
} ShowRequest;

bool excerpt_show(Session *session, const ShowRequest *request, PlanExcerpt *excerpt, Error *error);

typedef struct {
    Pick pick;
    bool with_parent; /* its timetable is the snapshot's other one */
    bool with_lanes;
} ExportRequest;

/* The snapshot has all jobs. */
bool excerpt_export(Session *session, const ExportRequest *request, PlanExcerpt *excerpt,
                    Error *error);
