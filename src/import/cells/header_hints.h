/* What the words of a header, a title or a cell hint at, short of being a role. */
#pragma once

#include "import/cells/header.h"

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
