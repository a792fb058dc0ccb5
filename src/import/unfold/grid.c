/* Tables whose headers are names: of machines, of jobs or of families. */
#include "import/unfold/layout.h"

#include <ctype.h>
#include <string.h>

#include "import/cells/number.h"
#include "import/cells/route.h"
#include "import/detect/column_sample.h"
#include "import/detect/columns.h"
#include "import/unfold/row_builder.h"

/* The columns of times whose headers are no word that we know, and so may be machines. */
static IntList time_columns(const Reader *reader, const Table *table) {
    IntList columns = {0};
    for (int i = 0; i < table->header.count; i++) {
        const Header *header = &table->headers[i];
        int share = column_sample_share(reader, table, i, cell_is_length);
        bool is_other =
            header->ranks[ROLE_IGNORE] != NO_RANK || header->ranks[ROLE_TOTAL_TIME] != NO_RANK ||
            header->ranks[ROLE_UNREAD] != NO_RANK || header->ranks[ROLE_JOB] < RANK_DOUBTFUL ||
            header->ranks[ROLE_PRODUCT] < RANK_DOUBTFUL ||
            header->ranks[ROLE_QUANTITY] < RANK_DOUBTFUL;
        bool is_taken = table->used[i];
        for (Role role = 0; role < ROLE_END && is_taken; role++)
            if (role != ROLE_JOB && table_has(table, role) && table->columns[role].index == i &&
                !table->columns[role].mapped && header->ranks[role] >= RANK_DOUBTFUL)
                is_taken = false; /* a machine may be called D or P */
        if (*row_text(&table->header, i) && !is_taken && !is_other && (share >= 50 || share < 0))
            *LIST_PUSH(reader->arena, &columns) = i;
    }
    return columns;
}

static bool has_grid(const Reader *reader, const Table *table, Role owner) {
    IntList columns = time_columns(reader, table);
    int filled = 0;
    for (int i = 0; i < columns.count; i++) {
        if (header_counts_steps(reader->vocabulary, row_text(&table->header, columns.items[i])))
            return false;
        filled += column_sample_share(reader, table, columns.items[i], cell_is_length) > 0;
    }
    int unknown = 0;
    for (int i = 0; i < table->header.count; i++)
        unknown += !table->used[i] && !table->headers[i].known && *row_text(&table->header, i);
    return filled >= 2 && 2 * unknown < 3 * columns.count + 1 &&
           table_header_rank(table, ROLE_DURATION, ROLE_DURATION) >= RANK_DOUBTFUL &&
           !table_has(table, ROLE_OP) && !table_has(table, ROLE_UNIT_TIME) &&
           !columns_recur(reader->arena, table, table->columns[owner].index);
}

bool layout_has_machine_columns(const Reader *reader, const Table *table) {
    return table_has(table, table_owner(table)) &&
           table_header_rank(table, ROLE_MACHINE, ROLE_MACHINE) >= RANK_DOUBTFUL &&
           has_grid(reader, table, table_owner(table));
}

static bool is_numbered(const Reader *reader, const char *text, Role role) {
    int number;
    Header header = header_read_numbered(reader->vocabulary, text, &number);
    return number >= 0 && header.ranks[role] != NO_RANK;
}

/* Only gaps, or headers such as M1, tell such columns from a machine and a time in other words. */
bool layout_has_alternative_columns(const Reader *reader, const Table *table) {
    if (!table_has(table, table_owner(table)) || !table_has(table, ROLE_OP) ||
        table_has_any(table, ROLE_BIT(ROLE_MACHINE) | ROLES_OF_WORK))
        return false;
    IntList columns = time_columns(reader, table);
    int numbered = 0;
    int with_gaps = 0;
    for (int i = 0; i < columns.count; i++) {
        numbered += is_numbered(reader, row_text(&table->header, columns.items[i]), ROLE_MACHINE);
        bool has_gap = false;
        for (int r = 0; r < table->rows.count && !has_gap; r++)
            has_gap = vocabulary_is_blank(reader->vocabulary,
                                          row_text(&table->rows.items[r], columns.items[i]));
        with_gaps += has_gap;
    }
    return columns.count >= 2 && (numbered == columns.count || with_gaps == columns.count);
}

static bool cell_is_numbered_machine(const Reader *reader, const char *text) {
    return is_numbered(reader, text, ROLE_MACHINE);
}

/* The corner may be Machine, or Machine/Job, or anything but Job over M1, M2... */
bool layout_has_machine_rows(const Reader *reader, const Table *table) {
    const char *corner = row_text(&table->header, 0);
    Header lead = header_read(reader->vocabulary, corner, strcspn(corner, " /\\"));
    bool says_machine = lead.ranks[ROLE_MACHINE] < RANK_DOUBTFUL;
    bool is_sure = (says_machine && header_mentions(reader->vocabulary, corner, ROLE_JOB)) ||
                   (lead.ranks[ROLE_JOB] == NO_RANK &&
                    column_sample_share(reader, table, 0, cell_is_numbered_machine) >= 50);
    if ((!is_sure && table->headers[0].ranks[ROLE_MACHINE] == NO_RANK) || table->header.count < 3 ||
        table->columns[ROLE_JOB].mapped || columns_recur(reader->arena, table, 0))
        return false;
    for (int i = 1; i < table->header.count; i++) {
        const char *text = row_text(&table->header, i);
        bool is_job =
            is_numbered(reader, text, ROLE_JOB) || (is_sure && isdigit((unsigned char)*text));
        if (table->headers[i].ranks[ROLE_IGNORE] == NO_RANK &&
            (!is_job || column_sample_share(reader, table, i, cell_is_length) == 0))
            return false;
    }
    return true;
}

