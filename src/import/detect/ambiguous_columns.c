#include "import/detect/ambiguous_columns.h"

#include <string.h>

#include "import/detect/columns.h"
#include "import/detect/run_time.h"
#include "import/detect/time_qualifiers.h"

enum { SAMPLED_ROWS = 20000 };

/* Over the pairs of neighbouring rows that have the same text, or none, in one column. */
typedef struct {
    int pairs, changes; /* the second counts those in which another column differs */
} Neighbours;

static Neighbours compare_neighbours(const Table *table, Role same, Role also_same, Role other) {
    Neighbours found = {0};
    for (int i = 1; i < table->rows.count; i++) {
        const SheetRow *row = &table->rows.items[i];
        const char *text = table_text(table, row, same);
        if ((*text && !text_equal(text, table_text(table, row - 1, same))) ||
            !*table_text(table, row, other) || !*table_text(table, row - 1, other) ||
            (also_same != same &&
             !text_equal(table_text(table, row, also_same), table_text(table, row - 1, also_same))))
            continue;
        found.pairs++;
        found.changes +=
            !text_equal(table_text(table, row, other), table_text(table, row - 1, other));
    }
    return found;
}

static bool may_be_job(const Table *table, Role role) {
    return !table->columns[role].mapped && table_header_rank(table, role, ROLE_JOB) != NO_RANK;
}

/* Whether they are all 10, 20, 30..., or start again beside a column that may be the job. */
static bool ops_number_steps(const Table *table) {
    enum { GREATEST_STEP = 999 };
    bool are_tens = true;
    int restarts = 0;
    int first =
        table->rows.count > 0 ? columns_number(table_text(table, table->rows.items, ROLE_OP)) : 0;
    for (int i = 0, before = 0; i < table->rows.count && i < SAMPLED_ROWS; i++) {
        const char *text = table_text(table, &table->rows.items[i], ROLE_OP);
        int number = columns_number(text);
        if (number > GREATEST_STEP || (number == 0 && i == 0))
            return false;
        are_tens &= number % 10 == 0;
        restarts += number == first && before > first;
        before = number;
    }
    for (int i = 0; i < table->header.count && restarts > 0; i++)
        if (!table->headers[i].known)
            return true;
    return are_tens;
}

/* OP is the order in Spanish and Portuguese: then one OP runs over several steps. */
static bool op_is_job(const Table *table) {
    if (!may_be_job(table, ROLE_OP) || table->columns[ROLE_JOB].mapped ||
        table_header_rank(table, ROLE_JOB, ROLE_JOB) <= 2)
        return false;
    if (table_has(table, ROLE_SEQUENCE))
        return compare_neighbours(table, ROLE_OP, ROLE_OP, ROLE_SEQUENCE).changes > 0;
    if (table_header_rank(table, ROLE_JOB, ROLE_JOB) < RANK_DOUBTFUL || ops_number_steps(table))
        return false;
    if (!table_has(table, ROLE_PRODUCT) && !table_has(table, ROLE_JOB))
        return true;
    Role owner = table_owner(table);
    Neighbours steps = compare_neighbours(table, owner, owner, ROLE_OP);
    return 2 * steps.changes < steps.pairs;
}

static void find_another_op(Table *table) {
    for (int i = 0; i < table->header.count && !table_has(table, ROLE_OP); i++)
        if (!table->used[i] && table->headers[i].ranks[ROLE_OP] != NO_RANK) {
            table->columns[ROLE_OP] = (Column){.sheet = table->sheet,
                                               .index = i,
                                               .origin = i,
                                               .header = row_text(&table->header, i)};
            table->used[i] = true;
        }
    if (!table_has(table, ROLE_OP) && table_header_rank(table, ROLE_NAME, ROLE_OP) != NO_RANK &&
        !table_has(table, ROLE_SEQUENCE) && !table->columns[ROLE_NAME].mapped)
        table_move_column(table, ROLE_NAME, ROLE_OP);
}

/* Beside a work centre, a Resource is a machine only if each has a number and stays in one centre.
 * Else it is a worker, or like Centro the plant. */
