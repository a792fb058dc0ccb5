#include "import/detect/families.h"

#include "import/detect/column_sample.h"

enum { MOST_COLUMNS = 100 };

static NameMap names_of(Arena *arena, const Table *changeovers) {
    NameMap names = {0};
    for (int i = 0; i < changeovers->rows.count; i++) {
        const SheetRow *row = &changeovers->rows.items[i];
        bool is_list = changeovers->layout == LAYOUT_LIST;
        names_put(arena, &names,
                  text_name_key(arena, is_list ? table_text(changeovers, row, ROLE_FROM)
                                               : row_text(row, 0)),
                  i);
        names_put(arena, &names,
                  text_name_key(arena, is_list ? table_text(changeovers, row, ROLE_TO) : ""), i);
    }
    return names;
}

static bool holds_names(Arena *arena, const Table *table, int index, const NameMap *names) {
    int lead = 0;
    for (int i = 0; i < table->rows.count && i < COLUMN_SAMPLE_ROWS; i++) {
        const char *text = row_text(&table->rows.items[i], index);
        lead += !*text ? 0 : names_find(names, text_name_key(arena, text)) >= 0 ? 1 : -1;
    }
    return lead > 0;
}

/* -1 if there is none, or the changeovers may be between the jobs or the products. */
static int find_column(const Reader *reader, const Table *table, const NameMap *names) {
    int found = -1;
    for (int i = 0; i < table->header.count && i < MOST_COLUMNS; i++) {
        bool is_owner = (table_has(table, ROLE_JOB) && table->columns[ROLE_JOB].index == i) ||
                        (table_has(table, ROLE_PRODUCT) && table->columns[ROLE_PRODUCT].index == i);
        bool may_be = table_leaves_out(table, i) && found < 0 &&
                      !table_column_is_nameless(table, i) &&
                      column_sample_share(reader, table, i, cell_is_length) == 0;
        if ((is_owner || may_be) && holds_names(reader->arena, table, i, names)) {
            if (is_owner)
                return -1;
            found = i;
        }
    }
    return found;
}

void families_find(Reader *reader, const Table *changeovers) {
    if (reader_maps(reader, ROLE_FAMILY))
        return;
    NameMap names = names_of(reader->arena, changeovers);
    for (int t = 0; t < reader->tables.count; t++) {
        Table *table = reader->tables.items[t];
        bool may_have = kind_roles(table->kind).allowed & ROLE_BIT(ROLE_FAMILY) &&
                        table->layout != LAYOUT_MATRICES;
        int index =
            may_have && !table_has(table, ROLE_FAMILY) ? find_column(reader, table, &names) : -1;
        if (index < 0)
            continue;
        table_set_column(reader->arena, table, ROLE_FAMILY, index);
        *LIST_PUSH(reader->arena, &reader->given.mappings) =
            (Mapping){ROLE_FAMILY, row_text(&table->header, index), false};
    }
}
