#include "cli/revision_flags.h"
#include "plan/view/attempt_rows.h"
#include "plan/view/revision.h"
#include "report/gantt.h"
#include "store/history.h"

/* Up to these sizes people are shown a plan's whole past. */
enum { YOUNG_REVISIONS = 50, SMALL_PAST = 200 };

typedef struct {
    Snapshot snapshot;
    Lanes lanes;
    Interval window;
    bool *machines, *jobs;
} Showing;

static int count_past(const Snapshot *snapshot) {
    int count = 0;
    for (int i = 0; i < snapshot->timetable.count; i++)
        count += snapshot->timetable.items[i].finish <= snapshot->revision.as_of;
    return count;
}

/* The as-of time, less a glimpse of the past. */
static Time recent_past(const TimeScale *scale, const Revision *revision) {
    Time ahead = time_max(0, scale->origin + revision->quality.makespan - revision->as_of);
    Time glimpse = ahead / 8;
    return revision->as_of - (glimpse - glimpse % time_unit(scale));
}

/* Loads no more than the window needs, and narrows a window that was left open where the past is
 * long. Rows for programs are never cut unasked. */
static bool load(Call *call, int number, Showing *showing, Error *error) {
    Session *session = &call->session;
    const TimeScale *scale = &session->instance.scale;
    Interval *window = &showing->window;
    Revision revision;
    if (!store_read_revision(session->store, &session->instance, number, &revision, error))
        return false;
    Time recent = recent_past(scale, &revision);
    bool may_cut = window->begin == NO_TIME && window->end > revision.as_of &&
                   recent > scale->origin && call->printer.format == FORMAT_TABLE &&
                   !call_has(call, "all") && !call_has(call, "job");
    if (may_cut && number > YOUNG_REVISIONS)
        window->begin = recent;
    if (!revision_load(session, number, 0, call_has(call, "job") ? NO_TIME : window->begin,
                       &showing->snapshot, error))
        return false;
    if (may_cut && count_past(&showing->snapshot) > SMALL_PAST)
        window->begin = recent;
    if (may_cut && window->begin == recent)
        session_note(session, "work that ended by %s is left out; --all shows it",
                     INSTANT_TEXT(scale, recent));
    return revision_note_pending(session, number, error);
}

typedef int FindName(Arena *arena, const Shop *shop, const char *name, Error *error);

/* Those that the flag names, or all `count` if it is not given; NULL for an unknown name. */
static bool *choose(const Call *call, const char *flag, const Shop *shop, int count, FindName *find,
                    Error *error) {
    TextList names = call_texts(call, flag);
    bool *chosen = ARENA_ARRAY(call->arena, bool, count);
    for (int i = 0; i < count; i++)
        chosen[i] = names.count == 0;
    for (int i = 0; i < names.count; i++) {
        bool found = false;
        for (int machine = 0; find == shop_find_machine && machine < shop->machines.count;
             machine++)
            if (shop_workplace_covers(names.items[i], &shop->machines.items[machine]))
                found = chosen[machine] = true;
        if (found)
            continue;
        int index = find(call->arena, shop, names.items[i], error);
        if (index < 0) {
            error_place(error, "--%s", flag);
            return NULL;
        }
        chosen[index] = true;
    }
    return chosen;
}

static bool is_shown(const Showing *showing, const Attempt *attempt) {
    const Lanes *lanes = &showing->lanes;
    return showing->jobs[attempt->job] &&
           showing->machines[lanes_find(lanes, attempt) - lanes->items] &&
           attempt_in_window(attempt, showing->window);
}

/* Machine by machine if machines were named, else job by job. */
static AttemptList shown_attempts(const Call *call, const Showing *showing) {
    const Timetable *timetable = &showing->snapshot.timetable;
    const Lanes *lanes = &showing->lanes;
    bool by_machine = call_has(call, "machine");
    AttemptList shown = {0};
    for (int i = 0; i < timetable->count && !by_machine; i++)
        if (is_shown(showing, &timetable->items[i]))
            *LIST_PUSH(call->arena, &shown) = &timetable->items[i];
    for (int lane = 0; lane < lanes->count && by_machine; lane++)
        for (int i = 0; i < lanes->items[lane].attempts.count; i++)
            if (is_shown(showing, lanes->items[lane].attempts.items[i]))
                *LIST_PUSH(call->arena, &shown) = lanes->items[lane].attempts.items[i];
    return shown;
}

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

static void print_chart(const Call *call, const Showing *showing, const AttemptList *shown) {
    const Lanes *lanes = &showing->lanes;
    GanttView view = gantt_view(call->arena, lanes, shown, showing->window);
    view.jobs = showing->jobs;
    for (int i = 0; i < lanes->count && !call_has(call, "job"); i++)
        view.drawn[i] |= showing->machines[i] && lane_is_in_service(&lanes->items[i]);
    gantt_print(&call->printer, lanes, &view);
}

static void print_title(const Call *call, const Revision *revision) {
    print_paragraph(&call->printer, "", picked_title(call, revision));
    print_line(&call->printer, "%s", "");
}

static bool run(Call *call, Error *error) {
    Session *session = call_begin(call, STORE_READ, error);
    Showing showing;
    int revision;
    if (!session || !revision_from_flags(call, &revision, error) ||
        !call_not_both(call, "all", "from", error) ||
        !window_from_flags(call, &showing.window, error) ||
        !(call_has(call, "proposal") ? proposal_from_flags(call, &showing.snapshot, error)
                                     : load(call, revision, &showing, error)) ||
        !store_commit(session->store, error))
        return false;
    const Shop *shop = &showing.snapshot.shop;
    showing.machines =
        choose(call, "machine", shop, shop->machines.count + 1, shop_find_machine, error);
    showing.jobs = choose(call, "job", shop, shop->jobs.count, shop_find_job, error);
    if (!showing.machines || !showing.jobs)
        return revision_lacks_name(call, revision, error);
    showing.lanes = lanes_of(call->arena, &showing.snapshot,
                             time_max(showing.window.begin, shop->scale.origin));

    AttemptList shown = shown_attempts(call, &showing);
    bool for_people = call->printer.format == FORMAT_TABLE;
    if (for_people)
        print_title(call, &showing.snapshot.revision);
    if (for_people && shown.count == 0)
        print_line(&call->printer, "There is no such work in it.");
    else if (for_people &&
             (call_has(call, "chart") || !(call_has(call, "machine") || call_has(call, "job"))))
        print_chart(call, &showing, &shown);
    else
        print_list(call, shop, &shown);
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
