#include "import/formats/cell_format.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/time.h"

/* The formats that ECMA-376 numbers, with those of East Asian dates. */
CellFormat cell_format_of_id(int id) {
    if ((id >= 18 && id <= 21) || id == 32 || id == 33 || (id >= 45 && id <= 47))
        return (CellFormat){SHOWN_AS_TIME, 0};
    bool is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    return (CellFormat){is_date ? SHOWN_AS_DATE : SHOWN_AS_NUMBER, 0};
}

CellFormat cell_format_of_code(const char *code) {
    size_t zeros = strspn(code, "0");
    if (!code[zeros])
        return (CellFormat){SHOWN_AS_NUMBER, zeros < 20 ? (int)zeros : 0};
    bool has_letter[26] = {false};
    for (const char *at = code; *at && *at != ';'; at++) {
        bool is_elapsed = *at == '[' && at[1] && strchr("hHmMsS", at[1]) && at[2] &&
                          (at[2] == ']' || at[2] == at[1]);
        has_letter['h' - 'a'] |= is_elapsed;
        if (*at == '"' || *at == '[')
            at = strchrnul(at + 1, *at == '"' ? '"' : ']');
        else if (strchr("\\_*", *at))
            at++;
        else if (isalpha((unsigned char)*at))
            has_letter[tolower((unsigned char)*at) - 'a'] = true;
        if (!*at)
            break;
    }
    bool has_time = has_letter['h' - 'a'] || has_letter['s' - 'a'];
    if (has_letter['y' - 'a'] || ((has_letter['d' - 'a'] || has_letter['m' - 'a']) && !has_time))
        return (CellFormat){SHOWN_AS_DATE, 0};
    return (CellFormat){has_time ? SHOWN_AS_TIME : SHOWN_AS_NUMBER, 0};
}

CellText cell_format_apply(CellFormat format, double value, bool from_1904) {
    enum {
        DAYS_TO_1970 = 25569,
        DAYS_TO_1904 = 1462,
        LAST_DAY = 2958465,
        FIRST_LIKELY_DAY = 30000
    };
    CellText cell;
    bool is_day = value > FIRST_LIKELY_DAY || (format.look == SHOWN_AS_DATE && value >= 1);
    if (format.look == SHOWN_AS_NUMBER || !(value >= 0 && value <= LAST_DAY + 1)) {
        bool is_whole = fabs(value) < 1e15 && value == floor(value);
        /* A spreadsheet keeps 15 digits; the rest is the noise of binary fractions. */
        snprintf(cell.text, sizeof cell.text, is_whole ? "%0*.0f" : "%*.15g",
                 is_whole ? format.digits : 0, value);
    } else if (!is_day) {
        long long milliseconds = llround(value * DAY * 1000);
        long long seconds = milliseconds / 1000;
        int size =
            snprintf(cell.text, sizeof cell.text, "%lld:%02lld:%02lld.%03lld", seconds / HOUR,
                     seconds / MINUTE % 60, seconds % 60, milliseconds % 1000);
        cell.text[milliseconds % 1000 ? size : size - 4] = '\0';
    } else {
        long long seconds = llround(value * DAY);
        Date date = date_from_days(seconds / DAY + (from_1904 ? DAYS_TO_1904 : 0) - DAYS_TO_1970);
        int size = snprintf(cell.text, sizeof cell.text, "%04d-%02d-%02d", date.year, date.month,
                            date.day);
        if (seconds % DAY != 0)
            snprintf(cell.text + size, sizeof cell.text - (size_t)size, " %02lld:%02lld:%02lld",
                     seconds % DAY / HOUR, seconds / MINUTE % 60, seconds % 60);
    }
    return cell;
}
