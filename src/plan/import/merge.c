#include "plan/import/merge.h"

#include <string.h>

#include "import/entities/digest.h"
#include "plan/import/changes.h"
#include "plan/import/history.h"
#include "plan/import/job_change.h"
#include "plan/import/route_match.h"
#include "shop/effects.h"

/* A job has three marks: its digest or MARK_CLOSED, whether it has begun, and whether it is held.
 */
enum { MARK_CLOSED = -1, MARK_YES = 1, MARK_NO = 2 };

typedef LIST(const Actual *) ActualList;

typedef struct {
    Import *import;
    Arena *arena;
    const OrderBook *book;
    int job_count; /* before the new ones */
    Effects effects;
    ActualList *pending; /* for each job */
    bool *is_assembled;  /* for each job: one that waits for it has begun */
} Merger;

static const char *mark_key(Arena *arena, const char *mark, const char *job) {
    return text_format(arena, "%s:%s", mark, text_name_key(arena, job));
}

bool import_has_closed(const Import *import, const char *job) {
    return import_mark(import, mark_key(import->arena, "job", job)) == MARK_CLOSED;
}

TextList import_closed_jobs(const Import *import) {
    const char *prefix = mark_key(import->arena, "job", "");
    TextList keys = {0};
    for (int i = 0; i < import->all_marks.count; i++) {
        const ImportMark *mark = &import->all_marks.items[i];
        if (mark->digest == MARK_CLOSED && strncmp(mark->key, prefix, strlen(prefix)) == 0)
            *LIST_PUSH(import->arena, &keys) = mark->key + strlen(prefix);
    }
    return keys;
}

bool import_needs_closed_jobs(const Import *import, const OrderBook *book) {
    bool needs = false;
    for (int i = 0; i < book->orders.count && !needs; i++) {
        const Order *order = &book->orders.items[i];
        if (order->status != ORDER_OPEN)
            continue;
        needs = import_has_closed(import, order->job.name);
        for (int k = 0; k < order->job.after.count; k++)
            needs |= import_has_closed(import, order->job.after.items[k]);
    }
    return needs;
}

static const Event *cancellation_of(const Merger *merger, int job) {
    const EventList *events = &merger->effects.jobs[job].events;
    for (int i = events->count - 1; i >= 0; i--)
        if (events->items[i]->kind == EVENT_CANCELLATION)
            return events->items[i];
    return NULL;
}

/* What is known of each of a job's operations. */
typedef struct {
    bool *started; /* also on paper */
    bool *finished;
    bool is_witnessed, is_finished, has_work_to_start;
} Standing;

static Standing standing_of(const Merger *merger, int job) {
    const Snapshot *snapshot = &merger->import->snapshot;
    const Job *definition = &snapshot->shop.jobs.items[job];
    Timetable attempts = timetable_of_job(&snapshot->timetable, job);
    Standing standing = {.started = ARENA_ARRAY(merger->arena, bool, definition->operations.count),
                         .finished = ARENA_ARRAY(merger->arena, bool, definition->operations.count),
                         .is_finished = true,
                         .has_work_to_start =
                             attempts.count == 0 || merger->effects.jobs[job].hold};
    for (int i = 0; i < attempts.count; i++) {
        const Attempt *attempt = &attempts.items[i];
        standing.started[attempt->operation] |=
            attempt->start < merger->import->at || attempt_is_witnessed(attempt);
        standing.finished[attempt->operation] =
            attempt_is_known_finished(attempt) && !attempt->scrapped_by;
        standing.is_witnessed |= attempt_is_witnessed(attempt);
        standing.has_work_to_start |= attempt->state == STATE_PLANNED;
    }
    for (int i = 0; i < merger->pending[job].count; i++) {
        const Actual *actual = merger->pending[job].items[i];
        bool has_started = actual->sighting != SIGHTED_WAITING;
        standing.started[actual->target.operation] = has_started;
        standing.finished[actual->target.operation] =
            actual->finish != NO_TIME || actual->sighting == SIGHTED_FINISHED;
        standing.is_witnessed |= has_started;
    }
    for (int i = 0; i < definition->operations.count; i++)
        standing.is_finished &= standing.finished[i] || definition->operations.items[i].dropped;
    return standing;
}

