#include "report/import_summary.h"

#include "plan/view/words.h"

static const char *const layout_names[] = {
    [LAYOUT_LIST] = "one row an operation",
    [LAYOUT_BOOK] = "one row a job",
    [LAYOUT_PAIRS] = "one row a job, with columns for each step",
    [LAYOUT_MACHINE_COLUMNS] = "one row a job, with a column for each machine",
    [LAYOUT_ALTERNATIVE_COLUMNS] =
        "one row an operation, with a column for each machine that can do it",
    [LAYOUT_MACHINE_ROWS] = "one column a job, with a row for each machine",
    [LAYOUT_ROUTE_CELL] = "one row a job, with its route in a cell",
    [LAYOUT_ROUTE_LISTS] = "one row a job, with a list of machines and a list of times",
    [LAYOUT_MATRICES] = "two matrices, of machines and of times",
    [LAYOUT_SQUARE] = "a matrix, from the row to the column",
    [LAYOUT_WEEKDAY_COLUMNS] = "a column for each day of the week",
    [LAYOUT_OR_LIBRARY] = "the OR-Library form",
    [LAYOUT_TAILLARD] = "Taillard's two matrices",
    [LAYOUT_FLEXIBLE] = "the flexible .fjs form",
};

static const char *layout_of(const Table *table) {
    bool has_steps = table->kind == TABLE_ORDERS || table->kind == TABLE_ROUTINGS;
    if (table->rows_are_steps)
        return "one row an operation, with a time for each machine that can do it";
    return table->layout == LAYOUT_LIST && !has_steps ? "a list" : layout_names[table->layout];
}

static const char *separator_of(Arena *arena, const Table *table) {
    switch (table->sheet->delimiter) {
    case 0:
        return table->sheet->fixed_width ? "fixed width, space" : NULL;
    case ',':
        return "comma";
    case ';':
        return "semicolon";
    case '\t':
        return "tab";
    case ' ':
        return "space";
    case '|':
        return "bar";
    default:
        return text_format(arena, "'%c'", table->sheet->delimiter);
    }
}

static const char *file_of(Arena *arena, const Table *table) {
    return table->second_sheet
               ? text_format(arena, "%s and %s", table->sheet->place, table->second_sheet->place)
               : table->sheet->place;
}

/* NULL for a column without lengths, or one whose cells each have their own unit. */
static const char *unit_of(const Table *table, Role role) {
    const Column *column = &table->columns[role];
    bool is_timed = kind_roles(table->kind).lengths & ROLE_BIT(role) || role == ROLE_RATE;
    return is_timed && column->unit ? unit_name(column->unit) : NULL;
}

static const char *header_of(Arena *arena, const Column *column) {
    return column->joined ? text_format(arena, "%s%s", column->header, column->joined)
                          : column->header;
}

static bool has_cells(const Table *table, int index) {
    const SheetRows *rows = &table->sheet->rows;
    for (int i = 0; i < rows->count; i++)
        if (rows->items[i].line > table->header.line &&
            *row_text(&rows->items[i], table->margin + index))
            return true;
    return false;
}

static TextList ignored_columns(Arena *arena, const Table *table) {
    TextList names = {0};
    for (int i = 0; i < table->width; i++)
        if (!table->used[i] &&
            (table->header.count == 0 || *row_text(&table->header, i) || has_cells(table, i)))
            *LIST_PUSH(arena, &names) =
                text_format(arena, "%s", EXCERPT(table_column_name(arena, table, i)));
    return names;
}

static void print_list(const Printer *printer, const char *lead, const TextList *items) {
    if (items->count > 0)
        print_paragraph(printer, lead, text_join(printer->arena, items, ", "));
}

/* In a shop that is running, finished rows are progress. */
static void print_table(const Printer *printer, const Table *table, bool is_running) {
    Arena *arena = printer->arena;
    TextList form = {0};
    TextList columns = {0};
    TextList skipped = {0};
    const char *where =
        table->is_one_of_several
            ? text_format(arena, ", at line %d, column %d", table->header.line, table->margin + 1)
            : "";
    print_line(printer, "%s%s: %s, %s", file_of(arena, table), where, table_kind_names[table->kind],
               layout_of(table));
    *LIST_PUSH(arena, &form) = table->sheet->encoding ? table->sheet->encoding : "a workbook";
    if (separator_of(arena, table))
        *LIST_PUSH(arena, &form) = text_format(arena, "%s-separated", separator_of(arena, table));
    if (table->decimal)
        *LIST_PUSH(arena, &form) =
            text_format(arena, "decimal %s", decimal_mark_names[table->decimal]);
    if (table->date_order)
        *LIST_PUSH(arena, &form) =
            text_format(arena, "date order %s", date_order_names[table->date_order]);
    for (Role role = 0; role < ROLE_END; role++) {
        const char *unit = unit_of(table, role);
        if (table->columns[role].header)
            *LIST_PUSH(arena, &columns) =
                text_format(arena, "%s=%s%s%s", role_names[role],
                            EXCERPT(header_of(arena, &table->columns[role])), unit ? " in " : "",
                            unit ? unit : "");
    }
    for (int i = 0; i < table->skipped.count; i++) {
        SkippedRows rows = table->skipped.items[i];
        if (is_running && text_equal(rows.reason, "finished"))
            continue;
        *LIST_PUSH(arena, &skipped) =
            text_format(arena, "%s %s line %d (%s)", words_count(arena, rows.count, "row"),
                        rows.count == 1 ? "at" : "from", rows.first_line, rows.reason);
    }
    TextList ignored = ignored_columns(arena, table);
    print_list(printer, "  read as  ", &form);
    print_list(printer, "  columns  ", &columns);
    print_list(printer, "  ignored  ", &ignored);
    print_list(printer, "  skipped  ", &skipped);
}

