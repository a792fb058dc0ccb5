#include "import/formats/xml.h"

#include <ctype.h>
#include <expat.h>
#include <string.h>
#include <zip.h>

#include "import/limits.h"

static bool refuse_damage(const Archive *archive, const char *detail, Error *error) {
    return FAIL(error,
                "%s: the workbook is damaged (%s); open it in a spreadsheet and save it again",
                archive->place, detail);
}

static bool refuse_size(const Archive *archive, Error *error) {
    return FAIL(error,
                "%s: a workbook may unpack to at most 1 GiB; save the sheets that the plan needs "
                "as a new one",
                archive->place);
}

bool archive_open(Archive *archive, const char *place, const char *bytes, size_t size,
                  Error *error) {
    zip_error_t failure;
    zip_error_init(&failure);
    zip_source_t *source = zip_source_buffer_create(bytes, size, 0, &failure);
    *archive =
        (Archive){source ? zip_open_from_source(source, ZIP_RDONLY, &failure) : NULL, place, 0};
    if (!archive->zip) {
        zip_source_free(source);
        refuse_damage(archive, zip_error_strerror(&failure), error);
    }
    zip_error_fini(&failure);
    uint64_t stated = 0;
    for (zip_int64_t i = 0; archive->zip && i < zip_get_num_entries(archive->zip, 0); i++) {
        zip_stat_t status;
        if (zip_stat_index(archive->zip, (zip_uint64_t)i, 0, &status) == 0 &&
            (status.size > LIMIT_FILE_BYTES || (stated += status.size) > LIMIT_FILE_BYTES)) {
            archive_close(archive);
            return refuse_size(archive, error);
        }
    }
    return archive->zip;
}

void archive_close(Archive *archive) {
    zip_discard(archive->zip);
    archive->zip = NULL;
}

/* The exact name is found by a hash, and any other by a search of them all. */
static zip_int64_t locate(const Archive *archive, const char *path) {
    zip_int64_t index = zip_name_locate(archive->zip, path, 0);
    return index >= 0 ? index : zip_name_locate(archive->zip, path, ZIP_FL_NOCASE);
}

bool archive_has(const Archive *archive, const char *path) {
    return locate(archive, path) >= 0;
}

typedef struct {
    XML_Parser parser;
    const Archive *archive;
    const XmlHandlers *handlers;
    void *context;
    Error *error;
    int depth;
    bool stopped;
} Parsing;

static const char *local_name(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static void stop_unless(Parsing *parsing, bool proceed) {
    if (!proceed) {
        parsing->stopped = true;
        XML_StopParser(parsing->parser, XML_FALSE);
    }
}

static void begin_element(void *data, const char *name, const char **attributes) {
    enum { DEEPEST = 100 };
    Parsing *parsing = data;
    if (!parsing->stopped)
        stop_unless(parsing,
                    ++parsing->depth > DEEPEST
                        ? refuse_damage(parsing->archive, "nested too deeply", parsing->error)
                        : parsing->handlers->begin(parsing->context, local_name(name), attributes));
}

static void end_element(void *data, const char *name) {
    Parsing *parsing = data;
    parsing->depth--;
    if (!parsing->stopped && parsing->handlers->end)
        stop_unless(parsing, parsing->handlers->end(parsing->context, local_name(name)));
}

static void take_text(void *data, const char *text, int size) {
    Parsing *parsing = data;
    if (!parsing->stopped && parsing->handlers->text)
        stop_unless(parsing, parsing->handlers->text(parsing->context, text, (size_t)size));
}

/* The entities of an internal subset could grow without bound. An .ods manifest may name a type,
 * which is never fetched. */
static void refuse_doctype(void *data, const char *name, const char *system, const char *public,
                           int has_subset) {
    Parsing *parsing = data;
    (void)system, (void)public;
    stop_unless(parsing,
                (!has_subset && text_equal(local_name(name), "manifest")) ||
                    refuse_damage(parsing->archive, "it declares a document type", parsing->error));
}

static bool stream(Archive *archive, zip_file_t *file, uint64_t stated_size, Parsing *parsing) {
    enum { CHUNK = 1 << 16, LONGEST_TAG = 1 << 20 };
    uint64_t total = 0;
    for (zip_int64_t size = 1; size > 0;) {
        void *buffer = XML_GetBuffer(parsing->parser, CHUNK);
        size = buffer ? zip_fread(file, buffer, CHUNK) : -1;
        if (size < 0)
            return refuse_damage(archive, zip_file_strerror(file), parsing->error);
        total += (uint64_t)size;
        if ((archive->unpacked += (uint64_t)size) > LIMIT_FILE_BYTES)
            return refuse_size(archive, parsing->error);
        if (total > stated_size)
            return refuse_damage(archive, "a part unpacks to more than it says", parsing->error);
        if (XML_ParseBuffer(parsing->parser, (int)size, size == 0) != XML_STATUS_OK)
            return !parsing->stopped &&
                   refuse_damage(archive, XML_ErrorString(XML_GetErrorCode(parsing->parser)),
                                 parsing->error);
        if ((int64_t)total - XML_GetCurrentByteIndex(parsing->parser) > LONGEST_TAG)
            return refuse_damage(archive, "a tag is longer than the limit of 1 MiB",
                                 parsing->error);
    }
    return true;
}

bool archive_parse(Archive *archive, const char *path, const XmlHandlers *handlers, void *context,
                   Error *error) {
    zip_stat_t status;
    zip_int64_t index = locate(archive, path);
    zip_file_t *file =
        index >= 0 && zip_stat_index(archive->zip, (zip_uint64_t)index, 0, &status) == 0
            ? zip_fopen_index(archive->zip, status.index, 0)
            : NULL;
    if (!file)
        return refuse_damage(archive, zip_strerror(archive->zip), error);
    Parsing parsing = {XML_ParserCreate(NULL), archive, handlers, context, error, 0, false};
    if (!parsing.parser) {
        zip_fclose(file);
        return FAIL(error, "%s: there is no memory to read it", archive->place);
    }
    XML_SetUserData(parsing.parser, &parsing);
    XML_SetElementHandler(parsing.parser, begin_element, end_element);
    XML_SetCharacterDataHandler(parsing.parser, take_text);
    XML_SetStartDoctypeDeclHandler(parsing.parser, refuse_doctype);
    bool parsed = stream(archive, file, status.size, &parsing);
    XML_ParserFree(parsing.parser);
    zip_fclose(file);
    return parsed;
}

const char *xml_attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (text_equal(local_name(attributes[0]), name))
            return attributes[1];
    return "";
}

bool xml_has_value(const char **attributes, const char *name, const char *value) {
    for (; *attributes; attributes += 2)
        if (text_equal(local_name(attributes[0]), name) && text_equal(attributes[1], value))
            return true;
    return false;
}

bool xml_is_true(const char **attributes, const char *name) {
    const char *value = xml_attribute(attributes, name);
    return *value == '1' || *value == 't';
}

int xml_whole_number(const char *text) {
    long number = isdigit((unsigned char)*text) ? strtol(text, NULL, 10) : -1;
    return number < XML_HUGE_NUMBER ? (int)number : XML_HUGE_NUMBER;
}
