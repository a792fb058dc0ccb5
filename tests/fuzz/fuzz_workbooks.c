/* An input that is no archive is packed into one, as changed bytes seldom pass a zip's checksums.
 * Form feeds separate its sheet, strings, styles and workbook parts. */
#include "fuzz.h"

#include <assert.h>
#include <string.h>
#include <zip.h>

#include "import/formats/workbook.h"

static const char relations[] = "<R><Relationship Id='1' Type='/worksheet' Target='sheet.xml'/>"
                                "<Relationship Id='2' Type='/sharedStrings' Target='strings.xml'/>"
                                "<Relationship Id='3' Type='/styles' Target='styles.xml'/></R>";

static void add_part(zip_t *zip, const char *path, const char *text, size_t size) {
    zip_int64_t index = zip_file_add(zip, path, zip_source_buffer(zip, text, size, 0), 0);
    assert(index >= 0);
    zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
}

static Source pack(Arena *arena, const char *text) {
    static const char *const parts[][2] = {{"xl/sheet.xml", "<w/>"},
                                           {"xl/strings.xml", "<s/>"},
                                           {"xl/styles.xml", "<s/>"},
                                           {"xl/workbook.xml", "<w><sheet name='a' id='1'/></w>"}};
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
    zip_source_keep(buffer);
    add_part(zip, "xl/_rels/workbook.xml.rels", relations, strlen(relations));
    for (int i = 0; i < COUNT_OF(parts); i++) {
        size_t size = strcspn(text, "\f");
        add_part(zip, parts[i][0], size ? text : parts[i][1], size ? size : strlen(parts[i][1]));
        text += size + (text[size] != '\0');
    }
    zip_close(zip);
    zip_stat_t status;
    zip_source_stat(buffer, &status);
    char *bytes = arena_alloc(arena, status.size, 1);
    zip_source_open(buffer);
    zip_source_read(buffer, bytes, status.size);
    zip_source_close(buffer);
    zip_source_free(buffer);
    return fuzz_source(arena, "book.xlsx", bytes, status.size);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena *arena = arena_new();
    Source source = fuzz_source(arena, "book.xlsx", data, size);
    if (!workbook_is(source.bytes, size))
        source = pack(arena, source.bytes);
    fuzz_import(arena, &source, 1, TABLE_UNKNOWN);
    arena_free(arena);
    return 0;
}
