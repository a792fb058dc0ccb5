#include "import/detect/tables.h"

#include <string.h>

#include "import/blocks/blocks.h"
#include "import/blocks/header_row.h"
#include "import/blocks/table_bounds.h"
#include "import/detect/advice.h"
#include "import/detect/families.h"
#include "import/detect/finish.h"
#include "import/detect/named_sheets.h"
#include "import/detect/recognise.h"
#include "import/detect/split_steps.h"
#include "import/unfold/layout.h"

static Table *add_table(Reader *reader, const Source *source, const Sheet *sheet) {
    Table *table = ARENA_ARRAY(reader->arena, Table, 1);
    *table = (Table){.source = source, .sheet = sheet};
    *LIST_PUSH(reader->arena, &reader->tables) = table;
    return table;
}

static TableKind only_kind(unsigned kinds) {
    for (TableKind kind = 0; kind < TABLE_KIND_END; kind++)
        if (kinds == KIND_BIT(kind))
            return kind;
    return TABLE_UNKNOWN;
}

void tables_add_sheet(Reader *reader, const Source *source, const Sheet *sheet) {
    SheetList blocks = blocks_cut(reader, source, sheet);
    bool is_alone = blocks.count == 1 && (sheet->encoding || !source->recalled);
    TableKind kind = !source->recalled ? reader->as
                     : is_alone        ? only_kind(source->recalled)
                                       : TABLE_UNKNOWN;
    for (int i = 0; i < blocks.count; i++) {
        Table *table = add_table(reader, source, &blocks.items[i]);
        table->is_one_of_several = blocks.count > 1;
        table_bounds_find(reader, table);
        recognise_table(reader, table, kind);
        /* A routing's times or its machines are no table by themselves. */
        bool may_be_half = !table->kind && source->recalled & KIND_BIT(TABLE_ROUTINGS);
        if (source->recalled && !(source->recalled & KIND_BIT(table->kind)) && !may_be_half)
            reader->tables.count--;
    }
}

void tables_add_benchmark(Reader *reader, const Source *source, const Sheet *sheet,
                          const char *text) {
    Table *table = add_table(reader, source, sheet);
    table->kind = TABLE_BENCHMARK;
    table->text = text;
}

static void remove_table(Reader *reader, int index) {
    Table **tables = reader->tables.items;
    memmove(&tables[index], &tables[index + 1],
            (size_t)(--reader->tables.count - index) * sizeof *tables);
}

static bool may_be_matrix(const Table *table) {
    return !table->source->recalled && table->header.count > 1 &&
           (table->kind == TABLE_UNKNOWN || table->layout == LAYOUT_MACHINE_COLUMNS);
}

enum { MOST_TABLES_PAIRED = 40 };

static void stack_named_sheets(Reader *reader) {
    for (int i = 0; i < reader->tables.count && i < MOST_TABLES_PAIRED; i++)
        named_sheets_stack(reader, reader->tables.items[i]);
    for (int i = reader->tables.count - 1; i >= 0; i--)
        if (!reader->tables.items[i]->sheet)
            remove_table(reader, i);
}

static void join_split_steps(Reader *reader) {
    Table **tables = reader->tables.items;
    for (int a = 0; a < reader->tables.count && a < MOST_TABLES_PAIRED; a++)
        for (int b = 0; b < reader->tables.count && b < MOST_TABLES_PAIRED && !tables[a]->kind; b++)
            if (a != b && !tables[b]->kind && split_steps_join(reader, tables[a], tables[b])) {
                remove_table(reader, b);
                a -= b < a;
            }
}

static void join_matrices(Reader *reader) {
    Table **tables = reader->tables.items;
    for (int a = 0; a < reader->tables.count && a < MOST_TABLES_PAIRED; a++)
        for (int b = a + 1; b < reader->tables.count && may_be_matrix(tables[a]); b++)
            if (may_be_matrix(tables[b]) && layout_join_matrices(reader, tables[a], tables[b]))
                remove_table(reader, b);
}

typedef struct {
    bool book_of_products, steps_of_jobs, routings, speeds;
} Company;

static Company company_of(const Reader *reader) {
    Company company = {.speeds = reader->shop_has_speeds};
    for (int i = 0; i < reader->tables.count; i++) {
        const Table *table = reader->tables.items[i];
        bool is_book = table->kind == TABLE_ORDERS && table->layout == LAYOUT_BOOK;
        company.book_of_products |= is_book && table_has(table, ROLE_PRODUCT);
        company.steps_of_jobs |=
            (table->kind == TABLE_ORDERS && !is_book) || table->kind == TABLE_BENCHMARK;
        company.routings |= table->kind == TABLE_ROUTINGS;
        company.speeds |= table->kind == TABLE_MACHINES && table_has(table, ROLE_SPEED);
    }
    return company;
}

