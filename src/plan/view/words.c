#include "plan/view/words.h"

const char *words_count(Arena *arena, int count, const char *noun) {
    return text_format(arena, "%d %s%s", count, noun, count == 1 ? "" : "s");
}

const char *words_list(Arena *arena, const TextList *items, int most) {
    if (items->count <= 1)
        return items->count == 1 ? items->items[0] : "";
    bool cut = items->count > most + 1;
    TextList first = {.items = items->items, .count = cut ? most : items->count - 1};
    const char *last =
        cut ? text_format(arena, "%d more", items->count - most) : items->items[first.count];
    return text_format(arena, "%s and %s", text_join(arena, &first, ", "), last);
}

const char *words_event_subject(Arena *arena, const Shop *shop, const Event *event) {
    enum { MOST_NAMED = 4 };
    TextList names = {0};
    for (int i = 0; i < event->machines.count; i++)
        *LIST_PUSH(arena, &names) = shop->machines.items[event->machines.items[i]].name;
    for (int i = 0; i < event->targets.count; i++) {
        Target target = event->targets.items[i];
        const Job *job = &shop->jobs.items[target.job];
        *LIST_PUSH(arena, &names) =
            target.operation == NO_OPERATION
                ? job->name
                : text_format(arena, "%s/%s", job->name,
                              job->operations.items[target.operation].label);
    }
    return words_list(arena, &names, MOST_NAMED);
}
