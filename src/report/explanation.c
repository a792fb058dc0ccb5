#include "report/explanation.h"

#include "plan/view/attempt_rows.h"
#include "plan/view/words.h"

enum { MOST_JOBS_NAMED = 4, MOST_MOVES_TOLD = 12, MOST_STEPS_NAMED = 10 };

static const char *jobs_in_words(Arena *arena, const Shop *shop, const IntList *jobs) {
    TextList names = {0};
    for (int i = 0; i < jobs->count; i++)
        *LIST_PUSH(arena, &names) = shop->jobs.items[jobs->items[i]].name;
    return words_list(arena, &names, MOST_JOBS_NAMED);
}

static const char *events_in_words(Arena *arena, const EventList *events) {
    TextList names = {0};
    for (int i = 0; i < events->count; i++) {
        const Event *event = events->items[i];
        *LIST_PUSH(arena, &names) = text_format(
            arena, "event %d (%s%s%s)", event->number, event_kind_info(event->kind)->name,
            event->message ? ": " : "", event->message ? event->message : "");
    }
    return words_list(arena, &names, MOST_JOBS_NAMED);
}

static const char *wait_in_words(Arena *arena, const Snapshot *snapshot, const Attempt *attempt,
                                 WaitReason reason, const Wait *wait) {
    const Shop *shop = &snapshot->shop;
    const Job *job = &shop->jobs.items[attempt->job];
    const char *machine = cell_machine(shop, attempt).text;
    switch (reason) {
    case WAIT_RELEASE:
        return text_format(arena,
                           job->added_at > job->release ? "the job arrives at %s"
                                                        : "the job is released at %s",
                           ROUND_INSTANT_TEXT(&shop->scale, time_max(job->release, job->added_at)));
    case WAIT_PART:
        return text_format(arena, "its part %s is not ready",
                           jobs_in_words(arena, shop, &wait->jobs));
    case WAIT_LAG:
        return "the lag after the step before must pass";
    case WAIT_EVENT:
        return text_format(arena, "it is held back by %s", events_in_words(arena, &wait->events));
    case WAIT_BUSY:
        return text_format(arena, "%s is busy with %s", machine,
                           jobs_in_words(arena, shop, &wait->jobs));
    case WAIT_CHANGEOVER:
        return text_format(arena, "%s is being changed over", machine);
    case WAIT_CLOSED:
        return text_format(arena, "%s is closed", machine);
    case WAIT_DOWNTIME:
        return text_format(arena, "%s is down by %s", machine,
                           events_in_words(arena, &wait->events));
    case WAIT_GAP:
        return text_format(arena, "%s is free, but only in gaps that are too short", machine);
    case WAIT_NO_SPLIT:
        return text_format(arena, "it can't pause, and would not be done before %s stops", machine);
    case WAIT_PIN:
        return "its start is pinned";
    case WAIT_REPORTED:
        return "by the reports it started later";
    case WAIT_AS_OF:
        return text_format(arena, "that time had passed when the plan was made, at %s",
                           ROUND_INSTANT_TEXT(&shop->scale, snapshot->revision.as_of));
    case WAIT_KEPT:
        return "it could start sooner, but keeps its start from the earlier plan";
    default:
        return "it could start sooner, but the plan has it later";
    }
}

/* The time from its start to its finish in which it does not pause. */
static Time working_time(const ExplainedStep *step) {
    return interval_length(attempt_span(step->attempt)) - step->pauses[WAIT_CLOSED].length -
           step->pauses[WAIT_DOWNTIME].length;
}

static const char *reports_in_words(const Attempt *attempt) {
    if (attempt->start_reported && attempt->finish_reported)
        return ", as reported";
    if (attempt_is_reported(attempt))
        return attempt->start_reported ? ", the start by the reports" : ", the finish as reported";
    return attempt->seen ? ", as inferred from an export" : "";
}

