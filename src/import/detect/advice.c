/* What to tell the user about columns that were not found, or not used. */
#include "import/detect/recognise.h"

#include <ctype.h>
#include <string.h>

#include "import/detect/ambiguous_columns.h"
#include "import/detect/column_sample.h"
#include "import/detect/columns.h"
#include "import/detect/table_bounds.h"

enum { SAMPLED_ROWS = 200, SAMPLES_SHOWN = 3, COLUMNS_SHOWN = 30 };

typedef struct {
    int distinct;
    int repeats; /* rows that have the value of the row before, or none */
    int rises;   /* rows that have a greater whole number than the row before */
    bool numeric, fractions, dates;
    TextList samples;
} Traits;

static Traits traits_of(Reader *reader, const Table *table, int index) {
    Traits traits = {.numeric = column_sample_share(reader, table, index, cell_is_length) >= 80,
                     .dates = column_sample_share(reader, table, index, cell_is_date) >= 50};
    NameMap seen = {0};
    const char *before = "";
    for (int i = 0; i < table->rows.count && i < SAMPLED_ROWS; i++) {
        const char *text = row_text(&table->rows.items[i], index);
        traits.repeats += !*text || text_equal(text, before);
        traits.rises +=
            columns_number(text) > columns_number(before) && columns_number(text) < 1000;
        before = text;
        traits.fractions |= traits.numeric && strpbrk(text, ".,:");
        if (!*text || names_find(&seen, text) >= 0)
            continue;
        names_put(reader->arena, &seen, text, i);
        if (traits.samples.count < SAMPLES_SHOWN)
            *LIST_PUSH(reader->arena, &traits.samples) =
                text_format(reader->arena, "%s", EXCERPT(text));
    }
    traits.distinct = seen.count;
    return traits;
}

/* How well a column's values suit a role; 0 for not at all. */
static int suitability(const Reader *reader, const Table *table, const Traits *traits, int index,
                       Role role) {
    int rows = table->rows.count < SAMPLED_ROWS ? table->rows.count : SAMPLED_ROWS;
    KindRoles roles = kind_roles(table->kind);
    if (traits->distinct == 0 || table->headers[index].ranks[ROLE_IGNORE] != NO_RANK)
        return 0;
    if (roles.instants & ROLE_BIT(role))
        return traits->dates ? 2 : traits->numeric;
    if (traits->dates && role != ROLE_DAYS)
        return 0;
    int varies = traits->distinct > 1;
    if (header_mentions(reader->vocabulary, row_text(&table->header, index), role) &&
        (role != ROLE_DURATION || traits->numeric))
        return 100 * SAMPLED_ROWS + (table->headers[index].unit > 0);
    if (traits->fractions && role != ROLE_DURATION)
        return 0;
    switch (role) {
    case ROLE_JOB:
    case ROLE_PRODUCT:
        return 1 + 2 * varies + (varies && traits->repeats > 0);
    case ROLE_OP:
        return traits->numeric && 5 * traits->rises > 3 * rows && 2 * traits->distinct <= rows;
    case ROLE_MACHINE:
        return 1 + (2 * varies + 4 * !traits->numeric) * SAMPLED_ROWS +
               (SAMPLED_ROWS - traits->distinct);
    case ROLE_DURATION:
        return traits->numeric * (1 + 2 * SAMPLED_ROWS * (table->headers[index].unit > 0) +
                                  (traits->fractions ? SAMPLED_ROWS - index : index));
    default:
        return 1;
    }
}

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