static void print_change(const Printer *printer, const ImportChange *change) {
    print_paragraph(printer, text_format(printer->arena, "  %-9s ", change->change),
                    text_format(printer->arena, "%s%s%s", change->job ? change->job : "the plant",
                                change->detail ? ": " : "", change->detail ? change->detail : ""));
}

/* A few in full, and else a line for all of them. Gives whether that leaves some out. */
static bool print_changes_of_kind(const Printer *printer, const ImportResult *result,
                                  const char *kind) {
    enum { MOST_IN_FULL = 3, MOST_NAMED = 4 };
    TextList names = {0};
    for (int i = 0; i < result->changes.count; i++)
        if (result->changes.items[i].job && text_equal(result->changes.items[i].change, kind))
            *LIST_PUSH(printer->arena, &names) = result->changes.items[i].job;
    if (names.count > MOST_IN_FULL) {
        print_line(printer, "  %-9s %d jobs: %s", kind, names.count,
                   words_list(printer->arena, &names, MOST_NAMED));
        return true;
    }
    for (int i = 0; i < result->changes.count; i++)
        if (result->changes.items[i].job && text_equal(result->changes.items[i].change, kind))
            print_change(printer, &result->changes.items[i]);
    return false;
}

static bool print_changes(const Printer *printer, const ImportResult *result) {
    static const char *const kinds[] = {"added",    "changed",  "held",     "resumed",
                                        "restored", "finished", "cancelled"};
    const ImportProgress *progress = &result->progress;
    if (progress->finished + progress->running + progress->behind > 0)
        print_line(printer, "  steps     %d newly finished, %d running%s", progress->finished,
                   progress->running,
                   result->instance.revision > 0
                       ? text_format(printer->arena, ", %d behind the plan", progress->behind)
                       : "");
    for (int i = 0; i < result->changes.count; i++)
        if (!result->changes.items[i].job)
            print_change(printer, &result->changes.items[i]);
    bool is_abridged = false;
    for (int i = 0; i < COUNT_OF(kinds); i++)
        is_abridged |= print_changes_of_kind(printer, result, kinds[i]);
    if (result->kept > 0)
        print_line(printer, "  kept      %s that the files no longer have; --sync closes such jobs",
                   words_count(printer->arena, result->kept, "job"));
    return is_abridged;
}

static void print_recorded(const Printer *printer, const ImportResult *result, bool is_abridged) {
    Arena *arena = printer->arena;
    print_line(printer, "Recorded %s and %s as import %d; 'jsrpdb reschedule' handles them.",
               words_count(arena, result->events, "event"),
               words_count(arena, result->actuals, "actual"), result->number);
    if (is_abridged)
        print_line(printer, "'jsrpdb imports %d --changes' lists them all.", result->number);
}

static void print_for_people(const Printer *printer, const ImportResult *result, bool dry_run) {
    Arena *arena = printer->arena;
    const TimeScale *scale = &result->instance.scale;
    for (int i = 0; i < result->table_count; i++)
        print_table(printer, result->tables[i], result->instance.revision > 0);
    print_line(printer, "Instance '%s' (%s): %s, %s, %s, total duration %s", result->instance.name,
               scale->zone ? text_format(arena, "clock time, %s", scale->zone->name) : "plain time",
               words_count(arena, result->jobs, "job"),
               words_count(arena, result->operations, "operation"),
               words_count(arena, result->machines, "machine"),
               ROUND_WORK_TEXT(scale, result->total_duration));
    bool is_abridged = print_changes(printer, result);
    if (!result->changed)
        print_line(printer, "Nothing changed%s.",
                   result->passed_over ? "; the note says why"
                                       : ": all of this was imported before");
    else if (dry_run)
        print_line(printer, "This was a dry run: nothing was stored%s.",
                   is_abridged ? "; --format json lists every change" : "");
    else if (result->revision > 0)
        print_line(printer, "The timetable is in force as revision %d.", result->revision);
    else if (result->events + result->actuals > 0 && result->instance.revision > 0)
        print_recorded(printer, result, is_abridged);
    else if (result->jobs == 0 && result->changes.count == 0)
        print_line(printer, "This is kept for the orders, which come next. If its products are the "
                            "jobs, say --as orders.");
}

