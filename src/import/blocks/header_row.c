#include "import/blocks/header_row.h"

#include <ctype.h>
#include <string.h>

#include "import/cells/number.h"

enum { HEADER_SEARCH_ROWS = 60 };

static bool is_mapped(const ReadOptions *read_options, const char *text) {
    for (int i = 0; i < read_options->mappings.count; i++)
        if (!isdigit((unsigned char)*text) &&
            header_same(read_options->mappings.items[i].column, text))
            return true;
    return false;
}

static bool is_sure(const Header *header) {
    for (Role role = 0; role < ROLE_END; role++)
        if (header->ranks[role] < RANK_DOUBTFUL)
            return true;
    return false;
}

/* How many cells of a row look like headers; 0 for a row that is mostly numbers. */
static int header_score(const Reader *reader, const SheetRow *row) {
    int known = 0;
    int numbers = 0;
    int step_machines = 0;
    int step_times = 0;
    for (int i = 0; i < row->count && i < HEADER_SEARCH_COLUMNS; i++) {
        const char *text = row_text(row, i);
        if (!*text)
            continue;
        int step;
        Number number;
        Header header = header_read(reader->vocabulary, text, strlen(text));
        Header numbered = header_read_numbered(reader->vocabulary, text, &step);
        known += is_sure(&header) || is_mapped(&reader->given, text) ||
                 is_mapped(&reader->remembered, text);
        numbers += number_parse(text, DECIMAL_UNKNOWN, &number);
        step_machines += step >= 0 && numbered.ranks[ROLE_MACHINE] != NO_RANK;
        step_times += step >= 0 && numbered.ranks[ROLE_DURATION] != NO_RANK;
    }
    if (step_machines == step_times && numbers == 0)
        known += 2 * step_times;
    return numbers >= known ? 0 : known;
}

/* The width that most of the first rows have; the greater of two that are as common. */
static int usual_width(const SheetRow *rows, int count) {
    int usual = 0;
    int most = 0;
    for (int i = 0; i < count; i++) {
        int same = 0;
        for (int k = 0; k < count; k++)
            same += rows[k].count == rows[i].count;
        if (rows[i].count > 1 && (same > most || (same == most && rows[i].count > usual))) {
            most = same;
            usual = rows[i].count;
        }
    }
    return usual;
}

bool header_row_lacks_figures(const SheetRow *row) {
    for (int i = row->count - 1; i >= 0; i--)
        if (row->cells[i].text && isdigit((unsigned char)*row->cells[i].text))
            return false;
    return true;
}

bool header_row_is_plain(const Reader *reader, const SheetRow *row) {
    if (row->count < 2 || !header_row_lacks_figures(row))
        return false;
    int score = header_score(reader, row);
    return score > 1 && 2 * score > row_filled(row);
}

bool header_row_names(const Reader *reader, const SheetRow *row, RoleSet roles) {
    for (int i = 0; i < row->count && i < HEADER_SEARCH_COLUMNS; i++) {
        const char *text = row_text(row, i);
        Header header = header_read(reader->vocabulary, text, strlen(text));
        for (Role role = 0; role < ROLE_END; role++)
            if (roles & ROLE_BIT(role) && header.ranks[role] < RANK_DOUBTFUL)
                return true;
    }
    return false;
}

bool header_row_repeats(const SheetRow *row, const SheetRow *header) {
    if (header->count < 2 || row->count != header->count)
        return false;
    for (int i = 0; i < header->count; i++)
        if (!text_equal(row_text(row, i), row_text(header, i)))
            return false;
    return true;
}

/* As an order's number and date stand under their labels, above the header of its steps. */
static bool heads_one_row(const Reader *reader, const SheetRows *rows, int at) {
    const RoleSet of_steps = ROLE_BIT(ROLE_MACHINE) | ROLE_BIT(ROLE_WORK_CENTER);
    const SheetRow *row = &rows->items[at];
    return at + 3 < rows->count && !header_row_names(reader, row, of_steps) &&
           !header_row_is_plain(reader, row + 1) && header_row_is_plain(reader, row + 2) &&
           header_row_names(reader, row + 2, of_steps);
}

int header_row_find(const Reader *reader, const SheetRows *rows, bool *is_known) {
    int count = rows->count < HEADER_SEARCH_ROWS ? rows->count : HEADER_SEARCH_ROWS;
    int width = usual_width(rows->items, count);
    int best = -1;
    int best_score = 1;
    for (int i = 0; i < count; i++) {
        int score = 2 * rows->items[i].count > width ? header_score(reader, &rows->items[i]) : 0;
        if (score > best_score && !heads_one_row(reader, rows, i)) {
            best = i;
            best_score = score;
        } else if (score == 0 && best_score > 3) {
            break;
        }
    }
    *is_known = best >= 0;
    for (int i = 0; best < 0 && i < count; i++)
        if (rows->items[i].count >= width && 2 * row_filled(&rows->items[i]) >= width)
            best = i;
    return best < 0 ? 0 : best;
}

