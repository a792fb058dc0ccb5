#include "plan/view/status.h"

#include <math.h>

#include "plan/proposals.h"
#include "plan/view/lanes.h"
#include "plan/view/words.h"

typedef struct {
    int job;
    Time finish, lateness;
} LateJob;

static int latest_first(const void *left, const void *right) {
    const LateJob *a = left;
    const LateJob *b = right;
    return a->lateness != b->lateness ? COMPARE(b->lateness, a->lateness) : a->job - b->job;
}

static void survey_jobs(Arena *arena, const Lanes *lanes, Status *status) {
    const Snapshot *snapshot = lanes->snapshot;
    const Job *jobs = snapshot->shop.jobs.items;
    LIST(LateJob) late = {0};
    for (int job = 0; job < snapshot->shop.jobs.count; job++) {
        Timetable attempts = timetable_of_job(&snapshot->timetable, job);
        Time finish = timetable_finish(&attempts);
        if (finish <= snapshot->revision.as_of)
            continue;
        status->open_jobs++;
        for (int i = 0; i < attempts.count; i++)
            status->open_operations += attempts.items[i].finish > snapshot->revision.as_of;
        if (lanes->jobs[job].late_jobs > 0)
            *LIST_PUSH(arena, &late) = (LateJob){job, finish, finish - jobs[job].due};
    }
    LIST_SORT(&late, latest_first);
    for (int i = 0; i < late.count; i++) {
        const Job *job = &jobs[late.items[i].job];
        ROWS_ADD(arena, &status->late, cell_text(job->name), cell_due(job->due),
                 cell_instant(late.items[i].finish), cell_length(late.items[i].lateness),
                 cell_real(lanes->effects.jobs[late.items[i].job].weight), cell_text(job->product));
    }
}

static void list_marked(Arena *arena, const Lanes *lanes, Rows *rows) {
    const Snapshot *snapshot = lanes->snapshot;
    for (int i = 0; i < lanes->effects.marked.count; i++) {
        int index = lanes->effects.marked.items[i];
        const Job *job = &snapshot->shop.jobs.items[index];
        Timetable attempts = timetable_of_job(&snapshot->timetable, index);
        Time finish = timetable_finish(&attempts);
        int rank = rows_count(rows) + 1;
        if (finish > snapshot->revision.as_of)
            ROWS_ADD(arena, rows, cell_integer(rank), cell_text(job->name), cell_due(job->due),
                     cell_instant(finish));
    }
}

static void list_held(Arena *arena, const Lanes *lanes, Time now, Status *status) {
    const Shop *shop = &lanes->snapshot->shop;
    Rows *rows = &status->held;
    for (int job = 0; job < shop->jobs.count; job++) {
        const Event *hold = lanes->effects.jobs[job].hold;
        if (!hold || job_is_withdrawn(&shop->jobs.items[job]))
            continue;
        Time due = shop->jobs.items[job].due;
        status->overdue_held += due != NO_TIME && due < now;
        bool is_own = event_names(hold, job, NO_OPERATION);
        ROWS_ADD(arena, rows, cell_text(shop->jobs.items[job].name),
                 cell_due(shop->jobs.items[job].due), cell_integer(hold->number),
                 cell_instant(hold->from),
                 cell_text(is_own ? NULL : words_event_subject(arena, shop, hold)),
                 cell_text(hold->message));
    }
}

static void list_down(Arena *arena, const Lanes *lanes, Rows *rows) {
    const Snapshot *snapshot = lanes->snapshot;
    for (int machine = 0; machine < snapshot->shop.machines.count; machine++) {
        const Event *down = effects_down_at(&lanes->effects, machine, snapshot->revision.as_of);
        if (down && down->open)
            ROWS_ADD(arena, rows, cell_text(snapshot->shop.machines.items[machine].name),
                     cell_integer(down->number), cell_instant(down->from),
                     cell_instant(effects_downtime(&lanes->effects, down, machine).end),
                     cell_text(down->message));
    }
}

