#include "plan/import/camera.h"

#include "plan/replay/started_work.h"
#include "shop/calendar.h"

/* Work that nobody counted may have gone so many times faster than planned. */
#define FASTEST_PACE 1.25

Tries tries_of(const Work *work, Target target) {
    const JobWork *job = &work->jobs[target.job];
    const Step *end = job->steps.items + job->steps.count;
    Tries tries = {.target = target, .first = job->steps.items};
    while (tries.first < end && tries.first->attempt.operation < target.operation)
        tries.first++;
    for (tries.end = tries.first;
         tries.end < end && tries.end->attempt.operation == target.operation;)
        tries.end++;
    return tries;
}

const Step *tries_current(const Tries *tries) {
    const Step *last = NULL;
    for (const Step *step = tries->first; step < tries->end; step++) {
        if (!attempt_has_fixed_finish(&step->attempt))
            return step;
        last = step->attempt.scrapped_by ? last : step;
    }
    return last;
}

static int named_machine(const Camera *camera, const StepProgress *progress) {
    const Shop *shop = camera->work->shop;
    for (int i = 0; progress && *progress->machine && i < shop->machines.count; i++) {
        const Machine *machine = &shop->machines.items[i];
        if (!machine->retired && text_same_name(machine->name, progress->machine))
            return machine->work_center && text_same_name(machine->work_center, machine->name)
                       ? NO_MACHINE
                       : i;
    }
    return NO_MACHINE;
}

/* 0 of one piece tells nothing, and nor does a count against no quantity. */
static Actual sighting_of(const Camera *camera, const Tries *tries, const Step *step,
                          Sighting sighting) {
    const StepProgress *progress = tries->progress;
    int64_t ordered = camera->work->shop->jobs.items[tries->target.job].quantity;
    Actual actual = actual_blank(tries->target, camera->at);
    actual.sighting = sighting;
    actual.attempt = step                        ? step->attempt.number
                     : tries->end > tries->first ? tries->end[-1].attempt.number + 1
                                                 : 1;
    if (!progress || sighting == SIGHTED_WAITING)
        return actual;
    actual.start = progress->start;
    actual.finish = progress->finish;
    actual.machine = named_machine(camera, progress);
    if (ordered > 1000 || (ordered > 0 && progress->done > 0))
        actual.quantity = progress->done;
    if (ordered > 0 && (progress->scrap > 0 || (step && step->attempt.scrap > 0)))
        actual.scrap = progress->scrap;
    return actual;
}

static void add(Camera *camera, Actual actual) {
    *LIST_PUSH(camera->import->arena, camera->sightings) = actual;
}

/* What is kept holds once the report is withdrawn. */
static void overrule(Camera *camera, Actual actual, bool is_kept) {
    Target target = actual.target;
    if (is_kept)
        add(camera, actual);
    const Job *job = &camera->work->shop->jobs.items[target.job];
    *LIST_PUSH(camera->import->arena, &camera->overruled) = text_format(
        camera->import->arena, "%s/%s", job->name, job->operations.items[target.operation].label);
}

/* Whether it has a time, a machine or scrap that the attempt lacks, and that no report denies. */
static bool adds_detail(const Actual *actual, const Attempt *attempt) {
    if (attempt_has_floor_finish(attempt))
        return false;
    bool is_free = !attempt_has_floor_start(attempt);
    return (is_free && actual->start != NO_TIME &&
            (!attempt->start_reported || attempt->start != actual->start)) ||
           (is_free && actual->machine != NO_MACHINE && actual->machine != attempt->machine &&
            !attempt->outsourced_by && !attempt->stopped_by) ||
           (actual->finish >= attempt->start &&
            (!attempt->finish_reported || attempt->finish != actual->finish)) ||
           (actual->scrap >= 0 &&
            (is_free ? actual->scrap != attempt->scrap : actual->scrap > attempt->scrap));
}

/* NO_TIME if the plan has the finish on that day anyway; else as late in the day as can be. */
static Time finish_within(const Camera *camera, const Step *step, Interval day) {
    const Attempt *attempt = step ? &step->attempt : NULL;
    Time assumed =
        attempt && attempt->finish != NO_TIME ? time_min(attempt->finish, camera->at) : camera->at;
    Time end = time_min(day.end - MINUTE, camera->at);
    if (day.begin > camera->at || (assumed >= day.begin && assumed < day.end))
        return NO_TIME;
    if (!attempt || attempt->machine == NO_MACHINE)
        return end;
    IntervalList closed =
        calendar_closed(camera->import->arena, camera->work->shop, attempt->machine, day);
    Time last_open = intervals_back_from(&closed, end, 0);
    return last_open > day.begin ? last_open : end;
}

