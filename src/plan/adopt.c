#include "plan/adopt.h"

#include "plan/draft.h"
#include "plan/replay/started_work.h"
#include "shop/checker.h"

typedef struct {
    Arena *arena;
    Work *work;
    NameMap jobs;
    NameMap rows; /* an attempt's key, to the row that gave it */
} Adoption;

static const char *key_of(Arena *arena, const Attempt *attempt) {
    return text_format(arena, "%d/%d/%d", attempt->job, attempt->operation, attempt->number);
}

/* A plan from another database may count attempts that this one never had. */
static Step *step_of(const Adoption *adoption, const TimetableRow *row, Error *error) {
    const Work *work = adoption->work;
    Target target = {
        shop_find_indexed_job(adoption->arena, work->shop, &adoption->jobs, row->job, error), 0};
    if (target.job < 0)
        return NULL;
    target.operation =
        shop_find_operation(adoption->arena, &work->shop->jobs.items[target.job], row->op, error);
    if (target.operation < 0)
        return NULL;
    const JobWork *job = &work->jobs[target.job];
    for (int i = 0; i < job->steps.count; i++) {
        Step *step = &job->steps.items[i];
        if (step->attempt.operation == target.operation && step->attempt.number == row->attempt)
            return step;
    }
    Step *step = work_current_step(work, target);
    if (!step)
        error_set(error, ERROR_REFUSED, "%s is no longer to be done; leave its row out",
                  work_name(work, target));
    return step;
}

static void place(Work *work, Step *step, int machine, const TimetableRow *row) {
    Attempt *attempt = &step->attempt;
    attempt->machine = machine;
    attempt->start = row->start;
    attempt->duration = machine == NO_MACHINE
                            ? started_work_lead_time(work, step)
                            : effects_work(&work->effects, attempt, machine, row->start);
    attempt->finish = row->finish;
    if (row->finish == NO_TIME)
        attempt->finish = machine == NO_MACHINE || attempt->duration == 0
                              ? row->start + attempt->duration
                              : timeline_finish(started_work_timeline(work, machine), row->start,
                                                attempt->duration);
}

static bool take_row(Adoption *adoption, const TimetableRow *rows, int index, Error *error) {
    const TimetableRow *row = &rows[index];
    Work *work = adoption->work;
    const TimeScale *scale = &work->shop->scale;
    Step *step = step_of(adoption, row, error);
    int machine = step && row->machine
                      ? shop_find_machine(adoption->arena, work->shop, row->machine, error)
                      : NO_MACHINE;
    if (!step || (row->machine && machine < 0))
        return false;
    const char *name = work_name(work, (Target){step->attempt.job, step->attempt.operation});
    const char *key = key_of(adoption->arena, &step->attempt);
    int earlier = names_find(&adoption->rows, key);
    if (earlier >= 0)
        return FAIL(error, "%s is also at %s; give each attempt once", name, rows[earlier].place);
    names_put(adoption->arena, &adoption->rows, key, index);
    if (step_has_started(step, work->as_of))
        return (step->attempt.start == row->start && step->attempt.machine == machine) ||
               FAIL(error,
                    "%s started at %s, and the past is fixed; give it as it ran, leave its "
                    "row out, or give an earlier --at",
                    name, INSTANT_TEXT(scale, step->attempt.start));
    if (row->start < work->as_of)
        return FAIL(error,
                    "%s starts at %s, before the as-of time %s; move it, or give an earlier --at",
                    name, INSTANT_TEXT(scale, row->start), INSTANT_TEXT(scale, work->as_of));
    place(work, step, machine, row);
    return true;
}

static bool check(const Adoption *adoption, const Timetable *parent, const TimetableRow *rows,
                  const Timetable *timetable, Error *error) {
    const Work *work = adoption->work;
    for (int i = 0; i < timetable->count; i++) {
        const Attempt *attempt = &timetable->items[i];
        if (attempt->start == NO_TIME)
            return FAIL(
                error, "the timetable has no row for %s; it needs one for all that has not started",
                work_name(work, (Target){attempt->job, attempt->operation}));
    }
    Attempt blamed = {.job = NO_JOB};
    Situation situation = {.shop = work->shop,
                           .facts = work->facts,
                           .parent = parent,
                           .parent_as_of = work->parent_as_of,
                           .as_of = work->as_of,
                           .blamed = &blamed,
                           .only_reported = work->only_reported};
    if (checker_accepts(&situation, timetable, error))
        return true;
    error_append(error, "; correct the timetable");
    int row = names_find(&adoption->rows, key_of(adoption->arena, &blamed));
    return row >= 0 && FAIL_AT(error, "%s", rows[row].place);
}

bool adopt_timetable(Session *session, const TimetableRow *rows, int count, const char *at,
                     Revision *revision, Error *error) {
    Terms terms = terms_default();
    terms.afresh = true;
    Selection selection = {.horizon = TIME_NEVER};
    for (int i = 0; i < count; i++) {
        selection.horizon = time_min(selection.horizon, rows[i].start);
        terms.reaches = time_max(terms.reaches, time_max(rows[i].start, rows[i].finish));
    }
    Time as_of = selection.horizon;
    bool gives_start = session->instance.scale.origin == NO_TIME && !at && count > 0;
    Draft draft;
    if ((!gives_start && !draft_as_of(session, at, &as_of, error)) ||
        !draft_read(session, as_of, &selection, &draft, error) ||
        !draft_pose(session, &draft, &terms, NULL, error))
        return false;
    Adoption adoption = {
        session->arena, &draft.work, shop_index_jobs(session->arena, draft.work.shop), {0}};
    for (int i = 0; i < count; i++)
        if (!take_row(&adoption, rows, i, error))
            return FAIL_AT(error, "%s", rows[i].place);
    Timetable timetable = work_timetable(session->arena, &draft.work);
    if (!check(&adoption, &draft.snapshot.timetable, rows, &timetable, error) ||
        !draft_put_in_force(session, &draft, "import", &timetable, NULL, error))
        return false;
    *revision = draft.revision;
    return true;
}
