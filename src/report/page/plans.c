#include "report/page/plans.h"

#include <inttypes.h>
#include <string.h>

#include "plan/view/lanes.h"
#include "report/json.h"
#include "shop/calendar.h"

static const char *const machine_columns[] = {"work",     "open",        "events",  "closed",
                                              "position", "work_center", "retired", "name"};
static const char *const job_columns[] = {"late",   "rank",    "cancelled", "due", "has_due",
                                          "weight", "product", "quantity",  "name"};
static const char *const attempt_columns[] = {"start",    "length",   "state",  "machine",
                                              "duration", "reported", "pinned", "number",
                                              "name",     "op",       "job"};

Plans plans_new(Arena *arena, Interval span) {
    return (Plans){
        .arena = arena,
        .span = span,
        .machines = {arena, machine_columns, .column_count = COUNT_OF(machine_columns)},
        .jobs = {arena, job_columns, .column_count = COUNT_OF(job_columns)},
        .attempts = {arena, attempt_columns, .column_count = COUNT_OF(attempt_columns)},
    };
}

/* 0 for NULL. */
static int pool_number(Arena *arena, PlanPool *pool, const char *value) {
    int number = value ? names_find(&pool->numbers, value) : 0;
    if (number >= 0)
        return number;
    const char *kept = text_copy(arena, value, strlen(value));
    *LIST_PUSH(arena, &pool->values) = kept;
    names_put(arena, &pool->numbers, kept, pool->values.count);
    return pool->values.count;
}

static int text_number(Plans *plans, const char *text) {
    return pool_number(plans->arena, &plans->texts, text);
}

/* Each closed time as its distance from the one before, and its length. */
static int closed_hours(Plans *plans, Arena *scratch, const Shop *shop, int machine) {
    IntervalList closed = calendar_closed(scratch, shop, machine, plans->span);
    TextList parts = {0};
    for (int i = 0; i < closed.count; i++)
        *LIST_PUSH(scratch, &parts) =
            text_format(scratch, "%" PRId64 ",%" PRId64,
                        closed.items[i].begin - (i > 0 ? closed.items[i - 1].end : 0),
                        interval_length(closed.items[i]));
    return pool_number(plans->arena, &plans->lists, text_join(scratch, &parts, ","));
}

/* Each event that stops or slows a machine as its number, whether it stops it, and its window. */
static int machine_events(Plans *plans, Arena *scratch, const Effects *effects, int machine) {
    const EventList *events = &effects->machines[machine];
    TextList parts = {0};
    for (int i = 0; i < events->count; i++) {
        const Event *event = events->items[i];
        bool stops = event_effect(event) == EFFECT_DOWNTIME;
        if (!stops && event_effect(event) != EFFECT_SLOWDOWN)
            continue;
        Interval window = stops ? effects_downtime(effects, event, machine) : event_window(event);
        *LIST_PUSH(scratch, &parts) = text_format(scratch, "%d,%d,%" PRId64 ",%" PRId64,
                                                  event->number, stops, window.begin, window.end);
    }
    return pool_number(plans->arena, &plans->lists, text_join(scratch, &parts, ","));
}

/* Gives each machine's row. */
static int *add_machines(Plans *plans, Arena *scratch, const Lanes *lanes) {
    const Shop *shop = &lanes->snapshot->shop;
    Interval ahead = {lanes->snapshot->revision.as_of, snapshot_finish(lanes->snapshot)};
    ahead.end = time_max(ahead.begin, ahead.end);
    int *rows = ARENA_ARRAY(scratch, int, shop->machines.count);
    for (int i = 0; i < shop->machines.count; i++) {
        const Lane *lane = &lanes->items[i];
        const int64_t values[COUNT_OF(machine_columns)] = {
            lane_work(lane, ahead),
            lane_open_time(lane, ahead),
            machine_events(plans, scratch, &lanes->effects, i),
            closed_hours(plans, scratch, shop, i),
            i,
            text_number(plans, lane->machine->work_center),
            lane->machine->retired,
            text_number(plans, lane->machine->name),
        };
        rows[i] = series_put(&plans->machines, lane->machine->name, values);
    }
    return rows;
}

