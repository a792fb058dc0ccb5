/* A later export, where it meets what the planner has done or the plan has assumed. */
#include <string.h>

#include "support/week.h"

static void a_rush_job_under_the_erps_labels_is_the_same_work(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4", NULL);
    week_at(scratch, "Mon 07:00");
    assert_runs(scratch, "disrupt urgent-job --job R --route Saw:1h,Saw:2h");
    week_repair(scratch);
    week_export(scratch, "Mon 11:30", STEPS "A,10,Saw,4 / R,10,Saw,1 / R,20,Saw,2", "");
    assert_contains(scratch->out, "op 1, 2 renumbered 10, 20");
    week_repair(scratch);
    assert_step(scratch, "R/10", "Saw Mon 10:00-Mon 11:00 done");
    assert_step(scratch, "R/20", "Saw Mon 11:00-Mon 13:00 running");
    assert_step(scratch, "R/1", "none");
    assert_runs(scratch, "progress --job R --op 20 --finish now");
    week_export(scratch, "Mon 11:40", STEPS "A,10,Saw,4 / R,20,Saw,1 / R,30,Saw,2 / R,40,Mill,1",
                "");
    week_repair(scratch);
    assert_step(scratch, "R/30", "Saw Mon 11:00-Mon 11:30 done");
    assert_step(scratch, "R/40", "Mill Mon 11:40-Mon 12:40 planned");
    assert_string_equal(scratch_sql(scratch, "SELECT op FROM actuals"), "30");
}

static void started_work_that_cannot_be_matched_gets_a_note(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4 / A,20,Mill,1", NULL);
    week_export(scratch, "Mon 07:00", STEPS "A,1,Laser,4 / A,2,Mill,1", "");
    assert_contains(scratch->err, "job 'A' has started op 10");
}

#define PIECES "job,op,machine,quantity,unit_time [min] / "

static void a_change_takes_effect_or_gets_a_note(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, PIECES "A,10,Saw,10,6", NULL);
    assert_runs(scratch, "disrupt time-variation --job A --op 10 --duration 90m");
    week_export(scratch, "Mon 06:00", PIECES "A,10,Saw,100,6", "");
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
    week_export(scratch, "Tue 06:00", BOOK "A,10,Saw,2,in progress", "");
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
    week_export(scratch, "Mon 11:00",
                ERP "A,10,Mill,60,10,3,In Process / B,10,Mill,60,10,5,In Process", "");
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
    week_export(scratch, "Mon 09:00",
                ERP "A,10,Mill,60,10,3,In Process / B,10,Mill,60,10,3,In Process", "");
    week_repair(scratch);
    assert_step(scratch, "B/10", "Mill 2 Mon 06:00-Mon 16:00 running");
}

static void a_finish_with_only_its_day_is_on_that_day(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, TIMED "A,10,Saw,4,, / A,20,Mill,4,, / B,10,Pack,200,,",
              HOURS "Mon-Fri,06:00,18:00");
    week_export(scratch, "Thu 05:30",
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
        week_export(scratch, "Tue 06:00", ERP "A,10,Saw,60,10,5,In Process", "");
        assert_null(strstr(scratch->err, "has gone on"));
        week_repair(scratch);
        week_export(scratch, "Wed 06:00", ERP "A,10,Saw,60,10,8,In Process", "");
        assert_contains(scratch->err, stops[i][1]);
    }
}

static void a_part_that_is_gone_is_finished_once_its_assembly_runs(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch,
              "job,op,machine,duration [h],after,status / P,10,Saw,5,,released / "
              "K,10,Bench,9,P,released / Q,10,Pack,50,,released",
              NULL);
    week_export(scratch, "Mon 16:00",
                "job,op,machine,duration [h],after,status / K,10,Bench,9,P,running", "--sync");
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
    week_export(scratch, "Mon 15:00", ERP "A,10,Saw,60,10,8,In Process", "");
    week_repair(scratch);
    const char *before = week_step(scratch, "A/10");
    week_export(scratch, "Mon 16:00", monday, "");
    assert_contains(scratch->err, "is import 1 again");
    week_repair(scratch);
    assert_runs(scratch, "retract --import 3");
    week_repair(scratch);
    assert_step(scratch, "A/10", before);
}

