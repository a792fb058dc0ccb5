/* A priority queue of numbers: the least key first, and of equal keys the least number.
 * All zeros is an empty one. */
#pragma once

#include "base/arena.h"

typedef struct {
    double key;
    int item;
} HeapEntry;

typedef LIST(HeapEntry) Heap; /* items[0] is the next to come out */

void heap_push(Arena *arena, Heap *heap, double key, int item);
HeapEntry heap_pop(Heap *heap);