static const char *text_or_null(const char *text) {
    return *text ? text : NULL;
}

typedef struct {
    Rows tables, columns, skipped, changes;
} Lists;

static void list_table(Arena *arena, const Table *table, Lists *lists) {
    Cell file = cell_text(file_of(arena, table));
    ROWS_ADD(arena, &lists->tables, file, cell_text(table_kind_names[table->kind]),
             cell_text(layout_of(table)), cell_text(table->sheet->encoding),
             cell_text(separator_of(arena, table)),
             cell_text(text_or_null(decimal_mark_names[table->decimal])),
             cell_text(text_or_null(date_order_names[table->date_order])));
    for (Role role = 0; role < ROLE_END; role++)
        if (table->columns[role].header)
            ROWS_ADD(arena, &lists->columns, file,
                     cell_text(header_of(arena, &table->columns[role])),
                     cell_text(role_names[role]), cell_text(unit_of(table, role)));
    TextList ignored = ignored_columns(arena, table);
    for (int i = 0; i < ignored.count; i++)
        ROWS_ADD(arena, &lists->columns, file, cell_text(ignored.items[i]), cell_text(NULL),
                 cell_text(NULL));
    for (int i = 0; i < table->skipped.count; i++)
        ROWS_ADD(arena, &lists->skipped, file, cell_text(table->skipped.items[i].reason),
                 cell_integer(table->skipped.items[i].count),
                 cell_integer(table->skipped.items[i].first_line));
}

static Cell number_or_null(int number) {
    return number > 0 ? cell_integer(number) : cell_text(NULL);
}

void import_summary_add_row(Arena *arena, Rows *rows, const ImportResult *result) {
    static const char *const keys[] = {"instance",       "jobs",    "operations", "machines",
                                       "total_duration", "zone",    "changed",    "events",
                                       "actuals",        "revision"};
    rows->columns = keys;
    rows->column_count = COUNT_OF(keys);
    rows->scale = result->instance.scale;
    ROWS_ADD(arena, rows, cell_text(result->instance.name), cell_integer(result->jobs),
             cell_integer(result->operations), cell_integer(result->machines),
             cell_length(result->total_duration),
             cell_text(result->instance.scale.zone ? result->instance.scale.zone->name : NULL),
             cell_boolean(result->changed), cell_integer(result->events),
             cell_integer(result->actuals), number_or_null(result->revision));
}

void print_import(const Printer *printer, const ImportResult *result, bool dry_run) {
    static const char *const table_keys[] = {"file",      "kind",    "layout",    "encoding",
                                             "separator", "decimal", "date_order"};
    static const char *const column_keys[] = {"file", "column", "read_as", "unit"};
    static const char *const skipped_keys[] = {"file", "reason", "rows", "first_line"};
    static const char *const change_keys[] = {"job", "change", "detail", "event"};
    if (printer->format == FORMAT_TABLE) {
        print_for_people(printer, result, dry_run);
        return;
    }
    Arena *arena = printer->arena;
    Lists lists = {ROWS_OF(table_keys), ROWS_OF(column_keys), ROWS_OF(skipped_keys),
                   ROWS_OF(change_keys)};
    for (int i = 0; i < result->table_count; i++)
        list_table(arena, result->tables[i], &lists);
    for (int i = 0; i < result->changes.count; i++) {
        const ImportChange *change = &result->changes.items[i];
        ROWS_ADD(arena, &lists.changes, cell_text(change->job), cell_text(change->change),
                 cell_text(change->detail), number_or_null(change->event));
    }
    Rows row = {0};
    import_summary_add_row(arena, &row, result);
    Record record = record_of_row(arena, &row);
    record_add(arena, &record, "dry_run", cell_boolean(dry_run));
    record_add(arena, &record, "import", number_or_null(dry_run ? 0 : result->number));
    record_add(arena, &record, "steps_finished", cell_integer(result->progress.finished));
    record_add(arena, &record, "steps_running", cell_integer(result->progress.running));
    record_add(arena, &record, "steps_behind", cell_integer(result->progress.behind));
    record_add_list(arena, &record, "tables", &lists.tables);
    record_add_list(arena, &record, "columns", &lists.columns);
    record_add_list(arena, &record, "skipped", &lists.skipped);
    record_add_list(arena, &record, "changes", &lists.changes);
    print_record(printer, record);
}
