/* The past is fixed, but for what the pending facts reach. */
#include "shop/checker/rules.h"

/* The earliest that the reported operation was, or may have been, taken to start. */
static Time report_reach(const Timetable *timetable, const Actual *actual) {
    Timetable tries =
        timetable_of_operation(timetable, actual->target.job, actual->target.operation);
    Time reach = actual->start != NO_TIME ? actual->start : actual->at;
    for (int i = 0; i < tries.count; i++) {
        reach = time_min(reach, tries.items[i].start);
        if (actual->start == NO_TIME && actual->finish != NO_TIME)
            reach = time_min(reach, actual->finish - tries.items[i].duration);
    }
    return reach;
}

static Time event_reach(const Situation *situation, const Event *event) {
    Time reach = event_due(event);
    bool retimes =
        event_effect(event) == EFFECT_NEW_TIME || event_effect(event) == EFFECT_PREPARATION;
    for (int i = 0; retimes && i < event->targets.count; i++) {
        Target target = event->targets.items[i];
        Timetable tries = timetable_of_operation(situation->parent, target.job, target.operation);
        for (int k = 0; k < tries.count; k++)
            reach = time_min(reach, tries.items[k].finish);
    }
    return reach;
}

Time check_reach(const Situation *situation, const Timetable *timetable) {
    const Facts *facts = situation->facts;
    Time reach = situation->as_of;
    for (int i = 0; i < facts->events.count; i++)
        if (facts->events.items[i].pending != facts->events.items[i].retracted)
            reach = time_min(reach, event_reach(situation, &facts->events.items[i]));
    for (int i = 0; i < facts->events.count; i++)
        if (facts->events.items[i].open)
            reach = time_min(reach,
                             event_expected_end(&facts->events.items[i], situation->parent_as_of));
    for (int i = 0; i < facts->withdrawals.count; i++)
        reach = time_min(reach, facts->withdrawals.items[i].from);
    for (int i = 0; i < facts->pins.count; i++)
        if (facts->pins.items[i].pending)
            reach = time_min(reach, facts->pins.items[i].at);
    for (int i = 0; i < facts->actuals.count; i++)
        reach = time_min(reach, time_min(report_reach(situation->parent, &facts->actuals.items[i]),
                                         report_reach(timetable, &facts->actuals.items[i])));
    return situation->only_reported && situation->parent->count > 0
               ? time_min(reach, situation->parent_as_of)
               : reach;
}

/* The latest pending start and finish that were reported for an operation. */
typedef struct {
    bool any;
    Time start, finish;
} Report;

/* For each job, NULL or a Report for each operation. */
static Report **latest_reports(const Check *check) {
    Report **reports = ARENA_ARRAY(check->arena, Report *, check->shop->jobs.count);
    for (int i = 0; i < check->situation->facts->actuals.count; i++) {
        const Actual *actual = &check->situation->facts->actuals.items[i];
        int job = actual->target.job;
        if (!reports[job])
            reports[job] =
                ARENA_ARRAY(check->arena, Report, check->shop->jobs.items[job].operations.count);
        Report *report = &reports[job][actual->target.operation];
        if (!report->any)
            *report = (Report){true, NO_TIME, NO_TIME};
        if (actual->sighting)
            continue;
        Time latest = actual->finish != NO_TIME ? actual->finish : actual->at;
        if (actual->start != NO_TIME || latest < report->start)
            report->start = actual->start;
        if (actual->finish != NO_TIME || (actual->quantity >= 0 && actual->at >= report->finish) ||
            actual->start > report->finish)
            report->finish = actual->finish;
    }
    return reports;
}

static const Report *report_of(Report *const *reports, const Attempt *attempt) {
    const Report *of_job = reports[attempt->job];
    return of_job && of_job[attempt->operation].any ? &of_job[attempt->operation] : NULL;
}

