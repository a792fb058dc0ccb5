/* What `explain` tells of a job: why it ends when it does, and which revisions moved it. */
#pragma once

#include "plan/view/explain.h"
#include "plan/view/pick.h"
#include "store/history.h"

typedef struct {
    const char *instance;
    const Lanes *lanes;
    int job;
    Explanation steps; /* at least one */
    CriticalPath path;
    JobMoveList moves; /* up to the revision of the lanes */
} JobStory;

/* The job is named as a user typed it. */
bool job_story_run(Session *session, const Pick *pick, const char *job, JobStory *story,
                   Error *error);
