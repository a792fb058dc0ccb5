/* Tables with a column for each machine: of a job's route, or of a step's alternatives. */
#include "import/unfold/layout.h"

#include <string.h>

#include "import/cells/route.h"
#include "import/detect/column_sample.h"
#include "import/detect/columns.h"
#include "import/unfold/grid.h"
#include "import/unfold/machine_headers.h"
#include "import/unfold/row_builder.h"

static void note_route(Reader *reader, const Table *table, MachineColumns machines) {
    enum { MOST_NAMED = 20 };
    TextList names = {0};
    for (int i = 0; i < machines.count && i <= MOST_NAMED; i++)
        *LIST_PUSH(reader->arena, &names) =
            i < MOST_NAMED ? text_format(reader->arena, "%s", EXCERPT(machines.items[i].name.text))
                           : "...";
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
static NameMap index_machines(Arena *arena, MachineColumns machines) {
    NameMap index = {0};
    for (int i = machines.count - 1; i >= 0; i--)
        names_put(arena, &index,
                  machines.items[i].name.text + strcspn(machines.items[i].name.text, "0123456789"),
                  i);
    for (int i = 0; i < machines.count; i++)
        names_put(arena, &index, text_name_key(arena, machines.items[i].name.text), i);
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

static bool has_no_step(const Reader *reader, const SheetRow *row, const MachineColumn *machine) {
    return grid_takes_no_time(reader, row_text(row, machine->time)) &&
           grid_takes_no_time(reader, row_text(row, machine->setup));
}

/* The machines that have times: by their places in the route, if they have such columns. */
static IntList visited(const Reader *reader, const SheetRow *row, MachineColumns machines) {
    IntList order = {0};
    for (int i = 0; i < machines.count; i++) {
        if (has_no_step(reader, row, &machines.items[i]))
            continue;
        int place = columns_number(row_text(row, machines.items[i].place));
        int at = order.count;
        LIST_PUSH(reader->arena, &order);
        for (; at > 0 && place > 0 &&
               columns_number(row_text(row, machines.items[order.items[at - 1]].place)) > place;
             at--)
            order.items[at] = order.items[at - 1];
        order.items[at] = i;
    }
    return order;
}

static void add_columns(RowBuilder *builder, MachineColumns machines) {
    Table *table = builder->table;
    const char *span =
        text_format(builder->reader->arena, "%s ... %s", EXCERPT(machines.items[0].name.text),
                    EXCERPT(machines.items[machines.count - 1].name.text));
    row_builder_add_column(builder, ROLE_MACHINE, (Column){.sheet = table->sheet});
    for (const MachineColumn *machine = machines.items; machine < machines.items + machines.count;
         machine++) {
        const Header *header = &table->headers[machine->time];
        int unit = grid_unit(table, machine->time);
        row_builder_add_column(builder, machine->role,
                               (Column){.sheet = table->sheet,
                                        .origin = machine->time,
                                        .header = span,
                                        .unit = unit,
                                        .per_pieces = header->per_pieces});
        const Column *column = &table->columns[machine->role];
        if (column->per_pieces != header->per_pieces ||
            (machine->role == ROLE_RATE && column->unit != unit))
            reader_fault(builder->reader,
                         "%s:%d:%d: the figures under '%s' are of another kind than those before "
                         "them; give all machines' alike",
                         table->sheet->place, table->header.line,
                         table_column_number(table, machine->time),
                         EXCERPT(row_text(&table->header, machine->time)));
        table->used[machine->time] = true;
        if (machine->place >= 0)
            table->used[machine->place] = true;
        if (machine->setup < 0)
            continue;
        table->used[machine->setup] = true;
        row_builder_add_column(
            builder, ROLE_SETUP,
            (Column){.sheet = table->sheet,
                     .origin = machine->setup,
                     .header = text_format(builder->reader->arena, "%s, ...",
                                           EXCERPT(row_text(&table->header, machine->setup))),
                     .unit = grid_unit(table, machine->setup)});
    }
}

static void add_step(RowBuilder *builder, const SheetRow *old, const MachineColumn *machine,
                     int step) {
    const Table *table = builder->table;
    SheetRow *row = row_builder_add_row(builder, old, step);
    row_builder_put(builder, row, ROLE_MACHINE, machine->name, 0);
    row_builder_put(builder, row, machine->role, row_cell(old, machine->time),
                    grid_unit(table, machine->time));
    if (machine->setup >= 0)
        row_builder_put(builder, row, ROLE_SETUP, row_cell(old, machine->setup),
                        grid_unit(table, machine->setup));
}

static void refuse_step_numbers(Reader *reader, const Table *table, MachineColumns machines) {
    IntList columns = {0};
    for (int i = 0; i < machines.count; i++) {
        if (grid_unit(table, machines.items[i].time))
            return;
        *LIST_PUSH(reader->arena, &columns) = machines.items[i].time;
    }
    if (columns.count > 0 && !reader->given.unit && !reader->remembered.unit &&
        machine_headers_count_steps(table, columns))
        reader_fault(
            reader,
            "%s:%d:%d: the cells under the machines number each job's steps, and there are no "
            "times. Import a matrix of "
            "the times with it; or if these are times, say --unit min, --unit h or --unit plain",
            table->sheet->place, table->rows.items[0].line,
            table_column_number(table, columns.items[0]));
}

void layout_unfold_machine_columns(Reader *reader, Table *table) {
    MachineColumns machines = machine_headers_find(reader, table);
    if (machines.count == 0) {
        reader_fault(reader, "%s: no column of a machine's times is left; check the header",
                     table->sheet->place);
        return;
    }
    for (Role role = ROLE_PRODUCT + 1; role < ROLE_END; role++)
        if (table_header_rank(table, role, role) >= RANK_DOUBTFUL && !table->columns[role].mapped)
            table_drop_column(table, role);
    bool is_route = table->layout == LAYOUT_MACHINE_COLUMNS;
    int sequence = is_route ? find_sequence(reader, table) : -1;
    if (is_route)
        refuse_step_numbers(reader, table, machines);
    RowBuilder builder =
        is_route ? row_builder_begin_steps(reader, table) : row_builder_begin(reader, table);
    table->labels_made = is_route;
    add_columns(&builder, machines);
    NameMap machine_index = index_machines(reader->arena, machines);
    for (int r = 0; r < table->rows.count; r++) {
        const SheetRow *old = &table->rows.items[r];
        if (is_route && !row_builder_check_owner(&builder, old))
            continue;
        IntList order = *row_text(old, sequence)
                            ? read_sequence(reader, table, row_cell(old, sequence), &machine_index)
                            : visited(reader, old, machines);
        for (int k = 0; k < order.count; k++)
            add_step(&builder, old, &machines.items[order.items[k]], is_route ? k + 1 : 0);
        if (order.count == 0)
            row_builder_add_row(&builder, old, 0);
    }
    row_builder_end(&builder);
    if (sequence >= 0) {
        table->used[sequence] = true;
        table->columns[ROLE_MACHINE].header = row_text(&table->header, sequence);
    } else if (is_route && machines.items[0].place < 0) {
        note_route(reader, table, machines);
    }
}
