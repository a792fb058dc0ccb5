/* Cutting a sheet where it has further tables, below or beside the first. */
#pragma once

#include "import/reader.h"

/* A sheet for each table, with the titles above it. Their cells keep their lines and columns. */
SheetList blocks_cut(Reader *reader, const Source *source, const Sheet *sheet);
