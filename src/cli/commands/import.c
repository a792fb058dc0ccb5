#include "plan/import/import.h"

#include "cli/call.h"
#include "report/import_summary.h"

static bool read_flags(Call *call, ImportRequest *request, Error *error) {
    static const char *const reading_flags[] = {"map", "unit", "decimal", "date-order", "encoding"};
    *request = (ImportRequest){.paths = call->arguments,
                               .sheets = call_texts(call, "sheet"),
                               .zone = call_text(call, "zone"),
                               .start = call_text(call, "start"),
                               .at = call_text(call, "at"),
                               .sync = call_has(call, "sync")};
    for (int i = 0; i < COUNT_OF(reading_flags); i++) {
        TextList values = call_texts(call, reading_flags[i]);
        for (int k = 0; k < values.count; k++)
            if (!read_options_set(call->arena, &request->read_options, reading_flags[i],
                                  values.items[k], error))
                return false;
    }
    const char *kind = call_text(call, "as");
    const char *profile = call_text(call, "profile");
    return (!kind || table_kind_find(call->arena, kind, &request->as, error)) &&
           (!profile || import_load_profile(call->arena, profile, &request->read_options, error));
}

static bool are_several_benchmarks(const Call *call) {
    bool are = call->arguments.count > 1 && !call_has(call, "instance") && !call_has(call, "map");
    Arena *scratch = arena_new();
    for (int i = 0; i < call->arguments.count && are; i++)
        are = import_is_benchmark(scratch, call->arguments.items[i]);
    arena_free(scratch);
    return are;
}

static bool import_each(Call *call, ImportRequest request, Rows *rows, Error *error) {
    for (int i = 0; i < call->arguments.count; i++) {
        ImportResult result;
        request.paths = (TextList){&call->arguments.items[i], 1, 1};
        if (!import_files(&call->session, &request, &result, error))
            return false;
        import_summary_add_row(call->arena, rows, &call->session.instance, &result);
    }
    return true;
}

static bool run(Call *call, Error *error) {
    ImportRequest request;
    ImportResult result;
    Rows rows = {0};
    bool dry_run = call_has(call, "dry-run");
    if (!read_flags(call, &request, error))
        return false;
    bool several = are_several_benchmarks(call);
    Session *session = call_open(call, STORE_CREATE, error);
    if (!session || !store_begin_write(session->store, session->signature, error) ||
        !(several ? import_each(call, request, &rows, error)
                  : import_files(session, &request, &result, error)) ||
        (!dry_run && !store_commit(session->store, error)))
        return false;
    if (several)
        print_rows(&call->printer, &rows);
    else
        print_import(&call->printer, &session->instance, &result, dry_run);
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
     .help = "of a text file (default: by its mark, else UTF-8, else Windows-1252)"},
    {.name = "zone",
     .value = "ZONE",
     .help = "a new shop's time zone, as Europe/Berlin (default: the system's)"},
    {.name = "start",
     .value = "TIME",
     .help = "when a new shop's plan begins (default: at the first solve)"},
    {.name = "sync",
     .help = "cancel imported jobs, and drop rows of the plant, that the files no longer have"},
    {.name = "at",
     .value = "TIME",
     .help = "when the changes or the timetable take effect (default: now, or in plain time the "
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
        "Reads CSV, .xlsx, JSON and benchmark files as they are, or - for standard input, and "
        "says what it understood. It is all or nothing. The first import creates the "
        "database, and without -i the instance is named after the file.\n"
        "A later export of the order book adds and changes only what differs from the "
        "one before, as events that 'jsrpdb reschedule' handles. The instance remembers "
        "--map, --unit, --decimal, --date-order and --encoding.",
    .flags = flags,
    .writes = true,
    .examples = examples,
    .run = run,
};
