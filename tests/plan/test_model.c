/* Random days of a shop, told to the real binary and judged by a model that shares no code with it.
 * JSRPDB_SEEDS=1-500 runs other seeds. A failure prints the story as a shell script. */
#include <stdio.h>
#include <stdlib.h>

#include "support/told.h"

enum { USUAL_SEEDS = 4, TURNS = 70 };

typedef struct {
    Scratch *scratch;
    Arena *arena;
    Random random;
    TrueFloor floor;
    ExportStyle style;
    Told told;
    PlanRows plan;
    TextList story;
    int downtime; /* the latest such event that stands, or 0 */
    int undone;
    /* What the turn is about. */
    int job, step, label;
} Model;

static void expect(const Model *model, bool holds, const char *fault) {
    if (holds)
        return;
    fprintf(stderr, "%s\n", text_join(model->arena, &model->story, "\n"));
    fail_msg("%s: %s", model->story.items[0], fault);
}

static int below(Model *model, int bound) {
    return random_below(&model->random, bound);
}

static const char *at(const Model *model, Time time) {
    return floor_time(model->arena, time);
}

static void put(Model *model, const char *name, const char *text) {
    scratch_write(model->scratch, name, text);
    *LIST_PUSH(model->arena, &model->story) =
        text_format(model->arena, "cat >%s <<END\n%sEND", name, text);
}

/* Gives whether it was accepted. */
static bool try_line(Model *model, const char *line) {
    line = text_format(model->arena, "%s --now '%s'", line, at(model, model->floor.now));
    int status = scratch_run(model->scratch, "%s", line);
    *LIST_PUSH(model->arena, &model->story) =
        text_format(model->arena, "%sjsrpdb %s", status ? "! " : "", line);
    expect(model, status <= 1, model->scratch->err);
    return status == 0;
}

#define TRY(model, ...) try_line(model, text_format((model)->arena, __VA_ARGS__))
#define MUST(model, ...)                                                                           \
    do {                                                                                           \
        bool accepted = TRY(model, __VA_ARGS__);                                                   \
        expect(model, accepted, (model)->scratch->err);                                            \
    } while (0)

static int latest(Model *model, const char *what) {
    return (int)scratch_sql_number(model->scratch, "SELECT coalesce(max(%s), 0) FROM %ss", what,
                                   what);
}

static void repair_unjudged(Model *model) {
    static const char *const algorithms[] = {"memetic", "memetic", "affected", "right-shift",
                                             "dispatch"};
    MUST(model, "reschedule --work 300 --threads 1 --algorithm %s",
         algorithms[below(model, COUNT_OF(algorithms))]);
    expect(model, scratch_sql_number(model->scratch, "SELECT pending FROM instances") == 0,
           "something stays pending");
}

/* With nothing pending it plans afresh, so that the plan is as of now. */
static void repair(Model *model) {
    if (scratch_sql_number(model->scratch, "SELECT pending FROM instances") > 0)
        repair_unjudged(model);
    else
        MUST(model, "solve --work 300 --threads 1 --at now");
    model->plan = plan_rows(model->scratch);
    const char *fault = told_fault(model->arena, &model->told, &model->floor, &model->plan);
    expect(model, !fault, fault);
}

static void pass_time(Model *model) {
    floor_run(&model->floor, below(model, 5) ? 1 + below(model, 12) : 48 + below(model, 48));
}

static const char *import_line(Model *model, const TrueFloor *floor) {
    put(model, "book.csv", floor_export(model->arena, floor, model->style));
    return text_format(model->arena, "import book.csv -i s --at now --sync%s",
                       model->style == EXPORT_OPEN_STEPS ? " --missing finished" : "");
}