bool tables_may_be_orders(const Reader *reader, const Table *table) {
    const RoleSet of_jobs = ROLE_BIT(ROLE_QUANTITY) | ROLE_BIT(ROLE_DUE) | ROLE_BIT(ROLE_RELEASE);
    bool named_as_job = table_header_rank(table, ROLE_PRODUCT, ROLE_JOB) != NO_RANK &&
                        !table_has(table, ROLE_UNIT_TIME) && !table->columns[ROLE_PRODUCT].mapped;
    return reader->as != TABLE_ROUTINGS && !table->source->recalled &&
           (reader->as == TABLE_ORDERS || named_as_job || table_has_any(table, of_jobs));
}

static void settle_routings(const Reader *reader, Table *table, const Company *company) {
    if (!company->book_of_products && tables_may_be_orders(reader, table)) {
        table->kind = TABLE_ORDERS;
        table_move_column(table, ROLE_PRODUCT, ROLE_JOB);
        return;
    }
    for (Role role = 0; role < ROLE_END; role++)
        if (!(kind_roles(TABLE_ROUTINGS).allowed & ROLE_BIT(role)))
            table_drop_column(table, role);
}

/* Whether a table that looked like its kind lacks the company that would make sense of it. */
static bool is_stranded(const Reader *reader, const Table *table, const Company *company) {
    bool has_orders = reader->shop_has_jobs || company->steps_of_jobs || company->book_of_products;
    if (table->kind == TABLE_TIMETABLE || table->kind == TABLE_ACTUALS)
        return !reader->as && !has_orders;
    if (table->kind != TABLE_ORDERS && table->kind != TABLE_ROUTINGS)
        return false;
    if (table->layout == LAYOUT_BOOK)
        return !table_has_any(table, ROLES_OF_JOBS | ROLE_BIT(ROLE_STATUS)) ||
               (!company->steps_of_jobs && !(company->routings && table_has(table, ROLE_PRODUCT)));
    return table->layout == LAYOUT_LIST && !table_has_any(table, ROLES_OF_WORK) && !company->speeds;
}

static bool source_has_table(const Reader *reader, const Source *source) {
    for (int i = 0; i < reader->tables.count; i++)
        if (reader->tables.items[i]->source == source && reader->tables.items[i]->kind)
            return true;
    return false;
}

static int known_headers(const Table *table) {
    int known = 0;
    for (int i = 0; i < table->header.count; i++)
        known += table->headers[i].known;
    return known;
}

/* Of a workbook's sheets that were not recognised, the one most like a table is explained. */
static bool is_likeliest_sheet(const Reader *reader, const Table *table) {
    for (int i = 0; i < reader->tables.count; i++) {
        const Table *other = reader->tables.items[i];
        int lead = COMPARE(known_headers(other), known_headers(table));
        if (other->source == table->source &&
            (lead ? lead : other->rows.count - table->rows.count) > 0)
            return false;
    }
    return true;
}

/* On a sheet with other tables, steps that cannot be read are not passed over. */
static bool is_spare(const Reader *reader, const Table *table) {
    bool has_steps = table_find_header(table, ROLE_MACHINE, RANK_DOUBTFUL) >= 0 &&
                     (table_find_header(table, ROLE_JOB, RANK_DOUBTFUL) >= 0 ||
                      table_find_header(table, ROLE_OP, RANK_DOUBTFUL) >= 0);
    bool may_be = table->is_one_of_several ? !has_steps
                                           : !table->sheet->encoding && reader->sheets.count == 0;
    return may_be &&
           (source_has_table(reader, table->source) || !is_likeliest_sheet(reader, table));
}

static void note_spare(Reader *reader, const Table *table) {
    const SheetRows *rows = &table->sheet->rows;
    if (table->is_one_of_several)
        reader_note(reader,
                    "lines %d to %d of %s are no table that is known, and were left out; importing "
                    "them alone tells why",
                    rows->items[0].line, rows->items[rows->count - 1].line, table->sheet->place);
    else
        reader_note(reader, "%s is no table that is known, and was left out; --sheet tells why",
                    table->sheet->place);
}

static void settle_unknown(Reader *reader) {
    for (int i = 0; i < reader->tables.count; i++) {
        Table *table = reader->tables.items[i];
        if (table->kind != TABLE_UNKNOWN || table->source->recalled)
            continue;
        if (is_spare(reader, table)) {
            note_spare(reader, table);
        } else {
            advice_explain(reader, table, reader->as);
            table->kind = TABLE_UNKNOWN;
        }
    }
    for (int i = reader->tables.count - 1; i >= 0; i--)
        if (reader->tables.items[i]->kind == TABLE_UNKNOWN)
            remove_table(reader, i);
}

