#include "import/blocks/blocks.h"

#include <string.h>

#include "import/blocks/header_row.h"
#include "import/blocks/labelled_rows.h"
#include "import/blocks/row_text.h"
#include "import/blocks/table_bounds.h"
#include "import/detect/recognise.h"

enum { MOST_BLOCKS = 1000, MOST_HEADER_ROWS = 4, SAMPLED_ROWS = 200 };

static const RoleSet owners = ROLE_BIT(ROLE_JOB) | ROLE_BIT(ROLE_PRODUCT);
static const RoleSet machines = ROLE_BIT(ROLE_MACHINE) | ROLE_BIT(ROLE_WORK_CENTER);

/* As that of a matrix is: names above figures, after a corner that is empty or a known word. */
static bool heads_figures(const Reader *reader, const SheetRow *row, const SheetRow *end) {
    if (row + 1 == end || row_filled(row) < 2 || !header_row_lacks_figures(row))
        return false;
    const char *corner = row_first_text(row);
    Header header = header_read(reader->vocabulary, corner, strlen(corner));
    if (header_counts_steps(reader->vocabulary, row_text(row, row->count - 1)) ||
        (*row_text(row, 1) && text_equal(row_text(row + 1, 0), row_text(row, 1)) &&
         !header_row_lacks_figures(row + 1)))
        return true;
    return !header_row_lacks_figures(row + 1) && row[1].count <= row->count &&
           (header.known ? header.ranks[ROLE_IGNORE] == NO_RANK
                         : row_filled(row + 1) > 2 && row_filled(row) == row->count - 1 &&
                               *row_text(row + 1, 0));
}

/* The table in hand. */
typedef struct {
    const SheetRow *begin;
    const SheetRow *headers[MOST_HEADER_ROWS];
    int header_count;
    const SheetRow *last_data;
    int data_rows;
} Block;

static bool is_header_again(const Block *block, const SheetRow *row) {
    for (int i = 0; i < block->header_count; i++)
        if (header_row_repeats(row, block->headers[i]))
            return true;
    return false;
}

/* Steps that name no job belong to the one row above them. */
static bool is_heading_of(const Reader *reader, const Block *block, const SheetRow *header) {
    return block->data_rows == 1 && header_row_names(reader, header, machines) &&
           !header_row_names(reader, block->headers[0], machines) &&
           !header_row_names(reader, header, owners);
}

static void add_block(const Reader *reader, const Sheet *sheet, const SheetRow *begin,
                      const SheetRow *end, SheetList *blocks) {
    Sheet *block = LIST_PUSH(reader->arena, blocks);
    *block = *sheet;
    block->rows = (SheetRows){(SheetRow *)begin, (int)(end - begin), (int)(end - begin)};
    if (row_filled(begin) == 1 && end - begin < sheet->rows.count)
        block->title = row_first_text(begin);
}

static SheetList cut_across(const Reader *reader, const Sheet *sheet) {
    SheetList blocks = {0};
    const SheetRow *end = sheet->rows.items + sheet->rows.count;
    Block block = {.begin = sheet->rows.items};
    for (const SheetRow *row = block.begin; row < end && blocks.count < MOST_BLOCKS; row++) {
        if (row->count < 2 || is_header_again(&block, row))
            continue;
        bool is_apart = !block.last_data || row->line > block.last_data->line + 1;
        bool is_header = is_apart
                             ? header_row_is_plain(reader, row) || heads_figures(reader, row, end)
                             : row->count > 2 && header_row_is_plain(reader, row) &&
                                   header_row_names(reader, row, owners | machines);
        if (is_header && block.data_rows > 0 && !is_heading_of(reader, &block, row)) {
            add_block(reader, sheet, block.begin, block.last_data + 1, &blocks);
            block = (Block){.begin = block.last_data + 1};
        }
        if (is_header) {
            block.headers[block.header_count < MOST_HEADER_ROWS ? block.header_count++
                                                                : MOST_HEADER_ROWS - 1] = row;
            block.data_rows = 0;
        } else if (block.header_count > 0 && row_filled(row) > 1) {
            block.last_data = row;
            block.data_rows++;
        }
    }
    add_block(reader, sheet, block.begin, end, &blocks);
    return blocks;
}

