/* Tables with a job's route in one cell, in a cell for each step, or in two lists. */
#include "import/unfold/layout.h"

#include <string.h>

#include "import/cells/route.h"
#include "import/detect/column_sample.h"
#include "import/detect/columns.h"
#include "import/unfold/row_builder.h"

static void take_as_route(Reader *reader, Table *table, int index) {
    for (Role role = 0; role < ROLE_END; role++)
        if (table->columns[role].index == index)
            table_drop_column(table, role);
    table_set_column(reader->arena, table, ROLE_ROUTE, index);
}

static bool holds_routes(const Reader *reader, const Table *table, int index) {
    return table->headers[index].ranks[ROLE_IGNORE] == NO_RANK &&
           column_sample_share(reader, table, index, cell_is_route) > 50;
}

bool layout_find_route_cells(Reader *reader, Table *table) {
    for (int i = 0; i < table->width && !table_has(table, ROLE_ROUTE); i++)
        if ((!table->used[i] || table->headers[i].ranks[ROLE_JOB] == NO_RANK) &&
            holds_routes(reader, table, i))
            take_as_route(reader, table, i);
    return table_has(table, ROLE_ROUTE);
}

/* Whether some row has as many times as machines, and several. A bar is for alternatives. */
static bool are_lists(const Reader *reader, const Table *table, int machines, int times) {
    enum { SAMPLED_ROWS = 50 };
    for (int i = 0; i < table->rows.count && i < SAMPLED_ROWS; i++) {
        const char *text = row_text(&table->rows.items[i], times);
        if (strchr(text, '|') ||
            (table->headers[machines].ranks[ROLE_ROUTE] == NO_RANK && cell_is_length(reader, text)))
            continue;
        TextList lists[2] = {{0}, {0}};
        route_split_sequence(reader->arena, row_text(&table->rows.items[i], machines), &lists[0]);
        route_split_sequence(reader->arena, text, &lists[1]);
        if (lists[0].count > 1 && lists[0].count == lists[1].count &&
            cell_is_length(reader, lists[1].items[0]))
            return true;
    }
    return false;
}

bool layout_find_route_lists(Reader *reader, Table *table) {
    const Column *owner = &table->columns[table_owner(table)];
    if (!owner->sheet || !table_has(table, ROLE_DURATION) ||
        columns_recur(reader->arena, table, owner->index))
        return false;
    for (int i = 0; i < table->width; i++) {
        bool is_route = table->headers[i].ranks[ROLE_ROUTE] != NO_RANK ||
                        (table_has(table, ROLE_ROUTE) && table->columns[ROLE_ROUTE].index == i);
        bool is_machines = table_has(table, ROLE_MACHINE) &&
                           table->columns[ROLE_MACHINE].index == i && !table_has(table, ROLE_OP);
        if ((is_machines || (is_route && !table_has(table, ROLE_MACHINE))) &&
            are_lists(reader, table, i, table->columns[ROLE_DURATION].index)) {
            take_as_route(reader, table, i);
            return true;
        }
    }
    return false;
}

static void add_leg(RowBuilder *builder, const SheetRow *old, RouteLeg leg, SheetCell machines,
                    SheetCell length) {
    SheetRow *row = row_builder_add_row(builder, old, leg.step);
    machines.text = leg.machines;
    length.text = leg.length;
    row_builder_put(builder, row, ROLE_MACHINE, machines, 0);
    row_builder_put(builder, row, ROLE_DURATION, length, 0);
}

/* Each gives the number of steps that the job then has. */
static int add_route(RowBuilder *builder, const SheetRow *old, int index, int steps,
                     RouteLegs *legs) {
    Reader *reader = builder->reader;
    SheetCell cell = row_cell(old, index);
    if (vocabulary_is_blank(reader->vocabulary, row_text(old, index)))
        return steps;
    if (!route_split(reader->arena, cell.text, legs)) {
        reader_fault(reader,
                     "%s:%d:%d: '%s' is not a route; write it as M7[8] -> M4[20] or M7:8,M4:20",
                     builder->table->sheet->place, cell.line, cell.column + 1, EXCERPT(cell.text));
        return steps + 1;
    }
    for (int i = 0; i < legs->count; i++) {
        legs->items[i].step += steps;
        add_leg(builder, old, legs->items[i], cell, cell);
    }
    return legs->items[legs->count - 1].step;
}

static int add_lists(RowBuilder *builder, const SheetRow *old, int machines, int times) {
    Reader *reader = builder->reader;
    TextList names = {0};
    TextList lengths = {0};
    route_split_sequence(reader->arena, row_text(old, machines), &names);
    route_split_sequence(reader->arena, row_text(old, times), &lengths);
    if (names.count != lengths.count) {
        reader_fault(reader,
                     "%s:%d:%d: there are %d times for a route of %d machines; give one for each",
                     builder->table->sheet->place, old->line,
                     table_column_number(builder->table, times), lengths.count, names.count);
        return 1;
    }
    for (int i = 0; i < names.count; i++)
        add_leg(builder, old, (RouteLeg){i + 1, names.items[i], lengths.items[i]},
                row_cell(old, machines), row_cell(old, times));
    return names.count;
}

/* The route's column, and the later ones that go on with it: Op 2, Op 3... */
static IntList route_columns(Reader *reader, Table *table) {
    IntList columns = {0};
    int first = table->columns[ROLE_ROUTE].index;
    for (int i = first; i < table->width; i++) {
        bool counts = header_counts_steps(reader->vocabulary, row_text(&table->header, i));
        if (i == first || (!table->used[i] && (counts || holds_routes(reader, table, i)))) {
            *LIST_PUSH(reader->arena, &columns) = i;
            table->used[i] = true;
        }
    }
    return columns;
}

void layout_unfold_routes(Reader *reader, Table *table) {
    bool in_lists = table->layout == LAYOUT_ROUTE_LISTS;
    IntList columns = in_lists ? (IntList){0} : route_columns(reader, table);
    Column route = table->columns[ROLE_ROUTE];
    if (columns.count > 1)
        route.header = text_format(reader->arena, "%s, ...", EXCERPT(route.header));
    if (in_lists && table_header_rank(table, ROLE_ROUTE, ROLE_ROUTE) == NO_RANK)
        reader_note(reader, "the lists in '%s' are taken as routes; alternatives are written A|B",
                    EXCERPT(route.header));
    Column times = in_lists ? table->columns[ROLE_DURATION] : route;
    table->columns[ROLE_ROUTE] = (Column){0};
    RowBuilder builder = row_builder_begin_steps(reader, table);
    table->used[times.origin] = true;
    row_builder_add_column(&builder, ROLE_MACHINE, route);
    row_builder_add_column(&builder, ROLE_DURATION, times);
    RouteLegs legs = {0};
    for (int r = 0; r < table->rows.count; r++) {
        const SheetRow *old = &table->rows.items[r];
        if (!row_builder_check_owner(&builder, old))
            continue;
        int steps = in_lists ? add_lists(&builder, old, route.index, times.index) : 0;
        for (int i = 0; i < columns.count; i++)
            steps = add_route(&builder, old, columns.items[i], steps, &legs);
        if (steps == 0)
            row_builder_add_row(&builder, old, 0);
    }
    row_builder_end(&builder);
}
