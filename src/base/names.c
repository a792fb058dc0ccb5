#include "base/names.h"

#include <stdint.h>
#include <string.h>

typedef struct NameSlot {
    const char *key; /* NULL in a free slot */
    uint32_t hash;
    int value;
} NameSlot;

/* FNV-1a, with its high bits folded into the low ones that pick the slot. */
static uint32_t hash_of(const char *key) {
    uint64_t hash = 0xcbf29ce484222325U;
    for (; *key; key++)
        hash = (hash ^ (unsigned char)*key) * 0x100000001b3U;
    return (uint32_t)(hash ^ (hash >> 32));
}

static NameSlot *slot_for(const NameMap *map, const char *key, uint32_t hash) {
    uint32_t mask = (uint32_t)map->capacity - 1;
    for (uint32_t at = hash;; at++) {
        NameSlot *slot = &map->slots[at & mask];
        if (!slot->key || (slot->hash == hash && strcmp(slot->key, key) == 0))
            return slot;
    }
}

int names_find(const NameMap *map, const char *key) {
    if (map->count == 0)
        return -1;
    const NameSlot *slot = slot_for(map, key, hash_of(key));
    return slot->key ? slot->value : -1;
}

static void grow(Arena *arena, NameMap *map) {
    NameMap old = *map;
    map->capacity = old.capacity ? 2 * old.capacity : 16;
    map->slots = ARENA_ARRAY(arena, NameSlot, map->capacity);
    for (int i = 0; i < old.capacity; i++)
        if (old.slots[i].key)
            *slot_for(map, old.slots[i].key, old.slots[i].hash) = old.slots[i];
}

void names_put(Arena *arena, NameMap *map, const char *key, int value) {
    if (2 * map->count >= map->capacity)
        grow(arena, map);
    uint32_t hash = hash_of(key);
    NameSlot *slot = slot_for(map, key, hash);
    map->count += !slot->key;
    *slot = (NameSlot){key, hash, value};
}
