#include "plan/import/merge.h"

#include <string.h>

#include "import/entities/digest.h"
#include "plan/facts/progress.h"
#include "plan/import/history.h"
#include "shop/event_kind.h"
#include "store/write/record.h"

/* The mark of a job that the files have finished, cancelled or, with --sync, left out. */
enum { MARK_CLOSED = -1 };

static const char job_prefix[] = "job:";
/* Begins the message of each event that an import records. */
static const char event_prefix[] = "import: ";

void import_add_change(Import *import, int job, const char *change, const char *detail) {
    const Shop *shop = &import->snapshot.shop;
    *LIST_PUSH(import->arena, &import->result->changes) =
        (ImportChange){job == NO_JOB ? NULL : shop->jobs.items[job].name, change, detail, 0};
    *LIST_PUSH(import->arena, &import->change_jobs) = job;
}

/* For each job, the cancellation that holds, or NULL. */
static const Event **cancellations(const Import *import, int job_count) {
    const Facts *facts = &import->snapshot.facts;
    const Event **events = ARENA_ARRAY(import->arena, const Event *, job_count);
    for (int i = 0; i < facts->events.count; i++) {
        const Event *event = &facts->events.items[i];
        for (int t = 0; t < event->targets.count; t++)
            if (event->kind == EVENT_CANCELLATION && !event->retracted)
                events[event->targets.items[t].job] = event;
    }
    return events;
}

static bool has_work_to_start(const Import *import, int job) {
    Timetable attempts = timetable_of_job(&import->snapshot.timetable, job);
    for (int i = 0; i < attempts.count; i++)
        if (attempts.items[i].state == STATE_PLANNED)
            return true;
    return attempts.count == 0;
}

static int route_length(const Job *job) {
    int count = 0;
    while (count < job->operations.count && !job->operations.items[count].dropped)
        count++;
    return count;
}

static bool share_a_machine(const Operation *a, const Operation *b) {
    return a->demands.count > 0 && b->demands.count > 0 &&
           text_same_name(a->demands.items[0].workplace, b->demands.items[0].workplace);
}

/* Where the file only counts its steps, a finished one that it leaves out would shift the labels
 * of the rest. So the steps are matched by their machines, from the end. */
static void align_labels(Arena *arena, const Job *old, Job *job) {
    int old_count = route_length(old);
    bool same_shape = old_count == job->operations.count;
    int fresh = 0;
    for (int i = 0; i < old->operations.count; i++) {
        int number = (int)strtol(old->operations.items[i].label, NULL, 10);
        fresh = number > fresh && number < 1000000000 ? number : fresh;
    }
    for (int i = job->operations.count - 1; i >= 0; i--) {
        Operation *operation = &job->operations.items[i];
        int match = same_shape ? i : old_count - 1;
        while (!same_shape && match >= 0 &&
               !share_a_machine(&old->operations.items[match], operation))
            match--;
        operation->label = match >= 0 ? old->operations.items[match].label : NULL;
        old_count = match >= 0 ? match : old_count;
    }
    for (int i = 0; i < job->operations.count; i++)
        if (!job->operations.items[i].label)
            job->operations.items[i].label = text_format(arena, "%d", ++fresh);
}

static const char *instant_or_none(Arena *arena, const TimeScale *scale, Time instant) {
    return instant == NO_TIME ? "none" : text_format(arena, "%s", INSTANT_TEXT(scale, instant));
}

static void describe_fields(const Import *import, const Job *old, const Job *job, TextList *parts) {
    Arena *arena = import->arena;
    const TimeScale *scale = &import->snapshot.shop.scale;
    const struct {
        const char *name, *before, *after;
    } fields[] = {
        {"release", instant_or_none(arena, scale, old->release),
         instant_or_none(arena, scale, job->release)},
        {"due", instant_or_none(arena, scale, old->due), instant_or_none(arena, scale, job->due)},
        {"quantity", text_format(arena, "%.15g", (double)old->quantity / 1000),
         text_format(arena, "%.15g", (double)job->quantity / 1000)},
        {"weight", text_format(arena, "%g", old->weight), text_format(arena, "%g", job->weight)},
        {"product", old->product ? old->product : "none", job->product ? job->product : "none"},
        {"after", old->after.count ? text_join(arena, &old->after, "|") : "none",
         job->after.count ? text_join(arena, &job->after, "|") : "none"},
    };
    for (int i = 0; i < COUNT_OF(fields); i++)
        if (!text_same_name(fields[i].before, fields[i].after))
            *LIST_PUSH(arena, parts) = text_format(arena, "%s %s -> %s", fields[i].name,
                                                   fields[i].before, fields[i].after);
}

