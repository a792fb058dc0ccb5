#include "plan/import/picture.h"

#include "plan/import/route_match.h"
#include "plan/import/unheeded.h"
#include "plan/replay/started_work.h"
#include "plan/view/words.h"
#include "shop/calendar.h"

/* Work that nobody counted may have gone so many times faster than planned. */
#define FASTEST_PACE 1.25

typedef struct {
    Import *import;
    ImportPicture *picture;
    Work *work;
    Time at;
    TextList overruled; /* the steps of which a report says otherwise */
} Camera;

/* The attempts of one operation. */
typedef struct {
    Target target;
    const Step *first, *end;
    const StepProgress *progress; /* may be NULL */
} Tries;

static Tries tries_of(const Work *work, Target target) {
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

/* The attempt that is in hand or next, or else the last that stands; NULL if there is none. */
static const Step *current_try(const Tries *tries) {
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
    *LIST_PUSH(camera->import->arena, &camera->picture->sightings) = actual;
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

/* An ERP knows nothing of repeats, so what it calls finished is the first try that got to its end,
 * until it has shown a later one running or waiting, or gives a start after the first was over. */
static void see_finished(Camera *camera, const Tries *tries) {
    const Step *step = current_try(tries);
    for (const Step *other = tries->first; other < tries->end && other != step; other++) {
        const Attempt *attempt = &other->attempt;
        if (attempt->interrupted || attempt->stopped_by ||
            (step && (step->attempt.seen || step->attempt.known_at != NO_TIME)) ||
            (attempt_is_known_finished(attempt) && tries->progress &&
             tries->progress->start > attempt->finish))
            continue;
        if (attempt->scrapped_by)
            return;
        step = other;
        break;
    }
    finish(camera, tries, step);
}

/* With the job, all of its work is. */
static void see_closed(Camera *camera, Tries tries) {
    bool any = false;
    for (const Step *step = tries.first; step < tries.end; step++)
        if (!attempt_is_cut_off(&step->attempt)) {
            finish(camera, &tries, step);
            tries.progress = NULL;
            any = true;
        }
    if (!any)
        finish(camera, &tries, current_try(&tries));
}

static bool has_started(const Camera *camera, const Step *step) {
    return attempt_is_witnessed(&step->attempt) ||
           (step->attempt.start != NO_TIME && step->attempt.start < camera->at);
}

/* Whether the plan has counted on work since the pieces were last counted. */
static bool has_gone_on(const Camera *camera, const Attempt *attempt) {
    if (attempt->stopped_by || attempt->machine == NO_MACHINE || camera->work->only_reported)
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

static void see_running(Camera *camera, const Tries *tries) {
    const Step *step = current_try(tries);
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
    const Step *step = current_try(tries);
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
    if (was_assumed || (was_planned && !step->waits) || is_begun_anew)
        add(camera, sighting_of(camera, tries, step, SIGHTED_WAITING));
}

/* It may be running or not, so only a finish contradicts it. */
static void see_open(Camera *camera, const Tries *tries) {
    const Step *step = current_try(tries);
    if (!step || step->attempt.stopped_by || !has_started(camera, step) ||
        (step->attempt.finish > camera->at && !attempt_is_known_finished(&step->attempt)))
        return;
    bool was_seen_running =
        attempt_is_witnessed(&step->attempt) && !(step->attempt.seen & SEEN_FINISHED);
    (was_seen_running ? see_running : see_waiting)(camera, tries);
}

/* What is said of a job as a whole tells little of its steps: only that the last is not finished,
 * and perhaps that none has started. */
static Stage stage_of(const Camera *camera, const JobNews *news, const StepNews *step,
                      bool is_first, bool is_last) {
    bool is_closed = news->stage == STAGE_FINISHED;
    if (is_closed || (step && step->is_gone))
        return STAGE_FINISHED;
    if (camera->import->is_stale)
        return STAGE_UNTOLD;
    Stage own = step && step->progress ? step->progress->stage : STAGE_UNTOLD;
    if (own >= STAGE_WAITING)
        return own;
    if (news->stage == STAGE_WAITING || (news->stage == STAGE_RUNNING && is_first && is_last))
        return news->stage;
    return news->is_back || (is_last && news->stage != STAGE_UNTOLD) ? STAGE_OPEN : own;
}

/* Only on paper, and on a machine that its route no longer names. */
static bool runs_in_the_wrong_place(const Camera *camera, const Tries *tries) {
    const Step *step = current_try(tries);
    return step && !step_is_fact(step) && has_started(camera, step) &&
           step->attempt.finish > camera->at && !step->attempt.outsourced_by &&
           operation_duration_on(work_operation(camera->work, step), step->attempt.machine) ==
               NO_TIME;
}

static bool check_times(const Camera *camera, const StepProgress *progress, Error *error) {
    const TimeScale *scale = &camera->work->shop->scale;
    Time latest = progress ? time_max(progress->start, progress->finish) : NO_TIME;
    return latest <= camera->at ||
           FAIL(error,
                "%s: the actual %s, %s, is after %s, as of which the files are taken to be true; "
                "correct it, or give a later --at",
                reader_place(&camera->import->reader, progress->table, progress->row),
                latest == progress->finish ? "finish" : "start", INSTANT_TEXT(scale, latest),
                INSTANT_TEXT(scale, camera->at));
}

static const StepNews **news_by_operation(Arena *arena, const Job *job, const JobNews *news) {
    const StepNews **steps = ARENA_ARRAY(arena, const StepNews *, job->operations.count);
    for (int i = 0; i < news->steps.count; i++) {
        const char *key = news->steps.items[i].key;
        const Operation *operation =
            i < job->operations.count && text_equal(operation_key(&job->operations.items[i]), key)
                ? &job->operations.items[i]
                : route_find(job, key);
        if (operation)
            steps[operation - job->operations.items] = &news->steps.items[i];
    }
    return steps;
}

static bool see_job(Camera *camera, int index, const JobNews *news, Error *error) {
    const Job *job = &camera->work->shop->jobs.items[index];
    const StepNews **steps = news_by_operation(camera->import->arena, job, news);
    for (int i = 0; i < job->operations.count && !job->operations.items[i].dropped; i++) {
        Tries tries = tries_of(camera->work, (Target){index, i});
        tries.progress = steps[i] ? steps[i]->progress : NULL;
        if (!check_times(camera, tries.progress, error))
            return false;
        bool is_last = i + 1 == job->operations.count || job->operations.items[i + 1].dropped;
        Stage stage = stage_of(camera, news, steps[i], i == 0, is_last);
        if (stage < STAGE_WAITING && news->is_redefined && runs_in_the_wrong_place(camera, &tries))
            stage = STAGE_WAITING;
        int before = camera->picture->sightings.count;
        if (news->stage == STAGE_FINISHED)
            see_closed(camera, tries);
        else if (stage == STAGE_FINISHED)
            see_finished(camera, &tries);
        else if (stage != STAGE_UNTOLD)
            (stage == STAGE_RUNNING   ? see_running
             : stage == STAGE_WAITING ? see_waiting
                                      : see_open)(camera, &tries);
        bool is_sighted = camera->picture->sightings.count > before;
        if (is_sighted)
            unheeded_note_standstill(camera->import, camera->work, current_try(&tries),
                                     &camera->picture->sightings.items[before]);
        if (news->is_redefined && steps[i] && (steps[i]->is_changed || news->has_more_pieces))
            unheeded_note(camera->import, camera->work, tries.target, current_try(&tries),
                          is_sighted ? camera->picture->sightings.items[before].sighting
                                     : NO_SIGHTING,
                          news->has_more_pieces);
    }
    return true;
}

/* Gives whether there may be anything to compare. */
static bool name_jobs(const Import *import, Selection *selection) {
    for (int i = 0; i < import->news.count; i++) {
        const JobNews *news = &import->news.items[i];
        bool matters = import->session->instance.revision > 0 || import->had_jobs ||
                       news->stage >= STAGE_RUNNING;
        for (int k = 0; k < news->steps.count && !matters; k++)
            matters = news->steps.items[k].progress &&
                      news->steps.items[k].progress->stage >= STAGE_RUNNING;
        if (matters)
            *LIST_PUSH(import->arena, &selection->named_jobs) = news->name;
    }
    return selection->named_jobs.count > 0;
}

bool import_picture_take(Import *import, ImportPicture *picture, Error *error) {
    Session *session = import->session;
    Selection selection = {.horizon = import->at};
    *picture = (ImportPicture){0};
    if (!name_jobs(import, &selection))
        return true;
    Time as_of =
        time_max(import->at, session->instance.revision > 0 ? import->snapshot.revision.as_of
                                                            : session->instance.scale.origin);
    Terms terms = terms_default();
    if (!draft_read(session, as_of, &selection, &picture->draft, error) ||
        !draft_pose(session, &picture->draft, &terms, NULL, error))
        return false;
    Camera camera = {
        .import = import, .picture = picture, .work = &picture->draft.work, .at = import->at};
    NameMap jobs = shop_index_jobs(import->arena, camera.work->shop);
    for (int i = 0; i < import->news.count; i++) {
        const JobNews *news = &import->news.items[i];
        int job = shop_find_indexed_job(import->arena, camera.work->shop, &jobs, news->name, NULL);
        if (job != NO_JOB && !see_job(&camera, job, news, error))
            return false;
    }
    if (camera.overruled.count > 0)
        reader_note(&import->reader,
                    "the floor has reported more of %s than the files show, and a report stands; "
                    "'jsrpdb progress --withdraw' takes one back",
                    words_list(import->arena, &camera.overruled, 4));
    import->result->passed_over |= camera.overruled.count > 0;
    return true;
}

bool import_picture_record(Import *import, const ImportPicture *picture, Error *error) {
    Session *session = import->session;
    for (int i = 0; i < picture->sightings.count; i++)
        if (!store_add_actual(session->store, &session->instance, &picture->draft.snapshot.shop,
                              &picture->sightings.items[i], error))
            return false;
    import->result->actuals += picture->sightings.count;
    return true;
}
