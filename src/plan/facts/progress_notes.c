#include "plan/facts/progress_notes.h"

#include "plan/replay/started_work.h"

static double pieces(int64_t thousandths) {
    return (double)thousandths / 1000;
}

static void note_pieces(Session *session, const Work *work, const Actual *actual,
                        const Step *step) {
    const Job *job = &work->shop->jobs.items[actual->target.job];
    const char *label = job->operations.items[actual->target.operation].label;
    if (job->quantity > 0 && actual->quantity > job->quantity)
        session_note(session, "Job '%s' op %s is reported at %g pieces, but %g were ordered.",
                     job->name, label, pieces(actual->quantity), pieces(job->quantity));
    if (actual->quantity >= 0 && actual->finish == NO_TIME && step &&
        step->attempt.known_at != actual->at)
        session_note(session,
                     "More is known of job '%s' op %s than this count of %s says, so the count "
                     "changes nothing.",
                     job->name, label, INSTANT_TEXT(&work->shop->scale, actual->at));
    if (actual->scrap <= 0 || !step)
        return;
    int64_t left = time_max(0, attempt_lot(work->shop, &step->attempt) - actual->scrap);
    session_note(
        session,
        "Job '%s' is short by %g: its later steps are planned for %g of the %g pieces that "
        "were ordered. 'jsrpdb disrupt new-job' plans the others.",
        job->name, pieces(job->quantity - left), pieces(left), pieces(job->quantity));
}

static void note_machine(Session *session, const Work *work, const Actual *actual) {
    const Job *job = &work->shop->jobs.items[actual->target.job];
    const Operation *operation = &job->operations.items[actual->target.operation];
    if (actual->machine != NO_MACHINE &&
        operation_duration_on(operation, actual->machine) == NO_TIME)
        session_note(session, "Job '%s' op %s is reported on '%s', which its route does not name.",
                     job->name, operation->label, work->shop->machines.items[actual->machine].name);
}

static void note_order(Session *session, const Work *work, Target target, const Step *reported) {
    for (const Step *step = work->jobs[target.job].steps.items; step < reported; step++)
        if (step->attempt.operation < target.operation && !step->attempt.scrapped_by &&
            !step->attempt.rework && attempt_is_reported(&reported->attempt) &&
            (step->attempt.start == NO_TIME || step->attempt.finish > reported->attempt.start)) {
            session_note(session,
                         "The report on %s is kept as a fact, although op %s before it "
                         "is not finished by then.",
                         work_name(work, target), work_operation(work, step)->label);
            return;
        }
}

/* The plan lets no work be done while the machine is stopped, whatever has started. */
static void note_stopped_machine(Session *session, Work *work, const Actual *actual,
                                 const Attempt *attempt) {
    const TimeScale *scale = &work->shop->scale;
    if (actual->start == NO_TIME || attempt_has_fixed_finish(attempt) ||
        attempt->machine == NO_MACHINE || attempt->duration == 0)
        return;
    const char *name = work_name(work, actual->target);
    const char *machine = work->shop->machines.items[attempt->machine].name;
    const Event *down = effects_down_at(&work->effects, attempt->machine, actual->start);
    Time opens =
        timeline_place(started_work_timeline(work, attempt->machine), actual->start, 1, false)
            .begin;
    if (down)
        session_note(
            session,
            "Event %d has '%s' down at that start, so the plan has no work done on %s before "
            "%s. If it works again, say: jsrpdb disrupt resume --machine '%s' --at '%s'",
            down->number, machine, name, INSTANT_TEXT(scale, opens), machine,
            INSTANT_TEXT(scale, actual->start));
    else if (opens > actual->start + (scale->zone ? HOUR : 0))
        session_note(
            session,
            "The calendar has '%s' closed at that start, so the plan has no work done on %s "
            "before %s. If it is open, import a calendar with those hours, or report the "
            "finish.",
            machine, name, INSTANT_TEXT(scale, opens));
}

void progress_note_doubts(Session *session, Work *work, const Actual *actual) {
    enum { MOST_NOTES = 10 };
    if (session->notes.count >= MOST_NOTES)
        return;
    const Step *step = work_current_step(work, actual->target);
    note_pieces(session, work, actual, step);
    note_machine(session, work, actual);
    if (!step)
        return;
    note_order(session, work, actual->target, step);
    if (step->attempt.start == actual->start)
        note_stopped_machine(session, work, actual, &step->attempt);
}
