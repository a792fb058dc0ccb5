#include "import/cells/header.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Marks a neighbouring "per piece" or "pieces per" as part of a unit, if it is there. */
static bool claim_piece(const Vocabulary *vocabulary, HeaderWords *words, int unit_at,
                        int direction) {
    int at = unit_at + direction;
    bool per = header_words_sign(vocabulary, words, at, SIGN_PER);
    at += per ? direction : 0;
    if (!header_words_sign(vocabulary, words, at, SIGN_PIECE))
        return false;
    /* "Unit (min)" and "Piece hours" are no rates. */
    if (direction < 0 && !per && !words->items[unit_at].follows_slash &&
        !(words->items[at].traits & IN_BRACKETS))
        return false;
    for (; at != unit_at; at -= direction)
        words->items[at].traits |= OF_UNIT;
    return true;
}

static bool is_column_word(const Vocabulary *vocabulary, const HeaderWord *word) {
    return vocabulary_value(vocabulary, WORD_COLUMN, word->folded.text) >= 0;
}

/* For a unit of the third rank: 時間 is "time" as well as "hours", and 分 ends many words. */
static bool stands_as_unit(const Vocabulary *vocabulary, const HeaderWords *words, int at) {
    const HeaderWord *word = &words->items[at];
    if (word->traits & IN_BRACKETS || word->follows_slash ||
        header_words_sign(vocabulary, words, at + 1, SIGN_PER_AFTER))
        return true;
    return !is_column_word(vocabulary, word) &&
           (at == 0 || word[-1].end < word->begin || is_column_word(vocabulary, word - 1));
}

/* The S of "S/U hours" is no second. */
static bool begins_abbreviation(const Vocabulary *vocabulary, const HeaderWords *words, int at) {
    return at == 0 && words->count > 1 && strlen(header_words_join(words, 0, 2).text) == 2 &&
           vocabulary_value(vocabulary, WORD_COLUMN, header_words_join(words, 0, 2).text) >= 0;
}

/* Finds the unit, and gives ROLE_UNIT_TIME for "min/pc", ROLE_RATE for "pcs/h", else ROLE_END.
 * A short unit such as "min" or "std" counts only where it cannot be another word. */
static Role mark_unit(const Vocabulary *vocabulary, HeaderWords *words, Header *header) {
    Role implied = ROLE_END;
    for (int i = 0; i < words->count; i++) {
        HeaderWord *word = &words->items[i];
        const char *text = word->folded.text;
        header->percent |= header_words_sign(vocabulary, words, i, SIGN_PERCENT);
        header->minutes_first |= i > 0 && text_equal(text, "ss") &&
                                 text_equal(word[-1].folded.text, "mm") &&
                                 (i < 2 || word[-2].folded.text[0] != 'h');
        const Meaning *unit = vocabulary_find(vocabulary, WORD_UNIT, text, strlen(text));
        if (!unit || header->unit || word->traits & OF_UNIT ||
            begins_abbreviation(vocabulary, words, i) ||
            (unit->rank > 2 && !stands_as_unit(vocabulary, words, i)))
            continue;
        if (claim_piece(vocabulary, words, i, 1))
            implied = ROLE_UNIT_TIME;
        else if (claim_piece(vocabulary, words, i, -1))
            implied = ROLE_RATE;
        bool last = i == words->count - 1 || (header->per_pieces && word[1].traits & OF_UNIT);
        bool is_header = i == 0 && vocabulary_find(vocabulary, WORD_COLUMN, text, strlen(text));
        bool divides = header_words_sign(vocabulary, words, i + 1, SIGN_PER_AFTER);
        if (unit->rank > 1 && !divides && implied == ROLE_END && !(word->traits & IN_BRACKETS) &&
            !(last && (i > 0 || is_header)))
            continue;
        header->unit = unit->value;
        header->unit_is_sure = word->traits & IN_BRACKETS || strlen(text) > 2;
        word->traits |= OF_UNIT;
        if (header_words_sign(vocabulary, words, i - 1, SIGN_PER) ||
            (i > 0 && text_equal(word[-1].folded.text, "in")))
            word[-1].traits |= OF_UNIT;
    }
    return implied;
}

