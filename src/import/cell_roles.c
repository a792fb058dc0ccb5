#include "import/cell_roles.h"

#include <string.h>

#include "import/formats/cell_format.h"

static const char digits[] = "0123456789";

typedef struct {
    Reader *reader;
    const Table *table;
    Role role;
    bool is_number, is_length, is_instant, is_truth;
    bool is_plain; /* the user does without units and dates */
} Reading;

/* The words of a format are no part of a quantity, and of a time only its unit is. */
static const char *undressed(const Reading *reading, const char *text) {
    const char *number = text + strcspn(text, digits);
    const char *words = number + strspn(number, "0123456789.");
    if (strpbrk(words, digits) || (number > text && number[-1] == '-'))
        return text;
    const char *end = reading->is_number || reading->is_plain ? words
                      : reading->role == ROLE_UNIT_TIME       ? strchrnul(words, '/')
                                                              : strchr(words, '\0');
    return number == text && !*end
               ? text
               : sheet_trimmed(reading->reader->arena, number, (size_t)(end - number));
}

/* A bare count of days would later be taken to begin in 1900. */
static const char *day_from_1904(const Reading *reading, const char *text) {
    enum { START_OF_2011 = 39082, START_OF_2100 = 71589 };
    char *end;
    double days = strtod(text, &end);
    if (*end || days < START_OF_2011 || days >= START_OF_2100)
        return text;
    return text_format(reading->reader->arena, "%s",
                       cell_format_moment(SHOWN_AS_DATE, days, true).text);
}

static const char *meaning_of(const Reading *reading, SheetCell cell) {
    const Column *column = &reading->table->columns[reading->role];
    if (!cell.typed)
        return cell.text;
    if (!reading->is_truth && (text_equal(cell.text, "false") || text_equal(cell.text, "FALSE")))
        return NULL;
    if (cell.dressed && (reading->is_number || reading->is_length))
        return undressed(reading, cell.text);
    if (cell.at_midnight && (reading->is_instant || reading->role == ROLE_TO) &&
        !strchr(cell.text, ':'))
        return text_format(reading->reader->arena, "%s 00:00:00", cell.text);
    if (column->sheet->from_1904 && (reading->is_instant || reading->role == ROLE_DAYS) &&
        !column->unit && !reading->is_plain)
        return day_from_1904(reading, cell.text);
    return cell.text;
}

static void settle_column(const Reading *reading, Table *table) {
    Reader *reader = reading->reader;
    const Column *column = &table->columns[reading->role];
    const char *header = column->header ? column->header : role_names[reading->role];
    bool is_noted = !reading->is_length || table->source->recalled;
    for (int i = 0; i < table->rows.count; i++) {
        SheetRow *row = &table->rows.items[i];
        SheetCell cell = row_cell(row, column->index);
        if (!cell.text)
            continue;
        if (strstr(cell.text, SHEET_NESTED)) {
            reader_cell_fault(reader, table, row, reading->role,
                              "'%s' holds a nested object or array, and the %s must be a text or a "
                              "number; export it flat, or do without it with %s",
                              EXCERPT(header), role_names[reading->role],
                              table_map_flag(reader->arena, ROLE_IGNORE, header));
            return;
        }
        if (cell.merged && !is_noted)
            reader_note(reader,
                        "%s:%d:%d: the %s '%s' is merged over several rows, and counts in full for "
                        "each; if they share it, give each row its own part",
                        column->sheet->place, cell.line, cell.column + 1, role_names[reading->role],
                        EXCERPT(cell.text));
        is_noted |= cell.merged;
        const char *meaning = meaning_of(reading, cell);
        if (meaning != cell.text) {
            row->cells = ARENA_COPY(reader->arena, row->cells, row->count);
            row->cells[column->index].text = meaning;
        }
    }
}

void cell_roles_settle(Reader *reader, Table *table) {
    const RoleSet truths = ROLES_OF_SWITCHES | ROLE_BIT(ROLE_NO_SPLIT) | ROLE_BIT(ROLE_DONE) |
                           ROLE_BIT(ROLE_STATUS) | ROLE_BIT(ROLE_CANCELLED) |
                           ROLE_BIT(ROLE_ACTIVE) | ROLE_BIT(ROLE_HELD);
    KindRoles roles = kind_roles(table->kind);
    int unit = reader->given.unit ? reader->given.unit : reader->remembered.unit;
    for (Role role = 0; role < ROLE_END; role++)
        if (table_has(table, role) && !table->columns[role].sheet->delimiter)
            settle_column(&(Reading){.reader = reader,
                                     .table = table,
                                     .role = role,
                                     .is_number = roles.numbers & ROLE_BIT(role),
                                     .is_length = roles.lengths & ROLE_BIT(role),
                                     .is_instant = roles.instants & ROLE_BIT(role),
                                     .is_truth = truths & ROLE_BIT(role),
                                     .is_plain = unit == UNIT_PLAIN},
                          table);
}
