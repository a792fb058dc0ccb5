#include "experiment/reference.h"

#include "import/formats/delimited.h"
#include "import/source.h"
#include "plan/view/words.h"

static bool read_sheet(Arena *arena, const char *path, Sheet *sheet, Error *error) {
    Source source;
    Decoded decoded;
    *sheet = (Sheet){.place = path, .title = path};
    return source_read(arena, path, &source, error) &&
           decode_text(arena, path, source.bytes, source.size, NULL, NULL, &decoded, error) &&
           delimited_read(arena, vocabulary_shared(), &decoded, sheet, error);
}

static bool find_column(const Sheet *sheet, const char *name, int *column, Error *error) {
    for (*column = 0; sheet->rows.count > 0 && *column < sheet->rows.items[0].count; ++*column)
        if (text_same_name(row_text(&sheet->rows.items[0], *column), name))
            return true;
    return FAIL(error,
                "%s:1: there is no column '%s'; a reference table has the columns instance and "
                "best_known",
                sheet->place, name);
}

static bool read_value(const Sheet *sheet, const SheetRow *row, int column, Scenario *scenario,
                       Time unit, Error *error) {
    const char *text = row_text(row, column);
    int64_t thousandths;
    if (!*text)
        return true;
    if (!time_parse_thousandths(text, &thousandths, error))
        return FAIL_AT(error, "%s:%d:%d", sheet->place, row->line, column + 1);
    Time makespan = unit == PLAIN_TICKS ? thousandths : (thousandths * unit + 500) / 1000;
    if (makespan <= 0)
        return FAIL(error, "%s:%d:%d: '%s' is no makespan; give one above 0, or none", sheet->place,
                    row->line, column + 1, EXCERPT(text));
    if (scenario->best_known != NO_TIME && scenario->best_known != makespan)
        return FAIL(error, "%s:%d: an earlier row has another value for '%s'; keep one of them",
                    sheet->place, row->line, scenario->instance);
    scenario->best_known = makespan;
    return true;
}

bool reference_apply(Session *session, const char *path, TestbedList *testbeds, Error *error) {
    Arena *arena = session->arena;
    Sheet sheet;
    int name_column;
    int value_column;
    if (!read_sheet(arena, path, &sheet, error) ||
        !find_column(&sheet, "instance", &name_column, error) ||
        !find_column(&sheet, "best_known", &value_column, error))
        return false;
    NameMap index = {0};
    for (int i = 0; i < testbeds->count; i++)
        names_put(arena, &index, text_name_key(arena, testbeds->items[i].scenario.instance), i);
    for (int i = 1; i < sheet.rows.count; i++) {
        const SheetRow *row = &sheet.rows.items[i];
        int found = names_find(&index, text_name_key(arena, row_text(row, name_column)));
        if (found >= 0 && !read_value(&sheet, row, value_column, &testbeds->items[found].scenario,
                                      time_unit(&testbeds->items[found].instance.scale), error))
            return false;
    }
    TextList unknown = {0};
    for (int i = 0; i < testbeds->count; i++)
        if (testbeds->items[i].scenario.best_known == NO_TIME)
            *LIST_PUSH(arena, &unknown) = testbeds->items[i].scenario.instance;
    if (unknown.count > 0)
        session_note(session, "%s has no best_known for %s, so no gap is given there.", path,
                     words_list(arena, &unknown, 5));
    return true;
}
