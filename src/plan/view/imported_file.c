#include "plan/view/imported_file.h"

#include <string.h>

#include "base/parse.h"
#include "store/listing.h"

static bool find_import(Session *session, const char *word, int *number, Error *error) {
    if (*word && word[strspn(word, "0123456789")] == '\0')
        return parse_number("IMPORT", word, number, error);
    StoredFileList files;
    if (!store_imported_files(session->store, &session->instance, &files, error))
        return false;
    TextList names = {0};
    for (int i = 0; i < files.count; i++) {
        *LIST_PUSH(session->arena, &names) = files.items[i].name;
        if (text_equal(files.items[i].name, word))
            *number = files.items[i].number;
    }
    return *number > 0 || FAIL(error, "no file '%s' was imported ('jsrpdb imports' lists them)%s",
                               word, text_suggest(session->arena, word, &names));
}

bool imported_file_run(Session *session, const char *word, ImportedFile *file, Error *error) {
    int number = 0;
    bool done = session_begin(session, false, error) &&
                find_import(session, word, &number, error) &&
                store_read_file(session->store, &session->instance, number, file, error);
    return session_end(session, done, error);
}

bool imported_file_changes(Session *session, const char *word, Rows *rows, Error *error) {
    int number = 0;
    bool done =
        session_begin(session, false, error) && find_import(session, word, &number, error) &&
        store_read_file(session->store, &session->instance, number, &(ImportedFile){0}, error) &&
        store_list_import_changes(session->store, &session->instance, number, rows, error);
    return session_end(session, done, error);
}
