/* Rows with the same job and op are one step, and without an op a job's rows are one route. That is
 * right for alternatives and materials, and loses work where they are the lines of an order. */
#include "import/left_out/left_out.h"

#include <string.h>

#include "import/detect/columns.h"
#include "import/detect/marks.h"

/* The rows of one job, in the order of the file. */
typedef struct {
    const SheetRow **items;
    int count;
} JobRows;

enum { LONGEST_JOB = 400 }; /* rows of it that are compared */

typedef struct {
    Reader *reader;
    const Table *table;
    Arena *scratch;
    LIST(JobRows) jobs;
    bool has_folds; /* two rows of some job are one step */
} Folds;

static const char *op_of(const Table *table, const SheetRow *row) {
    const char *op = table_text(table, row, ROLE_OP);
    return op + strspn(op, "0");
}

static bool are_one(const Table *table, const SheetRow *a, const SheetRow *b) {
    return table->layout == LAYOUT_BOOK ||
           (*table_text(table, a, ROLE_OP) && strcasecmp(op_of(table, a), op_of(table, b)) == 0);
}

static bool has_fold(const Table *table, JobRows job) {
    int last = -1;
    bool rises = table->layout != LAYOUT_BOOK;
    for (int i = 0; i < job.count && rises; i++) {
        int number = columns_number(table_text(table, job.items[i], ROLE_OP));
        rises = number > last;
        last = number;
    }
    for (int a = 0; a < job.count && !rises; a++)
        for (int b = 0; b < a; b++)
            if (are_one(table, job.items[a], job.items[b]))
                return true;
    return false;
}

static bool is_taken_out(const Reader *reader, const Table *table, const SheetRow *row) {
    const char *status = table_text(table, row, ROLE_STATUS);
    return marks_row(reader, table, row, ROLE_CANCELLED) ||
           marks_row(reader, table, row, ROLE_ACTIVE) ||
           (*status && marks_status(reader, status) == STATUS_CANCELLED);
}

static void gather_jobs(Folds *folds) {
    const Table *table = folds->table;
    NameMap indexes = {0};
    int *job_of = ARENA_ARRAY(folds->scratch, int, table->rows.count);
    const char *name = NULL;
    for (int i = 0, job = 0; i < table->rows.count; i++) {
        const char *text = table_text(table, &table->rows.items[i], table_owner(table));
        if (i == 0 || (*text && text != name)) {
            job = i == 0 ? -1 : names_find(&indexes, text);
            name = text;
        }
        if (job < 0) {
            names_put(folds->scratch, &indexes, name, job = folds->jobs.count);
            LIST_PUSH(folds->scratch, &folds->jobs)->count = 0;
        }
        folds->jobs.items[job_of[i] = job].count++;
    }
    const SheetRow **free_rows = ARENA_ARRAY(folds->scratch, const SheetRow *, table->rows.count);
    for (JobRows *job = folds->jobs.items; job < folds->jobs.items + folds->jobs.count; job++) {
        job->items = free_rows;
        free_rows += job->count;
        job->count = 0;
    }
    for (int i = 0; i < table->rows.count; i++) {
        JobRows *job = &folds->jobs.items[job_of[i]];
        if (job->count < LONGEST_JOB && !is_taken_out(folds->reader, table, &table->rows.items[i]))
            job->items[job->count++] = &table->rows.items[i];
    }
    for (int i = 0; i < folds->jobs.count; i++)
        folds->has_folds = folds->has_folds || has_fold(table, folds->jobs.items[i]);
}

/* How a column divides one job's rows. */
typedef struct {
    const SheetRow *one, *other; /* two rows that it tells apart, and that would be one */
    int values;
    int routes;      /* values that have several steps */
    int starts;      /* values that have the job's first step */
    bool is_in_runs; /* the rows of each value stand together */
    bool restarts; /* where a value begins, a step comes again that is not that of the row before */
    bool has_repeats; /* two rows of one value are one step all the same */
} Division;

