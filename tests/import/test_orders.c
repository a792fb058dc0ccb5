/* Order files of each layout and form, through the real binary. */
#include <string.h>
#include <unistd.h>

#include "support/order_files.h"

#define READ(flags, a) order_files_import(*state, flags, a, NULL)
#define READ_BOTH(flags, a, b) order_files_import(*state, flags, a, b)

static const char *next_field(Arena *arena, const char **line) {
    size_t size = strcspn(*line, ",\r\n");
    const char *field = text_copy(arena, *line, size);
    *line +=
        size + strspn(*line + size, (*line)[size] == ',' ? "" : "\r\n") + ((*line)[size] == ',');
    return field;
}

static void the_samples_are_read_as_expected(void **state) {
    static const char *const keys[] = {"$.jobs", "$.operations", "$.machines", "$.total_duration"};
    static const char times[] = "select group_concat(substr(machine, -1) || duration, ' ') from "
                                "(select * from operations order by job, position)";
    Scratch *scratch = *state;
    scratch_copy(scratch, "tests/import/orders");
    const char *line = strchr(scratch_read(scratch, "expected.csv", NULL), '\n') + 1;
    const char *clean = NULL;
    while (*line) {
        const char *fields[7];
        for (int i = 0; i < COUNT_OF(fields); i++)
            fields[i] = next_field(scratch->arena, &line);
        unlink(scratch_path(scratch, "jsrpdb.db"));
        if (*fields[6]) {
            assert_refused(scratch, 1, fields[6], "import %s %s", fields[0], fields[1]);
            continue;
        }
        assert_runs(scratch, "import %s %s --format json", fields[0], fields[1]);
        for (int i = 0; i < COUNT_OF(keys); i++)
            assert_string_equal(scratch_json(scratch, keys[i]), fields[2 + i]);
        const char *routes = scratch_sql(scratch, "%s", times);
        clean = clean ? clean : routes;
        if (!strstr("wide-by-machine.csv awkward-names.csv german-excel.csv", fields[0]))
            assert_string_equal(routes, clean);
    }
    assert_non_null(clean);
}

static void durations_come_in_parts(void **state) {
    READ("--unit h", "job,machine,rate,quantity\nA,Saw,2800,12000\n");
    assert_near(scratch_sql_number(*state, "SELECT duration FROM operations") * 60, 15429, 0.1);
    assert_string_equal(READ("",
                             "job,machine,duration,setup,unit_time,quantity\nA,S,7,,,\nB,S,7,2,,\n"
                             "C,S,,2,1.5,4\nD,S,8,2,1.5,4\nE,S,6,2,1.5,4\n"),
                        "A/1 S:7, B/1 S:9, C/1 S:8, D/1 S:8, E/1 S:8");
    assert_string_equal(READ("", "job,machine,time,Unit\nA,S,2,h\nB,S,2,min\n"),
                        "A/1 S:120, B/1 S:2");
    assert_string_equal(READ("", "job,machine,duration\n,,[h]\nA,S,2\n"), "A/1 S:120");
    assert_string_equal(READ("", "job,machine,duration (mm:ss)\nA,S,1:30\n"), "A/1 S:1.5");
    assert_string_equal(READ("--unit plain", "job,machine,minutes,due\nA,S,2,9\n"), "A/1 S:2");
    assert_string_equal(READ_BOTH("", "job,machine,quantity\nA,S,10\n", "machine,speed\nS,4\n"),
                        "A/1 S:10");
    assert_contains(((Scratch *)*state)->out, "total duration 2.5");
    assert_contains(READ("", "job,machine,quantity\nA,S,10\n"), "speeds");
    assert_contains(READ("", "job,machine,unit_time\nA,S,10\n"), "needs a quantity");
    assert_contains(READ("", "job,machine,duration\nA,S,1 h\nB,S,90\n"),
                    "a.csv:3:3: the duration '90' has no unit");
    assert_contains(READ("", "job,machine,minutes,due\nA,S,2,9\n"), "--start");
    assert_contains(READ("", "job,machine,duration\nA,S,\n"), "a.csv:2:3: the duration is missing");
}

static void alternatives_are_written_in_many_ways(void **state) {
    assert_string_equal(
        READ("",
             "job,machine,duration\nA,M1|M2,5\nA,[0 1],6|7\nA,\"M1, M3\",8\nA,\"Saw, big\",9\n"),
        "A/1 M1:5|M2:5, A/2 0:6|1:7, A/3 M1:8|M3:8, A/4 Saw, big:9");
    assert_string_equal(
        READ("", "job,op,machine,duration\nA,010,X,5\nA,9,Z,1\nA,10,Y,6\nA,10,x,5\n"),
        "A/9 Z:1, A/010 X:5|Y:6");
    assert_string_equal(READ("", "Job,Operation,M1,M2\nA,1,3,-\nA,2,4,5\n"),
                        "A/1 M1:3, A/2 M1:4|M2:5");
    assert_string_equal(READ("", "Job,Route\nA,M1|M2:4;M3[1]\n"), "A/1 M1:4|M2:4, A/2 M3:1");
    assert_contains(READ("", "job,machine,duration\nA,X|Y,1|2|3\n"), "3 durations for 2 machines");
}

