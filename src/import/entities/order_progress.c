#include "import/entities/order_progress.h"

static const Role status_roles[] = {ROLE_STATUS, ROLE_DONE};

static bool has_progress(const StepRows *rows) {
    return rows->table && !rows->table->source->recalled &&
           table_has_any(rows->table, ROLES_OF_PROGRESS);
}

void order_progress_survey(ProgressReader *progress, const StepRows *rows) {
    static const Role roles[] = {ROLE_STATUS, ROLE_DONE, ROLE_QUANTITY_DONE, ROLE_START,
                                 ROLE_FINISH};
    for (int i = 0; has_progress(rows) && i < rows->count; i++) {
        const StepRow *step = &rows->items[i];
        Cursor cursor = {progress->reader, rows->table, step->row};
        for (int k = 0; k < COUNT_OF(roles) && !progress->book->shows_progress; k++)
            progress->book->shows_progress = !value_is_blank(&cursor, roles[k]);
        progress->book->shows_progress |= table_has(rows->table, ROLE_HELD);
        progress->tells_running |=
            step->words[0] == STATUS_RUNNING || step->words[1] == STATUS_RUNNING;
    }
}

static bool rows_are_jobs(const Table *table) {
    return table->layout != LAYOUT_LIST && !table->rows_are_steps;
}

/* Whether a column of statuses speaks of the job, though it stands on the rows of its steps. They
 * do not all run at once. */
static bool speaks_of_job(const Reader *reader, const StepRows *rows, int column) {
    const Table *table = rows->table;
    Role role = status_roles[column];
    int running = 0;
    int blank = 0;
    for (int i = 0; i < rows->count; i++) {
        running += rows->items[i].words[column] == STATUS_RUNNING;
        blank += !*table_text(table, rows->items[i].row, role);
    }
    const StepRow *last = &rows->items[rows->count - 1];
    bool is_one_step = rows->count == 1 || steps_are_one(rows->items, last);
    return table_has(table, role) &&
           ((running == rows->count && !is_one_step) ||
            (blank == rows->count - 1 && !is_one_step &&
             !*table_text(table, last->row, ROLE_JOB)) ||
            (header_mentions(reader->vocabulary, table->columns[role].header, ROLE_JOB) &&
             !header_mentions(reader->vocabulary, table->columns[role].header, ROLE_OP)));
}

static Stage stage_of_job(const ProgressReader *progress, StatusWord word) {
    if (word == STATUS_RUNNING)
        return STAGE_RUNNING;
    return word == STATUS_UNSTARTED || (progress->tells_running && word != STATUS_HELD)
               ? STAGE_WAITING
               : STAGE_OPEN;
}

/* A day alone, or any date in plain time, tells that it happened but gives no instant. */
static bool read_actual_time(const Cursor *cursor, Role role, Time *instant) {
    const Reader *reader = cursor->reader;
    const char *text = value_text(cursor, role);
    DateTime datetime;
    *instant = NO_TIME;
    if (value_is_blank(cursor, role) || (reader->scale.zone && text_equal(text, "0")))
        return false;
    bool is_date = datetime_parse(reader->vocabulary, text, DATES_UNKNOWN, &datetime);
    if (is_date && (!reader->scale.zone || datetime.seconds < 0))
        return !datetime_is_placeholder(&datetime);
    Time read;
    *instant = value_instant(cursor, role, &read) ? read : NO_TIME;
    return *instant != NO_TIME;
}

static Interval read_finish_day(const Cursor *cursor) {
    const Zone *zone = cursor->reader->scale.zone;
    const char *text = value_text(cursor, ROLE_FINISH);
    DateTime datetime;
    if (!zone || !value_moment(cursor, ROLE_FINISH, text, &datetime))
        return (Interval){0, 0};
    Time midnight = date_to_days(datetime.date) * DAY;
    return (Interval){zone_to_utc(zone, midnight), zone_to_utc(zone, midnight + DAY)};
}

