/* What a command hands to a use case. A use case takes a session that has not begun and the user's
 * words as texts, and owns its transactions; its inner steps run within the caller's. */
#pragma once

#include "store/store.h"

typedef struct {
    /* Given by the caller. */
    Arena *arena;
    Store *store;
    const char *instance_name; /* NULL for the only one */
    const char *now_text;      /* NULL for the system's clock */
    Signature signature;

    /* Set by session_begin. */
    Instance instance;
    Time now; /* NO_TIME in plain time, unless now_text is a plain number */

    TextList notes; /* for the caller to show on standard error */
} Session;

/* Begins a transaction and finds the instance. Writing to an archived one is refused. */
bool session_begin(Session *session, bool write, Error *error);

/* For a use case that is about the whole database. */
bool session_begin_without_instance(Session *session, bool write, Error *error);

/* Ends the transaction: commits it if the work is `done`, and else rolls it back and is false. So a
 * use case is `session_end(session, session_begin(...) && its steps, error)`. */
bool session_end(Session *session, bool done, Error *error);

/* Sets `now` for session->instance; for a caller that found or added the instance itself. */
bool session_read_clock(Session *session, Error *error);

PRINTF_LIKE(2) void session_note(Session *session, const char *format, ...);

/* A flag's value in the instance's time; the error begins with `flag`. With a NULL text, *instant
 * stays as it is. */
bool session_instant(const Session *session, const char *flag, const char *text, Time *instant,
                     Error *error);

/* The same, for a text that names something that has happened: a time after now is refused. */
bool session_past_instant(const Session *session, const char *flag, const char *text, Time *instant,
                          Error *error);
