#include "import/entities/orders.h"

#include <assert.h>
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "import/detect/marks.h"
#include "import/entities/job_fields.h"
#include "import/entities/order_progress.h"
#include "import/limits.h"

/* The rows that tables have for one job or product. */
typedef struct {
    StepRows book, steps;
    OrderStatus status; /* where a row of its own gives it */
} OwnedRows;

typedef struct {
    Arena *scratch; /* for what is needed only until the jobs are built */
    Spellings *names;
    LIST(OwnedRows) rows;
} Owners;

/* An ERP may give several words, as in "REL CNF"; the most final counts. */
static StatusWord read_status(Reader *reader, const char *text) {
    int status = *text ? marks_status(reader, text) : STATUS_OPEN;
    bool are_codes = status < 0 && !strpbrk(text, "abcdefghijklmnopqrstuvwxyz");
    for (const char *word = text; are_codes && *word;) {
        size_t size = strcspn(word, " ");
        const Meaning *meaning = vocabulary_find(reader->vocabulary, WORD_STATUS, word, size);
        are_codes = strlen(vocabulary_fold(word, size).text) <= 4 && strncmp(word, "NOT ", 4) != 0;
        status = !are_codes ? -1 : meaning && meaning->value > status ? meaning->value : status;
        word += size + strspn(word + size, " ");
    }
    if (status < 0 && reader->notes.count < FAULTS_SHOWN / 2 &&
        !vocabulary_is_blank(reader->vocabulary, text))
        reader_note(reader, "the status '%s' is not known, so its rows are planned", EXCERPT(text));
    return status < 0 ? STATUS_OPEN : (StatusWord)status;
}

/* By the columns of marks. That of ROLE_DONE may hold a second status. */
static StatusWord read_marks(Reader *reader, const Table *table, const SheetRow *row) {
    const char *done = table_text(table, row, ROLE_DONE);
    if (marks_row(reader, table, row, ROLE_CANCELLED) || marks_row(reader, table, row, ROLE_ACTIVE))
        return STATUS_CANCELLED;
    if (marks_row(reader, table, row, ROLE_DONE))
        return STATUS_FINISHED;
    bool is_status = *done && !isdigit((unsigned char)*done) &&
                     vocabulary_value(reader->vocabulary, WORD_TRUTH, done) < 0;
    StatusWord word = is_status ? read_status(reader, done) : STATUS_OPEN;
    return word < STATUS_HELD && marks_row(reader, table, row, ROLE_HELD) ? STATUS_HELD : word;
}

static OrderStatus status_by_word(StatusWord word) {
    return word == STATUS_FINISHED    ? ORDER_FINISHED
           : word == STATUS_CANCELLED ? ORDER_CANCELLED
                                      : ORDER_OPEN;
}

static bool has_step(const Table *table, const SheetRow *row) {
    const RoleSet roles =
        ROLES_OF_WORK | ROLE_BIT(ROLE_OP) | ROLE_BIT(ROLE_MACHINE) | ROLE_BIT(ROLE_WORK_CENTER);
    for (Role role = 0; role <= ROLE_RATE; role++)
        if (roles & ROLE_BIT(role) && *table_text(table, row, role))
            return true;
    return false;
}

typedef struct {
    bool names_once;      /* no job is named on two rows running, so a blank continues it */
    bool status_for_jobs; /* no row that continues a job has a status */
} Grouping;

static Grouping grouping_of(const Table *table) {
    Role owner = table_owner(table);
    Grouping grouping = {table->layout != LAYOUT_BOOK, true};
    bool continued = false;
    for (int i = 1; i < table->rows.count; i++) {
        const SheetRow *row = &table->rows.items[i];
        const char *name = table_text(table, row, owner);
        continued |= !*name;
        grouping.names_once &= !*name || !text_equal(name, table_text(table, row - 1, owner));
        grouping.status_for_jobs &= *name || !*table_text(table, row, ROLE_STATUS);
    }
    grouping.status_for_jobs &= continued && grouping.names_once;
    return grouping;
}

