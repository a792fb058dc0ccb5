/* Orders as two matrices with a row for each job: one of its machines, and one of its times. */
#include "import/unfold/layout.h"

#include <ctype.h>
#include <string.h>

#include "import/blocks/clutter.h"
#include "import/blocks/table_bounds.h"
#include "import/detect/column_sample.h"
#include "import/detect/columns.h"
#include "import/unfold/grid.h"
#include "import/unfold/row_builder.h"

static bool has_bare_numbers(const Table *table) {
    return isdigit((unsigned char)*row_text(&table->header, 0));
}

/* The first column, and those after it that are headed O1, O2... or 1, 2... */
static int counted_width(const Reader *reader, const Table *table) {
    int width = 1;
    while (isdigit((unsigned char)*row_text(&table->header, width)) ||
           header_counts_steps(reader->vocabulary, row_text(&table->header, width)))
        width++;
    return width;
}

/* A Total or a Note may follow the steps. */
static bool counts_steps(const Reader *reader, const Table *table) {
    int width = counted_width(reader, table);
    return width > 2 || width == table->header.count;
}

static void drop_further_columns(const Reader *reader, Table *table) {
    int width = counts_steps(reader, table) ? counted_width(reader, table) : table->width;
    for (int i = 0; i < table->width; i++)
        table->used[i] = i < width;
    for (int i = 0; i < table->rows.count && width < table->header.count; i++)
        if (table->rows.items[i].count > width)
            table->rows.items[i].count = (int16_t)width;
}

static bool holds_times(const Reader *reader, const Table *table) {
    return column_sample_share(reader, table, table->width > 1, cell_is_length) >= 50;
}

static bool have_same_headers(const Table *a, const Table *b) {
    for (int i = 1; i < a->header.count; i++)
        if (!text_same_name(row_text(&a->header, i), row_text(&b->header, i)))
            return false;
    return a->header.count == b->header.count;
}

static NameMap index_rows(Arena *arena, const Table *table) {
    NameMap rows = {0};
    for (int i = 0; i < table->rows.count; i++)
        names_put(arena, &rows, text_name_key(arena, row_text(&table->rows.items[i], 0)), i);
    return rows;
}

static bool share_jobs(Arena *arena, const Table *a, const Table *b) {
    NameMap rows = index_rows(arena, a);
    int shared = 0;
    for (int i = 0; i < b->rows.count; i++)
        shared += names_find(&rows, text_name_key(arena, row_text(&b->rows.items[i], 0))) >= 0;
    return 2 * shared > b->rows.count && 2 * shared > a->rows.count;
}

/* Above 0 if a word of the text speaks of machines, below 0 if of times. */
static int hint_of(const Reader *reader, const char *text) {
    int hint = 0;
    while (*text) {
        size_t size = strcspn(text, " _-.()[]/");
        Header header = header_read(reader->vocabulary, text, size);
        hint += header.ranks[ROLE_MACHINE] < RANK_DOUBTFUL || header.ranks[ROLE_ROUTE] != NO_RANK;
        hint -= header.ranks[ROLE_DURATION] < RANK_DOUBTFUL;
        text += size + (text[size] != '\0');
    }
    return hint;
}

/* Whether no row has a number twice or one above the number of steps, as machines' numbers do. */
static bool holds_orderings(Arena *arena, const Table *table, int first) {
    int *seen_in = ARENA_ARRAY(arena, int, table->width + 1);
    for (int r = 0; r < table->rows.count; r++)
        for (int i = first; i < table->rows.items[r].count; i++) {
            const char *text = row_text(&table->rows.items[r], i);
            int number = columns_number(text);
            if (!*text)
                continue;
            if ((number == 0 && !text_equal(text, "0")) || number > table->width - first ||
                seen_in[number] == r + 1)
                return false;
            seen_in[number] = r + 1;
        }
    return true;
}

static int likeness_to_machines(const Reader *reader, const Table *table) {
    return 100 * !holds_times(reader, table) + 2 * hint_of(reader, table->sheet->title) +
           2 * hint_of(reader, row_text(&table->header, 0)) +
           holds_orderings(reader->arena, table, !has_bare_numbers(table));
}

static void add_steps(RowBuilder *builder, const SheetRow *machines, const SheetRow *times,
                      const Table *time_table, SheetCell job) {
    const Vocabulary *vocabulary = builder->reader->vocabulary;
    int count = 0;
    for (int i = time_table->header.count > 0; i < machines->count || i < times->count; i++) {
        const char *time = row_text(times, i);
        if (vocabulary_is_blank(vocabulary, row_text(machines, i)) &&
            (vocabulary_is_blank(vocabulary, time) || text_equal(time, "0")))
            continue;
        SheetRow *row = row_builder_add_row(builder, machines, ++count);
        row_builder_put(builder, row, ROLE_JOB, job, 0);
        row_builder_put(builder, row, ROLE_MACHINE, row_cell(machines, i), 0);
        row_builder_put(builder, row, ROLE_DURATION, row_cell(times, i),
                        i < time_table->width ? time_table->headers[i].unit : 0);
    }
}

/* Under the names of machines, numbers from 1 are their places in the route. Rewrites both tables
 * with the steps in that order. */
