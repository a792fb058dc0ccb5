#include "cli/output.h"
#include "cli/revision_flags.h"
#include "plan/view/attempt_rows.h"
#include "plan/view/diff.h"
#include "plan/view/revision.h"
#include "report/svg.h"
#include "report/xlsx.h"

typedef struct {
    const char *path; /* NULL for standard output */
    Snapshot snapshot;
    Lanes lanes;
    Interval window;
    AttemptList attempts; /* those in the window, job by job */
} Export;

static Rows rows_in_window(Arena *arena, const Export *export, const AttemptList *attempts) {
    Rows rows = attempt_rows(&export->snapshot.shop);
    for (int i = 0; i < attempts->count; i++)
        if (attempt_in_window(attempts->items[i], export->window))
            attempt_rows_add(arena, &rows, &export->snapshot.shop, attempts->items[i]);
    return rows;
}

static bool write_workbook(const Call *call, const Export *export, Error *error) {
    Arena *arena = call->arena;
    const Snapshot *snapshot = &export->snapshot;
    ChangeList changes = {0};
    if (snapshot->revision.number > 1)
        changes = diff_timetables(arena, &snapshot->other, &snapshot->timetable);
    XlsxBook book = {.title = picked_title(call, &snapshot->revision),
                     .created = snapshot->revision.recorded_at};
    *LIST_PUSH(arena, &book.sheets) =
        (XlsxSheet){"timetable", rows_in_window(arena, export, &export->attempts)};
    *LIST_PUSH(arena, &book.sheets) =
        (XlsxSheet){"changes", diff_rows(arena, &snapshot->shop, &changes)};
    for (int i = 0; i < export->lanes.count; i++) {
        const Lane *lane = &export->lanes.items[i];
        XlsxSheet sheet = {gantt_lane_name(arena, lane),
                           rows_in_window(arena, export, &lane->attempts)};
        if (rows_count(&sheet.rows) > 0 || lane_is_in_service(lane))
            *LIST_PUSH(arena, &book.sheets) = sheet;
    }
    const char *bytes;
    size_t size;
    return xlsx_render(arena, &book, &bytes, &size, error) &&
           output_bytes(call, export->path, bytes, size, error);
}

static bool write_figure(const Call *call, const Export *export, Error *error) {
    if (export->attempts.count == 0)
        return FAIL(error,
                    "there is no work to draw in that time; 'jsrpdb show' has the plan's span");
    GanttView view = gantt_view(call->arena, &export->lanes, &export->attempts, export->window);
    for (int i = 0; i < export->lanes.count; i++)
        view.drawn[i] |= lane_is_in_service(&export->lanes.items[i]);
    OutputBuffer buffer;
    if (output_open(&buffer))
        svg_print_gantt(call->arena, buffer.file, &export->lanes, &view,
                        picked_title(call, &export->snapshot.revision));
    return output_close(call, export->path, &buffer, error);
}

static bool load(Call *call, bool with_parent, Export *export, Error *error) {
    Session *session = call_begin(call, STORE_READ, error);
    int revision;
    if (!session || !revision_from_flags(call, &revision, error) ||
        !window_from_flags(call, &export->window, error))
        return false;
    bool loaded = call_has(call, "proposal")
                      ? proposal_from_flags(call, &export->snapshot, error)
                      : revision_load(session, revision, with_parent ? revision - 1 : 0, NO_TIME,
                                      &export->snapshot, error) &&
                            revision_note_pending(session, revision, error);
    if (!loaded || !store_commit(session->store, error))
        return false;
    const Timetable *timetable = &export->snapshot.timetable;
    for (int i = 0; i < timetable->count; i++)
        if (attempt_in_window(&timetable->items[i], export->window))
            *LIST_PUSH(call->arena, &export->attempts) = &timetable->items[i];
    return true;
}

static bool run(Call *call, Error *error) {
    Export export = {.path = call_text(call, "output")};
    bool workbook = output_ends_with(export.path, ".xlsx");
    bool figure = output_ends_with(export.path, ".svg");
    if (!workbook && !figure) {
        Format format;
        if (!output_format(call, export.path, &format, error)) {
            error_append(error, ", or .xlsx or .svg; 'jsrpdb report' writes HTML");
            return false;
        }
        if (!load(call, false, &export, error))
            return false;
        Rows rows = rows_in_window(call->arena, &export, &export.attempts);
        return output_rows(call, export.path, format, &rows, error);
    }
    if (call_has(call, "format"))
        return FAIL_USAGE(error, "the name %s sets the format; leave out --format", export.path);
    if (!load(call, workbook, &export, error))
        return false;
    export.lanes = lanes_of(call->arena, &export.snapshot,
                            time_max(export.window.begin, export.snapshot.shop.scale.origin));
    return workbook ? write_workbook(call, &export, error) : write_figure(call, &export, error);
}

static const Flag flags[] = {
    {.name = "output",
     .letter = 'o',
     .value = "FILE",
     .help = "a .csv, .json, .xlsx or .svg file, written whole or not at all (default: standard "
             "output)"},
    {.name = "proposal", .value = "N", .help = "this proposal, in place of a revision"},
    {.name = "from", .value = "TIME", .help = "only work that ends after this time"},
    {.name = "until", .value = "TIME", .help = "only work that starts before this time"},
    {0},
};

static const Example examples[] = {
    {"export -o plan.xlsx", "the timetable in force, with a sheet for each machine"},
    {"export -o plan.svg --from 50", "a Gantt chart for a paper"},
    {"export -r 1 --format json", "the first plan, for a program"},
    {0},
};

const Command export_command = {
    .name = "export",
    .summary = "write a timetable as CSV, JSON, a workbook or an SVG chart",
    .description =
        "There is a row for each attempt, job by job, with the columns job, op, machine, start, "
        "finish, duration, attempt, state, name, product, quantity and due. The duration is the "
        "work, without pauses or slowdowns; in clock time it is in minutes, and times are local. "
        "`import --as timetable` reads a CSV file or a workbook back.\n"
        "The file's ending or --format picks the format, and the default is CSV. In CSV, text "
        "that a spreadsheet would take for a formula gets a leading apostrophe, which import takes "
        "off again.\n"
        "A workbook has the sheets timetable and changes (what diff lists against the revision "
        "before), and then each machine's work in order. Times are real dates, but in the hour "
        "that the clocks repeat they are text with an offset.",
    .flags = flags,
    .common_flags = revision_flags,
    .examples = examples,
    .run = run,
};
