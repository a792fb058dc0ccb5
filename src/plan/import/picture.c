#include "plan/import/picture.h"

#include "plan/import/route_match.h"
#include "plan/import/unheeded.h"
#include "plan/view/words.h"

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
        if (stage < STAGE_WAITING && news->is_redefined &&
            camera_runs_in_the_wrong_place(camera, &tries))
            stage = STAGE_WAITING;
        int before = camera->sightings->count;
        if (news->stage == STAGE_FINISHED)
            camera_see_closed(camera, tries);
        else
            camera_see(camera, &tries, stage);
        bool is_sighted = camera->sightings->count > before;
        if (is_sighted)
            unheeded_note_standstill(camera->import, camera->work, tries_current(&tries),
                                     &camera->sightings->items[before]);
        if (news->is_redefined && steps[i] && (steps[i]->is_changed || news->has_more_pieces))
            unheeded_note(camera->import, camera->work, tries.target, tries_current(&tries),
                          is_sighted ? camera->sightings->items[before].sighting : NO_SIGHTING,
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
    Camera camera = {.import = import,
                     .sightings = &picture->sightings,
                     .work = &picture->draft.work,
                     .at = import->at};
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
