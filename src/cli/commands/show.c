#include "cli/revision_flags.h"
#include "plan/view/attempt_rows.h"
#include "plan/view/excerpt.h"
#include "report/gantt.h"

static void print_list(const Call *call, const Shop *shop, const AttemptList *shown) {
    enum { ATTEMPT_COLUMN = 6 };
    Rows rows = attempt_rows(shop);
    bool repeats = false;
    for (int i = 0; i < shown->count; i++) {
        attempt_rows_add(call->arena, &rows, shop, shown->items[i]);
        repeats |= shown->items[i]->number > 1;
    }
    if (call->printer.format == FORMAT_TABLE) {
        for (int i = ATTEMPT_COLUMN; i < rows.cells.count && !repeats; i += rows.column_count)
            rows.cells.items[i] = cell_text(NULL);
        rows = rows_without_empty_columns(call->arena, &rows, ATTEMPT_COLUMN);
    }
    print_rows(&call->printer, &rows);
}

static void print_chart(const Call *call, const PlanExcerpt *excerpt) {
    const Lanes *lanes = &excerpt->lanes;
    GanttView view = gantt_view(call->arena, lanes, &excerpt->attempts, excerpt->window);
    view.jobs = excerpt->jobs;
    for (int i = 0; i < lanes->count && !call_has(call, "job"); i++)
        view.drawn[i] |= excerpt->machines[i] && lane_is_in_service(&lanes->items[i]);
    gantt_print(&call->printer, lanes, &view);
}

static bool run(Call *call, Error *error) {
    ShowRequest request = {.pick = pick_of_excerpt_flags(call),
                           .machines = call_texts(call, "machine"),
                           .jobs = call_texts(call, "job"),
                           .all = call_has(call, "all"),
                           .for_people = call->printer.format == FORMAT_TABLE};
    Session *session = call_open(call, STORE_READ, error);
    PlanExcerpt excerpt;
    if (!session || !excerpt_show(session, &request, &excerpt, error))
        return false;
    if (request.for_people) {
        print_paragraph(&call->printer, "", excerpt.title);
        print_line(&call->printer, "%s", "");
    }
    bool wants_chart = call_has(call, "chart") || request.machines.count + request.jobs.count == 0;
    if (request.for_people && excerpt.attempts.count == 0)
        print_line(&call->printer, "There is no such work in it.");
    else if (request.for_people && wants_chart)
        print_chart(call, &excerpt);
    else
        print_list(call, &excerpt.snapshot.shop, &excerpt.attempts);
    return true;
}

static const Flag flags[] = {
    {.name = "machine",
     .value = "NAME",
     .help = "the dispatch list of this machine or work centre: its work in order",
     .repeatable = true},
    {.name = "job", .value = "NAME", .help = "the steps of this job", .repeatable = true},
    {.name = "chart", .help = "draw the chart of those machines or jobs, in place of the list"},
    {.name = "proposal", .value = "N", .help = "this proposal, in place of a revision"},
    {.name = "from", .value = "TIME", .help = "only work that ends after this time"},
    {.name = "until", .value = "TIME", .help = "only work that starts before this time"},
    {.name = "all", .help = "with the whole past, however long"},
    {0},
};

static const Example examples[] = {
    {"show", "the plan in force"},
    {"show --machine Mill", "what the mill is to do, in order"},
    {"show --job J2 --chart", "one job's way through the shop"},
    {"show --from 50 --until 120", "a closer look"},
    {"show --as-of 30", "the plan that the shop was following at time 30"},
    {0},
};

const Command show_command = {
    .name = "show",
    .summary = "a timetable, as a Gantt chart or a dispatch list",
    .description =
        "The chart fits the terminal, or $COLUMNS. Hours in which every machine is closed are "
        "folded into one column. It has colour only on a terminal, and not with $NO_COLOR. Where "
        "the past is long, the chart and the dispatch list begin shortly before the as-of time.\n"
        "A past revision is shown with the shop as it then was. CSV and JSON have the columns of "
        "export, and leave out only what the flags do.",
    .flags = flags,
    .common_flags = revision_flags,
    .examples = examples,
    .run = run,
};