static bool is_machine_beside_center(Arena *arena, const Table *table) {
    NameMap first_rows = {0};
    for (int i = 0; i < table->rows.count && i < SAMPLED_ROWS; i++) {
        const SheetRow *row = &table->rows.items[i];
        const char *name = table_text(table, row, ROLE_MACHINE);
        int first = names_find(&first_rows, name);
        if (first < 0)
            names_put(arena, &first_rows, name, first = i);
        if (*name && (!strpbrk(name, "0123456789") ||
                      !text_equal(table_text(table, row, ROLE_WORK_CENTER),
                                  table_text(table, &table->rows.items[first], ROLE_WORK_CENTER))))
            return false;
    }
    return first_rows.count > 1;
}

void ambiguous_columns_settle_names(Arena *arena, Table *table) {
    bool is_doubtful = table->kind != TABLE_MACHINES && table_has(table, ROLE_WORK_CENTER) &&
                       !table->columns[ROLE_MACHINE].mapped &&
                       table_header_rank(table, ROLE_MACHINE, ROLE_MACHINE) >= RANK_DOUBTFUL &&
                       table_header_rank(table, ROLE_WORK_CENTER, ROLE_MACHINE) < RANK_DOUBTFUL;
    if (!table_has(table, ROLE_MACHINE) || (is_doubtful && !is_machine_beside_center(arena, table)))
        table_move_column(table, ROLE_WORK_CENTER, ROLE_MACHINE);
    if (table->kind != TABLE_ORDERS)
        return;
    if (op_is_job(table)) {
        table_move_column(table, ROLE_OP, ROLE_JOB);
        find_another_op(table);
    }
    if (!table_has(table, ROLE_JOB) && may_be_job(table, ROLE_NAME) &&
        !(table_has(table, ROLE_PRODUCT) && table_has(table, ROLE_MACHINE)))
        table_move_column(table, ROLE_NAME, ROLE_JOB);
}

/* Whether some job has one op at two places of its sequence: the op is then a kind of work. */
static bool op_recurs(Arena *arena, const Table *table) {
    NameMap first_rows = {0};
    const char *owner = "";
    for (int i = 0; i < table->rows.count && i < SAMPLED_ROWS; i++) {
        const SheetRow *row = &table->rows.items[i];
        const char *text = table_text(table, row, table_owner(table));
        owner = *text ? text : owner;
        const char *key = text_format(arena, "%s\n%s", owner, table_text(table, row, ROLE_OP));
        int first = names_find(&first_rows, key);
        if (first < 0)
            names_put(arena, &first_rows, key, i);
        else if (!text_equal(table_text(table, &table->rows.items[first], ROLE_SEQUENCE),
                             table_text(table, row, ROLE_SEQUENCE)))
            return true;
    }
    return false;
}

static void settle_op(Reader *reader, Table *table) {
    Role owner = table_owner(table);
    if (table_has(table, ROLE_OP) && table_has(table, ROLE_SEQUENCE) &&
        !table->columns[ROLE_OP].mapped && op_recurs(reader->arena, table)) {
        if (table_has(table, ROLE_NAME))
            table_drop_column(table, ROLE_OP);
        else
            table_move_column(table, ROLE_OP, ROLE_NAME);
    }
    if (!table_has(table, ROLE_OP))
        table_move_column(table, ROLE_SEQUENCE, ROLE_OP);
    const Column *op = &table->columns[ROLE_OP];
    if (!op->sheet || op->mapped || table_header_rank(table, ROLE_OP, ROLE_OP) == RANK_OWN_NAME)
        return;
    Neighbours steps = compare_neighbours(table, owner, owner, ROLE_OP);
    if (steps.changes == 0 && compare_neighbours(table, owner, owner, ROLE_MACHINE).changes > 0)
        reader_fault(reader,
                     "%s:%d:%d: '%s' never changes within a %s. If its rows are alternatives for "
                     "one step, say %s; if they are its route, say --map op= --map sequence=",
                     table->sheet->place, table->header.line, table_column_number(table, op->index),
                     EXCERPT(op->header), role_names[owner],
                     table_map_flag(reader->arena, ROLE_OP, op->header));
}

