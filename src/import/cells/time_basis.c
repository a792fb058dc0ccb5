#include "import/cells/time_basis.h"

#include <string.h>

#include "base/zone.h"

/* Its words, where all are units, or say "piece", "lot" or "per". */
static TimeBasis read_words(const Vocabulary *vocabulary, const char *text) {
    HeaderWords words = header_words_split(text, strlen(text));
    TimeBasis basis = {.role = ROLE_END, .pieces = 1};
    bool has_piece = false;
    for (int i = 0; i < words.count; i++) {
        const char *word = words.items[i].folded.text;
        int unit = vocabulary_value(vocabulary, WORD_UNIT, word);
        /* A letter alone is some code. */
        if (unit > 0 && !basis.unit && text[1]) {
            basis = (TimeBasis){has_piece ? ROLE_RATE : ROLE_DURATION, unit, 1};
        } else if (header_words_sign(vocabulary, &words, i, SIGN_PIECE) &&
                   basis.role != ROLE_RATE) {
            has_piece = true;
            basis.role = ROLE_UNIT_TIME;
        } else if (header_words_sign(vocabulary, &words, i, SIGN_LOT) && !has_piece) {
            basis.role = ROLE_DURATION;
        } else if (!header_words_sign(vocabulary, &words, i, SIGN_PER) &&
                   !header_words_sign(vocabulary, &words, i, SIGN_PER_AFTER) &&
                   header_read(vocabulary, word, strlen(word)).ranks[ROLE_DURATION] >=
                       RANK_DOUBTFUL) {
            return (TimeBasis){.role = ROLE_END};
        }
    }
    return basis;
}

TimeBasis time_basis_read(const Vocabulary *vocabulary, const char *text) {
    static const TimeBasis codes[] = {[BASIS_HOURS_A_PIECE] = {ROLE_UNIT_TIME, HOUR, 1},
                                      [BASIS_MINUTES_A_PIECE] = {ROLE_UNIT_TIME, MINUTE, 1},
                                      [BASIS_PIECES_AN_HOUR] = {ROLE_RATE, HOUR, 1},
                                      [BASIS_PIECES_A_MINUTE] = {ROLE_RATE, MINUTE, 1}};
    int code = vocabulary_value(vocabulary, WORD_BASIS, text);
    if (code >= 0)
        return codes[code];
    TimeBasis basis = read_words(vocabulary, text);
    Header header = header_read(vocabulary, text, strlen(text));
    if (header.per_pieces || (basis.role != ROLE_END && header.implied != ROLE_END))
        return (TimeBasis){header.implied, header.unit ? header.unit : basis.unit,
                           header.per_pieces ? header.per_pieces : 1};
    if (basis.role != ROLE_END)
        return basis;
    return (TimeBasis){header.ranks[ROLE_RATE] == RANK_OWN_NAME ? ROLE_RATE : ROLE_END, 0, 1};
}
