#include "import/detect/column_sample.h"

#include <string.h>

#include "import/cells/datetime.h"
#include "import/cells/route.h"
#include "import/cells/time_basis.h"

int column_sample_share(const Reader *reader, const Table *table, int index, CellTest *test) {
    int filled = 0;
    int passed = 0;
    for (int i = 0;
         i < table->rows.count && i < 10 * COLUMN_SAMPLE_ROWS && filled < COLUMN_SAMPLE_ROWS; i++) {
        const char *text = row_text(&table->rows.items[i], index);
        if (!vocabulary_is_blank(reader->vocabulary, text)) {
            filled++;
            passed += test(reader, text);
        }
    }
    return filled ? 100 * passed / filled : -1;
}

bool cell_is_length(const Reader *reader, const char *text) {
    Number number;
    return number_parse_length(reader->vocabulary, text, DECIMAL_UNKNOWN, &number);
}

bool cell_is_date(const Reader *reader, const char *text) {
    DateTime datetime;
    return datetime_parse(reader->vocabulary, text, DATES_UNKNOWN, &datetime);
}

bool cell_is_route(const Reader *reader, const char *text) {
    RouteLegs legs = {0};
    return strpbrk(text, ":[(") && !cell_is_length(reader, text) && !cell_is_date(reader, text) &&
           route_split(reader->arena, text, &legs) && cell_is_length(reader, legs.items[0].length);
}

bool cell_is_unit(const Reader *reader, const char *text) {
    return vocabulary_value(reader->vocabulary, WORD_UNIT, text) > 0;
}

bool cell_is_time_of_day(const Reader *reader, const char *text) {
    int seconds;
    (void)reader;
    return datetime_parse_time(text, &seconds);
}

bool cell_is_truth(const Reader *reader, const char *text) {
    return vocabulary_value(reader->vocabulary, WORD_TRUTH, text) >= 0;
}

bool cell_is_present(const Reader *reader, const char *text) {
    (void)reader;
    return *text;
}

bool cell_is_time_basis(const Reader *reader, const char *text) {
    return time_basis_read(reader->vocabulary, text).role != ROLE_END;
}

bool cell_is_whole_number(const Reader *reader, const char *text) {
    (void)reader;
    return *text && !text[strspn(text, "0123456789")];
}
