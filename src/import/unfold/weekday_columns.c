/* A calendar with a column for each day of the week, or two: "Mon from" and "Mon to". */
#include "import/unfold/layout.h"

#include <assert.h>
#include <string.h>

#include "base/zone.h"
#include "import/cells/hours.h"
#include "import/unfold/row_builder.h"

enum { FEWEST_DAYS = 3 };

typedef struct {
    SheetCell days;
    int from, to; /* the second is -1 if the first holds ranges or ticks */
} DayColumn;

typedef LIST(DayColumn) DayColumns;

static DayColumns find_days(const Reader *reader, const Table *table) {
    DayColumns columns = {0};
    for (int i = 0; i < table->header.count; i++) {
        SheetCell cell = row_cell(&table->header, i);
        NamedHeader named = header_read_named(reader->vocabulary, row_text(&table->header, i),
                                              ROLE_BIT(ROLE_FROM) | ROLE_BIT(ROLE_TO));
        if (vocabulary_value(reader->vocabulary, WORD_WEEKDAYS, named.name.text) <= 0 ||
            table_ignores(table, i))
            continue;
        cell.text = text_copy(reader->arena, named.begin, named.size);
        if (named.role == ROLE_TO && columns.count > 0)
            columns.items[columns.count - 1].to = i;
        else
            *LIST_PUSH(reader->arena, &columns) = (DayColumn){cell, i, -1};
    }
    return columns;
}

static bool says_closed(const Reader *reader, const char *text) {
    return vocabulary_is_blank(reader->vocabulary, text) ||
           vocabulary_value(reader->vocabulary, WORD_OPENING, text) == 1 ||
           vocabulary_value(reader->vocabulary, WORD_TRUTH, text) == 0;
}

/* WO, Per and PT are days too, but not one after the other. */
bool layout_has_weekday_columns(const Reader *reader, const Table *table) {
    DayColumns days = find_days(reader, table);
    int running = 1;
    for (int i = 1; i < days.count && running < FEWEST_DAYS; i++) {
        int before =
            vocabulary_value(reader->vocabulary, WORD_WEEKDAYS, days.items[i - 1].days.text);
        int day = vocabulary_value(reader->vocabulary, WORD_WEEKDAYS, days.items[i].days.text);
        running = day > before && (day & -day) <= 2 * before ? running + 1 : 1;
    }
    return running >= FEWEST_DAYS;
}

static void add_day(RowBuilder *builder, const SheetRow *old, DayColumn day, bool has_own_hours) {
    Reader *reader = builder->reader;
    SheetCell cell = row_cell(old, day.from);
    const char *ends[2];
    int seconds;
    SheetRow *row = row_builder_add_row(builder, old, 0);
    row_builder_put(builder, row, ROLE_DAYS, day.days, 0);
    if (day.to >= 0 ||
        hours_split_range(reader->arena, reader->vocabulary, cell.text, true, ends)) {
        row_builder_put(builder, row, ROLE_FROM, cell, 0);
        row_builder_put(builder, row, ROLE_TO, row_cell(old, day.to), 0);
    } else if (has_own_hours ? vocabulary_value(reader->vocabulary, WORD_TRUTH, cell.text) != 1 &&
                                   !text_equal(cell.text, "✓")
                             : !hours_read(cell.text, &seconds) || seconds != DAY) {
        reader_fault(
            reader, "%s:%d:%d: '%s' does not say from when to when; write the hours as 06:00-14:00",
            builder->table->sheet->place, cell.line, cell.column + 1, EXCERPT(cell.text));
    }
}

void layout_unfold_weekdays(Reader *reader, Table *table) {
    DayColumns days = find_days(reader, table);
    assert(days.count > 0);
    table_drop_column(table, ROLE_DAYS);
    /* To is Thursday in Swedish, and Do is the Polish for to. */
    for (int i = 0; i < days.count; i++)
        for (Role role = 0; role < ROLE_END; role++)
            if (table->columns[role].index == days.items[i].from ||
                table->columns[role].index == days.items[i].to)
                table_drop_column(table, role);
    bool has_own_hours = table_has(table, ROLE_FROM);
    RowBuilder builder = row_builder_begin(reader, table);
    const char *span = text_format(reader->arena, "%s ... %s", days.items[0].days.text,
                                   days.items[days.count - 1].days.text);
    row_builder_add_column(&builder, ROLE_DAYS, (Column){.sheet = table->sheet, .header = span});
    row_builder_add_column(&builder, ROLE_FROM, (Column){.sheet = table->sheet});
    row_builder_add_column(&builder, ROLE_TO, (Column){.sheet = table->sheet});
    for (int i = 0; i < days.count; i++)
        table->used[days.items[i].from] =
            table->used[days.items[i].to < 0 ? days.items[i].from : days.items[i].to] = true;
    for (int r = 0; r < table->rows.count; r++) {
        const SheetRow *old = &table->rows.items[r];
        int before = builder.rows.count;
        for (int i = 0; i < days.count; i++)
            if (!says_closed(reader, row_text(old, days.items[i].from)))
                add_day(&builder, old, days.items[i], has_own_hours);
        if (builder.rows.count == before)
            reader_note(reader,
                        "%s has no hours, so it says nothing; a row with the status closed closes "
                        "a machine",
                        reader_place(reader, table, old));
    }
    row_builder_end(&builder);
}
