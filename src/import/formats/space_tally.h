/* Whether a text is a printed list or has a word for each cell, by how its lines read in both ways.
 */
#pragma once

#include "import/formats/printed_columns.h"

typedef struct {
    int rows, aligned, flush;
    int padded;         /* lines with two spaces in a row */
    int full, overfull; /* rows with as many words as the header, and lines with more */
    int beyond_words;   /* lines that splitting at spaces would get wrong */
    int first_doubtful; /* line, whose "Mill 2" may be a name or the last two cells */
    int first_torn;
    bool has_quotes;
    bool has_number[PRINTED_MOST_COLUMNS], has_word[PRINTED_MOST_COLUMNS]; /* as its n-th word */
} SpaceTally;

/* `cells` are those of a line that fits. */
void space_tally_add(SpaceTally *tally, const PrintedColumns *columns, const PrintedLine *line,
                     LineFit fit, const Piece *cells, int number);

bool space_tally_favours_spaces(const SpaceTally *tally, const PrintedColumns *columns);

/* The first line whose cells can't be told by their positions, or 0. */
int space_tally_unclear_line(const SpaceTally *tally, const PrintedColumns *columns);