static void a_job_whose_event_was_retracted_comes_back_with_an_export(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4", NULL);
    assert_runs(scratch, "disrupt urgent-job --job R --route Saw:1h");
    week_repair(scratch);
    assert_runs(scratch, "retract 1");
    week_repair(scratch);
    week_export(scratch, "Mon 06:00", STEPS "A,10,Saw,4 / R,10,Mill,2", "");
    assert_contains(scratch->out, "added     R");
    week_repair(scratch);
    assert_step(scratch, "R/10", "Mill Mon 06:00-Mon 08:00 planned");
    week_export(scratch, "Mon 06:00", STEPS "A,10,Saw,4 / R,10,Mill,3", "");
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

static void pieces_that_were_rejected_do_not_count_for_the_remake(void **state) {
    Scratch *scratch = *state;
    const char *book = ERP "A,10,Saw,6,10,10,Completed / A,20,Mill,120,10,8,In Process";
    week_plan(scratch, ERP "A,10,Saw,6,10,0,Released / A,20,Mill,120,10,0,Released", NULL);
    week_export(scratch, "Mon 21:00", book, "");
    assert_runs(scratch, "disrupt rejection --job A");
    week_repair(scratch);
    const char *before = week_step(scratch, "A/20");
    week_export(scratch, "Tue 05:00", book, "");
    assert_contains(scratch->err, "the work that event 1 scrapped");
    assert_runs(scratch, "solve --at now --work 100");
    assert_string_equal(strchr(week_step(scratch, "A/20"), ','),
                        ", Mill Mon 22:00-Tue 18:00 running");
    assert_contains(before, "Mill Mon 22:00-Tue 18:00 planned");
    week_export(scratch, "Tue 06:00",
                ERP "A,10,Saw,6,10,10,Completed / A,20,Mill,120,10,2,In Process", "");
    week_repair(scratch);
    assert_contains(week_step(scratch, "A/20"), "Mill Mon 22:00-Tue 22:00 running");
}

static void a_step_that_left_the_route_keeps_its_past(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,2 / A,15,Drill,1 / A,20,Mill,9 / B,10,Pack,20", NULL);
    week_export(scratch, "Mon 09:30", STEPS "A,10,Saw,2 / A,20,Mill,9 / B,10,Pack,20", "");
    week_repair(scratch);
    week_export(scratch, "Mon 10:00", BOOK "A,10,Saw,2,done / A,20,Mill,9,done / B,10,Pack,20,done",
                "");
    week_repair(scratch);
    assert_runs(scratch, "retract --import %s",
                scratch_sql(scratch, "SELECT max(import) FROM imports"));
    week_repair(scratch);
    assert_step(scratch, "A/15", "Drill Mon 08:00-Mon 09:00 done");
    assert_runs(scratch, "disrupt rejection --job A");
    assert_contains(scratch->err, "no longer has op 15 on its route");
}

static void a_job_that_was_closed_long_ago_is_still_known(void **state) {
    Scratch *scratch = *state;
    const char *header = "job,op,machine,duration [h],after,status / B,10,Pack,99,,running";
    week_plan(scratch, text_format(scratch->arena, "%s / P,10,Saw,1,,released", header), NULL);
    week_export(scratch, "Tue 06:00", text_format(scratch->arena, "%s / P,10,Saw,1,,done", header),
                "");
    week_repair(scratch);
    week_export(scratch, "Wed 06:00",
                text_format(scratch->arena, "%s / K,10,Saw,2,P,released", header), "--sync");
    week_repair(scratch);
    assert_string_equal(scratch_sql(scratch, "SELECT \"after\" FROM jobs WHERE job = 'K'"), "P");
    week_export(scratch, "Wed 07:00",
                text_format(scratch->arena, "%s / P,10,Saw,1,,released", header), "--sync");
    assert_contains(scratch->out, "restored  P");
}

static void a_renamed_column_is_not_lost(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, "job,op,machine,duration [h],due,Drawing / A,10,Saw,4,2027-03-05,77", NULL);
    week_write(scratch, "o.csv",
               "job,op,machine,duration [h],Wanted,Drawing / A,10,Saw,4,2027-03-08,77");
    assert_refused(scratch, 1, "the last export had its due, 'due', in this place", "import o.csv");
    assert_runs(scratch, "import o.csv --map ignore=Wanted --dry-run");
    assert_runs(scratch, "import o.csv --map due=Wanted");
    assert_contains(scratch->out, "due 2027-03-05 -> 2027-03-08");
    week_import(scratch, "o.csv", "job,op,machine,duration [h],Drawing / A,10,Saw,4,77", "");
}

static void jobs_are_not_planned_twice_under_longer_names(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, "Order,Line,op,machine,duration [h] / 7,1,10,Saw,4", NULL);
    week_write(scratch, "o.csv",
               "Order,Line,op,machine,duration [h] / 7,1,10,Saw,4 / 7,2,10,Saw,1");
    assert_refused(scratch, 1, "job '7' is now called '7/1'", "import o.csv --map job=Order+Line");
    assert_runs(scratch, "import o.csv --map job=Order+Line --sync");
    assert_contains(scratch->out, "2 jobs, 2 operations");
    week_import(scratch, "o.csv", "Order,Line,op,machine,duration [h] / 7,3,10,Saw,4",
                "--map job=Order+Line");
}

static void the_loss_of_all_shifts_gets_a_note(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4", HOURS "Mon-Fri,06:00,14:00");
    week_import(scratch, "off.csv", "days,status / 2027-03-05,closed", "--sync");
    assert_contains(scratch->err, "'Saw' now works round the clock");
}

int main(void) {
    const struct CMUnitTest tests[] = {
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
        SCRATCH_TEST(pieces_that_were_rejected_do_not_count_for_the_remake),
        SCRATCH_TEST(a_step_that_left_the_route_keeps_its_past),
        SCRATCH_TEST(a_job_that_was_closed_long_ago_is_still_known),
        SCRATCH_TEST(a_renamed_column_is_not_lost),
        SCRATCH_TEST(jobs_are_not_planned_twice_under_longer_names),
        SCRATCH_TEST(the_loss_of_all_shifts_gets_a_note),
    };
    return RUN_TESTS(tests);
}
