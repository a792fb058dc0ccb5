/* What the text of one header says: the roles that it may stand for, and a unit. */
#pragma once

#include "import/cells/header_words.h"
#include "import/role.h"

enum { RANK_OWN_NAME = 0, RANK_DOUBTFUL = 6, NO_RANK = 127 };

typedef struct {
    signed char ranks[ROLE_END]; /* the lower, the surer; NO_RANK where it cannot be that */
    bool known;                  /* it has some rank */
    int unit;                    /* seconds; 0 if it names none */
    bool unit_is_sure;           /* it is no part of a name, as that of "Press H" may be */
    Role implied;    /* ROLE_UNIT_TIME for "min/pc", ROLE_RATE for "pcs/h"; else mostly ROLE_END */
    int per_pieces;  /* the 100 of "Hours per 100"; else 0 */
    bool is_ignored; /* by --map */
    bool percent;
    bool minutes_first; /* it says mm:ss */
} Header;

/* Whether the header had the rank only without its fillers, as "Setup required" has. */
static inline bool rank_is_loose(int rank) {
    return rank % 2 != 0;
}

Header header_read(const Vocabulary *vocabulary, const char *text, size_t size);

/* The same for the header of one of several steps, as "Machine 2" or "Op 2 time" is. */
Header header_read_numbered(const Vocabulary *vocabulary, const char *text, int *number);

/* Whether some of its words are a sure header of the role, as in "Customer due date". */
bool header_mentions(const Vocabulary *vocabulary, const char *text, Role role);

/* As header_read, and it marks those of the words that are its unit or fillers. */
Header header_read_words(const Vocabulary *vocabulary, HeaderWords *words);

/* Whether it is a unit of time, or a word for a time. */
bool header_word_is_of_time(const Vocabulary *vocabulary, const HeaderWord *word);

bool header_is_known(const Vocabulary *vocabulary, const char *text, size_t size);

/* Whether it only counts steps, as "O1", "Step 2" and "3rd operation" do. */
bool header_counts_steps(const Vocabulary *vocabulary, const char *text);

/* In any case of letters, and with any spacing and punctuation. */
bool header_same(const char *a, const char *b);