static void finish(Camera *camera, const Tries *tries, const Step *step) {
    Actual actual = sighting_of(camera, tries, step, SIGHTED_FINISHED);
    if (tries->progress && tries->progress->finish_day.end > 0)
        actual.finish = finish_within(camera, step, tries->progress->finish_day);
    bool is_known = step && attempt_is_known_finished(&step->attempt);
    camera->import->result->progress.finished += !is_known;
    if (!is_known || adds_detail(&actual, &step->attempt))
        add(camera, actual);
}

/* Whether the export gives a start after that attempt was over, and rejected if it was. */
static bool starts_after(const Camera *camera, const Tries *tries, const Attempt *attempt) {
    const Event *rejection =
        effects_event(&camera->work->effects, attempt->job, attempt->scrapped_by);
    return tries->progress && (rejection || attempt_has_fixed_finish(attempt)) &&
           tries->progress->start >= (rejection ? rejection->from : attempt->finish);
}

/* An ERP knows nothing of repeats, so what it calls finished is the first try that got to its end,
 * until it has shown a later one running or waiting, or gives a start after the first was over. */
static void see_finished(Camera *camera, const Tries *tries) {
    const Step *step = tries_current(tries);
    for (const Step *other = tries->first; other < tries->end && other != step; other++) {
        const Attempt *attempt = &other->attempt;
        if (attempt->interrupted || attempt->stopped_by ||
            (step && (step->attempt.seen || step->attempt.known_at != NO_TIME)) ||
            starts_after(camera, tries, attempt))
            continue;
        if (attempt->scrapped_by)
            return;
        step = other;
        break;
    }
    finish(camera, tries, step);
}

void camera_see_closed(Camera *camera, Tries tries) {
    bool any = false;
    for (const Step *step = tries.first; step < tries.end; step++)
        if (!attempt_is_cut_off(&step->attempt)) {
            finish(camera, &tries, step);
            tries.progress = NULL;
            any = true;
        }
    if (!any)
        finish(camera, &tries, tries_current(&tries));
}

static bool has_started(const Camera *camera, const Step *step) {
    return attempt_is_witnessed(&step->attempt) ||
           (step->attempt.start != NO_TIME && step->attempt.start < camera->at);
}

/* Whether the plan has counted on work since the pieces were last counted. */
static bool has_gone_on(const Camera *camera, const Attempt *attempt) {
    if (attempt->stopped_by || attempt->machine == NO_MACHINE || attempt->start == NO_TIME ||
        camera->work->only_reported)
        return false;
    Interval since = {time_max(attempt->start, attempt->resumed), camera->at};
    return since.begin < since.end &&
           timeline_open_time(started_work_timeline(camera->work, attempt->machine), since) > 0;
}

/* A step that was stopped stays in process. Gives the stopped attempt unless the plan or the pieces
 * say that its rest has begun, and else NULL. */
static const Step *set_aside(const Camera *camera, const Tries *tries, const Step *rest) {
    if (!rest || rest == tries->first || !rest->attempt.rest_after || has_started(camera, rest))
        return NULL;
    const Attempt *stopped = &rest[-1].attempt;
    int64_t done = sighting_of(camera, tries, rest, SIGHTED_RUNNING).quantity;
    double lot = (double)attempt_lot(camera->work->shop, stopped);
    double made = lot * (1 - (double)rest->attempt.portion / (double)WHOLE_PORTION);
    double most = stopped->known_at >= stopped->finish ? (double)stopped->quantity_done
                                                       : made * FASTEST_PACE + 1000;
    return stopped->stopped_by && (stopped->finish >= camera->at || (double)done <= most) ? rest - 1
                                                                                          : NULL;
}

/* An ERP may go on showing work that was scrapped. Gives that attempt if nothing says that its
 * remake is meant, and else NULL. */
static const Attempt *shown_scrap(const Camera *camera, const Tries *tries, const Step *remake) {
    if (!remake || remake == tries->first || attempt_is_witnessed(&remake->attempt) ||
        remake->attempt.known_at != NO_TIME)
        return NULL;
    const Attempt *scrap = &remake[-1].attempt;
    int64_t done = sighting_of(camera, tries, remake, SIGHTED_RUNNING).quantity;
    bool may_have_begun =
        has_started(camera, remake) || (remake->planned && remake->planned->start < camera->at);
    if (!scrap->scrapped_by || starts_after(camera, tries, scrap) ||
        (done >= 0 && done < scrap->quantity_done))
        return NULL;
    return !may_have_begun || (done > 0 && done == scrap->quantity_done) ? scrap : NULL;
}