/* Whether the row has a group of labels more than once, as Setup, Run, Setup, Run. */
static bool has_groups(const SheetRow *row) {
    for (int i = 2; i < row->count && i < HEADER_SEARCH_COLUMNS; i++)
        for (int k = 0; k < i - 1; k++)
            if (*row_text(row, i) && text_equal(row_text(row, i), row_text(row, k)))
                return true;
    return false;
}

static bool is_repeated(const SheetRow *row, int index) {
    for (int i = 0; i < row->count && i < HEADER_SEARCH_COLUMNS; i++)
        if (i != index && text_equal(row_text(row, i), row_text(row, index)))
            return true;
    return false;
}

static bool is_figure(const Reader *reader, const char *text) {
    return strpbrk(text, "0123456789") &&
           !header_read(reader->vocabulary, text, strlen(text)).per_pieces;
}

/* A label such as Time may stand above several columns and add nothing to the first. */
static const char *joined_label(const Reader *reader, const char *above, const char *below,
                                bool spans) {
    const char *both = text_format(reader->arena, "%s %s", above, below);
    return spans && !header_is_known(reader->vocabulary, both, strlen(both)) &&
                   header_is_known(reader->vocabulary, below, strlen(below)) &&
                   header_read(reader->vocabulary, above, strlen(above)).ranks[ROLE_DURATION] <
                       RANK_DOUBTFUL
               ? below
               : both;
}

/* One header from two rows; without cells if either has figures, as data does. Above groups, a
 * label is for the empty cells to its right too. */
static SheetRow stacked(const Reader *reader, const SheetRow *upper, const SheetRow *lower,
                        bool grouped) {
    SheetRow row = upper->count > lower->count ? *upper : *lower;
    row.line = lower->line;
    row.cells = ARENA_ARRAY(reader->arena, SheetCell, row.count);
    const char *above = "";
    for (int i = 0; i < row.count; i++) {
        const char *below = row_text(lower, i);
        bool is_in_group = grouped && *below && is_repeated(lower, i);
        above = *row_text(upper, i) || !is_in_group ? row_text(upper, i) : above;
        if ((!grouped && is_figure(reader, above)) || is_figure(reader, below))
            return (SheetRow){0};
        row.cells[i] = row_cell(*below ? lower : upper, i);
        const char *next = row_text(upper, i + 1);
        bool spans = !grouped && (text_equal(next, above) || (!*next && *row_text(lower, i + 1)) ||
                                  (i > 0 && text_equal(row_text(upper, i - 1), above)));
        if (*above && *below && !text_equal(above, below))
            row.cells[i].text = joined_label(reader, above, below, spans);
    }
    return row;
}

static int distinct_score(const Reader *reader, const SheetRow *row) {
    int score = header_score(reader, row);
    for (int i = 1; i < row->count && i < HEADER_SEARCH_COLUMNS; i++)
        score -= *row_text(row, i) && text_equal(row_text(row, i), row_text(row, i - 1));
    return score;
}

/* Whether each of the lower row's repeated labels is under a label of its group, and the groups
 * are not steps that each name their machine. */
static bool heads_groups(const Reader *reader, const SheetRow *upper, const SheetRow *lower) {
    int first = 1;
    while (first < upper->count && !*row_text(upper, first))
        first++;
    SheetRow grouped = {lower->cells + first, lower->line, (int16_t)(lower->count - first), 0};
    if (!has_groups(lower) || !header_row_is_plain(reader, lower) || first >= lower->count ||
        header_row_names(reader, &grouped, ROLE_BIT(ROLE_MACHINE)))
        return false;
    int groups = 0;
    for (int i = first; i < upper->count; i++)
        groups +=
            *row_text(upper, i) && *row_text(lower, i) && *row_text(lower, i + 1) &&
            (!*row_text(upper, i + 1) || text_equal(row_text(upper, i), row_text(upper, i + 1)));
    return groups > 1;
}

int header_row_take(const Reader *reader, const SheetRows *rows, int *first, SheetRow *header) {
    const RoleSet machine = ROLE_BIT(ROLE_MACHINE);
    *header = rows->items[*first];
    for (int upper = *first > 0 ? *first - 1 : 0; upper <= *first && upper + 2 < rows->count;
         upper++) {
        const SheetRow *row = &rows->items[upper];
        if (row_filled(row) < 2 || row[1].line != row->line + 1)
            continue;
        bool grouped = heads_groups(reader, row, row + 1);
        SheetRow both = stacked(reader, row, row + 1, grouped);
        int lead = distinct_score(reader, &both) - distinct_score(reader, header);
        bool finds_machine =
            header_row_names(reader, &both, machine) && !header_row_names(reader, header, machine);
        if (grouped ? both.count > 0
                    : lead + finds_machine > 0 && header_score(reader, &both) > 2) {
            *header = both;
            *first = upper;
            return 2;
        }
    }
    return 1;
}
