#include "import/cells/header.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 12, LONGEST_HEADER = 160 };

/* What a word is to a header. Each level of a look-up leaves out one more of these. */
enum { IN_BRACKETS = 1, OF_UNIT = 2, FILLER = 4, OF_STEP = 8 };

typedef struct {
    Folded folded;
    unsigned traits;
    bool follows_slash;
    bool begins_segment; /* as the last word of "Work Orders/Duration" does */
} Word;

typedef struct {
    Word items[MOST_WORDS];
    int count;
} Words;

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
static bool split_words(const char *at, const char *end, Words *words) {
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
        words->items[words->count] =
            (Word){vocabulary_fold(begin, (size_t)(at - begin)), in_brackets ? IN_BRACKETS : 0,
                   words->count > 0 && follows_slash, begins_segment};
        words->count++;
        begins_segment = follows_slash = false;
    }
    return true;
}

static bool is_sign(const Vocabulary *vocabulary, const Words *words, int index, Sign sign) {
    if (index < 0 || index >= words->count)
        return false;
    const char *text = words->items[index].folded.text;
    return vocabulary_is(vocabulary, sign, text, strlen(text));
}

/* Marks a neighbouring "per piece" or "pieces per" as part of a unit, if it is there. */
static bool claim_piece(const Vocabulary *vocabulary, Words *words, int unit_at, int direction) {
    int at = unit_at + direction;
    bool per = is_sign(vocabulary, words, at, SIGN_PER);
    at += per ? direction : 0;
    if (!is_sign(vocabulary, words, at, SIGN_PIECE))
        return false;
    /* "Unit (min)" and "Piece hours" are no rates. */
    if (direction < 0 && !per && !words->items[unit_at].begins_segment &&
        !(words->items[at].traits & IN_BRACKETS))
        return false;
    for (; at != unit_at; at -= direction)
        words->items[at].traits |= OF_UNIT;
    return true;
}

/* Finds the unit, and gives ROLE_UNIT_TIME for "min/pc", ROLE_RATE for "pcs/h", else ROLE_END.
 * A short unit such as "min" or "std" counts only where it cannot be another word. */
static Role mark_unit(const Vocabulary *vocabulary, Words *words, Header *header) {
    Role implied = ROLE_END;
    for (int i = 0; i < words->count; i++) {
        Word *word = &words->items[i];
        const char *text = word->folded.text;
        header->percent |= is_sign(vocabulary, words, i, SIGN_PERCENT);
        header->minutes_first |= i > 0 && text_equal(text, "ss") &&
                                 text_equal(word[-1].folded.text, "mm") &&
                                 (i < 2 || word[-2].folded.text[0] != 'h');
        const Meaning *unit = vocabulary_find(vocabulary, WORD_UNIT, text, strlen(text));
        if (!unit || header->unit)
            continue;
        if (claim_piece(vocabulary, words, i, 1))
            implied = ROLE_UNIT_TIME;
        else if (claim_piece(vocabulary, words, i, -1))
            implied = ROLE_RATE;
        bool last = i == words->count - 1;
        bool is_header = i == 0 && vocabulary_find(vocabulary, WORD_COLUMN, text, strlen(text));
        if (unit->rank > 1 && implied == ROLE_END && !(word->traits & IN_BRACKETS) &&
            !(last && (i > 0 || is_header)))
            continue;
        header->unit = unit->value;
        header->unit_is_sure = word->traits & IN_BRACKETS || strlen(text) > 2;
        word->traits |= OF_UNIT;
        if (is_sign(vocabulary, words, i - 1, SIGN_PER) ||
            (i > 0 && text_equal(word[-1].folded.text, "in")))
            word[-1].traits |= OF_UNIT;
    }
    return implied;
}

static bool look_up(const Vocabulary *vocabulary, const Words *words, int first, unsigned left_out,
                    Header *header) {
    char key[MOST_WORDS * sizeof(Folded)] = "";
    char *end = key;
    for (int i = first; i < words->count; i++)
        if (!(words->items[i].traits & left_out))
            end = stpcpy(end, words->items[i].folded.text);
    int doubt = (left_out & FILLER ? 1 : 0) + (first > 0 ? 2 : 0);
    for (int i = vocabulary_meanings(vocabulary, key); i >= 0;) {
        const Meaning *meaning = &vocabulary->meanings.items[i];
        int rank = 2 * meaning->rank + doubt;
        if (meaning->group == WORD_COLUMN && rank < header->ranks[meaning->value]) {
            header->ranks[meaning->value] = (signed char)rank;
            header->known = true;
        }
        i = meaning->next;
    }
    return header->known;
}

