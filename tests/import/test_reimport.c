/* Later imports into a shop that is there: orders, the plant, and reports. */
#include <string.h>

#include "support/order_files.h"
#include "support/small_shop.h"

#define HEADER "job,op,machine,duration,due,status\n"

static void import_text(Scratch *scratch, const char *name, const char *text, const char *flags) {
    scratch_write(scratch, name, text);
    assert_runs(scratch, "import %s %s", name, flags);
}

static void assert_no_change(Scratch *scratch, const char *line) {
    const char *before = scratch_digest(scratch, "jsrpdb.db");
    assert_runs(scratch, "%s", line);
    assert_contains(scratch->out, "Nothing changed");
    assert_string_equal(scratch_digest(scratch, "jsrpdb.db"), before);
}

static const char *events(Scratch *scratch) {
    return scratch_sql(scratch, "select group_concat(kind, ' ') from events");
}

/* The timetable in force, after a repair. */
static const char *repaired(Scratch *scratch, int at) {
    assert_runs(scratch, "reschedule --algorithm affected --at %d", at);
    assert_runs(scratch, "verify");
    return scratch_sql(scratch, "select group_concat(job || '/' || op || ' ' || machine || ' ' || "
                                "start || '-' || finish, ', ') "
                                "from (select * from timetables where revision = (select "
                                "max(revision) from revisions) order by job, start)");
}

static void plan_two_jobs(Scratch *scratch) {
    import_text(scratch, "o.csv",
                HEADER "A,10,X,5,50,\nA,20,Y,5,50,\nB,10,Z,20,60,\nB,20,Y,5,60,\n", "");
    assert_runs(scratch, "solve --algorithm dispatch");
}

static void the_same_file_changes_nothing(void **state) {
    Scratch *scratch = *state;
    plan_two_jobs(scratch);
    assert_runs(scratch, "disrupt cancellation --job B --at 12");
    const char *plan = repaired(scratch, 12);
    assert_no_change(scratch, "import o.csv");
    scratch_write(
        scratch, "o.csv",
        "Job;Op;Machine;Time;Due\nb;020;y;5;60\nb;010;z;20;60\nA;10;X;5;50\nA;20;Y;5,0;50\n");
    assert_no_change(scratch, "import o.csv --sync");
    assert_string_equal(repaired(scratch, 12), plan);
}

static void differences_become_events(void **state) {
    Scratch *scratch = *state;
    plan_two_jobs(scratch);
    scratch_write(scratch, "o.csv", HEADER "B,10,Z,20,70,\nB,20,Y,8,70,\nC,1,W,3,,\n");
    assert_runs(scratch, "import o.csv --at 2 --dry-run");
    assert_string_equal(events(scratch), "NULL");
    assert_runs(scratch, "import o.csv --at 2");
    assert_contains(scratch->out, "B: due 60 -> 70; op 20 changed");
    assert_contains(scratch->out, "kept      1 job");
    assert_string_equal(events(scratch), "new-job order-change");
    assert_string_equal(repaired(scratch, 2),
                        "A/10 X 0-5, A/20 Y 5-10, B/10 Z 0-20, B/20 Y 20-28, C/1 W 2-5");
    assert_runs(scratch, "import o.csv --sync --at 3");
    assert_string_equal(repaired(scratch, 3), "A/10 X 0-5, B/10 Z 0-20, B/20 Y 20-28, C/1 W 2-5");
    import_text(scratch, "o.csv", HEADER "A,10,X,5,50,\nA,20,Y,5,50,\nB,10,Z,20,70,cancelled\n",
                "--at 4");
    assert_contains(scratch->out, "restored  A");
    assert_string_equal(repaired(scratch, 4), "A/10 X 0-5, A/20 Y 5-10, B/10 Z 0-20, C/1 W 2-5");
}

static void the_planners_corrections_survive(void **state) {
    Scratch *scratch = *state;
    plan_two_jobs(scratch);
    import_text(scratch, "o.csv",
                HEADER "A,10,X,5,50,\nA,20,Y,9,50,\nB,10,Z,20,60,\nB,20,Y,5,60,\n", "");
    assert_runs(scratch, "retract 1");
    assert_runs(scratch, "disrupt time-variation --job B --op 20 --duration 7 --at 1");
    assert_runs(scratch, "disrupt new-job --job N --route X:1 --at 1");
    import_text(scratch, "o.csv",
                HEADER "A,10,X,5,50,\nA,20,Y,9,50,\nB,10,Z,20,61,\nB,20,Y,5,61,\n",
                "--sync --at 1");
    assert_string_equal(repaired(scratch, 1),
                        "A/10 X 0-5, A/20 Y 5-10, B/10 Z 0-20, B/20 Y 20-27, N/1 X 5-6");
}

