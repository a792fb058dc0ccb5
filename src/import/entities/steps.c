#include "import/entities/steps.h"

#include <ctype.h>
#include <string.h>

#include "import/cells/machine_cell.h"
#include "import/cells/route.h"

/* Runs of digits count as numbers, so 9 is before 10 and 0010 and 10.0 are 10. */
static int compare_labels(const char *a, const char *b) {
    while (*a || *b) {
        if (!isdigit((unsigned char)*a) || !isdigit((unsigned char)*b)) {
            int order = tolower((unsigned char)*a++) - tolower((unsigned char)*b++);
            if (order)
                return order;
            continue;
        }
        a += strspn(a, "0");
        b += strspn(b, "0");
        size_t a_size = strspn(a, "0123456789");
        size_t b_size = strspn(b, "0123456789");
        int order = a_size == b_size ? memcmp(a, b, a_size) : COMPARE(a_size, b_size);
        if (order)
            return order;
        a += a_size + (a[a_size] == '.' && text_equal(a + a_size, ".0") && !b[b_size] ? 2 : 0);
        b += b_size + (b[b_size] == '.' && text_equal(b + b_size, ".0") && !*a ? 2 : 0);
    }
    return 0;
}

static int compare_steps(const void *left, const void *right) {
    const StepRow *a = left;
    const StepRow *b = right;
    int order = compare_labels(a->sequence, b->sequence);
    order = order ? order : COMPARE(a->group, b->group);
    order = order ? order : compare_labels(a->label, b->label);
    return order ? order : COMPARE(a->position, b->position);
}

/* Whether all are numbers after the same letters, as O1 and O2 are. */
static bool labels_have_order(const StepRows *steps) {
    const char *first = steps->items[0].label;
    size_t letters = strcspn(first, "0123456789");
    for (int i = 0; i < steps->count; i++) {
        const char *label = steps->items[i].label;
        if (strncasecmp(label, first, letters) != 0 || !isdigit((unsigned char)label[letters]))
            return false;
    }
    return true;
}

/* Ops that are words have no order but that of their rows, and a word may stand for two steps. */
static void check_unordered(Reader *reader, const StepRows *steps, int at) {
    Table *table = steps->table;
    Column *op = &table->columns[ROLE_OP];
    const StepRow *step = &steps->items[at];
    if (op->mapped || op->refused || at == 0 || !*step->label || table_has(table, ROLE_SEQUENCE))
        return;
    op->refused = step->group != at && step->group != step[-1].group;
    if (op->refused)
        reader_cell_fault(reader, table, step->row, ROLE_OP,
                          "'%s' is on line %d too. If the rows are one step, say %s; if the job "
                          "comes back to it, say --map op=",
                          EXCERPT(step->label), steps->items[step->group].row->line,
                          table_map_flag(reader->arena, ROLE_OP, op->header));
    else if (strpbrk(step[-1].label, "0123456789"))
        reader_note(
            reader,
            "some of the ops in %s cannot be sorted, so the order of their rows is the route",
            table->sheet->place);
}

void steps_sort(Reader *reader, StepRows *steps) {
    if (!table_has(steps->table, ROLE_OP) || steps->count < 2)
        return;
    bool have_order = labels_have_order(steps);
    NameMap groups = {0};
    for (int i = 0; i < steps->count && !have_order; i++) {
        StepRow *step = &steps->items[i];
        const char *key = text_name_key(reader->arena, step->label);
        step->group = names_find(&groups, key);
        if (step->group < 0)
            names_put(reader->arena, &groups, key, step->group = i);
        check_unordered(reader, steps, i);
    }
    for (int i = 1; i < steps->count; i++)
        if (compare_steps(&steps->items[i - 1], &steps->items[i]) > 0) {
            LIST_SORT(steps, compare_steps);
            return;
        }
}

