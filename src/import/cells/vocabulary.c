#include "import/cells/vocabulary.h"

#include <assert.h>
#include <ctype.h>
#include <pthread.h>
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
    "filler", "piece",   "per",       "step", "total", "blank", "range",    "all",   "link",
    "or",     "percent", "ditto",     "page", "lot",   "cycle", "standard", "line",  "detail",
    "code",   "measure", "workplace", "past", "crew",  "spare", "break",    "shift", "per_after"};
static const char *const clock_names[] = {"year",   "month",     "day", "hour", "minute",
                                          "second", "half_past", "am",  "pm",   "aside"};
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
    [WORD_CLOCK] = {"[clock]", clock_names, COUNT_OF(clock_names)},
    [WORD_ERA] = {"[era]", NULL, 0},
};

/* The character of three bytes at `text`, or 0. */
static int wide_character(const char *text) {
    const unsigned char *bytes = (const unsigned char *)text;
    if ((bytes[0] & 0xf0) != 0xe0 || (bytes[1] & 0xc0) != 0x80 || (bytes[2] & 0xc0) != 0x80)
        return 0;
    return (bytes[0] & 0x0f) << 12 | (bytes[1] & 0x3f) << 6 | (bytes[2] & 0x3f);
}

static bool is_ideograph_or_hangul(int character) {
    return (character >= 0x3400 && character <= 0x9fff) ||
           (character >= 0xac00 && character <= 0xd7a3);
}

bool vocabulary_is_unspaced(const char *text) {
    int character = wide_character(text);
    bool is_kana = (character >= 0x3041 && character <= 0x30fe && character != 0x30fb) ||
                   (character >= 0xff66 && character <= 0xff9f);
    return is_ideograph_or_hangul(character) || is_kana ||
           (character >= 0x1100 && character <= 0x11ff);
}

char vocabulary_narrow_character(const char *text) {
    int character = wide_character(text);
    if (character >= 0xff01 && character <= 0xff5e)
        return (char)(character - 0xff01 + '!');
    switch (character) {
    case u'\u3000':
    case u'・':
        return ' ';
    case u'、':
        return ',';
    case u'【':
    case u'〔':
        return '[';
    case u'】':
    case u'〕':
        return ']';
    default:
        return 0;
    }
}

bool vocabulary_narrow(const char *text, Narrowed *narrowed) {
    size_t used = 0;
    bool differs = false;
    while (*text && used + 1 < sizeof narrowed->text) {
        char narrow = (char)((unsigned char)*text < 0xe3 ? 0 : vocabulary_narrow_character(text));
        narrowed->text[used++] = (char)(narrow ? narrow : *text);
        text += narrow ? 3 : 1;
        differs |= narrow != 0;
    }
    narrowed->text[used] = '\0';
    return differs && !*text;
}

/* Unicode does not take these apart into a letter and an accent. */
static utf8proc_int32_t plain_letter(utf8proc_int32_t letter) {
    switch (letter) {
    case u'ł':
        return 'l';
    case u'ı':
        return 'i';
    case u'ø':
        return 'o';
    case u'đ':
        return 'd';
    default:
        return letter;
    }
}

/* Hangul that comes letter by letter, as macOS may write it, is joined into its syllables. */
static void append_letter(utf8proc_int32_t letter, Folded *folded, size_t *used) {
    if (letter >= 0x1161 && letter <= 0x11c2 && *used >= 3) {
        utf8proc_int32_t pair[] = {wide_character(folded->text + *used - 3), letter};
        if (utf8proc_normalize_utf32(pair, 2, UTF8PROC_COMPOSE) == 1) {
            letter = pair[0];
            *used -= 3;
        }
    }
    if (*used + 4 < sizeof folded->text)
        *used += (size_t)utf8proc_encode_char(letter, (utf8proc_uint8_t *)folded->text + *used);
}

static void fold_character(utf8proc_int32_t character, Folded *folded, size_t *used) {
    utf8proc_int32_t parts[8] = {character};
    utf8proc_ssize_t count =
        is_ideograph_or_hangul(character)
            ? 1
            : utf8proc_decompose_char(character, parts, COUNT_OF(parts),
                                      UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD,
                                      NULL);
    for (int i = 0; i < count && count <= COUNT_OF(parts); i++) {
        utf8proc_category_t category = utf8proc_category(parts[i]);
        bool letter = category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
        bool voices_kana = parts[i] == 0x3099 || parts[i] == 0x309a; /* no accent: バリ, パリ */
        if (letter || voices_kana || category == UTF8PROC_CATEGORY_ND)
            append_letter(plain_letter(parts[i]), folded, used);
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

/* Words are packed, as there are thousands of a few bytes each. */
static const char *keep_word(Arena *arena, Vocabulary *vocabulary, const char *word) {
    enum { BLOCK_BYTES = 16384 };
    size_t size = strlen(word) + 1;
    if (size > vocabulary->room) {
        vocabulary->free_text = arena_alloc(arena, BLOCK_BYTES, 1);
        vocabulary->room = BLOCK_BYTES;
    }
    vocabulary->free_text += size;
    vocabulary->room -= size;
    return memcpy(vocabulary->free_text - size, word, size);
}

static void add_word(Arena *arena, Vocabulary *vocabulary, const char *text, size_t size,
                     Meaning meaning) {
    Folded folded = vocabulary_fold(text, size);
    if (!folded.text[0])
        return;
    meaning.next = vocabulary_meanings(vocabulary, folded.text);
    names_put(arena, &vocabulary->first_meaning, keep_word(arena, vocabulary, folded.text),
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

static void add_encodings(Arena *arena, Vocabulary *vocabulary, const char *at, int language) {
    for (size_t size; (size = strcspn(at += strspn(at, ", "), ", \n")) > 0; at += size)
        *LIST_PUSH(arena, &vocabulary->encodings) =
            (LegacyEncoding){text_copy(arena, at, size), language};
}

static void add_file(Arena *arena, Vocabulary *vocabulary, const char *line, int language,
                     bool columns) {
    static const char encodings[] = "encodings:";
    Meaning meaning = {.language = (unsigned char)language};
    assert(language < MOST_LANGUAGES);
    if (strncmp(line, encodings, strlen(encodings)) == 0) {
        if (columns)
            add_encodings(arena, vocabulary, line + strlen(encodings), language);
        line = strchrnul(line, '\n');
    }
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
            line += strspn(line, " ");
            size = strcspn(line, ",;\n");
            meaning.is_phrase = memchr(line, ' ', size) != NULL;
            add_word(arena, vocabulary, line, size, meaning);
            if (columns && meaning.is_phrase)
                add_unlinked(arena, vocabulary, line, size, meaning);
            meaning.rank += line[size] == ';';
        }
    }
}

static Vocabulary shared;

static void build_shared(void) {
    Arena *arena = shared.arena = arena_new();
    for (int role = 0; role < ROLE_ACTUAL; role++)
        add_word(arena, &shared, role_names[role], strlen(role_names[role]),
                 (Meaning){.group = WORD_COLUMN, .value = role, .language = NO_LANGUAGE});
    /* Columns come last, as they need the links. */
    for (int columns = 0; columns < 2; columns++) {
        int language = 0;
        for (const Asset *asset = asset_table; asset->path; asset++)
            if (strncmp(asset->path, folder, strlen(folder)) == 0 && strstr(asset->path, ".words"))
                add_file(arena, &shared, asset->text, language++, columns);
    }
}

const Vocabulary *vocabulary_shared(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, build_shared);
    return &shared;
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
