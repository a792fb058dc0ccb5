#include "report/page/page.h"

#include "report/page/data.h"
#include "report/page/document.h"

static bool gather(Session *session, const PageRequest *request, Page *page, Error *error) {
    char *data = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&data, &size);
    bool gathered = true;
    bool whole = false;
    if (file) {
        fputc('{', file);
        gathered = request->experiment
                       ? data_print_experiment(session, request->experiment, file, error)
                       : data_print_shop(session, request->most_revisions, file, error);
        fputs("\"version\":\"" JSRPDB_VERSION "\"}", file);
        whole = !ferror(file);
        whole &= fclose(file) == 0;
    }
    if (whole)
        *page = (Page){request->experiment ? "experiment" : "shop",
                       text_copy(session->arena, data, size)};
    free(data);
    return gathered &&
           (whole || FAIL_BECAUSE(error, CAUSE_SYSTEM, "there is not enough memory for the page"));
}

bool page_gather(Session *session, const PageRequest *request, Page *page, Error *error) {
    bool begun = request->experiment ? session_begin_without_instance(session, false, error)
                                     : session_begin(session, false, error);
    return session_end(session, begun && gather(session, request, page, error), error);
}

void page_print(Arena *arena, FILE *file, const Page *page) {
    document_print(arena, file, page->name, page->data);
}
