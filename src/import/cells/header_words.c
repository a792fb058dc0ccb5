#include "import/cells/header_words.h"

#include <ctype.h>
#include <string.h>

/* A character as splitting sees it: in ASCII, or as one of these. */
enum { OTHER_LETTER = 0x80, UNSPACED_LETTER };

typedef struct {
    int kind;
    size_t size;
} Character;

static Character character_at(const char *at, const char *end) {
    if ((unsigned char)*at < 0x80)
        return (Character){*at, 1};
    if (end - at >= 2 && memcmp(at, "\u00a0", 2) == 0)
        return (Character){' ', 2};
    if (end - at < 3)
        return (Character){OTHER_LETTER, 1};
    if (vocabulary_is_unspaced(at))
        return (Character){UNSPACED_LETTER, 3};
    int narrow = memcmp(at, "\u202f", 3) == 0 ? ' ' : vocabulary_narrow_character(at);
    return narrow ? (Character){narrow, 3} : (Character){OTHER_LETTER, 1};
}

static bool is_of_word(int kind) {
    return kind >= OTHER_LETTER || isalnum(kind);
}

static bool word_breaks(int before, int next) {
    return !is_of_word(next) || (islower(before) && isupper(next)) ||
           !isdigit(before) != !isdigit(next) ||
           (before == UNSPACED_LETTER) != (next == UNSPACED_LETTER);
}

/* At the Num of WONum. */
static bool follows_capitals(const char *begin, const char *at, const char *end) {
    return at - begin > 1 && end - at > 2 && isupper((unsigned char)at[-1]) &&
           isupper((unsigned char)*at) && islower((unsigned char)at[1]) &&
           islower((unsigned char)at[2]);
}

static const char *run_end(const char *at, const char *end) {
    const char *begin = at;
    Character before = character_at(at, end);
    for (at += before.size; at < end; at += before.size) {
        Character next = character_at(at, end);
        if (word_breaks(before.kind, next.kind) || follows_capitals(begin, at, end))
            break;
        before = next;
    }
    return at;
}

/* The size of the longest word that begins a run of unspaced letters, or 0. A phrase is left in
 * pieces, as one of them may be a unit or a sign. */
static size_t known_size(const char *at, const char *end) {
    enum { LONGEST_WORD = 30 };
    const Vocabulary *vocabulary = vocabulary_shared();
    for (size_t size = end - at < LONGEST_WORD ? (size_t)(end - at) : LONGEST_WORD; size > 0;
         size -= 3)
        for (int i = vocabulary_meanings(vocabulary, vocabulary_fold(at, size).text); i >= 0;
             i = vocabulary->meanings.items[i].next) {
            const Meaning *meaning = &vocabulary->meanings.items[i];
            if (!meaning->is_phrase &&
                (meaning->group == WORD_COLUMN || meaning->group == WORD_UNIT ||
                 meaning->group == WORD_SIGN || meaning->group == WORD_NUMBER))
                return size;
        }
    return 0;
}

static const char *unspaced_word_end(const char *at, const char *end) {
    size_t size = known_size(at, end);
    if (size > 0)
        return at + size;
    do
        at += 3;
    while (at < end && known_size(at, end) == 0);
    return at;
}

/* Whether the words so far are run together, as the JobHead of JobHead_JobNum is. */
static bool is_table_name(const HeaderWords *words) {
    for (int i = 1; i < words->count; i++)
        if (words->items[i - 1].end != words->items[i].begin ||
            !isupper((unsigned char)*words->items[i].begin))
            return false;
    return words->count > 1;
}

/* False if there are too many for a header. */
static bool split_words(const char *at, const char *end, HeaderWords *words) {
    bool in_brackets = false;
    bool begins_segment = false;
    bool follows_slash = false;
    words->count = 0;
    while (at < end) {
        Character first = character_at(at, end);
        int kind = first.kind;
        if (!is_of_word(kind)) {
            in_brackets = (in_brackets || kind == '(' || kind == '[') && kind != ')' && kind != ']';
            begins_segment |= !in_brackets && (kind == '/' || kind == '.' || kind == ':' ||
                                               (kind == '_' && is_table_name(words)));
            follows_slash |= kind == '/';
            at += first.size;
            continue;
        }
        if (words->count == MOST_WORDS)
            return false;
        const char *begin = at;
        at = run_end(begin, end);
        at = kind == UNSPACED_LETTER ? unspaced_word_end(begin, at) : at;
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
