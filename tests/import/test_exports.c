/* Files as ERP systems and planners' own spreadsheets have them. */
#include <string.h>

#include "support/order_files.h"

static void routes_are_found_in_cells(void **state) {
    static const char routes[] = "A/1 1:10, A/2 2:8, A/3 3:4, B/1 2:8, B/2 1:3";
    static const OrderCase cases[] = {
        {"", "Job,Op1,Op2,Op3\nA,1(10),2(8),3(4)\nB,2(8),1(3),\n", NULL, routes, NULL},
        {"", "Job;Step 1;Step 2;Step 3\nA;(1, 10);(2, 8);(3, 4)\nB;(2, 8);(1, 3);-\n", NULL, routes,
         NULL},
        {"", "Job;Operations\nA;[(1, 10), (2, 8), (3, 4)]\nB;[(2, 8), (1, 3)]\n", NULL, routes,
         NULL},
        {"", "Job;Machine Sequence;Times\nA;1,2,3;10,8,4\nB;2,1;8,3\n", NULL, routes, NULL},
        {"", "Job,Route,Times\nA,1-2-3,10-8-4\nB,2 -> 1,8 3\n", NULL, routes, NULL},
        {"", "Job,Machines,Times\nA,[1 2 3],[10 8 4]\nB,[2 1],[8 3]\n", NULL, routes, "as routes"},
        {"", "Job,Route,Times\nA,1-2,10-8\nB,1-2-3,1-2\n", NULL, NULL,
         "a.csv:3:3: there are 2 times"},
        {"", "Job,M1,M2,M3,Sequence\nA,5,6,7,M2-M1-M3\nB,1,,3,3 1\n", NULL,
         "A/1 M2:6, A/2 M1:5, A/3 M3:7, B/1 M3:3, B/2 M1:1", NULL},
        {"", "Job,M1,M2,Route\nA,5,6,M2-M9\n", NULL, NULL, "a.csv:2:4: 'M9'"},
        {"", "Job,Op1,Op2\nA,X(1),Y\n", NULL, NULL, "a.csv:2:3: 'Y' is not a route"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void alternatives_are_found(void **state) {
    static const char routes[] = "A/1 M1:5|M2:5, A/2 M3:4";
    static const OrderCase cases[] = {
        {"", "Job,Primary Machine,Alt Machine 1,Time\nA,M1,M2,5\nA,M3,,4\n", NULL, routes,
         "--map 'ignore=Alt Machine 1'"},
        {"--map 'ignore=alt machine'", "Job,Machine,Alt Machine,Time\nA,M1,M2,5\n", NULL,
         "A/1 M1:5", NULL},
        {"", "Job,Machine,Time,Alt Machine,Alt Time\nA,M1,5,M2,9\n", NULL, "A/1 M1:5|M2:9",
         "are alternatives"},
        {"", "job;machine_id;time;eligible_machines\nA;M1;5;M1,M2\nA;M3;4;M3\n", NULL, routes,
         "alternatives"},
        {"", "Job,Op,Machine 1,Time 1,Machine 2,Time 2\nA,1,M1,5,M2,5\nA,2,M3,4,,\n", NULL, routes,
         "alternatives"},
        {"", "Job;Op;Machines\nA;2;M3:4\nA;1;M1:5,M2:5\n", NULL, routes, "alternatives"},
        {"", "Job,Machine,Time\nA,M1 or M2,5\nA,M3,4\n", NULL, routes, NULL},
        {"", "Job,Machine,Time\nA,M1/M2,5\nA,M3,4\n", NULL, routes, NULL},
        {"", "Job;Machine;Time\nA;(M1, M2);5\nA;M3;4\n", NULL, routes, NULL},
        {"", "Job,Machine,Time\nA,DMU 50/5,5\nA,(old) Saw (2),4\n", NULL,
         "A/1 DMU 50/5:5, A/2 (old) Saw (2):4", "one machine"},
        {"", "Job,Machine,Time\nA,Saw,5\nA,Saw.,4\n", NULL, "A/1 Saw:5, A/2 Saw.:4",
         "two machines"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void times_are_not_taken_for_other_things(void **state) {
    static const OrderCase cases[] = {
        {"", "Order,Item,Qty\nA,P,200\n",
         "Item,Op No,Work Center,Setup Hrs,Run Hrs,Base Qty\nP,10,X,0.5,2,100\n", "A/10 X:270",
         "a piece"},
        {"", "Job,Qty,Machine,Setup Time,Run Time\nA,50,X,15,240\n", NULL, NULL,
         "--map 'duration=Run Time'"},
        {"", "Job,WC,Queue Hrs,Machine Hrs\nA,X,8,2\n", NULL, "A/1 X:120",
         "no account of 'Queue Hrs'"},
        {"",
         "job,qty,required_machine_type,run_hours_per_unit,setup_hours_per_batch\nA,2,X,1,0.5\n",
         NULL, "A/1 X:150", NULL},
        {"", "Order,Item,Saw (min),mill_time_hours\nA,P,5,1\n", NULL, "A/1 Saw:5, A/2 mill:60",
         "Saw, mill"},
        {"--map ignore=Gauge", "Job,Saw,Gauge,Mill,Rev\nA,5,9,6,2\n", NULL, "A/1 Saw:5, A/2 Mill:6",
         "Saw, Mill"},
        {"", "Job,Machine,Setup,Unit,Time,Unit\nA,X,30,MIN,1.5,H\n", NULL, "A/1 X:120", "is added"},
        {"", "Job,Machine,Setup,Time,Time UoM,Setup UoM\nA,X,30,1.5,H,MIN\n", NULL, "A/1 X:120",
         "is added"},
        {"", "Job,Machine,Qty,Unit,Time,Due\nA,X,30,m,5,2027-03-01\n", NULL, NULL, "--unit"},
        {"", "Job,Machine,Qty,Setup Hours,Hours,Rate\nA,X,100,1,2,65\n", NULL, "A/1 X:180",
         "is added"},
        {"", "Job,Machine,Qty,Time/Unit\nA,X,20,3\n", NULL, "A/1 X:60", NULL},
        {"", "Job,Machine,Qty,Time (min/kg)\nA,X,20,3\n", NULL, NULL, "or for a piece"},
        {"--unit plain", "job,machine,hours,due (days)\nA,X,1,2\n", NULL, NULL, "different units"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void steps_keep_their_order_and_state(void **state) {
    static const OrderCase cases[] = {
        {"", "Job,Operation,Machine,Time\nA,20 Mill,X,1\nA,10 Saw,Y,2\n", NULL,
         "A/10 Saw Y:2, A/20 Mill X:1", NULL},
        {"", "Job,Task,Machine,Time,Predecessor\nA,T2,X,1,T1\nA,T1,Y,2,\n", NULL,
         "A/T1 Y:2, A/T2 X:1", NULL},
        {"", "Job,Op,Machine,Time,Predecessor\nA,1,X,1,2\nA,2,Y,2,0\n", NULL, NULL,
         "comes later in the route"},
        {"", "Job,Machine,Time,Predecessor\n1,X,1,2\n2,Y,2,1\n", NULL, NULL, "cycle"},
        {"", "Job,Op,Machine,Time,OpComplete\nA,1,X,1,True\nA,2,Y,2,False\n", NULL, "A/2 Y:2",
         NULL},
        {"",
         "Job,Op "
         "Status,State,Machine,Time\nA,Done,Open,X,1\n,Ready,,Y,2\nB,Ready,Cancelled,X,1\n,Ready,,"
         "Y,2\n",
         NULL, "A/2 Y:2", NULL},
        {"", "Job,Order,Machine,Time\nA,2,X,1\nA,1,Y,2\n", NULL, "A/1 Y:2, A/2 X:1", NULL},
        {"", "order_id,job_id,op,machine,time\n1,1,1,X,1\n2,1,1,Y,2\n", NULL, NULL,
         "--map job=order_id+job_id"},
        {"", "Job,Pos,Machine,Time\nA,2,X,1\nA,1,Y,2\n", NULL, NULL, "--map op=Pos"},
        {"--map op=", "Job,Pos,Machine,Time\nA,2,X,1\nA,1,Y,2\n", NULL, "A/1 X:1, A/2 Y:2", NULL},
        {"", "Machine,Job,Time\nX,A,1\nX,B,2\nY,A,3\n", NULL, "A/1 X:1, A/2 Y:3, B/1 X:2",
         "order of its rows"},
        {"", "Job,Op,Machine,Time\nA,Turn,X,1\nA,Mill,Y,1\nA,Turn,Z,2\n", NULL, NULL,
         "comes back to it"},
        {"--map op=", "Job,Op,Machine,Time\nA,Turn,X,1\nA,Mill,Y,1\nA,Turn,Z,2\n", NULL,
         "A/1 X:1, A/2 Y:1, A/3 Z:2", NULL},
        {"", "Job,Op,Machine,Time\nA,30,X,1\nA,QC,Y,1\n", NULL, "A/30 X:1, A/QC Y:1",
         "cannot be sorted"},
        {"", "Order,Line,Op,Machine,Time\nA,1,1,X,1\nA,2,1,X,1\n", NULL, NULL, "job=Order+Line"},
        {"", "Order,Op,Machine,Time\nA,1,X,1\nA,1,X,1\n", NULL, "A/1 X:1", "count once"},
        {"", "Job,Machine,Time\n1.00001E+11,X,1\n", NULL, NULL, "has rounded"},
        {"", "Prod. Order No.,Operation No.,Type,No.,Run Time\nA,10,Work Center,7,1\n", NULL, NULL,
         "--profile business-central"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void tables_are_found_on_the_sheet(void **state) {
    static const OrderCase cases[] = {
        {"", ",,Setup,Run\nJob,Machine,Time (min),Time (min)\nA,X,5,30\n", NULL, "A/1 X:35",
         "is added"},
        {"", "Order,Work,Run\nNo.,Center,Hours\nA,X,3\n", NULL, "A/1 X:180", NULL},
        {"", "job,machine,duration\nAuftrag,Maschine,Dauer\nA,X,3\n", NULL, "A/1 X:3", NULL},
        {"", "Title\n,,Job,Op,Machine,Time\n,,A,1,X,3\n,,Total,1,,3\n", NULL, "A/1 X:3", NULL},
        {"", ",,Job,Machine,Time\n,,A,,3\n", NULL, NULL, "a.csv:2:4: the machine is missing"},
        {"--map job=2 --map machine=3 --map duration=4", ",A,X,3\n", NULL, "A/1 X:3", NULL},
        {"", ",Job,O1,O2\n,A,X,Y\n", "Job,O1,O2,Total\nA,3,4,7\n", "A/1 X:3, A/2 Y:4", NULL},
        {"", "OF;Opération;Poste de charge;Durée (h)\nA;10;X;1,5\n", NULL, "A/10 X:90", NULL},
        {"",
         "[{\"job\": \"\\u00e4\\ud83d\\ude00\\\"\", \"machine\": 7, \"time\": 1.500},\n{\"time\": "
         "2, \"job\": \"B\", \"due\": null, \"machine\": \"X\"}]",
         NULL, "B/1 X:2, ä😀\"/1 7:1.5", NULL},
        {"", "[{\"job\": 1},\n{\"job\": [1}]", NULL, NULL, "a.csv:2: JSON must be"},
        {"", "[{\"job\": \"\\ud83d\"}]", NULL, NULL, "JSON must be"},
        {"", ",J1,J2\nM1,5,6\nM2,4,\n", NULL, "J1/1 M1:5, J1/2 M2:4, J2/1 M1:6",
         "a row for each machine"},
        {"", "Machine/Job,1,2\nX,5,6\nY,4,\n", NULL, "1/1 X:5, 1/2 Y:4, 2/1 X:6",
         "a row for each machine"},
        {"", "W/O #,Op #,M/C,Est. Hrs\n=\"007\",=\"010\",X,2\n", NULL, "007/010 X:120", NULL},
        {"", "Commessa;Fase;Macchina;Tempo (ore)\nA;10;X;2\n", NULL, "A/10 X:120", NULL},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

/* The value of a query after one table of the plant has come with two jobs. */
static const char *with_plant(Scratch *scratch, const char *table, const char *query) {
    order_files_import(scratch, "", "job,machine,minutes\n1,X,10\n2,X,10\n", table);
    return scratch->status ? scratch->err : scratch_sql(scratch, "%s", query);
}

static void the_plants_tables_are_not_misread(void **state) {
    static const char speeds[] = "select group_concat(machine || ' ' || speed) from machines";
    static const char hours[] =
        "select closed || ' ' || ((to_second - from_second) / 3600) from calendar_rule";
    static const char changeovers[] =
        "select group_concat(duration) from changeover where duration > 0";
    static const char *const cases[][3] = {
        {"machine_id,machine_name,capacity\nX,Saw,148\n", speeds, "X 1.0"},
        {"machine,speed (pcs/h)\nX,12\n", speeds, "X 1.0"},
        {"Machine,Efficiency\nX,80\nY,0.5\nZ,2%\n", speeds, "X 0.8,Y 0.5,Z 0.02"},
        {"Date,Holiday\n2027-12-25,Christmas\n", hours, "1 24"},
        {"machine,date,start,end,reason\nX,2027-03-04,08:00,12:00,Maintenance\n", hours, "1 4"},
        {"Day,Hours\nMon-Fri,08:00-17:00\n", hours, "0 9"},
        {"\t1\t2\n1\t\u22121\t5\n2\t7\t\u22121\n", changeovers, "420,300"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(with_plant(*state, cases[i][0], cases[i][1]), cases[i][2]);
    with_plant(*state, "from,to,minutes\n1,red,5\n", changeovers);
    assert_contains(((Scratch *)*state)->err, "do not name: job '2' op 1 on X");
    assert_contains(with_plant(*state, "Shift,Start,End\nEarly,06:00,14:00\n", hours), "the days");
    assert_contains(with_plant(*state, ",1,2\n1,4,5\n2,7,4\n", changeovers), "--as");
}

static void a_date_and_a_time_are_joined(void **state) {
    Scratch *scratch = *state;
    order_files_import(
        scratch, "",
        "Job,Op,Machine,Hours,Due Time,Due Date\nA,1,X,1,2 PM,2027-03-04\nB,1,X,1,,2027-03-04\n",
        NULL);
    assert_string_equal(scratch_sql(scratch, "select group_concat(due) from jobs"),
                        "2027-03-04 14:00:00,2027-03-05 00:00:00");
    assert_runs(scratch, "solve --algorithm dispatch --now 2027-03-01");
    scratch_write(scratch, "done.csv",
                  "Date,Job,Op,Start,End\n01.03.2027,A,1,08:00,09:30\n02.03.2027,B,1,10:00,\n");
    assert_runs(scratch, "import done.csv --now '2027-03-09 12:00'");
    assert_string_equal(
        scratch_sql(scratch,
                    "select group_concat(start || ' ' || coalesce(finish, '-')) from actuals"),
        "2027-03-01 08:00:00 2027-03-01 09:30:00,2027-03-02 10:00:00 -");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(routes_are_found_in_cells),
        SCRATCH_TEST(alternatives_are_found),
        SCRATCH_TEST(times_are_not_taken_for_other_things),
        SCRATCH_TEST(steps_keep_their_order_and_state),
        SCRATCH_TEST(tables_are_found_on_the_sheet),
        SCRATCH_TEST(the_plants_tables_are_not_misread),
        SCRATCH_TEST(a_date_and_a_time_are_joined),
    };
    return RUN_TESTS(tests);
}
