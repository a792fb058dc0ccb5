/* Rules for one attempt alone: its state, its machine and its amount of work. */
#include "shop/checker/rules.h"

static bool state_fits(const Check *check, const Attempt *attempt) {
    Time as_of = check->situation->as_of;
    bool awaits_report = check->situation->only_reported && attempt_is_witnessed(attempt);
    if (attempt->state == STATE_SCRAPPED || attempt->scrapped_by)
        return attempt->state == STATE_SCRAPPED && attempt->scrapped_by && attempt->start <= as_of;
    if (attempt->machine == NO_MACHINE)
        return attempt->state == STATE_OUTSOURCED;
    if (attempt->stopped_by)
        return attempt->state == (attempt->finish > as_of ? STATE_RUNNING : STATE_STOPPED);
    if (check_is_open(check, attempt))
        return attempt->state == STATE_PLANNED;
    if (attempt_is_known_finished(attempt) || attempt->finish < as_of)
        return attempt->state == STATE_DONE;
    if (attempt->finish == as_of && attempt->state == STATE_DONE)
        return true;
    return attempt->state == STATE_RUNNING && (attempt->finish > as_of || awaits_report);
}

static bool check_stop(const Check *check, const Attempt *attempt) {
    const Attempt *before = attempt->stopped_by ? check_before(check, attempt) : NULL;
    if (!attempt->stopped_by || (before && before->stopped_by == attempt->stopped_by))
        return true;
    const Facts *facts = check->situation->facts;
    for (int i = 0; i < facts->events.count; i++) {
        const Event *event = &facts->events.items[i];
        if (event->number == attempt->stopped_by && !event->retracted &&
            (event->kind == EVENT_HOLD || event->move || event->interrupt))
            return true;
    }
    return BREAKS(check, attempt, "is stopped, but no event in effect stops it");
}

static bool check_cause(const Check *check, const Attempt *attempt) {
    if ((attempt->machine == NO_MACHINE) != (attempt->outsourced_by != 0))
        return BREAKS(check, attempt, "needs a machine unless, and only unless, it is outsourced");
    const Attempt *before = attempt->scrapped_by ? check_before(check, attempt) : NULL;
    if (attempt->scrapped_by && !(before && before->scrapped_by == attempt->scrapped_by)) {
        bool ordered = effects_event(&check->effects, attempt->job, attempt->scrapped_by);
        for (int i = 0;
             attempt->machine != NO_MACHINE && i < check->effects.machines[attempt->machine].count;
             i++)
            ordered |=
                check->effects.machines[attempt->machine].items[i]->number == attempt->scrapped_by;
        if (!ordered)
            return BREAKS(check, attempt, "is scrapped, but no event in effect scraps it");
    }
    if (!check_is_open(check, attempt))
        return true;
    if (attempt->outsourced_by &&
        !effects_event(&check->effects, attempt->job, attempt->outsourced_by))
        return BREAKS(check, attempt, "is outsourced, but no event in effect says so");
    if (attempt->rework && !effects_event(&check->effects, attempt->job, attempt->rework))
        return BREAKS(check, attempt, "is a repeat that no event in effect asks for");
    return true;
}

static bool leads_shipment(const Check *check, const Attempt *attempt) {
    for (const Attempt *other = attempt; other > check->timetable->items;)
        if ((--other)->job != attempt->job || other->outsourced_by == attempt->outsourced_by)
            return other->job != attempt->job;
    return true;
}

