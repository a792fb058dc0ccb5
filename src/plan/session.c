#include "plan/session.h"

#include <time.h>

bool session_begin_without_instance(Session *session, bool write, Error *error) {
    return write ? store_begin_write(session->store, session->signature, error)
                 : store_begin_read(session->store, error);
}

bool session_begin(Session *session, bool write, Error *error) {
    if (!session_begin_without_instance(session, write, error) ||
        !store_find_instance(session->store, session->instance_name, &session->instance, error))
        return false;
    if (write && session->instance.archived)
        return FAIL(error,
                    "instance '%s' is archived and takes no changes; bring it back with "
                    "'jsrpdb archive --off'",
                    session->instance.name);
    return session_read_clock(session, error);
}

bool session_end(Session *session, bool done, Error *error) {
    if (done)
        return store_commit(session->store, error);
    store_roll_back(session->store);
    return false;
}

bool session_read_clock(Session *session, Error *error) {
    const TimeScale *scale = &session->instance.scale;
    Time system_now = scale->zone ? (Time)time(NULL) : NO_TIME;
    session->now = system_now;
    if (!session->now_text ||
        time_parse_instant(scale, session->now_text, system_now, &session->now, error))
        return true;
    /* $JSRPDB_NOW may hold a date for the other instances of the database. */
    session->now = system_now;
    return !scale->zone || FAIL_AT(error, "--now");
}

void session_note(Session *session, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    *LIST_PUSH(session->arena, &session->notes) = text_vformat(session->arena, format, arguments);
    va_end(arguments);
}

bool session_instant(const Session *session, const char *flag, const char *text, Time *instant,
                     Error *error) {
    return !text ||
           time_parse_instant(&session->instance.scale, text, session->now, instant, error) ||
           FAIL_AT(error, "%s", flag);
}

bool session_past_instant(const Session *session, const char *flag, const char *text, Time *instant,
                          Error *error) {
    const TimeScale *scale = &session->instance.scale;
    if (!session_instant(session, flag, text, instant, error))
        return false;
    if (session->now != NO_TIME && *instant > session->now)
        return FAIL(error,
                    "%s: %s is after now, %s; for an event that lies ahead use disrupt's --from, "
                    "and to rehearse another day use --now",
                    flag, INSTANT_TEXT(scale, *instant), INSTANT_TEXT(scale, session->now));
    return true;
}