static JobNews *add_news(const Merger *merger, int job, Stage stage) {
    JobNews *news = LIST_PUSH(merger->arena, &merger->import->news);
    *news = (JobNews){.name = merger->import->snapshot.shop.jobs.items[job].name, .stage = stage};
    return news;
}

/* A part that the files have closed, and that the shop never had, is not waited for. */
static void drop_closed_parts(const Merger *merger, const NameMap *jobs, Job *job) {
    int kept = 0;
    for (int i = 0; i < job->after.count; i++) {
        const char *part = job->after.items[i];
        int order = spellings_find(merger->arena, &merger->book->names, part);
        if (order < 0 || merger->book->orders.items[order].status == ORDER_OPEN ||
            names_find(jobs, text_name_key(merger->arena, part)) >= 0)
            job->after.items[kept++] = part;
    }
    job->after.count = kept;
}

static void mark_if_begun(const Merger *merger, const Order *order) {
    bool has_begun = order->stage >= STAGE_RUNNING;
    bool is_told = order->stage == STAGE_WAITING;
    for (int i = 0; i < order->steps.count; i++) {
        has_begun |= order->steps.items[i].stage >= STAGE_RUNNING;
        is_told |= order->steps.items[i].stage == STAGE_WAITING;
    }
    const char *key =
        has_begun || is_told ? mark_key(merger->arena, "begun", order->job.name) : NULL;
    if (has_begun ||
        (is_told && merger->book->lists_finished_steps && import_mark(merger->import, key)))
        import_set_mark(merger->import, key, has_begun ? MARK_YES : MARK_NO);
}

/* Only a change in the files counts, so a planner's own hold or resume survives. */
static void match_hold(const Merger *merger, int job, bool is_held, const char *file) {
    Import *import = merger->import;
    const char *key = mark_key(merger->arena, "hold", import->snapshot.shop.jobs.items[job].name);
    if (is_held == (import_mark(import, key) == MARK_YES))
        return;
    import_set_mark(import, key, is_held ? MARK_YES : MARK_NO);
    const JobEffects *effects = job < merger->job_count ? &merger->effects.jobs[job] : NULL;
    bool was_held = effects && effects->hold && event_names(effects->hold, job, NO_OPERATION);
    if (is_held != was_held)
        import_add_change(import, job, is_held ? "held" : "resumed",
                          text_format(merger->arena, "it is %s hold in %s",
                                      is_held ? "on" : "no longer on", file));
}

static int add_order(const Merger *merger, const Order *order, const char *key) {
    Import *import = merger->import;
    Shop *shop = &import->snapshot.shop;
    if (!import_set_mark(import, key, digest_job(&order->job)))
        return NO_JOB;
    int job = shop->jobs.count;
    *LIST_PUSH(merger->arena, &import->defined.jobs) = job;
    *LIST_PUSH(merger->arena, &shop->jobs) = order->job;
    if (import->had_jobs)
        import_add_change(import, job, "added", NULL);
    JobNews *news = merger->book->shows_progress ? add_news(merger, job, order->stage) : NULL;
    for (int i = 0; news && i < order->steps.count; i++) {
        const StepProgress *step = &order->steps.items[i];
        if (step->operation != NO_OPERATION)
            *LIST_PUSH(merger->arena, &news->steps) = (StepNews){
                .key = order->job.operations.items[step->operation].label, .progress = step};
    }
    return job;
}

/* Gives whether the files had it finished. */
static bool restore(const Merger *merger, const Order *order, int job) {
    const Event *cancellation = cancellation_of(merger, job);
    if (cancellation && !import_recorded_event(cancellation))
        return false;
    if (cancellation || standing_of(merger, job).is_finished)
        import_add_change(merger->import, job, "restored",
                          text_format(merger->arena, "it is open in %s", order->file))
            ->event = cancellation ? cancellation->number : 0;
    return !cancellation;
}

