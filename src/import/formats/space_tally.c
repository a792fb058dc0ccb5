#include "import/formats/space_tally.h"

#include "import/cells/header.h"

static void add_words(SpaceTally *tally, const PieceList *words) {
    for (int i = 0; i < words->count && i < PRINTED_MOST_COLUMNS; i++) {
        Piece word = words->items[i];
        tally->has_quotes |= *word.begin == '"' && piece_size(word) > 1;
        tally->has_number[i] |= piece_kind(word) == PIECE_NUMBER;
        tally->has_word[i] |= piece_kind(word) == PIECE_WORD && piece_size(word) > 1;
    }
}

static bool cells_are_words(const Piece *cells, int count, const PieceList *words) {
    for (int i = 0; i < words->count; i++)
        if (i == count || cells[i].begin != words->items[i].begin ||
            cells[i].end != words->items[i].end)
            return false;
    return true;
}

/* Whether its last cell may have slipped left, up to the one before it. */
static bool may_have_slipped(const PrintedColumns *columns, const PieceList *words,
                             const Piece *cells) {
    int count = columns->list.count;
    if (columns->is_ruled || count < 2 || words->count != count || cells[count - 1].begin)
        return false;
    const Piece *last = &words->items[count - 1];
    return last->left - last[-1].right == 1 && printed_columns_suit(columns, words->items, count) &&
           (piece_kind(*last) == PIECE_NUMBER || piece_kind(last[-1]) == PIECE_NUMBER);
}

void space_tally_add(SpaceTally *tally, const PrintedColumns *columns, const PrintedLine *line,
                     LineFit fit, const Piece *cells, int number) {
    const PieceList *words = &line->words;
    int count = columns->list.count;
    if (*words->items[0].begin == '#' ||
        (fit != LINE_ALIGNED && printed_line_says_total(line, columns->vocabulary)))
        return;
    bool is_flush = fit == LINE_ALIGNED && printed_columns_are_flush(columns, cells);
    add_words(tally, words);
    tally->rows += fit != LINE_WHOLE || words->count == columns->header_words;
    tally->aligned += fit == LINE_ALIGNED;
    tally->flush += is_flush;
    tally->padded += line->fields.count > 1;
    tally->full += words->count == columns->header_words;
    tally->overfull += words->count > columns->header_words;
    if (fit == LINE_TORN && !tally->first_torn)
        tally->first_torn = number;
    if (fit == LINE_ALIGNED && cells_are_words(cells, count, words))
        return;
    if (!is_flush)
        tally->beyond_words += words->count > columns->header_words ||
                               (fit != LINE_TORN && words->count < count &&
                                !printed_columns_suit(columns, words->items, words->count));
    else if (!may_have_slipped(columns, words, cells))
        tally->beyond_words++;
    else if (!tally->first_doubtful && piece_kind(words->items[count - 2]) != PIECE_NUMBER)
        tally->first_doubtful = number;
}

/* No row has a word too many, and no place but the first has a number in one row and a word in
 * another. */
static bool words_make_columns(const SpaceTally *tally) {
    for (int i = 1; i < PRINTED_MOST_COLUMNS; i++)
        if (tally->has_number[i] && tally->has_word[i])
            return false;
    return tally->overfull == 0;
}

static bool ends_with_needed_column(const PrintedColumns *columns) {
    Piece last = columns->list.items[columns->list.count - 1].header;
    Header header =
        header_read(columns->vocabulary, last.begin ? last.begin : "", piece_size(last));
    return header.ranks[ROLE_DURATION] != NO_RANK || header.ranks[ROLE_MACHINE] != NO_RANK;
}

static bool words_are_cells(const SpaceTally *tally, const PrintedColumns *columns) {
    return tally->beyond_words == 0 && columns->list.count == columns->header_words;
}

bool space_tally_favours_spaces(const SpaceTally *tally, const PrintedColumns *columns) {
    bool is_ragged = tally->flush < tally->rows || (columns->joins_headers && tally->full > 0);
    bool header_may_be_words = columns->list.count == columns->header_words ||
                               columns->joins_headers || tally->full > 0 || tally->flush == 0;
    if (tally->has_quotes ||
        (tally->padded == 0 && !columns->is_ruled && words_make_columns(tally)) ||
        (is_ragged && !columns->is_ruled &&
         (tally->full == tally->rows || (header_may_be_words && words_make_columns(tally)))))
        return true;
    return words_are_cells(tally, columns) &&
           (!tally->first_doubtful || ends_with_needed_column(columns));
}

int space_tally_unclear_line(const SpaceTally *tally, const PrintedColumns *columns) {
    return tally->first_torn                 ? tally->first_torn
           : words_are_cells(tally, columns) ? tally->first_doubtful
                                             : 0;
}
