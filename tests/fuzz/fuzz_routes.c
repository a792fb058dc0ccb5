#include "fuzz.h"

#include <assert.h>

#include "import/cells/route.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena *arena = arena_new();
    const char *text = text_copy(arena, (const char *)data, size);
    ZonePeriod always = {0};
    Zone utc = {.name = "UTC", .periods = {&always, 1, 1}};
    Job job = {0};
    Error error;
    if (route_parse(arena, &(TimeScale){.zone = size % 2 ? &utc : NULL}, text, &job, &error))
        for (int i = 0; i < job.operations.count; i++) {
            const Operation *operation = &job.operations.items[i];
            assert(operation->demands.count > 0);
            assert(*operation->demands.items[0].workplace && operation->demands.items[0].work >= 0);
        }
    TextList items = {0};
    route_split_list(arena, text, &items);
    arena_free(arena);
    return 0;
}
