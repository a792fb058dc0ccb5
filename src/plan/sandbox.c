#include "plan/sandbox.h"

#include <assert.h>

#include "plan/facts/disrupt.h"

bool sandbox_open(Arena *arena, const SandboxRequest *request, Session *session, Error *error) {
    assert(request->author && request->label);
    *session = (Session){.arena = arena,
                         .store = store_open_image(arena, request->image, request->label, error),
                         .instance_name = request->instance,
                         .signature = {.author = request->author}};
    return session->store && (request->image.size == 0 || (session_begin(session, false, error) &&
                                                           store_commit(session->store, error)));
}

const char *sandbox_instant(const Session *session, Time instant) {
    return text_format(session->arena, "%s",
                       time_format_instant(&session->instance.scale, instant, TIME_FOR_JSON).text);
}

const char *sandbox_length(const Session *session, Time length) {
    const TimeScale *scale = &session->instance.scale;
    if (!scale->zone)
        return text_format(session->arena, "%s",
                           time_format_length(scale, length, TIME_FOR_CSV).text);
    return length % MINUTE ? text_format(session->arena, "%llds", (long long)length)
                           : text_format(session->arena, "%lldm", (long long)length / MINUTE);
}

bool sandbox_begin(Session *session, Time now, bool write, Error *error) {
    session->now_text = sandbox_instant(session, now);
    return session_begin(session, write, error);
}

bool sandbox_load(Session *session, Time horizon, int other, Snapshot *snapshot, Error *error) {
    Selection selection = {.other_revision = other, .pending_until = NO_TIME, .horizon = horizon};
    return session_begin(session, false, error) &&
           store_load(session->store, &session->instance, &selection, snapshot, error) &&
           store_commit(session->store, error);
}

void sandbox_set_field(Session *session, EventRequest *event, EventField field, const char *value) {
    *LIST_PUSH(session->arena, &event->fields[field]) = value;
}

bool sandbox_disrupt(Session *session, Time at, EventRequest event, Error *error) {
    RecordedEvents recorded;
    sandbox_set_field(session, &event, FIELD_AT, sandbox_instant(session, at));
    session->now_text = sandbox_instant(session, at);
    return disrupt_run(session, &event, &recorded, error);
}

bool sandbox_repair(Session *session, Time at, RepairRequest request, Repair *outcome,
                    Error *error) {
    request.at = sandbox_instant(session, at);
    if (!sandbox_begin(session, at, false, error) || !repair(session, &request, outcome, error))
        return false;
    return outcome->planned || FAIL(error, "nothing was due for repair at %s", request.at);
}