static Division divide(const Table *table, JobRows job, int index) {
    Division division = {.is_in_runs = true};
    const char *texts[LONGEST_JOB];
    for (int a = 0; a < job.count; a++) {
        const char *text = row_text(job.items[a], index);
        texts[a] = *text || a == 0 || *table_text(table, job.items[a], table_owner(table))
                       ? text
                       : texts[a - 1];
    }
    for (int a = 0; a < job.count; a++) {
        bool is_new = true;
        bool is_route = false;
        bool starts = are_one(table, job.items[a], job.items[0]);
        for (int b = 0; b < job.count; b++) {
            bool same = text_equal(texts[a], texts[b]);
            bool folds = a != b && are_one(table, job.items[a], job.items[b]);
            is_new &= !same || b >= a;
            is_route |= same && a != b && !folds;
            starts |= same && are_one(table, job.items[b], job.items[0]);
            division.has_repeats |= same && folds;
            division.restarts |= folds && !same && b < a - 1 &&
                                 !text_equal(texts[a], texts[a - 1]) &&
                                 !are_one(table, job.items[a], job.items[a - 1]);
            if (folds && !same && b < a && !division.one) {
                division.one = job.items[b];
                division.other = job.items[a];
            }
        }
        division.is_in_runs &= is_new || text_equal(texts[a], texts[a - 1]);
        division.values += is_new;
        division.routes += is_new && is_route;
        division.starts += is_new && starts;
    }
    return division;
}

static bool varies_in(JobRows job, int index) {
    const char *first = job.count > 0 ? row_text(job.items[0], index) : "";
    for (int i = 1; i < job.count; i++)
        if (*row_text(job.items[i], index) && !text_equal(first, row_text(job.items[i], index)))
            return true;
    return false;
}

/* As its description, its cost or its hall does. */
static bool follows_machine(const Folds *folds, int index) {
    const Table *table = folds->table;
    NameMap firsts = {0};
    for (int i = 0; i < table->rows.count; i++) {
        const SheetRow *row = &table->rows.items[i];
        const char *machine = table_text(table, row, ROLE_MACHINE);
        int first = names_find(&firsts, machine);
        if (first < 0)
            names_put(folds->scratch, &firsts, machine, i);
        else if (!text_equal(row_text(row, index), row_text(&table->rows.items[first], index)))
            return false;
    }
    return true;
}

static void refuse(Reader *reader, const Table *table, int index, const SheetRow *one,
                   const SheetRow *other) {
    Arena *arena = reader->arena;
    const char *owner = table->columns[table_owner(table)].header;
    const char *why =
        text_format(arena, "it tells this row from line %d, and without it they are %s", one->line,
                    table->layout == LAYOUT_BOOK ? "one job"
                    : table_has(table, ROLE_OP)  ? "one step"
                                                 : "steps of one job");
    const char *both = text_format(arena, "%s+%s", owner, table_column_name(arena, table, index));
    reader->remedy = (Mapping){ROLE_JOB, both, true};
    left_out_refuse(reader, table, other, index, why,
                    table->kind == TABLE_ORDERS
                        ? text_format(arena, "If they are separate jobs, say %s",
                                      table_map_flag(arena, ROLE_JOB, both))
                        : "If they are separate routings, keep only the one that is in use");
}

typedef enum { PARTS_NOTHING, PARTS_BY_CHANCE, PARTS_PERHAPS, PARTS_SURELY } Verdict;

/* A header that does not say "line" must be borne out by the values: each has a route of its own.
 */
static Verdict judge(Division division, bool says_line, bool is_aside) {
    bool all_start = division.starts == division.values;
    if (!division.one)
        return division.is_in_runs && division.routes > 0 ? PARTS_NOTHING : PARTS_BY_CHANCE;
    if (says_line) /* unless it only numbers the rows */
        return division.routes == 0 && !all_start ? PARTS_BY_CHANCE : PARTS_SURELY;
    if (division.is_in_runs && division.restarts && division.routes > is_aside)
        return all_start && !is_aside ? PARTS_SURELY : PARTS_PERHAPS;
    return all_start && !division.has_repeats && division.routes > 1 && !is_aside ? PARTS_PERHAPS
                                                                                  : PARTS_BY_CHANCE;
}

