#include "plan/facts/event_jobs.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "import/cells/route.h"
#include "plan/import/new_jobs.h"
#include "shop/changeover.h"
#include "shop/effects.h"

static const char *value_of(const EventRequest *request, EventField field) {
    return request->fields[field].count > 0 ? request->fields[field].items[0] : NULL;
}

/* A machine that a route misspells would silently become a new one. */
static bool check_workplaces(Arena *arena, const Shop *shop, const Job *job, Error *error) {
    for (int i = 0; i < job->operations.count; i++)
        for (int k = 0; k < job->operations.items[i].demands.count; k++) {
            const char *workplace = job->operations.items[i].demands.items[k].workplace;
            bool known = false;
            for (int machine = 0; machine < shop->machines.count && !known; machine++)
                known = shop_workplace_covers(workplace, &shop->machines.items[machine]);
            if (!known && shop_find_machine(arena, shop, workplace, error) < 0)
                return false;
        }
    return true;
}

static bool bring_job(Session *session, const EventRequest *request, const char *name, Shop *shop,
                      const Event *event, IntList *added, Error *error) {
    Arena *arena = session->arena;
    const char *due = value_of(request, FIELD_DUE);
    if (!text_is_name(name))
        return FAIL(error, "a job's name must be UTF-8 text of 1 to %d bytes", LONGEST_NAME);
    int index = shop_find_job(arena, shop, name, NULL);
    bool replaced = index >= 0 && shop->jobs.items[index].added_at != NO_TIME &&
                    event_names(event, index, NO_OPERATION);
    Job job = replaced ? shop->jobs.items[index]
                       : (Job){.name = name, .release = NO_TIME, .due = NO_TIME, .weight = 1};
    job.weight = isnan(event->weight) ? job.weight : event->weight;
    job.added_at = event->from;
    const char *route = value_of(request, FIELD_ROUTE);
    if (route) {
        job.operations.count = job.operations.capacity = 0;
        if (!route_parse(arena, &shop->scale, route, &job, error) ||
            !check_workplaces(arena, shop, &job, error))
            return FAIL_AT(error, "%sroute", request->place ? "" : "--");
    }
    if (due && !time_parse_deadline(&shop->scale, due, session->now, &job.due, error))
        return FAIL_AT(error, "%sdue", request->place ? "" : "--");
    if (index < 0) {
        index = shop->jobs.count;
        *LIST_PUSH(arena, &shop->jobs) = job;
    } else {
        Job *old = &shop->jobs.items[index];
        if (!job_is_withdrawn(old) && !replaced)
            return FAIL(error, "there is a job '%s' already; give the new one another name%s",
                        old->name,
                        event->kind == EVENT_URGENT_JOB ? ", or leave out the route" : "");
        job.id = old->id;
        job.name = old->name;
        *old = job;
    }
    *LIST_PUSH(arena, added) = index;
    return true;
}

/* Such work needs no changeover on either side, and so hides the one between its neighbours. */
static void note_missing_family(Session *session, const Shop *shop, const Job *job) {
    ChangeoverTables tables = changeover_tables(session->arena, shop);
    for (int i = 0; i < job->operations.count; i++) {
        const Operation *operation = &job->operations.items[i];
        for (int k = 0; k < operation->options.count; k++) {
            int machine = operation->options.items[k].machine;
            if (tables.machines[machine] &&
                changeover_family(session->arena, &tables, job, operation) == NO_FAMILY) {
                session_note(session,
                             "Job '%s' has no family, so no changeover is planned before or after "
                             "it on '%s'. An order file given by --file can name one.",
                             job->name, shop->machines.items[machine].name);
                return;
            }
        }
    }
}

bool event_jobs_bring(Session *session, const EventRequest *request, Shop *shop, Event *event,
                      IntList *added, Error *error) {
    const Source *file = request->file;
    assert(!file == !value_of(request, FIELD_FILE));
    const TextList *names = &request->fields[FIELD_JOB];
    if (file && !import_new_jobs(session, file, event, shop, added, error))
        return false;
    int count = names->count > 0 || file ? names->count : event->targets.count;
    for (int i = 0; i < count; i++) {
        const char *name =
            names->count > 0 ? names->items[i] : shop->jobs.items[event->targets.items[i].job].name;
        if (!bring_job(session, request, name, shop, event, added, error))
            return false;
    }
    event->targets = (TargetList){0};
    for (int i = 0; i < added->count; i++)
        *LIST_PUSH(session->arena, &event->targets) = (Target){added->items[i], NO_OPERATION};
    if (!shop_resolve(session->arena, shop, error))
        return false;
    if (value_of(request, FIELD_ROUTE))
        note_missing_family(session, shop, &shop->jobs.items[added->items[0]]);
    return true;
}

bool event_jobs_are_its_own(const Shop *shop, const Event *event) {
    bool own = event->targets.count > 0 &&
               (event->kind == EVENT_NEW_JOB || event->kind == EVENT_URGENT_JOB);
    for (int i = 0; own && i < event->targets.count; i++)
        own = shop->jobs.items[event->targets.items[i].job].added_at == event->from;
    return own;
}

bool event_jobs_name(Session *session, const EventRequest *request, Shop *shop, Event *event,
                     Error *error) {
    Arena *arena = session->arena;
    const TextList *names = &request->fields[FIELD_JOB];
    const char *label = value_of(request, FIELD_OP);
    TargetList inherited = event->targets;
    event->targets = (TargetList){0};
    for (int i = 0; i < (names->count > 0 ? names->count : inherited.count); i++) {
        Target target = i < inherited.count ? inherited.items[i] : (Target){NO_JOB, NO_OPERATION};
        if (names->count > 0) {
            int job = shop_find_job(arena, shop, names->items[i], error);
            if (job < 0)
                return FAIL_AT(error, "%sjob", request->place ? "" : "--");
            target = (Target){job, job == target.job ? target.operation : NO_OPERATION};
        }
        if (label) {
            target.operation =
                shop_find_operation(arena, &shop->jobs.items[target.job], label, error);
            if (target.operation < 0)
                return FAIL_AT(error, "%sop", request->place ? "" : "--");
        }
        if (target.operation == NO_OPERATION &&
            (event_kind_info(event->kind)->required & FIELD_BIT(FIELD_OP) ||
             event_effect(event) == EFFECT_PREPARATION))
            return FAIL(error, "job '%s' needs its op too", shop->jobs.items[target.job].name);
        if (!event_names(event, target.job, target.operation))
            *LIST_PUSH(arena, &event->targets) = target;
    }
    return true;
}
