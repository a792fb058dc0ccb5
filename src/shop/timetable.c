#include "shop/timetable.h"

#include <stdlib.h>

const char *const attempt_state_names[STATE_COUNT] = {"planned",  "running",    "done",
                                                      "scrapped", "outsourced", "stopped"};

int attempt_compare(const void *left, const void *right) {
    const Attempt *a = left;
    const Attempt *b = right;
    if (a->job != b->job)
        return a->job - b->job;
    return a->operation != b->operation ? a->operation - b->operation : a->number - b->number;
}

void timetable_sort(Timetable *timetable) {
    for (int i = 1; i < timetable->count; i++)
        if (attempt_compare(&timetable->items[i - 1], &timetable->items[i]) > 0) {
            qsort(timetable->items, (size_t)timetable->count, sizeof(Attempt), attempt_compare);
            return;
        }
}

/* The index of the first attempt that does not come before the given one. */
static int position(const Timetable *timetable, int job, int operation, int number) {
    Attempt key = {.job = job, .operation = operation, .number = number};
    int low = 0;
    for (int high = timetable->count; low < high;) {
        int middle = (low + high) / 2;
        if (attempt_compare(&timetable->items[middle], &key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static Timetable between(const Timetable *timetable, int first, int end) {
    return (Timetable){first < end ? timetable->items + first : NULL, end - first, 0};
}

const Attempt *timetable_find(const Timetable *timetable, int job, int operation, int number) {
    int at = position(timetable, job, operation, number);
    Attempt key = {.job = job, .operation = operation, .number = number};
    return at < timetable->count && attempt_compare(&timetable->items[at], &key) == 0
               ? &timetable->items[at]
               : NULL;
}

Timetable timetable_of_job(const Timetable *timetable, int job) {
    return between(timetable, position(timetable, job, 0, 0), position(timetable, job + 1, 0, 0));
}

Timetable timetable_of_operation(const Timetable *timetable, int job, int operation) {
    return between(timetable, position(timetable, job, operation, 0),
                   position(timetable, job, operation + 1, 0));
}

Time timetable_finish(const Timetable *timetable) {
    Time finish = NO_TIME;
    for (int i = 0; i < timetable->count; i++)
        finish = time_max(finish, timetable->items[i].finish);
    return finish;
}

bool attempt_equal(const Attempt *a, const Attempt *b) {
    return attempt_compare(a, b) == 0 && a->machine == b->machine && a->start == b->start &&
           a->finish == b->finish && a->duration == b->duration && a->state == b->state &&
           a->start_reported == b->start_reported && a->finish_reported == b->finish_reported &&
           a->interrupted == b->interrupted && a->quantity_done == b->quantity_done &&
           a->resumed == b->resumed && a->rework == b->rework && a->scrapped_by == b->scrapped_by &&
           a->outsourced_by == b->outsourced_by && a->seen == b->seen &&
           a->known_at == b->known_at && a->scrap == b->scrap && a->lost == b->lost &&
           a->stopped_by == b->stopped_by && a->rest_after == b->rest_after &&
           a->portion == b->portion;
}

void attempt_copy_progress(Attempt *attempt, const Attempt *from) {
    attempt->start_reported = from->start_reported;
    attempt->finish_reported = from->finish_reported;
    attempt->seen = from->seen;
    attempt->quantity_done = from->quantity_done;
    attempt->scrap = from->scrap;
    attempt->resumed = from->resumed;
    attempt->known_at = from->known_at;
}

Attempt attempt_blank(int job, int operation, int number) {
    return (Attempt){.job = job,
                     .operation = operation,
                     .number = number,
                     .machine = NO_MACHINE,
                     .start = NO_TIME,
                     .finish = NO_TIME,
                     .resumed = NO_TIME,
                     .known_at = NO_TIME};
}