static void wide_layouts_are_unfolded(void **state) {
    static const char routes[] = "A/1 M1:3, A/2 M2:4, B/1 M2:5";
    assert_string_equal(READ("", "Job,Machine,Time,Machine,Time\nA,M1,3,M2,4\nB,M2,5,,\n"), routes);
    assert_string_equal(READ("", "Tkt,Op 2 time,Op 2,Op 1,Op 1 time\nA,4,M2,M1,3\nB,,-,M2,5\n"),
                        routes);
    assert_string_equal(READ("", "Job,M1,M2,Total,Due\nA,3,4,7,9\nB,0,5,5,9\nTotal,3,9,12,\n"),
                        routes);
    assert_string_equal(READ("", "Machine,Job 1,Job 2\nM1,3,\nM2,4,5\n"),
                        "Job 1/1 M1:3, Job 1/2 M2:4, Job 2/1 M2:5");
    assert_string_equal(READ_BOTH("", ",O1,O2\nB,5,\nA,3,4\n", ",O1,O2\nA,M1,M2\nB,M2,\n"), routes);
    assert_string_equal(READ_BOTH("", "7,8\n9,6\n", "1,2\n2,1\n"),
                        "J1/1 1:7, J1/2 2:8, J2/1 2:9, J2/2 1:6");
    assert_contains(READ("", "Time,O1,O2\nA,3,4\n"), "the other matrix");
    assert_contains(READ("", "Job,Machine 1,Time 1\nA,X,1\nA,Y,2\n"), "'A' is on line 2 too");
    assert_contains(READ("", "Job,Saw,Mill\nA,1,2\nB,3,2O\n"), "a.csv:3:3: the duration '2O'");
}

static void misleading_words_are_settled_by_values(void **state) {
    assert_string_equal(READ("", "OP,Secuencia,Máquina,Tiempo\n7,2,B,6\n7,1,A,5\n"),
                        "7/1 A:5, 7/2 B:6");
    assert_string_equal(
        READ("", "Job,Task,Sequence,Machine,Time\nA,5,2,X,1\nA,6,2,Y,2\nA,7,1,Z,3\n"),
        "A/7 Z:3, A/5 X:1, A/6 Y:2");
    assert_string_equal(
        READ("", "Order,Operation,Resource,Work Center,Run Time\nA,Turn,Ann,X,3\nA,Cut,Bob,Y,4\n"),
        "A/1 X:3, A/2 Y:4");
    assert_string_equal(READ("", "Order,Machine,Qty,Setup Time,Run Time\nA,X,5,1,3\n"), "A/1 X:16");
    assert_string_equal(READ("", "Order,Item,Machine,Qty,Run Time\nA,P,X,5,10\nB,P,X,2,4\n"),
                        "A/1 X:10, B/1 X:4");
    assert_string_equal(
        READ("", "Job,Machine,Job Processing Time,Processing Time\nA,X,9,4\nA,Y,9,5\n"),
        "A/1 X:4, A/2 Y:5");
    assert_contains(READ("", "Order,Machine,Qty,Run Time\nA,X,5,3\n"),
                    "--map 'unit_time=Run Time'");
    assert_contains(READ("", "Job,Machine,Job Processing Time\nA,X,9\nA,Y,9\n"), "job's total");
    assert_contains(READ("", "Job,Operation,Machine,Time\nA,Cut,X,1\nA,Cut,Y,2\n"),
                    "--map op=Operation");
    assert_contains(READ("", "Job,Sequence,Machine,Time\nA,1,X,1\nA,1,Y,2\n"), "never changes");
    assert_contains(READ("", "job,machine,duration,duration\nA,X,1,2\n"), "--map duration=4");
}

