#include "import/formats/legacy_encoding.h"

#include <iconv.h>
#include <stdint.h>
#include <string.h>

#include "import/cells/header_words.h"

enum { SAMPLED_BYTES = 8192, SAMPLED_LINES = 60 };

typedef struct {
    char text[4 * SAMPLED_BYTES + 1];
} Sample;

/* As much of the first bytes as is text in the encoding. */
static void take_sample(const char *encoding, const char *bytes, size_t size, Sample *sample) {
    char *in = (char *)bytes;
    char *out = sample->text;
    size_t left = size < SAMPLED_BYTES ? size : SAMPLED_BYTES;
    size_t room = sizeof sample->text - 1;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter != -1) {
        iconv(converter, &in, &left, &out, &room);
        iconv_close(converter);
    }
    *out = '\0';
}

/* A bit for each language that has a column's word at the start of the cell. */
static uint64_t languages_of(const char *cell, size_t size, bool needs_proof) {
    const Vocabulary *vocabulary = vocabulary_shared();
    HeaderWords words = header_words_split(cell, size);
    uint64_t languages = 0;
    for (int end = words.count; end > 0 && !languages; end--) {
        bool is_ascii = true;
        for (const char *at = cell; at < words.items[end - 1].end; at++)
            is_ascii &= (unsigned char)*at < 0x80;
        Folded folded = header_words_join(&words, 0, end);
        /* A letter or two may be what is left of a word in the wrong encoding. */
        if ((is_ascii && needs_proof) || strlen(folded.text) < (is_ascii ? 2U : 3U))
            break;
        for (int i = vocabulary_meanings(vocabulary, folded.text); i >= 0;) {
            const Meaning *meaning = &vocabulary->meanings.items[i];
            if (meaning->group == WORD_COLUMN && meaning->language != NO_LANGUAGE)
                languages |= UINT64_C(1) << meaning->language;
            i = meaning->next;
        }
    }
    return languages;
}

static size_t cell_size(const char *text) {
    size_t size = strcspn(text, ",;|:\t\r\n");
    const char *gap = memmem(text, size, "  ", 2);
    return gap ? (size_t)(gap - text) : size;
}

/* The most cells of one line that are headers in one of the languages, and in none of `others`. */
static int count_headers(const char *text, uint64_t languages, uint64_t others, bool needs_proof) {
    int most = 0;
    for (int line = 0; line < SAMPLED_LINES && *text; line++) {
        int counts[MOST_LANGUAGES] = {0};
        while (*text && !strchr("\r\n", *text)) {
            size_t size = cell_size(text);
            uint64_t found = languages_of(text, size, needs_proof);
            for (found = found & others ? 0 : found & languages; found; found &= found - 1) {
                int count = ++counts[__builtin_ctzll(found)];
                most = count > most ? count : most;
            }
            text += size + strspn(text + size, ",;|:\t ");
        }
        text += strspn(text, "\r\n");
    }
    return most;
}

const char *legacy_encoding_guess(const char *bytes, size_t size, bool needs_proof) {
    const Vocabulary *vocabulary = vocabulary_shared();
    uint64_t others = 0;
    for (int i = 0; i < vocabulary->encodings.count; i++)
        others |= UINT64_C(1) << vocabulary->encodings.items[i].language;
    Sample sample;
    take_sample("Windows-1252", bytes, size, &sample);
    int western = count_headers(sample.text, ~others, 0, false);
    const char *best = NULL;
    int most = 1;
    for (int i = 0; i < vocabulary->encodings.count; i++) {
        const LegacyEncoding *encoding = &vocabulary->encodings.items[i];
        uint64_t language = UINT64_C(1) << encoding->language;
        take_sample(encoding->name, bytes, size, &sample);
        int count = count_headers(sample.text, language, 0, needs_proof);
        /* Words that a Western language has too, as "Termin", do not decide alone. */
        if (count > most && count >= western &&
            count_headers(sample.text, language, ~others, needs_proof) > (count == western)) {
            best = encoding->name;
            most = count;
        }
    }
    return best;
}
