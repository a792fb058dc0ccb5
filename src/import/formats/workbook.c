#include "import/formats/workbook.h"

#include <string.h>

#include "import/formats/ods_content.h"
#include "import/formats/xlsx_parts.h"
#include "import/limits.h"

bool workbook_is(const char *bytes, size_t size) {
    return size >= 4 && memcmp(bytes, "PK\3\4", 4) == 0;
}

bool workbook_read(Arena *arena, const Vocabulary *vocabulary, const Source *source,
                   SheetList *sheets, Error *error) {
    Book book = {.arena = arena,
                 .vocabulary = vocabulary,
                 .place = source->path,
                 .error = error,
                 .sheets = sheets,
                 .builder = {.arena = arena},
                 .text = arena_alloc(arena, LIMIT_CELL_BYTES + 1, 1)};
    if (!archive_open(&book.archive, source->path, source->bytes, source->size, error))
        return false;
    bool read = xlsx_parts_read(&book) && (sheets->count > 0 || ods_content_read(&book));
    archive_close(&book.archive);
    return read &&
           (sheets->count > 0 || FAIL(error,
                                      "%s: this archive is no .xlsx or .ods workbook; unpack it, "
                                      "or if it is .xlsb or .numbers use Save As to make an .xlsx",
                                      source->path));
}