static void finished_work_stays_finished(void **state) {
    Scratch *scratch = *state;
    import_text(scratch, "o.csv", "job,machine,duration\nA,X,10\nA,Y,20\nA,X,5\n", "");
    assert_runs(scratch, "solve --algorithm dispatch");
    assert_runs(scratch, "progress --job A --op 1 --finish 10");
    import_text(scratch, "o.csv", "job,machine,duration\nA,Y,20\nA,X,6\n", "--at 10");
    assert_string_equal(repaired(scratch, 10), "A/1 X 0-10, A/2 Y 10-30, A/3 X 30-36");
}

static void work_that_ends_early_frees_its_machine(void **state) {
    Scratch *scratch = *state;
    plan_two_jobs(scratch);
    import_text(scratch, "o.csv",
                HEADER
                "A,10,X,5,50,done\nA,20,Y,5,50,done\nB,10,Z,20,60,done\nB,20,Y,5,60,\nC,1,Z,1,,\n",
                "--at 7");
    assert_contains(scratch->out, "3 actuals");
    assert_string_equal(repaired(scratch, 7),
                        "A/10 X 0-5, A/20 Y 5-7, B/10 Z 0-7, B/20 Y 20-25, C/1 Z 7-8");
    assert_no_change(scratch, "import o.csv --at 8");
}

static void before_a_plan_jobs_are_just_redefined(void **state) {
    Scratch *scratch = *state;
    import_text(scratch, "o.csv", "Tkt,Cell,Std\nA,X,1\nB,X,2\n",
                "--map job=Tkt --map machine=Cell --map duration=Std");
    scratch_write(scratch, "tuesday.csv", "Tkt,Cell,Std\nA,Y,3\nC,X,4\n");
    assert_refused(scratch, 1, "-i 'o'", "import tuesday.csv");
    assert_runs(scratch, "import tuesday.csv -i o --sync --format json");
    assert_string_equal(scratch_json(scratch, "$.jobs"), "2");
    assert_runs(scratch, "solve --algorithm dispatch");
    assert_string_equal(repaired(scratch, 0), "A/1 Y 0-3, C/1 X 0-4");
    assert_no_change(scratch, "import tuesday.csv");
    scratch_write(scratch, "o.csv", "job,machine,minutes\nA,X,1\n");
    assert_refused(scratch, 1, "plain time", "import o.csv");
}

static void a_logs_unit_is_not_that_of_the_orders(void **state) {
    Scratch *scratch = *state;
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-03-01 07:00");
    import_text(scratch, "o.csv", "job,machine,duration\nA,X,2\n", "--unit h");
    assert_runs(scratch, "solve --algorithm dispatch");
    import_text(scratch, "e.csv", "kind,at,machine,duration\nfailure,now,X,30\n", "--dry-run");
    assert_contains(scratch->err, "read in h as earlier files were");
    assert_runs(scratch, "import e.csv --unit min");
    assert_string_equal(scratch_sql(scratch, "select duration from events"), "30");
    assert_no_change(scratch, "import o.csv");
}

static const char *const plant[][2] = {
    {"orders.csv", "job,product,quantity\nA,red,2\nB,blue,2\nC,blue,2\n"},
    {"routings.csv", "product,machine,unit_time (h)\nred,Mill,1\nblue,Mill,1\n"},
    {"machines.csv", "machine,count\nMill,2\n"},
    {"calendar.csv", "days,from,to\nMon-Fri,08:00,17:00\n"},
    {"changeovers.csv", "from,to,duration (min)\nred,blue,20\nblue,red,20\nblue,blue,30\n"},
};

static void tables_come_in_any_order(void **state) {
    static const char *const orders[] = {"10234", "43210", "23104", "13042"};
    Scratch *scratch = *state;
    for (int i = 0; i < COUNT_OF(orders); i++) {
        for (const char *table = orders[i]; *table; table++)
            import_text(
                scratch, plant[*table - '0'][0], plant[*table - '0'][1],
                text_format(scratch->arena, "--db %d.db %s", i,
                            *table == '0' ? "--zone Europe/Berlin --start 2027-03-06" : ""));
        assert_contains(scratch->out, "3 jobs, 3 operations, 2 machines");
        assert_runs(scratch,
                    "solve --db %d.db --work 200 --threads 1 --now 2027-03-06 --format json", i);
        assert_near(scratch_json_number(scratch, "$.makespan"), (48 + 8 + 4) * 60 + 20, 0);
    }
}