static bool test_steps(Folds *folds, int index, bool says_line) {
    const Table *table = folds->table;
    bool is_aside = left_out_is_aside(folds->reader, table, index);
    Division found = {0};
    int lead = 0; /* of the jobs that it may part over those in which it merely varies */
    int64_t looks = 40 * (table->rows.count + (int64_t)LONGEST_JOB * LONGEST_JOB);
    for (int i = 0; i < folds->jobs.count && folds->has_folds && looks > 0; i++) {
        JobRows job = folds->jobs.items[i];
        if (!varies_in(job, index))
            continue;
        Division division = divide(table, job, index);
        Verdict verdict = judge(division, says_line, is_aside);
        looks -= (int64_t)job.count * job.count;
        if (verdict == PARTS_SURELY) {
            refuse(folds->reader, table, index, division.one, division.other);
            return true;
        }
        found = verdict == PARTS_PERHAPS && !found.one ? division : found;
        lead += verdict == PARTS_PERHAPS ? 1 : verdict == PARTS_BY_CHANCE ? -2 : 0;
    }
    if (lead <= 0 || (!found.restarts && follows_machine(folds, index)))
        return false;
    refuse(folds->reader, table, index, found.one, found.other);
    return true;
}

/* Without an op, only a line's number that is on several rows of a job tells. */
static bool test_routes(Folds *folds, int index) {
    for (int i = 0; i < folds->jobs.count; i++) {
        JobRows job = folds->jobs.items[i];
        if (!varies_in(job, index))
            continue;
        Division division = divide(folds->table, job, index);
        if (division.routes == 0 || !division.is_in_runs)
            continue;
        int next = 1;
        while (!varies_in((JobRows){job.items, next + 1}, index))
            next++;
        if (columns_number(row_text(job.items[next], index)) == 0)
            return false;
        refuse(folds->reader, folds->table, index, job.items[0], job.items[next]);
        return true;
    }
    return false;
}

/* Rows of an order book that differ in what is read get faults of their own. */
static bool test_book(Folds *folds, int index, bool says_line) {
    const Table *table = folds->table;
    for (int i = 0;
         i < folds->jobs.count && (says_line || !left_out_is_aside(folds->reader, table, index));
         i++) {
        JobRows job = folds->jobs.items[i];
        Division division = varies_in(job, index) ? divide(table, job, index) : (Division){0};
        if (division.one && (says_line || !division.has_repeats) &&
            text_equal(table_text(table, division.one, ROLE_PRODUCT),
                       table_text(table, division.other, ROLE_PRODUCT))) {
            refuse(folds->reader, table, index, division.one, division.other);
            return true;
        }
    }
    return false;
}

static bool says_line(const Reader *reader, const Table *table, int index) {
    const char *text = row_text(&table->header, index);
    return header_says(reader->vocabulary, text, SIGN_LINE) &&
           !header_says(reader->vocabulary, text, SIGN_DETAIL) &&
           !header_mentions(reader->vocabulary, text, ROLE_MACHINE);
}

void left_out_test_folds(Reader *reader, const Table *table) {
    if (table->rows.count == 0 || (table->kind != TABLE_ORDERS && table->kind != TABLE_ROUTINGS) ||
        (table->layout != LAYOUT_LIST && table->layout != LAYOUT_BOOK))
        return;
    Folds folds = {.reader = reader, .table = table, .scratch = arena_new()};
    bool is_refused = false;
    for (int surely = 1; surely >= 0; surely--)
        for (int i = 0; i < table->width && i < LEFT_OUT_COLUMNS && !is_refused; i++) {
            if (!table_leaves_out(table, i) || says_line(reader, table, i) != surely)
                continue;
            if (folds.jobs.count == 0)
                gather_jobs(&folds);
            is_refused = table->layout == LAYOUT_BOOK ? test_book(&folds, i, surely)
                         : table_has(table, ROLE_OP)  ? test_steps(&folds, i, surely)
                                                      : surely && test_routes(&folds, i);
        }
    arena_free(folds.scratch);
}