/* NULL after a fault. An empty machine leaves it to the work centre. */
static const TextList *read_machines(StepReader *step_reader, const Cursor *cursor) {
    Reader *reader = step_reader->reader;
    Role role = table_has(cursor->table, ROLE_WORK_CENTER) && value_is_blank(cursor, ROLE_MACHINE)
                    ? ROLE_WORK_CENTER
                    : ROLE_MACHINE;
    const char *text = value_text(cursor, role);
    int index = names_find(&step_reader->cells, text);
    if (index >= 0)
        return &step_reader->lists.items[index];
    if (!value_required_name(cursor, value_is_blank(cursor, role) ? ROLE_MACHINE : role))
        return NULL;
    TextList names = machine_cell_split(reader, &step_reader->book->workplaces, text);
    if (names.count == 0) {
        reader_cell_fault(reader, cursor->table, cursor->row, role,
                          "'%s' names no machine; write it as M1 or M1|M2", EXCERPT(text));
        return NULL;
    }
    names_put(reader->arena, &step_reader->cells, text, step_reader->lists.count);
    *LIST_PUSH(reader->arena, &step_reader->lists) = names;
    return &step_reader->lists.items[step_reader->lists.count - 1];
}

/* The operation's demand for a workplace, or NULL. */
static const Demand *find_demand(StepReader *step_reader, const Operation *operation,
                                 int workplace) {
    if (workplace >= step_reader->demand_capacity) {
        int capacity = 2 * workplace + 16;
        int *grown = ARENA_ARRAY(step_reader->reader->arena, int, capacity);
        for (int i = 0; i < step_reader->demand_capacity; i++)
            grown[i] = step_reader->demand_of[i];
        step_reader->demand_of = grown;
        step_reader->demand_capacity = capacity;
    }
    int at = step_reader->demand_of[workplace];
    const char *name = step_reader->book->workplaces.names.items[workplace];
    if (at < operation->demands.count && operation->demands.items[at].workplace == name)
        return &operation->demands.items[at];
    step_reader->demand_of[workplace] = operation->demands.count;
    return NULL;
}

static void add_demand(StepReader *step_reader, const Cursor *cursor, const SheetRow *first_row,
                       Operation *operation, const char *machine, Fixed ticks) {
    Reader *reader = step_reader->reader;
    Role role = step_time_role(cursor->table);
    Spellings *workplaces = &step_reader->book->workplaces;
    int workplace = spellings_add(reader, workplaces, machine);
    Demand demand = {workplaces->names.items[workplace], route_work(ticks)};
    const Demand *earlier = find_demand(step_reader, operation, workplace);
    if (demand.work < 0)
        reader_cell_fault(reader, cursor->table, cursor->row, role,
                          "the operation takes more than the limit of %s; correct its time",
                          reader->scale.zone ? "4 x 10^12 seconds" : "4 x 10^9");
    else if (!earlier)
        *LIST_PUSH(reader->arena, &operation->demands) = demand;
    else if (earlier->work != demand.work)
        reader_cell_fault(reader, cursor->table, cursor->row, role,
                          "op %s on %s has the %s '%s' here, but '%s' on line %d; correct one, or "
                          "give each step an op of its own",
                          EXCERPT(operation->label), EXCERPT(machine), role_names[role],
                          EXCERPT(value_text(cursor, role)),
                          EXCERPT(table_text(cursor->table, first_row, role)), first_row->line);
}

