#include "fuzz.h"

#include <assert.h>

#include "import/cells/number.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena *arena = arena_new();
    const char *text = text_copy(arena, (const char *)data, size);
    Number by_point;
    Number by_comma;
    bool read = number_parse_length(fuzz_vocabulary(), text, DECIMAL_POINT, &by_point);
    if (number_parse_length(fuzz_vocabulary(), text, DECIMAL_COMMA, &by_comma) && read) {
        assert(by_point.value == by_comma.value || by_point.ambiguous);
        if (by_point.value > 0 && by_comma.value > 0) {
            assert(fixed_multiply(by_point.value, by_comma.value) <= FIXED_HUGE);
            assert(fixed_divide(by_point.value, by_comma.value) <= FIXED_HUGE);
        }
    }
    number_parse_quantity(fuzz_vocabulary(), text, DECIMAL_UNKNOWN, &by_point);
    arena_free(arena);
    return 0;
}
