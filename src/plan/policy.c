#include "plan/policy.h"

#include "plan/draft.h"
#include "plan/settings.h"
#include "solve/cost.h"
#include "solve/solve.h"
#include "store/history.h"

/* What the pending facts add to the cost of the plan if work only slides; ticks. */
static bool cost_of_sliding(Session *session, Time as_of, double *cost, Error *error) {
    Session quiet = *session;
    quiet.notes = (TextList){0};
    Terms terms = settings_terms(&session->instance);
    Draft draft;
    if (!draft_read(&quiet, as_of, NULL, &draft, error) ||
        !draft_pose(&quiet, &draft, &terms, NULL, error))
        return false;
    const Problem *problem = &draft.posed.problem;
    const Slot *slots = draft_slots_that_fit(&draft, solve_slide(quiet.arena, problem), error);
    if (!slots)
        return false;
    draft_timetable(&quiet, &draft, slots);
    Quality before = draft.snapshot.revision.quality;
    Quality after = draft.revision.quality;
    *cost = problem->objective == OBJECTIVE_MAKESPAN
                ? (double)(after.makespan - before.makespan)
                : (after.tardiness - before.tardiness) / problem->open_jobs;
    *cost += problem->stability_weight * draft.revision.stability.deviation;
    *cost += (double)problem->change_cost * draft.revision.reordered * cost_per_tick(problem);
    return true;
}

static Time wall_clock(const TimeScale *scale, Time instant) {
    return scale->zone ? instant + zone_offset(scale->zone, instant) : instant;
}

/* The first end of a period at or after `instant`. Periods follow the wall clock, as shifts do. */
static Time period_end(const Instance *instance, Time instant) {
    Time period = settings_length(instance, "period");
    const TimeScale *scale = &instance->scale;
    Time first = wall_clock(scale, scale->origin);
    Time reading = wall_clock(scale, instant);
    Time end = first + (time_max(0, reading - first) + period - 1) / period * period;
    Time at = scale->zone ? zone_to_utc(scale->zone, end) : end;
    return at >= instant ? at : instant + end - reading;
}

static bool judge_hybrid(Session *session, Time as_of, PolicyVerdict *verdict, Error *error) {
    const TimeScale *scale = &session->instance.scale;
    Time threshold = settings_length(&session->instance, "threshold");
    double cost;
    if (threshold == NO_TIME)
        return true;
    if (!cost_of_sliding(session, as_of, &cost, error))
        return false;
    verdict->due = cost > (double)threshold;
    const char *comparison =
        text_format(session->arena, "what is pending costs %s, %s the threshold of %s",
                    LENGTH_TEXT(scale, (Time)(cost + 0.5)), verdict->due ? "above" : "within",
                    LENGTH_TEXT(scale, threshold));
    verdict->next_due = verdict->due ? as_of : verdict->next_due;
    verdict->reason = verdict->due
                          ? comparison
                          : text_format(session->arena, "%s, and %s", verdict->reason, comparison);
    return true;
}

static void find_unreported(Arena *arena, const Snapshot *snapshot, Overdue *first) {
    const Shop *shop = &snapshot->shop;
    for (int i = 0; i < snapshot->timetable.count; i++) {
        const Attempt *attempt = &snapshot->timetable.items[i];
        bool waits = !attempt_is_witnessed(attempt) && !attempt_is_cut_off(attempt) &&
                     attempt->start >= snapshot->revision.as_of;
        bool runs = attempt_is_witnessed(attempt) && !attempt_has_fixed_finish(attempt) &&
                    attempt->state != STATE_DONE && attempt->finish >= snapshot->revision.as_of;
        Time planned = waits ? attempt->start : attempt->finish;
        const Job *job = &shop->jobs.items[attempt->job];
        if ((waits || runs) && planned + 1 < first->since)
            *first = (Overdue){
                planned + 1,
                text_format(arena, "job '%s' op %s was to %s at %s, and has no report of that",
                            job->name, job->operations.items[attempt->operation].label,
                            waits ? "start" : "finish", INSTANT_TEXT(&shop->scale, planned))};
    }
}