/* Whether something is divided by a word that is no unit of time: "Time/Unit", "Time (min/kg)". */
static Role role_by_divisor(const Vocabulary *vocabulary, Words *words) {
    for (int i = 1; i < words->count; i++) {
        Word *word = &words->items[i];
        if (!word->follows_slash || word->traits & OF_UNIT)
            continue;
        Header dividend =
            header_read(vocabulary, word[-1].folded.text, strlen(word[-1].folded.text));
        bool is_time =
            dividend.ranks[ROLE_DURATION] != NO_RANK || dividend.ranks[ROLE_RUN_TIME] != NO_RANK;
        if (is_time && is_sign(vocabulary, words, i, SIGN_PIECE)) {
            word->traits |= OF_UNIT;
            return ROLE_UNIT_TIME;
        }
        if (word[-1].traits & OF_UNIT && word->traits & IN_BRACKETS)
            return ROLE_RUN_TIME;
    }
    return ROLE_END;
}

static void apply_implied_role(Header *header, Role implied) {
    static const Role vague[] = {ROLE_DURATION, ROLE_RUN_TIME, ROLE_QUANTITY};
    for (int i = 0; i < COUNT_OF(vague); i++)
        if (header->ranks[vague[i]] != NO_RANK) {
            header->ranks[vague[i]] = NO_RANK;
            header->ranks[implied] = 2;
        }
    if (implied == ROLE_RATE && header->ranks[ROLE_SPEED] == NO_RANK &&
        header->ranks[ROLE_RATE] != NO_RANK)
        header->ranks[ROLE_SPEED] = 4;
}

static Header interpret(const Vocabulary *vocabulary, Words *words, unsigned always_left_out) {
    static const unsigned levels[] = {0, OF_UNIT, OF_UNIT | IN_BRACKETS,
                                      OF_UNIT | IN_BRACKETS | FILLER, FILLER};
    Header header = {0};
    memset(header.ranks, NO_RANK, sizeof header.ranks);
    Role implied = mark_unit(vocabulary, words, &header);
    implied = implied == ROLE_END ? role_by_divisor(vocabulary, words) : implied;
    int last_segment = 0;
    bool only_unit = words->count > 0;
    bool for_a_batch = false; /* as "Time (per 100)" is: we cannot read it */
    for (int i = 0; i < words->count; i++) {
        Word *word = &words->items[i];
        word->traits |= is_sign(vocabulary, words, i, SIGN_FILLER) ? FILLER : 0;
        last_segment = word->begins_segment && !(word->traits & OF_UNIT) ? i : last_segment;
        only_unit &= (word->traits & OF_UNIT) != 0;
        for_a_batch |= word->traits & IN_BRACKETS && isdigit((unsigned char)word->folded.text[0]);
    }
    for (int i = 0; i < 2 * COUNT_OF(levels) && !for_a_batch; i++)
        if (look_up(vocabulary, words, i < COUNT_OF(levels) ? 0 : last_segment,
                    levels[i % COUNT_OF(levels)] | always_left_out, &header))
            break;
    if (implied == ROLE_UNIT_TIME && header.ranks[ROLE_TIME_UNIT] != NO_RANK) {
        header.ranks[ROLE_TIME_UNIT] = NO_RANK;
        only_unit = true;
    }
    if (implied != ROLE_END && only_unit) {
        header.ranks[implied] = 2;
        header.known = true;
    }
    if (implied != ROLE_END)
        apply_implied_role(&header, implied);
    return header;
}

