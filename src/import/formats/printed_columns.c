#include "import/formats/printed_columns.h"

#include <string.h>

#include "import/cells/header.h"

enum { SAMPLED_LINES = 200 };

static bool is_sure_header(const Vocabulary *vocabulary, Piece word) {
    Header header = header_read(vocabulary, word.begin, piece_size(word));
    for (Role role = 0; role < ROLE_END; role++)
        if (header.ranks[role] < RANK_DOUBTFUL)
            return true;
    return false;
}

/* What the lines have under two words of a header with one space between them. */
typedef struct {
    int apart;    /* a field under each */
    int touching; /* a word under each, with one space between */
    int other;    /* a word across the space, or nothing under one of the two */
} GapVotes;

static void vote(const PrintedLine *line, Piece first, Piece second, GapVotes *votes) {
    const Piece *before = NULL;
    const Piece *after = NULL;
    for (int i = 0; i < line->words.count && !after; i++) {
        const Piece *word = &line->words.items[i];
        before = pieces_overlap(*word, first) ? word : before;
        after = pieces_overlap(*word, second) ? word : NULL;
    }
    if (before && after && before != after)
        ++*(after->left - before->right > 1 ? &votes->apart : &votes->touching);
    else if ((before || after) && line->fields.count > 1)
        votes->other++;
}

static void add_column(PrintedColumns *columns, Piece header) {
    *LIST_PUSH(columns->arena, &columns->list) =
        (PrintedColumn){.header = header, .left = header.left, .right = header.right};
}

/* One space may part two headers, or the words of one; the lines under them tell which. */
static void take_header_words(PrintedColumns *columns, const PieceList *words, const char *text,
                              const char *end) {
    GapVotes votes[PRINTED_MOST_COLUMNS] = {{0}};
    const Piece *word = words->items;
    for (int number = 0; number < SAMPLED_LINES && text < end; number++) {
        TextLine line = text_line_from(text, end);
        printed_line_split(columns->arena, line, columns->count_by, &columns->line);
        bool is_header_again = columns->line.words.count == words->count &&
                               strncmp(columns->line.words.items[0].begin, word->begin,
                                       (size_t)(word[words->count - 1].end - word->begin)) == 0;
        for (int i = 1; i < words->count && !is_header_again; i++)
            if (word[i].left - word[i - 1].right == 1)
                vote(&columns->line, word[i - 1], word[i], &votes[i]);
        text = line.next;
    }
    const Vocabulary *vocabulary = columns->vocabulary;
    add_column(columns, word[0]);
    for (int i = 1; i < words->count; i++) {
        Piece pair = pieces_joined(word[i - 1], word[i]);
        bool are_two =
            is_sure_header(vocabulary, word[i - 1]) && is_sure_header(vocabulary, word[i]);
        bool is_one = header_is_known(vocabulary, pair.begin, piece_size(pair));
        if (word[i].left - word[i - 1].right > 1 || votes[i].apart > 0 ||
            (votes[i].touching > votes[i].other && (are_two || !is_one))) {
            add_column(columns, word[i]);
            continue;
        }
        PrintedColumn *column = &columns->list.items[columns->list.count - 1];
        column->header = pieces_joined(column->header, word[i]);
        column->right = word[i].right;
        columns->joins_headers |= are_two || !is_one;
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

bool printed_columns_place(const PrintedColumns *columns, const PrintedLine *line, bool may_span,
                           Piece *cells) {
    memset(cells, 0, (size_t)columns->list.count * sizeof *cells);
    int word = 0;
    int previous = 0;
    for (int i = 0; i < line->fields.count; i++)
        for (Piece field = line->fields.items[i]; field.begin;) {
            int last = -1;
            int first = columns_over(columns, field, previous, &last);
            if (first < 0 || (cells[first].begin && !columns->is_ruled))
                return false;
            while (line->words.items[word].begin < field.begin)
                word++;
            Piece cell = field;
            field.begin = NULL;
            if (last > first && !may_span) {
                int cut = find_cut(&columns->list.items[first], &line->words, word, cell);
                if (cut < 0)
                    return false;
                field = pieces_joined(line->words.items[cut], cell);
                cell = pieces_joined(cell, line->words.items[cut - 1]);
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
    bool has_figure = false;
    for (int i = 0; i < count; i++) {
        filled += cells[i].begin != NULL;
        has_figure |= cells[i].begin && piece_kind(cells[i]) != PIECE_WORD;
    }
    bool is_flush = printed_columns_are_flush(columns, cells);
    columns->flush_rows += is_flush;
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
