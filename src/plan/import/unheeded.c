#include "plan/import/unheeded.h"

/* The latest event that gives the operation a time whatever its order says, or NULL. */
static const Event *fixed_time(const Work *work, Target target) {
    const EventList *events = &work->effects.jobs[target.job].events;
    for (int i = events->count - 1; i >= 0; i--)
        if (event_effect(events->items[i]) == EFFECT_NEW_TIME &&
            events->items[i]->duration != NO_TIME &&
            event_names(events->items[i], target.job, target.operation))
            return events->items[i];
    return NULL;
}

static bool is_finished(const Import *import, const Step *step, Sighting sighting) {
    if (sighting != NO_SIGHTING)
        return sighting == SIGHTED_FINISHED;
    return step && !step->attempt.stopped_by && step_has_started(step, import->at) &&
           (step->attempt.finish <= import->at || attempt_is_known_finished(&step->attempt));
}

void unheeded_note(Import *import, const Work *work, Target target, const Step *step,
                   Sighting sighting, bool has_more_pieces) {
    Reader *reader = &import->reader;
    const char *name = work_name(work, target);
    const Event *variation = fixed_time(work, target);
    if (reader->notes.count >= FAULTS_SHOWN)
        return;
    if (is_finished(import, step, sighting)) {
        /* What was finished only now has most likely been done as the files have it. */
        if (sighting == NO_SIGHTING)
            reader_note(reader,
                        "%s is finished, so %s; 'jsrpdb disrupt rework --duration' plans what is "
                        "still to do",
                        name,
                        has_more_pieces ? "nobody makes the pieces that were added"
                                        : "its change has no effect");
    } else if (variation) {
        reader_note(reader,
                    "%s keeps the %s that event %d gave it; 'jsrpdb retract %d' lets the order's "
                    "new time hold",
                    name, WORK_TEXT(&work->shop->scale, variation->duration), variation->number,
                    variation->number);
    } else if (step && sighting == NO_SIGHTING && attempt_is_witnessed(&step->attempt) &&
               step->attempt.machine != NO_MACHINE && !step->attempt.stopped_by &&
               operation_duration_on(work_operation(work, step), step->attempt.machine) ==
                   NO_TIME) {
        reader_note(reader,
                    "%s is known to be running on '%s', and stays there with its old time; if it "
                    "has moved, say 'jsrpdb progress --machine --start'",
                    name, work->shop->machines.items[step->attempt.machine].name);
    }
}

/* A higher count alone proves nothing, unless the pieces were counted after the stop before. */
static bool went_on_after(const Step *step, const Actual *sighting, Time stop) {
    if (sighting->sighting == SIGHTED_WAITING || sighting->at <= stop)
        return false;
    const Attempt *attempt = step ? &step->attempt : NULL;
    if (!attempt || attempt->start == NO_TIME || attempt->start >= stop)
        return !attempt || !attempt_is_witnessed(attempt) ||
               sighting->quantity > attempt->quantity_done;
    return sighting->sighting == SIGHTED_FINISHED
               ? attempt->stopped_by || attempt->finish > stop
               : attempt->known_at >= stop && sighting->quantity > attempt->quantity_done;
}

void unheeded_note_standstill(Import *import, const Work *work, const Step *step,
                              const Actual *sighting) {
    const Shop *shop = work->shop;
    const Job *job = &shop->jobs.items[sighting->target.job];
    const Operation *operation = &job->operations.items[sighting->target.operation];
    const Event *hold = work->effects.jobs[sighting->target.job].hold;
    int machine =
        operation->options.count == 1 ? operation->options.items[0].machine : sighting->machine;
    const Event *down =
        machine == NO_MACHINE ? NULL : effects_down_at(&work->effects, machine, sighting->at);
    const char *name = work_name(work, sighting->target);
    if (import->reader.notes.count >= FAULTS_SHOWN)
        return;
    if (hold && went_on_after(step, sighting, hold->from))
        reader_note(&import->reader,
                    "%s has gone on, though event %d has the job on hold; if that is over, say "
                    "'jsrpdb disrupt resume --job'",
                    name, hold->number);
    else if (down && down->open && went_on_after(step, sighting, down->from))
        reader_note(&import->reader,
                    "%s has gone on, though event %d has '%s' down; if it works again, say "
                    "'jsrpdb disrupt resume --machine'",
                    name, down->number, shop->machines.items[machine].name);
}
