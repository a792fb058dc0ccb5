#include "import/layout.h"

#include <string.h>

#include "import/columns.h"
#include "import/route.h"
#include "import/unfolding.h"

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

/* A header without a number counts its own repeats: Machine, Time, Machine, Time. */
static int count_repeats(const Table *table, int index) {
    int before = 0;
    int all = 0;
    for (int i = 0; i < table->header.count; i++)
        if (text_equal(row_text(&table->header, i), row_text(&table->header, index))) {
            all++;
            before += i < index;
        }
    return all > 1 ? before + 1 : -1;
}

static bool has_time(const StepColumns *step) {
    for (int i = 0; i < STEP_ROLES; i++)
        if (step->columns[i] && ROLES_OF_WORK & ROLE_BIT(step_roles[i]))
            return true;
    return false;
}

static StepColumnList find_steps(const Reader *reader, const Table *table) {
    StepColumnList steps = {0};
    for (int i = 0; i < table->header.count; i++) {
        const char *text = row_text(&table->header, i);
        int number;
        Header header = header_read_numbered(reader->vocabulary, text, &number);
        int slot =
            header_counts_steps(reader->vocabulary, text) ? STEP_NAME : surest_step_role(&header);
        if (slot < 0 || (number < 0 && (number = count_repeats(table, i)) < 0))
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
                    .header = header,
                    .unit = table->headers[index].unit,
                    .minutes_first = table->headers[index].minutes_first};
}

/* Takes away the columns that only a table with a row for each step can have. */
static Unfolding begin_steps(Reader *reader, Table *table) {
    const RoleSet of_steps = ROLES_OF_WORK | ROLE_BIT(ROLE_OP) | ROLE_BIT(ROLE_SEQUENCE) |
                             ROLE_BIT(ROLE_MACHINE) | ROLE_BIT(ROLE_WORK_CENTER) |
                             ROLE_BIT(ROLE_NAME);
    for (Role role = 0; role < ROLE_END; role++)
        if (of_steps & ROLE_BIT(role) && (role != ROLE_SETUP || table->layout == LAYOUT_PAIRS))
            table_drop_column(table, role);
    Unfolding unfolding = unfolding_begin(reader, table);
    unfolding_add_column(&unfolding, ROLE_OP, (Column){.sheet = table->sheet});
    return unfolding;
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
    Unfolding unfolding = begin_steps(reader, table);
    for (int s = 0; s < steps.count; s++)
        for (int i = 0; i < STEP_ROLES; i++) {
            int index = steps.items[s].columns[i] - 1;
            if (index < 0)
                continue;
            table->used[index] = true;
            const char *header =
                text_format(reader->arena, "%s, ...", row_text(&table->header, index));
            unfolding_add_column(&unfolding, step_roles[i], column_like(table, index, header));
        }
    for (int r = 0; r < table->rows.count; r++) {
        const SheetRow *old = &table->rows.items[r];
        if (!unfolding_check_owner(&unfolding, old))
            continue;
        int count = 0;
        for (int s = 0; s < steps.count; s++) {
            if (step_is_empty(reader, old, &steps.items[s]))
                continue;
            SheetRow *row = unfolding_add_row(&unfolding, old, ++count);
            for (int i = 0; i < STEP_ROLES; i++) {
                int index = steps.items[s].columns[i] - 1;
                if (index >= 0)
                    unfolding_put(&unfolding, row, step_roles[i], row_cell(old, index),
                                  table->headers[index].unit);
            }
        }
        if (count == 0)
            unfolding_add_row(&unfolding, old, 0);
    }
    unfolding_end(&unfolding);
}

static void unfold_route_cells(Reader *reader, Table *table) {
    Column route = table->columns[ROLE_ROUTE];
    table->columns[ROLE_ROUTE] = (Column){0};
    Unfolding unfolding = begin_steps(reader, table);
    unfolding_add_column(&unfolding, ROLE_MACHINE, route);
    unfolding_add_column(&unfolding, ROLE_DURATION, route);
    RouteLegs legs = {0};
    for (int r = 0; r < table->rows.count; r++) {
        const SheetRow *old = &table->rows.items[r];
        SheetCell cell = row_cell(old, route.index);
        if (!unfolding_check_owner(&unfolding, old))
            continue;
        if (!cell.text) {
            unfolding_add_row(&unfolding, old, 0);
        } else if (!route_split(reader->arena, cell.text, &legs)) {
            reader_fault(reader,
                         "%s:%d:%d: '%s' is not a route; write it as M7[8] -> M4[20] or M7:8,M4:20",
                         table->sheet->place, cell.line, cell.column + 1, EXCERPT(cell.text));
            continue;
        }
        for (int i = 0; i < legs.count && *row_text(old, route.index); i++) {
            SheetRow *row = unfolding_add_row(&unfolding, old, legs.items[i].step);
            cell.text = legs.items[i].machines;
            unfolding_put(&unfolding, row, ROLE_MACHINE, cell, 0);
            cell.text = legs.items[i].length;
            unfolding_put(&unfolding, row, ROLE_DURATION, cell, 0);
        }
    }
    unfolding_end(&unfolding);
}

