#include "import/cells/header_words.h"

#include <ctype.h>
#include <string.h>

static bool is_word_byte(char byte) {
    return isalnum((unsigned char)byte) || (unsigned char)byte >= 0x80;
}

/* The size of the full-width bracket or no-break space at `at`, or 0. */
static size_t wide_gap(const char *at, const char *end, bool *opens) {
    static const char *const gaps[] = {"（", "［", "）", "］", "\u00a0", "\u202f"};
    for (int i = 0; i < COUNT_OF(gaps); i++) {
        size_t size = strlen(gaps[i]);
        if ((size_t)(end - at) >= size && memcmp(at, gaps[i], size) == 0) {
            *opens |= i < 2;
            return size;
        }
    }
    return 0;
}

static bool word_breaks(char before, char next) {
    return (islower((unsigned char)before) && isupper((unsigned char)next)) ||
           !isdigit((unsigned char)before) != !isdigit((unsigned char)next);
}

/* False if there are too many for a header. */
static bool split_words(const char *at, const char *end, HeaderWords *words) {
    bool in_brackets = false;
    bool begins_segment = false;
    bool follows_slash = false;
    words->count = 0;
    while (at < end) {
        size_t gap = wide_gap(at, end, &in_brackets);
        if (gap || !is_word_byte(*at)) {
            in_brackets = (in_brackets || *at == '(' || *at == '[') && *at != ')' && *at != ']';
            begins_segment |= !in_brackets && (*at == '/' || *at == '.' || *at == ':');
            follows_slash |= *at == '/';
            at += gap ? gap : 1;
            continue;
        }
        const char *begin = at++;
        for (bool opens = false; at < end && is_word_byte(*at) && !word_breaks(at[-1], *at) &&
                                 !wide_gap(at, end, &opens);)
            at++;
        if (words->count == MOST_WORDS)
            return false;
        words->items[words->count] = (HeaderWord){vocabulary_fold(begin, (size_t)(at - begin)),
                                                  begin,
                                                  at,
                                                  in_brackets ? IN_BRACKETS : 0,
                                                  words->count > 0 && follows_slash,
                                                  begins_segment};
        words->count++;
        begins_segment = follows_slash = false;
    }
    return true;
}

HeaderWords header_words_split(const char *text, size_t size) {
    HeaderWords words;
    if (size > LONGEST_HEADER || !split_words(text, text + size, &words))
        words.count = 0;
    return words;
}

Folded header_words_join(const HeaderWords *words, int first, int end) {
    Folded joined = {""};
    for (int i = first; i < end; i++)
        strncat(joined.text, words->items[i].folded.text,
                sizeof joined.text - 1 - strlen(joined.text));
    return joined;
}

bool header_words_sign(const Vocabulary *vocabulary, const HeaderWords *words, int index,
                       Sign sign) {
    if (index < 0 || index >= words->count)
        return false;
    const char *text = words->items[index].folded.text;
    return vocabulary_is(vocabulary, sign, text, strlen(text));
}