static bool look_up(const Vocabulary *vocabulary, const HeaderWords *words, int first,
                    unsigned left_out, Header *header) {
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
static Role role_by_divisor(const Vocabulary *vocabulary, HeaderWords *words) {
    for (int i = 1; i < words->count; i++) {
        HeaderWord *word = &words->items[i];
        if (!word->follows_slash || word->traits & OF_UNIT)
            continue;
        Header dividend =
            header_read(vocabulary, word[-1].folded.text, strlen(word[-1].folded.text));
        bool is_time =
            dividend.ranks[ROLE_DURATION] != NO_RANK || dividend.ranks[ROLE_RUN_TIME] != NO_RANK;
        if (is_time && header_words_sign(vocabulary, words, i, SIGN_PIECE)) {
            word->traits |= OF_UNIT;
            return ROLE_UNIT_TIME;
        }
        if (word[-1].traits & OF_UNIT && word->traits & IN_BRACKETS)
            return ROLE_RUN_TIME;
    }
    return ROLE_END;
}

bool header_word_is_of_time(const Vocabulary *vocabulary, const HeaderWord *word) {
    const char *text = word->folded.text;
    Header header = header_read(vocabulary, text, strlen(text));
    return vocabulary_value(vocabulary, WORD_UNIT, text) > 0 ||
           header.ranks[ROLE_DURATION] < RANK_DOUBTFUL || header.ranks[ROLE_RUN_TIME] != NO_RANK;
}

/* The number at `*end`, with its groups of thousands, which `*end` moves past. 0 if there is none.
 */
static int take_count(const Vocabulary *vocabulary, const HeaderWords *words, int *end) {
    const char *text = words->items[(*end)++].folded.text;
    if (!isdigit((unsigned char)*text) || strlen(text) > 6)
        return vocabulary_value(vocabulary, WORD_NUMBER, text) > 0
                   ? vocabulary_value(vocabulary, WORD_NUMBER, text)
                   : 0;
    int count = (int)strtol(text, NULL, 10);
    if (*end < words->count && count < 1000 && text_equal(words->items[*end].folded.text, "000")) {
        ++*end;
        count *= 1000;
    }
    return count;
}

/* Marks "per 100", "h/1,000 pcs" or "(50 pieces)" as part of a unit, and gives its number or 0. */
static int mark_batch(const Vocabulary *vocabulary, HeaderWords *words) {
    for (int at = 0; at < words->count; at++) {
        const HeaderWord *word = &words->items[at];
        int end = at;
        int count = word->traits & OF_STEP ? 0 : take_count(vocabulary, words, &end);
        if (count == 0 ||
            (end < words->count && !(words->items[end].traits & IN_BRACKETS & ~word->traits) &&
             vocabulary_value(vocabulary, WORD_UNIT, words->items[end].folded.text) > 0))
            continue;
        bool per = header_words_sign(vocabulary, words, at - 1, SIGN_PER);
        bool pieces = header_words_sign(vocabulary, words, end, SIGN_PIECE);
        bool per_after = pieces && header_words_sign(vocabulary, words, end + 1, SIGN_PER_AFTER);
        if (!per && !per_after &&
            !(word->follows_slash && (pieces || header_word_is_of_time(vocabulary, word - 1))) &&
            !(at > 0 && pieces && word->traits & IN_BRACKETS))
            continue;
        for (int i = at - per; i < end + pieces + per_after; i++)
            words->items[i].traits |= OF_UNIT;
        return count;
    }
    return 0;
}

/* "Run per piece (min)" and "Pieces per machine hour", where the unit stands elsewhere. */
static Role role_by_piece(const Vocabulary *vocabulary, HeaderWords *words, const Header *header) {
    for (int i = 0; i + 1 < words->count; i++) {
        if (!header_words_sign(vocabulary, words, i, SIGN_PER))
            continue;
        if (i == 1 && header->unit && words->items[words->count - 1].traits & OF_UNIT &&
            !(words->items[words->count - 1].traits & IN_BRACKETS) &&
            header_words_sign(vocabulary, words, 0, SIGN_PIECE)) {
            for (int k = 0; k < words->count; k++)
                words->items[k].traits |= OF_UNIT;
            return ROLE_RATE;
        }
        if (i > 0 && header_words_sign(vocabulary, words, i + 1, SIGN_PIECE) &&
            (header->unit || header_word_is_of_time(vocabulary, &words->items[i - 1]))) {
            words->items[i].traits |= OF_UNIT;
            words->items[i + 1].traits |= OF_UNIT;
            return ROLE_UNIT_TIME;
        }
    }
    return ROLE_END;
}

/* Marks the 每件 or 個当たり of a time, which may stand anywhere in its header. */
static bool mark_each_piece(const Vocabulary *vocabulary, HeaderWords *words) {
    for (int at = 0; at + 1 < words->count; at++) {
        if (!vocabulary_is_unspaced(words->items[at].folded.text) ||
            !((header_words_sign(vocabulary, words, at, SIGN_PER) &&
               header_words_sign(vocabulary, words, at + 1, SIGN_PIECE)) ||
              (header_words_sign(vocabulary, words, at, SIGN_PIECE) &&
               header_words_sign(vocabulary, words, at + 1, SIGN_PER_AFTER))))
            continue;
        for (int i = 0; i < words->count; i++)
            if (header_word_is_of_time(vocabulary, &words->items[i])) {
                words->items[at].traits |= OF_UNIT;
                words->items[at + 1].traits |= OF_UNIT;
                return true;
            }
    }
    return false;
}

static void apply_implied_role(Header *header, Role implied) {
    static const Role vague[] = {ROLE_DURATION, ROLE_RUN_TIME, ROLE_QUANTITY, ROLE_RATE,
                                 ROLE_UNIT_TIME};
    for (int i = 0; i < COUNT_OF(vague); i++)
        if (vague[i] != implied && header->ranks[vague[i]] != NO_RANK) {
            header->ranks[vague[i]] = NO_RANK;
            header->ranks[implied] = 2;
        }
    if (implied == ROLE_RATE && header->ranks[ROLE_SPEED] == NO_RANK &&
        header->ranks[ROLE_RATE] != NO_RANK)
        header->ranks[ROLE_SPEED] = 4;
}

static Header interpret(const Vocabulary *vocabulary, HeaderWords *words,
                        unsigned always_left_out) {
    static const unsigned levels[] = {0, OF_UNIT, OF_UNIT | IN_BRACKETS,
                                      OF_UNIT | IN_BRACKETS | FILLER, FILLER};
    Header header = {0};
    memset(header.ranks, NO_RANK, sizeof header.ranks);
    header.per_pieces = mark_batch(vocabulary, words);
    Role implied = mark_unit(vocabulary, words, &header);
    implied = implied == ROLE_END ? role_by_divisor(vocabulary, words) : implied;
    implied = implied == ROLE_END ? role_by_piece(vocabulary, words, &header) : implied;
    implied = header.implied =
        header.per_pieces || mark_each_piece(vocabulary, words) ? ROLE_UNIT_TIME : implied;
    int last_segment = 0;
    bool only_unit = words->count > 0;
    bool has_figure = false; /* as "Time (0.01 h)" has: we cannot read it */
    for (int i = 0; i < words->count; i++) {
        HeaderWord *word = &words->items[i];
        word->traits |= header_words_sign(vocabulary, words, i, SIGN_FILLER) ? FILLER : 0;
        last_segment = word->begins_segment && !(word->traits & OF_UNIT) ? i : last_segment;
        only_unit &= (word->traits & (OF_UNIT | always_left_out)) != 0;
        has_figure |= (word->traits & (IN_BRACKETS | OF_UNIT)) == IN_BRACKETS &&
                      isdigit((unsigned char)word->folded.text[0]);
    }
    for (int i = 0; i < 2 * COUNT_OF(levels) && !has_figure; i++)
        if (look_up(vocabulary, words, i < COUNT_OF(levels) ? 0 : last_segment,
                    levels[i % COUNT_OF(levels)] | always_left_out, &header))
            break;
    if (implied == ROLE_UNIT_TIME && header.ranks[ROLE_TIME_UNIT] != NO_RANK) {
        header.ranks[ROLE_TIME_UNIT] = NO_RANK;
        only_unit = true;
    }
    if (header.per_pieces &&
        (header.ranks[ROLE_SETUP] != NO_RANK ||
         (!header.unit && (only_unit || header.ranks[ROLE_QUANTITY] != NO_RANK)))) {
        memset(header.ranks, NO_RANK, sizeof header.ranks);
        header.known = only_unit = false;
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
        header->ranks[header->implied == ROLE_END ? ROLE_DURATION : header->implied] = 4;
    for (int i = 0; i < COUNT_OF(names); i++)
        header->ranks[names[i]] = NO_RANK;
}

Header header_read(const Vocabulary *vocabulary, const char *text, size_t size) {
    HeaderWords words = header_words_split(text, size);
    Header header = interpret(vocabulary, &words, 0);
    header.percent |= memchr(text, '%', size) || memmem(text, size, "％", strlen("％"));
    bool has_brackets = memchr(text, '(', size) || memchr(text, '[', size);
    for (int i = 0; i < words.count; i++)
        has_brackets |= (words.items[i].traits & IN_BRACKETS) != 0;
    if (header.unit_is_sure && !has_brackets)
        take_name_as_time(&header);
    return header;
}

Header header_read_words(const Vocabulary *vocabulary, HeaderWords *words) {
    return interpret(vocabulary, words, 0);
}

bool header_is_known(const Vocabulary *vocabulary, const char *text, size_t size) {
    return header_read(vocabulary, text, size).known;
}

bool header_mentions(const Vocabulary *vocabulary, const char *text, Role role) {
    HeaderWords words = header_words_split(text, strlen(text));
    Header header = {0};
    memset(header.ranks, NO_RANK, sizeof header.ranks);
    for (; words.count > 0; words.count--)
        for (int first = 0; first < words.count; first++) {
            HeaderWords run = {.count = words.count - first};
            memcpy(run.items, words.items + first, (size_t)run.count * sizeof *run.items);
            look_up(vocabulary, &run, 0, 0, &header);
        }
    return header.ranks[role] < RANK_DOUBTFUL;
}

/* Marks the number and the words that only say "step". Gives the number, or -1. */
static int mark_step(const Vocabulary *vocabulary, const char *text, HeaderWords *words) {
    int number = -1;
    *words = header_words_split(text, strlen(text));
    mark_batch(vocabulary, words);
    for (int i = 0; i < words->count; i++) {
        HeaderWord *word = &words->items[i];
        if (number < 0 && !(word->traits & OF_UNIT) &&
            isdigit((unsigned char)word->folded.text[0]) && strlen(word->folded.text) < 7) {
            number = (int)strtol(word->folded.text, NULL, 10);
            word->traits |= OF_STEP;
        } else if (header_words_sign(vocabulary, words, i, SIGN_STEP)) {
            word->traits |= OF_STEP;
        }
    }
    return number;
}

Header header_read_numbered(const Vocabulary *vocabulary, const char *text, int *number) {
    HeaderWords words;
    *number = mark_step(vocabulary, text, &words);
    return interpret(vocabulary, &words, OF_STEP);
}

bool header_counts_steps(const Vocabulary *vocabulary, const char *text) {
    HeaderWords words;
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