static void describe_steps(Arena *arena, const TextList *labels, const char *change,
                           TextList *parts) {
    enum { MOST_LISTED = 6 };
    if (labels->count > MOST_LISTED)
        *LIST_PUSH(arena, parts) = text_format(arena, "%d ops %s", labels->count, change);
    else if (labels->count > 0)
        *LIST_PUSH(arena, parts) =
            text_format(arena, "op %s %s", text_join(arena, labels, ", "), change);
}

/* Makes `job` continue the shop's job of its name, and says how it differs. */
static const char *continue_job(Import *import, int index, Job *job) {
    Arena *arena = import->arena;
    const Job *old = &import->snapshot.shop.jobs.items[index];
    TextList parts = {0};
    TextList added = {0};
    TextList changed = {0};
    TextList removed = {0};
    describe_fields(import, old, job, &parts);
    NameMap labels = {0};
    for (int i = 0; i < old->operations.count; i++) {
        const char *label = old->operations.items[i].label;
        names_put(arena, &labels, text_name_key(arena, label + strspn(label, "0")), i);
    }
    bool *continued = ARENA_ARRAY(arena, bool, old->operations.count);
    for (int i = 0; i < job->operations.count; i++) {
        Operation *operation = &job->operations.items[i];
        int match = names_find(
            &labels, text_name_key(arena, operation->label + strspn(operation->label, "0")));
        const Operation *before =
            match >= 0 && !continued[match] ? &old->operations.items[match] : NULL;
        if (!before || before->dropped)
            *LIST_PUSH(arena, &added) = operation->label;
        else if (digest_operation(before) != digest_operation(operation))
            *LIST_PUSH(arena, &changed) = operation->label;
        if (before) {
            continued[match] = true;
            operation->label = before->label;
        }
    }
    for (int i = 0; i < old->operations.count; i++)
        if (!continued[i] && !old->operations.items[i].dropped)
            *LIST_PUSH(arena, &removed) = old->operations.items[i].label;
    describe_steps(arena, &added, "added", &parts);
    describe_steps(arena, &changed, "changed", &parts);
    describe_steps(arena, &removed, "removed", &parts);
    job->id = old->id;
    job->name = old->name;
    job->added_at = old->added_at;
    return parts.count ? text_join(arena, &parts, "; ") : "the order of its ops";
}

/* A part that the files have closed, and that the shop never had, is not waited for. */
static void drop_closed_parts(Import *import, const OrderBook *book, const NameMap *jobs,
                              Job *job) {
    int kept = 0;
    for (int i = 0; i < job->after.count; i++) {
        const char *part = job->after.items[i];
        int order = spellings_find(import->arena, &book->names, part);
        if (order < 0 || book->orders.items[order].status == ORDER_OPEN ||
            names_find(jobs, text_name_key(import->arena, part)) >= 0)
            job->after.items[kept++] = part;
    }
    job->after.count = kept;
}

static void merge_open_order(Import *import, Order *order, const char *key, int index,
                             const Event *cancellation) {
    Shop *shop = &import->snapshot.shop;
    Job *job = &order->job;
    bool was_closed = import_mark(import, key) == MARK_CLOSED;
    if (!import_set_mark(import, key, digest_job(job)))
        return;
    if (index == NO_JOB) {
        *LIST_PUSH(import->arena, &import->defined.jobs) = shop->jobs.count;
        *LIST_PUSH(import->arena, &shop->jobs) = *job;
        if (import->had_jobs)
            import_add_change(import, shop->jobs.count - 1, "added", NULL);
        return;
    }
    if (was_closed && cancellation && cancellation->message &&
        strncmp(cancellation->message, event_prefix, strlen(event_prefix)) == 0) {
        import_add_change(import, index, "restored",
                          text_format(import->arena, "it is open in %s", order->file));
        import->result->changes.items[import->result->changes.count - 1].event =
            cancellation->number;
    }
    if (order->labels_made)
        align_labels(import->arena, &shop->jobs.items[index], job);
    if (digest_job(job) == digest_job(&shop->jobs.items[index]))
        return;
    import_add_change(import, index, "changed", continue_job(import, index, job));
    *LIST_PUSH(import->arena, &import->defined.jobs) = index;
    shop->jobs.items[index] = *job;
}

