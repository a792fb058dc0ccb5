#include "import/formats/printed_line.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

/* Moves past one character, and gives the positions that it takes. */
static int advance(const char **at, const char *end, CountBy count_by) {
    utf8proc_int32_t character = 0;
    utf8proc_ssize_t size =
        (unsigned char)**at < 0x80
            ? 1
            : utf8proc_iterate((const utf8proc_uint8_t *)*at, end - *at, &character);
    *at += size > 1 ? size : 1;
    if (size <= 1 || count_by == COUNT_BY_CHARACTERS)
        return 1;
    return count_by == COUNT_BY_BYTES ? (int)size : utf8proc_charwidth(character);
}

static void add_word(Arena *arena, PrintedLine *line, Piece word) {
    *LIST_PUSH(arena, &line->words) = word;
    Piece *field = line->fields.count > 0 ? &line->fields.items[line->fields.count - 1] : NULL;
    if (field && word.begin == field->end + 1 && *field->end == ' ')
        *field = pieces_joined(*field, word);
    else
        *LIST_PUSH(arena, &line->fields) = word;
}

void printed_line_split(Arena *arena, TextLine text, CountBy count_by, PrintedLine *line) {
    enum { TAB_STOP = 8 };
    line->words.count = line->fields.count = 0;
    line->begins_page = false;
    int position = 0;
    for (const char *at = text.begin; at < text.end;) {
        if ((unsigned char)*at <= ' ') {
            line->begins_page |= *at == '\f' && line->words.count == 0;
            position = *at == '\f'   ? 0
                       : *at == '\t' ? (position / TAB_STOP + 1) * TAB_STOP
                                     : position + 1;
            at++;
            continue;
        }
        Piece word = {.begin = at, .left = position};
        while (at < text.end && (unsigned char)*at > ' ')
            position += advance(&at, text.end, count_by);
        word.end = at;
        word.right = position += position == word.left;
        add_word(arena, line, word);
    }
}

bool printed_line_is_rule(const PrintedLine *line) {
    static const char *const strokes[] = {"-", "=",      "_",      "*",     "~",
                                          "+", "\u2500", "\u2550", "\u2014"};
    int count = 0;
    for (int w = 0; w < line->words.count; w++)
        for (const char *at = line->words.items[w].begin; at < line->words.items[w].end; count++) {
            int i = 0;
            while (i < COUNT_OF(strokes) && strncmp(at, strokes[i], strlen(strokes[i])) != 0)
                i++;
            if (i == COUNT_OF(strokes))
                return false;
            at += strlen(strokes[i]);
        }
    return count > line->words.count;
}

bool printed_line_says_total(const PrintedLine *line, const Vocabulary *vocabulary) {
    int last = 0;
    while (line->words.items[last].end < line->fields.items[0].end)
        last++;
    const Piece edges[] = {line->words.items[0], line->words.items[last]};
    return vocabulary_is(vocabulary, SIGN_TOTAL, edges[0].begin, piece_size(edges[0])) ||
           (last > 0 &&
            vocabulary_is(vocabulary, SIGN_TOTAL, edges[1].begin, piece_size(edges[1])));
}

PieceKind piece_kind(Piece piece) {
    int digits = 0;
    int date_marks = 0;
    bool has_letters = false;
    for (const char *at = piece.begin; at < piece.end; at++) {
        if (isdigit((unsigned char)*at))
            digits++;
        else if (*at == '-' || *at == '/' || *at == '.')
            date_marks++;
        else
            has_letters |= !strchr(",:'% ", *at);
    }
    return digits == 0      ? PIECE_WORD
           : has_letters    ? PIECE_CODE
           : date_marks > 1 ? PIECE_DATE
                            : PIECE_NUMBER;
}