static void refuse_job_total(Reader *reader, const Table *table) {
    const Column *total = &table->columns[ROLE_TOTAL_TIME];
    Role owner = table_owner(table);
    Neighbours times = compare_neighbours(table, owner, owner, ROLE_TOTAL_TIME);
    if (!total->mapped && times.pairs > 0 && times.changes == 0)
        reader_fault(reader,
                     "%s:%d:%d: '%s' is the same on all of a job's rows, so it looks like the "
                     "job's total; name each step's time with --map duration=COLUMN",
                     table->sheet->place, table->header.line,
                     table_column_number(table, total->index), EXCERPT(total->header));
}

static bool is_always_filled(const Table *table, Role role) {
    for (int i = 0; i < table->rows.count; i++)
        if (!strpbrk(table_text(table, &table->rows.items[i], role), "123456789"))
            return false;
    return true;
}

static void settle_times(Reader *reader, Table *table) {
    /* Beside the hours, a Rate is their price. */
    if (table_has(table, ROLE_RATE) && !table->columns[ROLE_RATE].mapped &&
        is_always_filled(table, ROLE_DURATION))
        table_drop_column(table, ROLE_RATE);
    if (table_has(table, ROLE_UNIT_TIME) && !table_has(table, ROLE_DURATION))
        table_move_column(table, ROLE_RUN_TIME, ROLE_DURATION);
    if (table_has(table, ROLE_RUN_TIME) &&
        table_header_rank(table, ROLE_DURATION, ROLE_DURATION) < RANK_DOUBTFUL)
        table_drop_column(table, ROLE_RUN_TIME);
    if (table_has(table, ROLE_RUN_TIME) && table->columns[ROLE_DURATION].mapped)
        table_drop_column(table, ROLE_RUN_TIME);
    if (table_has(table, ROLE_RUN_TIME))
        run_time_settle(reader, table);
    if (table_has_any(table,
                      ROLE_BIT(ROLE_DURATION) | ROLE_BIT(ROLE_UNIT_TIME) | ROLE_BIT(ROLE_RATE)))
        table_drop_column(table, ROLE_TOTAL_TIME);
    if (table_has(table, ROLE_TOTAL_TIME))
        refuse_job_total(reader, table);
}

void ambiguous_columns_settle_steps(Reader *reader, Table *table) {
    if (table->layout == LAYOUT_LIST)
        settle_op(reader, table);
    time_qualifiers_find(reader, table);
    if (table_has(table, ROLE_TIME_BASIS))
        table_drop_column(table, ROLE_TOTAL_TIME);
    else
        settle_times(reader, table);
    time_qualifiers_settle(reader, table);
}

static bool steps_have_times(const Reader *reader) {
    bool have = reader->shop_has_jobs && !reader->shop_has_speeds;
    for (int i = 0; i < reader->tables.count; i++) {
        const Table *table = reader->tables.items[i];
        have |= (table->kind == TABLE_ORDERS || table->kind == TABLE_ROUTINGS) &&
                table_has_any(table, ROLES_OF_WORK);
    }
    return have;
}

static void set_aside(Reader *reader, Table *table, Role role, const char *unless) {
    const char *header = table->columns[role].header;
    if (table->columns[role].mapped)
        return;
    reader_note(reader, "'%s' in %s is ignored; if %s, say %s", EXCERPT(header),
                table->sheet->place, unless, table_map_flag(reader->arena, role, header));
    table_drop_column(table, role);
}

void ambiguous_columns_settle_machines(Reader *reader, Table *table) {
    const Column *count = &table->columns[ROLE_COUNT];
    if (count->sheet &&
        (count->unit || table_header_rank(table, ROLE_COUNT, ROLE_COUNT) >= RANK_DOUBTFUL))
        set_aside(reader, table, ROLE_COUNT, "it is the number of identical stations");
    if (table->columns[ROLE_SPEED].unit && steps_have_times(reader))
        set_aside(reader, table, ROLE_SPEED, "the steps' times are to be divided by it");
}
