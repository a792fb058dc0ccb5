/* The orders' column that changeovers speak of, whatever its header: Colour, Tool, Alloy. */
#pragma once

#include "import/reader.h"

/* Before the tables are finished. A column that is left out, and whose values are the names in
 * the changeovers, becomes the family as if by --map, so that the instance remembers it. */
void families_find(Reader *reader, const Table *changeovers);
