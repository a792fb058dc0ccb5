/* Users' text as a terminal may show it. */
#pragma once

#include "base/text.h"

/* Valid UTF-8 on one line: white space becomes a space, other controls and marks that reorder text
 * go, and a byte that is not UTF-8 becomes U+FFFD. It may be `text` itself. */
const char *display_line(Arena *arena, const char *text);

/* The same, but line feeds stay. */
const char *display_lines(Arena *arena, const char *text);

/* The columns that the text takes. */
int display_width(const char *text);

/* How many bytes from its beginning fit in so many columns. */
int display_fit(const char *text, int width);

/* The lines of a paragraph, broken at spaces and line feeds. A longer word stands alone. */
TextList display_wrap(Arena *arena, const char *text, int width);

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* The character at *text, which is moved past it; REPLACEMENT_CHARACTER for a stray byte. */
int display_next(const char **text);

/* For a character that is no control. */
static inline bool display_fits_xml(int character) {
    return character != 0xFFFE && character != 0xFFFF;
}