static void the_plant_changes_by_events(void **state) {
    Scratch *scratch = *state;
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-03-01 07:00");
    for (int i = 0; i < COUNT_OF(plant); i++)
        scratch_write(scratch, plant[i][0], plant[i][1]);
    assert_runs(scratch, "import orders.csv routings.csv machines.csv calendar.csv");
    assert_runs(scratch, "solve --algorithm dispatch");
    assert_no_change(scratch, "import calendar.csv machines.csv routings.csv");
    import_text(scratch, "holidays.csv", "days,status\n2027-03-01..2027-03-02,closed\n", "");
    import_text(scratch, "machines.csv", "machine,count\nMill,1\n", "");
    import_text(scratch, "orders.csv", "job,product,quantity\nA,red,3\n", "");
    import_text(scratch, "routings.csv", "product,machine,unit_time (h)\nred,Mill,0.5\n", "");
    assert_string_equal(events(scratch), "shop-change shop-change order-change order-change");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_string_equal(
        scratch_sql(scratch, "select max(finish) from timetables where revision = 2"),
        "2027-03-03 13:30:00");
    scratch_write(scratch, "c.csv", "machine,days,from,to\nMil,Mon,8,16\nMill,Mon-Fry,8,25\n");
    assert_refused(scratch, 1, "did you mean 'Mill'", "import c.csv");
    assert_contains(scratch->err, "c.csv:3:2:");
    assert_contains(scratch->err, "c.csv:3:4:");
    scratch_write(scratch, "c.csv", "days\n2027-12-24\n");
    assert_refused(scratch, 1, "status", "import c.csv");
}

static void logs_add_only_their_new_rows(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    import_text(scratch, "e.csv",
                "kind;at;machine;duration;restart;message\nfailure;8;M1|M3;0,5;no;belt\n", "");
    assert_no_change(scratch, "import e.csv --as events");
    import_text(
        scratch, "e.csv",
        "kind,at,machine,duration,job,route\nfailure,8,M1|M3,0.5,,\nnew-job,8,,,J4,\"M3:2,M1:4\"\n",
        "");
    assert_string_equal(events(scratch), "failure new-job");
    import_text(scratch, "a.csv", "job,op,start,finish\nJ1,1,0,8\nJ1,2,,\n", "");
    assert_no_change(scratch, "import a.csv");
    assert_contains(repaired(scratch, 8), "J1/1 M3 0-8");
    scratch_write(scratch, "a.csv", "job,op,finish\nJ9,1,8\nJ1,7,8\n");
    assert_refused(scratch, 1, "a.csv:3:2:", "import a.csv");
    scratch_write(scratch, "e.csv", "kind,at,machine,duration\nfailure,9,M2,1\nfailure,9,M9,1\n");
    assert_refused(scratch, 1, "e.csv:3", "import e.csv");
}

/* Every column that an event has, for each of them. */
static const char *events_in_full(Scratch *scratch) {
    assert_runs(scratch, "query \"select kind, at, [from], machine, job, op, duration, "
                         "[by], factor, restart, rank, weight, message from events\"");
    return scratch->out;
}