static void the_whole_file_settles_marks_and_dates(void **state) {
    Scratch *scratch = *state;
    assert_string_equal(READ("", "job;machine;duration\nA;X;1.500\nB;X;2,5\n"),
                        "A/1 X:1500, B/1 X:2.5");
    assert_string_equal(READ("", "job,machine,duration\nA,X,1.500\n"), "A/1 X:1.5");
    assert_string_equal(READ("--decimal point", "job;machine;duration\nA;X;1,500\n"), "A/1 X:1500");
    assert_contains(READ("", "job;machine;duration\nA;X;1,500\n"), "--decimal");
    assert_contains(READ("", "job,machine,duration\nA,X,1,5\n"), "a.csv:2:4: the row has 4 cells");
    assert_contains(READ("", "job,machine,hours,due\nA,X,1,3/1/2027\n"), "--date-order");
    assert_contains(READ("", "job,machine,hours,due\nA,X,1,13/1/2027\nB,X,1,1/13/2027\n"),
                    "--date-order");
    assert_contains(READ("", "job,machine,hours,due\nA,X,1,2027-02-30\n"), "not a day");
    assert_contains(READ("", "job,machine,duration,due\nA,X,1,46458\n"), "--unit");
    READ("--zone Europe/Berlin",
         "job,machine,hours,release,due,Created\nA,X,1,46458,3/4/2027,2/21/2027\n");
    assert_string_equal(scratch_sql(scratch, "select release || ' ' || due from jobs"),
                        "2027-03-11 23:00:00 2027-03-04 23:00:00");
}

static void jobs_have_their_fields(void **state) {
    Scratch *scratch = *state;
    assert_string_equal(READ("", "job,machine,duration,priority,status,after,due\n"
                                 "0010,X,1,High,open,,5\n0010,Y,1,High,open,,7\nb,X,2,4,done,,\n"
                                 "B ,Y,3,4,,0010|C,\nC,X,4,Low,cancelled,,\n"),
                        "0010/1 X:1, 0010/2 Y:1, b/2 Y:3");
    assert_contains(scratch->out, "(finished)");
    assert_contains(scratch->err, "weighs 1/p");
    assert_contains(scratch->err, "the last step's is used");
    assert_string_equal(
        scratch_sql(scratch,
                    "select group_concat(weight || ' ' || coalesce(after, due)) from jobs"),
        "1.0 7,0.25 0010");
    assert_contains(READ("", "job,machine,duration,due\nA,X,1,9\nA,Y,1,5\n"),
                    "has the due '5' here, but '9' on line 2");
    assert_contains(READ("", "job,machine,duration,priority\nA,X,1,0\n"), "--map weight=priority");
    assert_contains(READ("", "job,machine,duration,after\nA,X,1,B\nB,X,1,A\n"), "cycle");
    assert_contains(READ("", "job,machine,duration\nA,X,1\nA,Y,1\n,X,1\n"),
                    "a.csv:4:1: the job is missing");
    assert_contains(READ("", "job,machine,duration\n#REF!,X,1\n"), "spreadsheet's error");
    READ("", "job,machine,duration,Customer due date\nA,X,1,9\n");
    assert_contains(scratch->err, "--map 'due=Customer due date'");
}

static void books_are_joined_to_steps(void **state) {
    static const char routings[] = "Item,Op,Machine,min/pc\nP,10,X,2\nQ,10,Y,3\n";
    static const char lines[] = "Order,Item,Qty\nA,P,5\nA,Q,1\n";
    assert_string_equal(READ_BOTH("", "job,quantity\nA,4\n", "job,machine,unit_time\nA,X,2\n"),
                        "A/1 X:8");
    assert_contains(READ_BOTH("", lines, routings), "--map 'job=Order+Item'");
    assert_string_equal(READ_BOTH("--map job=Order+Item", lines, routings),
                        "A/P/10 X:10, A/Q/10 Y:3");
    assert_contains(READ_BOTH("", "Order,Item,Qty\nA,PP,5\n", routings), "did you mean 'P'");
    assert_contains(READ("", lines), "routings");
}

static void clutter_is_skipped(void **state) {
    assert_string_equal(READ("",
                             "Plant:,1200\n\n# job,machine,duration\n---,---,---\nTotal,X,1\n,,\n"
                             "# job,machine,duration\nB,X,2\nSubtotal B,,2\n,,3\nPage 1 of 1\n"),
                        "B/1 X:2, Total/1 X:1");
    assert_string_equal(READ("--map job=1 --map machine=2 --map duration=3", "A,X,1\nB,Y,2\n"),
                        "A/1 X:1, B/1 Y:2");
    assert_string_equal(READ("--map job=1 --map machine=2 --map duration=3", "u,v,w\nB,Y,2\n"),
                        "B/1 Y:2");
    assert_contains(READ("", "job,machine,duration\nA,X,1\nB"), "job 'B' has no steps");
    assert_contains(READ("", "job,machine,duration\n"), "no rows");
    assert_contains(READ("", ""), "empty");
    assert_contains(READ("", "\xd0\xcf\x11\xe0"), ".xlsx");
    assert_contains(READ("--map due=Dew", "job,machine,duration,Due\nA,X,1,2\n"),
                    "did you mean 'Due'");
}

