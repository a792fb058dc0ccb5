/* From the shared flags and the environment to a session. */
#include "cli/call.h"

#include <assert.h>
#include <pwd.h>
#include <unistd.h>

static const char *login_name(Arena *arena) {
    const struct passwd *user = getpwuid(getuid());
    return user ? text_format(arena, "%s", user->pw_name)
                : text_format(arena, "user %u", (unsigned)getuid());
}

static Signature signature_of(const Call *call) {
    const char *author = call_text_or_variable(call, "author", "JSRPDB_AUTHOR");
    const char *message = call_text(call, "message");
    return (Signature){author ? author : login_name(call->arena),
                       message && *message ? message : NULL};
}

static double lock_wait(void) {
    enum { USUAL_SECONDS = 60, LONGEST_SECONDS = 86400 };
    const char *text = getenv("JSRPDB_WAIT");
    char *end = NULL;
    double seconds = text ? strtod(text, &end) : 0;
    bool valid = text && end != text && !*end && seconds >= 0 && seconds <= LONGEST_SECONDS;
    return valid ? seconds : USUAL_SECONDS;
}

Database call_database(const Call *call) {
    const char *path = call_text_or_variable(call, "db", "JSRPDB_DB");
    return (Database){path ? path : "jsrpdb.db", lock_wait()};
}

Session *call_open(Call *call, StoreAccess access, Error *error) {
    assert(!call->session.store);
    call->session = (Session){
        .arena = call->arena,
        .store = store_open(call->arena, call_database(call), access, error),
        .instance_name = call_text(call, "instance"),
        .now_text = call_text_or_variable(call, "now", "JSRPDB_NOW"),
        .signature = call->command->writes ? signature_of(call) : (Signature){0},
    };
    return call->session.store ? &call->session : NULL;
}
