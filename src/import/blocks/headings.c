#include "import/blocks/headings.h"

#include <ctype.h>
#include <string.h>

#include "import/blocks/header_row.h"
#include "import/blocks/heading_text.h"
#include "import/blocks/row_text.h"
#include "import/limits.h"

enum { MOST_ROWS_ABOVE = 8, SAMPLED_ROWS = 200 };

typedef struct {
    const Reader *reader;
    Table *table;
    RoleSet lacks;   /* what a heading may give */
    RoleSet needs;   /* of those, what the rows cannot do without */
    Role unlabelled; /* what a name alone on its row is; ROLE_END if nothing */
    bool has_lone_cells;
    SheetRows titles;     /* the rows above the header that are no heading */
    HeadingFields fields; /* of the heading in hand */

    const char *labels[ROLE_END]; /* of the columns that are added */
    int places[ROLE_END];         /* their indexes, or those of the table's own */
    int width;
    SheetCell values[ROLE_END];
    bool status_is_last; /* of the headings so far, so that it ends at the next */
    RoleSet of_one_job;  /* first seen after a job, so the next job does not inherit them */
} Headings;

/* Whether names alone stand above groups of rows, and not only as a title or a footer. */
static bool has_lone_cells(const Table *table) {
    for (int i = 0; i + 1 < table->rows.count && i < SAMPLED_ROWS; i++)
        if (row_filled(&table->rows.items[i]) == 1 && row_filled(&table->rows.items[i + 1]) > 1)
            return true;
    return false;
}

static bool has(const Headings *headings, Role role) {
    return table_find_header(headings->table, role, RANK_DOUBTFUL) >= 0 ||
           reader_maps(headings->reader, role);
}

static Headings survey(const Reader *reader, Table *table) {
    Headings headings = {.reader = reader,
                         .table = table,
                         .unlabelled = ROLE_END,
                         .width = table->width,
                         .has_lone_cells = has_lone_cells(table)};
    bool has_time = false;
    bool all_known = table->header.count == table->width;
    for (Role role = 0; role < ROLE_IGNORE; role++) {
        headings.lacks |= has(&headings, role) ? 0 : ROLE_BIT(role);
        has_time |= ROLES_OF_WORK & ROLE_BIT(role) && has(&headings, role);
    }
    for (int i = 0; i < table->header.count; i++) {
        const char *text = row_text(&table->header, i);
        all_known &= table->headers[i].known || !*text;
        has_time |= i < HEADER_SEARCH_COLUMNS && !table->headers[i].known &&
                    header_mentions(reader->vocabulary, text, ROLE_DURATION);
    }
    const RoleSet machine = ROLE_BIT(ROLE_MACHINE) | ROLE_BIT(ROLE_WORK_CENTER);
    bool has_machine = has(&headings, ROLE_MACHINE) || has(&headings, ROLE_WORK_CENTER);
    bool has_owner = has(&headings, ROLE_JOB) || has(&headings, ROLE_PRODUCT);
    headings.lacks &= has_machine ? ~machine : ~(RoleSet)0;
    if (has_time && has_machine && !has(&headings, ROLE_JOB))
        headings.needs = headings.lacks & (ROLE_BIT(ROLE_JOB) | ROLE_BIT(ROLE_PRODUCT));
    else if (has_time && has_owner && !has_machine)
        headings.needs = machine;
    else if (!has_time || !has_machine)
        headings.lacks &= has_owner ? ROLES_OF_JOBS | ROLE_BIT(ROLE_STATUS) : 0;
    if (headings.needs && all_known && headings.has_lone_cells && has_owner != has_machine)
        headings.unlabelled = has_owner ? ROLE_MACHINE : ROLE_JOB;
    return headings;
}

static void add_field(Headings *headings, Role role, const SheetRow *row, const char *text) {
    SheetCell cell = {.text = text, .line = row->line};
    *LIST_PUSH(headings->reader->arena, &headings->fields) =
        (HeadingField){role, role_names[role], cell, true};
}

