#include "import/formats/fixed_width.h"

#include <ctype.h>
#include <string.h>

#include "import/cells/header.h"
#include "import/formats/space_tally.h"
#include "import/limits.h"

enum { SEARCHED_LINES = 60, MOST_TITLES = 8 };

typedef struct {
    Arena *arena;
    const Vocabulary *vocabulary;
    const char *end;
    PrintedColumns columns;
    TextLine header;
    LIST(TextLine) titles;
    PrintedLine line;
    int number; /* of the line in hand */
    Piece cells[PRINTED_MOST_COLUMNS];
    SpaceTally tally;
    SheetBuilder builder;
    Error *error;
} List;

static int count_known(const List *list, const PieceList *pieces) {
    int known = 0;
    for (int i = 0; i < pieces->count; i++)
        known +=
            header_is_known(list->vocabulary, pieces->items[i].begin, piece_size(pieces->items[i]));
    return known;
}

static int count_kind(const PieceList *pieces, PieceKind kind) {
    int count = 0;
    for (int i = 0; i < pieces->count; i++)
        count += piece_kind(pieces->items[i]) == kind;
    return count;
}

static bool may_be_header(const PrintedLine *line) {
    return line->words.count > 1 && line->words.count <= PRINTED_MOST_COLUMNS &&
           count_kind(&line->fields, PIECE_NUMBER) + count_kind(&line->fields, PIECE_DATE) == 0 &&
           !printed_line_is_rule(line);
}

/* The line with most known headers, else one over a ruled line, else the one with most fields; NULL
 * for none. `is_plain` says that it is one of the first two. */
static const char *find_header(List *list, const char *text, bool *is_plain) {
    enum { KNOWN = 2 * PRINTED_MOST_COLUMNS, RULED = PRINTED_MOST_COLUMNS };
    PrintedLine *line = &list->line;
    const char *best = NULL;
    int best_score = 1;
    for (int number = 0; number < SEARCHED_LINES && text < list->end; number++) {
        TextLine candidate = text_line_from(text, list->end);
        text = candidate.next;
        printed_line_split(list->arena, candidate, COUNT_BY_WIDTH, line);
        if (best_score > KNOWN && count_kind(&line->fields, PIECE_NUMBER) > 0 &&
            line->fields.count > 2)
            break; /* its rows have begun */
        if (!may_be_header(line))
            continue;
        int known_fields = count_known(list, &line->fields);
        int known_words = count_known(list, &line->words);
        int score = line->fields.count;
        if (known_fields > 1 || (known_words > 2 && 2 * known_words > line->words.count))
            score += KNOWN + 2 * known_fields + known_words;
        printed_line_split(list->arena, text_line_from(text, list->end), COUNT_BY_WIDTH, line);
        score += line->words.count > 1 && printed_line_is_rule(line) ? RULED : 0;
        if (score > best_score) {
            best = candidate.begin;
            best_score = score;
        }
    }
    *is_plain = best_score > RULED;
    return best;
}

/* But for form feeds and trailing spaces; with `loosely`, but for digits and all spaces, as the
 * titles of two pages are. */
static bool are_same(TextLine a, TextLine b, bool loosely) {
    TextLine *lines[] = {&a, &b};
    for (;; a.begin++, b.begin++) {
        for (int i = 0; i < 2; i++) {
            TextLine *line = lines[i];
            while (line->end > line->begin && line->end[-1] == ' ')
                line->end--;
            while (line->begin < line->end &&
                   (*line->begin == '\f' ||
                    (loosely && (*line->begin == ' ' || isdigit((unsigned char)*line->begin)))))
                line->begin++;
        }
        if (a.begin == a.end || b.begin == b.end || *a.begin != *b.begin)
            return a.begin == a.end && b.begin == b.end;
    }
}

/* Where another header begins: that of a page with other widths, or of a further table. */
static const char *end_of_table(List *list) {
    PrintedLine *line = &list->line;
    bool is_set_off = false;
    for (const char *text = list->header.next; text < list->end;) {
        TextLine candidate = text_line_from(text, list->end);
        printed_line_split(list->arena, candidate, COUNT_BY_WIDTH, line);
        if (may_be_header(line) && !are_same(candidate, list->header, false) &&
            (are_same(candidate, list->header, true) ||
             ((is_set_off || line->begins_page) && line->fields.count > 1 &&
              count_kind(&line->fields, PIECE_CODE) == 0 &&
              count_known(list, &line->fields) > (line->fields.count + 1) / 2)))
            return text;
        is_set_off = line->words.count == 0 || (is_set_off && line->fields.count == 1);
        text = candidate.next;
    }
    return list->end;
}

