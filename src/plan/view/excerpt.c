#include "plan/view/excerpt.h"

#include "base/parse.h"
#include "plan/view/revision.h"
#include "store/history.h"

/* Up to these sizes people are shown a plan's whole past. */
enum { YOUNG_REVISIONS = 50, SMALL_PAST = 200 };

static int count_past(const Snapshot *snapshot) {
    int count = 0;
    for (int i = 0; i < snapshot->timetable.count; i++)
        count += snapshot->timetable.items[i].finish <= snapshot->revision.as_of;
    return count;
}

/* The as-of time, less a glimpse of the past. */
static Time recent_past(const TimeScale *scale, const Revision *revision) {
    Time ahead = time_max(0, scale->origin + revision->quality.makespan - revision->as_of);
    Time glimpse = time_min(ahead / 8, scale->zone ? 4 * HOUR : TIME_NEVER);
    return revision->as_of - (glimpse - glimpse % time_unit(scale));
}

/* Loads no more than the window needs, and narrows a window that was left open where the past is
 * long. Rows for programs are never cut unasked. */
static bool load_recent(Session *session, const ShowRequest *request, int number,
                        PlanExcerpt *excerpt, Error *error) {
    const TimeScale *scale = &session->instance.scale;
    Interval *window = &excerpt->window;
    Revision revision;
    if (!store_read_revision(session->store, &session->instance, number, &revision, error))
        return false;
    bool by_job = request->jobs.count > 0;
    Time recent = recent_past(scale, &revision);
    bool may_cut = window->begin == NO_TIME && window->end > revision.as_of &&
                   recent > scale->origin && request->for_people && !request->all && !by_job;
    if (may_cut && number > YOUNG_REVISIONS)
        window->begin = recent;
    if (!revision_load(session, number, 0, by_job ? NO_TIME : window->begin, &excerpt->snapshot,
                       error))
        return false;
    if (may_cut && count_past(&excerpt->snapshot) > SMALL_PAST)
        window->begin = recent;
    if (may_cut && window->begin == recent)
        session_note(session, "work that ended by %s is left out; --all shows it",
                     INSTANT_TEXT(scale, recent));
    return revision_note_pending(session, number, error);
}

/* Marks what a name stands for; false for an unknown name. */
typedef bool Chooser(Arena *arena, const Shop *shop, const char *name, bool *chosen, Error *error);

static bool choose_machines(Arena *arena, const Shop *shop, const char *name, bool *chosen,
                            Error *error) {
    bool found = false;
    for (int machine = 0; machine < shop->machines.count; machine++)
        if (shop_workplace_covers(name, &shop->machines.items[machine]))
            found = chosen[machine] = true;
    if (found)
        return true;
    int machine = shop_find_machine(arena, shop, name, error);
    if (machine < 0)
        return FAIL_AT(error, "--machine");
    chosen[machine] = true;
    return true;
}

static bool choose_job(Arena *arena, const Shop *shop, const char *name, bool *chosen,
                       Error *error) {
    int job = shop_find_job(arena, shop, name, error);
    if (job < 0)
        return FAIL_AT(error, "--job");
    chosen[job] = true;
    return true;
}

/* Those that are named, or all `count` if none is; NULL for an unknown name. */
static bool *choose(Arena *arena, const Shop *shop, const TextList *names, int count,
                    Chooser *chooser, Error *error) {
    bool *chosen = ARENA_ARRAY(arena, bool, count);
    for (int i = 0; i < count; i++)
        chosen[i] = names->count == 0;
    for (int i = 0; i < names->count; i++)
        if (!chooser(arena, shop, names->items[i], chosen, error))
            return NULL;
    return chosen;
}

static bool is_shown(const PlanExcerpt *excerpt, const Attempt *attempt) {
    const Lanes *lanes = &excerpt->lanes;
    return excerpt->jobs[attempt->job] &&
           excerpt->machines[lanes_find(lanes, attempt) - lanes->items] &&
           attempt_in_window(attempt, excerpt->window);
}