/* The index of each row's job or product; -1 for a row that has none, or says nothing. */
static int *find_owners(Reader *reader, Table *table, Owners *owners, Grouping grouping) {
    Role role = table_owner(table);
    int *owner_of = ARENA_ARRAY(owners->scratch, int, table->rows.count);
    const char *name = NULL;
    int owner = -1;
    for (int i = 0; i < table->rows.count; i++) {
        Cursor cursor = {reader, table, &table->rows.items[i]};
        const char *text = value_text(&cursor, role);
        bool says_nothing = !*text && !has_step(table, cursor.row) &&
                            (table->layout != LAYOUT_BOOK || !*value_text(&cursor, ROLE_PRODUCT));
        if (says_nothing) {
            table_skip_row(reader->arena, table, cursor.row->line, "no job and no step");
        } else if (*text ? !text_equal(text, name) : !grouping.names_once || i == 0) {
            name = value_required_name(&cursor, role);
            owner = name ? spellings_add(reader, owners->names, name) : -1;
        }
        owner_of[i] = says_nothing ? -1 : owner;
    }
    while (owners->rows.count < owners->names->names.count)
        LIST_PUSH(owners->scratch, &owners->rows)->status = ORDER_OPEN;
    return owner_of;
}

/* Where the row goes; NULL if its owner has such rows in another table. */
static StepRows *place_for(Reader *reader, Table *table, const SheetRow *row, OwnedRows *rows) {
    StepRows *steps =
        table->layout == LAYOUT_BOOK || !has_step(table, row) ? &rows->book : &rows->steps;
    if (!steps->table || steps->table == table) {
        steps->table = table;
        return steps;
    }
    Role role = table_owner(table);
    if (!table->source->recalled && *table_text(table, row, role))
        reader_cell_fault(reader, table, row, role,
                          "the %s '%s' is in %s too; import only one of them, with --sheet in a "
                          "workbook",
                          role_names[role], EXCERPT(table_text(table, row, role)),
                          steps->table->sheet->place);
    return NULL;
}

static void group_rows(Reader *reader, Table *table, Owners *owners) {
    Grouping grouping = grouping_of(table);
    int *owner_of = find_owners(reader, table, owners, grouping);
    StepRows **places = ARENA_ARRAY(owners->scratch, StepRows *, table->rows.count);
    for (int i = 0; i < table->rows.count; i++) {
        if (owner_of[i] >= 0)
            places[i] =
                place_for(reader, table, &table->rows.items[i], &owners->rows.items[owner_of[i]]);
        if (places[i])
            places[i]->count++;
    }
    StepRow *free_steps = ARENA_ARRAY(owners->scratch, StepRow, table->rows.count);
    for (int i = 0; i < table->rows.count; i++) {
        StepRows *steps = places[i];
        const SheetRow *row = &table->rows.items[i];
        if (!steps)
            continue;
        if (!steps->items) {
            steps->items = free_steps;
            free_steps += steps->count;
            steps->count = 0;
        }
        StatusWord word = read_status(reader, table_text(table, row, ROLE_STATUS));
        OrderStatus status = status_by_word(word);
        if (grouping.status_for_jobs && *table_text(table, row, ROLE_JOB))
            owners->rows.items[owner_of[i]].status = status;
        StatusWord done = status ? word : read_marks(reader, table, row);
        status = status_by_word(done);
        if (status != ORDER_OPEN)
            table_skip_row(reader->arena, table, row->line,
                           status == ORDER_FINISHED ? "finished" : "cancelled");
        steps->items[steps->count] = (StepRow){.row = row,
                                               .sequence = table_text(table, row, ROLE_SEQUENCE),
                                               .label = table_text(table, row, ROLE_OP),
                                               .position = steps->count,
                                               .status = status,
                                               .words = {word, done}};
        steps->count++;
    }
}

