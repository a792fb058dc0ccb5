/* The first step of every algorithm: pinned starts and marked jobs get their slots, and the rest
 * is planned around them. Immutable once made, so threads may share it. */
#pragma once

#include "solve/construct/builder.h"

typedef enum {
    ROLE_FREE,
    ROLE_LEADING, /* a fixed task depends on it, so it has a deadline */
    ROLE_FIXED,   /* pinned or marked: its slot is the same in every solution */
} AnchorRole;

typedef struct {
    const Problem *problem;
    Features features;
    const Precedence *precedence;
    AnchorRole *roles; /* by task */
    /* Of the fixed tasks, and for the leading ones a fallback: with all of these in place, the
     * timetable is sound and stays so wherever builder_place puts the free tasks. */
    Slot *slots;
    int fixed_count;
} Anchors;

const Anchors *anchors_new(Arena *arena, const Problem *problem);

/* Clears the builder and puts in the fixed tasks, and the leading ones that are `held` (by task) at
 * their fallback. */
void anchors_lay(const Anchors *anchors, const bool *held, Builder *builder);

/* For a finished timetable that is not sound: holds what its early tasks wait for. If that is
 * nothing new, or with `all`, it holds every leading task. */
void anchors_hold(const Anchors *anchors, const Builder *builder, bool all, bool *held);
