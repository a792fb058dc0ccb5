/* Ten days of a shop whose only link to the program is each morning's export. */
#include <math.h>

#include "support/told.h"

enum { DAYS = 10, NEW_JOBS_A_DAY = 4 };

typedef struct {
    int running;
    double minutes_off;
} Tally;

/* Within the opening hours, which never change here. */
static double minutes_planned(Time now, Time finish) {
    Time nights = (finish - now - 1) / DAY;
    return (double)(finish - now - nights * 12 * HOUR) / MINUTE;
}

static void compare(const TrueFloor *floor, const PlanRows *plan, Tally *tally) {
    for (int i = 0; i < floor->job_count; i++)
        for (int k = 0; k < floor->jobs[i].step_count; k++) {
            const FloorStep *step = &floor->jobs[i].steps[k];
            PlanRows rows = plan_rows_of_step(plan, i, step->label);
            assert_int_equal(rows.count, 1);
            assert_string_equal(rows.items->state, step->finish != NO_TIME  ? "done"
                                                   : step->start != NO_TIME ? "running"
                                                                            : "planned");
            if (!row_is(rows.items, "running"))
                continue;
            tally->running++;
            tally->minutes_off += fabs(minutes_planned(floor->now, rows.items->finish) -
                                       (FLOOR_LOT - step->pieces) * step->piece_minutes);
        }
}

static void play(Scratch *scratch, ExportStyle style) {
    Arena *arena = scratch->arena;
    TrueFloor floor = floor_new(1 + (int)style, 12);
    Told told = {0};
    Tally tally = {0};
    scratch_write(scratch, "machines.csv", floor_machines_file(arena, &floor));
    scratch_write(scratch, "calendar.csv", floor_calendar_file(arena, &floor));
    for (int day = 0; day < DAYS; day++) {
        scratch_setenv(scratch, "JSRPDB_NOW", floor_time(arena, floor.now));
        scratch_write(scratch, "book.csv", floor_export(arena, &floor, style));
        assert_runs(scratch, "import book.csv -i s %s %s",
                    day ? "--sync" : "machines.csv calendar.csv --zone UTC",
                    day && style == EXPORT_OPEN_STEPS ? "--missing finished" : "");
        assert_string_equal(scratch->err, "");
        told_export(&told, &floor, style);
        assert_runs(scratch, "%s --work 2000 --threads 1", day ? "reschedule" : "solve");
        PlanRows plan = plan_rows(scratch);
        assert_null(told_fault(arena, &told, &floor, &plan));
        compare(&floor, &plan, &tally);
        floor_run(&floor, 24 * 4);
        for (int i = 0; i < NEW_JOBS_A_DAY; i++)
            floor_add_job(&floor);
    }
    assert_true(tally.running > DAYS);
    assert_true(style == EXPORT_TIMES || tally.minutes_off / tally.running < 15);
    assert_true(scratch_sql_number(scratch, "SELECT sum(late) FROM jobs") > 0);
    assert_string_equal(scratch_sql(scratch, "SELECT group_concat(DISTINCT kind) FROM events"),
                        "new-job");
    assert_runs(scratch, "verify");
}

static void with_statuses_and_pieces(void **state) {
    play(*state, EXPORT_COUNTS);
}

static void with_actual_times(void **state) {
    play(*state, EXPORT_TIMES);
}

static void with_only_the_open_steps(void **state) {
    play(*state, EXPORT_OPEN_STEPS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(with_statuses_and_pieces),
        SCRATCH_TEST(with_actual_times),
        SCRATCH_TEST(with_only_the_open_steps),
    };
    return RUN_TESTS(tests);
}