/* "Order list" is a title, and "Customer: North" gives the rows nothing that they need. */
static bool fields_head_rows(const Headings *headings, const SheetRow *row, bool is_above) {
    for (int i = 0; i < headings->fields.count; i++) {
        const HeadingField *field = &headings->fields.items[i];
        const char *value = field->value.text;
        bool is_code = strpbrk(value, "0123456789") && !strchr(value, ' ');
        bool may_be_title =
            is_above && headings->needs == ROLE_BIT(ROLE_JOB) && !headings->has_lone_cells;
        if (headings->needs & ROLE_BIT(field->role)
                ? field->is_plain || (is_code && !may_be_title) ||
                      (!is_above && row_filled(row) == 1)
                : field->is_plain &&
                      (headings->lacks | ROLE_BIT(ROLE_IGNORE)) & ROLE_BIT(field->role) &&
                      (headings->needs || strchr(row_first_text(row), ':')))
            return true;
    }
    return false;
}

/* The role of a job that the table's own column has, or ROLE_END. */
static Role role_of_column(const Table *table, int index) {
    for (Role role = 0; role < ROLE_END && index < table->header.count; role++)
        if (ROLES_OF_JOBS & ROLE_BIT(role) && table->headers[index].ranks[role] < RANK_DOUBTFUL)
            return role;
    return ROLE_END;
}

/* Takes the cells beside the fields that stand in a job's columns. "Job 7" may as well begin a row
 * of data: false if a figure or several texts are left. */
static bool take_other_cells(Headings *headings, const SheetRow *row, uint64_t taken) {
    int texts = 0;
    for (int i = 0; i < row->count; i++) {
        const char *text = row_text(row, i);
        if (!*text || (i < HEADING_CELLS && taken >> i & 1) || text[strlen(text) - 1] == ':')
            continue;
        Role role = role_of_column(headings->table, i);
        if (role != ROLE_END) {
            *LIST_PUSH(headings->reader->arena, &headings->fields) =
                (HeadingField){role, NULL, row->cells[i], true};
            headings->places[role] = i;
        } else if (!strchr(row_first_text(row), ':') &&
                   (isdigit((unsigned char)*text) || ++texts > 2)) {
            return false;
        }
    }
    return true;
}

static bool is_of_page(const Headings *headings, const SheetRow *row) {
    for (int i = 0; i < headings->titles.count && i < MOST_ROWS_ABOVE; i++)
        if (row_is_like(row, &headings->titles.items[i], headings->table->margin))
            return true;
    return header_says(headings->reader->vocabulary, row_first_text(row), SIGN_PAGE);
}

static int read_lone_cell(Headings *headings, const SheetRow *row, bool is_above) {
    const char *text = row_first_text(row);
    bool may_be_status = !is_above && headings->lacks & ROLE_BIT(ROLE_STATUS) &&
                         *row_text(row, 0) && *row_text(row + 1, 0);
    const char *status = may_be_status ? heading_text_status(headings->reader, text) : NULL;
    if (status)
        add_field(headings, ROLE_STATUS, row, status);
    else if (headings->unlabelled != ROLE_END)
        add_field(headings, headings->unlabelled, row, text);
    else if (may_be_status && headings->values[ROLE_STATUS].text && !is_of_page(headings, row))
        add_field(headings, ROLE_STATUS, row, NULL);
    return headings->fields.count > 0;
}

/* Reads the heading that begins at a row into the fields, and gives its number of rows, or 0. */
static int read_heading(Headings *headings, const SheetRow *row, const SheetRow *end,
                        bool is_above) {
    const Reader *reader = headings->reader;
    const char *first = row_first_text(row);
    bool is_lone = row_filled(row) == 1;
    headings->fields.count = 0;
    if (headings->needs && row + 1 < end && header_row_is_plain(reader, row) &&
        header_row_names(reader, row, headings->needs)) {
        heading_text_read_pair(reader, row, row + 1, &headings->fields);
        return 2;
    }
    if (!isdigit((unsigned char)*first) && (headings->needs || strchr(first, ':'))) {
        uint64_t taken = heading_text_read(reader, row, &headings->fields);
        if (fields_head_rows(headings, row, is_above) && !is_of_page(headings, row) &&
            (is_above || take_other_cells(headings, row, taken)))
            return 1;
    }
    headings->fields.count = 0;
    bool heads_rows = is_above || (row + 1 < end && (row_filled(row + 1) > 1 ||
                                                     (is_lone && headings->unlabelled == ROLE_END &&
                                                      heading_text_status(reader, first))));
    return is_lone && heads_rows && !is_of_page(headings, row)
               ? read_lone_cell(headings, row, is_above)
               : 0;
}

