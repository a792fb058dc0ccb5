/* An export as a picture of the floor. */
#include <string.h>

#include "support/week.h"

#define BOOK "job,op,machine,duration [h],status / "
#define DUE_BOOK "job,op,machine,duration [h],due,status / "
#define ERP "Order,Operation,Work Center,Run Time per Piece [min],Order Qty,Qty Completed,Status / "
#define TIMED "job,op,machine,duration [h],Actual Start,Actual Finish / "

static void export_at(Scratch *scratch, const char *time, const char *rows, const char *flags) {
    week_at(scratch, time);
    week_import(scratch, "o.csv", rows, flags);
}

static const char *event_kinds(Scratch *scratch) {
    return scratch_sql(scratch, "SELECT coalesce(group_concat(kind, ' '), '') FROM events");
}

static void a_finished_job_keeps_its_lateness(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch,
              DUE_BOOK "A,10,Saw,4,2027-03-01 08:00,open / A,20,Mill,4,2027-03-01 08:00,open / "
                       "B,10,Saw,30,2027-03-09,open",
              NULL);
    export_at(scratch, "Mon 12:00",
              DUE_BOOK "A,10,Saw,4,2027-03-01 08:00,finished / A,20,Mill,4,2027-03-01 "
                       "08:00,finished / B,10,Saw,30,2027-03-09,open",
              "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 10:00 done");
    assert_step(scratch, "A/20", "Mill Mon 10:00-Mon 12:00 done");
    assert_step(scratch, "B/10", "Saw Mon 10:00-Tue 16:00 running");
    assert_string_equal(
        scratch_sql(scratch,
                    "SELECT cancelled || late || ' ' || tardiness FROM jobs WHERE job = 'A'"),
        "01 240.0");
    assert_string_equal(event_kinds(scratch), "");
    assert_string_equal(
        scratch_sql(scratch, "SELECT sum(start_reported + finish_reported) FROM timetables"), "0");
}

static void steps_ahead_of_the_plan_end_within_the_shift(void **state) {
    Scratch *scratch = *state;
    week_plan(
        scratch,
        BOOK
        "A,10,Saw,7,released / A,20,Mill,3,released / A,30,Pack,2,released / A,40,Pack,2,released",
        HOURS "Mon-Fri,06:00,14:00");
    export_at(scratch, "Tue 05:30",
              BOOK "A,10,Saw,7,done / A,20,Mill,3,done / A,30,Pack,2,done / A,40,Pack,2,released",
              "");
    assert_contains(scratch->out, "3 newly finished, 0 running, 0 behind the plan");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 09:00 done");
    assert_step(scratch, "A/20", "Mill Mon 09:00-Mon 12:00 done");
    assert_step(scratch, "A/30", "Pack Mon 12:00-Mon 14:00 done");
    assert_runs(scratch, "export");
    assert_true(strstr(scratch->out, "A,10,") < strstr(scratch->out, "A,40,"));
    assert_string_equal(event_kinds(scratch), "");
}

static void work_that_was_done_only_on_paper_is_planned_again(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, ERP "A,10,Saw,12,10,0,Released / A,20,Mill,60,10,0,Released", NULL);
    export_at(scratch, "Mon 10:00", ERP "A,10,Saw,12,10,0,Released / A,20,Mill,60,10,0,Planned",
              "");
    assert_contains(scratch->out, "2 behind the plan");
    week_at(scratch, "Mon 10:05");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 10:05-Mon 12:05 planned");
    assert_step(scratch, "A/20", "Mill Mon 12:05-Mon 22:05 planned");
}

static void running_work_has_left_what_its_pieces_say(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, ERP "A,10,Saw,30,10,0,Released", NULL);
    export_at(scratch, "Mon 10:00", ERP "A,10,Saw,30,10,4,In Process", "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 13:00 running");
    week_at(scratch, "Mon 12:00");
    assert_refused(scratch, 0, "--at now", "import o.csv");
    week_at(scratch, "Tue 06:00");
    assert_runs(scratch, "import o.csv");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Tue 09:00 running");
    assert_runs(scratch, "import o.csv --at now");
    assert_contains(scratch->out, "Nothing changed");
}