static bool takes_no_time(const Reader *reader, const char *text) {
    Number number;
    return vocabulary_is_blank(reader->vocabulary, text) ||
           (number_parse_length(reader->vocabulary, text, DECIMAL_UNKNOWN, &number) &&
            number.value == 0);
}

/* The header's cell as a name: "Saw (min)" is Saw. */
static SheetCell name_in_header(const Reader *reader, const Table *table, int index) {
    SheetCell cell = row_cell(&table->header, index);
    size_t size = table->layout == LAYOUT_SQUARE && !strpbrk(cell.text, "([")
                      ? strlen(cell.text)
                      : header_name_size(reader->vocabulary, cell.text);
    cell.text = sheet_trimmed(reader->arena, cell.text, size);
    return cell;
}

static int grid_unit(const Table *table, int index) {
    return table->headers[index].unit_is_sure ? table->headers[index].unit : 0;
}

bool layout_has_timed_columns(const Reader *reader, const Table *table) {
    IntList columns = time_columns(reader, table);
    for (int i = 0; i < columns.count; i++) {
        int unit = grid_unit(table, columns.items[i]);
        if (unit > HOUR ||
            (!unit && !header_mentions(reader->vocabulary,
                                       row_text(&table->header, columns.items[i]), ROLE_DURATION)))
            return false;
    }
    return layout_has_machine_columns(reader, table);
}

static void note_route(Reader *reader, const Table *table, const SheetCell *machines, int count) {
    enum { MOST_NAMED = 20 };
    TextList names = {0};
    for (int i = 0; i < count && i <= MOST_NAMED; i++)
        *LIST_PUSH(reader->arena, &names) =
            i < MOST_NAMED ? text_format(reader->arena, "%s", EXCERPT(machines[i].text)) : "...";
    reader_note(reader,
                "%s has a column for each machine, so every job visits them in the order of the "
                "columns: %s; --map ignore=COLUMN leaves one out",
                table->sheet->place, text_join(reader->arena, &names, ", "));
}

static bool cell_is_sequence(const Reader *reader, const char *text) {
    TextList items = {0};
    route_split_sequence(reader->arena, text, &items);
    return items.count > 1;
}

/* The column that gives each job's order of the machines, or -1. */
static int find_sequence(const Reader *reader, const Table *table) {
    for (int i = 0; i < table->header.count; i++)
        if (table->headers[i].ranks[ROLE_ROUTE] != NO_RANK &&
            column_sample_share(reader, table, i, cell_is_sequence) >= 50)
            return i;
    return -1;
}

/* A route may call the machine M2 by its number alone. */
static NameMap index_machines(Arena *arena, const SheetCell *machines, int count) {
    NameMap index = {0};
    for (int i = count - 1; i >= 0; i--)
        names_put(arena, &index, machines[i].text + strcspn(machines[i].text, "0123456789"), i);
    for (int i = 0; i < count; i++)
        names_put(arena, &index, text_name_key(arena, machines[i].text), i);
    return index;
}

static IntList read_sequence(Reader *reader, const Table *table, SheetCell cell,
                             const NameMap *machines) {
    TextList items = {0};
    IntList order = {0};
    route_split_sequence(reader->arena, cell.text, &items);
    for (int i = 0; i < items.count; i++) {
        int found = names_find(machines, text_name_key(reader->arena, items.items[i]));
        if (found >= 0)
            *LIST_PUSH(reader->arena, &order) = found;
        else
            reader_fault(
                reader,
                "%s:%d:%d: '%s' is not the header of a machine's column; write the route as A -> B",
                table->sheet->place, cell.line, cell.column + 1, EXCERPT(items.items[i]));
    }
    return order;
}