/* The cells of the columns from `first` to before `end`. */
static Sheet part_of(Arena *arena, const Sheet *sheet, int first, int end) {
    Sheet part = *sheet;
    part.rows = (SheetRows){0};
    for (int r = 0; r < sheet->rows.count; r++) {
        SheetRow row = sheet->rows.items[r];
        row.written = (int16_t)(row.written < end ? row.written : end);
        while (row.count > 0 && (row.count > end || !row.cells[row.count - 1].text))
            row.count--;
        if (row.count <= first)
            continue;
        if (first > 0) {
            row.cells = ARENA_COPY(arena, row.cells, row.count);
            memset(row.cells, 0, (size_t)first * sizeof *row.cells);
        }
        *LIST_PUSH(arena, &part.rows) = row;
    }
    return part;
}

static bool is_empty_column(const Sheet *sheet, int index, int rows) {
    for (int r = 0; r < sheet->rows.count && r < rows; r++)
        if (*row_text(&sheet->rows.items[r], index))
            return false;
    return true;
}

static Table trial_table(Reader *reader, const Source *source, const Sheet *sheet) {
    Table table = {.source = source, .sheet = sheet};
    table_bounds_find(reader, &table);
    recognise_table(reader, &table, TABLE_UNKNOWN);
    return table;
}

static bool share_a_header(const Table *left, const Table *right) {
    for (int i = 0; i < left->header.count && i < HEADER_SEARCH_COLUMNS; i++)
        for (int k = 0; k < right->header.count && k < HEADER_SEARCH_COLUMNS; k++)
            if (left->headers[i].known &&
                header_same(row_text(&left->header, i), row_text(&right->header, k)))
                return true;
    return false;
}

/* One table may have an empty column too, but then its halves need each other. */
static bool are_two_tables(Reader *reader, const Source *source, Sheet left, Sheet right) {
    if (left.rows.count < 2 || right.rows.count < 2)
        return false;
    Table one = trial_table(reader, source, &left);
    Table other = trial_table(reader, source, &right);
    bool is_whole = one.kind == TABLE_ORDERS && one.layout != LAYOUT_BOOK;
    bool end_apart =
        left.rows.items[left.rows.count - 1].line != right.rows.items[right.rows.count - 1].line;
    if (is_whole && !other.kind) /* unless it goes on with the next step */
        return share_a_header(&one, &other) &&
               !header_row_names(reader, &other.header, ROLES_OF_WORK);
    return one.kind && other.kind &&
           (share_a_header(&one, &other) || (is_whole && end_apart && other.kind != TABLE_ORDERS));
}

/* After an empty column, or where the job's header comes again. */
static bool may_begin_table(const Reader *reader, const Sheet *sheet, const SheetRow *header,
                            int index) {
    const char *text = row_text(header, index);
    if (is_empty_column(sheet, index - 1, SAMPLED_ROWS))
        return !is_empty_column(sheet, index, SAMPLED_ROWS) &&
               is_empty_column(sheet, index - 1, sheet->rows.count);
    return text != row_first_text(header) && text_equal(text, row_first_text(header)) &&
           header_read(reader->vocabulary, text, strlen(text)).ranks[ROLE_JOB] < RANK_DOUBTFUL;
}

static void cut_down(Reader *reader, const Source *source, Sheet sheet, SheetList *blocks) {
    enum { MOST_TRIALS = 8 };
    bool is_known;
    SheetRow header = sheet.rows.items[header_row_find(reader, &sheet.rows, &is_known)];
    Sheet sample = sheet;
    sample.rows.count = sheet.rows.count < SAMPLED_ROWS ? sheet.rows.count : SAMPLED_ROWS;
    int width = 0;
    for (int r = 0; r < sample.rows.count; r++)
        width = sheet.rows.items[r].count > width ? sheet.rows.items[r].count : width;
    for (int index = 2, trials = 0;
         index < width && index < HEADER_SEARCH_COLUMNS && is_known && trials < MOST_TRIALS;
         index++) {
        if (!may_begin_table(reader, &sheet, &header, index))
            continue;
        trials++;
        if (!are_two_tables(reader, source, part_of(reader->arena, &sample, 0, index),
                            part_of(reader->arena, &sample, index, INT16_MAX)))
            continue;
        *LIST_PUSH(reader->arena, blocks) = part_of(reader->arena, &sheet, 0, index);
        sheet = part_of(reader->arena, &sheet, index, INT16_MAX);
        sample = part_of(reader->arena, &sample, index, INT16_MAX);
    }
    *LIST_PUSH(reader->arena, blocks) = sheet;
}

SheetList blocks_cut(Reader *reader, const Source *source, const Sheet *sheet) {
    SheetList blocks = {0};
    Sheet plain = labelled_rows_unfold(reader, *sheet);
    SheetList across = cut_across(reader, &plain);
    for (int i = 0; i < across.count; i++)
        cut_down(reader, source, across.items[i], &blocks);
    return blocks;
}