static void find_columns(List *list, Arena *arena, const char *end) {
    const char *at = list->header.begin;
    while (at < end && (unsigned char)*at < 0x80)
        at++;
    for (CountBy count_by = 0; count_by < (at < end ? COUNT_BY_END : 1); count_by++) {
        PrintedColumns columns = {
            .arena = arena, .vocabulary = list->vocabulary, .count_by = count_by};
        printed_columns_find(&columns, list->header.begin, end);
        if (count_by == 0 || columns.neatness > list->columns.neatness)
            list->columns = columns;
    }
}

static int count_filled(const List *list) {
    int filled = 0;
    for (int i = 0; i < list->columns.list.count; i++)
        filled += list->cells[i].begin != NULL;
    return filled;
}

static bool looks_like_a_row(const List *list) {
    const PrintedColumns *columns = &list->columns;
    const PrintedLine *line = &list->line;
    int most = columns->most_filled ? columns->most_filled : columns->list.count;
    if (line->fields.count > 1 && 2 * line->fields.count > most &&
        count_kind(&line->fields, PIECE_NUMBER) > 0)
        return true;
    Piece first = line->words.items[0];
    if (columns->list.count < 2 || first.right >= columns->list.items[1].left ||
        first.end[-1] == ':' || *first.begin == '#' || !printed_columns_suit(columns, &first, 1))
        return false;
    /* It begins as the rows do. If it was typed in with single spaces, it has as many numbers. */
    int numbers = 0;
    for (int i = 0; i < columns->list.count; i++)
        numbers += columns->list.items[i].kinds == 1U << PIECE_NUMBER;
    return count_kind(&line->fields, PIECE_NUMBER) >
               (piece_kind(line->fields.items[0]) == PIECE_NUMBER) ||
           (numbers > 0 && line->words.count >= most &&
            count_kind(&line->words, PIECE_NUMBER) >= numbers);
}

static LineFit fit_line(List *list) {
    const PrintedColumns *columns = &list->columns;
    const PrintedLine *line = &list->line;
    int count = columns->list.count;
    bool is_placed = printed_columns_place(columns, line, false, list->cells);
    int filled = is_placed ? count_filled(list) : 0;
    /* The spaces of a heading may fall between the columns by chance. */
    bool is_sure = filled > 1 && !printed_columns_cut_a_field(columns, list->cells);
    if (is_placed && (is_sure || (printed_columns_suit(columns, list->cells, count) &&
                                  (filled == 1 || 2 * filled > columns->most_filled))))
        return filled == 1 && line->words.count > 1 && looks_like_a_row(list) ? LINE_TORN
                                                                              : LINE_ALIGNED;
    if (printed_line_says_total(&list->line, list->vocabulary))
        return printed_columns_place(columns, line, true, list->cells) ? LINE_TOTAL : LINE_WHOLE;
    if (line->fields.count == count && printed_columns_suit(columns, line->fields.items, count)) {
        memcpy(list->cells, line->fields.items, (size_t)count * sizeof *list->cells);
        return LINE_IN_ORDER;
    }
    return looks_like_a_row(list) ? LINE_TORN : LINE_WHOLE;
}

static bool add_row(List *list, const Piece *cells, int count) {
    SheetBuilder *builder = &list->builder;
    for (int i = 0; i < count; i++) {
        SheetCell cell = {.line = list->number};
        cell.text =
            cells[i].begin ? sheet_keep_text(builder, cells[i].begin, piece_size(cells[i])) : NULL;
        if (!sheet_put(builder, cell, i, list->error))
            return false;
    }
    sheet_end_row(builder, list->number, count);
    return true;
}

static bool add_whole_line(List *list) {
    const PieceList *words = &list->line.words;
    Piece whole = pieces_joined(words->items[0], words->items[words->count - 1]);
    return add_row(list, &whole, 1);
}