/* Open if any row is; else finished if any is. */
static OrderStatus status_of(const StepRows *steps) {
    OrderStatus status = steps->count > 0 ? ORDER_CANCELLED : ORDER_OPEN;
    for (int i = 0; i < steps->count; i++)
        status = steps->items[i].status < status ? steps->items[i].status : status;
    return status;
}

static const StepRows *find_routing(Reader *reader, const OwnedRows *rows, const Job *job,
                                    const Owners *products) {
    Cursor cursor = {reader, rows->book.table, rows->book.items[0].row};
    int product = job->product ? spellings_find(reader->arena, products->names, job->product) : -1;
    if (product >= 0 && products->rows.items[product].steps.count > 0)
        return &products->rows.items[product].steps;
    if (job->product && products->rows.count > 0)
        reader_cell_fault(reader, cursor.table, cursor.row, ROLE_PRODUCT,
                          "the product '%s' has no steps in the routings%s", EXCERPT(job->product),
                          reader->fault_count < FAULTS_SHOWN && product < 0
                              ? text_suggest(reader->arena, job->product, &products->names->names)
                              : "");
    else
        reader_cell_fault(reader, cursor.table, cursor.row, ROLE_JOB,
                          "job '%s' has no steps; give it a machine and a duration, or take it out",
                          EXCERPT(job->name));
    return NULL;
}

/* An order book's family and no_split are for all of the job's steps. */
static void apply_book_to_steps(Reader *reader, const StepRows *book, Job *job) {
    Cursor cursor = {reader, book->table, book->items[0].row};
    const char *family = value_name(&cursor, ROLE_FAMILY);
    bool no_split = value_truth(&cursor, ROLE_NO_SPLIT);
    for (int i = 0; i < job->operations.count; i++) {
        Operation *operation = &job->operations.items[i];
        operation->family = operation->family ? operation->family : family;
        operation->no_split |= no_split;
    }
}

static void read_order(StepReader *step_reader, ProgressReader *progress, OwnedRows *rows,
                       const Owners *products, Order *order) {
    Reader *reader = step_reader->reader;
    Job *job = &order->job;
    const Table *table = rows->book.table ? rows->book.table : rows->steps.table;
    if (!table)
        return;
    order->file = table->source->name;
    order->recalled = table->source->recalled;
    order->status = rows->status ? rows->status : status_of(&rows->book);
    order->status = order->status ? order->status : status_of(&rows->steps);
    if (order->status == ORDER_FINISHED)
        order_progress_read(progress, &rows->book, &rows->steps, order);
    if (order->status != ORDER_OPEN)
        return;
    Fixed quantity = -1;
    if (rows->book.table)
        job_fields_read(reader, &rows->book, &step_reader->book->names, job, &quantity);
    const StepRows *steps = &rows->steps;
    if (steps->table) {
        steps_sort(reader, &rows->steps);
        job_fields_read(reader, steps, &step_reader->book->names, job, &quantity);
    } else if (!(steps = find_routing(reader, rows, job, products))) {
        return;
    }
    job->quantity = quantity > 0 ? (int64_t)wide_divide_up(quantity, FIXED_ONE / 1000) : 0;
    job->weight = isnan(job->weight) ? 1 : job->weight;
    order->labels_made = steps->table->labels_made || !table_has(steps->table, ROLE_OP);
    steps_build(step_reader, steps, quantity, job);
    order_progress_read(progress, &rows->book, &rows->steps, order);
    if (rows->book.table)
        apply_book_to_steps(reader, &rows->book, job);
}

static void note_readings(Reader *reader, const Table *table) {
    const Column *duration = &table->columns[ROLE_DURATION];
    if (table_has(table, ROLE_PRIORITY) && !reader->shop_has_weights)
        reader_note(reader, "priority 1 is the most important: priority p weighs 1/p, and High, "
                            "Medium and Low are 1, 2 and 3");
    if (table->kind == TABLE_ROUTINGS && table->layout == LAYOUT_LIST && duration->sheet &&
        !duration->mapped && !table_has(table, ROLE_UNIT_TIME) &&
        reader_book_has_quantities(reader))
        reader_note(
            reader,
            "'%s' is for a whole order, whatever its quantity; if it is for a piece, say %s",
            EXCERPT(duration->header),
            table_map_flag(reader->arena, ROLE_UNIT_TIME, duration->header));
}

