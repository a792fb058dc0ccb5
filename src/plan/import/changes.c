#include "plan/import/changes.h"

#include <string.h>

#include "plan/facts/event_notes.h"
#include "shop/event_kind.h"
#include "store/write/record.h"

/* Begins the message of each event that an import records. */
static const char event_prefix[] = "import: ";

bool import_recorded_event(const Event *event) {
    return event->message && strncmp(event->message, event_prefix, strlen(event_prefix)) == 0;
}

ImportChange *import_add_change(Import *import, int job, const char *change, const char *detail) {
    const Shop *shop = &import->snapshot.shop;
    *LIST_PUSH(import->arena, &import->change_jobs) = job;
    ImportChange *added = LIST_PUSH(import->arena, &import->result->changes);
    *added = (ImportChange){job == NO_JOB ? NULL : shop->jobs.items[job].name, change, detail, 0};
    return added;
}

static bool record(Import *import, EventKind kind, const char *detail,
                   const Definitions *definitions, int *number, Error *error) {
    Session *session = import->session;
    Event event = event_blank(kind, import->at);
    event.message = text_format(import->arena, "%s%s", event_prefix, detail);
    for (int i = 0; i < definitions->jobs.count; i++)
        *LIST_PUSH(import->arena, &event.targets) =
            (Target){definitions->jobs.items[i], NO_OPERATION};
    bool defines = kind == EVENT_NEW_JOB || event_effect(&event) == EFFECT_REDEFINE;
    if (!store_add_event(session->store, &session->instance, &import->snapshot.shop, &event,
                         defines ? definitions : NULL, error))
        return false;
    event_note_assemblies(session, &import->snapshot, &event);
    *number = event.number;
    import->result->events++;
    return true;
}

/* One event brings all the new jobs, as they may be each other's parts. */
static bool record_additions(Import *import, Error *error) {
    ImportResult *result = import->result;
    Definitions added = {0};
    for (int i = 0; i < result->changes.count; i++)
        if (text_equal(result->changes.items[i].change, "added"))
            *LIST_PUSH(import->arena, &added.jobs) = import->change_jobs.items[i];
    int number = 0;
    if (added.jobs.count > 0 &&
        !record(import, EVENT_NEW_JOB, import->request->sources.items[0].name, &added, &number,
                error))
        return false;
    for (int i = 0; i < result->changes.count; i++)
        if (text_equal(result->changes.items[i].change, "added"))
            result->changes.items[i].event = number;
    return true;
}

/* Before the first revision a job is just defined anew. That it is finished is no event, but
 * progress. */
static bool record_job_change(Import *import, int index, Error *error) {
    static const struct {
        const char *change;
        EventKind kind;
    } kinds[] = {{"changed", EVENT_ORDER_CHANGE},
                 {"cancelled", EVENT_CANCELLATION},
                 {"held", EVENT_HOLD},
                 {"resumed", EVENT_RESUME}};
    Session *session = import->session;
    ImportChange *change = &import->result->changes.items[index];
    Definitions job = {.jobs = {&import->change_jobs.items[index], 1, 1}};
    if (text_equal(change->change, "restored") && change->event)
        return store_add_retraction(session->store, &session->instance, change->event, error);
    for (int i = session->instance.revision == 0; i < COUNT_OF(kinds); i++)
        if (text_equal(change->change, kinds[i].change))
            return record(import, kinds[i].kind, change->detail, &job, &change->event, error);
    return true;
}

bool import_record_changes(Import *import, Error *error) {
    ImportResult *result = import->result;
    bool by_events = import->session->instance.revision > 0;
    for (int i = 0; i < result->changes.count && by_events; i++)
        if (!result->changes.items[i].job &&
            !record(import, EVENT_SHOP_CHANGE, result->changes.items[i].detail,
                    &(Definitions){.plant = true}, &result->changes.items[i].event, error))
            return false;
    if (by_events && !record_additions(import, error))
        return false;
    for (int i = 0; i < result->changes.count; i++)
        if (result->changes.items[i].job && !record_job_change(import, i, error))
            return false;
    return true;
}
