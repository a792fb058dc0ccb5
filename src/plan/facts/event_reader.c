#include "plan/facts/event_reader.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>

#include "plan/facts/event_jobs.h"
#include "shop/effects.h"

typedef struct {
    Session *session;
    const EventRequest *request;
    const EventKindInfo *kind;
    Snapshot *snapshot;
    Event *event;
    unsigned given; /* FIELD_BITs, with those taken from an amended event */
    Error *error;
} Reader;

static const char *text_of(const Reader *reader, EventField field) {
    const TextList *values = &reader->request->fields[field];
    return values->count > 0 ? values->items[0] : NULL;
}

static const char *flag_of(const Reader *reader, EventField field) {
    return text_format(reader->session->arena, "%s%s", reader->request->place ? "" : "--",
                       event_field_names[field]);
}

static bool has(const Reader *reader, EventField field) {
    return reader->given & FIELD_BIT(field);
}

/* Wrong flags are wrong usage; the same in a file is bad input. */
static bool refuse_form(const Reader *reader, const char *problem) {
    error_set(reader->error, reader->request->place ? ERROR_REFUSED : ERROR_USAGE,
              "%s %s; it takes %s", reader->kind->name, problem, reader->kind->usage);
    return false;
}

static bool check_fields(const Reader *reader) {
    Arena *arena = reader->session->arena;
    unsigned allowed = reader->kind->required | reader->kind->optional | FIELD_BIT(FIELD_AT) |
                       FIELD_BIT(FIELD_FROM) | FIELD_BIT(FIELD_AMENDS);
    for (EventField field = 0; field < FIELD_COUNT; field++) {
        bool met = has(reader, field) || (field == FIELD_DURATION && has(reader, FIELD_UNTIL));
        if (text_of(reader, field) && !(allowed & FIELD_BIT(field)))
            return refuse_form(reader, text_format(arena, "has no %s", flag_of(reader, field)));
        if (!met && (reader->kind->required & FIELD_BIT(field)))
            return refuse_form(reader, text_format(arena, "needs %s", flag_of(reader, field)));
    }
    if (text_of(reader, FIELD_DURATION) && text_of(reader, FIELD_UNTIL))
        return refuse_form(reader, "has a duration or an end, not both");
    EventEffect effect = reader->kind->effect;
    if (effect == EFFECT_NEW_TIME &&
        has(reader, FIELD_DURATION) + has(reader, FIELD_BY) + has(reader, FIELD_FACTOR) != 1)
        return refuse_form(reader, "needs the new time in exactly one way");
    if (effect == EFFECT_PREPARATION && (has(reader, FIELD_JOB) != has(reader, FIELD_OP) ||
                                         has(reader, FIELD_JOB) == has(reader, FIELD_MACHINE)))
        return refuse_form(reader, "needs either an operation or a machine");
    if (effect == EFFECT_RESUME && has(reader, FIELD_JOB) == has(reader, FIELD_MACHINE))
        return refuse_form(reader, "needs either a job or a machine");
    if (has(reader, FIELD_RESTART) && has(reader, FIELD_MOVE))
        return refuse_form(reader, "either loses the running work or moves its rest");
    bool routed = has(reader, FIELD_JOB) && has(reader, FIELD_ROUTE);
    bool described = text_of(reader, FIELD_JOB) || text_of(reader, FIELD_ROUTE) ||
                     has(reader, FIELD_DUE) || has(reader, FIELD_WEIGHT);
    if (effect == EFFECT_ADD_JOBS && (has(reader, FIELD_FILE) ? described : !routed))
        return refuse_form(reader, "needs either a job with its route or a file");
    if (has(reader, FIELD_DUE) && !routed)
        return refuse_form(reader, "has a due date only for a new job");
    return true;
}

static bool read_whole(const Reader *reader, EventField field, const char *form, int *value) {
    const char *text = text_of(reader, field);
    int64_t thousandths;
    if (!time_parse_thousandths(text, &thousandths, reader->error) || thousandths % 1000 != 0 ||
        thousandths < 1000 || thousandths / 1000 > INT_MAX)
        return FAIL(reader->error, "%s: '%s' is not %s", flag_of(reader, field), text, form);
    *value = (int)(thousandths / 1000);
    return true;
}