static void benchmarks_are_recognised(void **state) {
    assert_string_equal(READ("", "# small\n2 2\n0 3 1 4 -1 -1\r\n1 5\n"),
                        "J1/1 M0:3, J1/2 M1:4, J2/1 M1:5");
    assert_string_equal(READ("", "Nb of jobs, machines\n1 2 7 7 9 9\nTimes\n3 4\nMachines\n2 1\n"),
                        "J1/1 M2:3, J1/2 M1:4");
    assert_string_equal(READ("", "1 2\n3 4\n2 1\n"), "J1/1 M2:3, J1/2 M1:4");
    assert_string_equal(READ("", "1\t3\t1.5\n2 1 1 5 2 2 6 3 7\n"), "J1/1 M1:5, J1/2 M2:6|M3:7");
    assert_string_equal(READ("--unit h", "1 1\n0 2\n"), "J1/1 M0:120");
    assert_contains(READ("", "3 2\n0 3 1 4\n1 5 0 6\n"), "counts 3 jobs");
    assert_contains(READ("", "1 2\n0 3 5 4\n"), "a.csv:2:5: the machine is '5'");
    assert_contains(READ("", "2 2\n -1\n1 2\n"), "a.csv:2:2: the machine is '-1'");
    assert_contains(READ("", "1 2\n0 3 1\n"), "the time is missing");
    assert_contains(READ("", "2000001 2\n0 3\n"), "2000000");
}

static void the_first_twenty_faults_are_listed(void **state) {
    Scratch *scratch = *state;
    const char *text = "job,machine,duration\n";
    for (int i = 0; i < 25; i++)
        text = text_format(scratch->arena, "%sJ%d,X,x\n", text, i);
    assert_contains(READ("", text), "25 faults");
    assert_contains(scratch->err, "a.csv:21:3:");
    assert_null(strstr(scratch->err, "a.csv:22:"));
}

static void profiles_hold_the_flags(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "ours",
                  "# ours\njob = Tkt\n--map machine=Cell\nduration=Std\ndue = Absent\nunit = h\n");
    assert_string_equal(READ("--profile ours", "Tkt,Cell,Std\nA,X,2\n"), "A/1 X:120");
    assert_string_equal(READ("--profile business-central",
                             "Prod. Order No.,Operation No.,No.,Setup Time,Run "
                             "Time,Input Quantity\nA,10,100,5,2,3\n"),
                        "A/10 100:11");
    assert_string_equal(
        READ("--profile odoo",
             "Reference,Priority,Work Orders/Work Center,Work Orders/Expected Duration\nA,0,X,5\n"),
        "A/1 X:5");
    assert_string_equal(
        READ("--profile epicor", "JobNum,OprSeq,OpCode,EstSetHours,EstProdHours\nA,10,X,1,2\n"),
        "A/10 X:180");
    assert_string_equal(READ("--profile sap",
                             "Order,Oper./Act.,Work center,Processing time,Unit,System "
                             "Status\nA,0010,X,1,H,CNF REL\nA,0020,Y,1,H,REL\n"),
                        "A/0020 Y:60");
    scratch_write(scratch, "ours", "jop = Tkt\n");
    assert_contains(READ("--profile ours", "Tkt\n"), "ours:1:");
    assert_contains(READ("--profile none", "Tkt\n"), "odoo");
}

static void a_dry_run_and_standard_input(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "a.csv", "job,machine,duration,Colour\nA,X,1,red\n");
    assert_runs(scratch, "import - --dry-run --format json < a.csv");
    assert_string_equal(scratch_json(scratch, "$.instance"), "shop");
    assert_string_equal(scratch_json(scratch, "$.columns[3].read_as"), "null");
    assert_false(scratch_exists(scratch, "jsrpdb.db"));
    assert_int_equal(truncate(scratch_path(scratch, "a.csv"), (1L << 30) + 1), 0);
    assert_refused(scratch, 1, "at most 1 GiB", "import a.csv");
    assert_refused(scratch, 2, "--unit takes", "import a.csv --unit kg");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(the_samples_are_read_as_expected),
        SCRATCH_TEST(durations_come_in_parts),
        SCRATCH_TEST(alternatives_are_written_in_many_ways),
        SCRATCH_TEST(wide_layouts_are_unfolded),
        SCRATCH_TEST(misleading_words_are_settled_by_values),
        SCRATCH_TEST(the_whole_file_settles_marks_and_dates),
        SCRATCH_TEST(jobs_have_their_fields),
        SCRATCH_TEST(books_are_joined_to_steps),
        SCRATCH_TEST(clutter_is_skipped),
        SCRATCH_TEST(benchmarks_are_recognised),
        SCRATCH_TEST(the_first_twenty_faults_are_listed),
        SCRATCH_TEST(profiles_hold_the_flags),
        SCRATCH_TEST(a_dry_run_and_standard_input),
    };
    return RUN_TESTS(tests);
}
