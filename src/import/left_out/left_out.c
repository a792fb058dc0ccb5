#include "import/left_out/left_out.h"

#include "import/detect/column_sample.h"

bool left_out_is_aside(const Reader *reader, const Table *table, int index) {
    const char *text = row_text(&table->header, index);
    return table->headers[index].ranks[ROLE_IGNORE] != NO_RANK ||
           header_mentions(reader->vocabulary, text, ROLE_IGNORE) ||
           header_says(reader->vocabulary, text, SIGN_DETAIL);
}

void left_out_refuse(Reader *reader, const Table *table, const SheetRow *row, int index,
                     const char *why, const char *remedy) {
    bool has_header = *row_text(&table->header, index);
    reader_fault(reader, "%s:%d:%d: %s%s%s is not used, but %s. %s; to do without it, say %s",
                 table->sheet->place, row->line, table_column_number(table, index),
                 has_header ? "'" : "column ",
                 EXCERPT(table_column_name(reader->arena, table, index)), has_header ? "'" : "",
                 why, remedy, table_column_flag(reader->arena, table, ROLE_IGNORE, index));
}

/* Queue times, breaks and the like, which a reader might take to be in the plan. */
static void note_unread(Reader *reader, const Table *table) {
    enum { MOST_NAMED = 8 };
    bool has_steps = table->kind == TABLE_ORDERS || table->kind == TABLE_ROUTINGS;
    TextList headers = {0};
    for (int i = 0; i < table->header.count && i < LEFT_OUT_COLUMNS && headers.count < MOST_NAMED;
         i++) {
        const Header *header = &table->headers[i];
        const char *text = row_text(&table->header, i);
        if (!table->used[i] && header->ranks[ROLE_IGNORE] == NO_RANK &&
            ((has_steps &&
              (header->unit_is_sure || header->ranks[ROLE_BASE_QUANTITY] != NO_RANK)) ||
             header_mentions(reader->vocabulary, text, ROLE_UNREAD) ||
             header_mentions(reader->vocabulary, text, ROLE_ALTERNATIVE)))
            *LIST_PUSH(reader->arena, &headers) = text_format(reader->arena, "'%s'", EXCERPT(text));
    }
    if (headers.count > 0 && table->kind < TABLE_TIMETABLE)
        reader_note(reader, "the plan takes no account of %s in %s",
                    text_join(reader->arena, &headers, ", "), table->sheet->place);
}

static bool could_be(const Reader *reader, const Table *table, int index, Role role) {
    KindRoles roles = kind_roles(table->kind);
    int lengths = column_sample_share(reader, table, index, cell_is_length);
    if (roles.instants & ROLE_BIT(role))
        return lengths != 0 || column_sample_share(reader, table, index, cell_is_date) != 0;
    return !(roles.lengths & ROLE_BIT(role)) || lengths != 0;
}

/* A Done of 5 and 0 is no yes or no. */
static void note_counts_done(Reader *reader, const Table *table) {
    for (int i = 0; i < table->header.count && i < LEFT_OUT_COLUMNS; i++)
        if (table->kind == TABLE_ORDERS && table_leaves_out(table, i) &&
            !table_has(table, ROLE_QUANTITY_DONE) && table_has(table, ROLE_QUANTITY) &&
            table->headers[i].ranks[ROLE_DONE] != NO_RANK && !table->headers[i].percent &&
            column_sample_share(reader, table, i, cell_is_whole_number) == 100)
            reader_note(reader, "'%s' in %s is ignored; if it counts pieces, say %s",
                        EXCERPT(row_text(&table->header, i)), table->sheet->place,
                        table_column_flag(reader->arena, table, ROLE_QUANTITY_DONE, i));
}

void left_out_note(Reader *reader, const Table *table) {
    note_unread(reader, table);
    note_counts_done(reader, table);
    static const Role roles[] = {ROLE_DUE, ROLE_RELEASE, ROLE_SETUP, ROLE_SEQUENCE, ROLE_PRIORITY,
                                 ROLE_LAG, ROLE_FAMILY,  ROLE_SPEED, ROLE_STATUS};
    RoleSet allowed = table->kind < TABLE_TIMETABLE ? kind_roles(table->kind).allowed : 0;
    if (table_has(table, ROLE_WEIGHT))
        allowed &= ~ROLE_BIT(ROLE_PRIORITY);
    if (table_has(table, ROLE_OP) || table->layout != LAYOUT_LIST)
        allowed &= ~ROLE_BIT(ROLE_SEQUENCE);
    for (int k = 0; k < COUNT_OF(roles); k++)
        for (int i = 0;
             i < table->header.count && i < LEFT_OUT_COLUMNS && allowed & ROLE_BIT(roles[k]); i++) {
            const char *text = row_text(&table->header, i);
            if (table->used[i] || table_has(table, roles[k]) || reader_maps(reader, roles[k]) ||
                table_ignores(table, i) || (roles[k] == ROLE_SPEED && table->headers[i].unit) ||
                !header_mentions(reader->vocabulary, text, roles[k]) ||
                !could_be(reader, table, i, roles[k]))
                continue;
            reader_note(reader, "'%s' in %s is ignored; to use it, say %s", EXCERPT(text),
                        table->sheet->place, table_map_flag(reader->arena, roles[k], text));
            break;
        }
}
