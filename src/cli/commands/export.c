#include "cli/output.h"
#include "cli/revision_flags.h"
#include "plan/view/attempt_rows.h"
#include "plan/view/diff.h"
#include "plan/view/excerpt.h"
#include "report/svg.h"
#include "report/xlsx.h"

static Rows rows_in_window(Arena *arena, const PlanExcerpt *excerpt, const AttemptList *attempts) {
    Rows rows = attempt_rows(&excerpt->snapshot.shop);
    for (int i = 0; i < attempts->count; i++)
        if (attempt_in_window(attempts->items[i], excerpt->window))
            attempt_rows_add(arena, &rows, &excerpt->snapshot.shop, attempts->items[i]);
    return rows;
}

static bool write_workbook(const Call *call, const PlanExcerpt *excerpt, Error *error) {
    Arena *arena = call->arena;
    const Snapshot *snapshot = &excerpt->snapshot;
    ChangeList changes = {0};
    if (snapshot->revision.number > 1)
        changes = diff_timetables(arena, &snapshot->other, &snapshot->timetable);
    XlsxBook book = {.title = excerpt->title, .created = snapshot->revision.recorded_at};
    *LIST_PUSH(arena, &book.sheets) =
        (XlsxSheet){"timetable", rows_in_window(arena, excerpt, &excerpt->attempts)};
    *LIST_PUSH(arena, &book.sheets) =
        (XlsxSheet){"changes", diff_rows(arena, &snapshot->shop, &changes)};
    for (int i = 0; i < excerpt->lanes.count; i++) {
        const Lane *lane = &excerpt->lanes.items[i];
        XlsxSheet sheet = {gantt_lane_name(arena, lane),
                           rows_in_window(arena, excerpt, &lane->attempts)};
        if (rows_count(&sheet.rows) > 0 || lane_is_in_service(lane))
            *LIST_PUSH(arena, &book.sheets) = sheet;
    }
    const char *bytes;
    size_t size;
    return xlsx_render(arena, &book, &bytes, &size, error) &&
           output_bytes(call, call_text(call, "output"), bytes, size, error);
}

static bool write_figure(const Call *call, const PlanExcerpt *excerpt, Error *error) {
    if (excerpt->attempts.count == 0)
        return FAIL(error,
                    "there is no work to draw in that time; 'jsrpdb show' has the plan's span");
    GanttView view = gantt_view(call->arena, &excerpt->lanes, &excerpt->attempts, excerpt->window);
    for (int i = 0; i < excerpt->lanes.count; i++)
        view.drawn[i] |= lane_is_in_service(&excerpt->lanes.items[i]);
    OutputBuffer buffer;
    if (output_open(&buffer))
        svg_print_gantt(call->arena, buffer.file, &excerpt->lanes, &view, excerpt->title);
    return output_close(call, call_text(call, "output"), &buffer, error);
}

static bool load(Call *call, ExportRequest request, PlanExcerpt *excerpt, Error *error) {
    request.pick = pick_of_excerpt_flags(call);
    Session *session = call_open(call, STORE_READ, error);
    return session && excerpt_export(session, &request, excerpt, error);
}

static bool run(Call *call, Error *error) {
    const char *path = call_text(call, "output");
    PlanExcerpt excerpt;
    bool workbook = output_ends_with(path, ".xlsx");
    bool figure = output_ends_with(path, ".svg");
    if (!workbook && !figure) {
        Format format;
        if (!output_format(call, path, &format, error)) {
            error_append(error, ", or .xlsx or .svg; 'jsrpdb report' writes HTML");
            return false;
        }
        if (!load(call, (ExportRequest){0}, &excerpt, error))
            return false;
        Rows rows = rows_in_window(call->arena, &excerpt, &excerpt.attempts);
        return output_rows(call, path, format, &rows, error);
    }
    if (call_has(call, "format"))
        return FAIL_USAGE(error, "the name %s sets the format; leave out --format", path);
    if (!load(call, (ExportRequest){.with_parent = workbook, .with_lanes = true}, &excerpt, error))
        return false;
    return workbook ? write_workbook(call, &excerpt, error) : write_figure(call, &excerpt, error);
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