static void apply_fields(Headings *headings) {
    for (int i = 0; i < headings->fields.count; i++) {
        const HeadingField *field = &headings->fields.items[i];
        Role role = field->role;
        if (field->label && !(headings->lacks & ROLE_BIT(role)))
            continue;
        for (Role other = 0; other < ROLE_END && role == ROLE_JOB; other++)
            if (headings->of_one_job & ROLE_BIT(other))
                headings->values[other].text = NULL;
        if (!headings->labels[role] && headings->labels[ROLE_JOB] &&
            field->label != role_names[role])
            headings->of_one_job |= ROLE_BIT(role);
        if (field->label && !headings->labels[role]) {
            headings->labels[role] = field->label;
            headings->places[role] = headings->width++;
        }
        headings->values[role] = field->value;
    }
}

/* "Cancelled" straight above rows ends at the next heading. Above a heading it holds for all. */
static void end_inner_status(Headings *headings, bool is_under_heading) {
    if (headings->status_is_last && !is_under_heading)
        headings->values[ROLE_STATUS].text = NULL;
    headings->status_is_last =
        headings->fields.count == 1 && headings->fields.items[0].role == ROLE_STATUS;
}

static bool has_what_is_needed(const Headings *headings) {
    for (Role role = 0; role < ROLE_END; role++)
        if (headings->needs & ROLE_BIT(role) && headings->labels[role])
            return true;
    return false;
}

/* They count only if they give what the rows need: else they are the title of a report. */
static void read_above(Headings *headings, SheetRows above) {
    Headings before = *headings;
    const SheetRow *end = above.items + above.count;
    const SheetRow *row = end - (above.count < MOST_ROWS_ABOVE ? above.count : MOST_ROWS_ABOVE);
    bool begins_with_heading =
        headings->table->rows.count > 0 && row_filled(headings->table->rows.items) == 1;
    SheetRows titles = {0};
    for (; row < end && headings->needs; row++) {
        bool may_be_name = row + 1 == end && !begins_with_heading && !has_what_is_needed(headings);
        headings->unlabelled = may_be_name ? before.unlabelled : ROLE_END;
        int rows = read_heading(headings, row, end, true);
        apply_fields(headings);
        if (rows == 0)
            *LIST_PUSH(headings->reader->arena, &titles) = *row;
        row += rows > 1;
    }
    headings->unlabelled = before.unlabelled;
    if (!has_what_is_needed(headings))
        *headings = before;
    headings->titles = headings->needs ? titles : above;
}

static void fill_row(const Headings *headings, SheetRow *row) {
    SheetCell *cells = ARENA_ARRAY(headings->reader->arena, SheetCell, headings->width);
    memcpy(cells, row->cells, (size_t)row->count * sizeof *cells);
    for (Role role = 0; role < ROLE_END; role++)
        if (headings->values[role].text && !cells[headings->places[role]].text) {
            cells[headings->places[role]] = headings->values[role];
            row->count = (int16_t)(headings->places[role] >= row->count ? headings->places[role] + 1
                                                                        : row->count);
        }
    row->cells = cells;
}

void headings_take(const Reader *reader, Table *table, SheetRows above) {
    Headings headings = survey(reader, table);
    if (!headings.lacks || table->width + ROLE_END > LIMIT_COLUMNS)
        return;
    read_above(&headings, above);
    SheetRow *end = table->rows.items + table->rows.count;
    SheetRow *kept = table->rows.items;
    bool is_under_heading = false;
    for (SheetRow *row = kept; row < end;) {
        int rows = read_heading(&headings, row, end, false);
        if (rows > 0)
            end_inner_status(&headings, is_under_heading);
        is_under_heading = rows > 0;
        apply_fields(&headings);
        for (int i = 0; i < rows; i++)
            table_skip_row(reader->arena, table, row++->line, "a heading");
        if (rows == 0 && headings.width > table->width && row_filled(row) > 1)
            fill_row(&headings, row);
        if (rows == 0)
            *kept++ = *row++;
    }
    table->rows.count = (int)(kept - table->rows.items);
    while (table->width < headings.width)
        for (Role role = 0; role < ROLE_END; role++)
            if (headings.labels[role] && headings.places[role] == table->width)
                table_add_column(reader->arena, reader->vocabulary, table, headings.labels[role]);
}
