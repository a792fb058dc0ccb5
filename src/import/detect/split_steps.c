#include "import/detect/split_steps.h"

#include <string.h>

#include "import/detect/ambiguous_columns.h"
#include "import/detect/columns.h"
#include "import/detect/marks.h"
#include "import/detect/recognise.h"
#include "import/left_out/left_out.h"
#include "import/limits.h"

static const Role key_roles[] = {ROLE_JOB, ROLE_PRODUCT, ROLE_OP, ROLE_SEQUENCE, ROLE_NAME};

/* A copy that is read as orders. */
static Table as_steps(Reader *reader, const Table *table) {
    Table steps = *table;
    steps.used = ARENA_ARRAY(reader->arena, bool, table->width);
    steps.layout = LAYOUT_LIST;
    columns_assign(reader, &steps, TABLE_ORDERS);
    ambiguous_columns_settle_names(reader->arena, &steps);
    return steps;
}

/* `owners` are the job and the product of the rows before, for a row that leaves it blank. */
static const char *key_of(Arena *arena, const Table *table, const SheetRow *row, RoleSet keys,
                          const char *owners[2]) {
    const char *key = "";
    for (int i = 0; i < COUNT_OF(key_roles); i++) {
        const char *text =
            keys & ROLE_BIT(key_roles[i]) ? table_text(table, row, key_roles[i]) : "";
        if (key_roles[i] == ROLE_JOB || key_roles[i] == ROLE_PRODUCT)
            text = owners[i] = *text ? text : owners[i];
        key = text_format(arena, "%s\1%s", key, text_label_key(arena, text));
    }
    return key;
}

static RoleSet shared_keys(const Table *times, const Table *machines) {
    RoleSet keys = 0;
    for (int i = 0; i < COUNT_OF(key_roles); i++) {
        Role role = key_roles[i];
        bool is_spare = role == ROLE_NAME && keys & (ROLE_BIT(ROLE_OP) | ROLE_BIT(ROLE_SEQUENCE));
        if (table_has(machines, role) && !table_has(times, role) && !is_spare)
            return 0;
        keys |= table_has(machines, role) && !is_spare ? ROLE_BIT(role) : 0;
    }
    return keys & ~(ROLE_BIT(ROLE_JOB) | ROLE_BIT(ROLE_PRODUCT)) ? keys : 0;
}

typedef struct {
    const char *names; /* as A|B */
    const SheetRow *row;
    bool is_taken;
} Choice;

typedef struct {
    LIST(Choice) choices;
    NameMap indexes; /* by key */
} Choices;

static Choices list_choices(Reader *reader, const Table *machines, RoleSet keys) {
    Choices all = {0};
    const char *owners[2] = {"", ""};
    for (int i = 0; i < machines->rows.count; i++) {
        const SheetRow *row = &machines->rows.items[i];
        const char *key = key_of(reader->arena, machines, row, keys, owners);
        const char *name = table_text(machines, row, ROLE_MACHINE);
        int index = names_find(&all.indexes, key);
        if (*name && index < 0) {
            names_put(reader->arena, &all.indexes, key, all.choices.count);
            *LIST_PUSH(reader->arena, &all.choices) = (Choice){name, row, false};
        } else if (*name && strlen(all.choices.items[index].names) < LIMIT_CELL_BYTES) {
            all.choices.items[index].names =
                text_format(reader->arena, "%s|%s", all.choices.items[index].names, name);
        } else if (*name) {
            reader_fault(
                reader, "%s: a step's machines may take at most 64 KiB; name a work centre instead",
                reader_place(reader, machines, row));
        }
    }
    return all;
}

bool split_steps_join(Reader *reader, Table *times, Table *machines) {
    Table timed = as_steps(reader, times);
    Table placed = as_steps(reader, machines);
    RoleSet keys = shared_keys(&timed, &placed);
    if (!keys || !table_has_any(&timed, ROLES_OF_WORK & ~ROLE_BIT(ROLE_SETUP)) ||
        table_has(&timed, ROLE_MACHINE) || !table_has(&timed, table_owner(&timed)) ||
        !table_has(&placed, ROLE_MACHINE) || table_has_any(&placed, ROLES_OF_WORK) ||
        times->width >= LIMIT_COLUMNS)
        return false;
    placed.kind = TABLE_ROUTINGS; /* so that marked rows are dropped */
    marks_settle(reader, &placed);
    left_out_test_marks(reader, &placed);
    Choices all = list_choices(reader, &placed, keys);
    const char *owners[2] = {"", ""};
    for (SheetRow *row = times->rows.items; row < times->rows.items + times->rows.count; row++) {
        int index = names_find(&all.indexes, key_of(reader->arena, &timed, row, keys, owners));
        if (index < 0)
            continue;
        all.choices.items[index].is_taken = true;
        table_set_text(reader->arena, row, times->width, all.choices.items[index].names);
    }
    for (int i = 0; i < all.choices.count && keys & (ROLE_BIT(ROLE_JOB) | ROLE_BIT(ROLE_PRODUCT));
         i++)
        if (!all.choices.items[i].is_taken)
            reader_fault(
                reader, "%s: this step has no row in %s; add its time there, or take it out",
                reader_place(reader, machines, all.choices.items[i].row), times->sheet->place);
    for (int i = 0; i < placed.header.count; i++)
        if (!placed.used[i] && *row_text(&placed.header, i))
            reader_note(reader, "'%s' in %s is not used", EXCERPT(row_text(&placed.header, i)),
                        placed.sheet->place);
    table_add_column(reader->arena, reader->vocabulary, times, role_names[ROLE_MACHINE]);
    times->second_sheet = machines->sheet;
    times->second_source = machines->source;
    recognise_table(reader, times, TABLE_ORDERS);
    return true;
}
