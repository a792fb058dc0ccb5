#include "import/detect/suggestion.h"

#include <string.h>

#include "import/blocks/table_bounds.h"
#include "import/detect/column_sample.h"
#include "import/detect/finish.h"
#include "import/detect/recognise.h"

enum { MOST_REMEDIES = 2 };

typedef struct {
    Reader *reader;
    const Table *table;
    ReadOptions flags; /* on top of those that were given */
    const char *profile;
} Suggestion;

typedef struct {
    Table table;
    const char *fault; /* NULL if it passes */
    Mapping remedy;
} Trial;

static void set_flag(Suggestion *suggestion, Mapping flag) {
    for (int i = 0; i < suggestion->flags.mappings.count; i++)
        if (suggestion->flags.mappings.items[i].role == flag.role) {
            suggestion->flags.mappings.items[i] = flag;
            return;
        }
    *LIST_PUSH(suggestion->reader->arena, &suggestion->flags.mappings) = flag;
}

/* The columns of numbers that are left out, under words that we don't know. */
static IntList unknown_figures(const Reader *reader, const Table *table) {
    IntList figures = {0};
    for (int i = 0; i < table->width && table->layout == LAYOUT_LIST; i++)
        if (table_leaves_out(table, i) && !table->headers[i].known &&
            !header_ends_in(reader->vocabulary, row_text(&table->header, i), SIGN_CODE) &&
            column_sample_share(reader, table, i, cell_is_length) >= 50)
            *LIST_PUSH(reader->arena, &figures) = i;
    return figures;
}

/* Reading the rows would find this. The only figures that are left may be the quantity. */
static void refuse_missing_quantity(Reader *reader, const Table *table) {
    if (table->kind != TABLE_ORDERS || table_has(table, ROLE_QUANTITY) ||
        table_has(table, ROLE_DURATION) ||
        !table_has_any(table, ROLE_BIT(ROLE_UNIT_TIME) | ROLE_BIT(ROLE_RATE)) ||
        reader_book_has_quantities(reader))
        return;
    IntList figures = unknown_figures(reader, table);
    if (figures.count == 1)
        reader->remedy = (Mapping){ROLE_QUANTITY,
                                   table_column_key(reader->arena, table, figures.items[0]), true};
    reader_fault(reader, "that time needs a quantity; name it with --map quantity=COLUMN");
}

/* As where the header has a second row, or the jobs are in headings. */
static void refuse_first_row(Reader *reader, const Table *table) {
    if (table->layout != LAYOUT_LIST || table->rows.count == 0)
        return;
    const SheetRow *row = table->rows.items;
    if (table->kind == TABLE_ORDERS && !*table_text(table, row, ROLE_JOB))
        reader_fault(reader, "line %d has no job", row->line);
    for (Role role = 0; role < ROLE_END; role++) {
        const char *text = table_text(table, row, role);
        if (kind_roles(table->kind).lengths & ROLE_BIT(role) && !strpbrk(text, "0123456789") &&
            !vocabulary_is_blank(reader->vocabulary, text) && !cell_is_length(reader, text))
            reader_fault(reader, "'%s' on line %d would be the %s", EXCERPT(text), row->line,
                         role_names[role]);
    }
}

static Trial try_flags(const Suggestion *suggestion) {
    enum { MOST_ROWS = 5000 };
    const Reader *real = suggestion->reader;
    Reader reader = *real;
    reader.faults = reader.notes = (TextList){0};
    reader.remedy = (Mapping){0};
    reader.satisfied = (IntList){0};
    reader.fault_count = reader.row_fault_count = 0;
    reader.given.mappings.items = NULL;
    reader.given.mappings.count = reader.given.mappings.capacity = 0;
    const ReadOptions *both[] = {&suggestion->flags, &real->given};
    for (int k = 0; k < COUNT_OF(both); k++)
        for (int i = 0; i < both[k]->mappings.count; i++)
            *LIST_PUSH(reader.arena, &reader.given.mappings) = both[k]->mappings.items[i];
    Sheet *sheet = ARENA_COPY(reader.arena, suggestion->table->sheet, 1);
    sheet->rows.count = sheet->rows.count < MOST_ROWS ? sheet->rows.count : MOST_ROWS;
    Trial trial = {.table = {.source = suggestion->table->source, .sheet = sheet}};
    table_bounds_find(&reader, &trial.table);
    recognise_table(&reader, &trial.table, real->as);
    if (!trial.table.kind || trial.table.layout == LAYOUT_BOOK)
        recognise_loosely(&reader, &trial.table);
    if (trial.table.kind != suggestion->table->kind || trial.table.layout == LAYOUT_BOOK) {
        trial.fault = "it is still not read";
        return trial;
    }
    finish_table(&reader, &trial.table);
    if (reader.fault_count == reader.row_fault_count)
        refuse_missing_quantity(&reader, &trial.table);
    refuse_first_row(&reader, &trial.table);
    trial.remedy = reader.remedy;
    trial.fault = reader.fault_count > reader.row_fault_count
                      ? reader.faults.items[reader.faults.count - 1]
                      : NULL;
    return trial;
}

static bool has_header(const Table *table, const char *text) {
    for (int i = 0; i < table->header.count; i++)
        if (header_same(text, row_text(&table->header, i)))
            return true;
    return false;
}