static const char *work_in_words(Arena *arena, const TimeScale *scale, const ExplainedStep *step) {
    const Attempt *attempt = step->attempt;
    const char *words =
        text_format(arena, "from %s to %s%s%s", ROUND_INSTANT_TEXT(scale, attempt->start),
                    ROUND_INSTANT_TEXT(scale, attempt->finish), reports_in_words(attempt),
                    attempt->state == STATE_SCRAPPED ? ", and is scrapped"
                    : attempt->stopped_by            ? ", where it is stopped"
                                                     : "");
    return step->changes.count == 0
               ? words
               : text_format(arena, "%s; see %s", words, events_in_words(arena, &step->changes));
}

static Rows chain_rows(Arena *arena, const JobStory *story) {
    static const char *const columns[] = {"job",      "op",     "attempt", "machine",
                                          "activity", "reason", "length",  "detail"};
    const Snapshot *snapshot = story->lanes->snapshot;
    const Shop *shop = &snapshot->shop;
    Rows rows = ROWS_OF(columns);
    rows.scale = shop->scale;
    for (int i = 0; i < story->steps.count; i++) {
        const ExplainedStep *step = &story->steps.items[i];
        const Attempt *attempt = step->attempt;
        const Cell place[] = {cell_job(shop, attempt), cell_op(shop, attempt),
                              cell_integer(attempt->number), cell_machine(shop, attempt)};
        for (int started = 0; started < 2; started++) {
            const Wait *waits = started ? step->pauses : step->waits;
            if (started) {
                rows_add_all(arena, &rows, place, COUNT_OF(place));
                ROWS_ADD(arena, &rows, cell_text("runs"), cell_text(NULL),
                         cell_length(working_time(step)),
                         cell_text(work_in_words(arena, &shop->scale, step)));
            }
            for (WaitReason reason = 0; reason < WAIT_COUNT; reason++) {
                if (waits[reason].length == 0)
                    continue;
                rows_add_all(arena, &rows, place, COUNT_OF(place));
                ROWS_ADD(
                    arena, &rows, cell_text(started ? "pauses" : "waits"),
                    cell_text(wait_reason_names[reason]), cell_length(waits[reason].length),
                    cell_text(wait_in_words(arena, snapshot, attempt, reason, &waits[reason])));
            }
        }
    }
    return rows;
}

static Time shift_of(const JobMove *move) {
    bool in_both = move->finish_before != NO_TIME && move->finish_after != NO_TIME;
    return in_both ? move->finish_after - move->finish_before : NO_TIME;
}

static Rows move_rows(Arena *arena, const JobStory *story) {
    static const char *const columns[] = {"revision", "cause",   "as_of",  "old_finish", "finish",
                                          "shift",    "reasons", "author", "message"};
    Rows rows = ROWS_OF(columns);
    rows.scale = story->lanes->snapshot->shop.scale;
    for (int i = 0; i < story->moves.count; i++) {
        const JobMove *move = &story->moves.items[i];
        ROWS_ADD(arena, &rows, cell_integer(move->revision), cell_text(move->cause),
                 cell_instant(move->as_of), cell_instant(move->finish_before),
                 cell_instant(move->finish_after), cell_length(shift_of(move)),
                 cell_text(move->reasons), cell_text(move->author), cell_text(move->message));
    }
    return rows;
}

/* NULL unless it keeps the job from its end. */
static const Event *hold_of(const JobStory *story) {
    const JobEffects *effects = &story->lanes->effects.jobs[story->job];
    return effects->cancelled_at == NO_TIME ? effects->hold : NULL;
}

static Time finish_of(const JobStory *story) {
    if (hold_of(story))
        return NO_TIME;
    Timetable attempts = timetable_of_job(&story->lanes->snapshot->timetable, story->job);
    return timetable_finish(&attempts);
}

