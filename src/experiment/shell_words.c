#include "experiment/shell_words.h"

#include <string.h>

const char *shell_words_of_event(Session *session, Time at, EventRequest event) {
    Arena *arena = session->arena;
    TextList words = {0};
    *LIST_PUSH(arena, &words) = event.kind;
    sandbox_set_field(session, &event, FIELD_AT, sandbox_instant(session, at));
    for (EventField field = 0; field < FIELD_COUNT; field++)
        for (int i = 0; i < event.fields[field].count; i++) {
            const char *value = event.fields[field].items[i];
            *LIST_PUSH(arena, &words) =
                text_format(arena, "--%s%c%s", event_field_names[field], *value == '-' ? '=' : ' ',
                            shell_word(arena, value));
        }
    return text_join(arena, &words, " ");
}

const char *shell_word(Arena *arena, const char *text) {
    static const char harmless[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
                                   "0123456789+,-./:=_";
    if (*text && !text[strspn(text, harmless)])
        return text;
    TextList pieces = {0};
    for (const char *quote; (quote = strchr(text, '\'')); text = quote + 1)
        *LIST_PUSH(arena, &pieces) = text_copy(arena, text, (size_t)(quote - text));
    *LIST_PUSH(arena, &pieces) = text;
    return text_format(arena, "'%s'", text_join(arena, &pieces, "'\\''"));
}