static void running_work_takes_the_likeliest_free_machine(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch,
              "job,op,work_center,duration [h],status,release / A,10,Mills,9,released, / "
              "B,10,Mills,9,released,2027-03-02 / C,10,M1,9,released,2027-03-03",
              "machine,work_center / M1,Mills / M2,Mills");
    assert_step(scratch, "A/10", "M1 Mon 06:00-Mon 15:00 planned");
    export_at(scratch, "Mon 08:00",
              "job,op,work_center,duration [h],status,release / A,10,Mills,9,running, / "
              "B,10,Mills,9,running,2027-03-02 / C,10,M1,9,released,2027-03-03",
              "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "M1 Mon 06:00-Mon 15:00 running");
    assert_step(scratch, "B/10", "M2 Mon 08:00-Mon 17:00 running");
}

static void the_machine_that_a_running_step_names_is_no_change_of_its_order(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, "job,op,work_center,machine,duration [h],status / A,10,Mills,,9,released",
              "machine,work_center / M1,Mills / M2,Mills");
    export_at(scratch, "Mon 08:00",
              "job,op,work_center,machine,duration [h],status / A,10,Mills,M2,9,running", "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "M2 Mon 06:00-Mon 15:00 running");
    assert_string_equal(event_kinds(scratch), "");
}

static void a_shop_can_start_with_work_in_process(void **state) {
    Scratch *scratch = *state;
    week_at(scratch, "2027-02-26 15:00");
    week_import(
        scratch, "o.csv",
        ERP "A,10,Saw,6,10,10,Complete / A,20,Mill,30,10,4,In Process / B,10,Mill,6,10,0,Released",
        "--zone UTC");
    week_at(scratch, "Mon 06:00");
    assert_runs(scratch, "solve --work 100");
    assert_step(scratch, "A/20", "Mill Mon 06:00-Mon 09:00 running");
    assert_step(scratch, "B/10", "Mill Mon 09:00-Mon 10:00 planned");
    assert_runs(scratch, "verify");
}

static void first_steps_that_are_gone_are_finished(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, BOOK "A,10,Saw,4,released / A,20,Mill,4,released / A,30,Pack,1,released",
              NULL);
    export_at(scratch, "Mon 08:00", BOOK "A,30,Pack,1,released", "");
    week_repair(scratch);
    assert_step(scratch, "A/20", "Mill Mon 06:00-Mon 08:00 done");
    assert_string_equal(event_kinds(scratch), "");
    export_at(scratch, "Tue 08:00", BOOK "A,30,Pack,1,running", "");
    assert_string_equal(event_kinds(scratch), "");
}

static void a_job_that_is_gone_is_finished_if_it_had_begun(void **state) {
    Scratch *scratch = *state;
    static const char *const flags[] = {"--sync", "--sync --missing finished",
                                        "--missing cancelled", ""};
    static const char *const cancelled[] = {"B", "NULL", "A,B", "NULL"};
    for (int i = 0; i < COUNT_OF(flags); i++) {
        week_plan(scratch,
                  BOOK "A,10,Saw,4,running / A,20,Saw,9,released / B,10,Mill,9,released / "
                       "C,10,Pack,9,released",
                  NULL);
        export_at(scratch, "Mon 08:00", BOOK "C,10,Pack,9,released", flags[i]);
        week_repair(scratch);
        assert_string_equal(
            scratch_sql(scratch, "SELECT group_concat(job) FROM jobs WHERE cancelled"),
            cancelled[i]);
        assert_contains(week_step(scratch, "A/20"), i < 2 ? "done" : i == 2 ? "none" : "planned");
        assert_contains(week_step(scratch, "B/10"), i == 1 ? "done" : i == 3 ? "running" : "none");
    }
}

static void a_later_export_corrects_an_earlier_one(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, BOOK "A,10,Saw,4,running / A,20,Mill,2,released / B,10,Pack,90,released",
              NULL);
    export_at(scratch, "Mon 08:00", BOOK "B,10,Pack,90,running", "--sync");
    week_repair(scratch);
    export_at(scratch, "Mon 09:00",
              BOOK "A,10,Saw,4,running / A,20,Mill,2,released / B,10,Pack,90,running", "--sync");
    assert_contains(scratch->out, "restored  A");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 10:00 running");
    assert_step(scratch, "A/20", "Mill Mon 10:00-Mon 12:00 planned");
}

