/* The machines that one cell names: one, or alternatives in any of the ways that people list them.
 */
#pragma once

#include "import/reader.h"

/* A name that is `known` is never split. */
TextList machine_cell_split(Reader *reader, const Spellings *known, const char *text);
