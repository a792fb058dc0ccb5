#include "plan/facts/disrupt.h"

#include "cli/call.h"
#include "report/records/facts.h"

static bool run(Call *call, Error *error) {
    EventRequest request = {.kind = call->arguments.items[0]};
    for (EventField field = 0; field < FIELD_COUNT; field++)
        request.fields[field] = call_texts(call, event_field_names[field]);
    Session *session = call_open(call, STORE_WRITE, error);
    RecordedEvents recorded;
    if (!session || !disrupt_fetch_file(session, &request, source_read, error) ||
        !disrupt_run(session, &request, &recorded, error))
        return false;
    const Event *event = &recorded.events.items[0];
    print_outcome(&call->printer, event_in_words(call->arena, recorded.shop, event),
                  record_of_event(session, recorded.shop, event));
    return true;
}

static const char *list_kinds(Arena *arena) {
    static const char *const classes[][2] = {
        {"I", "something is unavailable"}, {"II", "work takes another time"},
        {"III", "there is more work"},     {"IV", "priorities change"},
        {"V", "there is less work"},       {NULL, "Outside the paper's classes"}};
    TextList lines = {0};
    for (int i = 0; i < COUNT_OF(classes); i++) {
        *LIST_PUSH(arena, &lines) = classes[i][0]
                                        ? text_format(arena, "%sClass %s, %s:", i > 0 ? "\n" : "",
                                                      classes[i][0], classes[i][1])
                                        : text_format(arena, "\n%s:", classes[i][1]);
        for (EventKind kind = EVENT_FAILURE; kind < EVENT_KIND_END; kind++) {
            const EventKindInfo *info = event_kind_info(kind);
            bool is_in_class =
                info->class_name ? text_equal(info->class_name, classes[i][0]) : !classes[i][0];
            if (is_in_class && info->effect != EFFECT_REDEFINE)
                *LIST_PUSH(arena, &lines) =
                    text_format(arena, "  %2s %s%s%s %s\n       %s",
                                info->class_name ? text_format(arena, "%d", (int)kind) : "",
                                info->name, info->alias ? "|" : "", info->alias ? info->alias : "",
                                info->usage, info->summary);
        }
    }
    return text_format(arena, "%s\n", text_join(arena, &lines, "\n"));
}

static const Flag flags[] = {
    {.name = "at",
     .value = "TIME",
     .help = "when it happened or was announced (default: now; plain time needs it)"},
    {.name = "from", .value = "TIME", .help = "when its effect begins, if that is later"},
    {.name = "machine", .value = "NAME", .help = "a machine or work centre", .repeatable = true},
    {.name = "job", .value = "NAME", .help = "a job", .repeatable = true},
    {.name = "op", .value = "LABEL", .help = "an operation of each job"},
    {.name = "duration", .value = "LENGTH", .help = "how long it lasts, or the work's new time"},
    {.name = "until", .value = "TIME", .help = "when it ends, in place of --duration"},
    {.name = "by", .value = "LENGTH", .help = "so much longer, or shorter if it is negative"},
    {.name = "factor", .value = "X", .help = "so many times as long"},
    {.name = "restart", .help = "the running operation's work is lost"},
    {.name = "move", .help = "the rest of the running operation may go to another of its machines"},
    {.name = "open",
     .help = "the length is a guess: the machine is down until 'disrupt resume --machine'"},
    {.name = "interrupt", .help = "the urgent job may stop running work"},
    {.name = "route", .value = "ROUTE", .help = "a new job's steps, as Saw:20,Mill|Lathe:40"},
    {.name = "due", .value = "TIME", .help = "a new job's due date"},
    {.name = "file", .value = "FILE", .help = "an order file of new jobs"},
    {.name = "rank", .value = "N|none", .help = "the job's place among the marked jobs, from 1"},
    {.name = "weight", .value = "X", .help = "the job's weight in the tardiness"},
    {.name = "amends",
     .value = "ID",
     .help = "replace that event; what is left out stays as it had it"},
    {0},
};

static const Example examples[] = {
    {"disrupt failure --machine Lathe --at 90 --duration 30 -m 'belt torn'",
     "a machine breaks down"},
    {"disrupt failure --amends 2 --duration 45", "its repair takes longer"},
    {"disrupt urgent-job --job J6 --route Saw:20,Mill:40 --at 100", "a rush order comes in"},
    {"disrupt hold --job J6 --at 100 -m 'the drawing is wrong'",
     "a job must wait, nobody knows how long"},
    {0},
};

const Command disrupt_command = {
    .name = "disrupt",
    .arguments = "KIND",
    .least_arguments = 1,
    .most_arguments = 1,
    .summary = "record an event",
    .description = "The event is pending until reschedule handles it; no timetable changes before. "
                   "An event is never edited: retract and --amends are later entries.",
    .flags = flags,
    .writes = true,
    .examples = examples,
    .more_help = list_kinds,
    .run = run,
};