/* The jobs that earlier files had open and these do not have. */
static void handle_missing(Import *import, const OrderBook *book, int job_count,
                           const Event **cancelled) {
    for (int j = 0; j < job_count; j++) {
        const char *name = import->snapshot.shop.jobs.items[j].name;
        const char *key =
            text_format(import->arena, "%s%s", job_prefix, text_name_key(import->arena, name));
        if (import_mark(import, key) <= 0 ||
            spellings_find(import->arena, &book->names, name) >= 0 || cancelled[j] ||
            !has_work_to_start(import, j))
            continue;
        if (import->request->sync && import_set_mark(import, key, MARK_CLOSED))
            import_add_change(import, j, "cancelled", "the files no longer have it");
        else
            import->result->kept++;
    }
}

static bool is_reported_finished(const Import *import, const Attempt *attempt) {
    const Facts *facts = &import->snapshot.facts;
    for (int i = 0; i < facts->actuals.count; i++) {
        const Actual *actual = &facts->actuals.items[i];
        if (actual->target.job == attempt->job && actual->target.operation == attempt->operation &&
            actual->finish != NO_TIME)
            return true;
    }
    return false;
}

static void find_endings(Import *import, const Order *order, int index) {
    const Job *job = &import->snapshot.shop.jobs.items[index];
    Timetable attempts = timetable_of_job(&import->snapshot.timetable, index);
    bool *finished = ARENA_ARRAY(import->arena, bool, job->operations.count);
    for (int i = 0; i < order->finished.count; i++) {
        int operation = shop_find_operation(import->arena, job, order->finished.items[i], NULL);
        if (operation >= 0)
            finished[operation] = !job->operations.items[operation].dropped;
    }
    for (int i = 0; i < attempts.count; i++) {
        const Attempt *attempt = &attempts.items[i];
        if ((order->status == ORDER_FINISHED || finished[attempt->operation]) &&
            (attempt->state == STATE_PLANNED || attempt->state == STATE_RUNNING) &&
            !is_reported_finished(import, attempt))
            *LIST_PUSH(import->arena, &import->endings) =
                (Ending){job->name, job->operations.items[attempt->operation].label, attempt->start,
                         attempt->finish};
    }
}

void import_merge_orders(Import *import, OrderBook *book) {
    Arena *arena = import->arena;
    int job_count = import->snapshot.shop.jobs.count;
    NameMap jobs = shop_index_jobs(arena, &import->snapshot.shop);
    const Event **cancelled = cancellations(import, job_count);
    for (int i = 0; i < book->orders.count; i++) {
        Order *order = &book->orders.items[i];
        const char *name_key = text_name_key(arena, order->job.name);
        const char *key = text_format(arena, "%s%s", job_prefix, name_key);
        int index = names_find(&jobs, name_key);
        if (order->recalled && import_mark(import, key) <= 0)
            continue;
        if (index != NO_JOB && !order->recalled && import_mark(import, key) != MARK_CLOSED)
            find_endings(import, order, index);
        if (order->status == ORDER_OPEN) {
            drop_closed_parts(import, book, &jobs, &order->job);
            merge_open_order(import, order, key, index, index == NO_JOB ? NULL : cancelled[index]);
        } else if (index != NO_JOB && !order->recalled &&
                   import_set_mark(import, key, MARK_CLOSED) && !cancelled[index] &&
                   has_work_to_start(import, index)) {
            const char *change = order->status == ORDER_FINISHED ? "finished" : "cancelled";
            import_add_change(import, index, change,
                              text_format(arena, "it is %s in %s", change, order->file));
        }
    }
    if (reader_kinds(&import->reader) & (KIND_BIT(TABLE_ORDERS) | KIND_BIT(TABLE_BENCHMARK)))
        handle_missing(import, book, job_count, cancelled);
}

