#include "solve/heap.h"

#include <assert.h>
#include <stdbool.h>

static bool comes_first(HeapEntry a, HeapEntry b) {
    return a.key < b.key || (a.key == b.key && a.item < b.item);
}

void heap_push(Arena *arena, Heap *heap, double key, int item) {
    HeapEntry entry = {key, item};
    int hole = heap->count;
    *LIST_PUSH(arena, heap) = entry;
    for (; hole > 0 && comes_first(entry, heap->items[(hole - 1) / 2]); hole = (hole - 1) / 2)
        heap->items[hole] = heap->items[(hole - 1) / 2];
    heap->items[hole] = entry;
}

HeapEntry heap_pop(Heap *heap) {
    assert(heap->count > 0);
    HeapEntry *items = heap->items;
    HeapEntry first = items[0];
    HeapEntry last = items[--heap->count];
    int hole = 0;
    for (int child = 1; child < heap->count; child = 2 * hole + 1) {
        child += child + 1 < heap->count && comes_first(items[child + 1], items[child]);
        if (!comes_first(items[child], last))
            break;
        items[hole] = items[child];
        hole = child;
    }
    items[hole] = last;
    return first;
}
