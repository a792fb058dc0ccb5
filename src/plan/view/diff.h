/* How two timetables of one shop differ. Work that merely got done as planned is no change. */
#pragma once

#include "base/rows.h"
#include "shop/timetable.h"

typedef enum {
    CHANGE_ADDED,
    CHANGE_REMOVED,
    CHANGE_SCRAPPED,
    CHANGE_OUTSOURCED,
    CHANGE_MOVED,   /* its start or its machine */
    CHANGE_RESIZED, /* only its finish */
    CHANGE_COUNT
} ChangeKind;

extern const char *const change_names[CHANGE_COUNT];

typedef struct {
    ChangeKind kind;
    const Attempt *before, *after; /* NULL for added and for removed work */
} Change;

typedef LIST(Change) ChangeList;

/* In the timetables' order. */
ChangeList diff_timetables(Arena *arena, const Timetable *before, const Timetable *after);

/* With every value before and after. */
Rows diff_rows(Arena *arena, const Shop *shop, const ChangeList *changes);

/* How much later it starts; null for added and for removed work. */
Cell cell_shift(const Change *change);
