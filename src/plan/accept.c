#include "plan/accept.h"

#include "plan/policy.h"
#include "plan/settings.h"
#include "plan/view/words.h"

static bool refuse_stale(const Proposal *proposal, const char *reason, Error *error) {
    return FAIL_BECAUSE(error, CAUSE_CONFLICT,
                        "proposal %d is stale: %s; 'jsrpdb reschedule --options' makes new ones",
                        proposal->number, reason);
}

static bool read_as_of(Session *session, const Proposal *proposal, const char *at, Time *as_of,
                       Error *error) {
    const TimeScale *scale = &session->instance.scale;
    Time made_as_of = proposal->revision.as_of;
    *as_of = time_max(made_as_of, session->now);
    if (!at)
        return true;
    return session_past_instant(session, "--at", at, as_of, error) &&
           (*as_of >= made_as_of ||
            FAIL(error,
                 "--at: %s is before %s, as of which proposal %d was made; give that time or a "
                 "later one",
                 INSTANT_TEXT(scale, *as_of), INSTANT_TEXT(scale, made_as_of), proposal->number));
}

bool accept_read(Session *session, int number, const char *at, Proposal *proposal, Draft *draft,
                 Error *error) {
    const Instance *instance = &session->instance;
    if (!store_read_proposal(session->store, instance, number, proposal, error))
        return false;
    const Revision *proposed = &proposal->revision;
    if (proposal->accepted_as)
        return FAIL(error,
                    "proposal %d was put in force as revision %d already; 'jsrpdb revert' goes "
                    "back to a revision",
                    number, proposal->accepted_as);
    if (instance->revision >= proposed->number)
        return refuse_stale(
            proposal, text_format(session->arena, "revision %d was made since", proposed->number),
            error);
    if (!proposal_is_open(proposal))
        return refuse_stale(proposal, "an event, a report or a pin was recorded since", error);
    if (proposed->only_reported != settings_only_reported(instance))
        return refuse_stale(proposal, "the setting progress was changed since", error);
    Time as_of;
    Pending then;
    Pending now;
    if (!read_as_of(session, proposal, at, &as_of, error) ||
        !store_pending(session->store, instance, proposed->as_of, &then, error) ||
        !store_pending(session->store, instance, as_of, &now, error))
        return false;
    if (pending_count(&now) != pending_count(&then))
        return refuse_stale(proposal,
                            text_format(session->arena, "it does not allow for what fell due at %s",
                                        INSTANT_TEXT(&instance->scale, now.last_due)),
                            error);
    Selection selection = {.proposal = number, .horizon = proposed->as_of};
    return draft_read(session, as_of, &selection, draft, error);
}

static bool is_placed_like(const Attempt *attempt, const Timetable *timetable) {
    const Attempt *other = timetable_counterpart(timetable, attempt);
    return other && other->start == attempt->start && other->machine == attempt->machine;
}

bool accept_is_timely(Session *session, const Proposal *proposal, const Draft *draft,
                      Error *error) {
    const Work *work = &draft->work;
    for (int job = 0; job < work->shop->jobs.count; job++)
        for (int i = 0; i < work->jobs[job].steps.count; i++) {
            const Step *step = &work->jobs[job].steps.items[i];
            const Attempt *attempt = &step->attempt;
            if (!step_has_started(step, work->as_of) ||
                step_has_started(step, proposal->revision.as_of) ||
                (is_placed_like(attempt, work->parent) &&
                 is_placed_like(attempt, &draft->snapshot.other)))
                continue;
            return refuse_stale(proposal,
                                text_format(session->arena, "it moves %s, which started at %s",
                                            work_name(work, (Target){job, attempt->operation}),
                                            INSTANT_TEXT(&work->shop->scale, attempt->start)),
                                error);
        }
    return true;
}

void accept_note_slips(Session *session, const Proposal *proposal, const Draft *draft,
                       const Timetable *timetable) {
    int slipped = 0;
    for (int i = 0; i < timetable->count; i++)
        slipped += !is_placed_like(&timetable->items[i], &draft->snapshot.other);
    if (slipped > 0)
        session_note(
            session,
            "Proposal %d was made as of %s, and nothing can start in the past: %s had to slip.",
            proposal->number, INSTANT_TEXT(&draft->snapshot.shop.scale, proposal->revision.as_of),
            words_count(session->arena, slipped, "operation"));
}
