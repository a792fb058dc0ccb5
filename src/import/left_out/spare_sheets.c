#include "import/left_out/left_out.h"

static bool says_spare(const Reader *reader, const Table *table) {
    const char *title = table->sheet->title;
    return header_says(reader->vocabulary, title, SIGN_SPARE) ||
           header_has_word(reader->vocabulary, title, WORD_STATUS, STATUS_FINISHED) ||
           header_has_word(reader->vocabulary, title, WORD_STATUS, STATUS_HELD) ||
           header_has_word(reader->vocabulary, title, WORD_STATUS, STATUS_CANCELLED);
}

void left_out_test_titles(Reader *reader, const Table *table) {
    if ((table->sheet->encoding && !table->is_one_of_several) || reader->sheets.count > 0 ||
        table->kind != TABLE_ORDERS || table_has_any(table, ROLES_OF_PROGRESS) ||
        reader_maps(reader, ROLE_STATUS) || !says_spare(reader, table))
        return;
    for (int i = 0; i < reader->tables.count; i++) {
        const Table *other = reader->tables.items[i];
        if (other->source != table->source || other->kind != TABLE_ORDERS ||
            says_spare(reader, other) ||
            (other->layout == LAYOUT_BOOK) != (table->layout == LAYOUT_BOOK))
            continue;
        reader_fault(reader,
                     "%s:%d: by their title, '%s', these orders may not be for planning. If so, "
                     "%s; else say --map status=",
                     table->sheet->place, table->header.line, EXCERPT(table->sheet->title),
                     table->is_one_of_several ? "take them out"
                                              : "name the other sheets with --sheet");
        return;
    }
}