static void find_bottleneck(const Lanes *lanes, Status *status) {
    Interval ahead = {lanes->snapshot->revision.as_of, snapshot_finish(lanes->snapshot)};
    for (const Lane *lane = lanes->items; lane->machine; lane++) {
        Time work = lane_work(lane, ahead);
        double load = work > 0 ? fmin(1, (double)work / (double)lane_open_time(lane, ahead)) : 0;
        if (load > 0 && (!status->bottleneck || load > status->bottleneck_load)) {
            status->bottleneck = lane->machine->name;
            status->bottleneck_work = work;
            status->bottleneck_load = load;
        }
    }
}

static void list_pending(Arena *arena, const Snapshot *snapshot, Rows *rows) {
    for (int i = 0; i < snapshot->facts.events.count; i++) {
        const Event *event = &snapshot->facts.events.items[i];
        if (!event->pending || event->retracted)
            continue;
        const char *subject = words_event_subject(arena, &snapshot->shop, event);
        ROWS_ADD(arena, rows, cell_integer(event->number),
                 cell_text(event_kind_info(event->kind)->name), cell_instant(event->at),
                 cell_text(*subject ? subject : NULL), cell_length(event->duration),
                 cell_text(event->message));
    }
}

static bool load_open_work(Session *session, Time pending_until, Snapshot *snapshot, Error *error) {
    Selection selection = {
        .pending_until = pending_until, .horizon = TIME_NEVER, .with_held_jobs = true};
    return store_load(session->store, &session->instance, &selection, snapshot, error);
}

static bool survey(Session *session, Status *status, Error *error) {
    static const char *const late_columns[] = {"job",     "due",    "finish",
                                               "late_by", "weight", "product"};
    static const char *const event_columns[] = {"event",   "kind",     "at",
                                                "subject", "duration", "message"};
    static const char *const marked_columns[] = {"rank", "job", "due", "finish"};
    static const char *const held_columns[] = {"job",   "due",       "event",
                                               "since", "waits_for", "message"};
    static const char *const down_columns[] = {"machine", "event", "since", "expected_back",
                                               "message"};
    Arena *arena = session->arena;
    *status = (Status){.finish = NO_TIME,
                       .bottleneck_work = NO_TIME,
                       .bottleneck_load = NAN,
                       .late = ROWS_OF(late_columns),
                       .marked = ROWS_OF(marked_columns),
                       .held = ROWS_OF(held_columns),
                       .down = ROWS_OF(down_columns),
                       .pending_events = ROWS_OF(event_columns)};
    status->late.scale = status->marked.scale = status->held.scale = status->down.scale =
        status->pending_events.scale = session->instance.scale;
    Snapshot snapshot;
    if (!policy_judge(session, NO_TIME, &status->verdict, error) ||
        !proposals_read(session, true, &status->proposals, error) ||
        !load_open_work(session, NO_TIME, &snapshot, error))
        return false;

    status->revision = snapshot.revision;
    status->has_due_dates = shop_has_due_dates(&snapshot.shop) || snapshot.settled.late_jobs > 0;
    if (snapshot.revision.number > 0) {
        Lanes lanes = lanes_of(arena, &snapshot, snapshot.revision.as_of);
        status->finish = snapshot_finish(&snapshot);
        survey_jobs(arena, &lanes, status);
        list_marked(arena, &lanes, &status->marked);
        list_held(arena, &lanes, time_max(session->now, snapshot.revision.as_of), status);
        list_down(arena, &lanes, &status->down);
        find_bottleneck(&lanes, status);
    } else {
        status->open_jobs = snapshot.shop.jobs.count;
        for (int job = 0; job < snapshot.shop.jobs.count; job++)
            status->open_operations += snapshot.shop.jobs.items[job].operations.count;
    }

    if (status->verdict.pending.events == 0)
        return true;
    if (!load_open_work(session, TIME_NEVER, &snapshot, error))
        return false;
    list_pending(arena, &snapshot, &status->pending_events);
    return true;
}

bool status_run(Session *session, Status *status, Error *error) {
    bool done = session_begin(session, false, error) && survey(session, status, error);
    return session_end(session, done, error);
}
