#include "support/promise.h"

#include <ctype.h>
#include <string.h>

#include "support/printed.h"

typedef struct {
    Arena *arena;
    const Promise *promise;
} Judge;

static const char *const type_names[] = {"null", "a boolean", "an integer", "a real",
                                         "text", "an object", "a list"};

static const char *compare(Judge judge, const char *path, const Printed *old, const Printed *now,
                           bool loose);

static bool is_loose(Judge judge, const char *key) {
    for (int i = 0; i < judge.promise->loose.count; i++)
        if (text_equal(judge.promise->loose.items[i], key))
            return true;
    return false;
}

static bool is_number(const Printed *value) {
    return value->type == PRINTED_INTEGER || value->type == PRINTED_REAL;
}

/* Of a date and time, its form to the second, as "0000-00-00T00:00:00"; of other text, "". */
static const char *time_form(Arena *arena, const char *text) {
    char *form = text_format(arena, "%.19s", text);
    for (char *at = form; *at; at++)
        if (isdigit((unsigned char)*at))
            *at = '0';
    return strncmp(form, "0000-00-00", strlen("0000-00-00")) == 0 ? form : "";
}

static const char *compare_objects(Judge judge, const char *path, const Printed *old,
                                   const Printed *now, bool loose) {
    int at = 0;
    for (int i = 0; i < old->members.count; i++, at++) {
        const Printed *member = &old->members.items[i];
        const char *place = text_format(judge.arena, "%s.%s", path, member->key);
        while (at < now->members.count && !text_equal(now->members.items[at].key, member->key))
            at++;
        if (at == now->members.count)
            return text_format(judge.arena, "%s is gone or has moved", place);
        const char *fault = compare(judge, place, member, &now->members.items[at],
                                    loose || is_loose(judge, member->key));
        if (fault)
            return fault;
    }
    return NULL;
}

static const char *row_path(Judge judge, const char *path, int row) {
    return text_format(judge.arena, "%s[%d]", path, row);
}

/* Gives `shape` the types that it lacks and `row` has, and notes where either is null. */
static void widen(Arena *arena, Printed *shape, const Printed *row) {
    bool nullable = shape->nullable || shape->type == PRINTED_NULL || row->type == PRINTED_NULL;
    if (shape->type == PRINTED_NULL)
        *shape = *row;
    shape->nullable = nullable;
    if (shape->type != PRINTED_OBJECT || shape->members.count != row->members.count)
        return;
    shape->members.items = ARENA_COPY(arena, shape->members.items, shape->members.count);
    for (int i = 0; i < shape->members.count; i++)
        widen(arena, &shape->members.items[i], &row->members.items[i]);
}

/* Any number of rows will do but none, which would leave nothing checked. */
static const char *compare_shapes(Judge judge, const char *path, const Printed *old,
                                  const Printed *now) {
    if (old->members.count == 0)
        return NULL;
    if (now->members.count == 0)
        return text_format(judge.arena, "%s has no rows", path);
    Printed shape = old->members.items[0];
    for (int row = 1; row < old->members.count; row++)
        widen(judge.arena, &shape, &old->members.items[row]);
    const char *fault = NULL;
    for (int row = 0; row < now->members.count && !fault; row++)
        fault = compare(judge, row_path(judge, path, row), &shape, &now->members.items[row], true);
    return fault;
}

/* The old rows are there in their order, with others between them only if the list may grow. */
static const char *compare_rows(Judge judge, const char *path, const Printed *old,
                                const Printed *now) {
    int spare = now->members.count - old->members.count;
    if (spare < 0 || (spare > 0 && !judge.promise->may_grow))
        return text_format(judge.arena, "%s has %d rows, and had %d", path, now->members.count,
                           old->members.count);
    for (int row = 0, skipped = 0; row < old->members.count;) {
        const char *fault = compare(judge, row_path(judge, path, row), &old->members.items[row],
                                    &now->members.items[row + skipped], false);
        if (!fault)
            row++;
        else if (++skipped > spare)
            return fault;
    }
    return NULL;
}

static const char *compare(Judge judge, const char *path, const Printed *old, const Printed *now,
                           bool loose) {
    Arena *arena = judge.arena;
    if (loose && (old->type == PRINTED_NULL || (old->nullable && now->type == PRINTED_NULL)))
        return NULL;
    /* A length is an integer wherever it is whole, so that depends on its value. */
    if (old->type != now->type && !(loose && is_number(old) && is_number(now)))
        return text_format(arena, "%s is %s (%s), and was %s (%s)", path, type_names[now->type],
                           now->text, type_names[old->type], old->text);
    if (old->type == PRINTED_OBJECT)
        return compare_objects(judge, path, old, now, loose);
    if (old->type == PRINTED_LIST)
        return loose ? compare_shapes(judge, path, old, now) : compare_rows(judge, path, old, now);
    /* `parameters` is a JSON object in a text, and may gain keys like any other. */
    Printed old_object, new_object;
    if (old->text[0] == '{' && printed_read_json(arena, old->text, &old_object))
        return printed_read_json(arena, now->text, &new_object)
                   ? compare(judge, path, &old_object, &new_object, loose)
                   : text_format(arena, "%s is no longer JSON", path);
    bool same = loose ? text_equal(time_form(arena, old->text), time_form(arena, now->text))
                      : text_equal(old->text, now->text);
    return same ? NULL : text_format(arena, "%s is '%s', and was '%s'", path, now->text, old->text);
}

static const char *compare_json(Judge judge, const char *output) {
    Printed old, now;
    if (!printed_read_json(judge.arena, judge.promise->output, &old))
        return "what was recorded is not JSON";
    if (!printed_read_json(judge.arena, output, &now))
        return "the output is not JSON";
    return compare(judge, "$", &old, &now, is_loose(judge, "*"));
}

static const char *compare_csv(Judge judge, const char *output) {
    TextList old_header, header;
    Printed old, now;
    if (!printed_read_csv(judge.arena, judge.promise->output, &old_header, &old))
        return "what was recorded is not CSV";
    if (!printed_read_csv(judge.arena, output, &header, &now))
        return "the output is not CSV";
    for (int i = 0; i < old_header.count; i++)
        if (i == header.count || !text_equal(header.items[i], old_header.items[i]))
            return text_format(judge.arena, "column %d is no longer %s", i + 1,
                               old_header.items[i]);
    return compare(judge, "$", &old, &now, is_loose(judge, "*"));
}

const char *promise_broken(Arena *arena, const Promise *promise, int status, const char *output) {
    Judge judge = {arena, promise};
    if (status != promise->status)
        return text_format(arena, "the status is %d, and was %d", status, promise->status);
    switch (promise->kind) {
    case OUTPUT_JSON:
        return compare_json(judge, output);
    case OUTPUT_CSV:
        return compare_csv(judge, output);
    case OUTPUT_BYTES:
        return text_equal(output, promise->output) ? NULL : "the bytes differ";
    case OUTPUT_TEXT:
        break;
    }
    return NULL;
}
