#include <string.h>
#include <unistd.h>

#include "cli/listing.h"
#include "cli/output.h"
#include "store/history.h"
#include "store/listing.h"

/* A number is an import's; any other word names the latest import of that file. */
static bool find_import(Call *call, int *number, Error *error) {
    const char *word = call->arguments.items[0];
    if (*word && word[strspn(word, "0123456789")] == '\0')
        return call_argument_int(call, 0, "IMPORT", 1, INT_MAX, number, error);
    StoredFileList files;
    if (!store_imported_files(call->session.store, &call->session.instance, &files, error))
        return false;
    TextList names = {0};
    for (int i = 0; i < files.count; i++) {
        *LIST_PUSH(call->arena, &names) = files.items[i].name;
        if (text_equal(files.items[i].name, word))
            *number = files.items[i].number;
    }
    return *number > 0 || FAIL(error, "no file '%s' was imported ('jsrpdb imports' lists them)%s",
                               word, text_suggest(call->arena, word, &names));
}

static bool give_back(Call *call, Session *session, Error *error) {
    const char *path = call_text(call, "output");
    if (!path && isatty(fileno(call->printer.file)))
        return FAIL_USAGE(error, "a file's bytes may upset a terminal; name a file with -o");
    int number = 0;
    ImportedFile file;
    return find_import(call, &number, error) &&
           store_read_file(session->store, &session->instance, number, &file, error) &&
           store_commit(session->store, error) &&
           output_bytes(call, path, file.bytes, file.size, error);
}

static bool run(Call *call, Error *error) {
    if (call->arguments.count == 0 && call_has(call, "output"))
        return FAIL_USAGE(error, "--output needs the import to write, as in 'imports 1 -o FILE'");
    Session *session = call_begin(call, STORE_READ, error);
    if (session && call->arguments.count > 0)
        return give_back(call, session, error);
    Rows rows;
    return session && store_list_imports(session->store, &session->instance, &rows, error) &&
           listing_print(call, &rows, "sha256", "No file was imported.", error);
}

static const Flag flags[] = {
    {.name = "output",
     .letter = 'o',
     .value = "FILE",
     .help = "where the bytes go (default: standard output)"},
    {0},
};

static const Example examples[] = {
    {"imports", "every file that was imported"},
    {"imports 1 -o original.csv", "the first of them, byte for byte"},
    {0},
};

const Command imports_command = {
    .name = "imports",
    .arguments = "[IMPORT]",
    .most_arguments = 1,
    .summary = "list the imported files, or get one back",
    .description = "The bytes of each imported file are kept. IMPORT is a number from the listing, "
                   "or a file's name for its latest import.",
    .flags = flags,
    .examples = examples,
    .run = run,
};
