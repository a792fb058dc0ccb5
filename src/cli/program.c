#include "cli/program.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>

#include "cli/call.h"
#include "cli/help.h"

static bool dispatch(Call *call, Error *error) {
    if (call_has(call, "version"))
        print_line(&call->printer, "jsrpdb %s", JSRPDB_VERSION);
    else if (call_has(call, "help") && call->command)
        help_print_command(&call->printer, call->command);
    else if (call_has(call, "help"))
        help_print_overview(&call->printer);
    else if (call->command)
        return call->command->run(call, error);
    else
        return FAIL_USAGE(error, "name a command, as in 'jsrpdb import orders.csv'; "
                                 "'jsrpdb --help' lists them");
    return true;
}

static int report_failure(const Call *call, const Error *error) {
    call_note(call, "jsrpdb: %s", error->message);
    if (error->kind == ERROR_USAGE && call->command)
        call_note(call, "See 'jsrpdb %s --help'.", call->command->name);
    return (int)error->kind;
}

static bool reader_has_gone(FILE *file) {
    struct pollfd output = {.fd = fileno(file)};
    return poll(&output, 1, 0) > 0 && (output.revents & (POLLERR | POLLHUP));
}

static int finish_output(const Call *call, bool changed) {
    FILE *file = call->printer.file;
    errno = 0;
    if (fflush(file) == 0 && !ferror(file))
        return 0;
    const char *cause = errno ? strerror(errno) : "a write failed; is the disk full?";
    if (changed) {
        call_note(call,
                  "jsrpdb: the change was recorded, so don't repeat it, but its output was "
                  "lost: %s",
                  cause);
        return STATUS_OUTPUT_LOST;
    }
    /* Whoever pipes into `head` needs no telling. */
    if (!reader_has_gone(file))
        call_note(call, "jsrpdb: the output is incomplete: %s", cause);
    return ERROR_REFUSED;
}

static void note_upgrade(const Call *call, Migration upgrade) {
    if (upgrade.backup)
        call_note(call,
                  "note: %s now has format %d, which earlier releases cannot open; %s is a copy in "
                  "format %d",
                  call_database(call).path, upgrade.format, upgrade.backup, upgrade.old_format);
}

int program_run(int count, char *const *words) {
    /* A write that fails must be an error that is reported, and not the end of the process. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    Arena *arena = arena_new();
    Call call = {.arena = arena, .printer = printer_for(arena, stdout)};
    Error error = {.kind = ERROR_REFUSED};
    bool done = call_parse(&call, count, words, &error) && dispatch(&call, &error);
    for (int i = 0; i < call.session.notes.count; i++)
        call_note(&call, "note: %s", call.session.notes.items[i]);
    Store *store = call.session.store;
    bool changed = store && store_changed(store);
    if (store) {
        note_upgrade(&call, store_upgraded(store));
        store_close(store);
    }
    int status = done ? finish_output(&call, changed) : report_failure(&call, &error);
    arena_free(arena);
    return status;
}