static void refuse_unused_flags(Reader *reader) {
    for (int i = 0; i < reader->sheets.count; i++) {
        const char *name = reader->sheets.items[i];
        bool found = false;
        for (int k = 0; k < reader->sheet_titles.count; k++)
            found |= text_same_name(name, reader->sheet_titles.items[k]);
        if (!found)
            reader_fault(reader, "--sheet: there is no sheet '%s'; the sheets are: %s", name,
                         text_join(reader->arena, &reader->sheet_titles, ", "));
    }
    TextList headers = {0};
    for (int t = 0; t < reader->tables.count; t++)
        for (int i = 0; i < reader->tables.items[t]->header.count; i++)
            *LIST_PUSH(reader->arena, &headers) = row_text(&reader->tables.items[t]->header, i);
    for (int i = 0; i < reader->given.mappings.count && reader->fault_count == 0; i++) {
        const Mapping *mapping = &reader->given.mappings.items[i];
        bool found = !mapping->insisted || !*mapping->column;
        for (int k = 0; k < reader->satisfied.count; k++)
            found |= reader->satisfied.items[k] == i;
        if (!found)
            reader_fault(reader, "%s: no table that can have a %s has the column '%s'%s",
                         table_map_flag(reader->arena, mapping->role, mapping->column),
                         role_names[mapping->role], EXCERPT(mapping->column),
                         text_suggest(reader->arena, mapping->column, &headers));
    }
}

/* Beside a workbook's steps, a sheet that is nearly such a table is a summary. */
static void recognise_as_last_resort(Reader *reader, Table *table) {
    table->kind = TABLE_UNKNOWN;
    for (int i = 0; i < reader->tables.count; i++) {
        const Table *other = reader->tables.items[i];
        if (other->source == table->source && other->layout != LAYOUT_BOOK &&
            !header_row_repeats(&other->header, &table->header) &&
            (other->kind == TABLE_ORDERS || other->kind == TABLE_ROUTINGS) &&
            table_has_any(other, ROLES_OF_WORK))
            return;
    }
    recognise_loosely(reader, table);
}

static void settle_by_company(Reader *reader) {
    Company company = company_of(reader);
    Table **tables = reader->tables.items;
    for (int i = 0; i < reader->tables.count; i++) {
        if (tables[i]->kind == TABLE_ROUTINGS)
            settle_routings(reader, tables[i], &company);
        /* Beside the jobs' steps, a table of jobs has no machines' columns. */
        if (tables[i]->layout == LAYOUT_MACHINE_COLUMNS && tables[i]->kind == TABLE_ORDERS)
            for (int k = 0; k < reader->tables.count; k++)
                if (tables[k]->kind == TABLE_ORDERS && tables[k]->layout == LAYOUT_LIST)
                    tables[i]->layout = LAYOUT_BOOK;
    }
}

/* Steps come first, as an order book is stranded without them. */
static void settle_stranded(Reader *reader) {
    for (int books = 0; books < 2; books++) {
        Company company = company_of(reader);
        for (int i = 0; i < reader->tables.count; i++) {
            Table *table = reader->tables.items[i];
            bool is_book = table->layout == LAYOUT_BOOK && !table_has_any(table, ROLES_OF_WORK);
            if (is_book != books || !is_stranded(reader, table, &company))
                continue;
            if (table->layout == LAYOUT_BOOK && layout_has_timed_columns(reader, table)) {
                table->layout = LAYOUT_MACHINE_COLUMNS;
                continue;
            }
            recognise_as_last_resort(reader, table);
            if (table->kind == TABLE_ROUTINGS)
                settle_routings(reader, table, &company);
            if (is_stranded(reader, table, &company))
                table->kind = TABLE_UNKNOWN;
        }
    }
}

void tables_settle(Reader *reader) {
    join_split_steps(reader);
    stack_named_sheets(reader);
    join_matrices(reader);
    Table **tables = reader->tables.items;
    for (int i = 0; i < reader->tables.count; i++)
        if (!tables[i]->kind)
            recognise_as_last_resort(reader, tables[i]);
    settle_by_company(reader);
    settle_stranded(reader);
    settle_unknown(reader);
    for (int i = 0; i < reader->tables.count; i++)
        if (tables[i]->kind == TABLE_CHANGEOVERS)
            families_find(reader, tables[i]);
    for (int i = 0; i < reader->tables.count; i++)
        finish_table(reader, tables[i]);
    refuse_unused_flags(reader);
}
