#include "base/arena.h"

#include <limits.h>
#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Under AddressSanitizer each allocation is a block of its own, so that overruns are seen. */
#ifdef __SANITIZE_ADDRESS__
enum { SHARED_BLOCK_SIZE = 0 };
#else
enum { SHARED_BLOCK_SIZE = 64 * 1024 };
#endif

typedef struct Block {
    struct Block *next;
    max_align_t bytes[];
} Block;

struct Arena {
    Block *blocks;
    char *free_bytes;
    size_t free_size;
    size_t block_size; /* doubles up to SHARED_BLOCK_SIZE, so that a scratch arena is cheap */
};

static _Noreturn void out_of_memory(void) {
    fputs("jsrpdb: out of memory; free some, or work on a smaller shop\n", stderr);
    _Exit(1);
}

Arena *arena_new(void) {
    Arena *arena = calloc(1, sizeof *arena);
    if (!arena)
        out_of_memory();
    return arena;
}

void arena_free(Arena *arena) {
    while (arena && arena->blocks) {
        Block *block = arena->blocks;
        arena->blocks = block->next;
        free(block);
    }
    free(arena);
}

static char *add_block(Arena *arena, size_t size) {
    Block *block = calloc(1, sizeof *block + size);
    if (!block)
        out_of_memory();
    block->next = arena->blocks;
    arena->blocks = block;
    return (char *)block->bytes;
}

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    size_t total;
    if (__builtin_mul_overflow(count, size, &total) || total > (size_t)-1 / 2)
        out_of_memory();
    if (total + 1 > SHARED_BLOCK_SIZE / 4)
        return add_block(arena, total);
    total = (total + (total == 0) + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    if (total > arena->free_size) {
        size_t wanted = 2 * (arena->block_size + total);
        arena->block_size = wanted < (size_t)SHARED_BLOCK_SIZE + 1 ? wanted : SHARED_BLOCK_SIZE;
        arena->free_bytes = add_block(arena, arena->block_size);
        arena->free_size = arena->block_size;
    }
    char *bytes = arena->free_bytes;
    arena->free_bytes += total;
    arena->free_size -= total;
    return bytes;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size) {
    void *copy = arena_alloc(arena, count, size);
    if (count > 0)
        memcpy(copy, items, count * size);
    return copy;
}

void *arena_grow(Arena *arena, void *items, int count, int *capacity, size_t size) {
    if (count >= *capacity) {
        if (count > INT_MAX / 2)
            out_of_memory();
        *capacity = count < 2 ? count + 1 : 2 * count;
        void *grown = arena_alloc(arena, (size_t)*capacity, size);
        if (count > 0)
            memcpy(grown, items, (size_t)count * size);
        items = grown;
    }
    memset((char *)items + (size_t)count * size, 0, size);
    return items;
}
