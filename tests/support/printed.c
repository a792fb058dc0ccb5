#include "support/printed.h"

#include <sqlite3.h>
#include <string.h>

#include "support/test.h"

enum { REAL_DIGITS = 12 };

static const char *column_text(Arena *arena, sqlite3_stmt *statement, int column) {
    const unsigned char *text = sqlite3_column_text(statement, column);
    return text_format(arena, "%s", text ? (const char *)text : "");
}

static const char *real_text(Arena *arena, double real) {
    const char *text = text_format(arena, "%.*g", REAL_DIGITS, real);
    return strpbrk(text, ".e") ? text : text_format(arena, "%s.0", text);
}

static PrintedType json_type(const char *name) {
    static const char *const names[] = {
        [PRINTED_NULL] = "null", [PRINTED_INTEGER] = "integer", [PRINTED_REAL] = "real",
        [PRINTED_TEXT] = "text", [PRINTED_OBJECT] = "object",   [PRINTED_LIST] = "array"};
    for (int type = 0; type < COUNT_OF(names); type++)
        if (text_equal(names[type], name))
            return (PrintedType)type;
    return PRINTED_BOOLEAN;
}

/* Adds to `parent` a member for each key, type and value that `sql` finds in the JSON. */
static void read_members(Arena *arena, sqlite3 *db, const char *sql, const char *json,
                         Printed *parent) {
    sqlite3_stmt *each = NULL;
    assert_int_equal(sqlite3_prepare_v2(db, sql, -1, &each, NULL), SQLITE_OK);
    sqlite3_bind_text(each, 1, json, -1, SQLITE_STATIC);
    while (sqlite3_step(each) == SQLITE_ROW) {
        Printed member = {.type = json_type(column_text(arena, each, 1)), .key = "", .text = ""};
        if (parent->type == PRINTED_OBJECT)
            member.key = column_text(arena, each, 0);
        if (member.type == PRINTED_OBJECT || member.type == PRINTED_LIST)
            read_members(arena, db, "SELECT key, type, value FROM json_each(?1)",
                         column_text(arena, each, 2), &member);
        else if (member.type == PRINTED_REAL)
            member.text = real_text(arena, sqlite3_column_double(each, 2));
        else if (member.type == PRINTED_BOOLEAN)
            member.text = column_text(arena, each, 1);
        else
            member.text = column_text(arena, each, 2);
        *LIST_PUSH(arena, &parent->members) = member;
    }
    assert_int_equal(sqlite3_finalize(each), SQLITE_OK);
}

bool printed_read_json(Arena *arena, const char *json, Printed *value) {
    sqlite3 *db = NULL;
    assert_int_equal(sqlite3_open(":memory:", &db), SQLITE_OK);
    Printed whole = {.type = PRINTED_LIST};
    read_members(arena, db, "SELECT '', json_type(?1), json_extract(?1, '$') WHERE json_valid(?1)",
                 json, &whole);
    sqlite3_close(db);
    if (whole.members.count == 0)
        return false;
    *value = whole.members.items[0];
    return true;
}

static PrintedType type_by_look(const char *field) {
    if (!*field)
        return PRINTED_NULL;
    if (text_equal(field, "true") || text_equal(field, "false"))
        return PRINTED_BOOLEAN;
    char *end;
    (void)strtod(field, &end);
    if (*end || field[strspn(field, "0123456789+-.e")])
        return PRINTED_TEXT;
    return strpbrk(field, ".e") ? PRINTED_REAL : PRINTED_INTEGER;
}

/* Leaves *at on what follows the field. */
static Printed read_field(Arena *arena, const char **at) {
    if (**at != '"') {
        const char *text = text_copy(arena, *at, strcspn(*at, ",\n"));
        *at += strlen(text);
        PrintedType type = type_by_look(text);
        /* A short one stays as it is written, since it may be a label such as 1.10. */
        if (type == PRINTED_REAL && strlen(text) > REAL_DIGITS)
            text = real_text(arena, strtod(text, NULL));
        return (Printed){.type = type, .text = text};
    }
    LIST(char) text = {0};
    for (++*at; **at; ++*at) {
        if (**at == '"' && *++*at != '"')
            break;
        *LIST_PUSH(arena, &text) = **at;
    }
    *LIST_PUSH(arena, &text) = '\0';
    return (Printed){.type = PRINTED_TEXT, .text = text.items};
}

static bool read_row(Arena *arena, const char **at, Printed *row) {
    *row = (Printed){.type = PRINTED_OBJECT, .key = "", .text = ""};
    for (;; ++*at) {
        Printed field = read_field(arena, at);
        *LIST_PUSH(arena, &row->members) = field;
        if (**at != ',')
            return *(*at)++ == '\n';
    }
}

bool printed_read_csv(Arena *arena, const char *csv, TextList *header, Printed *rows) {
    *header = (TextList){0};
    *rows = (Printed){.type = PRINTED_LIST, .key = "", .text = ""};
    Printed names, row;
    if (!read_row(arena, &csv, &names))
        return false;
    for (int i = 0; i < names.members.count; i++)
        *LIST_PUSH(arena, header) = names.members.items[i].text;
    while (*csv) {
        if (!read_row(arena, &csv, &row) || row.members.count != names.members.count)
            return false;
        for (int i = 0; i < row.members.count; i++)
            row.members.items[i].key = names.members.items[i].text;
        *LIST_PUSH(arena, &rows->members) = row;
    }
    return true;
}

static const char *field_of(Arena *arena, sqlite3_stmt *statement, int column) {
    int type = sqlite3_column_type(statement, column);
    if (type == SQLITE_FLOAT)
        return real_text(arena, sqlite3_column_double(statement, column));
    const char *text = column_text(arena, statement, column);
    if (type == SQLITE_NULL || type == SQLITE_INTEGER ||
        (type_by_look(text) == PRINTED_TEXT && !strpbrk(text, ",\"\n")))
        return text;
    char *quoted = sqlite3_mprintf("\"%w\"", text);
    text = text_format(arena, "%s", quoted);
    sqlite3_free(quoted);
    return text;
}

static const char *line_of(Arena *arena, sqlite3_stmt *statement, bool header) {
    TextList fields = {0};
    for (int i = 0; i < sqlite3_column_count(statement); i++)
        *LIST_PUSH(arena, &fields) =
            header ? sqlite3_column_name(statement, i) : field_of(arena, statement, i);
    return text_format(arena, "%s\n", text_join(arena, &fields, ","));
}

bool printed_query(Arena *arena, const char *database, const char *sql, const char **csv) {
    sqlite3 *db = NULL;
    sqlite3_stmt *statement = NULL;
    TextList lines = {0};
    bool done = sqlite3_open_v2(database, &db, SQLITE_OPEN_READONLY, NULL) == SQLITE_OK &&
                sqlite3_prepare_v2(db, sql, -1, &statement, NULL) == SQLITE_OK;
    if (done) {
        *LIST_PUSH(arena, &lines) = line_of(arena, statement, true);
        while (sqlite3_step(statement) == SQLITE_ROW)
            *LIST_PUSH(arena, &lines) = line_of(arena, statement, false);
        done = sqlite3_finalize(statement) == SQLITE_OK;
    }
    *csv = done ? text_join(arena, &lines, "") : text_format(arena, "%s", sqlite3_errmsg(db));
    sqlite3_close(db);
    return done;
}
