/* The flags that would make sense of a table. Each is tried before it is suggested. */
#pragma once

#include "import/detect/column_traits.h"

/* For a table whose columns were assigned as for its likeliest kind, and which lacks the `wanted`
 * roles. `traits` are those of its first `count` columns. Gives "try: FLAGS" with what that reading
 * leaves open, or else what is missing or wrong. */
const char *suggestion_make(Reader *reader, const Table *table, const Traits *traits, int count,
                            RoleSet wanted);
