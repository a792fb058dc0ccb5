#include <unistd.h>

#include "cli/listing.h"
#include "cli/output.h"
#include "plan/view/imported_file.h"
#include "plan/view/lists.h"

static bool give_back(Call *call, Session *session, Error *error) {
    const char *path = call_text(call, "output");
    if (!path && isatty(fileno(call->printer.file)))
        return FAIL_USAGE(error, "a file's bytes may upset a terminal; name a file with -o");

    ImportedFile file;
    return imported_file_run(session, call->arguments.items[0], &file, error) &&
           output_bytes(call, path, file.bytes, file.size, error);
}

static bool list_changes(Call *call, Session *session, Error *error) {
    Rows rows;
    if (!imported_file_changes(session, call->arguments.items[0], &rows, error))
        return false;
    listing_print(call, &rows, "at", "It recorded no event and no actual.");
    return true;
}

static bool run(Call *call, Error *error) {
    if (call->arguments.count == 0 && call_has(call, "output"))
        return FAIL_USAGE(error, "--output needs the import to write, as in 'imports 1 -o FILE'");
    if (call->arguments.count == 0 && call_has(call, "changes"))
        return FAIL_USAGE(error, "--changes needs the import, as in 'imports 2 --changes'");
    if (!call_not_both(call, "changes", "output", error))
        return false;
    Session *session = call_open(call, STORE_READ, error);
    if (session && call->arguments.count > 0)
        return (call_has(call, "changes") ? list_changes : give_back)(call, session, error);
    Rows rows;
    if (!session || !list_imports(session, &rows, error))
        return false;
    listing_print(call, &rows, "sha256", "No file was imported.");
    return true;
}

static const Flag flags[] = {
    {.name = "output",
     .letter = 'o',
     .value = "FILE",
     .help = "where the bytes go (default: standard output)"},
    {.name = "changes",
     .help = "in place of its bytes, list the events and actuals that it recorded"},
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
