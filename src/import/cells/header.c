#include "import/cells/header.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "import/cells/header_words.h"

/* Marks a neighbouring "per piece" or "pieces per" as part of a unit, if it is there. */
static bool claim_piece(const Vocabulary *vocabulary, HeaderWords *words, int unit_at,
                        int direction) {
    int at = unit_at + direction;
    bool per = header_words_sign(vocabulary, words, at, SIGN_PER);
    at += per ? direction : 0;
    if (!header_words_sign(vocabulary, words, at, SIGN_PIECE))
        return false;
    /* "Unit (min)" and "Piece hours" are no rates. */
    if (direction < 0 && !per && !words->items[unit_at].begins_segment &&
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

static bool is_of_time(const Vocabulary *vocabulary, const HeaderWord *word) {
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
            !(word->follows_slash && (pieces || is_of_time(vocabulary, word - 1))) &&
            !(at > 0 && pieces && word->traits & IN_BRACKETS))
            continue;
        for (int i = at - per; i < end + pieces + per_after; i++)
            words->items[i].traits |= OF_UNIT;
        return count;
    }
    return 0;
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
            if (is_of_time(vocabulary, &words->items[i])) {
                words->items[at].traits |= OF_UNIT;
                words->items[at + 1].traits |= OF_UNIT;
                return true;
            }
    }
    return false;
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

static Header interpret(const Vocabulary *vocabulary, HeaderWords *words,
                        unsigned always_left_out) {
    static const unsigned levels[] = {0, OF_UNIT, OF_UNIT | IN_BRACKETS,
                                      OF_UNIT | IN_BRACKETS | FILLER, FILLER};
    Header header = {0};
    memset(header.ranks, NO_RANK, sizeof header.ranks);
    header.per_pieces = mark_batch(vocabulary, words);
    Role implied = mark_unit(vocabulary, words, &header);
    implied = implied == ROLE_END ? role_by_divisor(vocabulary, words) : implied;
    implied = header.implied =
        header.per_pieces || mark_each_piece(vocabulary, words) ? ROLE_UNIT_TIME : implied;
    int last_segment = 0;
    bool only_unit = words->count > 0;
    bool has_figure = false; /* as "Time (0.01 h)" has: we cannot read it */
    for (int i = 0; i < words->count; i++) {
        HeaderWord *word = &words->items[i];
        word->traits |= header_words_sign(vocabulary, words, i, SIGN_FILLER) ? FILLER : 0;
        last_segment = word->begins_segment && !(word->traits & OF_UNIT) ? i : last_segment;
        only_unit &= (word->traits & OF_UNIT) != 0;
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

bool header_has_word(const Vocabulary *vocabulary, const char *text, WordGroup group, int value) {
    HeaderWords words = header_words_split(text, strnlen(text, LONGEST_HEADER));
    bool has = false;
    for (int i = 0; i < words.count; i++)
        has |= vocabulary_value(vocabulary, group, words.items[i].folded.text) == value;
    return has;
}

static bool is_run_of_sign(const Vocabulary *vocabulary, const HeaderWords *words, int first,
                           int end, Sign sign) {
    Folded run = header_words_join(words, first, end);
    return vocabulary_is(vocabulary, sign, run.text, strlen(run.text));
}

bool header_says(const Vocabulary *vocabulary, const char *text, Sign sign) {
    HeaderWords words = header_words_split(text, strlen(text));
    for (int end = 1; end <= words.count; end++)
        for (int first = 0; first < end; first++)
            if (is_run_of_sign(vocabulary, &words, first, end, sign))
                return true;
    return false;
}

bool header_divides_by_time(const Vocabulary *vocabulary, const char *text) {
    HeaderWords words = header_words_split(text, strlen(text));
    for (int i = 1; i < words.count; i++)
        if (vocabulary_value(vocabulary, WORD_UNIT, words.items[i].folded.text) > 0 &&
            (header_words_sign(vocabulary, &words, i - 1, SIGN_PER) ||
             (words.items[i].follows_slash && !is_of_time(vocabulary, &words.items[i - 1]))))
            return true;
    return false;
}

static HeaderWords words_before_unit(const Vocabulary *vocabulary, const char *text) {
    HeaderWords words = header_words_split(text, strlen(text));
    Header header = interpret(vocabulary, &words, 0);
    unsigned of_unit =
        IN_BRACKETS | (header.unit_is_sure || header.implied != ROLE_END ? OF_UNIT : 0);
    while (words.count > 0 && words.items[words.count - 1].traits & of_unit)
        words.count--;
    return words;
}

bool header_ends_in(const Vocabulary *vocabulary, const char *text, Sign sign) {
    HeaderWords words = words_before_unit(vocabulary, text);
    for (int first = 0; first < words.count; first++)
        if (is_run_of_sign(vocabulary, &words, first, words.count, sign))
            return true;
    return false;
}

/* The surest of the roles for a run of words, or ROLE_END. */
static Role role_of_run(const Vocabulary *vocabulary, const HeaderWords *words, int first, int end,
                        RoleSet roles) {
    const char *begin = words->items[first].begin;
    Header header = header_read(vocabulary, begin, (size_t)(words->items[end - 1].end - begin));
    Role surest = ROLE_END;
    for (Role role = 0; role < ROLE_END; role++)
        if (roles & ROLE_BIT(role) && !rank_is_loose(header.ranks[role]) &&
            header.ranks[role] <= RANK_DOUBTFUL - (role != ROLE_SEQUENCE) &&
            (surest == ROLE_END || header.ranks[role] < header.ranks[surest]))
            surest = role;
    return surest;
}

NamedHeader header_read_named(const Vocabulary *vocabulary, const char *text, RoleSet roles) {
    HeaderWords words = words_before_unit(vocabulary, text);
    NamedHeader named = {.role = ROLE_END, .begin = text};
    int first = 0;
    int end = words.count;
    for (int size = 1; size < words.count && named.role == ROLE_END; size++) {
        if ((named.role = role_of_run(vocabulary, &words, size, words.count, roles)) != ROLE_END)
            end = size;
        else if ((named.role = role_of_run(vocabulary, &words, 0, words.count - size, roles)) !=
                 ROLE_END)
            first = words.count - size;
    }
    named.name = header_words_join(&words, first, end);
    if (end > 0) {
        named.begin = words.items[first].begin;
        named.size = (size_t)(words.items[end - 1].end - named.begin);
    }
    return named;
}

size_t header_name_size(const Vocabulary *vocabulary, const char *text) {
    size_t size = strlen(text);
    size_t bracket = 0;
    while (bracket < size && !strchr("([", text[bracket]) &&
           vocabulary_narrow_character(text + bracket) != '(' &&
           vocabulary_narrow_character(text + bracket) != '[')
        bracket++;
    if (header_read(vocabulary, text, size).unit && bracket > 0)
        size = bracket;
    for (size_t at = 1; at + 3 < size && at < LONGEST_HEADER; at++) {
        if (!strchr(" _", text[at]))
            continue;
        Header rest = header_read(vocabulary, text + at, size - at);
        if (rest.ranks[ROLE_DURATION] < RANK_DOUBTFUL &&
            (isalnum((unsigned char)text[at - 1]) || (unsigned char)text[at - 1] >= 0x80))
            return at;
    }
    return size;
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
