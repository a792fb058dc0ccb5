#include "import/blocks/heading_text.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_LABEL = 40, MOST_FIELDS = 20 };

/* ROLE_END if it is no label of a heading. */
static Role role_of_label(const Reader *reader, const char *text, size_t size) {
    static const Role roles[] = {ROLE_JOB,      ROLE_PRODUCT, ROLE_MACHINE, ROLE_WORK_CENTER,
                                 ROLE_QUANTITY, ROLE_RELEASE, ROLE_DUE,     ROLE_PRIORITY,
                                 ROLE_FAMILY,   ROLE_STATUS,  ROLE_IGNORE};
    if (size > LONGEST_LABEL || strcspn(text, "0123456789") < size)
        return ROLE_END;
    Header header = header_read(reader->vocabulary, text, size);
    Role surest = ROLE_END;
    for (int i = 0; i < COUNT_OF(roles); i++)
        if (header.ranks[roles[i]] < (surest == ROLE_END ? RANK_DOUBTFUL : header.ranks[surest]))
            surest = roles[i];
    return vocabulary_is(reader->vocabulary, SIGN_TOTAL, text, size) ? ROLE_END : surest;
}

/* The size of the longest label that a text begins with and goes on after, or 0. */
static size_t label_size(const Reader *reader, const char *text) {
    size_t size = 0;
    for (size_t at = 1; at <= LONGEST_LABEL && text[at - 1] && text[at - 1] != ':'; at++)
        if (text[at] && strchr(" :#", text[at]) && text[at - 1] != ' ' &&
            text[at + strspn(text + at, " :#")] && role_of_label(reader, text, at) != ROLE_END)
            size = at;
    return size;
}

/* It ends at a separator, or where a label with a colon begins. */
static size_t value_size(const Reader *reader, const char *text) {
    static const char *const separators[] = {" - ", " – ", ", ", "; ", " | ",
                                             " / ", "  ",  " (", ")"};
    size_t size = 0;
    for (; text[size]; size++) {
        for (int i = 0; i < COUNT_OF(separators); i++)
            if (strncmp(text + size, separators[i], strlen(separators[i])) == 0)
                return size;
        size_t label = text[size] == ' ' ? label_size(reader, text + size + 1) : 0;
        if (label &&
            (text[size + 1 + label] == ':' || isdigit((unsigned char)text[size + label + 2])))
            return size;
    }
    return size;
}

static void read_cell(const Reader *reader, SheetCell cell, HeadingFields *fields) {
    enum { LONGEST_HEADING = 300 };
    const char *text = strlen(cell.text) > LONGEST_HEADING ? "" : cell.text;
    for (text += strspn(text, "*=-# "); *text && fields->count < MOST_FIELDS;) {
        size_t label = label_size(reader, text);
        if (!label && fields->count == 0)
            return;
        const char *value = text + label + strspn(text + label, " :#");
        size_t size = value_size(reader, value);
        while (size > 1 && strchr(":*= ", value[size - 1]))
            size--;
        cell.text = sheet_trimmed(reader->arena, value, size);
        if (label)
            *LIST_PUSH(reader->arena, fields) = (HeadingField){
                role_of_label(reader, text, label), text_copy(reader->arena, text, label), cell,
                memchr(text + label, ':', (size_t)(value - text) - label)};
        text = value + size + (value[size] != '\0');
        text += strspn(text, " -,;|/():*=\xe2\x80\x93");
    }
}

static const char *without_colon(Arena *arena, const char *label) {
    return sheet_trimmed(arena, label, strcspn(label, ":"));
}

uint64_t heading_text_read(const Reader *reader, const SheetRow *row, HeadingFields *fields) {
    uint64_t cells = 0;
    for (int i = 0; i < row->count && i < HEADING_CELLS; i++) {
        const char *text = row_text(row, i);
        if (!*text)
            continue;
        int before = fields->count;
        Role role = role_of_label(reader, text, strlen(text));
        int next = i + 1;
        while (next < row->count && !row->cells[next].text)
            next++;
        const char *value = next < HEADING_CELLS ? row_text(row, next) : "";
        bool takes_next = role != ROLE_END && *value && value[strlen(value) - 1] != ':' &&
                          (!strchr(text, ':') || text[strlen(text) - 1] == ':');
        if (takes_next)
            *LIST_PUSH(reader->arena, fields) =
                (HeadingField){role, without_colon(reader->arena, text), row->cells[next], true};
        else
            read_cell(reader, row->cells[i], fields);
        if (fields->count == 0)
            break;
        cells |= (uint64_t)(fields->count > before) << i;
        if (takes_next)
            cells |= (uint64_t)1 << (i = next);
    }
    return cells;
}

void heading_text_read_pair(const Reader *reader, const SheetRow *labels, const SheetRow *values,
                            HeadingFields *fields) {
    for (int i = 0; i < labels->count && i < HEADING_CELLS; i++) {
        const char *text = row_text(labels, i);
        Role role = role_of_label(reader, text, strlen(text));
        if (role != ROLE_END && *row_text(values, i))
            *LIST_PUSH(reader->arena, fields) =
                (HeadingField){role, without_colon(reader->arena, text), values->cells[i], true};
    }
}

static bool ends_work(const Reader *reader, const char *text, size_t size) {
    const Meaning *status = vocabulary_find(reader->vocabulary, WORD_STATUS, text, size);
    return status && status->value >= STATUS_HELD;
}

const char *heading_text_status(const Reader *reader, const char *text) {
    text += strspn(text, "*=-# ");
    size_t size = strcspn(text, ":,(*=");
    const char *dash = strstr(text, " -");
    size = dash && (size_t)(dash - text) < size ? (size_t)(dash - text) : size;
    text = sheet_trimmed(reader->arena, text, size);
    size = strlen(text);
    if (size <= LONGEST_LABEL && ends_work(reader, text, size))
        return text;
    for (size_t at = 1; at < size && size <= LONGEST_LABEL; at++) {
        if (text[at] != ' ')
            continue;
        if (ends_work(reader, text, at) && role_of_label(reader, text + at, size - at) == ROLE_JOB)
            return text_copy(reader->arena, text, at);
        if (ends_work(reader, text + at, size - at) && role_of_label(reader, text, at) == ROLE_JOB)
            return text + at + 1;
    }
    return NULL;
}