/* A step may have a quantity of its own, and counts against that. */
static int64_t read_pieces(const Cursor *cursor, Role role, const Job *job) {
    Fixed pieces;
    Fixed own;
    if (!value_number(cursor, role, &pieces))
        return -1;
    if (job->quantity > 0 && value_number(cursor, ROLE_QUANTITY, &own) && own > 0)
        pieces = fixed_divide(fixed_multiply(pieces, job->quantity * (FIXED_ONE / 1000)), own);
    Fixed thousandths = (pieces + FIXED_ONE / 2000) / (FIXED_ONE / 1000);
    return thousandths < TIME_LIMIT ? (int64_t)thousandths : TIME_LIMIT;
}

static void refuse_contradiction(const Cursor *cursor, const StepProgress *step, StatusWord word,
                                 bool has_begun) {
    const TimeScale *scale = &cursor->reader->scale;
    if (step->finish != NO_TIME && step->finish < step->start)
        reader_cell_fault(cursor->reader, cursor->table, cursor->row, ROLE_FINISH,
                          "the finish, %s, is before the start, %s; correct one of them",
                          INSTANT_TEXT(scale, step->finish), INSTANT_TEXT(scale, step->start));
    else if (word == STATUS_UNSTARTED && has_begun)
        reader_cell_fault(cursor->reader, cursor->table, cursor->row,
                          table_has(cursor->table, ROLE_STATUS) ? ROLE_STATUS : ROLE_DONE,
                          "the step has not started by its status, but has %s; correct one of them",
                          step->done > 0 ? "pieces done" : "an actual time");
}

/* With no count of 0 or empty start to show it, "open" is waiting only beside running work. */
static bool is_waiting(const ProgressReader *progress, const Table *table, const Job *job,
                       StatusWord word) {
    return word == STATUS_RELEASED || word == STATUS_UNSTARTED ||
           (word == STATUS_OPEN &&
            (progress->tells_running || table_has(table, ROLE_START) ||
             (table_has(table, ROLE_QUANTITY_DONE) && job->quantity > 1000)));
}

static StepProgress read_row(const ProgressReader *progress, const Cursor *cursor, const Job *job,
                             StatusWord word) {
    StepProgress step = {.done = read_pieces(cursor, ROLE_QUANTITY_DONE, job),
                         .scrap = read_pieces(cursor, ROLE_SCRAP, job),
                         .machine = value_text(cursor, ROLE_MACHINE),
                         .table = cursor->table,
                         .row = cursor->row};
    step.workplace = *step.machine ? step.machine : value_text(cursor, ROLE_WORK_CENTER);
    bool started = read_actual_time(cursor, ROLE_START, &step.start);
    bool finished = read_actual_time(cursor, ROLE_FINISH, &step.finish);
    refuse_contradiction(cursor, &step, word, started || finished || step.done > 0);
    bool all_done =
        job->quantity > 0 && step.done > 0 && step.done + time_max(0, step.scrap) >= job->quantity;
    if (word == STATUS_FINISHED || all_done ||
        (finished && word != STATUS_RUNNING && word != STATUS_HELD))
        step.stage = STAGE_FINISHED;
    else if (word == STATUS_RUNNING || started || step.done > 0)
        step.stage = STAGE_RUNNING;
    else
        step.stage = is_waiting(progress, cursor->table, job, word) ? STAGE_WAITING : STAGE_OPEN;
    if (step.stage == STAGE_FINISHED && finished && step.finish == NO_TIME)
        step.finish_day = read_finish_day(cursor);
    step.finish = step.stage == STAGE_FINISHED ? step.finish : NO_TIME;
    return step;
}

static StatusWord furthest_word(const StepRow *row, const bool *left_out) {
    StatusWord word = STATUS_OPEN;
    for (int i = 0; i < COUNT_OF(status_roles); i++)
        if (row->words[i] > word && (!left_out[i] || row->words[i] >= STATUS_FINISHED))
            word = row->words[i];
    return word;
}