static bool is_title(const List *list, TextLine text) {
    for (int i = 0; i < list->titles.count; i++)
        if (are_same(text, list->titles.items[i], true))
            return true;
    return false;
}

/* The line over a header may be its upper half, as Setup over Hours is. */
static bool is_upper_header(List *list, TextLine text) {
    const PrintedLine *line = &list->line;
    return are_same(text_line_from(text.next, list->end), list->header, false) &&
           count_kind(&line->words, PIECE_WORD) == line->words.count &&
           printed_columns_place(&list->columns, line, false, list->cells) &&
           count_filled(list) == line->fields.count;
}

static bool read_line(List *list, TextLine text) {
    const PrintedColumns *columns = &list->columns;
    int count = columns->list.count;
    bool is_above = text.begin < list->header.begin;
    printed_line_split(list->arena, text, columns->count_by, &list->line);
    if (list->line.words.count == 0 || printed_line_is_rule(&list->line))
        return true;
    if (are_same(text, list->header, false)) {
        for (int i = 0; i < count; i++)
            list->cells[i] = columns->list.items[i].header;
        return add_row(list, list->cells, count);
    }
    if (is_above || is_title(list, text)) {
        if (is_above && list->titles.count < MOST_TITLES)
            *LIST_PUSH(list->arena, &list->titles) = text;
        /* A row may differ from a title of figures only in those. */
        bool is_row = !is_above && fit_line(list) == LINE_ALIGNED && count_filled(list) > 1 &&
                      printed_columns_suit(columns, list->cells, count);
        if (!is_row)
            return is_upper_header(list, text) ? add_row(list, list->cells, count)
                                               : add_whole_line(list);
    }
    LineFit fit = fit_line(list);
    space_tally_add(&list->tally, columns, &list->line, fit, list->cells, list->number);
    return fit >= LINE_WHOLE ? add_whole_line(list) : add_row(list, list->cells, count);
}

static bool read_tables(List *list, const char *text, const char *header) {
    Arena *scratch = NULL;
    bool read = true;
    while (read && text < list->end) {
        list->header = text_line_from(header, list->end);
        header = end_of_table(list);
        arena_free(scratch);
        scratch = arena_new();
        find_columns(list, scratch, header);
        while (read && text < header) {
            TextLine line = text_line_from(text, list->end);
            list->number++;
            read = read_line(list, line);
            text = line.next;
        }
    }
    list->columns.list.items =
        ARENA_COPY(list->arena, list->columns.list.items, list->columns.list.count);
    arena_free(scratch);
    return read;
}

static bool has_long_line(const char *text, const char *end) {
    for (TextLine line; text < end; text = line.next) {
        line = text_line_from(text, end);
        if (line.end - line.begin > LIMIT_CELL_BYTES)
            return true;
    }
    return false;
}

bool fixed_width_read(Arena *arena, const Vocabulary *vocabulary, const Decoded *decoded,
                      char rival, Sheet *sheet, Error *error) {
    Sheet printed = *sheet;
    List list = {.arena = arena,
                 .vocabulary = vocabulary,
                 .end = decoded->text + decoded->size,
                 .builder = {.arena = arena, .sheet = &printed},
                 .error = error};
    bool is_plain = false;
    const char *header = has_long_line(decoded->text, list.end)
                             ? NULL
                             : find_header(&list, decoded->text, &is_plain);
    if (!header || (rival && rival != ' ' &&
                    (!is_plain || memchr(header, rival,
                                         (size_t)(text_line_from(header, list.end).end - header)))))
        return true;
    if (!read_tables(&list, decoded->text, header))
        return false;
    const SpaceTally *tally = &list.tally;
    if (list.columns.list.count < 2 ||
        (rival == ' ' ? space_tally_favours_spaces(tally, &list.columns)
                      : !is_plain && 2 * tally->aligned <= tally->rows))
        return true;
    int unclear = space_tally_unclear_line(tally, &list.columns);
    if (unclear)
        return FAIL(
            error,
            "%s:%d: the columns have fixed widths, but this line's cells can't be told from them; "
            "put each under its header with two spaces between, or export the list as CSV",
            sheet->place, unclear);
    printed.fixed_width = true;
    *sheet = printed;
    return true;
}
