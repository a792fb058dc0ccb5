#include "plan/facts/pin.h"

#include <assert.h>

#include "plan/feasibility.h"
#include "solve/solve.h"

/* The open work under the facts so far, and where it would go. */
typedef struct {
    Draft draft;
    const Slot *slots;
} Outlook;

static bool look_ahead(Session *session, const char *job, Outlook *outlook, Error *error) {
    Selection selection = {.horizon = TIME_NEVER};
    *LIST_PUSH(session->arena, &selection.named_jobs) = job;
    Terms terms = terms_default();
    if (!draft_read_all(session, &selection, &outlook->draft, error) ||
        !draft_pose(session, &outlook->draft, &terms, NULL, error))
        return false;
    outlook->slots = solve_slide(session->arena, &outlook->draft.posed.problem);
    return true;
}

static const char *name_of(const Outlook *outlook, int task) {
    const Task *own = &outlook->draft.posed.problem.tasks[task];
    return work_name(&outlook->draft.work, (Target){own->job, own->operation});
}

/* By name, as two loads of a shop may number it differently. -1 if it has no pinned start. */
static int pinned_task(const Outlook *outlook, const char *name) {
    const Problem *problem = &outlook->draft.posed.problem;
    for (int i = 0; i < problem->task_count; i++)
        if (problem->tasks[i].pinned_start != NO_TIME && text_equal(name_of(outlook, i), name))
            return i;
    return -1;
}

static const char *obstacle(const Outlook *outlook, int task) {
    const Work *work = &outlook->draft.work;
    const Problem *problem = &outlook->draft.posed.problem;
    const Task *own = &problem->tasks[task];
    Slot slot = outlook->slots[task];
    for (int i = 0; i < problem->task_count; i++) {
        Slot other = outlook->slots[i];
        bool rival = problem->tasks[i].job == own->job ? i < task : other.machine == slot.machine;
        if (i != task && rival && problem->tasks[i].pinned_start != NO_TIME &&
            other.start < slot.start && other.finish > own->pinned_start)
            return text_format(work->arena, "it clashes with the pin of %s", name_of(outlook, i));
    }
    if (slot.machine != NO_MACHINE) {
        const ProblemMachine *machine = &problem->machines[slot.machine];
        const char *name = work->shop->machines.items[slot.machine].name;
        Time duration = operation_duration_on(
            work_operation(work, outlook->draft.posed.steps[task]), slot.machine);
        if (timeline_place(machine->timeline, own->pinned_start, time_max(duration, 1),
                           own->no_split)
                .begin > own->pinned_start)
            return text_format(work->arena, "'%s' is not open for it then", name);
        if (machine->booking_count > 0 &&
            machine->bookings[machine->booking_count - 1].during.end > own->pinned_start)
            return text_format(work->arena, "'%s' is busy with started work", name);
    }
    return "what must come before it cannot be done by then";
}

static bool check_all_met(const Outlook *before, const Outlook *after, const char *name,
                          Error *error) {
    const Problem *problem = &after->draft.posed.problem;
    const TimeScale *scale = &after->draft.snapshot.shop.scale;
    for (int i = 0; i < problem->task_count; i++) {
        Time start = after->slots[i].start;
        Time pinned = problem->tasks[i].pinned_start;
        if (pinned == NO_TIME || start == pinned)
            continue;
        if (text_equal(name_of(after, i), name))
            return FAIL(error, "%s cannot start at %s: %s; the earliest that it can is %s", name,
                        INSTANT_TEXT(scale, pinned), obstacle(after, i),
                        INSTANT_TEXT(scale, start));
        int earlier = pinned_task(before, name_of(after, i));
        if (earlier < 0 || before->slots[earlier].start < start)
            return FAIL(error,
                        "the pin of %s clashes with the pin of %s to %s; move one, or take "
                        "that one off with --off",
                        name, name_of(after, i), INSTANT_TEXT(scale, pinned));
    }
    return true;
}

static bool read_place(Session *session, const Work *work, PinRequest *request, Pin *pin,
                       Error *error) {
    const Shop *shop = work->shop;
    const char *name = work_name(work, pin->target);
    const Step *step = work_next_step(work, pin->target, work->as_of);
    if (!step || step->attempt.outsourced_by)
        return FAIL(error, "%s %s, so it cannot be pinned", name,
                    step ? "is outsourced" : "has started or is no longer planned");
    if (!request->machine && request->start == NO_TIME) {
        if (step->origin != TASK_PLANNED)
            return FAIL(error, "%s is not in the plan yet; give --machine, --start or both", name);
        request->machine = shop->machines.items[step->planned->machine].name;
        request->start = step->planned->start;
    }
    pin->start = request->start;
    if (pin->start != NO_TIME && pin->start < work->as_of)
        return FAIL(error,
                    "--start: %s is before %s, and the past is fixed; report what has "
                    "happened with 'jsrpdb progress'",
                    INSTANT_TEXT(&shop->scale, pin->start),
                    INSTANT_TEXT(&shop->scale, work->as_of));
    if (!request->machine)
        return true;
    pin->machine = shop_find_machine(session->arena, shop, request->machine, error);
    if (pin->machine < 0)
        return FAIL_AT(error, "--machine");
    request->machine = shop->machines.items[pin->machine].name;
    if (operation_duration_on(work_operation(work, step), pin->machine) == NO_TIME)
        return FAIL(error, "--machine: '%s' cannot do %s; give '%s'", request->machine, name,
                    shop_option_names(session->arena, shop, work_operation(work, step)));
    return true;
}

bool pin_record(Session *session, PinRequest *request, Error *error) {
    assert(store_is_writing(session->store) && request->job && request->op);
    assert(!request->off || (!request->machine && request->start == NO_TIME));
    Outlook before;
    if (!look_ahead(session, request->job, &before, error))
        return false;
    const Work *work = &before.draft.work;
    Pin pin = {.machine = NO_MACHINE, .start = NO_TIME};
    pin.target.job = shop_find_job(session->arena, work->shop, request->job, error);
    if (pin.target.job < 0)
        return FAIL_AT(error, "--job");
    const Job *job = &work->shop->jobs.items[pin.target.job];
    pin.target.operation = shop_find_operation(session->arena, job, request->op, error);
    if (pin.target.operation < 0)
        return FAIL_AT(error, "--op");
    request->job = job->name;
    request->op = job->operations.items[pin.target.operation].label;
    const char *name = work_name(work, pin.target);
    const Pin *old = work_pin(work, pin.target);
    if (request->off && (!old || (old->machine == NO_MACHINE && old->start == NO_TIME)))
        return FAIL(error, "%s has no pin to take off", name);
    if (!request->off && !read_place(session, work, request, &pin, error))
        return false;
    pin.at = session->now != NO_TIME ? session->now : work->as_of;
    Outlook after;
    return store_add_pin(session->store, &session->instance, work->shop, &pin, error) &&
           look_ahead(session, request->job, &after, error) &&
           (request->off || check_all_met(&before, &after, name, error));
}

bool pin_run(Session *session, PinRequest *request, const char *start, Error *error) {
    bool done = session_begin(session, true, error) &&
                session_instant(session, "--start", start, &request->start, error) &&
                pin_record(session, request, error);
    return session_end(session, done, error);
}