static bool check_reports_kept(const Check *check, Report *const *reports) {
    for (int i = 0; i < check->situation->facts->actuals.count; i++) {
        if (check->situation->facts->actuals.items[i].sighting)
            continue;
        Target target = check->situation->facts->actuals.items[i].target;
        const Report *report = &reports[target.job][target.operation];
        Timetable tries = timetable_of_operation(check->timetable, target.job, target.operation);
        bool has_start = report->start == NO_TIME;
        bool has_finish = report->finish == NO_TIME;
        bool reported = false;
        for (int k = 0; k < tries.count; k++) {
            const Attempt *attempt = &tries.items[k];
            reported |= attempt_is_reported(attempt);
            has_start |= attempt->start_reported && attempt->start == report->start;
            has_finish |= attempt->finish_reported && attempt->finish == report->finish;
        }
        Attempt first = {.job = target.job, .operation = target.operation, .number = 1};
        if (!reported || !has_start || !has_finish)
            return BREAKS(check, &first, "does not have the times that were reported for it");
    }
    return true;
}

static bool check_still_there(const Check *check, const Attempt *before, bool has_report) {
    const Situation *situation = check->situation;
    /* A report takes the machine from work that was assumed to be running on it, or that another
     * fact has just reopened. */
    Time untouched = situation->facts->actuals.count + situation->facts->withdrawals.count > 0
                         ? before->finish
                         : before->start;
    bool fixed = attempt_is_witnessed(before) || time_max(before->start, untouched) < check->reach;
    if (!fixed || has_report)
        return true;
    const Attempt *now =
        timetable_find(check->timetable, before->job, before->operation, before->number);
    if (!now || now->start != before->start || now->machine != before->machine)
        return BREAKS(check, before, "started at %s, and the past is fixed",
                      check_time(check, before->start));
    if (now->finish != before->finish &&
        (attempt_is_known_finished(before) || before->finish < check->reach))
        return BREAKS(check, before, "finished at %s, and the past is fixed",
                      check_time(check, before->finish));
    return true;
}

static bool has_pinned_start(const Facts *facts) {
    for (int i = 0; i < facts->pins.count; i++)
        if (facts->pins.items[i].start != NO_TIME)
            return true;
    return false;
}

/* Unreported work before the as-of time followed the plan, or slid from it. */
static bool check_assumed(const Check *check, const Attempt *attempt, bool pins_reorder) {
    const Situation *situation = check->situation;
    const Attempt *before = check_before(check, attempt);
    if (situation->only_reported &&
        (!before || before->start >= situation->parent_as_of || before->state == STATE_PLANNED))
        return BREAKS(check, attempt, "starts before the as-of time, but was not reported");
    if (before && before->start == attempt->start && before->machine == attempt->machine)
        return true;
    bool slid = before && attempt->start > before->start;
    bool follows_event = attempt->number > 1 || attempt->outsourced_by || (before && pins_reorder);
    if (attempt->start < check->reach || (!slid && !follows_event))
        return BREAKS(check, attempt, "starts at %s, before the as-of time %s",
                      check_time(check, attempt->start), check_time(check, situation->as_of));
    return true;
}

bool check_past(const Check *check) {
    const Situation *situation = check->situation;
    if (situation->as_of < situation->parent_as_of)
        return FAIL(check->error, "the as-of time %s is before the parent's",
                    check_time(check, situation->as_of));
    Report **reports = latest_reports(check);
    for (int i = 0; i < situation->parent->count; i++) {
        const Attempt *before = &situation->parent->items[i];
        if (!check_still_there(check, before, report_of(reports, before)))
            return false;
    }
    bool pins_reorder = has_pinned_start(situation->facts);
    for (int i = 0; i < check->timetable->count; i++) {
        const Attempt *attempt = &check->timetable->items[i];
        const Attempt *before = attempt_is_witnessed(attempt) ? check_before(check, attempt) : NULL;
        if (attempt_is_witnessed(attempt) && !report_of(reports, attempt) &&
            !(before && attempt_is_witnessed(before)))
            return BREAKS(check, attempt, "is marked as reported, but there is no such report");
        if (!check_is_fact(attempt) && !check_is_open(check, attempt) &&
            !check_assumed(check, attempt, pins_reorder))
            return false;
    }
    return check_reports_kept(check, reports);
}
