#include "plan/facts/event_request.h"

bool event_request_fetch_file(Arena *arena, EventRequest *request, SourceReader *reader,
                              Error *error) {
    const TextList *named = &request->fields[FIELD_FILE];
    if (named->count == 0)
        return true;
    if (!reader)
        return FAIL(error,
                    "%s: no file can be named here; give the job's route, or import the file",
                    named->items[0]);
    Source *file = ARENA_ARRAY(arena, Source, 1);
    request->file = file;
    return reader(arena, named->items[0], file, error);
}
