#include "plan/facts/undo_change.h"

#include <string.h>

#include "import/entities/digest.h"
#include "plan/import/route_match.h"
#include "shop/calendar.h"
#include "store/write/record.h"

#define UNDO_FIELD(field)                                                                          \
    (latest->field = latest->field == own->field ? before->field : latest->field)

static bool are_alike(const Operation *a, const Operation *b) {
    return a && b ? digest_operation(a) == digest_operation(b) : a == b;
}

static int64_t digest_of_parts(const Job *job) {
    return digest_job(&(Job){.after = job->after});
}

static int64_t digest_of_route(const Job *job) {
    return digest_job(&(Job){.operations = job->operations});
}

/* After the nearest step before it that the job still has. */
static void put_back(Arena *arena, const Job *before, int index, Job *job) {
    const Operation *previous = NULL;
    for (int i = index - 1; i >= 0 && !previous; i--)
        previous = route_find(job, operation_key(&before->operations.items[i]));
    int place = previous ? (int)(previous - job->operations.items) + 1 : 0;
    *LIST_PUSH(arena, &job->operations) = (Operation){0};
    memmove(&job->operations.items[place + 1], &job->operations.items[place],
            (size_t)(job->operations.count - 1 - place) * sizeof(Operation));
    job->operations.items[place] = before->operations.items[index];
}

static void undo_route(Arena *arena, const Job *before, const Job *own, Job *latest) {
    if (digest_of_route(latest) == digest_of_route(own)) {
        latest->operations = before->operations;
        return;
    }
    int kept = 0;
    for (int i = 0; i < latest->operations.count; i++) {
        const Operation *operation = &latest->operations.items[i];
        const char *key = operation_key(operation);
        if (are_alike(operation, route_find(own, key)))
            operation = route_find(before, key);
        if (operation)
            latest->operations.items[kept++] = *operation;
    }
    latest->operations.count = kept;
    for (int i = 0; i < before->operations.count; i++) {
        const char *key = operation_key(&before->operations.items[i]);
        if (!route_find(own, key) && !route_find(latest, key))
            put_back(arena, before, i, latest);
    }
}

static void undo_job(Arena *arena, const Job *before, const Job *own, Job *latest) {
    UNDO_FIELD(quantity);
    UNDO_FIELD(release);
    UNDO_FIELD(due);
    UNDO_FIELD(weight);
    if (digest_text(0, latest->product) == digest_text(0, own->product))
        latest->product = before->product;
    if (digest_of_parts(latest) == digest_of_parts(own))
        latest->after = before->after;
    undo_route(arena, before, own, latest);
}

static const Machine *machine_by_id(const Shop *shop, Id id) {
    for (int i = 0; i < shop->machines.count; i++)
        if (shop->machines.items[i].id == id)
            return &shop->machines.items[i];
    return NULL;
}

static void undo_machines(Lineage *lineage) {
    for (int i = 0; i < lineage->latest.machines.count; i++) {
        Machine *latest = &lineage->latest.machines.items[i];
        const Machine *own = machine_by_id(&lineage->own, latest->id);
        const Machine *before = machine_by_id(&lineage->before, latest->id);
        if (own && !before)
            latest->retired = true;
        if (!own || !before)
            continue;
        UNDO_FIELD(speed);
        UNDO_FIELD(retired);
        if (digest_text(0, latest->work_center) == digest_text(0, own->work_center))
            latest->work_center = before->work_center;
    }
}

static void copy_scope(Arena *arena, const Shop *from, const char *scope, Shop *to) {
    for (int i = 0; i < from->calendar.count; i++)
        if (text_equal(calendar_rule_scope(arena, &from->calendar.items[i]), scope))
            *LIST_PUSH(arena, &to->calendar) = from->calendar.items[i];
}

