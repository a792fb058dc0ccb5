#include "import/unfold/grid.h"

#include <ctype.h>
#include <string.h>

#include "import/cells/number.h"
#include "import/detect/column_sample.h"
#include "import/detect/columns.h"
#include "import/unfold/layout.h"
#include "import/unfold/row_builder.h"

bool grid_is_numbered(const Reader *reader, const char *text, Role role) {
    int number;
    Header header = header_read_numbered(reader->vocabulary, text, &number);
    return number >= 0 && header.ranks[role] != NO_RANK;
}

bool grid_takes_no_time(const Reader *reader, const char *text) {
    Number number;
    return vocabulary_is_blank(reader->vocabulary, text) ||
           (number_parse_length(reader->vocabulary, text, DECIMAL_UNKNOWN, &number) &&
            number.value == 0);
}

SheetCell grid_name(const Reader *reader, const Table *table, int index) {
    SheetCell cell = row_cell(&table->header, index);
    size_t size = table->layout == LAYOUT_SQUARE && !strpbrk(cell.text, "([")
                      ? strlen(cell.text)
                      : header_name_size(reader->vocabulary, cell.text);
    cell.text = sheet_trimmed(reader->arena, cell.text, size);
    return cell;
}

int grid_unit(const Table *table, int index) {
    const Header *header = &table->headers[index];
    return header->unit_is_sure || header->implied != ROLE_END ? header->unit : 0;
}

static bool cell_is_numbered_machine(const Reader *reader, const char *text) {
    return grid_is_numbered(reader, text, ROLE_MACHINE);
}

/* As Job 1001 and Job 1002 do, where J1 and J2 may be anything. */
static bool names_jobs(const Reader *reader, const Table *table) {
    for (int i = 1; i <= 2; i++) {
        int number;
        Header header =
            header_read_numbered(reader->vocabulary, row_text(&table->header, i), &number);
        if (number < 0 || header.ranks[ROLE_JOB] >= RANK_DOUBTFUL)
            return false;
    }
    return true;
}

/* The corner may be Machine, or Machine/Job, or anything but Job over M1, M2... */
bool layout_has_machine_rows(const Reader *reader, const Table *table) {
    const char *corner = row_text(&table->header, 0);
    Header lead = header_read(reader->vocabulary, corner, strcspn(corner, " /\\"));
    bool says_machine = lead.ranks[ROLE_MACHINE] < RANK_DOUBTFUL;
    bool is_sure = (says_machine && header_mentions(reader->vocabulary, corner, ROLE_JOB)) ||
                   (lead.ranks[ROLE_JOB] == NO_RANK &&
                    column_sample_share(reader, table, 0, cell_is_numbered_machine) >= 50);
    is_sure |=
        lead.ranks[ROLE_JOB] == NO_RANK && table->header.count > 2 && names_jobs(reader, table);
    if ((!is_sure && table->headers[0].ranks[ROLE_MACHINE] == NO_RANK) || table->header.count < 3 ||
        table->columns[ROLE_JOB].mapped || columns_recur(reader->arena, table, 0))
        return false;
    for (int i = 1; i < table->header.count; i++) {
        const char *text = row_text(&table->header, i);
        bool is_job =
            grid_is_numbered(reader, text, ROLE_JOB) || (is_sure && isdigit((unsigned char)*text));
        if (table->headers[i].ranks[ROLE_IGNORE] == NO_RANK &&
            (!is_job || column_sample_share(reader, table, i, cell_is_length) == 0))
            return false;
    }
    return true;
}

/* Among the machines' rows, what one such as Due gives for each job; else ROLE_END. */
static Role role_of_row(const Reader *reader, const Table *table, const SheetRow *row) {
    const char *text = row_text(row, 0);
    Header header = header_read(reader->vocabulary, text, strlen(text));
    for (Role role = 0; role < ROLE_END && table->layout == LAYOUT_MACHINE_ROWS; role++)
        if ((ROLES_OF_JOBS | ROLE_BIT(ROLE_STATUS) | ROLE_BIT(ROLE_IGNORE)) & ROLE_BIT(role) &&
            header.ranks[role] < RANK_DOUBTFUL)
            return role;
    return ROLE_END;
}

/* Takes those rows out, and gives the new rows a column for each. */
static void take_rows_of_jobs(RowBuilder *builder, SheetRow of_jobs[ROLE_END]) {
    Table *table = builder->table;
    int kept = 0;
    for (int r = 0; r < table->rows.count; r++) {
        SheetRow row = table->rows.items[r];
        Role role = role_of_row(builder->reader, table, &row);
        if (role == ROLE_END) {
            table->rows.items[kept++] = row;
        } else if (role == ROLE_IGNORE || table_has(table, role)) {
            table_skip_row(builder->reader->arena, table, row.line, "no machine's");
        } else {
            row_builder_add_column(builder, role,
                                   (Column){.sheet = table->sheet, .header = row_text(&row, 0)});
            of_jobs[role] = row;
        }
    }
    table->rows.count = kept;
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
    SheetRow of_jobs[ROLE_END] = {0};
    take_rows_of_jobs(&builder, of_jobs);
    table->used[0] = true;
    for (int i = 1; i < table->header.count; i++) {
        if (!*row_text(&table->header, i) || table->headers[i].ranks[ROLE_IGNORE] != NO_RANK)
            continue;
        SheetCell name = grid_name(reader, table, i);
        table->used[i] = true;
        for (int r = 0; r < table->rows.count; r++) {
            const SheetRow *old = &table->rows.items[r];
            const char *text = row_text(old, i);
            if (of_row == ROLE_FROM ? vocabulary_is_blank(reader->vocabulary, text)
                                    : grid_takes_no_time(reader, text))
                continue;
            SheetRow *row = row_builder_add_row(&builder, old, 0);
            row_builder_put(&builder, row, of_row, row_cell(old, 0), 0);
            row_builder_put(&builder, row, of_column, name, 0);
            row_builder_put(&builder, row, ROLE_DURATION, row_cell(old, i), grid_unit(table, i));
            for (Role role = 0; role < ROLE_END; role++)
                if (of_jobs[role].count > 0)
                    row_builder_put(&builder, row, role, row_cell(&of_jobs[role], i), 0);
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
    } else {
        unfold_grid(reader, table, ROLE_MACHINE, ROLE_JOB);
        reader_note(reader,
                    "%s has a row for each machine, so every job visits them in the order of the "
                    "rows",
                    table->sheet->place);
    }
}
