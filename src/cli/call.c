#include "cli/call.h"

#include <assert.h>
#include <stdarg.h>
#include <stdlib.h>

#include "base/parse.h"
#include "report/display.h"

__attribute__((unused)) static bool is_known(const Call *call, const char *flag) {
    for (int i = 0; i < call->known.count; i++)
        if (text_equal(call->known.items[i]->name, flag))
            return true;
    return false;
}

TextList call_texts(const Call *call, const char *flag) {
    assert(is_known(call, flag));
    TextList values = {0};
    for (int i = 0; i < call->given.count; i++)
        if (text_equal(call->given.items[i].flag->name, flag))
            *LIST_PUSH(call->arena, &values) = call->given.items[i].value;
    return values;
}

const char *call_text(const Call *call, const char *flag) {
    TextList values = call_texts(call, flag);
    return values.count > 0 ? values.items[0] : NULL;
}

bool call_has(const Call *call, const char *flag) {
    return call_text(call, flag) != NULL;
}

const char *call_text_or_variable(const Call *call, const char *flag, const char *variable) {
    const char *value = call_has(call, flag) ? call_text(call, flag) : getenv(variable);
    return value && *value ? value : NULL;
}

bool call_int64(const Call *call, const char *flag, int64_t low, int64_t high, int64_t *value,
                Error *error) {
    const char *text = call_text(call, flag);
    return !text || parse_integer(text, low, high, value, error) || FAIL_AT(error, "--%s", flag);
}

bool call_int(const Call *call, const char *flag, int low, int high, int *value, Error *error) {
    int64_t number = *value;
    bool ok = call_int64(call, flag, low, high, &number, error);
    *value = (int)number;
    return ok;
}

bool call_argument_number(const Call *call, int index, const char *name, int *number,
                          Error *error) {
    return index >= call->arguments.count ||
           parse_number(name, call->arguments.items[index], number, error);
}

bool call_real(const Call *call, const char *flag, double low, double high, double *value,
               Error *error) {
    const char *text = call_text(call, flag);
    return !text || parse_real(text, low, high, value, error) || FAIL_AT(error, "--%s", flag);
}

bool call_choice(const Call *call, const char *flag, const char *const *names, int count,
                 int *value, Error *error) {
    const char *text = call_text(call, flag);
    return !text || parse_choice(call->arena, text, names, count, value, error) ||
           FAIL_AT(error, "--%s", flag);
}

bool call_not_both(const Call *call, const char *flag, const char *other, Error *error) {
    return parse_not_both(flag, call_text(call, flag), other, call_text(call, other), error);
}

void call_note(const Call *call, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_vformat(call->arena, format, arguments);
    va_end(arguments);
    /* Keeps data and notes in order where both go to one place. */
    fflush(call->printer.file);
    fprintf(stderr, "%s\n", display_lines(call->arena, text));
}