static void note_work_done_again(const Merger *merger, const Job *old, const Job *job,
                                 const Standing *standing) {
    TextList labels = {0};
    bool has_new_steps = false;
    for (int i = 0; i < old->operations.count && !old->operations.items[i].dropped; i++)
        if (standing->started[i] && !route_find(job, operation_key(&old->operations.items[i])))
            *LIST_PUSH(merger->arena, &labels) = old->operations.items[i].label;
    for (int i = 0; i < job->operations.count; i++)
        has_new_steps |= !route_find(old, operation_key(&job->operations.items[i]));
    if (labels.count > 0 && has_new_steps)
        reader_note(&merger->import->reader,
                    "job '%s' has started op %s, which is none of its new steps, so that work may "
                    "be done again; report what is done of them with 'jsrpdb progress'",
                    EXCERPT(old->name), EXCERPT(text_join(merger->arena, &labels, ", ")));
}

static void merge_order(const Merger *merger, const Order *order, const char *key, int index) {
    Import *import = merger->import;
    Shop *shop = &import->snapshot.shop;
    const Job *old = &shop->jobs.items[index];
    int64_t mark = import_mark(import, key);
    bool is_as_before = mark == digest_job(&order->job);
    if (is_as_before && !merger->book->shows_progress)
        return;
    bool was_finished = mark == MARK_CLOSED && restore(merger, order, index);
    Standing standing = standing_of(merger, index);
    RouteMatch match = {.shop = shop,
                        .old = old,
                        .order = order,
                        .started = standing.started,
                        .finished = standing.finished,
                        .lists_only_open_steps =
                            merger->book->shows_progress && !merger->book->lists_finished_steps};
    JobNews *news = add_news(merger, index, order->stage);
    news->is_back = was_finished;
    Job job = route_match(merger->arena, &match, news);
    news->is_redefined = !is_as_before && import_set_mark(import, key, digest_job(&job)) &&
                         digest_job(&job) != digest_job(old);
    if (!news->is_redefined)
        return;
    note_work_done_again(merger, old, &job, &standing);
    if (job_is_withdrawn(old))
        import_add_change(import, index, "added", NULL);
    else
        import_add_change(import, index, "changed",
                          job_change_in_words(merger->arena, &shop->scale, old, &job));
    *LIST_PUSH(merger->arena, &import->defined.jobs) = index;
    shop->jobs.items[index] = job;
}

/* `order` is NULL for a job that the files lack. */
static void finish_job(const Merger *merger, int job, const Order *order, const char *why) {
    Import *import = merger->import;
    const Shop *shop = &import->snapshot.shop;
    import_add_change(import, job, "finished", why);
    JobNews *news = add_news(merger, job, STAGE_FINISHED);
    const Job *old = &shop->jobs.items[job];
    const bool *none = ARENA_ARRAY(merger->arena, bool, old->operations.count);
    if (order)
        route_match(merger->arena, &(RouteMatch){shop, old, order, none, none, false}, news);
    match_hold(merger, job, false, order ? order->file : "the files");
}

static void close_order(const Merger *merger, const Order *order, const char *key, int job) {
    if (!import_set_mark(merger->import, key, MARK_CLOSED) || cancellation_of(merger, job))
        return;
    bool is_finished = order->status == ORDER_FINISHED;
    const char *why = text_format(merger->arena, "it is %s in %s",
                                  is_finished ? "finished" : "cancelled", order->file);
    if (is_finished)
        finish_job(merger, job, order, why);
    else if (standing_of(merger, job).has_work_to_start)
        import_add_change(merger->import, job, "cancelled", why);
}

static bool is_marked_begun(const Merger *merger, int job) {
    const char *name = merger->import->snapshot.shop.jobs.items[job].name;
    return import_mark(merger->import, mark_key(merger->arena, "begun", name)) == MARK_YES;
}

/* A job that earlier files had open, and these do not have. Where nothing tells of its progress,
 * it is taken to have followed the plan. Gives whether it is closed now. */
static bool handle_missing(const Merger *merger, int job, const char *key) {
    static const char why[] = "the files no longer have it";
    Import *import = merger->import;
    OrderStatus fate = import->request->missing;
    Standing standing = standing_of(merger, job);
    bool has_begun =
        standing.is_witnessed || is_marked_begun(merger, job) || merger->is_assembled[job];
    if (!standing.has_work_to_start && !merger->book->shows_progress &&
        (standing.is_finished || (!has_begun && !fate)))
        return false;
    if (!import->request->sync && !fate) {
        import->result->kept += !standing.is_finished;
        return false;
    }
    import_set_mark(import, key, MARK_CLOSED);
    if (standing.is_finished || fate == ORDER_FINISHED || (!fate && has_begun)) {
        finish_job(merger, job, NULL, why);
        return true;
    }
    import_add_change(import, job, "cancelled", why);
    if (merger->book->shows_progress && !has_begun)
        add_news(merger, job, STAGE_WAITING);
    return true;
}

