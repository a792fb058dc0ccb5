#include "import/unfold/layout.h"

#include <stdlib.h>

#include "import/unfold/row_builder.h"

/* What each step of a row may have a column for. */
static const Role step_roles[] = {ROLE_MACHINE,  ROLE_DURATION, ROLE_SETUP, ROLE_UNIT_TIME,
                                  ROLE_RUN_TIME, ROLE_LAG,      ROLE_NAME};
enum { STEP_ROLES = COUNT_OF(step_roles), STEP_MACHINE = 0, STEP_NAME = STEP_ROLES - 1 };

typedef struct {
    int number;
    int columns[STEP_ROLES]; /* each an index plus 1, or 0 */
} StepColumns;

typedef LIST(StepColumns) StepColumnList;

static int compare_steps(const void *a, const void *b) {
    return COMPARE(((const StepColumns *)a)->number, ((const StepColumns *)b)->number);
}

static int surest_step_role(const Header *header) {
    int surest = -1;
    for (int i = 0; i < STEP_ROLES; i++)
        if (header->ranks[step_roles[i]] <
            (surest < 0 ? NO_RANK : header->ranks[step_roles[surest]]))
            surest = i;
    return surest;
}

/* A header without a number counts its own repeats: Machine, Time, Machine, Time. Gives each
 * column's count from 1, or -1 if its header is not repeated. */
static int *count_repeats(Arena *arena, const Table *table) {
    int *counts = ARENA_ARRAY(arena, int, table->header.count);
    NameMap latest = {0};
    for (int i = 0; i < table->header.count; i++) {
        int before = names_find(&latest, row_text(&table->header, i));
        names_put(arena, &latest, row_text(&table->header, i), i);
        if (before >= 0)
            counts[before] = abs(counts[before]);
        counts[i] = before < 0 ? -1 : counts[before] + 1;
    }
    return counts;
}

static bool has_time(const StepColumns *step) {
    for (int i = 0; i < STEP_ROLES; i++)
        if (step->columns[i] && ROLES_OF_WORK & ROLE_BIT(step_roles[i]) &&
            step_roles[i] != ROLE_SETUP)
            return true;
    return false;
}

static StepColumnList find_steps(const Reader *reader, const Table *table) {
    StepColumnList steps = {0};
    const int *repeats = count_repeats(reader->arena, table);
    for (int i = 0; i < table->header.count; i++) {
        const char *text = row_text(&table->header, i);
        int number;
        Header header = header_read_numbered(reader->vocabulary, text, &number);
        int slot =
            header_counts_steps(reader->vocabulary, text) ? STEP_NAME : surest_step_role(&header);
        if (slot < 0 || (number < 0 && (number = repeats[i]) < 0))
            continue;
        int at = steps.count - 1;
        while (at >= 0 && steps.items[at].number != number)
            at--;
        StepColumns *step = at < 0 ? LIST_PUSH(reader->arena, &steps) : &steps.items[at];
        step->number = number;
        step->columns[slot] = i + 1;
    }
    for (int i = 0; i < steps.count; i++) {
        int *columns = steps.items[i].columns;
        if (!columns[STEP_MACHINE]) {
            columns[STEP_MACHINE] = columns[STEP_NAME];
            columns[STEP_NAME] = 0;
        }
    }
    LIST_SORT(&steps, compare_steps);
    return steps;
}

bool layout_has_pairs(const Reader *reader, const Table *table) {
    StepColumnList steps = find_steps(reader, table);
    for (int i = 0; i < steps.count; i++)
        if (steps.items[i].columns[STEP_MACHINE] && has_time(&steps.items[i]))
            return true;
    return false;
}

static Column column_like(const Table *table, int index, const char *header) {
    return (Column){.sheet = table->sheet,
                    .origin = index,
                    .header = header,
                    .unit = table->headers[index].unit,
                    .per_pieces = table->headers[index].per_pieces,
                    .minutes_first = table->headers[index].minutes_first};
}

static bool step_is_empty(const Reader *reader, const SheetRow *row, const StepColumns *step) {
    for (int i = 0; i < STEP_NAME; i++) {
        const char *text = row_text(row, step->columns[i] - 1);
        if (!vocabulary_is_blank(reader->vocabulary, text) &&
            (i == STEP_MACHINE || !text_equal(text, "0")))
            return false;
    }
    return true;
}

static void unfold_pairs(Reader *reader, Table *table) {
    StepColumnList steps = find_steps(reader, table);
    RowBuilder builder = row_builder_begin_steps(reader, table);
    for (int s = 0; s < steps.count; s++)
        for (int i = 0; i < STEP_ROLES; i++) {
            int index = steps.items[s].columns[i] - 1;
            if (index < 0)
                continue;
            table->used[index] = true;
            const char *header =
                text_format(reader->arena, "%s, ...", row_text(&table->header, index));
            row_builder_add_column(&builder, step_roles[i], column_like(table, index, header));
        }
    for (int r = 0; r < table->rows.count; r++) {
        const SheetRow *old = &table->rows.items[r];
        if (!row_builder_check_owner(&builder, old))
            continue;
        int count = 0;
        for (int s = 0; s < steps.count; s++) {
            if (step_is_empty(reader, old, &steps.items[s]))
                continue;
            SheetRow *row = row_builder_add_row(&builder, old, ++count);
            for (int i = 0; i < STEP_ROLES; i++) {
                int index = steps.items[s].columns[i] - 1;
                if (index >= 0)
                    row_builder_put(&builder, row, step_roles[i], row_cell(old, index),
                                    table->headers[index].unit);
            }
        }
        if (count == 0)
            row_builder_add_row(&builder, old, 0);
    }
    row_builder_end(&builder);
}

void layout_unfold(Reader *reader, Table *table) {
    if (table->layout == LAYOUT_PAIRS)
        unfold_pairs(reader, table);
    else if (table->layout == LAYOUT_ROUTE_CELL || table->layout == LAYOUT_ROUTE_LISTS)
        layout_unfold_routes(reader, table);
    else if (table->layout == LAYOUT_MACHINE_COLUMNS || table->layout == LAYOUT_ALTERNATIVE_COLUMNS)
        layout_unfold_machine_columns(reader, table);
    else if (table->layout == LAYOUT_WEEKDAY_COLUMNS)
        layout_unfold_weekdays(reader, table);
    else if (table->layout != LAYOUT_LIST && table->layout != LAYOUT_BOOK)
        layout_unfold_grid(reader, table);
}