static void print_object(const Printer *printer, const JobStory *story) {
    Arena *arena = printer->arena;
    const Snapshot *snapshot = story->lanes->snapshot;
    const Job *job = &snapshot->shop.jobs.items[story->job];
    bool late = story->lanes->jobs[story->job].late_jobs > 0 && !hold_of(story);
    Record record = {.scale = snapshot->shop.scale};
    Rows chain = chain_rows(arena, story);
    Rows moves = move_rows(arena, story);
    Rows path = attempt_rows(&snapshot->shop);
    for (int i = story->path.attempts.count - 1; i >= 0; i--)
        attempt_rows_add(arena, &path, &snapshot->shop, story->path.attempts.items[i]);
    record_add(arena, &record, "instance", cell_text(story->instance));
    record_add(arena, &record, "revision", cell_integer(snapshot->revision.number));
    record_add(arena, &record, "job", cell_text(job->name));
    record_add(arena, &record, "finish", cell_instant(finish_of(story)));
    record_add(arena, &record, "due", cell_due(job->due));
    record_add(arena, &record, "late_by",
               cell_length(late ? finish_of(story) - job->due : NO_TIME));
    record_add_list(arena, &record, "chain", &chain);
    record_add_list(arena, &record, "critical_path", &path);
    record_add_list(arena, &record, "moves", &moves);
    print_record(printer, record);
}

static const char *standing_in_words(Arena *arena, const JobStory *story) {
    const Shop *shop = &story->lanes->snapshot->shop;
    Time cancelled_at = story->lanes->effects.jobs[story->job].cancelled_at;
    Time due = shop->jobs.items[story->job].due;
    Time finish = finish_of(story);
    const Event *hold = hold_of(story);
    if (hold)
        return text_format(arena, "has no end: event %d has kept it on hold since %s%s%s",
                           hold->number, ROUND_INSTANT_TEXT(&shop->scale, hold->from),
                           due == NO_TIME ? "" : ". It is due ",
                           due == NO_TIME ? "" : DUE_TEXT(&shop->scale, due));
    const char *ends = text_format(arena, "ends at %s", ROUND_INSTANT_TEXT(&shop->scale, finish));
    if (cancelled_at != NO_TIME)
        return text_format(arena, "%s, having been cancelled at %s", ends,
                           ROUND_INSTANT_TEXT(&shop->scale, cancelled_at));
    if (due == NO_TIME || due == finish)
        return text_format(arena, "%s%s", ends, due == finish ? ", just when it is due" : "");
    return text_format(arena, "%s, %s %s it is due (%s)", ends,
                       ROUND_LENGTH_TEXT(&shop->scale, llabs(finish - due)),
                       finish > due ? "after" : "before", DUE_TEXT(&shop->scale, due));
}

static void print_waits(const Printer *printer, const Snapshot *snapshot, const Attempt *attempt,
                        const char *verb, const Wait *waits) {
    for (WaitReason reason = 0; reason < WAIT_COUNT; reason++)
        if (waits[reason].length > 0)
            print_paragraph(
                printer,
                text_format(printer->arena, "  %s %s: ", verb,
                            ROUND_LENGTH_TEXT(&snapshot->shop.scale, waits[reason].length)),
                wait_in_words(printer->arena, snapshot, attempt, reason, &waits[reason]));
}

static void print_step(const Printer *printer, const Snapshot *snapshot,
                       const ExplainedStep *step) {
    Arena *arena = printer->arena;
    const Shop *shop = &snapshot->shop;
    const Attempt *attempt = step->attempt;
    const Operation *operation =
        &shop->jobs.items[attempt->job].operations.items[attempt->operation];
    const char *machine = cell_machine(shop, attempt).text;
    print_line(printer, "\nStep %s%s%s, %s%s", operation->label,
               operation->name ? text_format(arena, " (%s)", operation->name) : "",
               attempt->number > 1 ? text_format(arena, ", attempt %d", attempt->number) : "",
               machine ? "on " : "outsourced", machine ? machine : "");
    print_waits(printer, snapshot, attempt, "waits", step->waits);
    print_paragraph(
        printer,
        text_format(arena, "  runs %s: ", ROUND_WORK_TEXT(&shop->scale, working_time(step))),
        work_in_words(arena, &shop->scale, step));
    print_waits(printer, snapshot, attempt, "pauses", step->pauses);
}

