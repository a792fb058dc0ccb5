#include <string.h>

#include "cli/output.h"
#include "report/page/page.h"

enum { USUAL_REVISIONS = 100 };

static bool check_output(const Call *call, const char *path, Error *error) {
    if (!path)
        return FAIL_USAGE(error, "report needs a file to write; name it, as in -o plan.html");
    if (call_has(call, "format"))
        return FAIL_USAGE(error, "--format: a report is always HTML; 'jsrpdb export' writes data");
    const char *ending = strrchr(path, '.');
    if (ending && !strchr(ending, '/') && !output_ends_with(path, ".html") &&
        !output_ends_with(path, ".htm"))
        return FAIL_USAGE(error,
                          "--output: report writes no %s files; name an .html file, which a "
                          "browser can print or save as PDF",
                          ending);
    return true;
}

static bool run(Call *call, Error *error) {
    const char *path = call_text(call, "output");
    PageRequest request = {call_text(call, "experiment"), USUAL_REVISIONS};
    if (!check_output(call, path, error) ||
        !call_not_both(call, "experiment", "revisions", error) ||
        !call_not_both(call, "experiment", "instance", error) ||
        !call_int(call, "revisions", 1, INT_MAX, &request.most_revisions, error))
        return false;
    Session *session = call_open(call, STORE_READ, error);
    Page page;
    if (!session || !page_gather(session, &request, &page, error))
        return false;
    OutputBuffer buffer;
    if (output_open(&buffer))
        page_print(call->arena, buffer.file, &page);
    return output_close(call, path, &buffer, error);
}

static const Flag flags[] = {
    {.name = "output",
     .letter = 'o',
     .value = "FILE",
     .help = "write this .html file, whole or not at all; - is standard output"},
    {.name = "revisions",
     .value = "N",
     .help = "include the timetables of the latest N revisions (default: 100)"},
    {.name = "experiment", .value = "NAME", .help = "report on this experiment, not on a shop"},
    {0},
};

static const Example examples[] = {
    {"report -o plan.html", "the plan and its history, for a browser"},
    {"report -o today.html --revisions 1", "a smaller page with only the timetable in force"},
    {0},
};

const Command report_command = {
    .name = "report",
    .summary = "write the plan and its history as one HTML page",
    .description = "The page has a Gantt chart with a slider through the revisions, machine load, "
                   "late jobs, efficiency and deviation over time, open proposals, and dispatch "
                   "lists to print. It needs no network and no other file.\n"
                   "That of an experiment has its tables, the spread of each algorithm, and "
                   "efficiency against deviation.",
    .flags = flags,
    .examples = examples,
    .run = run,
};