/* Several machines may have a duration each: M1|M2 with 20|30. */
static void read_demands(StepReader *step_reader, const Cursor *cursor, const SheetRow *first_row,
                         Fixed quantity, Operation *operation) {
    Reader *reader = step_reader->reader;
    int faults_before = reader->fault_count;
    const TextList *machines = read_machines(step_reader, cursor);
    StepTime parts = step_time_read(&step_reader->bases, cursor, quantity);
    Role role = step_time_role(cursor->table);
    const char *text =
        role == ROLE_DURATION || role == ROLE_TOTAL_TIME ? value_text(cursor, role) : "";
    TextList durations = {&text, 1, 1};
    if (strpbrk(text, "|[")) {
        durations = (TextList){0};
        route_split_list(reader->arena, text, &durations);
    }
    if (machines && durations.count != 1 && durations.count != machines->count) {
        reader_cell_fault(reader, cursor->table, cursor->row, role,
                          "there are %d durations for %d machines; give one for all, or one each",
                          durations.count, machines->count);
        return;
    }
    Fixed ticks = -1;
    for (int i = 0; i < (machines ? machines->count : 1); i++) {
        if (i < durations.count)
            ticks = step_time_ticks(cursor, durations.items[i], parts);
        if (ticks >= 0 && machines)
            add_demand(step_reader, cursor, first_row, operation, machines->items[i], ticks);
    }
    if (ticks < 0 && reader->fault_count == faults_before &&
        (reader->fault_count == 0 || value_is_blank(cursor, role)))
        reader_cell_fault(reader, cursor->table, cursor->row, role,
                          "the %s is missing; fill it in, with 0 for a step that takes no time",
                          role_names[role]);
    if (cursor->row == first_row && parts.setup > 0 && parts.setup <= ticks &&
        route_work(ticks) >= 0)
        operation->setup = (Time)wide_divide_up(route_work(parts.setup), MILLIONTHS);
}

static void read_details(const Cursor *cursor, Operation *operation) {
    const Table *table = cursor->table;
    Time lag;
    if (!operation->name && *value_text(cursor, ROLE_NAME))
        operation->name = value_text(cursor, ROLE_NAME);
    if (!operation->family && table_has(table, ROLE_FAMILY))
        operation->family = value_name(cursor, ROLE_FAMILY);
    if (value_whole_length(cursor, ROLE_LAG, &lag))
        operation->lag = time_max(operation->lag, lag);
    operation->no_split |= value_truth(cursor, ROLE_NO_SPLIT);
}

static const char *made_label(StepReader *step_reader, int position) {
    Arena *arena = step_reader->reader->arena;
    while (step_reader->labels.count <= position) {
        const char *label = text_format(arena, "%d", step_reader->labels.count + 1);
        *LIST_PUSH(arena, &step_reader->labels) = label;
    }
    return step_reader->labels.items[position];
}

/* Without an op column, nothing but the user can tell two steps from one step on two rows. */
static void check_repeat(const Cursor *cursor, const SheetRow *before) {
    Table *table = cursor->table;
    Column *name = &table->columns[ROLE_NAME];
    const char *text = value_text(cursor, ROLE_NAME);
    if (*text && !name->mapped && !name->refused &&
        table->headers[name->origin].ranks[ROLE_OP] != NO_RANK &&
        text_equal(text, table_text(table, before, ROLE_NAME))) {
        name->refused = true;
        reader_cell_fault(cursor->reader, table, cursor->row, ROLE_NAME,
                          "'%s' is on line %d too. If the rows are one step, with alternatives or "
                          "materials, say %s; if they are two steps, say %s",
                          EXCERPT(text), before->line,
                          table_map_flag(cursor->reader->arena, ROLE_OP, name->header),
                          table_map_flag(cursor->reader->arena, ROLE_NAME, name->header));
    }
    Column *machine = &table->columns[ROLE_MACHINE];
    Role time = step_time_role(table);
    if (!machine->noted &&
        text_equal(value_text(cursor, ROLE_MACHINE), table_text(table, before, ROLE_MACHINE)) &&
        text_equal(value_text(cursor, time), table_text(table, before, time))) {
        machine->noted = true;
        reader_note(cursor->reader,
                    "%s:%d repeats the machine and time of line %d; without an op column each such "
                    "row is a step of its own",
                    table->sheet->place, cursor->row->line, before->line);
    }
}