static void a_file_of_events_is_what_the_flags_are(void **state) {
    static const char *const columns[] = {"machine", "job",   "op",     "duration", "by",
                                          "factor",  "route", "rank",   "weight",   "from",
                                          "until",   "file",  "message"};
    static const char *const rows[][1 + COUNT_OF(columns)] = {
        {"failure", "M1", [4] = "2", [13] = "belt"},
        {"maintenance", "M2", [10] = "30", "35"},
        {"absenteeism", "M3", [4] = "1.5"},
        {"tool-failure", "M1", [4] = "3"},
        {"transport-delay", [2] = "J1", "3", "4"},
        {"material-shortage", [2] = "J2", [4] = "4"},
        {"time-variation", [2] = "J3", "3", [5] = "-1"},
        {"machine-performance", "M2", [6] = "1.5"},
        {"tool-wear", "M3", [4] = "9", [6] = "1.25"},
        {"setup-variation", "M1", [5] = "1"},
        {"new-job", [2] = "J4", [7] = "M1:2|M2:3"},
        {"new-job", [12] = "more.csv"},
        {"rework", [2] = "J2", "1"},
        {"rejection", [2] = "J3"},
        {"urgent-job", [2] = "J4"},
        {"priority-shift", [2] = "J1", [8] = "2", "3"},
        {"cancellation", [2] = "J5"},
        {"outsourcing", [2] = "J1", "3", "5"},
    };
    Scratch *scratch = *state;
    Arena *arena = scratch->arena;
    const char *file = "kind,at";
    small_shop_plan(scratch);
    scratch_write(scratch, "more.csv", "job,machine,duration\nJ5,M1,1\n");
    for (int i = 0; i < COUNT_OF(columns); i++)
        file = text_format(arena, "%s,%s", file, columns[i]);
    for (int r = 0; r < COUNT_OF(rows); r++) {
        const char *flags = rows[r][0];
        file = text_format(arena, "%s\n%s,8", file, rows[r][0]);
        for (int i = 0; i < COUNT_OF(columns); i++) {
            const char *cell = rows[r][i + 1];
            file = text_format(arena, "%s,%s", file, cell ? cell : "");
            flags = cell ? text_format(arena, "%s --%s=%s", flags, columns[i], cell) : flags;
        }
        assert_runs(scratch, "disrupt %s --at 8", flags);
    }
    const char *by_flags = events_in_full(scratch);
    const char *plan = repaired(scratch, 8);
    small_shop_plan(scratch);
    import_text(scratch, "e.csv", file, "--as events");
    assert_string_equal(events_in_full(scratch), by_flags);
    assert_string_equal(scratch_sql(scratch, "select count(distinct kind) from events"), "17");
    assert_string_equal(repaired(scratch, 8), plan);
}

static void assert_export_is_read(Scratch *scratch) {
    assert_runs(scratch, "export -o plan.csv");
    const char *plan = scratch_read(scratch, "plan.csv", NULL);
    assert_runs(scratch, "import plan.csv");
    assert_contains(scratch->out, "in force");
    assert_runs(scratch, "export");
    assert_string_equal(scratch->out, plan);
    assert_no_change(scratch, "import plan.csv --as timetable");
    static const char *const others[] = {"plan.json", "plan.xlsx"};
    for (int i = 0; i < COUNT_OF(others); i++) {
        assert_runs(scratch, "export -o %s", others[i]);
        assert_no_change(scratch, text_format(scratch->arena, "import %s", others[i]));
    }
}

static void what_export_writes_is_read(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt outsourcing --job J1 --op 3 --duration 1.125 --at 8");
    assert_runs(scratch, "disrupt rework --job J2 --op 1 --at 8");
    small_shop_repair(scratch, "rejection --job J3 --at 8");
    assert_export_is_read(scratch);
}

static void an_export_keeps_names_and_clock_changes(void **state) {
    Scratch *scratch = *state;
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-10-31 00:30");
    import_text(
        scratch, "o.csv",
        "job,machine,minutes\n=1+1,-X,100\n=1+1,-X,61\n''@b,\"a \"\"b\"\"\",7\nTotal,None 2,9\n",
        "--zone Europe/Berlin");
    const char *routes = order_files_routes(scratch);
    assert_runs(scratch, "solve --algorithm dispatch");
    assert_export_is_read(scratch);
    assert_string_equal(
        order_files_import(scratch, "", scratch_read(scratch, "plan.csv", NULL), NULL), routes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(the_same_file_changes_nothing),
        SCRATCH_TEST(differences_become_events),
        SCRATCH_TEST(the_planners_corrections_survive),
        SCRATCH_TEST(finished_work_stays_finished),
        SCRATCH_TEST(work_that_ends_early_frees_its_machine),
        SCRATCH_TEST(before_a_plan_jobs_are_just_redefined),
        SCRATCH_TEST(a_logs_unit_is_not_that_of_the_orders),
        SCRATCH_TEST(tables_come_in_any_order),
        SCRATCH_TEST(the_plant_changes_by_events),
        SCRATCH_TEST(logs_add_only_their_new_rows),
        SCRATCH_TEST(a_file_of_events_is_what_the_flags_are),
        SCRATCH_TEST(what_export_writes_is_read),
        SCRATCH_TEST(an_export_keeps_names_and_clock_changes),
    };
    return RUN_TESTS(tests);
}