static AttemptList shown_attempts(Arena *arena, const PlanExcerpt *excerpt, bool by_machine) {
    const Timetable *timetable = &excerpt->snapshot.timetable;
    const Lanes *lanes = &excerpt->lanes;
    AttemptList shown = {0};
    for (int i = 0; i < timetable->count && !by_machine; i++)
        if (is_shown(excerpt, &timetable->items[i]))
            *LIST_PUSH(arena, &shown) = &timetable->items[i];
    for (int lane = 0; lane < lanes->count && by_machine; lane++)
        for (int i = 0; i < lanes->items[lane].attempts.count; i++)
            if (is_shown(excerpt, lanes->items[lane].attempts.items[i]))
                *LIST_PUSH(arena, &shown) = lanes->items[lane].attempts.items[i];
    return shown;
}

static void lay_out_lanes(Arena *arena, PlanExcerpt *excerpt) {
    excerpt->lanes = lanes_of(arena, &excerpt->snapshot,
                              time_max(excerpt->window.begin, excerpt->snapshot.shop.scale.origin));
}

bool excerpt_show(Session *session, const ShowRequest *request, PlanExcerpt *excerpt,
                  Error *error) {
    Arena *arena = session->arena;
    const Pick *pick = &request->pick;
    int revision = 0;
    *excerpt = (PlanExcerpt){0};
    bool loaded = session_begin(session, false, error) &&
                  pick_revision(session, pick, &revision, error) &&
                  parse_not_both("all", request->all ? "" : NULL, "from", pick->from, error) &&
                  pick_window(session, pick, &excerpt->window, error) &&
                  (pick->proposal ? pick_load_proposal(session, pick, &excerpt->snapshot, error)
                                  : load_recent(session, request, revision, excerpt, error));
    if (!session_end(session, loaded, error))
        return false;
    const Shop *shop = &excerpt->snapshot.shop;
    excerpt->machines =
        choose(arena, shop, &request->machines, shop->machines.count + 1, choose_machines, error);
    excerpt->jobs = choose(arena, shop, &request->jobs, shop->jobs.count, choose_job, error);
    if (!excerpt->machines || !excerpt->jobs)
        return pick_lacks_name(session, revision, error);
    lay_out_lanes(arena, excerpt);
    excerpt->attempts = shown_attempts(arena, excerpt, request->machines.count > 0);
    excerpt->title = pick_title(session, pick, &excerpt->snapshot.revision);
    return true;
}

static bool load_whole(Session *session, const ExportRequest *request, PlanExcerpt *excerpt,
                       Error *error) {
    const Pick *pick = &request->pick;
    int revision;
    if (!pick_revision(session, pick, &revision, error) ||
        !pick_window(session, pick, &excerpt->window, error))
        return false;
    if (pick->proposal)
        return pick_load_proposal(session, pick, &excerpt->snapshot, error);
    return revision_load(session, revision, request->with_parent ? revision - 1 : 0, NO_TIME,
                         &excerpt->snapshot, error) &&
           revision_note_pending(session, revision, error);
}

bool excerpt_export(Session *session, const ExportRequest *request, PlanExcerpt *excerpt,
                    Error *error) {
    *excerpt = (PlanExcerpt){0};
    bool loaded =
        session_begin(session, false, error) && load_whole(session, request, excerpt, error);
    if (!session_end(session, loaded, error))
        return false;
    const Timetable *timetable = &excerpt->snapshot.timetable;
    for (int i = 0; i < timetable->count; i++)
        if (attempt_in_window(&timetable->items[i], excerpt->window))
            *LIST_PUSH(session->arena, &excerpt->attempts) = &timetable->items[i];
    if (request->with_lanes)
        lay_out_lanes(session->arena, excerpt);
    excerpt->title = pick_title(session, &request->pick, &excerpt->snapshot.revision);
    return true;
}