static void unfold_machine_columns(Reader *reader, Table *table) {
    IntList columns = time_columns(reader, table);
    SheetCell *machines = ARENA_ARRAY(reader->arena, SheetCell, columns.count);
    for (Role role = ROLE_PRODUCT + 1; role < ROLE_END; role++)
        if (table_header_rank(table, role, role) >= RANK_DOUBTFUL && !table->columns[role].mapped)
            table_drop_column(table, role);
    bool is_route = table->layout == LAYOUT_MACHINE_COLUMNS;
    int sequence = is_route ? find_sequence(reader, table) : -1;
    RowBuilder builder =
        is_route ? row_builder_begin_steps(reader, table) : row_builder_begin(reader, table);
    table->labels_made = is_route;
    for (int i = 0; i < columns.count; i++) {
        machines[i] = name_in_header(reader, table, columns.items[i]);
        table->used[columns.items[i]] = true;
    }
    NameMap machine_index = index_machines(reader->arena, machines, columns.count);
    const char *span = text_format(reader->arena, "%s ... %s", EXCERPT(machines[0].text),
                                   EXCERPT(machines[columns.count - 1].text));
    row_builder_add_column(&builder, ROLE_MACHINE, (Column){.sheet = table->sheet});
    row_builder_add_column(&builder, ROLE_DURATION,
                           (Column){.sheet = table->sheet,
                                    .header = span,
                                    .unit = grid_unit(table, columns.items[0])});
    for (int r = 0; r < table->rows.count; r++) {
        const SheetRow *old = &table->rows.items[r];
        if (is_route && !row_builder_check_owner(&builder, old))
            continue;
        int count = 0;
        bool has_order = *row_text(old, sequence);
        IntList order = has_order
                            ? read_sequence(reader, table, row_cell(old, sequence), &machine_index)
                            : (IntList){0};
        for (int k = 0; k < (has_order ? order.count : columns.count); k++) {
            int i = has_order ? order.items[k] : k;
            int index = columns.items[i];
            if (!has_order && takes_no_time(reader, row_text(old, index)))
                continue;
            count++;
            SheetRow *row = row_builder_add_row(&builder, old, is_route ? count : 0);
            row_builder_put(&builder, row, ROLE_MACHINE, machines[i], 0);
            row_builder_put(&builder, row, ROLE_DURATION, row_cell(old, index),
                            grid_unit(table, index));
        }
        if (count == 0)
            row_builder_add_row(&builder, old, 0);
    }
    row_builder_end(&builder);
    if (sequence >= 0) {
        table->used[sequence] = true;
        table->columns[ROLE_MACHINE].header = row_text(&table->header, sequence);
    } else if (is_route) {
        note_route(reader, table, machines, columns.count);
    }
}

/* Makes a row of each cell of a grid, with the names of its row and its column. */
static void unfold_grid(Reader *reader, Table *table, Role of_row, Role of_column) {
    int corner_unit = table->headers[0].unit;
    memset(table->columns, 0, sizeof table->columns);
    RowBuilder builder = row_builder_begin(reader, table);
    row_builder_add_column(&builder, of_row, (Column){.sheet = table->sheet, .header = "the rows"});
    row_builder_add_column(&builder, of_column,
                           (Column){.sheet = table->sheet, .header = "the columns"});
    row_builder_add_column(
        &builder, ROLE_DURATION,
        (Column){.sheet = table->sheet, .header = "the cells", .unit = corner_unit});
    table->used[0] = true;
    for (int i = 1; i < table->header.count; i++) {
        if (!*row_text(&table->header, i) || table->headers[i].ranks[ROLE_IGNORE] != NO_RANK)
            continue;
        SheetCell name = name_in_header(reader, table, i);
        table->used[i] = true;
        for (int r = 0; r < table->rows.count; r++) {
            const SheetRow *old = &table->rows.items[r];
            const char *text = row_text(old, i);
            if (of_row == ROLE_FROM ? vocabulary_is_blank(reader->vocabulary, text)
                                    : takes_no_time(reader, text))
                continue;
            SheetRow *row = row_builder_add_row(&builder, old, 0);
            row_builder_put(&builder, row, of_row, row_cell(old, 0), 0);
            row_builder_put(&builder, row, of_column, name, 0);
            row_builder_put(&builder, row, ROLE_DURATION, row_cell(old, i), grid_unit(table, i));
        }
    }
    row_builder_end(&builder);
}

bool layout_is_square(const Reader *reader, const Table *table, bool *blank_diagonal) {
    NameMap columns = {0};
    for (int i = 1; i < table->header.count; i++)
        names_put(reader->arena, &columns,
                  text_name_key(reader->arena, row_text(&table->header, i)), i);
    int matched = 0;
    *blank_diagonal = true;
    for (int r = 0; r < table->rows.count && r <= 2 * columns.count; r++) {
        const SheetRow *row = &table->rows.items[r];
        int index = names_find(&columns, text_name_key(reader->arena, row_text(row, 0)));
        matched += index > 0 && *row_text(row, 0);
        const char *text = row_text(row, index);
        Number number;
        *blank_diagonal &=
            !number_parse_length(reader->vocabulary, text, DECIMAL_UNKNOWN, &number) ||
            number.value <= 0;
    }
    return matched > 0 && 2 * matched > columns.count && 2 * matched > table->rows.count;
}

void layout_unfold_grid(Reader *reader, Table *table) {
    if (table->layout == LAYOUT_SQUARE) {
        unfold_grid(reader, table, ROLE_FROM, ROLE_TO);
    } else if (table->layout == LAYOUT_MACHINE_ROWS) {
        unfold_grid(reader, table, ROLE_MACHINE, ROLE_JOB);
        reader_note(reader,
                    "%s has a row for each machine, so every job visits them in the order of the "
                    "rows",
                    table->sheet->place);
    } else {
        unfold_machine_columns(reader, table);
    }
}
