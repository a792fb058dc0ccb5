/* Which task to move next. Most choices lie on a critical path: the chain of tasks that makes a
 * job late, sets the makespan or keeps a task from its planned start. */
#pragma once

#include "base/random.h"
#include "solve/anneal/sequences.h"

typedef struct {
    int *path; /* the tasks on it that wait for their machine or their hold, or could change one */
    int length;
    int uses_left; /* a path serves for a few moves, so that walking it costs little for each */
} PathPicker;

PathPicker critical_path_new(Arena *arena, const Model *model);

/* A task that is not fixed. */
int critical_path_pick(PathPicker *picker, const Sequences *sequences, Random *random);
