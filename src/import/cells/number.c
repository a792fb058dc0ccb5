#include "import/cells/number.h"

#include <ctype.h>
#include <string.h>

#include "base/time.h"

static Fixed capped(Fixed value) {
    return value < FIXED_HUGE ? value : FIXED_HUGE;
}

static Fixed capped_product(Fixed a, Fixed b) {
    if (a < FIXED_ONE * 1000000 && b < FIXED_ONE * 1000000)
        return a * b;
    return a > 0 && b > FIXED_HUGE / a ? FIXED_HUGE : a * b;
}

Fixed fixed_multiply(Fixed a, Fixed b) {
    Fixed whole = b / FIXED_ONE;
    Fixed fraction = b % FIXED_ONE;
    if (fraction == 0)
        return capped_product(a, whole);
    return capped(capped_product(a, whole) + capped_product(a / FIXED_ONE, fraction) +
                  a % FIXED_ONE * fraction / FIXED_ONE);
}

Fixed fixed_divide(Fixed a, Fixed b) {
    if (b == 0 || a >= FIXED_HUGE || b > FIXED_ONE * FIXED_ONE)
        return FIXED_HUGE;
    return capped(capped_product(a / b, FIXED_ONE) + a % b * FIXED_ONE / b);
}

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static size_t digits_at(const char *text) {
    size_t count = 0;
    while (is_digit(text[count]))
        count++;
    return count;
}

/* The size of a space or apostrophe that groups thousands, or 0. */
static size_t gap_at(const char *text) {
    static const char *const gaps[] = {" ", "'", "\u00a0", "\u202f", "\u2009", "\u2019"};
    for (int i = 0; i < COUNT_OF(gaps) && *text; i++) {
        size_t size = strlen(gaps[i]);
        if (strncmp(text, gaps[i], size) == 0 && digits_at(text + size) == 3)
            return size;
    }
    return 0;
}

/* The digits of a number and what stands between them. */
typedef struct {
    const char *end;
    const char *decimal; /* its mark, or NULL */
} Digits;

static DecimalMark mark_of(char byte) {
    return byte == ',' ? DECIMAL_COMMA : DECIMAL_POINT;
}

static DecimalMark other_mark(char byte) {
    return byte == ',' ? DECIMAL_POINT : DECIMAL_COMMA;
}

static Digits find_digits(const char *text, DecimalMark mark, Number *number) {
    size_t lead = digits_at(text);
    const char *at = text + lead;
    bool may_group = lead >= 1 && lead <= 3 && *text != '0';
    char grouper = 0;
    int groups = 0;
    for (size_t gap; may_group; at += gap + 3, groups++) {
        bool marked = (*at == ',' || *at == '.') && digits_at(at + 1) == 3;
        gap = marked ? 1 : gap_at(at);
        if (!gap || (grouper && *at != grouper))
            break;
        grouper = *at;
    }
    bool marks_group = grouper == ',' || grouper == '.';
    if ((*at == ',' || *at == '.') && *at != grouper && (is_digit(at[1]) || (lead && *at == '.'))) {
        number->shows = is_digit(at[1]) ? mark_of(*at) : DECIMAL_UNKNOWN;
        return (Digits){at + 1 + digits_at(at + 1), at};
    }
    if (marks_group && groups == 1) {
        number->ambiguous = true;
        bool is_decimal = mark_of(grouper) == (mark ? mark : DECIMAL_POINT);
        return (Digits){at, is_decimal ? text + lead : NULL};
    }
    if (marks_group)
        number->shows = other_mark(grouper);
    return (Digits){at, NULL};
}

static const char *scan_exponent(const char *text, int *exponent) {
    const char *digits = text + 1 + (*text && (text[1] == '-' || text[1] == '+'));
    size_t count = *text == 'e' || *text == 'E' ? digits_at(digits) : 0;
    *exponent = 0;
    if (count == 0 || count > 3)
        return text;
    for (size_t i = 0; i < count; i++)
        *exponent = 10 * *exponent + (digits[i] - '0');
    *exponent *= text[1] == '-' ? -1 : 1;
    return digits + count;
}

/* Reads a number without a sign into `value` and gives its end, or NULL. */
static const char *scan(const char *text, DecimalMark mark, Number *number, Fixed *value) {
    Number found = {0};
    Digits digits = find_digits(text, mark, &found);
    if (digits.end == text)
        return NULL;
    int exponent;
    const char *end = scan_exponent(digits.end, &exponent);
    if (found.ambiguous && end > digits.end) {
        digits.decimal = text + digits_at(text);
        found.ambiguous = false;
    }
    number->ambiguous |= found.ambiguous;
    number->shows = found.shows ? found.shows : number->shows;
    int places = 12 + exponent; /* digits still to take, once all before the mark are counted */
    for (const char *at = text; at < (digits.decimal ? digits.decimal : digits.end); at++)
        places += is_digit(*at);
    *value = 0;
    for (const char *at = text; places > 0 && *value < FIXED_HUGE; at += at < digits.end) {
        if (at < digits.end && !is_digit(*at))
            continue;
        *value = *value * 10 + (at < digits.end ? *at - '0' : 0);
        places--;
    }
    *value = capped(*value);
    return end;
}

