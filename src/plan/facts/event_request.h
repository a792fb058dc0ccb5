/* An event as flags or cells give it. */
#pragma once

#include "import/source.h"
#include "shop/event_kind.h"

/* Times are in the forms of time_parse_instant and time_parse_length; a switch such as
 * `restart` is set by any value. Only machine and job may have several. */
typedef struct {
    const char *kind;
    TextList fields[FIELD_COUNT];
    const Source *file;  /* what the field `file` names; needed just if that is given */
    const char *message; /* may be NULL */
    const char *place;   /* "events.csv:3" for errors; NULL for flags */
} EventRequest;

/* Gives the request its file, if it names one. With no reader, it may name none. */
bool event_request_fetch_file(Arena *arena, EventRequest *request, SourceReader *reader,
                              Error *error);
