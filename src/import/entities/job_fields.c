#include "import/entities/job_fields.h"

#include <math.h>
#include <string.h>

#include "import/cells/route.h"

/* Moves to the next open row whose cell is filled and unlike that of the row in hand. */
static bool next_different(Cursor *cursor, const StepRows *rows, int *at, Role role) {
    const char *before = cursor->row ? value_text(cursor, role) : "";
    for (; table_has(rows->table, role) && *at < rows->count; ++*at) {
        const char *text = table_text(rows->table, rows->items[*at].row, role);
        if (*text && !text_equal(text, before) && rows->items[*at].status == ORDER_OPEN) {
            cursor->row = rows->items[*at].row;
            return true;
        }
    }
    return false;
}

static void refuse_second_value(const Cursor *cursor, Role role, const Job *job,
                                const SheetRow *first) {
    const Table *table = cursor->table;
    bool is_line =
        table->layout == LAYOUT_BOOK && table_has(table, ROLE_PRODUCT) &&
        !text_equal(value_text(cursor, ROLE_PRODUCT), table_text(table, first, ROLE_PRODUCT));
    if (is_line && role != ROLE_PRODUCT)
        return;
    const char *remedy =
        is_line ? text_format(cursor->reader->arena,
                              "to plan each product of an order as a job, say --map 'job=%s+%s'",
                              EXCERPT(table->columns[ROLE_JOB].header),
                              EXCERPT(table->columns[ROLE_PRODUCT].header))
                : "a job has one, so correct either";
    reader_cell_fault(cursor->reader, table, cursor->row, role,
                      "job '%s' has the %s '%s' here, but '%s' on line %d; %s", EXCERPT(job->name),
                      role_names[role], EXCERPT(value_text(cursor, role)),
                      EXCERPT(table_text(table, first, role)), first->line, remedy);
}

/* An ERP may date each step. The job then has the first release and the last due date. */
static Time read_date(Reader *reader, const StepRows *rows, Role role, const Job *job) {
    Cursor cursor = {reader, rows->table, NULL};
    Column *column = &rows->table->columns[role];
    const SheetRow *before = NULL;
    Time first = NO_TIME;
    Time last = NO_TIME;
    for (int at = 0; next_different(&cursor, rows, &at, role);) {
        Time instant;
        if (!value_instant(&cursor, role, &instant) || instant == last)
            continue;
        if (before && (instant < last || rows->table->layout == LAYOUT_BOOK)) {
            refuse_second_value(&cursor, role, job, before);
            break;
        }
        if (before && !column->noted)
            reader_note(reader,
                        "'%s' differs between the steps of a job, as at %s:%d; the %s is used",
                        EXCERPT(column->header), column->sheet->place, cursor.row->line,
                        role == ROLE_DUE ? "last step's" : "first step's");
        column->noted |= before != NULL;
        first = before ? first : instant;
        last = instant;
        before = cursor.row;
    }
    return role == ROLE_DUE ? last : first;
}

static bool read_priority(const Cursor *cursor, double *weight) {
    const char *text = value_text(cursor, ROLE_PRIORITY);
    int level = vocabulary_value(cursor->reader->vocabulary, WORD_PRIORITY, text);
    Number number = {.value = level * FIXED_ONE};
    const char *digits = text + (*text == 'P');
    char *leading = text_copy(cursor->reader->arena, digits, strcspn(digits, " -"));
    if (level < 0 && value_is_blank(cursor, ROLE_PRIORITY))
        return false;
    if ((level < 0 && !number_parse(leading, DECIMAL_UNKNOWN, &number)) || number.value < FIXED_ONE)
        return CURSOR_FAULT(cursor, ROLE_PRIORITY,
                            "the priority '%s' is not High, Medium, Low or a number from 1, the "
                            "most important; if more is more important say %s, and to do without "
                            "it --map priority=",
                            EXCERPT(text),
                            table_map_flag(cursor->reader->arena, ROLE_WEIGHT,
                                           cursor->table->columns[ROLE_PRIORITY].header));
    *weight = (double)FIXED_ONE / (double)number.value;
    return true;
}

static bool read_weight_cell(const Cursor *cursor, Role role, double *weight) {
    enum { GREATEST_WEIGHT = 1000000000 };
    Fixed value = 0;
    if (role == ROLE_PRIORITY)
        return read_priority(cursor, weight);
    if (!value_number(cursor, role, &value))
        return false;
    *weight = (double)value / (double)FIXED_ONE;
    return *weight <= GREATEST_WEIGHT ||
           CURSOR_FAULT(cursor, role, "a weight may be at most %d; scale them down",
                        GREATEST_WEIGHT);
}

static double read_weight(Reader *reader, const StepRows *rows, Role role, const Job *job) {
    Cursor cursor = {reader, rows->table, NULL};
    const SheetRow *first = NULL;
    double weight = NAN;
    for (int at = 0; next_different(&cursor, rows, &at, role);) {
        double value = 0;
        if (!read_weight_cell(&cursor, role, &value) || value == weight)
            continue;
        if (first) {
            refuse_second_value(&cursor, role, job, first);
            break;
        }
        first = cursor.row;
        weight = value;
    }
    return weight;
}