static void a_report_beats_an_export(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch,
              ERP
              "A,10,Saw,30,10,0,Released / B,10,Mill,30,10,0,Released / C,10,Pack,30,10,0,Released",
              NULL);
    week_at(scratch, "Mon 09:00");
    assert_runs(scratch, "progress --job A --op 10 --finish 08:30");
    assert_runs(scratch, "progress --job B --op 10 --quantity 8");
    export_at(
        scratch, "Mon 09:00",
        ERP
        "A,10,Saw,30,10,0,Released / B,10,Mill,30,10,2,In Process / C,10,Pack,30,10,10,Complete",
        "");
    assert_contains(scratch->err, "more of A/10 than the files show");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 08:30 done");
    assert_step(scratch, "B/10", "Mill Mon 06:00-Mon 10:00 running");
    assert_runs(scratch, "progress --job C --op 10 --start 06:30 --quantity 2 --at 08:00");
    week_repair(scratch);
    assert_step(scratch, "C/10", "Pack Mon 06:30-Mon 09:00 done");
    assert_runs(scratch, "progress --job C --op 10 --quantity 9");
    week_repair(scratch);
    assert_step(scratch, "C/10", "Pack Mon 06:30-Mon 09:30 running");
}

static void actual_times_are_taken_as_reported(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, TIMED "A,10,Saw,4,, / A,20,Mill,4,, / B,10,Pack,1,,", NULL);
    export_at(scratch, "Mon 12:00",
              TIMED "A,10,Saw,4,2027-03-01 07:00,2027-03-01 09:30 / A,20,Mill,4,2027-03-01 11:00, "
                    "/ B,10,Pack,1,,",
              "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 07:00-Mon 09:30 done");
    assert_step(scratch, "A/20", "Mill Mon 11:00-Mon 15:00 running");
    assert_step(scratch, "B/10", "Pack Mon 12:00-Mon 13:00 planned");
    assert_string_equal(
        scratch_sql(scratch, "SELECT sum(start_reported) || sum(finish_reported) FROM timetables"),
        "21");
}

static void contradictory_progress_is_refused_with_its_row(void **state) {
    Scratch *scratch = *state;
    static const char *const cases[][2] = {
        {TIMED "A,10,Saw,4,2027-03-01 08:00,2027-03-01 07:00", "is before the start"},
        {TIMED "A,10,Saw,4,2027-03-02 08:00,", "is after 2027-03-01 12:00"},
        {ERP "A,10,Saw,30,10,-1,In Process", "quantity_done"},
        {ERP "A,10,Saw,30,10,some,In Process", "quantity_done"},
        {ERP "A,10,Saw,30,10,4,Not Started", "has pieces done"},
    };
    week_plan(scratch, STEPS "A,10,Saw,4", NULL);
    week_at(scratch, "Mon 12:00");
    for (int i = 0; i < COUNT_OF(cases); i++) {
        week_write(scratch, "o.csv", cases[i][0]);
        assert_refused(scratch, 1, cases[i][1], "import o.csv");
        assert_contains(scratch->err, "o.csv:2:");
    }
}

static void an_orders_own_status_tells_little_of_its_steps(void **state) {
    Scratch *scratch = *state;
    week_plan(
        scratch,
        "job,op,machine,duration [h],Order Status / A,10,Saw,4,Released / A,20,Mill,4,Released",
        NULL);
    week_at(scratch, "Mon 11:00");
    assert_runs(scratch, "import o.csv --at now");
    assert_contains(scratch->out, "Nothing changed");
    export_at(scratch, "Tue 06:00", BOOK "A,10,Saw,4,in process / A,20,Mill,4,in process", "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 10:00 done");
    assert_step(scratch, "A/20", "Mill Tue 06:00-Tue 10:00 planned");
}

static void on_hold_in_an_export_is_a_hold(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, ERP "A,10,Mill,60,10,0,Released / A,20,Pack,6,10,0,Released", NULL);
    export_at(scratch, "Mon 09:00", ERP "A,10,Mill,60,10,2,On Hold / A,20,Pack,6,10,0,Released",
              "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Mill Mon 06:00-Mon 09:00 stopped");
    assert_step(scratch, "A/20", "none");
    week_at(scratch, "Tue 06:00");
    assert_runs(scratch, "import o.csv");
    assert_contains(scratch->out, "Nothing changed");
    export_at(scratch, "Wed 06:00", ERP "A,10,Mill,60,10,3,In Process / A,20,Pack,6,10,0,Released",
              "");
    week_repair(scratch);
    assert_string_equal(event_kinds(scratch), "hold resume");
    assert_step(scratch, "A/10",
                "Mill Mon 06:00-Mon 09:00 stopped, Mill Wed 06:00-Wed 13:00 running");
}