static void export_book(Model *model) {
    TrueFloor *floor = &model->floor;
    FloorJob *job = &floor->jobs[model->job];
    FloorStep *last = &job->steps[job->step_count - 1];
    bool may_change = last->start == NO_TIME && last->label >= 10 && !job->is_stopped &&
                      !model->told.jobs[model->job].steps[job->step_count - 1].is_sent_away;
    int change = below(model, 6);
    if (change == 0 && may_change)
        last->piece_minutes += 3;
    if (change == 1 && may_change && job->step_count < FLOOR_STEPS)
        job->steps[job->step_count++] = floor_new_step(floor, last->label + 10);
    if (change == 2)
        job->due += DAY;
    floor_add_job(floor);
    for (job = floor->jobs; job < floor->jobs + floor->job_count; job++) {
        bool is_listed = !floor_job_is_finished(job) && model->style != EXPORT_OPEN_STEPS;
        for (FloorStep *step = job->steps; step < job->steps + job->step_count; step++)
            if (step->label < 10 && (is_listed || step->finish == NO_TIME))
                step->label *= 10;
    }
    MUST(model, "%s", import_line(model, floor));
    told_export(&model->told, floor, model->style);
}

static void report(Model *model) {
    const FloorStep *step = &model->floor.jobs[model->job].steps[model->step];
    ToldStep *told = &model->told.jobs[model->job].steps[model->step];
    bool is_over = step->finish != NO_TIME;
    if (step->start == NO_TIME || told->repeats || told->is_sent_away || told->is_reported ||
        (step->label < 10 && !is_over))
        return;
    MUST(model, "progress --job J%d --op %d --machine '%s' --start '%s' %s", model->job,
         model->label, floor_machine(step->machine), at(model, step->start),
         is_over ? text_format(model->arena, "--finish '%s'", at(model, step->finish))
                 : text_format(model->arena, "--quantity %d", (int)step->pieces));
    told->start = step->start;
    told->finish = is_over ? step->finish : 0;
    told->is_reported = true;
}

static const char *some_downtime(Model *model, int machine, int hours) {
    static const char *const flags[] = {"", "--open", "--move", "--restart", "--open --move"};
    return text_format(model->arena, "disrupt failure --machine '%s' --duration %dh %s",
                       floor_machine(machine), hours, flags[below(model, COUNT_OF(flags))]);
}

static void break_down(Model *model) {
    int machine = below(model, FLOOR_MACHINES);
    int hours = 1 + below(model, 8);
    MUST(model, "%s", some_downtime(model, machine, hours));
    model->floor.down_until[machine] = model->floor.now + hours * HOUR;
    model->downtime = latest(model, "event");
}

static void correct_downtime(Model *model) {
    int how = below(model, 3);
    if (how == 0 || !model->downtime) {
        TRY(model, "disrupt resume --machine '%s'", floor_machine(below(model, FLOOR_MACHINES)));
    } else if (how == 1) {
        MUST(model, "disrupt failure --amends %d --duration %dh", model->downtime,
             1 + below(model, 9));
        model->downtime = latest(model, "event");
    } else {
        MUST(model, "retract %d", model->downtime);
        model->downtime = 0;
    }
}

static void rush(Model *model) {
    FloorJob *job = floor_add_job(&model->floor);
    TextList route = {0};
    for (int i = 0; i < job->step_count; i++) {
        job->steps[i].label = i + 1;
        *LIST_PUSH(model->arena, &route) =
            text_format(model->arena, "%s:%dm", floor_workplace(job->steps[i].workplace),
                        job->steps[i].piece_minutes * FLOOR_LOT);
    }
    MUST(model, "disrupt urgent-job --job J%d --route %s %s", model->floor.job_count - 1,
         text_join(model->arena, &route, ","), below(model, 2) ? "--interrupt" : "");
    model->told.jobs[model->floor.job_count - 1].is_known = true;
}