static bool check_work(const Check *check, const Attempt *attempt) {
    const Shop *shop = check->shop;
    const Operation *operation =
        &shop->jobs.items[attempt->job].operations.items[attempt->operation];
    bool open = check_is_open(check, attempt);
    bool outsourced = attempt->machine == NO_MACHINE;
    if (open && operation->dropped)
        return BREAKS(check, attempt, "is planned, but is no longer on the job's route");
    if (open && !outsourced && operation_duration_on(operation, attempt->machine) == NO_TIME)
        return BREAKS(check, attempt, "is on machine '%s', which cannot do it",
                      shop->machines.items[attempt->machine].name);
    if (attempt_has_fixed_finish(attempt) || (!open && attempt->finish <= check->situation->as_of))
        return true;
    const Attempt *before = open ? NULL : check_before(check, attempt);
    Time work = outsourced
                    ? effects_lead_time(&check->effects, attempt, check_before(check, attempt),
                                        leads_shipment(check, attempt))
                    : effects_work_as_begun(&check->effects, attempt, before);
    if (attempt->duration != work)
        return BREAKS(check, attempt, "has duration %s, but needs %s",
                      LENGTH_TEXT(&shop->scale, attempt->duration),
                      LENGTH_TEXT(&shop->scale, work));
    if ((outsourced || work == 0) && !attempt_is_witnessed(attempt) &&
        attempt->finish != attempt->start + work)
        return BREAKS(check, attempt, "finishes at %s, but its work is done at %s",
                      check_time(check, attempt->finish), check_time(check, attempt->start + work));
    return true;
}

bool check_attempts(const Check *check) {
    for (int i = 0; i < check->timetable->count; i++) {
        const Attempt *attempt = &check->timetable->items[i];
        if (!check_cause(check, attempt) || !check_stop(check, attempt) ||
            !check_work(check, attempt))
            return false;
        if (!state_fits(check, attempt))
            return BREAKS(check, attempt, "cannot be %s as of %s",
                          attempt_state_names[attempt->state],
                          check_time(check, check->situation->as_of));
    }
    return true;
}

/* A pinned start is used up by the first attempt that starts after the pin was set. */
static bool check_pin(const Check *check, const Pin *pin, bool disturbed) {
    const Situation *situation = check->situation;
    const Operation *operation =
        &check->shop->jobs.items[pin->target.job].operations.items[pin->target.operation];
    Timetable tries =
        timetable_of_operation(check->timetable, pin->target.job, pin->target.operation);
    bool holds_start = pin->start != NO_TIME;
    for (int i = 0; i < tries.count; i++)
        holds_start &= check_is_open(check, &tries.items[i]) || tries.items[i].start < pin->at;
    for (int i = 0; i < tries.count; i++) {
        const Attempt *attempt = &tries.items[i];
        if (!check_is_open(check, attempt) || attempt->machine == NO_MACHINE)
            continue;
        if (operation_duration_on(operation, pin->machine) != NO_TIME &&
            attempt->machine != pin->machine)
            return BREAKS(check, attempt, "is pinned to machine '%s'",
                          check->shop->machines.items[pin->machine].name);
        const Attempt *before = check_before(check, attempt);
        bool may_yield =
            disturbed || pin->start < situation->as_of ||
            (pin->pending ? situation->as_of > pin->at : !before || before->start != pin->start);
        if (holds_start &&
            (attempt->start < pin->start || (attempt->start > pin->start && !may_yield)))
            return BREAKS(check, attempt, "starts at %s, but is pinned to %s",
                          check_time(check, attempt->start), check_time(check, pin->start));
        holds_start = false;
    }
    return true;
}

bool check_pins(const Check *check) {
    const Facts *facts = check->situation->facts;
    if (facts->pins.count == 0)
        return true;
    bool disturbed = facts->events.count + facts->actuals.count + facts->withdrawals.count > 0 ||
                     check->situation->only_reported;
    for (int i = 0; i < check->timetable->count; i++)
        disturbed |= attempt_is_witnessed(&check->timetable->items[i]);
    NameMap later = {0};
    for (int i = facts->pins.count - 1; i >= 0; i--) {
        const Pin *pin = &facts->pins.items[i];
        const char *key = target_key(check->arena, pin->target);
        if (names_find(&later, key) < 0 && !check_pin(check, pin, disturbed))
            return false;
        names_put(check->arena, &later, key, i);
    }
    return true;
}