static void a_rush_job_under_the_erps_labels_is_the_same_work(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4", NULL);
    week_at(scratch, "Mon 07:00");
    assert_runs(scratch, "disrupt urgent-job --job R --route Saw:1h,Saw:2h");
    week_repair(scratch);
    export_at(scratch, "Mon 11:30", STEPS "A,10,Saw,4 / R,10,Saw,1 / R,20,Saw,2", "");
    assert_contains(scratch->out, "op 1, 2 renumbered 10, 20");
    week_repair(scratch);
    assert_step(scratch, "R/10", "Saw Mon 10:00-Mon 11:00 done");
    assert_step(scratch, "R/20", "Saw Mon 11:00-Mon 13:00 running");
    assert_step(scratch, "R/1", "none");
    assert_runs(scratch, "progress --job R --op 20 --finish now");
    export_at(scratch, "Mon 11:40", STEPS "A,10,Saw,4 / R,20,Saw,1 / R,30,Saw,2 / R,40,Mill,1", "");
    week_repair(scratch);
    assert_step(scratch, "R/30", "Saw Mon 11:00-Mon 11:30 done");
    assert_step(scratch, "R/40", "Mill Mon 11:40-Mon 12:40 planned");
    assert_string_equal(scratch_sql(scratch, "SELECT op FROM actuals"), "30");
}

static void started_work_that_cannot_be_matched_gets_a_note(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4 / A,20,Mill,1", NULL);
    export_at(scratch, "Mon 07:00", STEPS "A,1,Laser,4 / A,2,Mill,1", "");
    assert_contains(scratch->err, "job 'A' has started op 10");
}

#define PIECES "job,op,machine,quantity,unit_time [min] / "

static void a_change_takes_effect_or_gets_a_note(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, PIECES "A,10,Saw,10,6", NULL);
    assert_runs(scratch, "disrupt time-variation --job A --op 10 --duration 90m");
    export_at(scratch, "Mon 06:00", PIECES "A,10,Saw,100,6", "");
    assert_contains(scratch->err, "job 'A' op 10 keeps the 1 h 30 min that event 1 gave it");

    for (int counted = 0; counted < 2; counted++) {
        week_plan(scratch, PIECES "A,10,Saw,10,6 / A,20,Mill,10,60", NULL);
        week_at(scratch, "Mon 08:00");
        if (counted)
            assert_runs(scratch, "progress --job A --op 10 --quantity 10 --at 06:50");
        week_import(scratch, "o.csv", PIECES "A,10,Saw,30,6 / A,20,Mill,30,60", "");
        assert_contains(scratch->err,
                        "job 'A' op 10 is finished, so nobody makes the pieces that were added");
    }

    for (int reported = 0; reported < 2; reported++) {
        week_plan(scratch, STEPS "A,10,Saw,2", NULL);
        week_at(scratch, "Mon 07:00");
        if (reported)
            assert_runs(scratch, "progress --job A --op 10 --start 06:00");
        week_import(scratch, "o.csv", STEPS "A,10,Laser,6", "");
        assert_int_equal(strstr(scratch->err, "known to be running on 'Saw'") != NULL, reported);
        week_repair(scratch);
        assert_step(scratch, "A/10",
                    reported ? "Saw Mon 06:00-Mon 08:00 running"
                             : "Laser Mon 07:00-Mon 13:00 planned");
    }

    week_plan(scratch, BOOK "A,10,Saw,2,open", NULL);
    export_at(scratch, "Tue 06:00", BOOK "A,10,Saw,2,in progress", "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Tue 08:00 running");
}

#define TWO_MILLS "machine,count / Mill,2"

static void steps_in_process_on_one_machine_take_turns(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, ERP "A,10,Mill,60,10,1,In Process / B,10,Mill,60,10,1,In Process", NULL);
    assert_step(scratch, "A/10", "Mill Mon 06:00-Mon 15:00 running");
    assert_step(scratch, "B/10", "Mill Mon 06:00-Tue 00:00 running");
    week_at(scratch, "Mon 12:00");
    assert_runs(scratch, "progress --job A --op 10 --finish now");
    week_repair(scratch);
    assert_step(scratch, "B/10", "Mill Mon 06:00-Mon 21:00 running");
}

