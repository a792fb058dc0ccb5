#include "plan/facts/disrupt.h"

#include <assert.h>

#include "plan/facts/event_notes.h"
#include "plan/facts/event_reader.h"
#include "plan/feasibility.h"

/* A delay that names no operation is for the job's next one, as things stand when it begins. */
static bool name_delayed_operations(Session *session, const Shop *shop, Event *event,
                                    Error *error) {
    Selection selection = {.horizon = event->at};
    for (int i = 0; i < event->targets.count; i++)
        if (event->targets.items[i].operation == NO_OPERATION)
            *LIST_PUSH(session->arena, &selection.named_jobs) =
                shop->jobs.items[event->targets.items[i].job].name;
    if (selection.named_jobs.count == 0)
        return true;
    Time as_of;
    Draft draft;
    Terms terms = terms_default();
    if (!draft_as_of(session, NULL, &as_of, error) ||
        !draft_read(session, time_max(as_of, event->from), &selection, &draft, error) ||
        !draft_pose(session, &draft, &terms, NULL, error))
        return false;
    for (int i = 0; i < event->targets.count; i++) {
        Target *target = &event->targets.items[i];
        if (target->operation != NO_OPERATION)
            continue;
        const Job *job = &shop->jobs.items[target->job];
        int same_job = shop_find_job(session->arena, draft.work.shop, job->name, NULL);
        const Step *next =
            same_job < 0
                ? NULL
                : work_next_step(&draft.work, (Target){same_job, NO_OPERATION}, event->from);
        if (!next)
            return FAIL(error,
                        "job '%s' has no operation that is yet to start at %s, so there is "
                        "nothing to hold back; if that is not so, give an earlier --at",
                        job->name, INSTANT_TEXT(&shop->scale, event->from));
        target->operation = shop_find_operation(session->arena, job,
                                                work_operation(&draft.work, next)->label, error);
        if (target->operation < 0)
            return false;
    }
    return true;
}

static bool record(Session *session, const EventRequest *request, Snapshot *snapshot, Event *event,
                   Error *error) {
    Definitions definitions = {0};
    if (!event_read(session, request, snapshot, event, &definitions, error) ||
        (event_effect(event) == EFFECT_DELAY &&
         !name_delayed_operations(session, &snapshot->shop, event, error)) ||
        !store_add_event(session->store, &session->instance, &snapshot->shop, event,
                         definitions.jobs.count > 0 ? &definitions : NULL, error))
        return false;
    event_note_assemblies(session, snapshot, event);
    event_note_lost_steps(session, snapshot, event);
    *LIST_PUSH(session->arena, &snapshot->facts.events) = *event;
    return true;
}

/* An amended event, or a job of a file, may be of any age. */
static Selection selection_for(Arena *arena, const EventRequest *requests, int count) {
    Selection selection = {.pending_until = TIME_NEVER, .horizon = TIME_NEVER};
    for (int i = 0; i < count; i++) {
        const TextList *fields = requests[i].fields;
        if (fields[FIELD_AMENDS].count > 0 || fields[FIELD_FILE].count > 0)
            selection.horizon = NO_TIME;
        for (int k = 0; k < fields[FIELD_JOB].count; k++)
            *LIST_PUSH(arena, &selection.named_jobs) = fields[FIELD_JOB].items[k];
    }
    return selection;
}

bool disrupt_record(Session *session, const EventRequest *requests, int count,
                    RecordedEvents *recorded, Error *error) {
    assert(store_is_writing(session->store));
    Selection selection = selection_for(session->arena, requests, count);
    Snapshot *snapshot = ARENA_ARRAY(session->arena, Snapshot, 1);
    *recorded = (RecordedEvents){.shop = &snapshot->shop};
    if (!store_load(session->store, &session->instance, &selection, snapshot, error))
        return false;
    for (int i = 0; i < count; i++)
        if (!record(session, &requests[i], snapshot, LIST_PUSH(session->arena, &recorded->events),
                    error))
            return requests[i].place && FAIL_AT(error, "%s", requests[i].place);
    Trial trial = {.first_event = count > 0 ? recorded->events.items[0].number : 0, .refused = -1};
    Draft draft;
    if (feasibility_check_facts(session, &trial, &draft, error))
        return true;
    return trial.refused >= 0 && requests[trial.refused].place &&
           FAIL_AT(error, "%s", requests[trial.refused].place);
}

bool disrupt_fetch_file(Session *session, EventRequest *request, SourceReader *reader,
                        Error *error) {
    if (request->fields[FIELD_FILE].count == 0)
        return true;
    /* The file's jobs are not looked up yet, so they need none of the past. */
    EventRequest without_file = *request;
    without_file.fields[FIELD_FILE] = (TextList){0};
    Selection selection = selection_for(session->arena, &without_file, 1);
    Snapshot snapshot;
    bool sound = session_begin(session, true, error) &&
                 store_load(session->store, &session->instance, &selection, &snapshot, error) &&
                 event_check_all_but_jobs(session, request, &snapshot, error);
    store_roll_back(session->store);
    return sound && event_request_fetch_file(session->arena, request, reader, error);
}

bool disrupt_run(Session *session, const EventRequest *request, RecordedEvents *recorded,
                 Error *error) {
    bool done =
        session_begin(session, true, error) && disrupt_record(session, request, 1, recorded, error);
    return session_end(session, done, error);
}
