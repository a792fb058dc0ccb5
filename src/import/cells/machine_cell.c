#include "import/cells/machine_cell.h"

#include <string.h>

#include "import/cells/route.h"

static const char digits[] = "0123456789";

/* Whether both are the same letters and then a number, as M1 and M12 are. */
static bool are_siblings(const char *a, const char *b) {
    size_t letters = strcspn(a, digits);
    return letters > 0 && a[letters] && strncmp(a, b, letters) == 0 && b[letters] &&
           !b[letters + strspn(b + letters, digits)];
}

/* "M1, M2" and "M1/M2" are lists; "Saw, large", "Cut/Weld" and "DMU 50/5" are names. */
static bool are_machines(Arena *arena, const Spellings *known, const TextList *parts,
                         bool strictly) {
    for (int i = 0; i < parts->count; i++) {
        const char *part = parts->items[i];
        if (spellings_find(arena, known, part) < 0 &&
            (strictly ? !are_siblings(parts->items[0], part) : !strpbrk(part, digits)))
            return false;
    }
    return true;
}

/* The text with a bar for each "or". */
static const char *with_bars(const Reader *reader, const char *text) {
    char *barred = text_copy(reader->arena, text, strlen(text));
    for (char *at = barred; (at = strchr(at, ' ')); at++) {
        size_t size = strcspn(at + 1, " ");
        if (at[1 + size] && vocabulary_is(reader->vocabulary, SIGN_OR, at + 1, size))
            *(char *)memset(at + 1, ' ', size) = '|';
    }
    return barred;
}

static void add_item(Reader *reader, const Spellings *known, const char *item, TextList *names) {
    Arena *arena = reader->arena;
    TextList parts = {0};
    bool has_commas = strpbrk(item, ",;");
    if (spellings_find(arena, known, item) < 0)
        route_split_at(arena, item, has_commas ? ",;" : strchr(item, '/') ? "/" : " ", &parts);
    if (parts.count > 1 && are_machines(arena, known, &parts, !has_commas) &&
        (has_commas || strchr(item, '/') || are_siblings(parts.items[0], parts.items[1]))) {
        for (int i = 0; i < parts.count; i++)
            *LIST_PUSH(arena, names) = parts.items[i];
        return;
    }
    *LIST_PUSH(arena, names) = item;
    if (parts.count > 0 && strpbrk(item, ",;/+&") && reader->notes.count < FAULTS_SHOWN / 2)
        reader_note(reader, "'%s' is taken as one machine; alternatives are written A|B",
                    EXCERPT(item));
}

TextList machine_cell_split(Reader *reader, const Spellings *known, const char *text) {
    Arena *arena = reader->arena;
    TextList names = {0};
    TextList pieces = {0};
    if (spellings_find(arena, known, text) >= 0)
        *LIST_PUSH(arena, &names) = text;
    else
        route_split_list(arena, with_bars(reader, text), &pieces);
    for (int p = 0; p < pieces.count; p++) {
        TextList items = {0};
        route_split_list(arena, pieces.items[p], &items);
        for (int i = 0; i < items.count; i++)
            add_item(reader, known, items.items[i], &names);
    }
    return names;
}
