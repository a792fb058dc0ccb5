/* Memory with one owner: all that comes from an arena is freed with it.
 * An arena serves one thread at a time. */
#pragma once

#include <stddef.h>
#include <stdlib.h>

typedef struct Arena Arena;

Arena *arena_new(void);
void arena_free(Arena *arena);

/* Zeroed and never NULL. Without memory the process says so and exits with status 1, and SQLite
 * rolls back what was not committed. */
__attribute__((returns_nonnull)) void *arena_alloc(Arena *arena, size_t count, size_t size);
__attribute__((returns_nonnull)) void *arena_copy(Arena *arena, const void *items, size_t count,
                                                  size_t size);

#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, (size_t)(count), sizeof(Type)))
#define ARENA_COPY(arena, items, count) arena_copy(arena, items, (size_t)(count), sizeof *(items))
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

/* A growing array in an arena; all zeros is an empty one. */
#define LIST(Type)                                                                                 \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        int count, capacity;                                                                       \
    }

/* Appends a slot and gives its address. Pointers to earlier items become invalid. */
#define LIST_PUSH(arena, list)                                                                     \
    ((list)->items = arena_grow(arena, (list)->items, (list)->count, &(list)->capacity,            \
                                sizeof *(list)->items),                                            \
     &(list)->items[(list)->count++])

/* `compare` is as for qsort; COMPARE orders two numbers for it. */
#define LIST_SORT(list, compare)                                                                   \
    ((list)->count > 1                                                                             \
         ? qsort((list)->items, (size_t)(list)->count, sizeof *(list)->items, compare)             \
         : (void)0)
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

typedef LIST(int) IntList;

/* For LIST_PUSH: makes room for one more item and zeroes it. */
__attribute__((returns_nonnull)) void *arena_grow(Arena *arena, void *items, int count,
                                                  int *capacity, size_t size);
