/* A hash map from text to a number. It keeps the keys' pointers, not copies.
 * All zeros is an empty map. */
#pragma once

#include "base/arena.h"

typedef struct {
    struct NameSlot *slots;
    int count, capacity;
} NameMap;

/* -1 if the key is not there. */
int names_find(const NameMap *map, const char *key);
void names_put(Arena *arena, NameMap *map, const char *key, int value);
