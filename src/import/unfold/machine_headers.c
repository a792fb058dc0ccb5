#include "import/unfold/machine_headers.h"

#include <string.h>

#include "base/time.h"
#include "import/blocks/sums.h"
#include "import/cells/number.h"
#include "import/detect/column_sample.h"
#include "import/detect/columns.h"
#include "import/unfold/grid.h"
#include "import/unfold/layout.h"

enum { MOST_COMPARED = 200 }; /* columns, each with the others */

static bool is_of_other_numbers(const Reader *reader, const Table *table, int index) {
    const Header *header = &table->headers[index];
    const char *text = row_text(&table->header, index);
    return header->ranks[ROLE_IGNORE] != NO_RANK || header->ranks[ROLE_TOTAL_TIME] != NO_RANK ||
           header->ranks[ROLE_UNREAD] != NO_RANK || header->ranks[ROLE_JOB] < RANK_DOUBTFUL ||
           header->ranks[ROLE_PRODUCT] < RANK_DOUBTFUL ||
           header->ranks[ROLE_QUANTITY] < RANK_DOUBTFUL || header->percent ||
           strchr("$#", text[strlen(text) - 1]) || strstr(text, "€") ||
           (strlen(text) > 2 && !strpbrk(text, "0123456789") &&
            (header_ends_in(reader->vocabulary, text, SIGN_CODE) ||
             header_ends_in(reader->vocabulary, text, SIGN_MEASURE) ||
             (!header->unit && strpbrk(text, "([") &&
              header_says(reader->vocabulary, strpbrk(text, "(["), SIGN_MEASURE))));
}

/* A machine may be called D or P. */
static bool is_taken(const Table *table, int index) {
    for (Role role = ROLE_JOB + 1; role < ROLE_END && table->used[index]; role++)
        if (table_has(table, role) && table->columns[role].index == index &&
            !table->columns[role].mapped && table->headers[index].ranks[role] >= RANK_DOUBTFUL)
            return false;
    return table->used[index];
}

/* The least and the greatest of a column's first numbers above 0, rounded up. */
static Interval range_of(const Table *table, int index) {
    Interval range = {0, 0};
    for (int r = 0; r < table->rows.count && r < COLUMN_SAMPLE_ROWS; r++) {
        Number number;
        if (!number_parse(row_text(&table->rows.items[r], index), DECIMAL_UNKNOWN, &number) ||
            number.value <= 0)
            continue;
        Time value = (Time)wide_divide_up(
            number.value < TIME_LIMIT * FIXED_ONE ? number.value : TIME_LIMIT * FIXED_ONE,
            FIXED_ONE);
        range = (Interval){range.begin ? time_min(range.begin, value) : value,
                           time_max(range.end, value)};
    }
    return range;
}

/* The numbers of drawings or dates: long, and far above all the others' times. */
static bool dwarfs_others(const Table *table, const Interval *ranges, IntList columns, int at) {
    enum { LEAST_CODE = 1000, FACTOR = 20 };
    int dwarfed = 0;
    for (int i = 0; i < columns.count; i++)
        dwarfed += ranges[i].end > 0 && ranges[i].end * FACTOR < ranges[at].begin;
    return ranges[at].begin >= LEAST_CODE && !grid_unit(table, columns.items[at]) && dwarfed > 1 &&
           2 * dwarfed >= columns.count;
}

static IntList time_columns(const Reader *reader, const Table *table) {
    IntList columns = {0};
    for (int i = 0; i < table->header.count; i++) {
        if (!*row_text(&table->header, i) || is_taken(table, i) ||
            is_of_other_numbers(reader, table, i))
            continue;
        int share = column_sample_share(reader, table, i, cell_is_length);
        if (share >= 50 || share < 0)
            *LIST_PUSH(reader->arena, &columns) = i;
    }
    if (columns.count < 3 || columns.count > MOST_COMPARED)
        return columns;
    Interval *ranges = ARENA_ARRAY(reader->arena, Interval, columns.count);
    for (int i = 0; i < columns.count; i++)
        ranges[i] = range_of(table, columns.items[i]);
    IntList kept = {0};
    for (int i = 0; i < columns.count; i++)
        if (!dwarfs_others(table, ranges, columns, i))
            *LIST_PUSH(reader->arena, &kept) = columns.items[i];
    int last = kept.items[kept.count - 1];
    if (!grid_is_numbered(reader, row_text(&table->header, last), ROLE_MACHINE) &&
        sums_column_is_total(reader, table, last, kept))
        kept.count--;
    else if (sums_column_is_total(reader, table, kept.items[0], kept))
        kept = (IntList){kept.items + 1, kept.count - 1, kept.count - 1};
    return kept;
}

