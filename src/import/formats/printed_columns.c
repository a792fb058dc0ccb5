#include "import/formats/printed_columns.h"

#include <string.h>

#include "import/cells/header.h"

enum { SAMPLED_LINES = 200 };

static bool is_header_of(const Vocabulary *vocabulary, Piece text, RoleSet roles) {
    Header header = header_read(vocabulary, text.begin, piece_size(text));
    for (Role role = 0; role < ROLE_END; role++)
        if (roles & ROLE_BIT(role) && header.ranks[role] != NO_RANK)
            return true;
    return false;
}

typedef LIST(PrintedLine) SampledLines;

/* The first lines under a header, without rules, totals and the header of a later page. */
static SampledLines sample_lines(const PrintedColumns *columns, Piece header, const char *text,
                                 const char *end) {
    SampledLines lines = {0};
    while (lines.count < SAMPLED_LINES && text < end) {
        TextLine row = text_line_from(text, end);
        PrintedLine line = {0};
        printed_line_split(columns->arena, row, columns->count_by, &line);
        if (line.words.count > 1 && !printed_line_is_rule(&line) &&
            !printed_line_says_total(&line, columns->vocabulary) &&
            strncmp(line.words.items[0].begin, header.begin, piece_size(header)) != 0)
            *LIST_PUSH(columns->arena, &lines) = line;
        text = row.next;
    }
    return lines;
}

/* What the lines have under the two sides of a single space in a header. */
typedef struct {
    int apart;          /* a field under each */
    int touching;       /* a word under each, with one space between */
    int after_figure;   /* those of them with a figure first, as a name of two words has not */
    int before_number;  /* a word and a number under the two together */
    int across;         /* one word under both */
    int figures, words; /* under the first side alone */
} GapVotes;

static void vote(const PrintedLine *line, Piece first, Piece second, GapVotes *votes) {
    const Piece *before = NULL;
    const Piece *after = NULL;
    for (int i = 0; i < line->words.count && !after; i++) {
        const Piece *word = &line->words.items[i];
        before = pieces_overlap(*word, first) ? word : before;
        after = pieces_overlap(*word, second) ? word : NULL;
    }
    const Piece *last = after ? after : before;
    votes->before_number += last && last > line->words.items && pieces_overlap(last[-1], first) &&
                            piece_kind(*last) == PIECE_NUMBER;
    if (after && after->left < second.left) {
        votes->across += line->fields.count > 1;
    } else if (before && after && after->left - before->right > 1) {
        votes->apart++;
    } else if (before && after) {
        votes->touching++;
        votes->after_figure += piece_kind(*before) != PIECE_WORD;
    } else if (before) {
        ++*(piece_kind(*before) >= PIECE_NUMBER ? &votes->figures : &votes->words);
    }
}

static void add_column(PrintedColumns *columns, Piece header) {
    *LIST_PUSH(columns->arena, &columns->list) =
        (PrintedColumn){.header = header, .left = header.left, .right = header.right};
}

/* One space may part two headers, or the words of one; the lines and the vocabulary tell which. */
static bool begins_header(PrintedColumns *columns, const SampledLines *lines, const Piece *word) {
    const Vocabulary *vocabulary = columns->vocabulary;
    Piece so_far = columns->list.items[columns->list.count - 1].header;
    GapVotes votes = {0};
    for (int i = 0; i < lines->count; i++)
        vote(&lines->items[i], so_far, *word, &votes);
    Piece joined = pieces_joined(so_far, *word);
    Piece pair = pieces_joined(word[-1], *word);
    bool are_two =
        is_header_of(vocabulary, so_far, UINT64_MAX) && is_header_of(vocabulary, *word, UINT64_MAX);
    bool is_one = header_is_known(vocabulary, joined.begin, piece_size(joined));
    /* Names under "Machine priority" are machines, beside an empty column. */
    if (votes.words > 0 && votes.across + votes.touching + votes.figures == 0 &&
        is_header_of(vocabulary, so_far, ROLE_BIT(ROLE_MACHINE)) &&
        is_header_of(vocabulary, *word, kind_roles(TABLE_ORDERS).numbers))
        return true;
    if (votes.apart > 0)
        return true;
    if (votes.across == 0 &&
        (is_one ? are_two && votes.after_figure > 0 && votes.after_figure == votes.touching
                : are_two || votes.touching > 0))
        return true;
    columns->joins_headers |=
        (are_two && votes.before_number > 0 &&
         votes.before_number == votes.across + votes.touching + votes.figures + votes.words) ||
        !header_is_known(vocabulary, pair.begin, piece_size(pair));
    return false;
}