/* Scope by scope, as an import replaces them. */
static void undo_calendar(Arena *arena, Lineage *lineage) {
    const Shop *sources[] = {&lineage->latest, &lineage->before};
    Shop undone = {0};
    NameMap seen = {0};
    for (int k = 0; k < COUNT_OF(sources); k++)
        for (int i = 0; i < sources[k]->calendar.count; i++) {
            const char *scope = calendar_rule_scope(arena, &sources[k]->calendar.items[i]);
            if (names_find(&seen, scope) >= 0)
                continue;
            names_put(arena, &seen, scope, i);
            Shop own = {0};
            Shop latest = {0};
            copy_scope(arena, &lineage->own, scope, &own);
            copy_scope(arena, &lineage->latest, scope, &latest);
            copy_scope(arena, sources[digest_calendar(&own) == digest_calendar(&latest)], scope,
                       &undone);
        }
    lineage->latest.calendar = undone.calendar;
}

static const char *changeover_key(Arena *arena, const Changeover *row) {
    return text_name_key(arena, text_format(arena, "%s|%s|%s", row->workplace ? row->workplace : "",
                                            row->from, row->to));
}

static NameMap index_changeovers(Arena *arena, const Shop *shop) {
    NameMap index = {0};
    for (int i = 0; i < shop->changeovers.count; i++)
        names_put(arena, &index, changeover_key(arena, &shop->changeovers.items[i]), i);
    return index;
}

static Time changeover_in(const Shop *shop, const NameMap *index, const char *key) {
    int row = names_find(index, key);
    return row < 0 ? NO_TIME : shop->changeovers.items[row].duration;
}

static void undo_changeovers(Arena *arena, Lineage *lineage) {
    const Shop *sources[] = {&lineage->latest, &lineage->before};
    NameMap own = index_changeovers(arena, &lineage->own);
    NameMap latest = index_changeovers(arena, &lineage->latest);
    Shop undone = {0};
    for (int k = 0; k < COUNT_OF(sources); k++)
        for (int i = 0; i < sources[k]->changeovers.count; i++) {
            const Changeover *row = &sources[k]->changeovers.items[i];
            const char *key = changeover_key(arena, row);
            bool is_untouched = changeover_in(&lineage->latest, &latest, key) ==
                                changeover_in(&lineage->own, &own, key);
            if (sources[k] == sources[is_untouched])
                *LIST_PUSH(arena, &undone.changeovers) = *row;
        }
    lineage->latest.changeovers = undone.changeovers;
}

static int64_t digest_of(const Shop *shop) {
    if (shop->jobs.count > 0)
        return digest_job(&shop->jobs.items[0]);
    return digest_number(digest_number(digest_machines(shop), digest_calendar(shop)),
                         digest_changeovers(shop));
}

bool undo_change(Session *session, const EventOrigin *change, Error *error) {
    Arena *arena = session->arena;
    Lineage lineage;
    if (!store_lineage(session->store, &session->instance, change, &lineage, error))
        return false;
    if (!lineage.latest_event)
        return true;
    Shop *shop = &lineage.latest;
    int64_t as_it_was = digest_of(shop);
    Event event = event_blank(change->kind, lineage.latest_at);
    Definitions definitions = {.plant = shop->jobs.count == 0};
    if (definitions.plant) {
        undo_machines(&lineage);
        undo_calendar(arena, &lineage);
        undo_changeovers(arena, &lineage);
    } else {
        undo_job(arena, lineage.before.jobs.items, lineage.own.jobs.items, shop->jobs.items);
        *LIST_PUSH(arena, &definitions.jobs) = 0;
        *LIST_PUSH(arena, &event.targets) = (Target){0, NO_OPERATION};
    }
    if (digest_of(shop) == as_it_was) {
        session_note(session,
                     "Event %d has changed the same things since, and stays, so the plan is the "
                     "same without event %d.",
                     lineage.latest_event, change->number);
        return true;
    }
    event.message = text_format(arena, "as event %d left it, but without the change of event %d",
                                lineage.latest_event, change->number);
    return store_add_event(session->store, &session->instance, shop, &event, &definitions, error);
}
