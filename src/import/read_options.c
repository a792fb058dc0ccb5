#include "import/read_options.h"

#include <string.h>

#include "base/asset.h"
#include "base/time.h"
#include "import/cells/vocabulary.h"
#include "import/sheet.h"

const char *const decimal_mark_names[3] = {"", "point", "comma"};
const char *const date_order_names[4] = {"", "dmy", "mdy", "ymd"};

const char *unit_name(int unit) {
    switch (unit) {
    case 1:
        return "s";
    case MINUTE:
        return "min";
    case HOUR:
        return "h";
    case DAY:
        return "d";
    case WEEK:
        return "week";
    default:
        return "plain";
    }
}

/* The index of a name in a table, however it is spaced and capitalised, or -1. */
static int index_of(const char *name, const char *const *names, int count) {
    Folded folded = vocabulary_fold(name, strlen(name));
    for (int i = 0; i < count && folded.text[0]; i++)
        if (text_equal(folded.text, vocabulary_fold(names[i], strlen(names[i])).text))
            return i;
    return -1;
}

static const char *suggestion(Arena *arena, const char *name, const char *const *names, int count) {
    TextList candidates = {ARENA_COPY(arena, names, count), count, count};
    return text_suggest(arena, name, &candidates);
}

bool table_kind_find(Arena *arena, const char *name, TableKind *kind, Error *error) {
    int found = index_of(name, table_kind_names, TABLE_KIND_END);
    if (found < 0)
        return FAIL_USAGE(error,
                          "--as takes orders, routings, machines, calendar, changeovers, actuals, "
                          "events, timetable or benchmark, not '%s'%s",
                          name, suggestion(arena, name, table_kind_names + 1, TABLE_KIND_END - 1));
    *kind = (TableKind)found;
    return true;
}

static bool add_mapping(Arena *arena, ReadOptions *read_options, const char *value, Error *error) {
    const char *equals = strchr(value, '=');
    if (!equals)
        return FAIL_USAGE(error, "--map takes NAME=COLUMN, as in --map job=Ordem, not '%s'", value);
    const char *name = sheet_trimmed(arena, value, (size_t)(equals - value));
    const char *column = sheet_trimmed(arena, equals + 1, strlen(equals + 1));
    int role = index_of(name, role_names, ROLE_ACTUAL);
    if (role < 0 && index_of(column, role_names, ROLE_ACTUAL) >= 0)
        return FAIL_USAGE(error, "--map takes our name first and then yours: --map '%s=%s'", column,
                          name);
    if (role < 0)
        return FAIL_USAGE(error,
                          "--map: '%s' is not a column's name, as job, op, machine and "
                          "duration are%s",
                          name, suggestion(arena, name, role_names, ROLE_ACTUAL));
    *LIST_PUSH(arena, &read_options->mappings) = (Mapping){(Role)role, column, true};
    return true;
}

static bool set_unit(ReadOptions *read_options, const char *value, Error *error) {
    if (text_equal(value, unit_name(UNIT_PLAIN))) {
        read_options->unit = UNIT_PLAIN;
        return true;
    }
    int seconds = vocabulary_value(vocabulary_shared(), WORD_UNIT, value);
    if (seconds < 0)
        return FAIL_USAGE(error, "--unit takes s, min, h, d or plain, not '%s'", value);
    read_options->unit = seconds;
    return true;
}

bool read_options_set(Arena *arena, ReadOptions *read_options, const char *key, const char *value,
                      Error *error) {
    if (text_equal(key, "map"))
        return add_mapping(arena, read_options, value, error);
    if (text_equal(key, "unit"))
        return set_unit(read_options, value, error);
    if (text_equal(key, "encoding")) {
        read_options->encoding = value;
    } else if (text_equal(key, "decimal")) {
        int mark = text_equal(value, ".")   ? DECIMAL_POINT
                   : text_equal(value, ",") ? DECIMAL_COMMA
                                            : index_of(value, decimal_mark_names, 3);
        if (mark < 0)
            return FAIL_USAGE(error, "--decimal takes point or comma, not '%s'", value);
        read_options->decimal = (DecimalMark)mark;
    } else if (text_equal(key, "date-order")) {
        int order = index_of(value, date_order_names, COUNT_OF(date_order_names));
        if (order < 0)
            return FAIL_USAGE(error, "--date-order takes dmy, mdy or ymd, not '%s'", value);
        read_options->date_order = (DateOrder)order;
    } else {
        return add_mapping(arena, read_options, text_format(arena, "%s=%s", key, value), error);
    }
    return true;
}

/* A line may also be written as the flag is: "--map job=Ordem", "--unit h". */
static bool add_profile_line(Arena *arena, ReadOptions *profile, const char *line, Error *error) {
    line += strspn(line, "-");
    size_t key_size = strcspn(line, " \t=");
    const char *value = line + key_size;
    if (!*value)
        return FAIL(error, "a line of a profile is KEY = VALUE, as in job = Ordem or unit = h");
    value += strspn(value, " \t");
    value += *value == '=';
    return read_options_set(arena, profile, text_copy(arena, line, key_size),
                            sheet_trimmed(arena, value, strlen(value)), error);
}

bool read_options_add_profile(Arena *arena, ReadOptions *read_options, const char *name,
                              const char *text, Error *error) {
    ReadOptions profile = {0};
    for (int number = 1; *text; number++) {
        const char *end = strchrnul(text, '\n');
        const char *line = sheet_trimmed(arena, text, (size_t)(end - text));
        if (*line && *line != '#' && !add_profile_line(arena, &profile, line, error)) {
            error->kind = ERROR_REFUSED;
            return FAIL_AT(error, "%s:%d", name, number);
        }
        text = end + (*end == '\n');
    }
    for (int i = 0; i < profile.mappings.count; i++) {
        profile.mappings.items[i].insisted = false;
        *LIST_PUSH(arena, &read_options->mappings) = profile.mappings.items[i];
    }
    read_options->unit = read_options->unit ? read_options->unit : profile.unit;
    read_options->decimal = read_options->decimal ? read_options->decimal : profile.decimal;
    read_options->date_order =
        read_options->date_order ? read_options->date_order : profile.date_order;
    read_options->encoding = read_options->encoding ? read_options->encoding : profile.encoding;
    return true;
}

const char *read_options_builtin_profile(Arena *arena, const char *name, TextList *names) {
    static const char folder[] = "import/profiles/";
    const char *text = NULL;
    for (const Asset *asset = asset_table; asset->path; asset++) {
        if (strncmp(asset->path, folder, strlen(folder)) != 0)
            continue;
        const char *file = asset->path + strlen(folder);
        const char *stem = text_copy(arena, file, strcspn(file, "."));
        *LIST_PUSH(arena, names) = stem;
        if (text_equal(stem, name))
            text = asset->text;
    }
    return text;
}