/* Takes the built-in profile that has the table's job, op and machine, if there is one. */
static bool take_profile(Suggestion *suggestion) {
    const RoleSet wanted = ROLE_BIT(ROLE_JOB) | ROLE_BIT(ROLE_OP) | ROLE_BIT(ROLE_MACHINE);
    Arena *arena = suggestion->reader->arena;
    TextList names = {0};
    read_options_builtin_profile(arena, "", &names);
    for (int i = 0; i < names.count; i++) {
        ReadOptions profile = {0};
        RoleSet found = 0;
        read_options_add_profile(
            arena, &profile, names.items[i],
            read_options_builtin_profile(arena, names.items[i], &(TextList){0}), &(Error){0});
        for (int k = 0; k < profile.mappings.count; k++)
            if (has_header(suggestion->table, profile.mappings.items[k].column))
                found |= ROLE_BIT(profile.mappings.items[k].role);
        if ((found & wanted) == wanted) {
            suggestion->flags = profile;
            suggestion->profile = names.items[i];
            return true;
        }
    }
    return false;
}

/* A header that we cannot read may still say that its time is not the whole. */
static Role role_of_time(const Reader *reader, const Table *table, int index) {
    const Vocabulary *vocabulary = reader->vocabulary;
    const char *text = row_text(&table->header, index);
    if (table->kind != TABLE_ORDERS && table->kind != TABLE_ROUTINGS)
        return ROLE_DURATION;
    if (table->headers[index].implied != ROLE_END)
        return table->headers[index].implied;
    if (header_mentions(vocabulary, text, ROLE_RATE) || header_divides_by_time(vocabulary, text))
        return ROLE_RATE;
    if (header_says(vocabulary, text, SIGN_PIECE) ||
        *header_strange_divisor(vocabulary, text).text ||
        header_mentions(vocabulary, text, ROLE_UNIT_TIME))
        return ROLE_UNIT_TIME;
    return table_has(table, ROLE_TIME_BASIS) || table_has(table, ROLE_BASE_QUANTITY)
               ? ROLE_UNIT_TIME
               : ROLE_DURATION;
}

/* Gives the roles for which no column will do. */
static RoleSet take_likeliest(Suggestion *suggestion, const Traits *traits, int count,
                              RoleSet wanted) {
    const Table *table = suggestion->table;
    Reader *reader = suggestion->reader;
    bool *taken = ARENA_COPY(reader->arena, table->used, table->width);
    if (table_has(table, ROLE_NAME))
        taken[table->columns[ROLE_NAME].index] = false;
    RoleSet missing = 0;
    for (Role role = 0; role < ROLE_END; role++) {
        int best = -1;
        int best_score = 0;
        for (int i = 0; i < count && wanted & ROLE_BIT(role); i++) {
            int score = taken[i] ? 0 : column_traits_suit(reader, table, &traits[i], i, role);
            best = score > best_score ? i : best;
            best_score = score > best_score ? score : best_score;
        }
        if (best >= 0) {
            taken[best] = true;
            set_flag(suggestion,
                     (Mapping){role == ROLE_DURATION ? role_of_time(reader, table, best) : role,
                               table_column_key(reader->arena, table, best), true});
        }
        missing |= best < 0 && role != ROLE_OP ? wanted & ROLE_BIT(role) : 0;
    }
    return missing;
}

static const char *flags_of(const Suggestion *suggestion) {
    Arena *arena = suggestion->reader->arena;
    if (suggestion->profile)
        return text_format(arena, "--profile %s", suggestion->profile);
    TextList flags = {0};
    for (int i = 0; i < suggestion->flags.mappings.count; i++) {
        Mapping mapping = suggestion->flags.mappings.items[i];
        *LIST_PUSH(arena, &flags) = table_map_flag(arena, mapping.role, mapping.column);
    }
    return text_join(arena, &flags, " ");
}

/* They may change what the time means. */
static const char *doubts_of(const Suggestion *suggestion, const Table *table) {
    Reader *reader = suggestion->reader;
    IntList columns = unknown_figures(reader, table);
    TextList figures = {0};
    for (int i = 0; i < columns.count; i++)
        *LIST_PUSH(reader->arena, &figures) =
            text_format(reader->arena, "'%s'",
                        EXCERPT(table_column_name(reader->arena, table, columns.items[i])));
    if (figures.count == 0 || table->kind > TABLE_ORDERS || suggestion->profile)
        return "";
    return text_format(reader->arena,
                       "\nThat leaves out the figures in %s. A quantity, a time a piece, a setup "
                       "or a due date needs its --map too",
                       text_join(reader->arena, &figures, ", "));
}

const char *suggestion_make(Reader *reader, const Table *table, const Traits *traits, int count,
                            RoleSet wanted) {
    Suggestion suggestion = {.reader = reader, .table = table};
    RoleSet missing = wanted & ROLE_BIT(ROLE_MACHINE) && take_profile(&suggestion)
                          ? 0
                          : take_likeliest(&suggestion, traits, count, wanted);
    if (missing)
        return text_format(reader->arena,
                           "no column looks like the %s; add one, or name it with %s",
                           role_names[__builtin_ctzll(missing)],
                           table_map_flag(reader->arena, (Role)__builtin_ctzll(missing), "COLUMN"));
    Trial trial = try_flags(&suggestion);
    for (int i = 0; i < MOST_REMEDIES && trial.remedy.column && !suggestion.profile; i++) {
        set_flag(&suggestion, trial.remedy);
        trial = try_flags(&suggestion);
    }
    if (trial.fault)
        return text_format(reader->arena,
                           "no --map was found that reads it soundly. With the likeliest, %s, %s",
                           flags_of(&suggestion), trial.fault);
    return text_format(reader->arena, "try: %s%s", flags_of(&suggestion),
                       doubts_of(&suggestion, &trial.table));
}
