/* The XML parts of a zip archive, streamed within the limit on their unpacked size. */
#pragma once

#include <stdint.h>

#include "base/text.h"

typedef struct {
    struct zip *zip;
    const char *place;
    uint64_t unpacked; /* so far */
} Archive;

bool archive_open(Archive *archive, const char *place, const char *bytes, size_t size,
                  Error *error);
void archive_close(Archive *archive);
bool archive_has(const Archive *archive, const char *path);

/* Names come without their namespace's prefix. A handler that gives false has set the error. */
typedef struct {
    bool (*begin)(void *context, const char *name, const char **attributes);
    bool (*end)(void *context, const char *name);               /* may be NULL */
    bool (*text)(void *context, const char *text, size_t size); /* may be NULL */
} XmlHandlers;

bool archive_parse(Archive *archive, const char *path, const XmlHandlers *handlers, void *context,
                   Error *error);

/* "" if the element has none of that name. */
const char *xml_attribute(const char **attributes, const char *name);

/* Whether any attribute of that name has the value; several namespaces may have the name. */
bool xml_has_value(const char **attributes, const char *name, const char *value);
bool xml_is_true(const char **attributes, const char *name);

/* -1 if the text begins with no digit, and XML_HUGE_NUMBER at the most. */
enum { XML_HUGE_NUMBER = 1000000000 };
int xml_whole_number(const char *text);