static unsigned fields_of(const Event *event) {
    bool names_operation =
        event->targets.count > 0 && event->targets.items[0].operation != NO_OPERATION;
    return FIELD_BIT(FIELD_AT) | (event->machines.count > 0 ? FIELD_BIT(FIELD_MACHINE) : 0) |
           (event->targets.count > 0 ? FIELD_BIT(FIELD_JOB) : 0) |
           (names_operation ? FIELD_BIT(FIELD_OP) : 0) |
           (event->duration != NO_TIME ? FIELD_BIT(FIELD_DURATION) : 0) |
           (event->by != NO_TIME ? FIELD_BIT(FIELD_BY) : 0) |
           (event->factor > 0 ? FIELD_BIT(FIELD_FACTOR) : 0);
}

static bool start_from_amended(Reader *reader) {
    const Facts *facts = &reader->snapshot->facts;
    Event *event = reader->event;
    int number;
    if (!read_whole(reader, FIELD_AMENDS, "the number of an event", &number))
        return false;
    const Event *amended = NULL;
    for (int i = 0; i < facts->events.count; i++)
        if (facts->events.items[i].number == number && !facts->events.items[i].retracted)
            amended = &facts->events.items[i];
    if (!amended)
        return FAIL(reader->error, "%s: no event %d is in effect; 'jsrpdb events' lists them",
                    flag_of(reader, FIELD_AMENDS), number);
    EventKind kind = event->kind;
    *event =
        event_effect(amended) == reader->kind->effect ? *amended : event_blank(kind, amended->at);
    if (reader->kind->effect == EFFECT_NEW_TIME &&
        (has(reader, FIELD_DURATION) || has(reader, FIELD_BY) || has(reader, FIELD_FACTOR))) {
        event->duration = event->by = NO_TIME;
        event->factor = 0;
    }
    event->kind = kind;
    event->amends = number;
    event->restores = 0;
    reader->given |= fields_of(event);
    if (!text_of(reader, FIELD_JOB) && event_jobs_are_its_own(&reader->snapshot->shop, event))
        reader->given |= FIELD_BIT(FIELD_ROUTE);
    return true;
}

static bool read_moments(const Reader *reader) {
    const Session *session = reader->session;
    const TimeScale *scale = &session->instance.scale;
    Event *event = reader->event;
    const char *at = text_of(reader, FIELD_AT);
    const char *from = text_of(reader, FIELD_FROM);
    bool planned_later = event->from > event->at;
    if (!has(reader, FIELD_AT) && session->now == NO_TIME && session->instance.revision > 0)
        return refuse_form(reader, text_format(session->arena, "needs %s, as plain time has no now",
                                               flag_of(reader, FIELD_AT)));
    if (!has(reader, FIELD_AT))
        event->at = time_max(session->now, 0);
    if (at &&
        !session_past_instant(session, flag_of(reader, FIELD_AT), at, &event->at, reader->error))
        return false;
    event->from = planned_later ? time_max(event->from, event->at) : event->at;
    if (from &&
        !session_instant(session, flag_of(reader, FIELD_FROM), from, &event->from, reader->error))
        return false;
    if (at && event->from < event->at)
        return FAIL(reader->error,
                    "%s: %s is before the event itself, at %s; for an effect that "
                    "began earlier, give that time as %s",
                    flag_of(reader, FIELD_FROM), INSTANT_TEXT(scale, event->from),
                    INSTANT_TEXT(scale, event->at), flag_of(reader, FIELD_AT));
    event->at = time_min(event->at, event->from);
    return true;
}

static bool read_length(const Reader *reader, EventField field, Time *length) {
    const char *text = text_of(reader, field);
    return !text ||
           time_parse_length(&reader->session->instance.scale, text, length, reader->error) ||
           FAIL_AT(reader->error, "%s", flag_of(reader, field));
}

