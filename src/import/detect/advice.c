#include "import/detect/advice.h"

#include <ctype.h>

#include "import/blocks/table_bounds.h"
#include "import/detect/ambiguous_columns.h"
#include "import/detect/columns.h"
#include "import/detect/suggestion.h"
#include "import/unfold/layout.h"

enum { COLUMNS_SHOWN = 30 };

/* Whether the header row is more likely the first row of data. */
static bool lacks_header(const Table *table) {
    int figures = 0;
    for (int i = 0; i < table->header.count; i++)
        figures += isdigit((unsigned char)*row_text(&table->header, i)) != 0;
    for (int i = 0; i < table->header.count; i++)
        if (table->headers[i].known)
            return false;
    return figures > 0 && *row_text(&table->header, 0);
}

static const char *describe_column(Reader *reader, const Table *table, int index,
                                   const Traits *traits) {
    const char *found = "";
    for (Role role = 0; role < ROLE_END; role++)
        if (table_has(table, role) && table->columns[role].index == index)
            found = text_format(reader->arena, " (the %s)", role_names[role]);
    return text_format(reader->arena, "\n  %2d  %s%s: %s", table_column_number(table, index),
                       EXCERPT(row_text(&table->header, index)), found,
                       text_join(reader->arena, &traits->samples, ", "));
}

static bool lacks_steps(const Table *table) {
    return table->kind == TABLE_ORDERS && table_has(table, ROLE_PRODUCT) &&
           !table_has_any(table, ROLE_BIT(ROLE_MACHINE) | ROLE_BIT(ROLE_OP) |
                                     ROLE_BIT(ROLE_SEQUENCE) | ROLES_OF_WORK);
}

/* What else the planner may have meant than to rename a column. */
static const char *other_remedy(const Reader *reader, const Table *table) {
    if (table->kind == TABLE_CALENDAR)
        return "A calendar has a row for each shift, with days, from and to, as in "
               "Mon-Fri,06:00,14:00.\nIf the days are here, ";
    if (lacks_steps(table))
        return "These orders name products but not their steps, so give the routings too: a file "
               "or sheet with product, op, machine and duration or unit_time.\nIf the steps are "
               "here, ";
    if (table->kind == TABLE_ORDERS && table_has(table, ROLE_QUANTITY) &&
        table_has(table, ROLE_MACHINE) && table_has(table, ROLE_JOB))
        return "If time is quantity divided by speed, give a table of machines with their speeds "
               "too.\nElse ";
    if (header_counts_steps(reader->vocabulary, row_text(&table->header, 1)))
        return "If it is a matrix of machines or of times, import the other matrix with it; both "
               "need the same jobs in their first column.\nElse ";
    return reader->as ? "" : "If it is not orders, name its kind with --as. Else ";
}

static TableKind likeliest_kind(Reader *reader, Table *table) {
    columns_assign(reader, table, TABLE_ORDERS);
    if (table_header_rank(table, ROLE_JOB, ROLE_JOB) < RANK_DOUBTFUL ||
        table_has(table, ROLE_PRODUCT))
        return TABLE_ORDERS;
    int weekdays = 0;
    for (int i = 0; i < table->header.count; i++)
        weekdays +=
            vocabulary_value(reader->vocabulary, WORD_WEEKDAYS, row_text(&table->header, i)) > 0;
    columns_assign(reader, table, TABLE_CALENDAR);
    bool has_hours = table_has(table, ROLE_FROM) && table_has(table, ROLE_TO) &&
                     !table_has(table, ROLE_DAYS) && table->width <= 4;
    return weekdays >= 5 || has_hours ? TABLE_CALENDAR : TABLE_ORDERS;
}

void advice_explain(Reader *reader, Table *table, TableKind kind) {
    Arena *arena = reader->arena;
    if (lacks_header(table))
        table_bounds_drop_header(reader, table);
    kind = kind ? kind : likeliest_kind(reader, table);
    columns_assign(reader, table, kind);
    ambiguous_columns_settle_names(reader->arena, table);
    RoleSet missing = 0;
    TextList names = {0};
    for (Role role = 0; role < ROLE_END; role++) {
        bool there = role == ROLE_DURATION && kind != TABLE_CHANGEOVERS
                         ? table_has_any(table, ROLES_OF_WORK & ~ROLE_BIT(ROLE_SETUP))
                         : table_has(table, role);
        if (kind_roles(kind).required & ROLE_BIT(role) && !there) {
            missing |= ROLE_BIT(role);
            *LIST_PUSH(arena, &names) = role_names[role];
        }
    }
    if (missing & ROLE_BIT(ROLE_JOB) && !table_has(table, ROLE_OP) && kind == TABLE_ORDERS)
        missing |= ROLE_BIT(ROLE_OP);
    int shown = table->width < COLUMNS_SHOWN ? table->width : COLUMNS_SHOWN;
    Traits *traits = ARENA_ARRAY(arena, Traits, shown);
    TextList lines = {0};
    for (int i = 0; i < shown; i++) {
        traits[i] = column_traits_of(reader, table, i);
        *LIST_PUSH(arena, &lines) = describe_column(reader, table, i, &traits[i]);
    }
    if (shown < table->width)
        *LIST_PUSH(arena, &lines) = text_format(arena, "\n      and %d more", table->width - shown);
    const char *lead = other_remedy(reader, table);
    char *suggestion = text_format(arena, "%s",
                                   lacks_steps(table) && layout_has_machine_columns(reader, table)
                                       ? "with a column for each machine, say --map product="
                                       : suggestion_make(reader, table, traits, shown, missing));
    *suggestion = (char)(*lead ? *suggestion : toupper((unsigned char)*suggestion));
    int line = table->header.count > 0 ? table->header.line : 1;
    reader_fault(reader,
                 "%s:%d: no column was found for the %s, which %s need. Its columns are:%s\n%s%s",
                 table->sheet->place, line, text_join(arena, &names, ", the "),
                 kind == TABLE_CALENDAR || kind == TABLE_TIMETABLE
                     ? text_format(arena, "%ss", table_kind_names[kind])
                     : table_kind_names[kind],
                 text_join(arena, &lines, ""), lead, suggestion);
}