static bool have_same_numbers(const char *a, const char *b) {
    static const char digits[] = "0123456789";
    for (size_t size = 1; size > 0; a += size, b += size) {
        a += strcspn(a, digits);
        b += strcspn(b, digits);
        size = strspn(a, digits);
        if (size != strspn(b, digits))
            return false;
    }
    return true;
}

/* Lathe. beside Lathe may be a slip, which would give the shop a machine that it lacks, or take a
 * step from its route. 1-12 and 11-2 are no slip. */
static void note_similar_names(Reader *reader, Arena *scratch, const TextList *names, int first_new,
                               const char *plural) {
    NameMap folds = {0};
    for (int i = 0; i < names->count && reader->notes.count < FAULTS_SHOWN; i++) {
        Folded folded = vocabulary_fold(names->items[i], strlen(names->items[i]));
        int earlier = names_find(&folds, folded.text);
        if (earlier < 0)
            names_put(scratch, &folds, text_format(scratch, "%s", folded.text), i);
        else if (i >= first_new && have_same_numbers(names->items[earlier], names->items[i]))
            reader_note(reader, "'%s' and '%s' are two %s; if they are one, spell them alike",
                        EXCERPT(names->items[earlier]), EXCERPT(names->items[i]), plural);
    }
}

void orders_read(Reader *reader, OrderBook *book) {
    Spellings product_names = {0};
    Arena *scratch = arena_new();
    Owners products = {.scratch = scratch, .names = &product_names};
    Owners jobs = {.scratch = scratch, .names = &book->names};
    int first = book->orders.count;
    int known_machines = book->workplaces.names.count;
    for (int i = 0; i < reader->tables.count; i++) {
        Table *table = reader->tables.items[i];
        if (table->kind != TABLE_ORDERS && table->kind != TABLE_ROUTINGS)
            continue;
        group_rows(reader, table, table->kind == TABLE_ORDERS ? &jobs : &products);
        note_readings(reader, table);
    }
    StepReader step_reader = {.reader = reader, .book = book};
    for (int i = 0; i < products.rows.count; i++) {
        StepRows *steps = &products.rows.items[i].steps;
        if (!steps->table)
            continue;
        book->products++;
        steps_sort(reader, steps);
        if (jobs.rows.count == 0) /* to find their faults now */
            steps_build(&step_reader, steps, FIXED_ONE, &(Job){0});
    }
    ProgressReader progress = {.reader = reader, .book = book};
    for (int i = first; i < jobs.rows.count; i++) {
        order_progress_survey(&progress, &jobs.rows.items[i].book);
        order_progress_survey(&progress, &jobs.rows.items[i].steps);
    }
    if (book->orders.count == 0) {
        book->orders.capacity = jobs.rows.count - first;
        book->orders.items = ARENA_ARRAY(reader->arena, Order, book->orders.capacity);
    }
    for (int i = first; i < jobs.rows.count; i++) {
        Order *order = LIST_PUSH(reader->arena, &book->orders);
        order->job = (Job){.name = book->names.names.items[i],
                           .release = NO_TIME,
                           .due = NO_TIME,
                           .weight = NAN,
                           .added_at = NO_TIME};
        assert(jobs.rows.items);
        read_order(&step_reader, &progress, &jobs.rows.items[i], &products, order);
    }
    note_similar_names(reader, scratch, &book->workplaces.names, known_machines, "machines");
    note_similar_names(reader, scratch, &product_names.names, 0, "products");
    note_similar_names(reader, scratch, &book->names.names, first, "jobs");
    arena_free(scratch);
}
