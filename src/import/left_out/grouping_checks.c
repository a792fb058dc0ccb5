#include "import/left_out/grouping_checks.h"

#include "import/detect/columns.h"

enum { SAMPLED_ROWS = 5000, SAMPLED_COLUMNS = 200 };

/* For each of the first rows, the first row of its job. */
static IntList find_leaders(Arena *arena, const Table *table) {
    IntList leaders = {0};
    NameMap firsts = {0};
    int leader = 0;
    for (int i = 0; i < table->rows.count && i < SAMPLED_ROWS; i++) {
        const char *name = table_text(table, &table->rows.items[i], table_owner(table));
        if (*name && (leader = names_find(&firsts, name)) < 0)
            names_put(arena, &firsts, name, leader = i);
        *LIST_PUSH(arena, &leaders) = leader;
    }
    return leaders;
}

/* Jobs may be numbered afresh in each order. */
static void check_parent(Reader *reader, const Table *table, const IntList *leaders, int index) {
    const Column *job = &table->columns[ROLE_JOB];
    const signed char *ranks = table->headers[index].ranks;
    if (!job->sheet || job->mapped || ranks[ROLE_JOB] >= RANK_DOUBTFUL ||
        ranks[ROLE_NAME] != NO_RANK)
        return;
    for (int i = 0; i < leaders->count; i++) {
        const SheetRow *row = &table->rows.items[i];
        const SheetRow *first = &table->rows.items[leaders->items[i]];
        if (!*row_text(row, index) || !*row_text(first, index) ||
            text_equal(row_text(row, index), row_text(first, index)))
            continue;
        const char *header = row_text(&table->header, index);
        reader->remedy =
            (Mapping){ROLE_JOB, text_format(reader->arena, "%s+%s", header, job->header), true};
        reader_fault(reader,
                     "%s:%d:%d: job '%s' has another '%s' on line %d. If these are two jobs, say "
                     "%s; else name the job's column, as in %s",
                     table->sheet->place, row->line, table_column_number(table, index),
                     EXCERPT(row_text(first, job->index)), EXCERPT(header), first->line,
                     table_map_flag(reader->arena, ROLE_JOB, reader->remedy.column),
                     table_map_flag(reader->arena, ROLE_JOB, job->header));
        return;
    }
}

typedef struct {
    int count, last, greatest;
    int64_t sum;
} Tally;

/* Whether the column counts each job's rows, as 1, 2, 3 or 10, 20, 30 do, in another order. */
static bool counts_otherwise(Arena *arena, const Table *table, const IntList *leaders, int index) {
    Tally *tallies = ARENA_ARRAY(arena, Tally, leaders->count);
    bool falls = false;
    for (int i = 0; i < leaders->count; i++) {
        const char *text = row_text(&table->rows.items[i], index);
        Tally *tally = &tallies[leaders->items[i]];
        int number = columns_number(text);
        if (number == 0 && !text_equal(text, "0"))
            return false;
        falls |= number < tally->last;
        *tally = (Tally){tally->count + 1, number,
                         number > tally->greatest ? number : tally->greatest, tally->sum + number};
    }
    int misfits = 0;
    for (int i = 0; i < leaders->count; i++) {
        int64_t count = tallies[i].count;
        int64_t top = tallies[i].greatest;
        bool from_one =
            (top == count || top == 10 * count) && 2 * tallies[i].sum == top * (count + 1);
        misfits +=
            count > 0 && !from_one && !(top == count - 1 && 2 * tallies[i].sum == top * count);
    }
    return falls && misfits <= (leaders->count == SAMPLED_ROWS);
}

static void check_row_order(Reader *reader, const Table *table, const IntList *leaders) {
    for (int index = 0; index < table->width && index < SAMPLED_COLUMNS; index++) {
        if (!table_leaves_out(table, index) || table->headers[index].known ||
            !counts_otherwise(reader->arena, table, leaders, index))
            continue;
        const char *column = table_column_name(reader->arena, table, index);
        reader->remedy = (Mapping){ROLE_OP, column, true};
        reader_fault(reader,
                     "%s:%d:%d: '%s' seems to number the steps, in another order than the rows; "
                     "say %s if it does, and else %s",
                     table->sheet->place, table->rows.items[0].line,
                     table_column_number(table, index), EXCERPT(column),
                     table_map_flag(reader->arena, ROLE_OP, column),
                     table_map_flag(reader->arena, ROLE_OP, ""));
        return;
    }
    for (int i = 1; i < leaders->count; i++)
        if (leaders->items[i] != i && leaders->items[i] != leaders->items[i - 1]) {
            reader_note(reader,
                        "%s:%d goes on with the %s of line %d; without an op column, the order of "
                        "its rows is its route",
                        table->sheet->place, table->rows.items[i].line,
                        role_names[table_owner(table)], table->rows.items[leaders->items[i]].line);
            return;
        }
}

void grouping_checks_run(Reader *reader, const Table *table) {
    IntList leaders = find_leaders(reader->arena, table);
    for (int i = 0; i < table->header.count && i < SAMPLED_COLUMNS; i++)
        if (!table->used[i])
            check_parent(reader, table, &leaders, i);
    if (!table_has(table, ROLE_OP) && !reader_maps(reader, ROLE_OP))
        check_row_order(reader, table, &leaders);
}