static const char *skip_sign(const char *text, bool *negative) {
    static const char minus[] = "\u2212";
    *negative = *text == '-' || strncmp(text, minus, strlen(minus)) == 0;
    return text + (*text == '-' || *text == '+' ? 1 : *negative ? strlen(minus) : 0);
}

static const char *skip_spaces(const char *text) {
    while (*text == ' ' || strncmp(text, "\u00a0", 2) == 0)
        text += *text == ' ' ? 1 : 2;
    return text;
}

static const char *scan_signed(const char *text, DecimalMark mark, Number *number) {
    bool negative;
    *number = (Number){0};
    const char *end = scan(skip_sign(text, &negative), mark, number, &number->value);
    number->value = negative ? -number->value : number->value;
    return end;
}

bool number_parse(const char *text, DecimalMark mark, Number *number) {
    Narrowed narrowed;
    const char *end = scan_signed(text, mark, number);
    return (end && !*end) ||
           ((unsigned char)*(end ? end : text) >= 0x80 && vocabulary_narrow(text, &narrowed) &&
            number_parse(narrowed.text, mark, number));
}

bool number_parse_quantity(const Vocabulary *vocabulary, const char *text, DecimalMark mark,
                           Number *number) {
    Narrowed narrowed;
    const char *end =
        scan_signed(vocabulary_narrow(text, &narrowed) ? narrowed.text : text, mark, number);
    return end && (!*end || vocabulary_is(vocabulary, SIGN_PIECE, end, strlen(end)));
}

/* Adds "h:mm" or "h:mm:ss.fff", which must end the text. */
static bool add_clock_form(const char *text, Number *number) {
    Fixed seconds = 0;
    int parts = 0;
    do {
        size_t count = digits_at(text += parts > 0);
        if (count == 0 || count > (parts ? 2U : 9U) || (parts && (count < 2 || *text > '5')))
            return false;
        int part = 0;
        for (; count > 0; count--)
            part = 10 * part + (*text++ - '0');
        seconds = seconds * 60 + part * FIXED_ONE;
    } while (++parts < 3 && *text == ':');
    if (parts == 3 && (*text == '.' || *text == ',') && is_digit(text[1]))
        for (Fixed place = FIXED_ONE / 10; is_digit(*++text); place /= 10)
            seconds += place * (*text - '0');
    number->two_parts = parts == 2 && !number->in_seconds;
    number->in_seconds = true;
    number->value += parts == 2 ? 60 * seconds : seconds;
    text = skip_spaces(text);
    return !*text || text_equal(text, "h");
}

static size_t letters_at(const char *text) {
    size_t count = 0;
    while (isalpha((unsigned char)text[count]) || (unsigned char)text[count] >= 0xc3 ||
           (count > 0 && (unsigned char)text[count] >= 0x80 && text[count] != '\xc2'))
        count++;
    return count;
}

/* Makes the whole number before `text` that of "1 1/2" or "3/4", if it is so. Gives the end. */
static const char *take_fraction(const char *begin, const char *text, Fixed *amount) {
    bool is_mixed = *text == ' ';
    const char *over = is_mixed ? text + 1 : begin;
    if (begin + digits_at(begin) != text || digits_at(over) != 1 || over[1] != '/' ||
        digits_at(over + 2) != 1 || over[0] >= over[2])
        return text;
    *amount = capped((is_mixed ? *amount : 0) + (over[0] - '0') * FIXED_ONE / (over[2] - '0'));
    return over + 3;
}

/* Terms such as "1 h" and "30 min", in ever smaller units. */
static bool add_terms(const Vocabulary *vocabulary, const char *text, DecimalMark mark,
                      Number *number) {
    bool iso = *text == 'P';
    int previous_unit = 0;
    for (text += iso; *text || !previous_unit;) {
        text += iso && *text == 'T';
        if (text[digits_at(text)] == ':')
            return (!previous_unit || previous_unit >= DAY) && add_clock_form(text, number);
        Fixed amount;
        const char *begin = text;
        if (!(text = scan(text, mark, number, &amount)))
            return false;
        text = skip_spaces(take_fraction(begin, text, &amount));
        size_t size = iso ? *text != '\0' : letters_at(text);
        const Meaning *meaning = vocabulary_find(vocabulary, WORD_UNIT, text, size);
        int unit = meaning ? meaning->value : 0;
        if (!*text && previous_unit == HOUR && text - begin == 2 && amount < 60 * FIXED_ONE)
            unit = MINUTE; /* 1h30 */
        if (!unit || (previous_unit && unit >= previous_unit) ||
            (iso && unit == MINUTE && !previous_unit && begin[-1] != 'T'))
            return false;
        number->value = capped(number->value + capped_product(amount, unit));
        number->in_seconds = true;
        number->in_days |= unit >= DAY;
        previous_unit = unit;
        text += size;
        text = skip_spaces(text + (*text == '.' || *text == ','));
    }
    return true;
}

bool number_parse_length(const Vocabulary *vocabulary, const char *text, DecimalMark mark,
                         Number *number) {
    if (number_parse(text, mark, number))
        return true;
    Narrowed narrowed;
    text = vocabulary_narrow(text, &narrowed) ? narrowed.text : text;
    bool negative;
    *number = (Number){0};
    if (!add_terms(vocabulary, skip_sign(text, &negative), mark, number))
        return false;
    number->value = negative ? -number->value : number->value;
    return true;
}
