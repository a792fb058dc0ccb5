/* A line of a printed list, as pieces of text that know their positions on the page. */
#pragma once

#include "import/cells/vocabulary.h"
#include "import/formats/text_line.h"

/* How the program that padded the columns counted their text. */
typedef enum { COUNT_BY_WIDTH, COUNT_BY_CHARACTERS, COUNT_BY_BYTES, COUNT_BY_END } CountBy;

typedef struct {
    const char *begin, *end; /* NULL for an empty cell */
    int left, right;         /* its first position, and the one after its last */
} Piece;

typedef LIST(Piece) PieceList;

typedef struct {
    PieceList words;
    PieceList fields; /* words with single spaces between them */
    bool begins_page;
} PrintedLine;

/* Uses the lists of `line` again. */
void printed_line_split(Arena *arena, TextLine text, CountBy count_by, PrintedLine *line);

/* Only dashes, equals signs and the like. */
bool printed_line_is_rule(const PrintedLine *line);

/* By the first or last word of its first field, which it must have. */
bool printed_line_says_total(const PrintedLine *line, const Vocabulary *vocabulary);

typedef enum { PIECE_WORD, PIECE_CODE, PIECE_NUMBER, PIECE_DATE } PieceKind;

/* A code has letters and digits, as M1 has. */
PieceKind piece_kind(Piece piece);

static inline size_t piece_size(Piece piece) {
    return (size_t)(piece.end - piece.begin);
}

static inline Piece pieces_joined(Piece first, Piece last) {
    return (Piece){first.begin, last.end, first.left, last.right};
}

static inline bool pieces_overlap(Piece a, Piece b) {
    return a.left < b.right && b.left < a.right;
}
