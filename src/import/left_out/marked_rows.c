#include "import/left_out/left_out.h"

#include <ctype.h>
#include <string.h>

#include "import/detect/column_sample.h"
#include "import/detect/marks.h"

static const char *says(Role role) {
    return role == ROLE_HELD ? "on hold" : role == ROLE_DONE ? "finished" : "taken out";
}

/* The first row that the column would mark in that role, or NULL. */
static const SheetRow *first_marked(Reader *reader, const Table *table, int index, Role role,
                                    bool *marks_all) {
    Table trial = *table;
    trial.kind = TABLE_ORDERS;
    memset(trial.columns, 0, sizeof trial.columns);
    trial.columns[role] = (Column){.sheet = table->sheet, .index = index};
    marks_settle(reader, &trial);
    const SheetRow *first = NULL;
    *marks_all = true;
    for (int i = 0; i < table->rows.count && (!first || *marks_all); i++) {
        bool is_marked = marks_row(reader, &trial, &table->rows.items[i], role);
        first = is_marked && !first ? &table->rows.items[i] : first;
        *marks_all &= is_marked;
    }
    return first;
}

static void refuse(Reader *reader, const Table *table, const SheetRow *row, int index, Role marks,
                   Role role) {
    Arena *arena = reader->arena;
    const char *text = row_text(row, index);
    left_out_refuse(
        reader, table, row, index,
        text_format(arena, "%s%s%s may mark this row as %s", *text ? "'" : "its empty cell",
                    EXCERPT(text), *text ? "'" : "", says(marks)),
        text_format(arena, "If it does, say %s", table_column_flag(arena, table, role, index)));
}

static bool may_have(const Reader *reader, const Table *table, Role role) {
    bool is_turned_off = !table_has(table, role) && reader_maps(reader, role);
    return kind_roles(table->kind).allowed & ROLE_BIT(role) && !is_turned_off &&
           (role != ROLE_DONE || !table_has_any(table, ROLES_OF_PROGRESS & ~ROLE_BIT(ROLE_HELD)));
}

/* "Op deleted?" does, and "Cancelled qty" or "Cancel by" above dates on every row do not. */
static bool test_header(Reader *reader, const Table *table, int index) {
    static const Role roles[] = {ROLE_CANCELLED, ROLE_ACTIVE, ROLE_HELD, ROLE_DONE};
    const char *text = row_text(&table->header, index);
    for (int i = 0; i < COUNT_OF(roles); i++) {
        bool is_whole = table->headers[index].ranks[roles[i]] != NO_RANK;
        if (!may_have(reader, table, roles[i]) ||
            !header_mentions(reader->vocabulary, text, roles[i]) ||
            (!is_whole && (left_out_is_aside(reader, table, index) ||
                           header_ends_in(reader->vocabulary, text, SIGN_MEASURE) ||
                           column_sample_share(reader, table, index, cell_is_truth) < 100)))
            continue;
        bool marks_all;
        const SheetRow *row = first_marked(reader, table, index, roles[i], &marks_all);
        if (row && !marks_all) {
            refuse(reader, table, row, index, roles[i], roles[i]);
            return true;
        }
    }
    return false;
}

/* What the cells of a column are, without the blank ones. */
typedef struct {
    int filled, statuses, ticks, noes;
    const SheetRow *first[STATUS_CANCELLED + 1]; /* with each status */
    const SheetRow *first_tick;
} Survey;

static Survey survey_column(const Reader *reader, const Table *table, int index) {
    Survey survey = {0};
    const char *before = NULL;
    int status = -1;
    int truth = -1;
    for (int i = 0; i < table->rows.count; i++) {
        const SheetRow *row = &table->rows.items[i];
        const char *text = row_text(row, index);
        if (!*text)
            continue;
        if (text != before) {
            bool is_word = !isdigit((unsigned char)*text) &&
                           !isdigit((unsigned char)text[strcspn(text, " ") - 1]);
            status = is_word ? marks_status(reader, text) : -1;
            truth = is_word && strlen(text) < 6
                        ? vocabulary_value(reader->vocabulary, WORD_TRUTH, text)
                        : -1;
        }
        before = text;
        survey.filled++;
        survey.statuses += status >= 0;
        survey.ticks += truth == 1;
        survey.noes += truth == 0;
        survey.first_tick = truth == 1 && !survey.first_tick ? row : survey.first_tick;
        if (status >= 0 && !survey.first[status])
            survey.first[status] = row;
    }
    return survey;
}

static void test_values(Reader *reader, const Table *table, int index) {
    Survey survey = survey_column(reader, table, index);
    const char *header = row_text(&table->header, index);
    bool is_aside = left_out_is_aside(reader, table, index);
    bool is_status = survey.statuses > 0 && 2 * survey.statuses >= survey.filled;
    /* A Material Status is not the step's. */
    if (is_aside && header_mentions(reader->vocabulary, header, ROLE_STATUS))
        return;
    bool lacks_status = table->kind == TABLE_ORDERS && !table_has_any(table, ROLES_OF_PROGRESS);
    Role role = lacks_status && is_status && !is_aside ? ROLE_STATUS : ROLE_CANCELLED;
    const SheetRow *closed =
        survey.first[STATUS_FINISHED] ? survey.first[STATUS_FINISHED] : survey.first[STATUS_HELD];
    if (reader_maps(reader, ROLE_STATUS) && !table_has(table, ROLE_STATUS) && is_status)
        return;
    if (survey.first[STATUS_CANCELLED] && may_have(reader, table, ROLE_CANCELLED))
        refuse(reader, table, survey.first[STATUS_CANCELLED], index, ROLE_CANCELLED, role);
    else if (closed && lacks_status && is_status && !is_aside)
        refuse(reader, table, closed, index, survey.first[STATUS_FINISHED] ? ROLE_DONE : ROLE_HELD,
               ROLE_STATUS);
    else if (closed && lacks_status)
        reader_note(reader, "%s has '%s' in '%s', and is planned all the same; %s would heed it",
                    reader_place(reader, table, closed), EXCERPT(row_text(closed, index)),
                    EXCERPT(table_column_name(reader->arena, table, index)),
                    table_column_flag(reader->arena, table, ROLE_STATUS, index));
    else if (survey.ticks > 0 && survey.ticks + survey.noes == survey.filled &&
             survey.ticks < table->rows.count && !table->headers[index].known && !is_aside &&
             table->kind <= TABLE_ORDERS)
        reader_note(reader,
                    "'%s' marks some rows, as %s, and they are read like the others; if they are "
                    "taken out, say %s",
                    EXCERPT(table_column_name(reader->arena, table, index)),
                    reader_place(reader, table, survey.first_tick),
                    table_column_flag(reader->arena, table, ROLE_CANCELLED, index));
}

void left_out_test_marks(Reader *reader, const Table *table) {
    for (int i = 0; i < table->width && i < LEFT_OUT_COLUMNS; i++)
        if (table_leaves_out(table, i) && !test_header(reader, table, i) &&
            table->kind < TABLE_TIMETABLE)
            test_values(reader, table, i);
}
