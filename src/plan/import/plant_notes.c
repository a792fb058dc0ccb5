#include "plan/import/plant_notes.h"

#include "plan/view/words.h"
#include "shop/calendar.h"
#include "shop/changeover.h"

void plant_note_new_machines(Import *import, int first) {
    const Shop *shop = &import->snapshot.shop;
    TextList known = {0};
    for (int i = 0; i < first; i++) {
        *LIST_PUSH(import->arena, &known) = shop->machines.items[i].name;
        if (shop->machines.items[i].work_center)
            *LIST_PUSH(import->arena, &known) = shop->machines.items[i].work_center;
    }
    for (int i = first; i < shop->machines.count && i < first + 10 && first > 0; i++)
        reader_note(&import->reader, "'%s' is a new machine, of speed 1%s",
                    EXCERPT(shop->machines.items[i].name),
                    text_suggest(import->arena, shop->machines.items[i].name, &known));
}

/* The first of the operation's machines that has changeovers, or NO_MACHINE. */
static int machine_with_changeovers(const ChangeoverTables *tables, const Operation *operation) {
    for (int i = 0; i < operation->options.count && !operation->dropped; i++)
        if (tables->machines[operation->options.items[i].machine])
            return operation->options.items[i].machine;
    return NO_MACHINE;
}

/* Work of no family needs no changeover on either side, and so hides that of its neighbours. */
void plant_note_missing_families(Import *import) {
    const Shop *shop = &import->snapshot.shop;
    if (shop->changeovers.count == 0 || shop->jobs.count == 0)
        return;
    ChangeoverTables tables = changeover_tables(import->arena, shop);
    const char *first = NULL;
    int missing = 0;
    bool some_have_one = false;
    for (int j = 0; j < shop->jobs.count; j++) {
        const Job *job = &shop->jobs.items[j];
        for (int i = 0; i < job->operations.count; i++) {
            const Operation *operation = &job->operations.items[i];
            int machine = machine_with_changeovers(&tables, operation);
            if (changeover_family(import->arena, &tables, job, operation) != NO_FAMILY)
                some_have_one = true;
            else if (machine != NO_MACHINE && missing++ == 0)
                first = text_format(import->arena, "job '%s' op %s on %s", EXCERPT(job->name),
                                    EXCERPT(operation->label),
                                    EXCERPT(shop->machines.items[machine].name));
        }
    }
    if (!some_have_one)
        reader_note(
            &import->reader,
            "no family, product, job or job_op has a name that the changeovers use, such as "
            "'%s', so they have no effect; --map family=COLUMN names the orders' column",
            EXCERPT(shop->changeovers.items[0].from));
    else if (missing > 0)
        reader_note(&import->reader,
                    "no changeover is planned before or after work of a family that the "
                    "changeovers do not name: %s%s",
                    first,
                    missing > 1 ? text_format(import->arena, ", and %d more", missing - 1) : "");
}

static bool is_open_work(const Snapshot *snapshot, Target target) {
    Timetable tries = timetable_of_operation(&snapshot->timetable, target.job, target.operation);
    return tries.count == 0 || tries.items[tries.count - 1].state == STATE_PLANNED;
}

void plant_note_kept_machines(Import *import, const bool *retired, int count) {
    const Shop *shop = &import->snapshot.shop;
    bool *noted = ARENA_ARRAY(import->arena, bool, count);
    for (int j = 0; j < shop->jobs.count; j++)
        for (int i = 0; i < shop->jobs.items[j].operations.count; i++) {
            const Operation *operation = &shop->jobs.items[j].operations.items[i];
            for (int k = 0; k < operation->options.count; k++) {
                int machine = operation->options.items[k].machine;
                if (machine >= count || !retired[machine] || noted[machine] ||
                    !is_open_work(&import->snapshot, (Target){j, i}))
                    continue;
                noted[machine] = import->result->passed_over = true;
                reader_note(&import->reader,
                            "'%s' is gone from the machines, but stays in the plan, as job '%s' op "
                            "%s %s; import orders that name another, or record its downtime",
                            EXCERPT(shop->machines.items[machine].name),
                            EXCERPT(shop->jobs.items[j].name), EXCERPT(operation->label),
                            operation->options.count == 1 ? "can run nowhere else" : "names it");
            }
        }
}

/* In a week with no holiday, overtime or change of the clocks. */
static Time weekly_hours(Arena *arena, const Zone *zone, const Calendar *calendar,
                         const Machine *machine) {
    static const Interval week = {946857600, 946857600 + WEEK}; /* 2000-01-03 */
    Calendar weekly = {0};
    for (int i = 0; i < calendar->count; i++)
        if (calendar->items[i].weekdays)
            *LIST_PUSH(arena, &weekly) = calendar->items[i];
    IntervalList closed = calendar_closed_by(arena, zone, &weekly, machine, week);
    Time hours = WEEK;
    for (int i = 0; i < closed.count; i++)
        hours -= closed.items[i].end - closed.items[i].begin;
    return hours;
}

bool plant_note_shorter_weeks(Import *import, const Calendar *before) {
    const Shop *shop = &import->snapshot.shop;
    TextList names = {0};
    Time first_was = 0;
    Time first_is = 0;
    bool are_alike = true;
    const char *never_closed = NULL;
    Arena *scratch = arena_new();
    for (int i = 0; i < shop->machines.count && before->count > 0; i++) {
        const Machine *machine = &shop->machines.items[i];
        Time was = weekly_hours(scratch, shop->scale.zone, before, machine);
        Time is = weekly_hours(scratch, shop->scale.zone, &shop->calendar, machine);
        if (!machine->retired && is == WEEK && was < WEEK && !never_closed)
            never_closed = machine->name;
        if (machine->retired || is >= was)
            continue;
        first_was = names.count == 0 ? was : first_was;
        first_is = names.count == 0 ? is : first_is;
        are_alike &= was == first_was && is == first_is;
        *LIST_PUSH(import->arena, &names) =
            text_format(import->arena, "'%s'", EXCERPT(machine->name));
    }
    arena_free(scratch);
    if (never_closed)
        reader_note(&import->reader,
                    "'%s' now works round the clock, seven days a week; if it has shifts, import "
                    "them with these rows",
                    EXCERPT(never_closed));
    if (names.count > 0)
        reader_note(&import->reader,
                    "%s now work%s only these weekly hours, %s%s a week in place of %s; to add to "
                    "the hours, list the old ones too, or give a date in place of a weekday",
                    words_list(import->arena, &names, 3), names.count == 1 ? "s" : "",
                    are_alike ? "" : "the first ", WORK_TEXT(&shop->scale, first_is),
                    WORK_TEXT(&shop->scale, first_was));
    return names.count > 0;
}
