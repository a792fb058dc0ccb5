/* The words of a header. */
#pragma once

#include "import/cells/vocabulary.h"

enum { MOST_WORDS = 12, LONGEST_HEADER = 160 };

/* What a word is to a header. Each level of a look-up leaves out one more of these. */
enum { IN_BRACKETS = 1, OF_UNIT = 2, FILLER = 4, OF_STEP = 8 };

typedef struct {
    Folded folded;
    const char *begin, *end;
    unsigned traits;
    bool follows_slash;
    bool begins_segment; /* as the last word of "Work Orders/Duration" does */
} HeaderWord;

typedef struct {
    HeaderWord items[MOST_WORDS];
    int count;
} HeaderWords;

/* Chinese, Japanese and Korean are cut into the longest known words, and what lies between them.
 * None if the text is too long for a header, or has too many. */
HeaderWords header_words_split(const char *text, size_t size);

/* False for an index that is out of range. */
bool header_words_sign(const Vocabulary *vocabulary, const HeaderWords *words, int index,
                       Sign sign);

/* The words from `first` to before `end`, as one. */
Folded header_words_join(const HeaderWords *words, int first, int end);
