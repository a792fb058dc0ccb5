#include "import/entities/plant.h"

#include <string.h>

#include "import/cells/values.h"

typedef struct {
    LIST(Changeover) rows;
    IntList lines;
    NameMap scopes; /* to indexes of both */
} ChangeoverList;

static const char *scope_of(Arena *arena, const Changeover *row) {
    return text_name_key(
        arena,
        text_format(arena, "%s\1%s\1%s", row->workplace ? row->workplace : "", row->from, row->to));
}

/* A matrix is for the machine that its corner names, or that its title begins with; else for all.
 */
static const char *machine_of_matrix(Arena *arena, const Table *table, const KnownMachines *known) {
    enum { LONGEST_TITLE = 80 };
    const char *names[] = {row_text(&table->header, 0), table->sheet->title};
    for (int i = 0; i < COUNT_OF(names) && table->layout == LAYOUT_SQUARE; i++)
        if (names_find(&known->index, text_name_key(arena, names[i])) > 0)
            return names[i];
    const char *title = table->sheet->title;
    for (size_t size = strnlen(title, LONGEST_TITLE);
         size > 0 && table->layout == LAYOUT_SQUARE &&
         (table->is_one_of_several || !table->sheet->encoding);
         size--) {
        const char *first_words = title[size] == ' ' ? text_copy(arena, title, size) : "";
        if (*first_words && names_find(&known->index, text_name_key(arena, first_words)) > 0)
            return first_words;
    }
    return NULL;
}

static void add(const Cursor *cursor, ChangeoverList *list, Changeover row) {
    Arena *arena = cursor->reader->arena;
    const char *scope = scope_of(arena, &row);
    int earlier = names_find(&list->scopes, scope);
    if (earlier < 0) {
        names_put(arena, &list->scopes, scope, list->rows.count);
        *LIST_PUSH(arena, &list->rows) = row;
        *LIST_PUSH(arena, &list->lines) = cursor->row->line;
    } else if (earlier < list->rows.count && list->rows.items[earlier].duration != row.duration) {
        reader_cell_fault(cursor->reader, cursor->table, cursor->row, ROLE_DURATION,
                          "from '%s' to '%s' takes '%s' here, and another time on line %d; correct "
                          "one, or name each one's machine",
                          EXCERPT(row.from), EXCERPT(row.to),
                          EXCERPT(value_text(cursor, ROLE_DURATION)), list->lines.items[earlier]);
    }
}

static void read_table(Reader *reader, Table *table, KnownMachines *known, ChangeoverList *list) {
    const char *machine = machine_of_matrix(reader->arena, table, known);
    if (machine)
        reader_note(reader, "%s is for the machine '%s'", table->sheet->place, EXCERPT(machine));
    for (int r = 0; r < table->rows.count; r++) {
        Cursor cursor = {reader, table, &table->rows.items[r]};
        Number number;
        if (number_parse(value_text(&cursor, ROLE_DURATION), DECIMAL_UNKNOWN, &number) &&
            number.value == -FIXED_ONE)
            continue;
        Changeover row = {.from = value_required_name(&cursor, ROLE_FROM),
                          .to = value_required_name(&cursor, ROLE_TO)};
        if (text_equal(row.from, "*") || text_equal(row.to, "*"))
            reader_cell_fault(reader, table, cursor.row,
                              text_equal(row.to, "*") ? ROLE_TO : ROLE_FROM,
                              "'*' does not stand for every family; write a row for each pair");
        if (!value_required_name(&cursor, ROLE_DURATION) ||
            !value_whole_length(&cursor, ROLE_DURATION, &row.duration) || !row.from || !row.to)
            continue;
        TextList workplaces = {&machine, 1, 1};
        if (table_has(table, ROLE_MACHINE))
            workplaces = plant_read_workplaces(reader, table, cursor.row, known);
        for (int i = 0; i < workplaces.count; i++) {
            row.workplace = workplaces.items[i];
            add(&cursor, list, row);
        }
    }
}

void plant_read_changeovers(Reader *reader, Shop *shop, KnownMachines *known, bool whole) {
    ChangeoverList list = {0};
    bool has_table = false;
    for (int t = 0; t < reader->tables.count; t++)
        if (reader->tables.items[t]->kind == TABLE_CHANGEOVERS) {
            read_table(reader, reader->tables.items[t], known, &list);
            has_table = true;
        }
    if (!has_table)
        return;
    int kept = 0;
    for (int i = 0; i < shop->changeovers.count && !whole; i++)
        if (names_find(&list.scopes, scope_of(reader->arena, &shop->changeovers.items[i])) < 0)
            shop->changeovers.items[kept++] = shop->changeovers.items[i];
    shop->changeovers.count = kept;
    for (int i = 0; i < list.rows.count; i++)
        *LIST_PUSH(reader->arena, &shop->changeovers) = list.rows.items[i];
    if (kept > 0)
        reader_note(reader, "%d earlier changeovers are kept beside these; --sync drops them",
                    kept);
}