static const char *move_in_words(Arena *arena, const TimeScale *scale, const JobMove *move,
                                 const Event *hold) {
    Time shift = shift_of(move);
    const char *effect;
    if (hold && move->as_of >= hold->from && move->finish_after <= move->as_of)
        effect = "on hold";
    else if (move->finish_after == NO_TIME)
        effect = "taken out of the plan";
    else if (shift == NO_TIME)
        effect = text_format(arena, "planned to end at %s",
                             ROUND_INSTANT_TEXT(scale, move->finish_after));
    else if (shift == 0)
        effect = "steps changed, but not its end";
    else
        effect = text_format(arena, "ends %s %s, at %s", ROUND_LENGTH_TEXT(scale, llabs(shift)),
                             shift > 0 ? "later" : "earlier",
                             ROUND_INSTANT_TEXT(scale, move->finish_after));
    return text_format(arena, "%s%s%s; %s by %s%s%s", effect, move->reasons ? ", after " : "",
                       move->reasons ? move->reasons : "", move->cause, move->author,
                       move->message ? ": " : "", move->message ? move->message : "");
}

static void print_path(const Printer *printer, const Shop *shop, const CriticalPath *path) {
    Arena *arena = printer->arena;
    int named = path->attempts.count < MOST_STEPS_NAMED ? path->attempts.count : MOST_STEPS_NAMED;
    TextList steps = {0};
    if (named < path->attempts.count)
        *LIST_PUSH(arena, &steps) =
            words_count(arena, path->attempts.count - named, "earlier step");
    for (int i = named - 1; i >= 0; i--) {
        const Attempt *attempt = path->attempts.items[i];
        const char *machine = cell_machine(shop, attempt).text;
        *LIST_PUSH(arena, &steps) = text_format(
            arena, "%s/%s %s%s", cell_job(shop, attempt).text, cell_op(shop, attempt).text,
            machine ? "on " : "outsourced", machine ? machine : "");
    }
    print_line(printer,
               "\nWhat its end hangs on: these steps follow each other with no time to spare");
    print_paragraph(printer, "  ", text_join(arena, &steps, ", then "));
    if (path->events.count > 0)
        print_paragraph(
            printer, "  ",
            text_format(arena, "On their way: %s", events_in_words(arena, &path->events)));
}

static void print_words(const Printer *printer, const JobStory *story) {
    Arena *arena = printer->arena;
    const Snapshot *snapshot = story->lanes->snapshot;
    const TimeScale *scale = &snapshot->shop.scale;
    print_paragraph(printer, "",
                    text_format(arena, "In revision %d, job %s %s.", snapshot->revision.number,
                                snapshot->shop.jobs.items[story->job].name,
                                standing_in_words(arena, story)));
    for (int i = 0; i < story->steps.count; i++)
        print_step(printer, snapshot, &story->steps.items[i]);
    if (story->path.attempts.count > 1 && !hold_of(story))
        print_path(printer, &snapshot->shop, &story->path);

    print_line(printer, "\nHow it came to that");
    int first = story->moves.count > MOST_MOVES_TOLD ? story->moves.count - MOST_MOVES_TOLD : 0;
    if (first > 0)
        print_line(printer, "  %s, which 'jsrpdb history --job' lists, and then:",
                   words_count(arena, first, "earlier revision"));
    for (int i = first; i < story->moves.count; i++)
        print_paragraph(printer,
                        text_format(arena, "  revision %d: ", story->moves.items[i].revision),
                        move_in_words(arena, scale, &story->moves.items[i], hold_of(story)));
}

void explanation_print(const Printer *printer, const JobStory *story) {
    if (printer->format == FORMAT_JSON) {
        print_object(printer, story);
    } else if (printer->format == FORMAT_CSV) {
        Rows chain = chain_rows(printer->arena, story);
        print_rows(printer, &chain);
    } else {
        print_words(printer, story);
    }
}
