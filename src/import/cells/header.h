/* What the text of one header says: the roles that it may stand for, and a unit. */
#pragma once

#include "import/cells/vocabulary.h"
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

/* Whether some of its words have this value in a group. */
bool header_has_word(const Vocabulary *vocabulary, const char *text, WordGroup group, int value);

/* Whether some of its words are that sign; and whether its last are, but for a unit. */
bool header_says(const Vocabulary *vocabulary, const char *text, Sign sign);
bool header_ends_in(const Vocabulary *vocabulary, const char *text, Sign sign);

/* Whether one of its words can only be that unit, as "hours" or a "(h)" in brackets can. */
bool header_spells_unit(const Vocabulary *vocabulary, const char *text, int unit);

/* The word after "per" or a slash, unless it is a piece, a lot, a step or a unit: the "pass" of
 * "Minutes per pass". Else it is empty. */
Folded header_strange_divisor(const Vocabulary *vocabulary, const char *text);

/* As "Shots per hour" and "kg/h" do. */
bool header_divides_by_time(const Vocabulary *vocabulary, const char *text);

/* A header that is a name with the sure words of a role before or after it: "Saw setup (min)". */
typedef struct {
    Role role; /* ROLE_END if it is not of that form; the name is then all but a unit */
    Folded name;
    const char *begin; /* of the name as it is written */
    size_t size;
} NamedHeader;

NamedHeader header_read_named(const Vocabulary *vocabulary, const char *text, RoleSet roles);

/* The size of the name in "Cutting time (min)", "M1_hours" or "Saw". */
size_t header_name_size(const Vocabulary *vocabulary, const char *text);

bool header_is_known(const Vocabulary *vocabulary, const char *text, size_t size);

/* Whether it only counts steps, as "O1", "Step 2" and "3rd operation" do. */
bool header_counts_steps(const Vocabulary *vocabulary, const char *text);

/* In any case of letters, and with any spacing and punctuation. */
bool header_same(const char *a, const char *b);
