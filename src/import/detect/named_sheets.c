#include "import/detect/named_sheets.h"

#include "import/blocks/header_row.h"
#include "import/detect/recognise.h"
#include "import/limits.h"

static bool has(const Table *table, Role role) {
    return table_find_header(table, role, RANK_DOUBTFUL) >= 0;
}

/* ROLE_END unless it lacks just one of them, and has no column that may be that. */
static Role role_of_title(const Table *table) {
    bool has_time = false;
    for (Role role = ROLE_DURATION; role <= ROLE_RATE; role++)
        has_time |= has(table, role);
    for (int i = 0; i < table->width; i++)
        has_time &= table->headers[i].known;
    bool has_machine = has(table, ROLE_MACHINE) || has(table, ROLE_WORK_CENTER);
    if (!has_time || has(table, ROLE_JOB) == has_machine)
        return ROLE_END;
    return has_machine                                        ? ROLE_JOB
           : has(table, ROLE_OP) || has(table, ROLE_SEQUENCE) ? ROLE_MACHINE
                                                              : ROLE_END;
}

static bool is_like(const Table *table, const Table *first) {
    return !table->kind && table->sheet && table->source == first->source &&
           !table->is_one_of_several && table->width == first->width &&
           header_row_repeats(&table->header, &first->header);
}

void named_sheets_stack(Reader *reader, Table *first) {
    Role role =
        first->kind || !first->sheet || first->sheet->encoding || first->width >= LIMIT_COLUMNS
            ? ROLE_END
            : role_of_title(first);
    LIST(Table *) alike = {0};
    for (int i = 0; i < reader->tables.count && role != ROLE_END; i++)
        if (is_like(reader->tables.items[i], first))
            *LIST_PUSH(reader->arena, &alike) = reader->tables.items[i];
    if (alike.count < 2)
        return;
    SheetRows rows = {0};
    for (int t = 0; t < alike.count; t++) {
        Table *table = alike.items[t];
        for (int i = 0; i < table->rows.count; i++) {
            SheetRow *row = LIST_PUSH(reader->arena, &rows);
            *row = table->rows.items[i];
            if (row_filled(row) > 1)
                table_set_text(reader->arena, row, first->width, table->sheet->title);
        }
        table->sheet = table == first ? table->sheet : NULL;
    }
    Sheet *sheet = ARENA_COPY(reader->arena, first->sheet, 1);
    sheet->place = text_format(reader->arena, "%s[a sheet for each %s]", first->source->path,
                               role_names[role]);
    reader_note(reader, "the titles of %d sheets of %s, as '%s', are taken as the %ss", alike.count,
                first->source->path, EXCERPT(sheet->title), role_names[role]);
    first->sheet = sheet;
    first->rows = rows;
    table_add_column(reader->arena, reader->vocabulary, first, role_names[role]);
    recognise_table(reader, first, TABLE_ORDERS);
}
