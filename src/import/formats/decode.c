#include "import/formats/decode.h"

#include <iconv.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

#include "import/formats/legacy_encoding.h"

typedef struct {
    size_t sequences, strays; /* of several bytes that are UTF-8, and single bytes that are not */
    size_t first_stray;
} Census;

static Census take_census(const char *bytes, size_t size) {
    Census census = {0};
    for (size_t at = 0; at < size; at++) {
        if ((unsigned char)bytes[at] < 0x80)
            continue;
        utf8proc_int32_t character;
        utf8proc_ssize_t taken = utf8proc_iterate((const utf8proc_uint8_t *)bytes + at,
                                                  (utf8proc_ssize_t)(size - at), &character);
        if (taken > 0) {
            census.sequences++;
            at += (size_t)taken - 1;
        } else if (census.strays++ == 0) {
            census.first_stray = at;
        }
    }
    return census;
}

static int line_at(const char *text, size_t offset) {
    int line = 1;
    for (size_t at = 0; at < offset; at++)
        line += text[at] == '\n';
    return line;
}

static const char *marked_encoding(const char *bytes, size_t size, size_t *mark_size) {
    static const struct {
        const char *mark, *encoding;
        size_t size;
    } marks[] = {{"\xef\xbb\xbf", "UTF-8", 3},
                 {"\xff\xfe\0\0", "UTF-32LE", 4},
                 {"\0\0\xfe\xff", "UTF-32BE", 4},
                 {"\xff\xfe", "UTF-16LE", 2},
                 {"\xfe\xff", "UTF-16BE", 2}};
    for (int i = 0; i < COUNT_OF(marks); i++)
        if (size >= marks[i].size && memcmp(bytes, marks[i].mark, marks[i].size) == 0) {
            *mark_size = marks[i].size;
            return marks[i].encoding;
        }
    return NULL;
}

/* Latin text in UTF-16 has a zero in every other byte. */
static const char *unmarked_utf16(const char *bytes, size_t size) {
    size_t zeros[2] = {0, 0};
    size_t sampled = size < 256 ? size : 256;
    for (size_t at = 0; at < sampled; at++)
        zeros[at % 2] += !bytes[at];
    if (zeros[1] > sampled / 4 && zeros[0] == 0)
        return "UTF-16LE";
    return zeros[0] > sampled / 4 && zeros[1] == 0 ? "UTF-16BE" : NULL;
}

static bool convert(Arena *arena, const char *place, Decoded *decoded, Error *error) {
    iconv_t converter = iconv_open("UTF-8", decoded->encoding);
    if ((intptr_t)converter == -1)
        return FAIL_USAGE(error,
                          "--encoding: '%s' is not known; give a name that 'iconv -l' lists, such "
                          "as windows-1250",
                          decoded->encoding);
    size_t room = 4 * decoded->size; /* pages that stay unwritten cost nothing */
    char *text = arena_alloc(arena, room + 1, 1);
    char *in = (char *)decoded->text;
    char *out = text;
    /* The second call gives up a last letter that was held back in case an accent followed. */
    bool whole = iconv(converter, &in, &decoded->size, &out, &room) != (size_t)-1 &&
                 iconv(converter, NULL, NULL, &out, &room) != (size_t)-1;
    iconv_close(converter);
    decoded->text = text;
    decoded->size = (size_t)(out - text);
    if (!whole || take_census(text, decoded->size).strays > 0)
        return FAIL(error, "%s:%d: this is not %s text; name the file's encoding with --encoding",
                    place, line_at(text, decoded->size), decoded->encoding);
    return true;
}

static bool is_binary(const Decoded *decoded) {
    size_t sampled = decoded->size < 4096 ? decoded->size : 4096;
    size_t controls = 0;
    for (size_t at = 0; at < sampled; at++) {
        unsigned char byte = (unsigned char)decoded->text[at];
        controls += byte > 0 && byte < '\t';
    }
    return controls > 2 + sampled / 128;
}

bool decode_text(Arena *arena, const char *place, const char *bytes, size_t size, const char *given,
                 const char *fallback, Decoded *decoded, Error *error) {
    size_t mark_size = 0;
    const char *encoding = marked_encoding(bytes, size, &mark_size);
    encoding = encoding ? encoding : given ? given : unmarked_utf16(bytes, size);
    *decoded = (Decoded){bytes + mark_size, size - mark_size, encoding, false};
    if (!encoding && is_binary(decoded))
        return FAIL(error,
                    "%s: this is not a text file or a workbook; save it as CSV, .xlsx or .ods",
                    place);
    if (encoding && strcasecmp(encoding, "UTF-8") != 0)
        return convert(arena, place, decoded, error);
    Census census = take_census(decoded->text, decoded->size);
    if (census.strays == 0) {
        decoded->encoding = "UTF-8";
        return true;
    }
    bool is_mostly_utf8 = census.sequences >= census.strays;
    const char *legacy =
        encoding || fallback ? NULL : legacy_encoding_guess(bytes, size, is_mostly_utf8);
    if (encoding || (!fallback && !legacy && is_mostly_utf8))
        return FAIL(error,
                    "%s:%d: a byte here is not UTF-8, which the rest of the file is; type the "
                    "line again, or name the file's encoding with --encoding",
                    place, line_at(decoded->text, census.first_stray));
    decoded->encoding = fallback ? fallback : legacy ? legacy : "Windows-1252";
    decoded->guessed = !fallback;
    return convert(arena, place, decoded, error);
}
