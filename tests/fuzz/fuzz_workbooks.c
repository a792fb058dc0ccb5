/* An input that is no archive is packed into one. Form feeds separate its parts. */
#include "fuzz.h"

#include "import/formats/workbook.h"

static const FuzzPart parts[] = {
    {"xl/sheet.xml", "<w/>"},
    {"xl/strings.xml", "<s/>"},
    {"xl/styles.xml", "<s/>"},
    {"xl/workbook.xml", "<w><sheet name='a' id='1'/></w>"},
    {"xl/_rels/workbook.xml.rels",
     "<R><Relationship Id='1' Type='/worksheet' Target='sheet.xml'/>"
     "<Relationship Id='2' Type='/sharedStrings' Target='strings.xml'/>"
     "<Relationship Id='3' Type='/styles' Target='styles.xml'/></R>"},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena *arena = arena_new();
    Source source = fuzz_source(arena, "book.xlsx", data, size);
    if (!workbook_is(source.bytes, size))
        source = fuzz_archive(arena, source, parts, COUNT_OF(parts));
    fuzz_import(arena, &source, 1, TABLE_UNKNOWN);
    arena_free(arena);
    return 0;
}
