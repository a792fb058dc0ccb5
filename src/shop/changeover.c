#include "shop/changeover.h"

#include <assert.h>
#include <string.h>

static int number_family(Arena *arena, ChangeoverTables *tables, const char *name) {
    int family = names_find(&tables->families, name);
    if (family >= 0)
        return family;
    const char *key = text_name_key(arena, name);
    family = names_find(&tables->families, key);
    if (family < 0) {
        family = tables->family_count++;
        names_put(arena, &tables->families, key, family);
    }
    names_put(arena, &tables->families, name, family);
    return family;
}

/* The rows, grouped by the key of their workplace; "" stands for all machines. */
typedef struct {
    NameMap keys;
    LIST(IntList) rows;
} Groups;

static Groups group_rows(Arena *arena, const Shop *shop, ChangeoverTables *tables) {
    Groups groups = {0};
    for (int row = 0; row < shop->changeovers.count; row++) {
        const Changeover *changeover = &shop->changeovers.items[row];
        number_family(arena, tables, changeover->from);
        number_family(arena, tables, changeover->to);
        const char *key = changeover->workplace ? text_name_key(arena, changeover->workplace) : "";
        int group = names_find(&groups.keys, key);
        if (group < 0) {
            group = groups.rows.count;
            *LIST_PUSH(arena, &groups.rows) = (IntList){0};
            names_put(arena, &groups.keys, key, group);
        }
        assert(groups.rows.items);
        *LIST_PUSH(arena, &groups.rows.items[group]) = row;
    }
    return groups;
}

/* `base` with the rows for `workplace` laid over it; `base` itself if there are none. */
static const Time *overlay(Arena *arena, const Shop *shop, ChangeoverTables *tables,
                           const Groups *groups, const char *workplace, const Time *base) {
    int group = workplace ? names_find(&groups->keys, text_name_key(arena, workplace)) : -1;
    if (group < 0)
        return base;
    assert(groups->rows.items);
    size_t width = (size_t)tables->family_count;
    Time *table = ARENA_ARRAY(arena, Time, width * width);
    if (base)
        memcpy(table, base, width * width * sizeof *table);
    const IntList *rows = &groups->rows.items[group];
    for (int i = 0; i < rows->count; i++) {
        const Changeover *row = &shop->changeovers.items[rows->items[i]];
        size_t from = (size_t)number_family(arena, tables, row->from);
        table[from * width + (size_t)number_family(arena, tables, row->to)] = row->duration;
    }
    return table;
}

ChangeoverTables changeover_tables(Arena *arena, const Shop *shop) {
    ChangeoverTables tables = {.machines = ARENA_ARRAY(arena, const Time *, shop->machines.count)};
    Groups groups = group_rows(arena, shop, &tables);
    const Time *for_all = overlay(arena, shop, &tables, &groups, "", NULL);
    for (int i = 0; i < shop->machines.count && groups.rows.count > 0; i++) {
        const Machine *machine = &shop->machines.items[i];
        const Time *for_center =
            overlay(arena, shop, &tables, &groups, machine->work_center, for_all);
        tables.machines[i] = overlay(arena, shop, &tables, &groups, machine->name, for_center);
    }
    return tables;
}

int changeover_family(Arena *arena, const ChangeoverTables *tables, const Job *job,
                      const Operation *operation) {
    if (tables->family_count == 0)
        return NO_FAMILY;
    const char *names[] = {text_format(arena, "%s_%s", job->name, operation->label),
                           operation->family, job->product, job->name};
    for (int i = 0; i < COUNT_OF(names); i++) {
        int family = names[i] ? names_find(&tables->families, text_name_key(arena, names[i])) : -1;
        if (family >= 0)
            return family;
    }
    return NO_FAMILY;
}

Time changeover_between(const ChangeoverTables *tables, int machine, int from, int to) {
    const Time *table = tables->machines[machine];
    if (!table || from == NO_FAMILY || to == NO_FAMILY)
        return 0;
    return table[(size_t)from * (size_t)tables->family_count + (size_t)to];
}