static void take_header_words(PrintedColumns *columns, const PieceList *words, const char *text,
                              const char *end) {
    const Piece *word = words->items;
    SampledLines lines =
        sample_lines(columns, pieces_joined(word[0], word[words->count - 1]), text, end);
    for (int i = 0; i < words->count; i++) {
        if (i == 0 || word[i].left - word[i - 1].right > 1 ||
            begins_header(columns, &lines, &word[i])) {
            add_column(columns, word[i]);
            continue;
        }
        PrintedColumn *column = &columns->list.items[columns->list.count - 1];
        column->header = pieces_joined(column->header, word[i]);
        column->right = word[i].right;
    }
}

/* False, with no columns, unless each word of the header lies over one stroke of the rule. */
static bool take_rule(PrintedColumns *columns, const PieceList *words, const PieceList *strokes) {
    int next = 0;
    for (int i = 0; i < strokes->count; i++) {
        Piece header = {.left = strokes->items[i].left, .right = strokes->items[i].right};
        for (; next < words->count && pieces_overlap(words->items[next], header) &&
               (i + 1 == strokes->count || words->items[next].right <= strokes->items[i + 1].left);
             next++) {
            header.begin = header.begin ? header.begin : words->items[next].begin;
            header.end = words->items[next].end;
        }
        add_column(columns, header);
    }
    columns->list.count = next == words->count ? columns->list.count : 0;
    return columns->list.count > 0;
}

/* The first column from `from` on that a piece lies under, or -1; `last` gets the last. What lies
 * under no header may lie where the cells of a column do. */
static int columns_over(const PrintedColumns *columns, Piece piece, int from, int *last) {
    int first = -1;
    for (int by_cells = 0; by_cells < 2 && first < 0; by_cells++)
        for (int i = from; i < columns->list.count && columns->list.items[i].left < piece.right;
             i++) {
            const PrintedColumn *column = &columns->list.items[i];
            if (pieces_overlap(piece, by_cells
                                          ? (Piece){.left = column->left, .right = column->right}
                                          : column->header)) {
                first = first < 0 ? i : first;
                *last = i;
            }
        }
    return first;
}

/* The one space of a field that lies between the cells of a column and those of the next: the index
 * of the word after it, or -1. */
static int find_cut(const PrintedColumn *column, const PieceList *words, int word, Piece field) {
    int cut = -1;
    for (int i = word + 1; i < words->count && words->items[i].end <= field.end; i++) {
        int space = words->items[i].left - 1;
        if (space < column->right || space >= column[1].left)
            continue;
        if (cut >= 0 && space + 1 != column[1].header.left)
            return -1;
        cut = i;
    }
    return cut;
}

/* A figure may stand at the right of a column that is wider than its header. It is that column's if
 * the next has a cell of its own, which is `next`. Gives the column, or -1. */
static int column_left_of(const PrintedColumns *columns, Piece figure, const Piece *next) {
    int column = columns->list.count - 1;
    while (column >= 0 && columns->list.items[column].header.right > figure.left)
        column--;
    if (column < 0 || piece_kind(figure) == PIECE_WORD)
        return -1;
    if (column + 1 == columns->list.count)
        return column;
    Piece header = columns->list.items[column + 1].header;
    return figure.right < header.left && next && next->left < header.right ? column : -1;
}

bool printed_columns_place(const PrintedColumns *columns, const PrintedLine *line, bool may_span,
                           Piece *cells) {
    memset(cells, 0, (size_t)columns->list.count * sizeof *cells);
    const Piece *words = line->words.items;
    int word = 0;
    int previous = 0;
    for (int i = 0; i < line->fields.count; i++)
        for (Piece field = line->fields.items[i]; field.begin;) {
            while (words[word].begin < field.begin)
                word++;
            int last = -1;
            int first = columns_over(columns, field, previous, &last);
            int left = column_left_of(columns, words[word],
                                      word + 1 < line->words.count ? &words[word + 1] : NULL);
            if (left >= previous && !cells[left].begin &&
                (first < 0 || (first == left + 1 && words[word].end < field.end &&
                               words[word + 1].left == columns->list.items[first].header.left)))
                first = left;
            /* Only a rule shows that two fields are one name. */
            if (first < 0 ||
                (cells[first].begin && (!columns->is_ruled || piece_kind(field) == PIECE_NUMBER)))
                return false;
            Piece cell = field;
            field.begin = NULL;
            if (last > first && !may_span) {
                int cut = find_cut(&columns->list.items[first], &line->words, word, cell);
                if (cut < 0)
                    return false;
                field = pieces_joined(words[cut], cell);
                cell = pieces_joined(cell, words[cut - 1]);
            }
            cells[first] = cells[first].begin ? pieces_joined(cells[first], cell) : cell;
            previous = first;
        }
    return true;
}