static void skip_repeated_row(const Cursor *cursor, const SheetRow *first_row) {
    Table *table = cursor->table;
    Column *machine = &table->columns[ROLE_MACHINE];
    table_skip_row(cursor->reader->arena, table, cursor->row->line, "an operation again");
    if (!machine->noted && table->kind == TABLE_ORDERS)
        reader_note(cursor->reader,
                    "%s:%d repeats the job, op and machine of line %d, and such rows count once; "
                    "if they are separate lots, say --map 'job=%s+COLUMN'",
                    table->sheet->place, cursor->row->line, first_row->line,
                    EXCERPT(table->columns[ROLE_JOB].header));
    machine->noted = true;
}

/* A further row of an operation adds an alternative, or only a material. */
static void check_further_row(const Cursor *cursor, const SheetRow *first_row) {
    Table *table = cursor->table;
    if (table->labels_made ||
        text_equal(value_text(cursor, ROLE_MACHINE), table_text(table, first_row, ROLE_MACHINE))) {
        if (!table->labels_made)
            skip_repeated_row(cursor, first_row);
        return;
    }
    if (table->kind == TABLE_ORDERS && *value_text(cursor, ROLE_PRODUCT) &&
        !text_equal(value_text(cursor, ROLE_PRODUCT), table_text(table, first_row, ROLE_PRODUCT)))
        reader_cell_fault(cursor->reader, table, cursor->row, ROLE_PRODUCT,
                          "line %d has this job and op for another product; to plan each product "
                          "of an order as a job, say --map 'job=%s+%s'",
                          first_row->line, EXCERPT(table->columns[ROLE_JOB].header),
                          EXCERPT(table->columns[ROLE_PRODUCT].header));
    if (!table->columns[ROLE_OP].noted)
        reader_note(cursor->reader,
                    "rows with the same op and another machine are alternatives, as at %s:%d",
                    table->sheet->place, cursor->row->line);
    table->columns[ROLE_OP].noted = true;
}

bool steps_are_one(const StepRow *a, const StepRow *b) {
    return *a->label && a->group == b->group && compare_labels(a->label, b->label) == 0;
}

void steps_build(StepReader *step_reader, const StepRows *steps, Fixed quantity, Job *job) {
    Reader *reader = step_reader->reader;
    Table *table = steps->table;
    int count = 0;
    bool labelled = false;
    for (int i = 0; i < steps->count; i++) {
        count += i == 0 || !steps_are_one(&steps->items[i], &steps->items[i - 1]);
        labelled |= *steps->items[i].label != '\0';
    }
    if (!order_book_count(reader, step_reader->book, table->sheet->place, count, 0))
        return;
    job->operations.items = ARENA_ARRAY(reader->arena, Operation, count);
    job->operations.capacity = count;
    const StepRow *first = NULL;
    for (int i = 0; i < steps->count; i++) {
        const StepRow *step = &steps->items[i];
        Cursor cursor = {reader, table, step->row};
        if (step->status != ORDER_OPEN || (labelled && !value_required_name(&cursor, ROLE_OP)))
            continue;
        if (!first || !steps_are_one(step, first)) {
            if (first && !labelled)
                check_repeat(&cursor, first->row);
            first = step;
            LIST_PUSH(reader->arena, &job->operations)->label =
                labelled ? step->label : made_label(step_reader, step->position);
        } else if (!*value_text(&cursor, ROLE_MACHINE) &&
                   !*value_text(&cursor, step_time_role(table))) {
            continue;
        } else {
            check_further_row(&cursor, first->row);
        }
        Operation *operation = &job->operations.items[job->operations.count - 1];
        int demands_before = operation->demands.count;
        read_demands(step_reader, &cursor, first->row, quantity, operation);
        read_details(&cursor, operation);
        if (!order_book_count(reader, step_reader->book, table->sheet->place, 0,
                              operation->demands.count - demands_before))
            return;
    }
}
