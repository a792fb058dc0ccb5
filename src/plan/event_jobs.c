#include "plan/event_jobs.h"

#include <math.h>
#include <string.h>

#include "shop/effects.h"

static const char *value_of(const EventRequest *request, EventField field) {
    return request->fields[field].count > 0 ? request->fields[field].items[0] : NULL;
}

bool event_jobs_read(Session *session, const EventRequest *request, Shop *shop, Event *event,
                     Definitions *definitions, Error *error) {
    Arena *arena = session->arena;
    if (value_of(request, FIELD_FILE) || value_of(request, FIELD_ROUTE))
        return (void)definitions, FAIL(error, "new jobs cannot be read yet");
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