static void read_product(Reader *reader, const StepRows *rows, Job *job) {
    Cursor cursor = {reader, rows->table, NULL};
    Column *column = &rows->table->columns[ROLE_PRODUCT];
    const SheetRow *first = NULL;
    for (int at = 0; next_different(&cursor, rows, &at, ROLE_PRODUCT);) {
        const char *product = value_name(&cursor, ROLE_PRODUCT);
        if (!product || (first && text_same_name(product, job->product)))
            continue;
        if (!first) {
            first = cursor.row;
            job->product = product;
        } else if (rows->table->layout == LAYOUT_BOOK) {
            refuse_second_value(&cursor, ROLE_PRODUCT, job, first);
        } else if (!column->noted) {
            column->noted = true;
            reader_note(reader,
                        "'%s' differs within a job, as at %s:%d, and the first is used; to plan "
                        "each as a job, say --map 'job=%s+%s'",
                        EXCERPT(column->header), column->sheet->place, cursor.row->line,
                        EXCERPT(rows->table->columns[ROLE_JOB].header), EXCERPT(column->header));
        }
    }
}

/* Steps may have quantities of their own; the job's is the first. */
static void read_quantity(Reader *reader, const StepRows *rows, const Job *job, Fixed *quantity) {
    Cursor cursor = {reader, rows->table, NULL};
    const SheetRow *first = NULL;
    for (int at = 0; next_different(&cursor, rows, &at, ROLE_QUANTITY);) {
        Fixed value;
        if (!value_number(&cursor, ROLE_QUANTITY, &value))
            continue;
        if (first && value != *quantity && rows->table->layout == LAYOUT_BOOK)
            refuse_second_value(&cursor, ROLE_QUANTITY, job, first);
        *quantity = first ? *quantity : value;
        first = first ? first : cursor.row;
    }
}

static TextList split_after(Arena *arena, const Spellings *jobs, const char *text) {
    TextList names = {0};
    if (spellings_find(arena, jobs, text) >= 0)
        *LIST_PUSH(arena, &names) = text;
    else if (strpbrk(text, "|["))
        route_split_list(arena, text, &names);
    else if (strpbrk(text, ",;") ||
             spellings_find(arena, jobs, text_copy(arena, text, strcspn(text, " "))) < 0)
        route_split_at(arena, text, ",;", &names);
    else
        route_split_at(arena, text, " ", &names);
    return names;
}

/* The labels and names of a job's steps, to the first rows that have them. */
static NameMap index_steps(Arena *arena, const StepRows *rows) {
    static const Role roles[] = {ROLE_NAME, ROLE_SEQUENCE, ROLE_OP};
    NameMap steps = {0};
    for (int k = 0; k < COUNT_OF(roles); k++)
        for (int i = rows->count - 1; i >= 0; i--) {
            const char *text = table_text(rows->table, rows->items[i].row, roles[k]);
            if (*text)
                names_put(arena, &steps, text_label_key(arena, text), i);
        }
    return steps;
}

/* A Predecessor may be a step of the same job, which the route must then agree with. */
static bool is_other_job(const Cursor *cursor, const char *name, bool is_job, int step, int at) {
    Column *column = &cursor->table->columns[ROLE_AFTER];
    if (column->mapped ||
        table_header_rank(cursor->table, ROLE_AFTER, ROLE_AFTER) == RANK_OWN_NAME ||
        (is_job && (step < 0 || step == at)))
        return true;
    if (step > at)
        return CURSOR_FAULT(
            cursor, ROLE_AFTER,
            "the predecessor '%s' comes later in the route; number the steps in their order, or "
            "say %s if it is a job, or --map after= to do without it",
            EXCERPT(name), table_map_flag(cursor->reader->arena, ROLE_AFTER, column->header));
    bool is_none = text_equal(name, "0") || text_equal(name, "-1");
    if (column->noted || (step < 0 ? is_none : !is_job))
        return false;
    column->noted = true;
    reader_note(cursor->reader, "%s:%d: '%s' in '%s' %s; if the column names jobs, say %s",
                column->sheet->place, cursor->row->line, EXCERPT(name), EXCERPT(column->header),
                is_job ? "is taken as a step of the same job"
                       : "is no job here and no step of this one, so it is ignored",
                table_map_flag(cursor->reader->arena, ROLE_AFTER, column->header));
    return false;
}

static void read_after(Reader *reader, const StepRows *rows, const Spellings *jobs, Job *job) {
    Arena *arena = reader->arena;
    Cursor cursor = {reader, rows->table, NULL};
    Spellings seen = {0};
    NameMap steps = table_has(rows->table, ROLE_AFTER) ? index_steps(arena, rows) : (NameMap){0};
    for (int at = 0; next_different(&cursor, rows, &at, ROLE_AFTER);) {
        const char *text = value_name(&cursor, ROLE_AFTER);
        TextList names = text ? split_after(arena, jobs, text) : (TextList){0};
        for (int i = 0; i < names.count; i++) {
            const char *name = names.items[i];
            int known = spellings_find(arena, jobs, name);
            if (is_other_job(&cursor, name, known >= 0,
                             names_find(&steps, text_label_key(arena, name)), at))
                spellings_add(reader, &seen, known < 0 ? name : jobs->names.items[known]);
        }
    }
    job->after = seen.names;
}

void job_fields_read(Reader *reader, const StepRows *rows, const Spellings *jobs, Job *job,
                     Fixed *quantity) {
    if (!job->product)
        read_product(reader, rows, job);
    if (*quantity < 0)
        read_quantity(reader, rows, job, quantity);
    if (job->release == NO_TIME)
        job->release = read_date(reader, rows, ROLE_RELEASE, job);
    if (job->due == NO_TIME)
        job->due = read_date(reader, rows, ROLE_DUE, job);
    if (isnan(job->weight))
        job->weight = read_weight(reader, rows, ROLE_WEIGHT, job);
    if (isnan(job->weight))
        job->weight = read_weight(reader, rows, ROLE_PRIORITY, job);
    if (job->after.count == 0)
        read_after(reader, rows, jobs, job);
}
