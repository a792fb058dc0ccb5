#include "cli/output.h"
#include "cli/revision_flags.h"
#include "plan/listing.h"
#include "plan/reading.h"

static bool run(Call *call, Error *error) {
    const char *path = call_text(call, "output");
    Format format;
    if (!output_format(call, path, &format, error))
        return false;
    Session *session = call_begin(call, STORE_READ, error);
    int revision;
    Snapshot snapshot;
    if (!session || !revision_from_flags(call, &revision, error) ||
        !reading_load(session, revision, 0, NO_TIME, &snapshot, error) ||
        !reading_note_pending(session, revision, error) || !store_commit(session->store, error))
        return false;
    Rows rows = attempt_rows(&snapshot.shop);
    for (int i = 0; i < snapshot.timetable.count; i++)
        attempt_rows_add(call->arena, &rows, &snapshot.shop, &snapshot.timetable.items[i]);
    return output_rows(call, path, format, &rows, error);
}

static const Flag flags[] = {
    {.name = "output",
     .letter = 'o',
     .value = "FILE",
     .help = "write this file, whole or not at all (default: standard output)"},
    {0},
};

static const Example examples[] = {
    {"export -o plan.csv", "the timetable in force, for a spreadsheet"},
    {"export -r 1 --format json", "the first plan, for a program"},
    {0},
};

const Command export_command = {
    .name = "export",
    .summary = "write a whole timetable as CSV or JSON",
    .description =
        "There is a row for each attempt, job by job, with the columns job, op, machine, start, "
        "finish, duration, attempt, state, name, product, quantity and due. The duration is the "
        "work, without pauses or slowdowns; in clock time it is in minutes, and times are local.\n"
        "The format is CSV unless --format is given or the file's name ends in .json. In CSV, text "
        "that a spreadsheet would take for a formula gets a leading apostrophe, which import takes "
        "off again.",
    .flags = flags,
    .common_flags = revision_flags,
    .examples = examples,
    .run = run,
};
