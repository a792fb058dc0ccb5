#include "import/cells/header_hints.h"

#include <ctype.h>
#include <string.h>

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

bool header_spells_unit(const Vocabulary *vocabulary, const char *text, int unit) {
    HeaderWords words = header_words_split(text, strlen(text));
    for (int i = 0; i < words.count; i++) {
        const char *word = words.items[i].folded.text;
        const Meaning *meaning = vocabulary_find(vocabulary, WORD_UNIT, word, strlen(word));
        if (meaning && meaning->value == unit &&
            (meaning->rank == 1 || words.items[i].traits & IN_BRACKETS))
            return true;
    }
    return false;
}

Folded header_strange_divisor(const Vocabulary *vocabulary, const char *text) {
    HeaderWords words = header_words_split(text, strlen(text));
    Header header = header_read_words(vocabulary, &words);
    for (int i = 1;
         i < words.count && header.implied != ROLE_UNIT_TIME && header.implied != ROLE_RATE; i++) {
        const HeaderWord *word = &words.items[i];
        bool divides = header_words_sign(vocabulary, &words, i - 1, SIGN_PER) ||
                       (word->follows_slash && word[-1].traits & OF_UNIT);
        if (divides && !(word->traits & OF_UNIT) &&
            !header_words_sign(vocabulary, &words, i, SIGN_LOT) &&
            !header_words_sign(vocabulary, &words, i, SIGN_STEP) &&
            !header_words_sign(vocabulary, &words, i, SIGN_PIECE) &&
            header_read(vocabulary, word->folded.text, strlen(word->folded.text))
                    .ranks[ROLE_MACHINE] >= RANK_DOUBTFUL)
            return word->folded;
    }
    return (Folded){""};
}

bool header_divides_by_time(const Vocabulary *vocabulary, const char *text) {
    HeaderWords words = header_words_split(text, strlen(text));
    for (int i = 1; i < words.count; i++)
        if (vocabulary_value(vocabulary, WORD_UNIT, words.items[i].folded.text) > 0 &&
            (header_words_sign(vocabulary, &words, i - 1, SIGN_PER) ||
             (words.items[i].follows_slash &&
              !header_word_is_of_time(vocabulary, &words.items[i - 1]))))
            return true;
    return false;
}

static HeaderWords words_before_unit(const Vocabulary *vocabulary, const char *text) {
    HeaderWords words = header_words_split(text, strlen(text));
    Header header = header_read_words(vocabulary, &words);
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