static void read_job_row(const ProgressReader *progress, const StepRows *rows, Order *order) {
    Cursor cursor = {progress->reader, rows->table, rows->items[0].row};
    StatusWord word = furthest_word(rows->items, (bool[]){false, false});
    StepProgress whole = read_row(progress, &cursor, &order->job, word);
    order->is_held |= word == STATUS_HELD;
    order->stage = whole.stage >= STAGE_RUNNING ? whole.stage : stage_of_job(progress, word);
}

/* Of the rows of one operation, an open one counts before a finished one, as it is planned. */
static void add_step(Arena *arena, const StepRow *row, bool is_further, StepProgress step,
                     Order *order) {
    StepProgress *last = is_further ? &order->steps.items[order->steps.count - 1] : NULL;
    step.label = *row->label ? row->label : text_format(arena, "%d", row->position + 1);
    step.operation = row->status == ORDER_OPEN ? 0 : NO_OPERATION;
    if (!last) {
        *LIST_PUSH(arena, &order->steps) = step;
        return;
    }
    bool is_alike = step.operation == last->operation;
    if (is_alike && step.stage == last->stage && !text_equal(step.machine, last->machine))
        last->machine = "";
    else if (is_alike ? step.stage > last->stage : step.operation != NO_OPERATION)
        *last = step;
}

static void read_steps(ProgressReader *progress, const StepRows *rows, Order *order) {
    Reader *reader = progress->reader;
    bool of_job[] = {speaks_of_job(reader, rows, 0), speaks_of_job(reader, rows, 1)};
    /* What tells running jobs apart says nothing of their steps. */
    ProgressReader of_steps = *progress;
    of_steps.tells_running &= (table_has(rows->table, ROLE_STATUS) && !of_job[0]) ||
                              (table_has(rows->table, ROLE_DONE) && !of_job[1] && !of_job[0]);
    bool is_told = table_has_any(rows->table, ROLES_OF_PROGRESS & ~ROLE_BIT(ROLE_STATUS) &
                                                  ~ROLE_BIT(ROLE_DONE) & ~ROLE_BIT(ROLE_HELD));
    for (int i = 0; i < COUNT_OF(of_job); i++)
        is_told |= table_has(rows->table, status_roles[i]) && !of_job[i];
    const StepRow *before = NULL;
    for (const StepRow *row = rows->items; row < rows->items + rows->count; row++) {
        if (row->status == ORDER_CANCELLED)
            continue;
        StepProgress step = read_row(&of_steps, &(Cursor){reader, rows->table, row->row},
                                     &order->job, furthest_word(row, of_job));
        step.stage = is_told || step.stage == STAGE_FINISHED ? step.stage : STAGE_UNTOLD;
        add_step(reader->arena, row, before && steps_are_one(row, before), step, order);
        before = row;
        for (int i = 0; i < COUNT_OF(of_job); i++) {
            Stage stage = stage_of_job(progress, row->words[i]);
            order->is_held |= row->words[i] == STATUS_HELD;
            if (of_job[i] && *table_text(rows->table, row->row, status_roles[i]) &&
                stage > order->stage)
                order->stage = stage;
        }
    }
    for (int i = 0, open = 0; i < order->steps.count; i++) {
        StepProgress *step = &order->steps.items[i];
        progress->book->lists_finished_steps |=
            step->operation == NO_OPERATION && order->status == ORDER_OPEN;
        if (step->operation != NO_OPERATION)
            step->operation = open < order->job.operations.count ? open++ : NO_OPERATION;
    }
}

void order_progress_read(ProgressReader *progress, const StepRows *book, const StepRows *steps,
                         Order *order) {
    if (!progress->book->shows_progress)
        return;
    if (has_progress(book))
        read_job_row(progress, book, order);
    if (has_progress(steps) && rows_are_jobs(steps->table) && order->job.operations.count != 1)
        read_job_row(progress, steps, order);
    else if (has_progress(steps))
        read_steps(progress, steps, order);
}
