#include "plan/instance.h"

static bool begin(Session *session, Error *error) {
    return session_begin_without_instance(session, true, error) &&
           store_find_instance(session->store, session->instance_name, &session->instance, error);
}

static bool give_name(Session *session, const char *name, const char **old_name, Error *error) {
    *old_name = session->instance.name;
    if (!text_equal(name, *old_name))
        return store_rename(session->store, &session->instance, name, error);
    session_note(session, "that is its name already");
    return true;
}

bool instance_rename(Session *session, const char *name, const char **old_name, Error *error) {
    bool done = begin(session, error) && give_name(session, name, old_name, error);
    return session_end(session, done, error);
}

static bool set_archived(Session *session, bool archived, Error *error) {
    Instance *instance = &session->instance;
    if (instance->archived != archived)
        return store_archive(session->store, instance, archived, error);
    session_note(session, archived ? "'%s' is archived already" : "'%s' is not archived",
                 instance->name);
    return true;
}

bool instance_archive(Session *session, bool archived, Error *error) {
    bool done = begin(session, error) && set_archived(session, archived, error);
    return session_end(session, done, error);
}
