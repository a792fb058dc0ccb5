#include "import/cells/vocabulary.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/asset.h"
#include "import/role.h"

static const char folder[] = "import/vocabulary/";

static const char *const status_names[] = {"open", "released", "unstarted", "running",
                                           "held", "finished", "cancelled"};
static const char *const truth_names[] = {"no", "yes"};
static const char *const opening_names[] = {"open", "closed"};
static const char *const sign_names[] = {
    "filler", "piece",   "per",       "step", "total", "blank", "range",    "all",  "link",
    "or",     "percent", "ditto",     "page", "lot",   "cycle", "standard", "line", "detail",
    "code",   "measure", "workplace", "past", "crew",  "spare", "break",    "shift"};
static const char *const basis_names[] = {"hours_a_piece", "minutes_a_piece", "pieces_an_hour",
                                          "pieces_a_minute"};

/* A group without names has numbers for keys. */
static const struct {
    const char *heading;
    const char *const *names;
    int name_count;
} groups[WORD_GROUP_END] = {
    [WORD_COLUMN] = {"[column]", role_names, ROLE_END},
    [WORD_UNIT] = {"[unit]", NULL, 0},
    [WORD_MONTH] = {"[month]", NULL, 0},
    [WORD_WEEKDAYS] = {"[weekdays]", NULL, 0},
    [WORD_PRIORITY] = {"[priority]", NULL, 0},
    [WORD_STATUS] = {"[status]", status_names, COUNT_OF(status_names)},
    [WORD_TRUTH] = {"[truth]", truth_names, COUNT_OF(truth_names)},
    [WORD_OPENING] = {"[opening]", opening_names, COUNT_OF(opening_names)},
    [WORD_NUMBER] = {"[number]", NULL, 0},
    [WORD_BASIS] = {"[basis]", basis_names, COUNT_OF(basis_names)},
    [WORD_SIGN] = {"[sign]", sign_names, COUNT_OF(sign_names)},
};

static void fold_character(utf8proc_int32_t character, Folded *folded, size_t *used) {
    utf8proc_int32_t parts[8];
    utf8proc_ssize_t count = utf8proc_decompose_char(
        character, parts, COUNT_OF(parts),
        UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK, NULL);
    for (int i = 0; i < count && count <= COUNT_OF(parts); i++) {
        utf8proc_category_t category = utf8proc_category(parts[i]);
        bool letter = category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
        if ((letter || category == UTF8PROC_CATEGORY_ND) && *used + 4 < sizeof folded->text)
            *used +=
                (size_t)utf8proc_encode_char(parts[i], (utf8proc_uint8_t *)folded->text + *used);
    }
}

Folded vocabulary_fold(const char *text, size_t size) {
    Folded folded;
    size_t used = 0;
    for (size_t at = 0; at < size && used + 4 < sizeof folded.text;) {
        unsigned char byte = (unsigned char)text[at];
        utf8proc_int32_t character;
        utf8proc_ssize_t taken = byte < 0x80
                                     ? 0
                                     : utf8proc_iterate((const utf8proc_uint8_t *)text + at,
                                                        (utf8proc_ssize_t)(size - at), &character);
        if (taken > 0)
            fold_character(character, &folded, &used);
        else if (byte < 0x80 && isalnum(byte))
            folded.text[used++] = (char)tolower(byte);
        at += taken > 0 ? (size_t)taken : 1;
    }
    folded.text[used] = '\0';
    return folded;
}

static void add_word(Arena *arena, Vocabulary *vocabulary, const char *text, size_t size,
                     Meaning meaning) {
    Folded folded = vocabulary_fold(text, size);
    if (!folded.text[0])
        return;
    meaning.next = vocabulary_meanings(vocabulary, folded.text);
    names_put(arena, &vocabulary->first_meaning, text_copy(arena, folded.text, strlen(folded.text)),
              vocabulary->meanings.count);
    *LIST_PUSH(arena, &vocabulary->meanings) = meaning;
}

static void add_unlinked(Arena *arena, Vocabulary *vocabulary, const char *text, size_t size,
                         Meaning meaning) {
    char unlinked[sizeof(Folded)];
    size_t used = 0;
    bool has_link = false;
    for (size_t at = 0, word; at < size && size < sizeof unlinked; at += word + 1) {
        word = strcspn(text + at, " ,;\n");
        bool is_link =
            used > 0 && at + word < size && vocabulary_is(vocabulary, SIGN_LINK, text + at, word);
        has_link |= is_link;
        memcpy(unlinked + used, text + at, word);
        used += is_link ? 0 : word;
    }
    if (has_link)
        add_word(arena, vocabulary, unlinked, used, meaning);
}