static void disturb_job(Model *model) {
    FloorJob *job = &model->floor.jobs[model->job];
    ToldJob *told = &model->told.jobs[model->job];
    ToldStep *step = &told->steps[model->step];
    int kind = below(model, 8);
    if (floor_job_is_finished(job) || told->is_cancelled)
        return;
    if (told->is_held || kind < 2) {
        if (TRY(model, "disrupt %s --job J%d", told->is_held ? "resume" : "hold", model->job))
            job->is_stopped = told->is_held = !told->is_held;
    } else if (kind == 2) {
        job->is_stopped = told->is_cancelled =
            TRY(model, "disrupt cancellation --job J%d", model->job);
    } else if (kind == 3 && TRY(model, "disrupt rejection --job J%d", model->job)) {
        floor_reject(job);
        for (step = told->steps; step < told->steps + job->step_count; step++)
            *step = (ToldStep){.is_in_doubt = true,
                               .was_rejected = true,
                               .is_retimed = step->is_retimed,
                               .is_sent_away = step->is_sent_away};
    } else if (kind == 4 && job->steps[model->step].finish != NO_TIME && step->finished_by) {
        step->repeats += TRY(model, "disrupt rework --job J%d --op %d", model->job, model->label);
    } else if (kind == 5) {
        step->is_retimed |= TRY(model, "disrupt time-variation --job J%d --op %d --by 1h",
                                model->job, model->label);
    } else if (kind == 6 && job->steps[model->step].start == NO_TIME) {
        step->is_sent_away |=
            TRY(model, "disrupt outsourcing --job J%d --op %d", model->job, model->label);
    } else {
        TRY(model, "pin --job J%d --op %d --start '%s'", model->job, model->label,
            at(model, model->floor.now + below(model, 48) * HOUR));
    }
}

static void change_plant(Model *model) {
    repair(model);
    PlanRows before = model->plan;
    if (below(model, 2))
        model->floor.closing_hour = 12 + below(model, 11);
    else
        model->floor.speed_percent[below(model, FLOOR_MACHINES)] = 50 + 25 * below(model, 7);
    put(model, "calendar.csv", floor_calendar_file(model->arena, &model->floor));
    put(model, "machines.csv", floor_machines_file(model->arena, &model->floor));
    MUST(model, "import calendar.csv machines.csv -i s");
    repair(model);
    for (const PlanRow *old = before.items; old < before.items + before.count; old++) {
        PlanRows now = plan_rows_of_step(&model->plan, old->job, old->label);
        bool stands = old->start >= model->floor.now;
        for (const PlanRow *row = now.items; row < now.items + now.count; row++)
            stands |= row->start == old->start && text_equal(row->machine, old->machine) &&
                      (old->finish <= model->floor.now && !row_is(old, "running")
                           ? row->finish == old->finish
                           : row->finish >= model->floor.now);
        expect(model, stands,
               text_format(model->arena, "the past of J%d/%d has changed", old->job, old->label));
    }
}

/* The steps that have yet to be finished, once for each time. */
static const char *work_to_do(const Model *model) {
    const char *text = "";
    for (int i = 0; i < model->plan.count; i++) {
        const PlanRow *row = &model->plan.items[i];
        if (row_counts(row) && row->finish > model->floor.now)
            text = text_format(model->arena, "%s J%d/%d", text, row->job, row->label);
    }
    return text;
}

static void undo(Model *model, const char *line) {
    if (below(model, 4))
        repair_unjudged(model);
    MUST(model, "%s", line);
    repair(model);
    model->undone++;
}

static void false_alarm(Model *model) {
    static const char *const kinds[] = {"hold",        "cancellation", "rejection",
                                        "outsourcing", "resume",       "urgent-job --interrupt"};
    repair(model);
    const char *before = work_to_do(model);
    int kind = below(model, COUNT_OF(kinds) + 3);
    bool is_recorded =
        kind < COUNT_OF(kinds) ? TRY(model, "disrupt %s --job J%d", kinds[kind], model->job)
        : kind == COUNT_OF(kinds)
            ? TRY(model, "disrupt rework --job J%d --op %d", model->job, model->label)
            : TRY(model, "%s", some_downtime(model, below(model, FLOOR_MACHINES), 30));
    if (!is_recorded)
        return;
    undo(model, text_format(model->arena, "retract %d", latest(model, "event")));
    expect(model, text_equal(work_to_do(model), before),
           text_format(model->arena, "the work to do was%s\nand is%s", before, work_to_do(model)));
}