static const char *likely_flags(Reader *reader, Table *table, const Traits *traits, int shown,
                                RoleSet wanted) {
    Arena *arena = reader->arena;
    TextList flags = {0};
    bool *taken = ARENA_COPY(arena, table->used, table->width);
    for (int i = 0; i < shown; i++)
        if (table_has(table, ROLE_NAME) && table->columns[ROLE_NAME].index == i)
            taken[i] = false;
    for (Role role = 0; role < ROLE_END; role++) {
        int best = -1;
        int best_score = 0;
        for (int i = 0; i < shown && wanted & ROLE_BIT(role); i++) {
            int score = taken[i] ? 0 : suitability(reader, table, &traits[i], i, role);
            best = score > best_score ? i : best;
            best_score = score > best_score ? score : best_score;
        }
        if (best >= 0) {
            taken[best] = true;
            *LIST_PUSH(arena, &flags) =
                table_map_flag(arena, role, table_column_name(arena, table, best));
        } else if (wanted & ROLE_BIT(role) && role != ROLE_OP) {
            *LIST_PUSH(arena, &flags) = table_map_flag(arena, role, "COLUMN");
        }
    }
    return text_join(arena, &flags, " ");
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

/* What else the planner may have meant than to rename a column. */
static const char *other_remedy(const Reader *reader, const Table *table) {
    if (table->kind == TABLE_CALENDAR)
        return "A calendar has a row for each shift, with days, from and to, as in "
               "Mon-Fri,06:00,14:00.\nIf the days are here, try";
    if (table->kind == TABLE_ORDERS && table_has(table, ROLE_PRODUCT) &&
        !table_has_any(table, ROLE_BIT(ROLE_MACHINE) | ROLE_BIT(ROLE_OP) | ROLE_BIT(ROLE_SEQUENCE) |
                                  ROLES_OF_WORK))
        return "These orders name products but not their steps, so give the routings too: a file "
               "or sheet with product, op, machine and duration or unit_time.\nIf the steps are "
               "here, try";
    if (table->kind == TABLE_ORDERS && table_has(table, ROLE_QUANTITY) &&
        table_has(table, ROLE_MACHINE) && table_has(table, ROLE_JOB))
        return "If time is quantity divided by speed, give a table of machines with their speeds "
               "too.\nElse try";
    if (header_counts_steps(reader->vocabulary, row_text(&table->header, 1)))
        return "If it is a matrix of machines or of times, import the other matrix with it; both "
               "need the same jobs in their first column.\nElse "
               "try";
    return reader->as ? "Try" : "If it is not orders, name its kind with --as. Else try";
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

static bool has_header(const Table *table, const char *text) {
    for (int i = 0; i < table->header.count; i++)
        if (header_same(text, row_text(&table->header, i)))
            return true;
    return false;
}

/* The built-in profile that has the table's job, op and machine, or NULL. */
static const char *fitting_profile(Arena *arena, const Table *table) {
    const RoleSet wanted = ROLE_BIT(ROLE_JOB) | ROLE_BIT(ROLE_OP) | ROLE_BIT(ROLE_MACHINE);
    TextList names = {0};
    read_options_builtin_profile(arena, "", &names);
    for (int i = 0; i < names.count; i++) {
        ReadOptions profile = {0};
        Error error;
        RoleSet found = 0;
        read_options_add_profile(
            arena, &profile, names.items[i],
            read_options_builtin_profile(arena, names.items[i], &(TextList){0}), &error);
        for (int k = 0; k < profile.mappings.count; k++)
            found |= has_header(table, profile.mappings.items[k].column)
                         ? ROLE_BIT(profile.mappings.items[k].role)
                         : 0;
        if ((found & wanted) == wanted)
            return names.items[i];
    }
    return NULL;
}

void recognise_explain(Reader *reader, Table *table, TableKind kind) {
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
        traits[i] = traits_of(reader, table, i);
        *LIST_PUSH(arena, &lines) = describe_column(reader, table, i, &traits[i]);
    }
    if (shown < table->width)
        *LIST_PUSH(arena, &lines) = text_format(arena, "\n      and %d more", table->width - shown);
    const char *profile = missing & ROLE_BIT(ROLE_MACHINE) ? fitting_profile(arena, table) : NULL;
    int line = table->header.count > 0 ? table->header.line : 1;
    reader_fault(reader,
                 "%s:%d: no column was found for the %s, which %s need. Its columns are:%s\n%s: %s",
                 table->sheet->place, line, text_join(arena, &names, ", the "),
                 kind == TABLE_CALENDAR || kind == TABLE_TIMETABLE
                     ? text_format(arena, "%ss", table_kind_names[kind])
                     : table_kind_names[kind],
                 text_join(arena, &lines, ""), other_remedy(reader, table),
                 profile ? text_format(arena, "--profile %s", profile)
                         : likely_flags(reader, table, traits, shown, missing));
}

/* Queue times, breaks and the like, which a reader might take to be in the plan. */
static void note_unread(Reader *reader, const Table *table) {
    enum { MOST_NAMED = 8 };
    bool has_steps = table->kind == TABLE_ORDERS || table->kind == TABLE_ROUTINGS;
    TextList headers = {0};
    for (int i = 0; i < table->header.count && i < SAMPLED_ROWS && headers.count < MOST_NAMED;
         i++) {
        const Header *header = &table->headers[i];
        const char *text = row_text(&table->header, i);
        if (!table->used[i] && header->ranks[ROLE_IGNORE] == NO_RANK &&
            ((has_steps &&
              (header->unit_is_sure || header->ranks[ROLE_BASE_QUANTITY] != NO_RANK)) ||
             header_mentions(reader->vocabulary, text, ROLE_UNREAD) ||
             header_mentions(reader->vocabulary, text, ROLE_ALTERNATIVE)))
            *LIST_PUSH(reader->arena, &headers) = text_format(reader->arena, "'%s'", EXCERPT(text));
    }
    if (headers.count > 0 && table->kind < TABLE_TIMETABLE)
        reader_note(reader, "the plan takes no account of %s in %s",
                    text_join(reader->arena, &headers, ", "), table->sheet->place);
}

void recognise_note_ignored(Reader *reader, const Table *table) {
    note_unread(reader, table);
    static const Role roles[] = {ROLE_DUE, ROLE_RELEASE, ROLE_SETUP, ROLE_SEQUENCE, ROLE_PRIORITY,
                                 ROLE_LAG, ROLE_FAMILY,  ROLE_SPEED, ROLE_STATUS};
    RoleSet allowed = table->kind < TABLE_TIMETABLE ? kind_roles(table->kind).allowed : 0;
    if (table_has(table, ROLE_WEIGHT))
        allowed &= ~ROLE_BIT(ROLE_PRIORITY);
    if (table_has(table, ROLE_OP) || table->layout != LAYOUT_LIST)
        allowed &= ~ROLE_BIT(ROLE_SEQUENCE);
    for (int k = 0; k < COUNT_OF(roles); k++)
        for (int i = 0; i < table->header.count && i < SAMPLED_ROWS && allowed & ROLE_BIT(roles[k]);
             i++) {
            const char *text = row_text(&table->header, i);
            if (table->used[i] || table_has(table, roles[k]) || reader_maps(reader, roles[k]) ||
                table->headers[i].ranks[ROLE_IGNORE] == RANK_OWN_NAME ||
                (roles[k] == ROLE_SPEED && table->headers[i].unit) ||
                !header_mentions(reader->vocabulary, text, roles[k]))
                continue;
            reader_note(reader, "'%s' in %s is ignored; to use it, say %s", EXCERPT(text),
                        table->sheet->place, table_map_flag(reader->arena, roles[k], text));
            break;
        }
}
