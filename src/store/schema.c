#include "store/schema.h"

#include <string.h>

#include "base/asset.h"

TextList schema_migrations(Arena *arena) {
    TextList migrations = {0};
    const char *previous = "";
    for (const Asset *asset = asset_table; asset->path; asset++) {
        if (strncmp(asset->path, "migrations/", strlen("migrations/")) != 0)
            continue;
        if (migrations.count == 0 || strncmp(asset->path, previous, strlen("migrations/0001")) != 0)
            *LIST_PUSH(arena, &migrations) = "";
        const char **text = &migrations.items[migrations.count - 1];
        *text = text_format(arena, "%s%s", *text, asset->text);
        previous = asset->path;
    }
    return migrations;
}

static const char *replace_all(Arena *arena, const char *text, const char *word, const char *with) {
    TextList parts = {0};
    for (const char *found; (found = strstr(text, word)); text = found + strlen(word))
        *LIST_PUSH(arena, &parts) = text_copy(arena, text, (size_t)(found - text));
    *LIST_PUSH(arena, &parts) = text;
    return text_join(arena, &parts, with);
}

/* Replaces each $name(x) by that section of units.sql. */
static const char *expand_units(Arena *arena, const char *text) {
    TextList parts = {0};
    for (const char *dollar; (dollar = strchr(text, '$'));) {
        *LIST_PUSH(arena, &parts) = text_copy(arena, text, (size_t)(dollar - text));
        size_t name_size = strcspn(dollar + 1, "(");
        const char *argument = dollar + name_size + 2;
        text = argument;
        for (int depth = 1; depth > 0; text++)
            depth += (*text == '(') - (*text == ')');
        const char *unit =
            sql_section(arena, "schema/units.sql", text_copy(arena, dollar + 1, name_size));
        const char *inner = text_copy(arena, argument, (size_t)(text - 1 - argument));
        *LIST_PUSH(arena, &parts) = replace_all(arena, unit, "$x", expand_units(arena, inner));
    }
    *LIST_PUSH(arena, &parts) = text;
    return text_join(arena, &parts, "");
}

/* All at once, as each change of the schema makes SQLite compile the queries again. */
static void make_triggers(Store *store) {
    Arena *arena = store->arena;
    TextList triggers = {0};
    TextList tables = sql_texts(store, "append_only_tables", NO_VALUES);
    for (int i = 0; i < tables.count; i++) {
        TextList clashes = sql_texts(store, "key_clashes", WITH(cell_text(tables.items[i])));
        const char *text = asset_text("schema/triggers.sql");
        text = replace_all(arena, text, "$table", tables.items[i]);
        *LIST_PUSH(arena, &triggers) =
            replace_all(arena, text, "$clash", text_join(arena, &clashes, " OR "));
    }
    sql_script(store, text_join(arena, &triggers, ""));
}

void schema_make_tables(Store *store, const TextList *migrations, int format) {
    for (int i = format; i < migrations->count; i++)
        sql_script(store, migrations->items[i]);
    make_triggers(store);
}

void schema_upgrade(Store *store, const TextList *migrations, int format) {
    Arena *arena = store->arena;
    const char *views = text_format(store->arena, "%s%s", asset_text("schema/private_views.sql"),
                                    asset_text("schema/views.sql"));
    TextList drops = sql_texts(store, "drop_views_and_triggers", WITH(cell_text(views)));
    sql_end_queries(store);
    sql_script(store, text_join(arena, &drops, ""));
    schema_make_tables(store, migrations, format);
    sql_script(store, expand_units(arena, views));
    sql_script(store, text_format(arena, "PRAGMA application_id = %d; PRAGMA user_version = %d",
                                  APPLICATION_ID, migrations->count));
    store->entry_queries = (TextList){0};
}

const char *schema_select(Store *store, const char *table, const char *condition,
                          const char *leading) {
    TextList key = sql_texts(store, "primary_key", WITH(cell_text(table)));
    return text_format(store->arena, "SELECT * FROM %s WHERE %s ORDER BY %s%s", table, condition,
                       leading, text_join(store->arena, &key, ", "));
}