static void wrong_report(Model *model) {
    Time now = model->floor.now;
    int reports = (int)scratch_sql_number(
        model->scratch,
        "SELECT count(*) FROM actuals WHERE job = 'J%d' AND op = '%d' AND import IS NULL AND NOT "
        "withdrawn",
        model->job, model->label);
    if (reports == 0 &&
        TRY(model, "progress --job J%d --op %d --start '%s' %s", model->job, model->label,
            at(model, now - below(model, 4) * HOUR), below(model, 2) ? "--finish now" : ""))
        undo(model, text_format(model->arena, "progress --job J%d --op %d --withdraw", model->job,
                                model->label));
}

/* The book of another day, with a job left out. */
static void wrong_export(Model *model) {
    TrueFloor other = model->floor;
    floor_run(&other, below(model, 60));
    other.jobs[model->job].is_closed = true;
    floor_add_job(&other);
    int before = latest(model, "import");
    if (TRY(model, "%s", import_line(model, &other)) && latest(model, "import") > before)
        undo(model, text_format(model->arena, "retract --import %d", before + 1));
}

static void take_turn(Model *model) {
    static void (*const turns[])(Model *) = {
        pass_time,   pass_time,    pass_time,   pass_time,  export_book, export_book,
        report,      report,       report,      break_down, rush,        correct_downtime,
        disturb_job, disturb_job,  disturb_job, repair,     repair,      change_plant,
        false_alarm, wrong_report, wrong_export};
    for (int tries = 0; tries < 3; tries++) {
        model->job = below(model, model->floor.job_count);
        if (!model->floor.jobs[model->job].is_closed)
            break;
    }
    const FloorJob *job = &model->floor.jobs[model->job];
    model->step = below(model, job->step_count);
    model->label = job->steps[model->step].label;
    turns[below(model, COUNT_OF(turns))](model);
}

/* Gives how many slips were undone. */
static int play(Scratch *scratch, int seed) {
    Model model = {.scratch = scratch,
                   .arena = scratch->arena,
                   .random = {(uint64_t)seed * 7919},
                   .floor = floor_new(seed, 6),
                   .style = (ExportStyle)(seed % EXPORT_STYLES)};
    *LIST_PUSH(model.arena, &model.story) = text_format(model.arena, "# seed %d", seed);
    remove(scratch_path(scratch, "jsrpdb.db"));
    put(&model, "calendar.csv", floor_calendar_file(model.arena, &model.floor));
    put(&model, "machines.csv", floor_machines_file(model.arena, &model.floor));
    put(&model, "book.csv", floor_export(model.arena, &model.floor, model.style));
    MUST(&model, "import book.csv calendar.csv machines.csv -i s --zone UTC");
    told_export(&model.told, &model.floor, model.style);
    MUST(&model, "solve --work 300 --threads 1");
    if (seed % 4 == 0)
        MUST(&model, "set progress=reported");
    for (int turn = 0; turn < TURNS; turn++)
        take_turn(&model);
    repair(&model);
    MUST(&model, "verify");
    return model.undone;
}

static void the_plan_follows_what_it_is_told(void **state) {
    TestSeeds seeds = test_seeds(USUAL_SEEDS);
    int undone = 0;
    for (int seed = seeds.first; seed <= seeds.last; seed++)
        undone += play(*state, seed);
    assert_true(!seeds.are_usual || undone > 2 * USUAL_SEEDS);
}

/* Each has a rare order of facts that needs a rule of its own. */
static void it_does_so_in_rare_orders(void **state) {
    static const int seeds[] = {323, 1014, 1038, 1094, 2066};
    for (int i = 0; i < COUNT_OF(seeds) && test_seeds(0).are_usual; i++)
        assert_true(play(*state, seeds[i]) > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(the_plan_follows_what_it_is_told),
        SCRATCH_TEST(it_does_so_in_rare_orders),
    };
    return RUN_TESTS(tests);
}
