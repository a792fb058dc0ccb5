#include "import/reader.h"

#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_MESSAGE = 4096, MOST_NOTES = 40 };

static bool holds(const TextList *list, const char *text) {
    for (int i = 0; i < list->count; i++)
        if (text_equal(list->items[i], text))
            return true;
    return false;
}

/* A routing that many jobs share shows its fault once. */
static void add_fault(Reader *reader, const char *place, const char *format, va_list arguments) {
    if (reader->faults.count == FAULTS_SHOWN) {
        reader->fault_count++;
        return;
    }
    char message[LONGEST_MESSAGE];
    int used = snprintf(message, sizeof message / 2, "%s", place);
    used = used < LONGEST_MESSAGE / 2 ? used : LONGEST_MESSAGE / 2 - 1;
    vsnprintf(message + used, sizeof message - (size_t)used, format, arguments);
    if (holds(&reader->faults, message))
        return;
    reader->fault_count++;
    *LIST_PUSH(reader->arena, &reader->faults) = text_format(reader->arena, "%s", message);
}

void reader_fault(Reader *reader, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_fault(reader, "", format, arguments);
    va_end(arguments);
}

void reader_cell_fault(Reader *reader, const Table *table, const SheetRow *row, Role role,
                       const char *format, ...) {
    const Column *column = &table->columns[role];
    char place[LONGEST_MESSAGE / 2];
    if (column->sheet) {
        SheetCell cell = column->index < row->count && row->cells[column->index].line
                             ? row->cells[column->index]
                             : (SheetCell){.line = row->line,
                                           .column = (uint16_t)(table->margin + column->index)};
        snprintf(place, sizeof place, "%s:%d:%d: ", column->sheet->place, cell.line,
                 cell.column + 1);
    } else {
        snprintf(place, sizeof place, "%s:%d: ", table->sheet->place, row->line);
    }
    va_list arguments;
    va_start(arguments, format);
    add_fault(reader, place, format, arguments);
    va_end(arguments);
}

void reader_note(Reader *reader, const char *format, ...) {
    if (reader->notes.count == MOST_NOTES)
        return;
    char note[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(note, sizeof note, format, arguments);
    va_end(arguments);
    if (!holds(&reader->notes, note))
        *LIST_PUSH(reader->arena, &reader->notes) = text_format(reader->arena, "%s", note);
}

bool reader_is_sound(const Reader *reader, Error *error) {
    if (reader->fault_count == 0)
        return true;
    if (reader->fault_count == 1)
        return FAIL(error, "%s", reader->faults.items[0]);
    error_set(error, ERROR_REFUSED, "nothing was imported, as there are %d faults",
              reader->fault_count);
    if (reader->fault_count > FAULTS_SHOWN)
        error_append(error, "; these are the first %d", FAULTS_SHOWN);
    return FAIL(error, "%s:\n%s", text_format(reader->arena, "%s", error->message),
                text_join(reader->arena, &reader->faults, "\n"));
}

unsigned reader_kinds(const Reader *reader) {
    unsigned kinds = 0;
    for (int i = 0; i < reader->tables.count; i++)
        if (!reader->tables.items[i]->source->recalled)
            kinds |= KIND_BIT(reader->tables.items[i]->kind);
    return kinds;
}

bool reader_book_has_quantities(const Reader *reader) {
    for (int i = 0; i < reader->tables.count; i++)
        if (reader->tables.items[i]->layout == LAYOUT_BOOK &&
            table_has(reader->tables.items[i], ROLE_QUANTITY))
            return true;
    return false;
}

bool reader_maps(const Reader *reader, Role role) {
    const ReadOptions *readings[] = {&reader->given, &reader->remembered};
    for (int r = 0; r < COUNT_OF(readings); r++)
        for (int i = 0; i < readings[r]->mappings.count; i++)
            if (readings[r]->mappings.items[i].role == role)
                return true;
    return false;
}

bool reader_insists(const Reader *reader, Role role) {
    for (int i = 0; i < reader->given.mappings.count; i++)
        if (reader->given.mappings.items[i].role == role &&
            reader->given.mappings.items[i].insisted)
            return true;
    return false;
}

const char *reader_place(Reader *reader, const Table *table, const SheetRow *row) {
    return text_format(reader->arena, "%s:%d", table->sheet->place, row->line);
}

static char *spelling_key(Arena *arena, const char *name) {
    char *key = text_name_key(arena, name);
    key[text_whole_size(key)] = '\0';
    return key;
}

int spellings_find(Arena *arena, const Spellings *spellings, const char *name) {
    int index = names_find(&spellings->typed, name);
    return index >= 0 ? index : names_find(&spellings->keys, spelling_key(arena, name));
}

int spellings_add(Reader *reader, Spellings *spellings, const char *name) {
    enum { MOST_NOTED = 5 };
    int index = names_find(&spellings->typed, name);
    if (index >= 0)
        return index;
    const char *key = spelling_key(reader->arena, name);
    index = names_find(&spellings->keys, key);
    if (index < 0) {
        index = spellings->names.count;
        *LIST_PUSH(reader->arena, &spellings->names) = name;
        names_put(reader->arena, &spellings->keys, key, index);
    } else if (spellings->typed.count - spellings->keys.count < MOST_NOTED) {
        reader_note(reader, "'%s' is taken to be '%s', as they %s", EXCERPT(name),
                    EXCERPT(spellings->names.items[index]),
                    text_number_twin(reader->arena, name) ? "are one number"
                                                          : "differ only in case or spacing");
    }
    names_put(reader->arena, &spellings->typed, name, index);
    return index;
}