static void see_running(Camera *camera, const Tries *tries) {
    const Step *step = tries_current(tries);
    const Attempt *scrap = shown_scrap(camera, tries, step);
    if (scrap) {
        reader_note(&camera->import->reader,
                    "%s is in process in the files, which is taken to be the work that event %d "
                    "scrapped; if it has begun again, say 'jsrpdb progress --start'",
                    work_name(camera->work, tries->target), scrap->scrapped_by);
        return;
    }
    const Step *stopped = set_aside(camera, tries, step);
    step = stopped ? stopped : step;
    Actual actual = sighting_of(camera, tries, step, SIGHTED_RUNNING);
    if (step && attempt_has_floor_finish(&step->attempt)) {
        overrule(camera, actual, true);
        return;
    }
    const Attempt *attempt = step ? &step->attempt : NULL;
    ImportProgress *progress = &camera->import->result->progress;
    bool is_over = step && has_started(camera, step) && !attempt->stopped_by &&
                   (attempt->finish <= camera->at || attempt_is_known_finished(attempt));
    progress->running += !camera->work->effects.jobs[tries->target.job].hold;
    progress->behind += is_over && !camera->work->only_reported;
    bool is_new_count =
        step && actual.quantity >= 0 &&
        (actual.quantity == attempt->quantity_done
             ? has_gone_on(camera, attempt)
             : actual.quantity > attempt->quantity_done || !attempt_has_floor_start(attempt));
    bool is_told_anew = (is_over || (step && actual.quantity < 0 && !attempt->stopped_by)) &&
                        attempt->known_at != camera->at;
    if (!step || !attempt_is_witnessed(attempt) || attempt_is_known_finished(attempt) ||
        is_told_anew || is_new_count || adds_detail(&actual, attempt))
        add(camera, actual);
}

/* An ERP does not know that work is at a supplier. */
static void see_waiting(Camera *camera, const Tries *tries) {
    const Step *step = tries_current(tries);
    if (!step || (step->attempt.outsourced_by && step->attempt.finish > camera->at))
        return;
    bool was_assumed = has_started(camera, step);
    for (const Step *other = tries->first; other < tries->end; other++) {
        const Attempt *attempt = &other->attempt;
        if (attempt->rework != step->attempt.rework || attempt->scrapped_by)
            continue;
        if (attempt_has_floor_report(attempt)) {
            overrule(camera, sighting_of(camera, tries, step, SIGHTED_WAITING), other == step);
            return;
        }
        was_assumed |= attempt->stopped_by != 0;
    }
    bool was_planned = step->planned && step->planned->start < camera->at;
    camera->import->result->progress.behind += was_assumed || was_planned;
    bool is_begun_anew =
        step > tries->first && step[-1].attempt.scrapped_by && step->attempt.known_at == NO_TIME;
    if (was_assumed || (was_planned && step->not_before < camera->at) || is_begun_anew)
        add(camera, sighting_of(camera, tries, step, SIGHTED_WAITING));
}

/* It may be running or not, so only a finish contradicts it. */
static void see_open(Camera *camera, const Tries *tries) {
    const Step *step = tries_current(tries);
    if (!step || step->attempt.stopped_by || !has_started(camera, step) ||
        (step->attempt.finish > camera->at && !attempt_is_known_finished(&step->attempt)))
        return;
    bool was_seen_running =
        attempt_is_witnessed(&step->attempt) && !(step->attempt.seen & SEEN_FINISHED);
    (was_seen_running ? see_running : see_waiting)(camera, tries);
}

bool camera_runs_in_the_wrong_place(const Camera *camera, const Tries *tries) {
    const Step *step = tries_current(tries);
    return step && !step_is_fact(step) && has_started(camera, step) &&
           step->attempt.finish > camera->at && !step->attempt.outsourced_by &&
           operation_duration_on(work_operation(camera->work, step), step->attempt.machine) ==
               NO_TIME;
}

void camera_see(Camera *camera, const Tries *tries, Stage stage) {
    static void (*const ways[])(Camera *, const Tries *) = {[STAGE_OPEN] = see_open,
                                                            [STAGE_WAITING] = see_waiting,
                                                            [STAGE_RUNNING] = see_running,
                                                            [STAGE_FINISHED] = see_finished};
    if (stage != STAGE_UNTOLD)
        ways[stage](camera, tries);
}