static bool time_of_changes(const Import *import, Time *at, Error *error) {
    const Session *session = import->session;
    Time as_of = session->instance.revision > 0 ? import->snapshot.revision.as_of : 0;
    *at = session->instance.scale.zone ? session->now : as_of;
    return !import->request->at ||
           session_past_instant(session, "--at", import->request->at, at, error);
}

static bool record(Import *import, EventKind kind, Time at, const char *detail,
                   const Definitions *definitions, int *number, Error *error) {
    Event event = event_blank(kind, at);
    event.message = text_format(import->arena, "%s%s", event_prefix, detail);
    for (int i = 0; i < definitions->jobs.count; i++)
        *LIST_PUSH(import->arena, &event.targets) =
            (Target){definitions->jobs.items[i], NO_OPERATION};
    if (!store_add_event(import->session->store, &import->session->instance, &import->snapshot.shop,
                         &event, kind == EVENT_CANCELLATION ? NULL : definitions, error))
        return false;
    *number = event.number;
    import->result->events++;
    return true;
}

/* One event brings all the new jobs, as they may be each other's parts. */
static bool record_additions(Import *import, Time at, Error *error) {
    ImportResult *result = import->result;
    Definitions added = {0};
    for (int i = 0; i < result->changes.count; i++)
        if (text_equal(result->changes.items[i].change, "added"))
            *LIST_PUSH(import->arena, &added.jobs) = import->change_jobs.items[i];
    int number = 0;
    if (added.jobs.count > 0 &&
        !record(import, EVENT_NEW_JOB, at, import->request->sources.items[0].name, &added, &number,
                error))
        return false;
    for (int i = 0; i < result->changes.count; i++)
        if (text_equal(result->changes.items[i].change, "added"))
            result->changes.items[i].event = number;
    return true;
}

/* Work that is taken to be running would go on holding its machine. The rest needs no report: it
 * is past, or it leaves the job's route. */
static bool record_endings(Import *import, Time at, Error *error) {
    LIST(ProgressRequest) reports = {0};
    for (int i = 0; i < import->endings.count; i++) {
        Ending ending = import->endings.items[i];
        if (ending.start < at && at < ending.finish)
            *LIST_PUSH(import->arena, &reports) = (ProgressRequest){.job = ending.job,
                                                                    .op = ending.op,
                                                                    .at = NO_TIME,
                                                                    .start = NO_TIME,
                                                                    .finish = at,
                                                                    .quantity = -1};
    }
    import->result->actuals += reports.count;
    return reports.count == 0 ||
           progress_record(import->session, reports.items, reports.count, error);
}

bool import_record_changes(Import *import, Error *error) {
    Session *session = import->session;
    ImportResult *result = import->result;
    bool by_events = session->instance.revision > 0;
    Time at;
    if (result->changes.count + import->endings.count == 0)
        return true;
    if (!time_of_changes(import, &at, error) || !record_endings(import, at, error))
        return false;
    for (int i = 0; i < result->changes.count && by_events; i++)
        if (!result->changes.items[i].job &&
            !record(import, EVENT_SHOP_CHANGE, at, result->changes.items[i].detail,
                    &(Definitions){.plant = true}, &result->changes.items[i].event, error))
            return false;
    if (by_events && !record_additions(import, at, error))
        return false;
    for (int i = 0; i < result->changes.count; i++) {
        ImportChange *change = &result->changes.items[i];
        Definitions job = {.jobs = {&import->change_jobs.items[i], 1, 1}};
        bool is_change = text_equal(change->change, "changed");
        if (!change->job || text_equal(change->change, "added") || (is_change && !by_events))
            continue;
        bool recorded =
            text_equal(change->change, "restored")
                ? store_add_retraction(session->store, &session->instance, change->event, error)
                : record(import, is_change ? EVENT_ORDER_CHANGE : EVENT_CANCELLATION, at,
                         change->detail, &job, &change->event, error);
        if (!recorded)
            return false;
    }
    return true;
}