static void find_unresumed(Arena *arena, const Snapshot *snapshot, Overdue *first) {
    const Shop *shop = &snapshot->shop;
    Effects effects = effects_of(arena, shop, &snapshot->facts, snapshot->revision.as_of);
    for (int i = 0; i < snapshot->facts.events.count; i++) {
        const Event *event = &snapshot->facts.events.items[i];
        for (int k = 0; k < event->machines.count && event->open; k++) {
            int machine = event->machines.items[k];
            Time end = effects_downtime(&effects, event, machine).end;
            if (end > snapshot->revision.as_of && end < first->since)
                *first = (Overdue){
                    end, text_format(arena, "'%s' was to be back at %s, and has not been resumed",
                                     shop->machines.items[machine].name,
                                     INSTANT_TEXT(&shop->scale, end))};
        }
    }
}

bool policy_find_overdue(Session *session, Time at, Overdue *overdue, Error *error) {
    *overdue = (Overdue){.since = NO_TIME};
    bool only_reported = settings_only_reported(&session->instance);
    bool has_open = false;
    if (!store_has_open_downtime(session->store, &session->instance, &has_open, error))
        return false;
    if (!only_reported && !has_open)
        return true;
    Snapshot snapshot;
    Selection open_work = {.pending_until = NO_TIME, .horizon = TIME_NEVER};
    if (!store_load(session->store, &session->instance, &open_work, &snapshot, error))
        return false;
    Overdue first = {.since = at + 1};
    if (only_reported)
        find_unreported(session->arena, &snapshot, &first);
    find_unresumed(session->arena, &snapshot, &first);
    *overdue = first.what ? first : *overdue;
    return true;
}

bool policy_judge(Session *session, Time at, PolicyVerdict *verdict, Error *error) {
    const Instance *instance = &session->instance;
    Policy policy = settings_policy(instance);
    *verdict = (PolicyVerdict){.policy = policy_names[policy],
                               .overdue.since = NO_TIME,
                               .next_due = NO_TIME,
                               .reason = "nothing is pending"};
    Pending *pending = &verdict->pending;
    if (!store_pending(session->store, instance, TIME_NEVER, pending, error))
        return false;
    if (instance->revision == 0) {
        verdict->reason = "there is no plan to repair yet";
        return true;
    }
    Revision parent;
    if (!store_read_revision(session->store, instance, instance->revision, &parent, error) ||
        (at == NO_TIME && !draft_as_of(session, NULL, &at, error)) ||
        !policy_find_overdue(session, at, &verdict->overdue, error))
        return false;
    Time first = pending_count(pending) == 0 ? TIME_NEVER
                 : pending->retractions > 0  ? parent.as_of
                                             : time_max(pending->first_due, parent.as_of);
    bool by_overdue = verdict->overdue.since != NO_TIME && (first > at);
    first = verdict->overdue.since != NO_TIME ? time_min(first, verdict->overdue.since) : first;
    if (first == TIME_NEVER)
        return true;
    /* What comes at the moment of a repair, or is learnt late, waits for the period after it. */
    policy = settings_length(instance, "period") == NO_TIME ? POLICY_EVENT : policy;
    verdict->next_due =
        policy == POLICY_EVENT ? first : period_end(instance, time_max(first, parent.as_of + 1));
    verdict->due = verdict->next_due <= at;
    verdict->reason =
        text_format(session->arena, "%s %s",
                    policy == POLICY_EVENT
                        ? (verdict->due ? "something is pending since" : "nothing is due before")
                        : (verdict->due ? "the period ended at" : "the period ends at"),
                    INSTANT_TEXT(&instance->scale, verdict->next_due));
    if (by_overdue && policy == POLICY_EVENT)
        verdict->reason = verdict->overdue.what;
    return policy != POLICY_HYBRID || verdict->due || first > at ||
           judge_hybrid(session, at, verdict, error);
}

int pending_count(const Pending *pending) {
    return pending->events + pending->retractions + pending->actuals + pending->pins;
}
