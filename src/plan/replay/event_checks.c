#include "plan/replay/event_checks.h"

typedef struct {
    const Work *work;
    const Event *event;
    Target target;
    Time now;
    const char *name; /* of the target */
    const char *when; /* the time of the effect */
    Error *error;
} Subject;

static bool has_started_work(const Subject *subject) {
    const JobWork *job = &subject->work->jobs[subject->target.job];
    for (int i = 0; i < job->steps.count; i++) {
        const Step *step = &job->steps.items[i];
        if (step_has_started(step, subject->now) && !step->attempt.scrapped_by &&
            step->attempt.start <= subject->now &&
            event_names(subject->event, subject->target.job, step->attempt.operation))
            return true;
    }
    return false;
}

static bool has_work_left(const Subject *subject) {
    const JobWork *job = &subject->work->jobs[subject->target.job];
    for (int i = 0; i < job->steps.count; i++)
        if (!step_has_started(&job->steps.items[i], subject->now) ||
            job->steps.items[i].attempt.finish > subject->now)
            return true;
    return false;
}

static bool is_reported_finished(const Subject *subject, const Step *step) {
    const Facts *facts = subject->work->facts;
    bool finished = attempt_is_known_finished(&step->attempt);
    for (int i = 0; i < facts->actuals.count; i++) {
        const Actual *actual = &facts->actuals.items[i];
        if (actual->target.job == subject->target.job &&
            actual->target.operation == subject->target.operation)
            finished |= actual->finish != NO_TIME && actual->finish >= subject->now;
    }
    return finished;
}

static bool can_retime(const Subject *subject) {
    const Work *work = subject->work;
    const Step *step = work_current_step(work, subject->target);
    const Event *hold = work->effects.jobs[subject->target.job].hold;
    if (hold && (!step || step->attempt.stopped_by))
        return true;
    if (!step)
        return FAIL(subject->error, "%s is no longer in the plan", subject->name);
    if (is_reported_finished(subject, step))
        return FAIL(subject->error,
                    "%s was reported finished, so its time is a fact; correct it with "
                    "'jsrpdb progress --finish'",
                    subject->name);
    Time by = subject->event->by;
    Time duration = step->attempt.outsourced_by
                        ? step->attempt.duration
                        : effects_work(&work->effects, &step->attempt, step->attempt.machine,
                                       step->attempt.start);
    if (by != NO_TIME && duration + by < 0)
        return FAIL(subject->error, "--by: %s takes %s and cannot be shortened by more than that",
                    subject->name, LENGTH_TEXT(&work->shop->scale, duration));
    return true;
}

static bool is_on_hold(const Subject *subject) {
    return subject->work->effects.jobs[subject->target.job].hold;
}

static bool can_hold(const Subject *subject) {
    const Event *hold = subject->work->effects.jobs[subject->target.job].hold;
    if (hold && event_names(hold, subject->target.job, NO_OPERATION))
        return FAIL(subject->error,
                    "%s is on hold already, by event %d; 'jsrpdb disrupt resume' ends that",
                    subject->name, hold->number);
    return hold || has_work_left(subject) ||
           FAIL(subject->error,
                "%s is finished by %s, so there is nothing to hold; if that is not so, give an "
                "earlier --at",
                subject->name, subject->when);
}

static bool can_resume(const Subject *subject) {
    const Work *work = subject->work;
    const Event *hold = work->effects.jobs[subject->target.job].hold;
    if (!hold)
        return FAIL(subject->error, "%s is not on hold at %s; 'jsrpdb status' lists those that are",
                    subject->name, subject->when);
    return event_names(hold, subject->target.job, NO_OPERATION) ||
           FAIL(subject->error, "%s waits for a part that event %d has on hold; resume '%s'",
                subject->name, hold->number,
                work->shop->jobs.items[hold->targets.items[0].job].name);
}

static bool has_unstarted_work(const Subject *subject, const char *consequence) {
    if (is_on_hold(subject) || work_next_step(subject->work, subject->target, subject->event->from))
        return true;
    return FAIL(subject->error, "%s %s by %s, so %s; if that is not so, give an earlier --at",
                subject->name,
                subject->target.operation == NO_OPERATION ? "has started its last operation"
                                                          : "has started",
                subject->when, consequence);
}

static bool has_standing(const Subject *subject) {
    const Work *work = subject->work;
    const Job *job = &work->shop->jobs.items[subject->target.job];
    int operation = subject->target.operation;
    if (job_is_withdrawn(job) ||
        (operation != NO_OPERATION && job->operations.items[operation].dropped))
        return FAIL(subject->error, "%s is no longer in the order book", subject->name);
    if (work->effects.jobs[subject->target.job].cancelled_at != NO_TIME &&
        event_effect(subject->event) != EFFECT_NEW_TIME)
        return FAIL(subject->error, "job '%s' is cancelled; 'jsrpdb retract' brings it back",
                    job->name);
    return true;
}

static bool suits_target(const Subject *subject) {
    switch (event_effect(subject->event)) {
    case EFFECT_NEW_TIME:
    case EFFECT_PREPARATION:
        return can_retime(subject);
    case EFFECT_DELAY:
        return has_unstarted_work(subject, "it cannot be held back");
    case EFFECT_CANCEL:
        return has_unstarted_work(subject, "there is nothing to cancel");
    case EFFECT_OUTSOURCE:
        return has_unstarted_work(subject, "there is nothing to send away");
    case EFFECT_REPEAT:
    case EFFECT_SCRAP:
        return has_started_work(subject) ||
               FAIL(subject->error,
                    "%s has not started by %s, so there is nothing to do again; give a later --at, "
                    "or report its start with 'jsrpdb progress'",
                    subject->name, subject->when);
    case EFFECT_HOLD:
        return can_hold(subject);
    case EFFECT_RESUME:
        return can_resume(subject);
    case EFFECT_MARK:
        return has_work_left(subject) || is_on_hold(subject) ||
               FAIL(subject->error,
                    "%s is finished by %s, so it has no priority; if that is not so, give an "
                    "earlier --at",
                    subject->name, subject->when);
    default:
        return true;
    }
}

static bool ends_downtime(const Work *work, const Event *resume, Error *error) {
    /* Open downtime lasts until it is resumed, however short the guess was. */
    Effects then = work->effects;
    then.as_of = resume->from;
    for (int i = 0; i < resume->machines.count; i++)
        if (effects_down_at(&then, resume->machines.items[i], resume->from))
            return true;
    return FAIL(
        error,
        "no event has '%s' down at %s, so there is nothing to resume; 'jsrpdb events' lists them",
        work->shop->machines.items[resume->machines.items[0]].name,
        INSTANT_TEXT(&work->shop->scale, resume->from));
}

bool event_checks_pass(const Work *work, const Event *event, Time now, Error *error) {
    if (event->kind == EVENT_RESUME && event->machines.count > 0)
        return ends_downtime(work, event, error);
    for (int i = 0; i < event->targets.count; i++) {
        Subject subject = {
            .work = work,
            .event = event,
            .target = event->targets.items[i],
            .now = now,
            .name = work_name(work, event->targets.items[i]),
            .when = text_format(work->arena, "%s", INSTANT_TEXT(&work->shop->scale, event->from)),
            .error = error};
        if (!has_standing(&subject) || !suits_target(&subject))
            return false;
    }
    return true;
}