static void sort_by_places(Reader *reader, Table *places, Table *times) {
    Arena *arena = reader->arena;
    for (int i = 1; i < places->header.count; i++) {
        const char *text = row_text(&places->header, i);
        if (!*text || isdigit((unsigned char)*text) ||
            header_counts_steps(reader->vocabulary, text) ||
            grid_is_numbered(reader, text, ROLE_MACHINE))
            return;
    }
    if (!have_same_headers(places, times) || !holds_times(reader, places) ||
        !holds_orderings(arena, places, 1))
        return;
    NameMap time_rows = index_rows(arena, times);
    for (SheetRow *row = places->rows.items; row < places->rows.items + places->rows.count; row++) {
        int partner = names_find(&time_rows, text_name_key(arena, row_text(row, 0)));
        if (partner < 0)
            continue;
        SheetRow *lengths = &times->rows.items[partner];
        SheetCell *names = ARENA_ARRAY(arena, SheetCell, 2 * places->width + 2);
        SheetCell *sorted = names + places->width + 1;
        names[0] = sorted[0] = row_cell(row, 0);
        for (int i = 1; i < places->header.count; i++) {
            int place = columns_number(row_text(row, i));
            if (place == 0 && !grid_takes_no_time(reader, row_text(lengths, i)))
                reader_fault(
                    reader, "%s:%d:%d: '%s' has a time in %s, but no place in the route; number it",
                    places->sheet->place, row->line, table_column_number(places, i),
                    EXCERPT(row_text(&places->header, i)), times->sheet->place);
            if (place > 0) {
                names[place] = grid_name(reader, places, i);
                sorted[place] = row_cell(lengths, i);
            }
        }
        *row = (SheetRow){names, row->line, (int16_t)places->width, (int16_t)places->width};
        *lengths = (SheetRow){sorted, lengths->line, row->count, row->count};
    }
}

static void unfold(Reader *reader, Table *table, const Table *times) {
    Arena *arena = reader->arena;
    bool labelled = table->header.count > 0;
    memset(table->columns, 0, sizeof table->columns);
    if (!labelled)
        memset(table->used, true, (size_t)table->width);
    table_set_column(arena, table, ROLE_JOB, 0);
    table->columns[ROLE_JOB].header = labelled ? table->columns[ROLE_JOB].header : NULL;
    RowBuilder builder = row_builder_begin(reader, table);
    row_builder_add_column(&builder, ROLE_OP, (Column){.sheet = table->sheet});
    row_builder_add_column(&builder, ROLE_MACHINE,
                           (Column){.sheet = table->sheet, .header = table->sheet->title});
    int unit = times->headers[0].unit;
    const char *title = times->sheet->title;
    unit = unit ? unit : header_read(reader->vocabulary, title, strcspn(title, ".")).unit;
    row_builder_add_column(&builder, ROLE_DURATION,
                           (Column){.sheet = times->sheet, .header = title, .unit = unit});
    NameMap time_rows = index_rows(arena, times);
    if (table->rows.count != times->rows.count)
        reader_fault(reader, "%s has %d jobs and %s has %d; both need a row for each",
                     table->sheet->place, table->rows.count, times->sheet->place,
                     times->rows.count);
    for (int r = 0; r < table->rows.count && r < times->rows.count; r++) {
        const SheetRow *row = &table->rows.items[r];
        SheetCell job = row_cell(row, 0);
        if (labelled && !row_builder_check_owner(&builder, row))
            continue;
        int partner = labelled ? names_find(&time_rows, text_name_key(arena, job.text)) : r;
        job.text = labelled ? job.text : text_format(arena, "J%d", r + 1);
        if (partner < 0)
            reader_fault(reader, "%s:%d:1: job '%s' has no row in %s; add its times there",
                         table->sheet->place, row->line, EXCERPT(job.text), times->sheet->place);
        else
            add_steps(&builder, row, &times->rows.items[partner], times, job);
    }
    row_builder_end(&builder);
}

static bool are_pair(Reader *reader, const Table *a, const Table *b) {
    if (has_bare_numbers(a) || has_bare_numbers(b))
        return a->rows.count == b->rows.count && a->width == b->width;
    bool headed_alike =
        (counts_steps(reader, a) && counts_steps(reader, b)) ||
        (a->header.count == b->header.count &&
         (have_same_headers(a, b) || holds_times(reader, a) != holds_times(reader, b)));
    return headed_alike && (holds_times(reader, a) || holds_times(reader, b)) &&
           share_jobs(reader->arena, a, b);
}

bool layout_join_matrices(Reader *reader, Table *first, Table *second) {
    if (!are_pair(reader, first, second))
        return false;
    int lead = likeness_to_machines(reader, first) - likeness_to_machines(reader, second);
    if (lead == 0 && !counts_steps(reader, first))
        return false;
    if (lead == 0)
        reader_fault(reader,
                     "%s and %s are matrices, but nothing tells which holds the machines; write "
                     "Machines in the first cell of one and Times in that of the other",
                     first->sheet->place, second->sheet->place);
    if (lead < 0) {
        Table machines = *second;
        *second = *first;
        *first = machines;
    }
    Table *both[] = {first, second};
    bool bare = has_bare_numbers(first) || has_bare_numbers(second);
    for (int i = 0; i < COUNT_OF(both); i++) {
        both[i]->kind = TABLE_ORDERS;
        both[i]->layout = LAYOUT_MATRICES;
        memset(both[i]->columns, 0, sizeof both[i]->columns);
        if (bare) {
            table_bounds_drop_header(reader, both[i]);
            continue;
        }
        table_set_column(reader->arena, both[i], ROLE_JOB, 0);
        clutter_drop(reader, both[i]);
        drop_further_columns(reader, both[i]);
    }
    if (!bare)
        sort_by_places(reader, first, second);
    first->second_sheet = second->sheet;
    first->second_source = second->source;
    unfold(reader, first, second);
    return true;
}