static void a_step_that_was_set_aside_stays_in_process(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, ERP "A,10,Mill,60,10,0,Released / B,10,Mill,60,10,0,Released", TWO_MILLS);
    week_at(scratch, "Mon 10:00");
    assert_runs(scratch, "disrupt failure --machine 'Mill 1' --duration 72h --move");
    week_repair(scratch);
    export_at(scratch, "Mon 11:00", ERP "A,10,Mill,60,10,3,In Process / B,10,Mill,60,10,5,In Process",
              "");
    week_repair(scratch);
    assert_step(scratch, "A/10",
                "Mill 1 Mon 06:00-Mon 10:00 stopped, Mill 2 Mon 16:00-Mon 23:00 planned");
}

static void a_station_that_is_taken_away_keeps_its_running_step(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, ERP "A,10,Mill,60,10,0,Released / B,10,Mill,60,10,0,Released", TWO_MILLS);
    week_at(scratch, "Mon 08:00");
    week_import(scratch, "plant.csv", "machine,count / Mill,1", "");
    week_repair(scratch);
    export_at(scratch, "Mon 09:00", ERP "A,10,Mill,60,10,3,In Process / B,10,Mill,60,10,3,In Process",
              "");
    week_repair(scratch);
    assert_step(scratch, "B/10", "Mill 2 Mon 06:00-Mon 16:00 running");
}

static void a_finish_with_only_its_day_is_on_that_day(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, TIMED "A,10,Saw,4,, / A,20,Mill,4,, / B,10,Pack,200,,",
              HOURS "Mon-Fri,06:00,18:00");
    export_at(scratch, "Thu 05:30",
              TIMED "A,10,Saw,4,2027-03-01,2027-03-01 / A,20,Mill,4,2027-03-01,2027-03-03 / "
                    "B,10,Pack,200,2027-03-01,",
              "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 10:00 done");
    assert_step(scratch, "A/20", "Mill Mon 10:00-Wed 18:00 done");
}

static void work_that_goes_on_despite_a_stop_gets_a_note(void **state) {
    Scratch *scratch = *state;
    static const char *const stops[][2] = {
        {"hold --job A", "event 1 has the job on hold"},
        {"failure --machine Saw --duration 1h --open", "event 1 has 'Saw' down"}};
    for (int i = 0; i < COUNT_OF(stops); i++) {
        week_plan(scratch, ERP "A,10,Saw,60,10,0,Released", NULL);
        week_at(scratch, "Mon 10:00");
        assert_runs(scratch, "disrupt %s", stops[i][0]);
        week_repair(scratch);
        export_at(scratch, "Tue 06:00", ERP "A,10,Saw,60,10,5,In Process", "");
        assert_null(strstr(scratch->err, "has gone on"));
        week_repair(scratch);
        export_at(scratch, "Wed 06:00", ERP "A,10,Saw,60,10,8,In Process", "");
        assert_contains(scratch->err, stops[i][1]);
    }
}

static void a_part_that_is_gone_is_finished_once_its_assembly_runs(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch,
              "job,op,machine,duration [h],after,status / P,10,Saw,5,,released / "
              "K,10,Bench,9,P,released / Q,10,Pack,50,,released",
              NULL);
    export_at(scratch, "Mon 16:00", "job,op,machine,duration [h],after,status / K,10,Bench,9,P,running",
              "--sync");
    assert_contains(scratch->out, "finished  P");
    assert_contains(scratch->out, "cancelled Q");
    assert_contains(scratch->err, "--missing finished");
}

static void an_older_export_gets_a_note_and_is_undone_whole(void **state) {
    Scratch *scratch = *state;
    const char *monday = ERP "A,10,Saw,60,10,0,Not Started";
    week_plan(scratch, monday, NULL);
    week_at(scratch, "Mon 10:00");
    assert_runs(scratch, "disrupt hold --job A");
    week_at(scratch, "Mon 11:00");
    assert_runs(scratch, "disrupt resume --job A");
    week_repair(scratch);
    export_at(scratch, "Mon 15:00", ERP "A,10,Saw,60,10,8,In Process", "");
    week_repair(scratch);
    const char *before = week_step(scratch, "A/10");
    export_at(scratch, "Mon 16:00", monday, "");
    assert_contains(scratch->err, "is import 1 again");
    week_repair(scratch);
    assert_runs(scratch, "retract --import 3");
    week_repair(scratch);
    assert_step(scratch, "A/10", before);
}

