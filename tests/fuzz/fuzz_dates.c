#include "fuzz.h"

#include <assert.h>

#include "import/cells/datetime.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena *arena = arena_new();
    const char *text = text_copy(arena, (const char *)data, size);
    DateTime day_first;
    DateTime month_first;
    if (datetime_parse(fuzz_vocabulary(), text, DATES_DMY, &day_first) &&
        datetime_parse(fuzz_vocabulary(), text, DATES_MDY, &month_first)) {
        assert(day_first.seconds >= -1 && day_first.seconds <= DAY);
        if (date_is_valid(day_first.date) && date_is_valid(month_first.date))
            assert(day_first.ambiguous ||
                   date_to_days(day_first.date) == date_to_days(month_first.date));
    }
    int seconds;
    assert(!datetime_parse_time(text, &seconds) || (seconds >= 0 && seconds <= DAY));
    Number number;
    if (number_parse(text, DECIMAL_POINT, &number) &&
        datetime_from_number(number.value, &day_first))
        assert(date_is_valid(day_first.date));
    arena_free(arena);
    return 0;
}