bool printed_columns_cut_a_field(const PrintedColumns *columns, const Piece *cells) {
    for (int i = 1; i < columns->list.count; i++)
        if (cells[i].begin && cells[i - 1].begin && cells[i].left - cells[i - 1].right == 1)
            return true;
    return false;
}

bool printed_columns_are_flush(const PrintedColumns *columns, const Piece *cells) {
    for (int i = 0; i < columns->list.count; i++) {
        const PrintedColumn *column = &columns->list.items[i];
        Piece sample = column->sample.begin ? column->sample : column->header;
        if (cells[i].begin && cells[i].left != column->header.left &&
            cells[i].right != column->header.right && cells[i].left != sample.left &&
            cells[i].right != sample.right)
            return false;
    }
    return true;
}

bool printed_columns_suit(const PrintedColumns *columns, const Piece *pieces, int count) {
    const unsigned names = 1U << PIECE_WORD | 1U << PIECE_CODE;
    for (int i = 0; i < count && count <= columns->list.count; i++) {
        unsigned known = columns->list.items[i].kinds;
        unsigned kind = pieces[i].begin ? 1U << piece_kind(pieces[i]) : known;
        if (known && !(known & (kind & names && i > 0 ? names : kind)))
            return false;
    }
    return count <= columns->list.count;
}

static void learn_row(PrintedColumns *columns, const Piece *cells) {
    int count = columns->list.count;
    int filled = 0;
    int under_headers = 0;
    bool has_figure = false;
    for (int i = 0; i < count; i++) {
        filled += cells[i].begin != NULL;
        under_headers += cells[i].begin && (cells[i].left == columns->list.items[i].header.left ||
                                            cells[i].right == columns->list.items[i].header.right);
        has_figure |= cells[i].begin && piece_kind(cells[i]) != PIECE_WORD;
    }
    bool is_flush = printed_columns_are_flush(columns, cells);
    int fields = columns->line.fields.count;
    columns->neatness += under_headers < fields ? under_headers : fields;
    columns->neatness += is_flush ? (filled < fields ? filled : fields) : 0;
    if (2 * filled <= columns->most_filled || filled < 2 || !has_figure ||
        (!is_flush && printed_columns_cut_a_field(columns, cells)))
        return;
    bool is_fullest = filled > columns->most_filled;
    columns->most_filled = is_fullest ? filled : columns->most_filled;
    for (int i = 0; i < count; i++) {
        PrintedColumn *column = &columns->list.items[i];
        if (!cells[i].begin)
            continue;
        if (cells[i].left < column->left && (i == 0 || cells[i].left > column[-1].right))
            column->left = cells[i].left;
        if (cells[i].right > column->right && (i + 1 == count || cells[i].right < column[1].left))
            column->right = cells[i].right;
        if (is_flush || filled == count)
            column->kinds |= 1U << piece_kind(cells[i]);
        if (is_fullest && (is_flush || filled == count))
            column->sample = cells[i];
    }
}

void printed_columns_find(PrintedColumns *columns, const char *text, const char *end) {
    PrintedLine header = {0};
    PrintedLine *line = &columns->line;
    TextLine first = text_line_from(text, end);
    printed_line_split(columns->arena, first, columns->count_by, &header);
    printed_line_split(columns->arena, text_line_from(first.next, end), columns->count_by, line);
    columns->header_words = header.words.count;
    columns->is_ruled = line->words.count > 1 && line->words.count <= PRINTED_MOST_COLUMNS &&
                        printed_line_is_rule(line) &&
                        take_rule(columns, &header.words, &line->words);
    if (!columns->is_ruled)
        take_header_words(columns, &header.words, first.next, end);
    Piece cells[PRINTED_MOST_COLUMNS];
    for (text = first.next; text < end;) {
        TextLine row = text_line_from(text, end);
        printed_line_split(columns->arena, row, columns->count_by, line);
        if (line->fields.count > 1 && !printed_line_is_rule(line) &&
            !printed_line_says_total(line, columns->vocabulary) &&
            printed_columns_place(columns, line, false, cells))
            learn_row(columns, cells);
        text = row.next;
    }
}