static Role role_of_time(const Table *table, int index, NamedHeader named) {
    Role implied = table->headers[index].implied;
    return implied != ROLE_END                                           ? implied
           : named.role == ROLE_RUN_TIME || named.role == ROLE_UNIT_TIME ? named.role
                                                                         : ROLE_DURATION;
}

MachineColumns machine_headers_find(const Reader *reader, const Table *table) {
    const RoleSet parts = ROLE_BIT(ROLE_SETUP) | ROLE_BIT(ROLE_SEQUENCE);
    const RoleSet roles =
        parts | ROLE_BIT(ROLE_DURATION) | ROLE_BIT(ROLE_RUN_TIME) | ROLE_BIT(ROLE_UNIT_TIME);
    IntList columns = time_columns(reader, table);
    NamedHeader *named = ARENA_ARRAY(reader->arena, NamedHeader, columns.count);
    NameMap timed = {0};
    for (int i = 0; i < columns.count; i++) {
        named[i] = header_read_named(reader->vocabulary, row_text(&table->header, columns.items[i]),
                                     roles);
        if (!(parts & ROLE_BIT(named[i].role)))
            names_put(reader->arena, &timed, named[i].name.text, i);
    }
    MachineColumn *all = ARENA_ARRAY(reader->arena, MachineColumn, columns.count);
    for (int i = 0; i < columns.count; i++)
        all[i] =
            (MachineColumn){grid_name(reader, table, columns.items[i]), columns.items[i], -1, -1,
                            role_of_time(table, columns.items[i], (NamedHeader){.role = ROLE_END})};
    for (int i = 0; i < columns.count; i++) {
        int own = parts & ROLE_BIT(named[i].role) ? names_find(&timed, named[i].name.text) : -1;
        if (own < 0)
            continue;
        *(named[i].role == ROLE_SETUP ? &all[own].setup : &all[own].place) = columns.items[i];
        all[own].name.text = text_copy(reader->arena, named[own].begin, named[own].size);
        all[own].role = role_of_time(table, all[own].time, named[own]);
        all[i].time = -1;
    }
    MachineColumns machines = {all, 0, columns.count};
    for (int i = 0; i < columns.count; i++)
        if (all[i].time >= 0)
            all[machines.count++] = all[i];
    return machines;
}

/* The number of a row's steps if its cells are `by`, 2 × `by` and so on, each once; else -1. */
static int steps_counted(const SheetRow *row, IntList columns, int by) {
    int64_t count = 0;
    int64_t sum = 0;
    int64_t squares = 0;
    for (int i = 0; i < columns.count; i++) {
        const char *text = row_text(row, columns.items[i]);
        int64_t number = columns_number(text);
        if (number % by != 0 || (number == 0 && strpbrk(text, "123456789")))
            return -1;
        count += number > 0;
        sum += number / by;
        squares += number / by * (number / by);
    }
    return 2 * sum == count * (count + 1) && 3 * squares == sum * (2 * count + 1) ? (int)count : -1;
}

bool machine_headers_count_steps(const Table *table, IntList columns) {
    enum { FEWEST_CELLS = 6 };
    for (int by = 1; by <= 10; by += 9) {
        int cells = 0;
        int steps = 0;
        for (int r = 0; r < table->rows.count && steps >= 0; r++)
            cells += steps = steps_counted(&table->rows.items[r], columns, by);
        if (steps >= 0 && cells >= (by == 1 ? FEWEST_CELLS : FEWEST_CELLS + 2) &&
            cells > table->rows.count)
            return true;
    }
    return false;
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
        unknown += !table->used[i] && !table->headers[i].known && *row_text(&table->header, i) &&
                   !is_of_other_numbers(reader, table, i);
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

/* Only gaps, or headers such as M1, tell such columns from a machine and a time in other words. */
bool layout_has_alternative_columns(const Reader *reader, const Table *table) {
    if (!table_has(table, table_owner(table)) || !table_has(table, ROLE_OP) ||
        table_has_any(table, ROLE_BIT(ROLE_MACHINE) | ROLES_OF_WORK))
        return false;
    IntList columns = time_columns(reader, table);
    int numbered = 0;
    int with_gaps = 0;
    for (int i = 0; i < columns.count; i++) {
        numbered +=
            grid_is_numbered(reader, row_text(&table->header, columns.items[i]), ROLE_MACHINE);
        bool has_gap = false;
        for (int r = 0; r < table->rows.count && !has_gap; r++)
            has_gap = vocabulary_is_blank(reader->vocabulary,
                                          row_text(&table->rows.items[r], columns.items[i]));
        with_gaps += has_gap;
    }
    return columns.count >= 2 && (numbered == columns.count || with_gaps == columns.count);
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