static void a_job_whose_event_was_retracted_comes_back_with_an_export(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4", NULL);
    assert_runs(scratch, "disrupt urgent-job --job R --route Mill:1h");
    week_repair(scratch);
    assert_runs(scratch, "retract 1");
    week_repair(scratch);
    export_at(scratch, "Mon 06:00", STEPS "A,10,Saw,4 / R,10,Mill,2", "");
    assert_contains(scratch->out, "added     R");
    week_repair(scratch);
    assert_step(scratch, "R/10", "Mill Mon 06:00-Mon 08:00 planned");
    export_at(scratch, "Mon 06:00", STEPS "A,10,Saw,4 / R,10,Mill,3", "");
    assert_refused(scratch, 1, "event 3 has changed a job that event 2 brought", "retract 2");
}

static void every_export_comes_back_byte_for_byte(void **state) {
    Scratch *scratch = *state;
    enum { EXPORTS = 45 };
    const char *rows = STEPS "A,10,Saw,4";
    for (int i = 0; i < 200; i++)
        rows = text_format(scratch->arena, "%s / J%d,10,M%d,%d", rows, i * 7919, i % 7, i % 13 + 1);
    const char *digests[EXPORTS];
    for (int i = 0; i < EXPORTS; i++) {
        rows = text_format(scratch->arena, "%s / N%d,10,Saw,1", rows, i);
        week_import(scratch, "o.csv", rows, "--zone UTC");
        digests[i] = scratch_digest(scratch, "o.csv");
    }
    for (int i = 0; i < EXPORTS; i += 4) {
        assert_runs(scratch, "imports %d -o back.csv", i + 1);
        assert_string_equal(scratch_digest(scratch, "back.csv"), digests[i]);
    }
    assert_true(scratch_sql_number(scratch, "SELECT sum(length(bytes)) FROM imported_file") <
                scratch_sql_number(scratch, "SELECT 3 * max(size) FROM imports"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_finished_job_keeps_its_lateness),
        SCRATCH_TEST(steps_ahead_of_the_plan_end_within_the_shift),
        SCRATCH_TEST(work_that_was_done_only_on_paper_is_planned_again),
        SCRATCH_TEST(running_work_has_left_what_its_pieces_say),
        SCRATCH_TEST(running_work_takes_the_likeliest_free_machine),
        SCRATCH_TEST(the_machine_that_a_running_step_names_is_no_change_of_its_order),
        SCRATCH_TEST(a_shop_can_start_with_work_in_process),
        SCRATCH_TEST(first_steps_that_are_gone_are_finished),
        SCRATCH_TEST(a_job_that_is_gone_is_finished_if_it_had_begun),
        SCRATCH_TEST(a_later_export_corrects_an_earlier_one),
        SCRATCH_TEST(a_report_beats_an_export),
        SCRATCH_TEST(actual_times_are_taken_as_reported),
        SCRATCH_TEST(contradictory_progress_is_refused_with_its_row),
        SCRATCH_TEST(an_orders_own_status_tells_little_of_its_steps),
        SCRATCH_TEST(on_hold_in_an_export_is_a_hold),
        SCRATCH_TEST(a_rush_job_under_the_erps_labels_is_the_same_work),
        SCRATCH_TEST(started_work_that_cannot_be_matched_gets_a_note),
        SCRATCH_TEST(a_change_takes_effect_or_gets_a_note),
        SCRATCH_TEST(steps_in_process_on_one_machine_take_turns),
        SCRATCH_TEST(a_step_that_was_set_aside_stays_in_process),
        SCRATCH_TEST(a_station_that_is_taken_away_keeps_its_running_step),
        SCRATCH_TEST(a_finish_with_only_its_day_is_on_that_day),
        SCRATCH_TEST(work_that_goes_on_despite_a_stop_gets_a_note),
        SCRATCH_TEST(a_part_that_is_gone_is_finished_once_its_assembly_runs),
        SCRATCH_TEST(an_older_export_gets_a_note_and_is_undone_whole),
        SCRATCH_TEST(a_job_whose_event_was_retracted_comes_back_with_an_export),
        SCRATCH_TEST(every_export_comes_back_byte_for_byte),
    };
    return RUN_TESTS(tests);
}