static bool read_lengths(const Reader *reader) {
    const TimeScale *scale = &reader->session->instance.scale;
    Event *event = reader->event;
    const char *until = text_of(reader, FIELD_UNTIL);
    const char *flag = flag_of(reader, until ? FIELD_UNTIL : FIELD_DURATION);
    if (!read_length(reader, FIELD_DURATION, &event->duration) ||
        !read_length(reader, FIELD_BY, &event->by))
        return false;
    if (until) {
        Time end;
        /* A time of day alone is on the day of the beginning. */
        Time today = isdigit((unsigned char)*until) ? event->from : reader->session->now;
        if (!time_parse_deadline(scale, until, today, &end, reader->error))
            return FAIL_AT(reader->error, "%s", flag);
        event->duration = end - event->from;
    }
    if (event->duration == NO_TIME)
        return true;
    if (until && event->duration <= 0)
        return FAIL(reader->error, "%s: the end, %s, must be after the beginning, %s", flag,
                    INSTANT_TEXT(scale, event->from + event->duration),
                    INSTANT_TEXT(scale, event->from));
    bool is_window = reader->kind->optional & FIELD_BIT(FIELD_UNTIL);
    if (event->duration < is_window)
        return FAIL(reader->error, "%s: a length cannot be %s; give one above 0", flag,
                    event->duration < 0 ? "negative" : "0 here");
    if (event->from + event->duration > time_last(scale))
        return FAIL(reader->error, "%s: that ends after %s, the limit of time; give a shorter one",
                    flag, INSTANT_TEXT(scale, time_last(scale)));
    return true;
}

static bool read_number(const Reader *reader, EventField field, int64_t low, const char *range,
                        int64_t *thousandths) {
    enum { GREATEST = 1000 * 1000 };
    const char *text = text_of(reader, field);
    if (!time_parse_thousandths(text, thousandths, reader->error))
        return FAIL_AT(reader->error, "%s", flag_of(reader, field));
    return (*thousandths >= low && *thousandths <= GREATEST) ||
           FAIL(reader->error, "%s: '%s' is out of range; give one from %s to 1000",
                flag_of(reader, field), text, range);
}

static bool read_numbers(const Reader *reader) {
    Event *event = reader->event;
    const char *rank = text_of(reader, FIELD_RANK);
    event->restart = has(reader, FIELD_RESTART) || (event->restart && !has(reader, FIELD_MOVE));
    event->move = has(reader, FIELD_MOVE) || (event->move && !has(reader, FIELD_RESTART));
    event->interrupt =
        has(reader, FIELD_INTERRUPT) || (event->interrupt && event->kind == EVENT_URGENT_JOB);
    /* An amendment that gives the end is no guess any more. */
    event->open = has(reader, FIELD_OPEN) || (event->open && !text_of(reader, FIELD_UNTIL));
    if (text_of(reader, FIELD_FACTOR) &&
        !read_number(reader, FIELD_FACTOR, 1, "0.001", &event->factor))
        return false;
    if (text_of(reader, FIELD_WEIGHT)) {
        int64_t weight;
        if (!read_number(reader, FIELD_WEIGHT, 0, "0", &weight))
            return false;
        event->weight = (double)weight / 1000;
    }
    if (text_equal(rank, "none"))
        event->rank = RANK_NONE;
    else if (rank)
        return read_whole(reader, FIELD_RANK, "a rank; give 1, 2, 3... or none", &event->rank);
    else if (event->kind == EVENT_PRIORITY_SHIFT && isnan(event->weight) && !event->rank)
        event->rank = RANK_LAST;
    return true;
}

static void add_once(Arena *arena, IntList *list, int item) {
    for (int i = 0; i < list->count; i++)
        if (list->items[i] == item)
            return;
    *LIST_PUSH(arena, list) = item;
}

