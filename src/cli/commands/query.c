#include <errno.h>
#include <string.h>

#include "cli/call.h"
#include "cli/interrupt.h"
#include "plan/view/lists.h"

enum { MOST_SQL_BYTES = 1000000 };

static bool read_sql(Call *call, const char **sql, Error *error) {
    *sql = call->arguments.items[0];
    if (!text_equal(*sql, "-"))
        return true;
    char *text = ARENA_ARRAY(call->arena, char, MOST_SQL_BYTES + 2);
    size_t size = fread(text, 1, MOST_SQL_BYTES + 1, stdin);
    *sql = text;
    if (ferror(stdin))
        return FAIL(error, "standard input can't be read: %s", strerror(errno));
    return (size <= MOST_SQL_BYTES && strlen(text) == size) ||
           FAIL(error, "standard input must be one query of at most %d bytes, in UTF-8",
                MOST_SQL_BYTES);
}

static bool run(Call *call, Error *error) {
    QueryLimits limits = {0};
    const char *sql = NULL;
    if (!call_real(call, "time-limit", 0.001, 1e9, &limits.time_limit, error) ||
        !read_sql(call, &sql, error))
        return false;
    Session *session = call_open(call, STORE_READ, error);
    Rows rows;
    if (!session)
        return false;
    limits.stop = interrupt_catch();
    if (!list_query(session, sql, limits, &rows, error))
        return false;
    print_rows(&call->printer, &rows);
    return true;
}

static const Flag flags[] = {
    {.name = "time-limit", .value = "SECONDS", .help = "give up after this long (default: never)"},
    {0},
};

static const Example examples[] = {
    {"query 'select revision, makespan, efficiency, deviation from revisions'", "the history"},
    {"query 'select * from changes where revision = 2' --format csv", "what a repair changed"},
    {0},
};

const Command query_command = {
    .name = "query",
    .arguments = "SQL",
    .least_arguments = 1,
    .most_arguments = 1,
    .summary = "run read-only SQL",
    .description =
        "One SELECT over the views: instances, settings, jobs, machines, operations, alternatives, "
        "imports, events, actuals, pins, revisions, timetables, changes, stability, runs, memes, "
        "agents and ledger. They hold every instance, whatever -i says. With - for SQL it is read "
        "from "
        "standard input.\n"
        "Nothing can be changed or attached, and Ctrl-C stops a query. Writers wait while one "
        "runs.",
    .flags = flags,
    .examples = examples,
    .run = run,
};