static WordGroup group_headed(const char *line) {
    WordGroup group = 0;
    while (strncmp(line, groups[group].heading, strlen(groups[group].heading)) != 0) {
        group++;
        assert(group < WORD_GROUP_END);
    }
    return group;
}

static int value_keyed(WordGroup group, const char *key, size_t size) {
    int value = 0;
    if (group == WORD_WEEKDAYS) {
        for (size_t i = 0; i < size; i++)
            value |= 1 << (unsigned)(key[i] - '1') % 7;
        return value;
    }
    if (!groups[group].names)
        return (int)strtol(key, NULL, 10);
    const char *const *names = groups[group].names;
    while (strncmp(names[value], key, size) != 0 || names[value][size]) {
        value++;
        assert(value < groups[group].name_count);
    }
    return value;
}

static void add_file(Arena *arena, Vocabulary *vocabulary, const char *line, bool columns) {
    Meaning meaning = {0};
    for (const char *end; *line; line = end + (*end == '\n')) {
        end = strchrnul(line, '\n');
        if (*line == '[')
            meaning.group = group_headed(line);
        if (strchr("[#\n", *line) || (meaning.group == WORD_COLUMN) != columns)
            continue;
        if (*line != ' ') {
            size_t key_size = strcspn(line, ":");
            meaning.value = value_keyed(meaning.group, line, key_size);
            meaning.rank = 1;
            line += key_size + 1;
        }
        for (size_t size; line < end; line += size + 1) {
            size = strcspn(line, ",;\n");
            add_word(arena, vocabulary, line, size, meaning);
            if (columns)
                add_unlinked(arena, vocabulary, line, size, meaning);
            meaning.rank += line[size] == ';';
        }
    }
}

const Vocabulary *vocabulary_load(Arena *arena) {
    Vocabulary *vocabulary = ARENA_ARRAY(arena, Vocabulary, 1);
    for (int role = 0; role < ROLE_ACTUAL; role++)
        add_word(arena, vocabulary, role_names[role], strlen(role_names[role]),
                 (Meaning){.group = WORD_COLUMN, .value = role});
    /* Columns come last, as they need the links. */
    for (int columns = 0; columns < 2; columns++)
        for (const Asset *asset = asset_table; asset->path; asset++)
            if (strncmp(asset->path, folder, strlen(folder)) == 0 && strstr(asset->path, ".words"))
                add_file(arena, vocabulary, asset->text, columns);
    return vocabulary;
}

int vocabulary_meanings(const Vocabulary *vocabulary, const char *folded) {
    return names_find(&vocabulary->first_meaning, folded);
}

const Meaning *vocabulary_find(const Vocabulary *vocabulary, WordGroup group, const char *text,
                               size_t size) {
    const Meaning *best = NULL;
    for (int i = vocabulary_meanings(vocabulary, vocabulary_fold(text, size).text); i >= 0;) {
        const Meaning *meaning = &vocabulary->meanings.items[i];
        if (meaning->group == group && (!best || meaning->rank < best->rank))
            best = meaning;
        i = meaning->next;
    }
    return best;
}

int vocabulary_value(const Vocabulary *vocabulary, WordGroup group, const char *text) {
    const Meaning *meaning = vocabulary_find(vocabulary, group, text, strlen(text));
    return meaning ? meaning->value : -1;
}

bool vocabulary_is(const Vocabulary *vocabulary, Sign sign, const char *text, size_t size) {
    for (int i = vocabulary_meanings(vocabulary, vocabulary_fold(text, size).text); i >= 0;) {
        const Meaning *meaning = &vocabulary->meanings.items[i];
        if (meaning->group == WORD_SIGN && meaning->value == (int)sign)
            return true;
        i = meaning->next;
    }
    return false;
}

bool vocabulary_is_blank(const Vocabulary *vocabulary, const char *text) {
    if (isdigit((unsigned char)*text) || *text == '#')
        return false;
    return !text[strspn(text, "-")] || text_equal(text, "–") || text_equal(text, "—") ||
           vocabulary_is(vocabulary, SIGN_BLANK, text, strlen(text));
}
