#include "support/told.h"

void told_export(Told *told, TrueFloor *floor, ExportStyle style) {
    for (int i = 0; i < floor->job_count; i++) {
        FloorJob *job = &floor->jobs[i];
        ToldJob *own = &told->jobs[i];
        bool is_finished = floor_job_is_finished(job);
        bool is_listed = !job->is_closed && (style != EXPORT_OPEN_STEPS || !is_finished);
        own->was_listed |= is_listed;
        for (int k = 0; k < job->step_count && own->was_listed && !job->is_closed; k++) {
            const FloorStep *step = &job->steps[k];
            ToldStep *word = &own->steps[k];
            word->is_in_doubt &= step->start != NO_TIME;
            word->is_in_doubt |= word->was_rejected && job->is_stopped;
            if (word->is_in_doubt)
                continue;
            if (step->finish != NO_TIME)
                word->finished_by = word->finished_by ? word->finished_by : floor->now;
            else if (step->start != NO_TIME)
                word->running_at = floor->now;
            else if (!job->is_stopped)
                word->waiting_at = floor->now;
        }
        job->is_closed |= is_finished;
        own->is_known |= is_listed && !is_finished;
    }
}

typedef struct {
    const TrueFloor *floor;
    const ToldJob *job;
    const FloorStep *step;
    const ToldStep *told;
    PlanRows rows;
} Subject;

static const char *fault_in_amount(const Subject *subject) {
    bool is_shelved = subject->job->is_held || subject->job->is_cancelled;
    int counting = 0;
    for (int i = 0; i < subject->rows.count; i++) {
        const PlanRow *row = &subject->rows.items[i];
        counting += row_counts(row);
        if (is_shelved && row_is(row, "planned"))
            return "is planned, though its job is held or cancelled";
        if (!row_is(row, "planned") || row->attempt > 1 || subject->told->is_retimed)
            continue;
        for (int k = 0; k < FLOOR_MACHINES; k++) {
            Time work = subject->step->piece_minutes * MINUTE * FLOOR_LOT * 100;
            int speed = subject->floor->speed_percent[k];
            if (text_equal(row->machine, floor_machine(k)) &&
                row->duration != (work + speed - 1) / speed)
                return "is planned with another time than its order has";
        }
    }
    if (counting > 1 + subject->told->repeats)
        return "is done twice";
    return counting <= subject->told->repeats && !is_shelved ? "is lost" : NULL;
}

static const char *fault_in_progress(const Subject *subject) {
    const ToldStep *told = subject->told;
    Time now = subject->floor->now;
    bool has_start = !told->start;
    const PlanRow *first = NULL;
    for (int i = subject->rows.count - 1; i >= 0; i--) {
        const PlanRow *row = &subject->rows.items[i];
        has_start |= row->start == told->start;
        first = row_counts(row) ? row : first;
    }
    if (!has_start)
        return "has lost its reported start";
    if (told->finish && (!first || first->finish != told->finish))
        return "has lost its reported finish";
    if (told->finished_by && (!first || first->finish > told->finished_by))
        return "is not finished by the export that showed it so";
    if (told->running_at == now && !subject->job->is_held && !subject->job->is_cancelled &&
        (!first || first->finish <= now))
        return "is over, though the export shows it running";
    if (told->waiting_at && first && !told->is_sent_away && first->start < told->waiting_at)
        return "had started when an export showed it waiting";
    return NULL;
}

static const char *fault_in_order(const PlanRows *plan, const PlanRow *row, Time now) {
    if (row->start < now)
        return "is planned in the past";
    for (const PlanRow *other = plan->items; other < plan->items + plan->count; other++) {
        if (other != row && text_equal(other->machine, row->machine) &&
            other->start < row->finish && row->start < other->finish)
            return "shares its machine";
        if (other < row && other->job == row->job && other->finish > row->start)
            return "starts before an earlier step ends";
    }
    return NULL;
}

const char *told_fault(Arena *arena, const Told *told, const TrueFloor *floor,
                       const PlanRows *plan) {
    int accounted = 0;
    for (int i = 0; i < floor->job_count; i++)
        for (int k = 0; k < floor->jobs[i].step_count && told->jobs[i].is_known; k++) {
            const FloorStep *step = &floor->jobs[i].steps[k];
            Subject subject = {floor, &told->jobs[i], step, &told->jobs[i].steps[k],
                               plan_rows_of_step(plan, i, step->label)};
            const char *fault = fault_in_amount(&subject);
            fault = fault ? fault : fault_in_progress(&subject);
            for (int row = 0; row < subject.rows.count && !fault; row++)
                if (row_is(&subject.rows.items[row], "planned"))
                    fault = fault_in_order(plan, &subject.rows.items[row], floor->now);
            if (fault)
                return text_format(arena, "J%d/%d %s", i, step->label, fault);
            accounted += subject.rows.count;
        }
    return accounted < plan->count ? "the plan has work that nobody ordered" : NULL;
}