/* Gives each job's row. */
static int *add_jobs(Plans *plans, Arena *scratch, const Lanes *lanes) {
    const Shop *shop = &lanes->snapshot->shop;
    int *ranks = ARENA_ARRAY(scratch, int, shop->jobs.count);
    for (int i = 0; i < lanes->effects.marked.count; i++)
        ranks[lanes->effects.marked.items[i]] = i + 1;
    int *rows = ARENA_ARRAY(scratch, int, shop->jobs.count);
    for (int i = 0; i < shop->jobs.count; i++) {
        const Job *job = &shop->jobs.items[i];
        const JobEffects *effects = &lanes->effects.jobs[i];
        const int64_t values[COUNT_OF(job_columns)] = {
            lanes->jobs[i].late_jobs,
            ranks[i],
            effects->cancelled_at != NO_TIME,
            job->due == NO_TIME ? 0 : job->due,
            job->due != NO_TIME,
            text_number(plans, text_format(scratch, "%g", effects->weight)),
            text_number(plans, job->product),
            job->quantity,
            text_number(plans, job->name),
        };
        rows[i] = series_put(&plans->jobs, job->name, values);
    }
    return rows;
}

/* By target_key, 1 for an operation whose latest pin holds. */
static NameMap pinned_operations(Arena *scratch, const Facts *facts) {
    NameMap pinned = {0};
    for (int i = 0; i < facts->pins.count; i++) {
        const Pin *pin = &facts->pins.items[i];
        names_put(scratch, &pinned, target_key(scratch, pin->target),
                  pin->machine != NO_MACHINE || pin->start != NO_TIME);
    }
    return pinned;
}

void plans_add(Plans *plans, Arena *scratch, const Snapshot *snapshot) {
    Lanes lanes = lanes_of(scratch, snapshot, snapshot->revision.as_of);
    const int *machine_rows = add_machines(plans, scratch, &lanes);
    const int *job_rows = add_jobs(plans, scratch, &lanes);
    NameMap pinned = pinned_operations(scratch, &snapshot->facts);
    for (int i = 0; i < snapshot->timetable.count; i++) {
        const Attempt *attempt = &snapshot->timetable.items[i];
        const Operation *operation =
            &snapshot->shop.jobs.items[attempt->job].operations.items[attempt->operation];
        Target target = {attempt->job, attempt->operation};
        int job = job_rows[attempt->job];
        int label = text_number(plans, operation->label);
        const int64_t values[COUNT_OF(attempt_columns)] = {
            attempt->start,
            attempt->finish - attempt->start,
            attempt->state,
            attempt->machine == NO_MACHINE ? 0 : machine_rows[attempt->machine],
            attempt->duration,
            attempt_is_reported(attempt),
            pinned.count > 0 && names_find(&pinned, target_key(scratch, target)) == 1,
            attempt->number,
            text_number(plans, operation->name),
            label,
            job,
        };
        series_put(&plans->attempts, text_format(scratch, "%d/%d/%d", job, label, attempt->number),
                   values);
    }
    series_end_version(&plans->machines);
    series_end_version(&plans->jobs);
    series_end_version(&plans->attempts);
}

void plans_print(FILE *file, const Plans *plans) {
    fputs("\"states\":[", file);
    for (int i = 0; i < STATE_COUNT; i++)
        fprintf(file, "%s\"%s\"", i > 0 ? "," : "", attempt_state_names[i]);
    fputs("],\n\"texts\":[\"\"", file);
    for (int i = 0; i < plans->texts.values.count; i++) {
        fputc(',', file);
        json_print_string(file, plans->texts.values.items[i]);
    }
    fputs("],\n\"lists\":[[]", file);
    for (int i = 0; i < plans->lists.values.count; i++)
        fprintf(file, ",[%s]", plans->lists.values.items[i]);
    fputs("],\n\"machines\":", file);
    series_print(file, &plans->machines);
    fputs(",\n\"jobs\":", file);
    series_print(file, &plans->jobs);
    fputs(",\n\"attempts\":", file);
    series_print(file, &plans->attempts);
    fputc(',', file);
}
