#include "plan/import/import.h"

#include <sys/stat.h>

#include "cli/call.h"
#include "import/formats/decode.h"
#include "report/import_summary.h"

/* A file, or the name of a built-in one. */
static bool add_profile(Arena *arena, const char *profile, ReadOptions *options, Error *error) {
    TextList names = {0};
    struct stat status;
    Decoded decoded = {.text = read_options_builtin_profile(arena, profile, &names)};
    bool is_file = stat(profile, &status) == 0 && !S_ISDIR(status.st_mode);
    if (!is_file && !decoded.text)
        return FAIL(error, "--profile: '%s' is no file, and none of the built-in profiles: %s",
                    profile, text_join(arena, &names, ", "));
    Source file;
    if (is_file &&
        !(source_read(arena, profile, &file, error) &&
          decode_text(arena, profile, file.bytes, file.size, NULL, NULL, &decoded, error)))
        return false;
    return read_options_add_profile(arena, options, profile, decoded.text, error);
}

static bool read_flags(Call *call, ImportRequest *request, Error *error) {
    static const char *const reading_flags[] = {"map", "unit", "decimal", "date-order", "encoding"};
    *request = (ImportRequest){.read_named_file = source_read,
                               .sheets = call_texts(call, "sheet"),
                               .zone = call_text(call, "zone"),
                               .start = call_text(call, "start"),
                               .at = call_text(call, "at"),
                               .sync = call_has(call, "sync"),
                               .dry_run = call_has(call, "dry-run")};
    for (int i = 0; i < COUNT_OF(reading_flags); i++) {
        TextList values = call_texts(call, reading_flags[i]);
        for (int k = 0; k < values.count; k++)
            if (!read_options_set(call->arena, &request->read_options, reading_flags[i],
                                  values.items[k], error))
                return false;
    }
    const char *kind = call_text(call, "as");
    const char *profile = call_text(call, "profile");
    static const char *const fates[] = {"finished", "cancelled"};
    int fate = -1;
    if (!call_choice(call, "missing", fates, COUNT_OF(fates), &fate, error))
        return false;
    request->missing = fate < 0 ? ORDER_OPEN : fate == 0 ? ORDER_FINISHED : ORDER_CANCELLED;
    return (!kind || table_kind_find(call->arena, kind, &request->as, error)) &&
           (!profile || add_profile(call->arena, profile, &request->read_options, error));
}

/* Before the database is locked, so that a slow pipe holds up no other writer. */
static bool read_files(Call *call, SourceList *sources, Error *error) {
    for (int i = 0; i < call->arguments.count; i++)
        if (!source_read(call->arena, call->arguments.items[i], LIST_PUSH(call->arena, sources),
                         error))
            return false;
    return true;
}

static bool run(Call *call, Error *error) {
    ImportRequest request;
    ImportResultList results;
    if (!read_flags(call, &request, error) || !call_open(call, STORE_CREATE, error) ||
        !read_files(call, &request.sources, error) ||
        !import_run(&call->session, &request, &results, error))
        return false;
    if (results.count == 1) {
        print_import(&call->printer, &results.items[0], request.dry_run);
        return true;
    }
    Rows rows = {0};
    for (int i = 0; i < results.count; i++)
        import_summary_add_row(call->arena, &rows, &results.items[i]);
    print_rows(&call->printer, &rows);
    return true;
}

static const Flag flags[] = {
    {.name = "as",
     .value = "KIND",
     .help = "orders, routings, machines, calendar, changeovers, actuals, events, timetable or "
             "benchmark (default: by the header)"},
    {.name = "dry-run", .help = "say what is understood and what would change, and store nothing"},
    {.name = "map",
     .value = "NAME=COLUMN",
     .help = "which column, by header or number, is the job, the duration and so on; NAME= is none",
     .repeatable = true},
    {.name = "profile",
     .value = "FILE",
     .help = "a file of such flags, or odoo, sap, epicor or business-central"},
    {.name = "sheet",
     .value = "NAME",
     .help = "read only this sheet of a workbook (default: all that are recognised)",
     .repeatable = true},
    {.name = "unit",
     .value = "s|min|h|d|plain",
     .help = "of times that have none; plain does without units"},
    {.name = "decimal", .value = "point|comma", .help = "where a file cannot settle 1,500"},
    {.name = "date-order", .value = "dmy|mdy|ymd", .help = "where a file cannot settle 3/1/2027"},
    {.name = "encoding",
     .value = "NAME",
     .help = "of a text file (default: by its mark, else UTF-8, else by its headers' language)"},
    {.name = "zone",
     .value = "ZONE",
     .help = "a new shop's time zone, as Europe/Berlin (default: the system's)"},
    {.name = "start",
     .value = "TIME",
     .help = "when a new shop's plan begins (default: at the first solve)"},
    {.name = "sync",
     .help = "close imported jobs, and drop rows of the plant, that the files no longer have"},
    {.name = "missing",
     .value = "finished|cancelled",
     .help = "close those jobs as this (default under --sync: finished if they had begun)"},
    {.name = "at",
     .value = "TIME",
     .help = "when the files are true, and their changes take effect (default: now, or in plain "
             "time the "
             "as-of time of the revision in force)"},
    {0},
};

static const Example examples[] = {
    {"import orders.csv --dry-run", "see what is understood, and what would change"},
    {"import layouts/own-words.csv -i cells --map job=Tkt --map machine=Cell --map duration=Std",
     "a file in your own words"},
    {"import layouts/book.csv layouts/routings.csv -i book --zone Europe/Berlin",
     "an order book, and the routings of its products"},
    {0},
};

const Command import_command = {
    .name = "import",
    .arguments = "FILE...",
    .least_arguments = 1,
    .most_arguments = ANY_NUMBER,
    .summary = "read orders, machines, hours, reports or a timetable",
    .description =
        "Reads CSV, .xlsx, .ods, JSON, printed lists and benchmark files as they are, or - for "
        "standard input, and "
        "says what it understood. It is all or nothing. The first import creates the "
        "database, and without -i the instance is named after the file.\n"
        "A later export of the order book adds and changes only what differs from the "
        "one before, as events that 'jsrpdb reschedule' handles. Its statuses, pieces done and "
        "actual times are a picture of the floor, and correct what the plan assumed. The instance "
        "remembers "
        "--map, --unit, --decimal, --date-order and --encoding.",
    .flags = flags,
    .writes = true,
    .examples = examples,
    .run = run,
};