/* A work centre stands for all of its machines. */
static bool read_machines(const Reader *reader) {
    Arena *arena = reader->session->arena;
    const Shop *shop = &reader->snapshot->shop;
    const TextList *names = &reader->request->fields[FIELD_MACHINE];
    IntList machines = {0};
    for (int i = 0; i < names->count; i++) {
        int named = shop_find_machine(arena, shop, names->items[i], reader->error);
        bool alone = named >= 0 && !shop->machines.items[named].retired;
        bool found = alone;
        for (int index = 0; index < shop->machines.count; index++) {
            const Machine *machine = &shop->machines.items[index];
            if (alone ? index == named : shop_workplace_covers(names->items[i], machine)) {
                add_once(arena, &machines, index);
                found = true;
            }
        }
        if (!found)
            return FAIL_AT(reader->error, "%s", flag_of(reader, FIELD_MACHINE));
    }
    reader->event->machines = names->count > 0 ? machines : reader->event->machines;
    return true;
}

/* What is allowed, but is more often a slip than meant. */
static void note_doubts(const Reader *reader) {
    const TimeScale *scale = &reader->session->instance.scale;
    const Event *event = reader->event;
    Time end = event_window(event).end;
    if (reader->request->place)
        return;
    if (reader->kind->optional & FIELD_BIT(FIELD_UNTIL) && scale->origin != NO_TIME &&
        end <= scale->origin)
        session_note(reader->session,
                     "This is over before the shop's start, %s, so it changes nothing.",
                     INSTANT_TEXT(scale, scale->origin));
    if (reader->kind->effect == EFFECT_SLOWDOWN && event->factor == 1000 && !event->amends)
        session_note(reader->session, "Factors multiply, so 1 changes nothing. To end a slowdown, "
                                      "give its event an end with --amends and --until.");
}

static bool needs_plan(EventKind kind) {
    EventEffect effect = event_kind_info(kind)->effect;
    return kind == EVENT_FAILURE || kind == EVENT_TOOL_FAILURE || effect == EFFECT_NEW_TIME ||
           effect == EFFECT_PREPARATION || effect == EFFECT_REPEAT || effect == EFFECT_SCRAP;
}

static bool read_all_but_jobs(Reader *reader) {
    const Session *session = reader->session;
    const EventRequest *request = reader->request;
    Error *error = reader->error;
    EventKind kind;
    if (!event_kind_find(session->arena, request->kind, &kind, error)) {
        error->kind = request->place ? ERROR_REFUSED : ERROR_USAGE;
        return false;
    }
    *reader->event = event_blank(kind, 0);
    reader->kind = event_kind_info(kind);
    if (reader->kind->effect == EFFECT_REDEFINE)
        return FAIL(error, "%s is recorded by 'jsrpdb import'; import the changed file",
                    reader->kind->name);
    for (EventField field = 0; field < FIELD_COUNT; field++)
        reader->given |= text_of(reader, field) ? FIELD_BIT(field) : 0;
    if ((has(reader, FIELD_AMENDS) && !start_from_amended(reader)) || !check_fields(reader))
        return false;
    if (session->instance.revision == 0 && needs_plan(kind))
        return FAIL(
            error, "instance '%s' has no revision for a %s to disrupt; run 'jsrpdb solve' first%s",
            session->instance.name, reader->kind->name,
            reader->kind->effect == EFFECT_DOWNTIME ? ", or record the stop as maintenance" : "");
    reader->event->message = request->message;
    return read_moments(reader) && read_lengths(reader) && read_numbers(reader) &&
           read_machines(reader);
}

bool event_check_all_but_jobs(Session *session, const EventRequest *request, Snapshot *snapshot,
                              Error *error) {
    Event event;
    return read_all_but_jobs(&(Reader){session, request, NULL, snapshot, &event, 0, error});
}

bool event_read(Session *session, const EventRequest *request, Snapshot *snapshot, Event *event,
                Definitions *definitions, Error *error) {
    Reader reader = {session, request, NULL, snapshot, event, 0, error};
    if (!read_all_but_jobs(&reader))
        return false;
    note_doubts(&reader);
    return has(&reader, FIELD_ROUTE) || has(&reader, FIELD_FILE)
               ? event_jobs_bring(session, request, &snapshot->shop, event, &definitions->jobs,
                                  error)
               : event_jobs_name(session, request, &snapshot->shop, event, error);
}