/* "Machine Hrs" and "Operation minutes" are times, and "Order days" is no order. */
static void take_name_as_time(Header *header) {
    static const Role names[] = {ROLE_JOB,     ROLE_PRODUCT,     ROLE_OP,
                                 ROLE_MACHINE, ROLE_WORK_CENTER, ROLE_NAME};
    if (header->ranks[ROLE_MACHINE] < RANK_DOUBTFUL || header->ranks[ROLE_OP] < RANK_DOUBTFUL)
        header->ranks[ROLE_DURATION] = 4;
    for (int i = 0; i < COUNT_OF(names); i++)
        header->ranks[names[i]] = NO_RANK;
}

Header header_read(const Vocabulary *vocabulary, const char *text, size_t size) {
    Words words;
    if (size > LONGEST_HEADER || !split_words(text, text + size, &words))
        words.count = 0;
    Header header = interpret(vocabulary, &words, 0);
    header.percent |= memchr(text, '%', size) != NULL;
    if (header.unit_is_sure && !memchr(text, '(', size) && !memchr(text, '[', size))
        take_name_as_time(&header);
    return header;
}

bool header_has_word(const Vocabulary *vocabulary, const char *text, WordGroup group, int value) {
    Words words;
    bool has = false;
    split_words(text, text + strnlen(text, LONGEST_HEADER), &words);
    for (int i = 0; i < words.count; i++)
        has |= vocabulary_value(vocabulary, group, words.items[i].folded.text) == value;
    return has;
}

size_t header_name_size(const Vocabulary *vocabulary, const char *text) {
    size_t size = strlen(text);
    if (header_read(vocabulary, text, size).unit && strcspn(text, "([") > 0)
        size = strcspn(text, "([");
    for (size_t at = 1; at + 3 < size && at < LONGEST_HEADER; at++) {
        if (!strchr(" _", text[at]))
            continue;
        Header rest = header_read(vocabulary, text + at, size - at);
        if (rest.ranks[ROLE_DURATION] < RANK_DOUBTFUL && is_word_byte(text[at - 1]))
            return at;
    }
    return size;
}

bool header_is_known(const Vocabulary *vocabulary, const char *text, size_t size) {
    return header_read(vocabulary, text, size).known;
}

bool header_mentions(const Vocabulary *vocabulary, const char *text, Role role) {
    Words words;
    size_t size = strlen(text);
    if (size > LONGEST_HEADER || !split_words(text, text + size, &words))
        return false;
    Header header = {0};
    memset(header.ranks, NO_RANK, sizeof header.ranks);
    for (; words.count > 0; words.count--)
        for (int first = 0; first < words.count; first++) {
            Words run = {.count = words.count - first};
            memcpy(run.items, words.items + first, (size_t)run.count * sizeof *run.items);
            look_up(vocabulary, &run, 0, 0, &header);
        }
    return header.ranks[role] < RANK_DOUBTFUL;
}

/* Marks the number and the words that only say "step". Gives the number, or -1. */
static int mark_step(const Vocabulary *vocabulary, const char *text, Words *words) {
    int number = -1;
    size_t size = strlen(text);
    if (size > LONGEST_HEADER || !split_words(text, text + size, words))
        words->count = 0;
    for (int i = 0; i < words->count; i++) {
        Word *word = &words->items[i];
        if (number < 0 && isdigit((unsigned char)word->folded.text[0]) &&
            strlen(word->folded.text) < 7) {
            number = (int)strtol(word->folded.text, NULL, 10);
            word->traits |= OF_STEP;
        } else if (is_sign(vocabulary, words, i, SIGN_STEP)) {
            word->traits |= OF_STEP;
        }
    }
    return number;
}

Header header_read_numbered(const Vocabulary *vocabulary, const char *text, int *number) {
    Words words;
    *number = mark_step(vocabulary, text, &words);
    return interpret(vocabulary, &words, OF_STEP);
}

bool header_counts_steps(const Vocabulary *vocabulary, const char *text) {
    Words words;
    bool counts = mark_step(vocabulary, text, &words) >= 0 && words.count > 1;
    for (int i = 0; i < words.count; i++)
        counts &= (words.items[i].traits & OF_STEP) != 0;
    return counts;
}

bool header_same(const char *a, const char *b) {
    Folded folded = vocabulary_fold(a, strlen(a));
    return *a && (text_equal(a, b) ||
                  (folded.text[0] && text_equal(folded.text, vocabulary_fold(b, strlen(b)).text)));
}
