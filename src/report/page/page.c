#include "report/page/page.h"

#include "report/page/data.h"
#include "report/page/document.h"

typedef struct {
    FILE *file;
    char *text;
    size_t size;
} Memory;

static bool refuse_for_memory(Error *error) {
    return FAIL(error, "there is not enough memory for the page");
}

static bool memory_open(Memory *memory, Error *error) {
    *memory = (Memory){0};
    memory->file = open_memstream(&memory->text, &memory->size);
    return memory->file || refuse_for_memory(error);
}

/* What was printed, in the arena; NULL if it is not `wanted` or not whole. */
static const char *memory_close(Arena *arena, Memory *memory, bool wanted, Error *error) {
    bool whole = !ferror(memory->file);
    whole &= fclose(memory->file) == 0;
    bool kept = wanted && (whole || refuse_for_memory(error));
    const char *text = kept ? text_copy(arena, memory->text, memory->size) : NULL;
    free(memory->text);
    return text;
}

const char *page_make(Session *session, const PageRequest *request, Error *error) {
    Memory memory;
    if (!memory_open(&memory, error))
        return NULL;
    fputc('{', memory.file);
    bool gathered = request->experiment
                        ? data_print_experiment(session, request->experiment, memory.file, error)
                        : data_print_shop(session, request->most_revisions, memory.file, error);
    fputs("\"version\":\"" JSRPDB_VERSION "\"}", memory.file);
    const char *data = memory_close(session->arena, &memory, gathered, error);
    if (!data || !memory_open(&memory, error))
        return NULL;
    document_print(session->arena, memory.file, request->experiment ? "experiment" : "shop", data);
    return memory_close(session->arena, &memory, true, error);
}