/* The columns of times whose headers are no word that we know, and so may be machines. */
static IntList time_columns(const Reader *reader, const Table *table) {
    IntList columns = {0};
    for (int i = 0; i < table->header.count; i++) {
        const Header *header = &table->headers[i];
        int share = columns_share(reader, table, i, cell_is_length);
        bool is_other =
            header->ranks[ROLE_OTHER] != NO_RANK || header->ranks[ROLE_TOTAL_TIME] != NO_RANK;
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

static bool names_recur(Arena *arena, const Table *table, int index) {
    NameMap seen = {0};
    int repeats = 0;
    for (int i = 0; i < table->rows.count && i < 1000; i++) {
        const char *name = row_text(&table->rows.items[i], index);
        repeats += !*name || names_find(&seen, name) >= 0;
        names_put(arena, &seen, name, i);
    }
    return 4 * repeats > seen.count;
}

static bool has_grid(const Reader *reader, const Table *table, Role owner) {
    IntList columns = time_columns(reader, table);
    int filled = 0;
    for (int i = 0; i < columns.count; i++) {
        if (header_counts_steps(reader->vocabulary, row_text(&table->header, columns.items[i])))
            return false;
        filled += columns_share(reader, table, columns.items[i], cell_is_length) > 0;
    }
    int unknown = 0;
    for (int i = 0; i < table->header.count; i++)
        unknown += !table->used[i] && !table->headers[i].known && *row_text(&table->header, i);
    return filled >= 2 && 2 * unknown < 3 * columns.count + 1 &&
           columns_rank(table, ROLE_DURATION, ROLE_DURATION) >= RANK_DOUBTFUL &&
           !table_has(table, ROLE_OP) && !table_has(table, ROLE_UNIT_TIME) &&
           !names_recur(reader->arena, table, table->columns[owner].index);
}

bool layout_has_machine_columns(const Reader *reader, const Table *table) {
    return table_has(table, table_owner(table)) &&
           columns_rank(table, ROLE_MACHINE, ROLE_MACHINE) >= RANK_DOUBTFUL &&
           has_grid(reader, table, table_owner(table));
}

bool layout_has_machine_rows(const Reader *reader, const Table *table) {
    if (!table_has(table, ROLE_MACHINE) || table->columns[ROLE_MACHINE].index != 0 ||
        table_has(table, ROLE_JOB) || !has_grid(reader, table, ROLE_MACHINE))
        return false;
    for (int i = 1; i < table->header.count; i++) {
        int number;
        Header header =
            header_read_numbered(reader->vocabulary, row_text(&table->header, i), &number);
        if (table->headers[i].ranks[ROLE_OTHER] == NO_RANK &&
            (number < 0 || header.ranks[ROLE_JOB] == NO_RANK))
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
static SheetCell name_in_header(Arena *arena, const Table *table, int index) {
    SheetCell cell = row_cell(&table->header, index);
    size_t size = strcspn(cell.text, "([");
    if (table->headers[index].unit && size > 0)
        cell.text = sheet_trimmed(arena, cell.text, size);
    return cell;
}

/* The unit of the column of a machine or a family, whose name may end as "Press H" does. */
static int grid_unit(const Table *table, int index) {
    return table->headers[index].qualified ? table->headers[index].unit : 0;
}

static void unfold_machine_columns(Reader *reader, Table *table) {
    IntList columns = time_columns(reader, table);
    SheetCell *machines = ARENA_ARRAY(reader->arena, SheetCell, columns.count);
    for (Role role = ROLE_PRODUCT + 1; role < ROLE_END; role++)
        if (columns_rank(table, role, role) >= RANK_DOUBTFUL && !table->columns[role].mapped)
            table_drop_column(table, role);
    Unfolding unfolding = begin_steps(reader, table);
    for (int i = 0; i < columns.count; i++) {
        machines[i] = name_in_header(reader->arena, table, columns.items[i]);
        table->used[columns.items[i]] = true;
    }
    const char *span = text_format(reader->arena, "%s ... %s", EXCERPT(machines[0].text),
                                   EXCERPT(machines[columns.count - 1].text));
    unfolding_add_column(&unfolding, ROLE_MACHINE, (Column){.sheet = table->sheet});
    unfolding_add_column(&unfolding, ROLE_DURATION,
                         (Column){.sheet = table->sheet,
                                  .header = span,
                                  .unit = grid_unit(table, columns.items[0])});
    for (int r = 0; r < table->rows.count; r++) {
        const SheetRow *old = &table->rows.items[r];
        if (!unfolding_check_owner(&unfolding, old))
            continue;
        int count = 0;
        for (int i = 0; i < columns.count; i++) {
            int index = columns.items[i];
            if (takes_no_time(reader, row_text(old, index)))
                continue;
            SheetRow *row = unfolding_add_row(&unfolding, old, ++count);
            unfolding_put(&unfolding, row, ROLE_MACHINE, machines[i], 0);
            unfolding_put(&unfolding, row, ROLE_DURATION, row_cell(old, index),
                          grid_unit(table, index));
        }
        if (count == 0)
            unfolding_add_row(&unfolding, old, 0);
    }
    unfolding_end(&unfolding);
    reader_note(reader,
                "%s has a column for each machine, so every job visits them in the order of the "
                "columns: %s",
                table->sheet->place, span);
}

/* Makes a row of each cell of a grid, with the names of its row and its column. */
static void unfold_grid(Reader *reader, Table *table, Role of_row, Role of_column) {
    int corner_unit = table->headers[0].unit;
    memset(table->columns, 0, sizeof table->columns);
    Unfolding unfolding = unfolding_begin(reader, table);
    unfolding_add_column(&unfolding, of_row, (Column){.sheet = table->sheet, .header = "the rows"});
    unfolding_add_column(&unfolding, of_column,
                         (Column){.sheet = table->sheet, .header = "the columns"});
    unfolding_add_column(
        &unfolding, ROLE_DURATION,
        (Column){.sheet = table->sheet, .header = "the cells", .unit = corner_unit});
    table->used[0] = true;
    for (int i = 1; i < table->header.count; i++) {
        if (!*row_text(&table->header, i) || table->headers[i].ranks[ROLE_OTHER] != NO_RANK)
            continue;
        SheetCell name = name_in_header(reader->arena, table, i);
        table->used[i] = true;
        for (int r = 0; r < table->rows.count; r++) {
            const SheetRow *old = &table->rows.items[r];
            const char *text = row_text(old, i);
            if (of_row == ROLE_FROM ? vocabulary_is_blank(reader->vocabulary, text)
                                    : takes_no_time(reader, text))
                continue;
            SheetRow *row = unfolding_add_row(&unfolding, old, 0);
            unfolding_put(&unfolding, row, of_row, row_cell(old, 0), 0);
            unfolding_put(&unfolding, row, of_column, name, 0);
            unfolding_put(&unfolding, row, ROLE_DURATION, row_cell(old, i), grid_unit(table, i));
        }
    }
    unfolding_end(&unfolding);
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
        matched += index > 0;
        const char *text = row_text(row, index);
        *blank_diagonal &= *text == '-' || takes_no_time(reader, text);
    }
    return matched > 0 && 2 * matched > columns.count && 2 * matched > table->rows.count;
}

void layout_unfold(Reader *reader, Table *table) {
    switch (table->layout) {
    case LAYOUT_PAIRS:
        unfold_pairs(reader, table);
        break;
    case LAYOUT_ROUTE_CELL:
        unfold_route_cells(reader, table);
        break;
    case LAYOUT_MACHINE_COLUMNS:
        unfold_machine_columns(reader, table);
        break;
    case LAYOUT_MACHINE_ROWS:
        unfold_grid(reader, table, ROLE_MACHINE, ROLE_JOB);
        reader_note(reader,
                    "%s has a row for each machine, so every job visits them in the order of the "
                    "rows",
                    table->sheet->place);
        break;
    case LAYOUT_SQUARE:
        unfold_grid(reader, table, ROLE_FROM, ROLE_TO);
        break;
    default:
        break;
    }
}