/* The plan has not even begun its last step. */
static bool is_far_from_done(const Merger *merger, int job) {
    Timetable attempts = timetable_of_job(&merger->import->snapshot.timetable, job);
    return attempts.count == 0 || attempts.items[attempts.count - 1].start >= merger->import->at;
}

static void handle_all_missing(const Merger *merger) {
    enum { FEW_JOBS = 3 };
    Import *import = merger->import;
    int first_change = import->result->changes.count;
    int unfinished = 0;
    for (int job = 0; job < merger->job_count; job++) {
        const char *name = import->snapshot.shop.jobs.items[job].name;
        const char *key = mark_key(merger->arena, "job", name);
        if (import_mark(import, key) > 0 && !cancellation_of(merger, job) &&
            !job_is_withdrawn(&import->snapshot.shop.jobs.items[job]) &&
            spellings_find(merger->arena, &merger->book->names, name) < 0)
            unfinished += handle_missing(merger, job, key) && is_far_from_done(merger, job);
    }
    int cancelled = 0;
    for (int i = first_change; i < import->result->changes.count; i++)
        cancelled += text_equal(import->result->changes.items[i].change, "cancelled");
    if (cancelled > 0 && !import->request->missing && merger->book->shows_progress &&
        !merger->book->lists_finished_steps)
        reader_note(&import->reader,
                    "no export has shown the cancelled jobs begun; if they were made between two "
                    "exports, retract this import and give --missing finished");
    if (unfinished > FEW_JOBS && unfinished > merger->book->orders.count)
        reader_note(&import->reader,
                    "more unfinished jobs are gone from the files (%d) than jobs are in them (%d); "
                    "if the export was cut short, take it back with 'jsrpdb retract --import' and "
                    "its number",
                    unfinished, merger->book->orders.count);
}

void import_merge_orders(Import *import, OrderBook *book) {
    Arena *arena = import->arena;
    const Snapshot *snapshot = &import->snapshot;
    Merger merger = {.import = import,
                     .arena = arena,
                     .book = book,
                     .job_count = snapshot->shop.jobs.count,
                     .effects = effects_of(arena, &snapshot->shop, &snapshot->facts, NO_TIME),
                     .pending = ARENA_ARRAY(arena, ActualList, snapshot->shop.jobs.count),
                     .is_assembled = ARENA_ARRAY(arena, bool, snapshot->shop.jobs.count)};
    for (int i = 0; i < snapshot->facts.actuals.count; i++) {
        const Actual *actual = &snapshot->facts.actuals.items[i];
        *LIST_PUSH(arena, &merger.pending[actual->target.job]) = actual;
    }
    NameMap jobs = shop_index_jobs(arena, &snapshot->shop);
    for (int i = 0; i < book->orders.count; i++) {
        Order *order = &book->orders.items[i];
        const char *key = mark_key(arena, "job", order->job.name);
        int job = names_find(&jobs, text_name_key(arena, order->job.name));
        if (order->recalled && import_mark(import, key) <= 0)
            continue;
        if (order->status != ORDER_OPEN) {
            if (job != NO_JOB && !order->recalled)
                close_order(&merger, order, key, job);
            continue;
        }
        drop_closed_parts(&merger, &jobs, &order->job);
        IntList parts = job == NO_JOB ? (IntList){0} : snapshot->shop.jobs.items[job].parts;
        if (job == NO_JOB)
            job = add_order(&merger, order, key);
        else
            merge_order(&merger, order, key, job);
        if (job != NO_JOB && book->shows_progress) {
            mark_if_begun(&merger, order);
            for (int k = 0; k < parts.count; k++)
                merger.is_assembled[parts.items[k]] |= is_marked_begun(&merger, job);
            match_hold(&merger, job, order->is_held, order->file);
        }
    }
    if (reader_kinds(&import->reader) & (KIND_BIT(TABLE_ORDERS) | KIND_BIT(TABLE_BENCHMARK)))
        handle_all_missing(&merger);
    import->result->shows_progress = book->shows_progress;
}
