/* A reading is tested against the columns that it leaves out, and so is the advice. */
#include "support/order_files.h"

static void a_column_that_parts_folded_rows_is_named(void **state) {
    static const OrderCase cases[] = {
        {"",
         "Order,Pos,Op,Machine,Time\nA,1,10,X,3\nA,1,20,Y,4\nA,2,10,Z,5\nA,2,20,W,6\nB,1,10,X,1\n",
         NULL, NULL, "--map job=Order+Pos"},
        {"",
         "Order,Rad,Op,Machine,Time\nA,1,10,X,3\nA,1,20,Y,4\nA,2,10,Z,5\nA,2,20,W,6\nB,1,10,X,1\n",
         NULL, NULL, "--map job=Order+Rad"},
        {"--map job=Order+Rad",
         "Order,Rad,Op,Machine,Time\nA,1,10,X,3\nA,1,20,Y,4\nA,2,10,Z,5\nA,2,20,W,6\nB,1,10,X,1\n",
         NULL, "A/1/10 X:3, A/1/20 Y:4, A/2/10 Z:5, A/2/20 W:6, B/1/10 X:1", NULL},
        {"--map ignore=Rad",
         "Order,Rad,Op,Machine,Time\nA,1,10,X,3\nA,1,20,Y,4\nA,2,10,Z,5\nA,2,20,W,6\nB,1,10,X,1\n",
         NULL, "A/10 X:3|Z:5, A/20 Y:4|W:6, B/10 X:1", "are alternatives"},
        {"", "Order,Op,Machine,Time,Split\nA,10,X,3,1\nA,10,Z,5,2\nA,20,Y,4,1\nA,20,W,6,2\n", NULL,
         NULL, "job=Order+Split"},
        {"", "Order,Line,Machine,Time\nA,1,X,3\nA,1,Y,4\nA,2,X,5\n", NULL, NULL, "job=Order+Line"},
        {"", "Order,Line,Item,Qty\nA,1,P,2\nA,2,P,2\n", "Item,Machine,Time per piece\nP,X,1\n",
         NULL, "job=Order+Line"},
        {"", "Order,Item,Qty\nA,P,2\n",
         "Item,Version,Op,Machine,Time per piece\nP,1,10,X,1\nP,2,10,Y,1\n", NULL,
         "keep only the one"},
        {"", "Order,,Op,Machine,Time\nA,1,10,X,3\nA,1,20,Y,4\nA,2,10,Z,5\n", NULL, NULL,
         "--map ignore=2"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void what_differs_within_a_step_is_harmless(void **state) {
    static const OrderCase cases[] = {
        {"", "Order,Op,Machine,Time,Preference\nA,10,X,3,1\nA,10,Z,5,2\nA,20,Y,4,1\nA,20,W,6,2\n",
         NULL, "A/10 X:3|Z:5, A/20 Y:4|W:6", "are alternatives"},
        {"",
         "Order,Op,Machine,Time,Remarks\nA,10,X,3,old\nA,10,Z,5,new\nA,20,Y,4,old\nA,20,W,6,new\n",
         NULL, "A/10 X:3|Z:5, A/20 Y:4|W:6", "are alternatives"},
        {"", "Order,Op,Machine,Time,Hall\nA,10,X,3,a\nA,10,Z,5,b\nA,20,Y,4,a\nA,20,W,6,b\n", NULL,
         "A/10 X:3|Z:5, A/20 Y:4|W:6", "are alternatives"},
        {"", "Order,Op,Machine,Time,Row ID\nA,10,X,3,1\nA,10,Z,5,2\nA,20,Y,4,3\nA,20,W,6,4\n", NULL,
         "A/10 X:3|Z:5, A/20 Y:4|W:6", "are alternatives"},
        {"", "Order,Op,Machine,Time,Component item\nA,10,X,3,Bar\nA,10,X,3,Oil\nA,20,Y,4,Oil\n",
         NULL, "A/10 X:3, A/20 Y:4", "count once"},
        {"", "Order,Line,Machine,Time\nA,1,X,3\nA,2,Y,4\n", NULL, "A/1 X:3, A/2 Y:4", NULL},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void marked_rows_are_not_planned(void **state) {
    static const OrderCase cases[] = {
        {"", "Job,Op,Machine,Time,Deleted\nA,10,X,3,\nA,20,Y,4,X\nA,30,Z,5,\n", NULL,
         "A/10 X:3, A/30 Z:5", NULL},
        {"", "Job,Op,Machine,Time,Void?\nA,10,X,3,no\nA,20,Y,4,yes\nA,30,Z,5,no\n", NULL,
         "A/10 X:3, A/30 Z:5", NULL},
        {"", "Job,Op,Machine,Time,Deletion indicator\nA,10,X,3,\nA,20,Y,4,L\nA,30,Z,5,\n", NULL,
         "A/10 X:3, A/30 Z:5", NULL},
        {"",
         "Job,Op,Machine,Time,Cancelled on\nA,10,X,3,00.00.0000\nA,20,Y,4,2027-01-05\nA,30,Z,5,\n",
         NULL, "A/10 X:3, A/30 Z:5", NULL},
        {"", "Job,Op,Machine,Time,Active\nA,10,X,3,x\nA,20,Y,4,\nA,30,Z,5,x\n", NULL,
         "A/10 X:3, A/30 Z:5", NULL},
        {"", "Job,Op,Machine,Time,IsActive\nA,10,X,3,TRUE\nA,20,Y,4,FALSE\nA,30,Z,5,TRUE\n", NULL,
         "A/10 X:3, A/30 Z:5", NULL},
        {"", "Job,Op,Machine,Time,% Complete\nA,10,X,3,100\nA,20,Y,4,1\nA,30,Z,5,0\n", NULL,
         "A/20 Y:4, A/30 Z:5", NULL},
        {"", "Job,Op,Machine,Time,Deleted\nA,10,X,3,0\nA,20,Y,4,0\nA,30,Z,5,0\n", NULL,
         "A/10 X:3, A/20 Y:4, A/30 Z:5", NULL},
        {"--map cancelled=Remarks",
         "Job,Op,Machine,Time,Remarks\nA,10,X,3,rush\nA,20,Y,4,Cancelled by the "
         "customer\nA,30,Z,5,\n",
         NULL, "A/10 X:3, A/30 Z:5", NULL},
        {"--map cancelled=Deleted",
         "Job,Op,Machine,Time,Deleted\nA,10,X,3,\nA,20,Y,4,jsmith\nA,30,Z,5,\n", NULL,
         "A/10 X:3, A/30 Z:5", NULL},
        {"", "Order,Item,Qty\nA,P,1\n",
         "Item,Op,Machine,Time per piece,Obsolete\nP,10,X,3,Y\n,20,Y,4,N\n", "A/20 Y:4", NULL},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void a_mark_that_is_left_out_is_named(void **state) {
    static const OrderCase cases[] = {
        {"", "Job,Op,Machine,Time,Op deleted\nA,10,X,3,N\nA,20,Y,4,Y\nA,30,Z,5,N\n", NULL, NULL,
         "--map 'cancelled=Op deleted'"},
        {"", "Job,Op,Machine,Time,Deleted\nA,10,X,3,\nA,20,Y,4,jsmith\nA,30,Z,5,\n", NULL, NULL,
         "cancelled=Deleted"},
        {"", "Job,Op,Machine,Time,Active\nA,10,X,3,\nA,20,Y,4,x\nA,30,Z,5,\n", NULL, NULL,
         "active=Active"},
        {"", "Job,Op,Machine,Time,Closed\nA,10,X,3,2027-01-05\nA,20,Y,4,\nA,30,Z,5,\n", NULL, NULL,
         "done=Closed"},
        {"", "Job,Op,Machine,Time,Kz\nA,10,X,3,open\nA,20,Y,4,cancelled\nA,30,Z,5,open\n", NULL,
         NULL, "status=Kz"},
        {"", "Job,Op,Machine,Time,Kz\nA,10,X,3,done\nA,20,Y,4,open\nA,30,Z,5,open\n", NULL, NULL,
         "status=Kz"},
        {"",
         "Job,Op,Machine,Time,Remarks\nA,10,X,3,rush\nA,20,Y,4,Cancelled by the "
         "customer\nA,30,Z,5,\n",
         NULL, NULL, "cancelled=Remarks"},
        {"--map ignore=Kz",
         "Job,Op,Machine,Time,Kz\nA,10,X,3,open\nA,20,Y,4,cancelled\nA,30,Z,5,open\n", NULL,
         "A/10 X:3, A/20 Y:4, A/30 Z:5", NULL},
        {"", "Job,Op,Machine,Time,Kz\nA,10,X,3,\nA,20,Y,4,X\nA,30,Z,5,\n", NULL,
         "A/10 X:3, A/20 Y:4, A/30 Z:5", "'Kz' marks some rows"},
        {"",
         "Job,Op,Machine,Time,Material status\nA,10,X,3,delivered\nA,20,Y,4,cancelled\nA,30,Z,5,\n",
         NULL, "A/10 X:3, A/20 Y:4, A/30 Z:5", "'Material status'"},
        {"", "Job,Op,Machine,Time,Cancelled qty\nA,10,X,3,0\nA,20,Y,4,4\nA,30,Z,5,0\n", NULL,
         "A/10 X:3, A/20 Y:4, A/30 Z:5", NULL},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void what_qualifies_a_time_is_read(void **state) {
    static const OrderCase cases[] = {
        {"", "Job,Machine,Qty,min/1000 pcs\nA,X,500,8\n", NULL, "A/1 X:4", NULL},
        {"", "Job,Machine,Qty,Run hrs per hundred\nA,X,50,1\n", NULL, "A/1 X:30", NULL},
        {"", "Job,Machine,Qty,Machine time,Base qty\nA,X,40,5,10\nB,X,4,5,1\n", NULL,
         "A/1 X:20, B/1 X:20", NULL},
        {"--map unit_time=Time", "Job,Machine,Qty,Time,Per\nA,X,40,5,10\n", NULL, "A/1 X:20", NULL},
        {"", "Job,Machine,Qty,Cycle (min),Cavities\nA,X,9,2,4\nB,X,3,2,\n", NULL,
         "A/1 X:6, B/1 X:6", NULL},
        {"", "Job,Machine,Qty,Min per piece,Cavities\nA,X,9,2,4\n", NULL, "A/1 X:18", NULL},
        {"",
         "Job,Machine,Qty,Run,Run method\nA,X,30,60,Parts/Hr\nB,X,3,2,Min/Part\nC,X,200,1,Hrs/100 "
         "Parts\nD,X,9,1,FixedHrs\nE,X,6,3,PM\n",
         NULL, "A/1 X:30, B/1 X:6, C/1 X:120, D/1 X:60, E/1 X:2", NULL},
        {"", "Job,Machine,Qty,Minutes,Wie\nA,X,3,2,per piece\nB,X,3,2,per lot\n", NULL,
         "A/1 X:6, B/1 X:2", NULL},
        {"", "Job,Machine,Qty,Time,Unit\nA,X,3,2,min/pc\nB,X,3,6,pcs/h\n", NULL,
         "A/1 X:6, B/1 X:30", NULL},
        {"", "Job,Machine,Qty,Setup (min),Cycle time (min)\nA,X,4,10:00,1:30\n", NULL, "A/1 X:16",
         "minutes and seconds"},
        {"", "Job,Machine,Qty,Setup,Time per piece\nA,X,4,10,\n", NULL, "A/1 X:10",
         "takes only the setup"},
        {"", "Order,Item,Qty\nA,Pin,1\n",
         "Item,Op,Machine,Time per piece\nPin.,10,X,3\nPin,20,Y,4\n", "A/20 Y:4",
         "are two products"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void a_qualifier_that_is_left_out_is_named(void **state) {
    static const OrderCase cases[] = {
        {"", "Job,Machine,Qty,Processing time,Base quantity\nA,X,40,5,10\n", NULL, NULL,
         "--map 'unit_time=Processing time'"},
        {"--map duration=Foo", "Job,Machine,Qty,Foo,Base quantity\nA,X,40,5,10\n", NULL, NULL,
         "unit_time=Foo"},
        {"--map 'ignore=Base quantity'",
         "Job,Machine,Qty,Processing time,Base quantity\nA,X,40,5,10\n", NULL, "A/1 X:5", NULL},
        {"--map 'duration=Hours per 100'", "Job,Machine,Qty,Hours per 100\nA,X,40,5\n", NULL, NULL,
         "for 100 pieces"},
        {"", "Job,Machine,Qty,Cycle time,Parts per rack\nA,X,40,5,8\n", NULL, NULL,
         "'pieces_per_cycle=Parts per rack'"},
        {"--map 'rate=Shots per hour'", "Job,Machine,Qty,Shots per hour,Cavities\nA,X,40,5,8\n",
         NULL, NULL, "pieces_per_cycle=Cavities"},
        {"--map duration=Foo", "Job,Machine,Qty,Foo,Run code\nA,X,40,5,Q\nB,X,4,5,W\n", NULL, NULL,
         "'Run code' is not used"},
        {"", "Job,Machine,Qty,Run,Run basis\nA,X,40,5,Min/Part\nB,X,4,5,W\n", NULL, NULL,
         "'W' does not say"},
        {"--unit h", "Job,Machine,Time,Foo\nA,X,4,s\nB,X,5,min\n", NULL, NULL, "time_unit=Foo"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void advice_is_tried_before_it_is_given(void **state) {
    static const OrderCase cases[] = {
        {"", "Ok,Kort,Sted,Lengde\nTrue,K1,S1,2.5\nFalse,K2,S1,3.5\nTrue,K3,S2,1.5\n", NULL, NULL,
         "try: --map job=Kort --map machine=Sted --map duration=Lengde\n"},
        {"", "Kort,Line,Op,Machine,Time\nA,1,10,X,3\nA,1,20,Y,4\nA,2,10,Z,5\nB,1,10,X,3\n", NULL,
         NULL, "try: --map job=Kort+Line\n"},
        {"", "Job,Machine,Qty,Foo per 100\nA,X,50,2\n", NULL, NULL,
         "try: --map 'unit_time=Foo per 100'"},
        {"", "Kort,Machine,Time,Kz\nA,X,3,cancelled\nA,Y,4,\nB,X,1,\n", NULL, NULL,
         "no --map was found that reads it soundly"},
        {"", "Op,Machine,Time\n10,X,3\n", NULL, NULL, "no column looks like the job"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void orders_that_give_no_jobs_are_refused(void **state) {
    static const OrderCase cases[] = {
        {"", "Kort,Machine,Qty\nA,X,3\nB,X,3\nC,Y,2\n", NULL, NULL,
         "say --as orders or --as machines"},
        {"", "Job,Machine,Time,Note\n,,,later\n", "Machine,Count\nX,2\n", NULL,
         "no row under the header gives a job"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void a_mark_cancels_or_holds_in_a_later_export(void **state) {
    static const char header[] = "Job,Machine,Minutes,Deleted,On hold\n";
    Scratch *scratch = *state;
    order_files_import(scratch, "--zone UTC",
                       text_format(scratch->arena, "%sA,X,3,,\nB,X,4,,\n", header), NULL);
    assert_runs(scratch, "solve --algorithm dispatch");
    scratch_write(scratch, "a.csv", text_format(scratch->arena, "%sA,X,3,x,\nB,X,4,,x\n", header));
    assert_runs(scratch, "import a.csv");
    assert_contains(scratch->out, "cancelled A");
    assert_contains(scratch->out, "held      B");
    scratch_write(scratch, "a.csv", text_format(scratch->arena, "%sA,X,3,x,\nB,X,4,,\n", header));
    assert_runs(scratch, "import a.csv");
    assert_contains(scratch->out, "resumed   B");
}

static void a_point_and_a_zero_make_no_other_name(void **state) {
    static const char *const spellings[] = {"7,10,3,5\n7,20,4,5\n",
                                            "7.0,10.0,3.0,5\n7.0,20.0,4.0,5\n"};
    Scratch *scratch = *state;
    for (int first = 0; first < 2; first++) {
        order_files_import(scratch, "",
                           text_format(scratch->arena, "Job,Op,Machine,Time\n%s", spellings[first]),
                           NULL);
        assert_runs(scratch, "solve --algorithm dispatch");
        scratch_write(scratch, "a.csv",
                      text_format(scratch->arena, "Job,Op,Machine,Time\n%s", spellings[!first]));
        assert_runs(scratch, "import a.csv --sync");
        assert_contains(scratch->out, "1 job, 2 operations, 2 machines");
        assert_contains(scratch->out, "Nothing changed");
        scratch_write(scratch, "b.csv",
                      first ? "job,op,start\n7,10,0\n" : "job,op,start\n7.0,10.0,0\n");
        assert_runs(scratch, "import b.csv --as actuals");
        assert_contains(scratch->out, "1 actual");
    }
}

static void a_header_may_have_other_words_too(void **state) {
    static const OrderCase cases[] = {
        {"", "Job,Planning work center,Time\nA,Saw,3\n", NULL, "A/1 Saw:3",
         "'Planning work center' in a.csv is taken as the machine"},
        {"", "Job,Press,Qty,Cycle (min),Die change per run (min)\nA,Saw,3,2,10\n", NULL,
         "A/1 Saw:16", "is taken as the setup"},
        {"", "Job,Machine,Qty to build,Run per piece (min)\nA,X,3,2\n", NULL, "A/1 X:6",
         "is taken as the quantity"},
        {"", "Job,Machine,Qty,Run rate (min/unit)\nA,X,3,2\n", NULL, "A/1 X:6", NULL},
        {"", "Job,Machine,Qty,Pieces per machine hour\nA,X,3,6\n", NULL, "A/1 X:30", NULL},
        {"", "Job,Qty,Op 1 machine,Op 1 setup min,Op 1 min each\nA,3,X,10,2\n", NULL, "A/1 X:16",
         NULL},
        {"", "Job,Work center,Qty,Base qty,Machine,Unit\nA,X,40,10,2,H\n", NULL, "A/1 X:480", NULL},
        {"", "Job,Line,Resource,Time\nA,1,X,3\nB,1,Y,4\n", NULL, "A/1 X:3, B/1 Y:4", NULL},
        {"", "Job,Machine,Actual booked time\nA,X,3\n", NULL, NULL, "no column was found"},
        {"", "Job,First machine,Last machine used,Second machine,Time\nA,Saw,Mill,Drill,3\n", NULL,
         NULL, "no column was found"},
        {"", "Job,Machine,Qty,Setup,Run,Total hours\nA,X,4,1,2,3\n", NULL, "A/1 X:3", "is added"},
        {"",
         "Job,Machine,Qty,Setup,Run\nA,X,10,9,1\nB,X,20,9,2.5\nC,X,40,9,4\nD,X,5,9,0.4\nE,X,80,9,"
         "7\nF,X,10,9,1.2\n",
         NULL, NULL, "whole quantity or for a piece"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void what_stands_beside_a_time_is_read_with_it(void **state) {
    static const OrderCase cases[] = {
        {"", "Job,Machine,Unit,Setup,Unit,Duration\nA,X,h,1,min,5\nB,X,min,2,h,2\n", NULL,
         "A/1 X:65, B/1 X:122", "is added to"},
        {"", "Job,Machine,Setup,Unit,Duration,Unit\nA,X,1,h,5,min\nB,X,2,min,2,h\n", NULL,
         "A/1 X:65, B/1 X:122", "is added to"},
        {"", "Job,Machine,Routed qty,Base qty,Time\nA,X,50,10,3\n", NULL, NULL,
         "'Base qty' is not used"},
        {"--map unit_time=Time", "Job,Machine,Routed qty,Base qty,Time\nA,X,50,10,3\n", NULL,
         "A/1 X:15", "'Routed qty' in a.csv is taken as the quantity"},
        {"", "Job,Machine,Qty,C/T (s)\nA,X,10,30\nB,X,4,90\n", NULL, "A/1 X:5, B/1 X:6", NULL},
        {"",
         "Order,,Operation,,Time,\nNo.,Qty,No.,Machine,Set (min),Cycle (sec)\nA,10,10,X,7,30\n"
         "B,4,10,X,1,90\n",
         NULL, "A/10 X:12, B/10 X:7", NULL},
        {"", "Order,Order,Work,Run Hrs\nNumber,Qty,Center,per 100\nA,50,X,2\nB,200,X,1\n", NULL,
         "A/1 X:60, B/1 X:120", NULL},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void an_exports_own_habits_are_known(void **state) {
    static const OrderCase cases[] = {
        {"", "Job,Machine,Time,Status\nA,X,3,FREI\nB,X,4,FREI LÖKZ\n", NULL, "A/1 X:3", NULL},
        {"", "JobHead_JobNum,JobOper_OprSeq,JobOpDtl_ResourceID,JobOper_Duration\nA,10,X,3\n", NULL,
         "A/10 X:3", NULL},
        {"", "Job,Part,Machine,Time,Material\nA,Pin,X,3,Steel\nB,Cap,X,4,Steel\n", NULL,
         "A/1 X:3, B/1 X:4", NULL},
        {"", "Job,Priority,Machine,Time\nA,Primary,X,3\nB,Primary,X,4\n", NULL, "A/1 X:3, B/1 X:4",
         "'Priority'"},
        {"", "Job,Priority,Machine,Time\nA,Primary,X,3\nA,Secondary,Y,3\n", NULL, NULL,
         "the priority 'Primary'"},
        {"", "Job,Machine,Time\nA,X,3\nB,X,4\nMade by: W,,Printed：2027-03-01\n", NULL,
         "A/1 X:3, B/1 X:4", NULL},
        {"", "Op,Machine,Hours allowed\nJob A1\n10,X,1\nJob A2\n10,Y,2\n", NULL,
         "A1/10 X:60, A2/10 Y:120", "'Hours allowed'"},
        {"", "Job,Part,Saw,Mill\nA,Pin,3,4\nB,Cap,,5\n", NULL, NULL, "say --map product="},
        {"--map product=", "Job,Part,Saw,Mill\nA,Pin,3,4\nB,Cap,,5\n", NULL,
         "A/1 Saw:3, A/2 Mill:4, B/1 Mill:5", "a column for each machine"},
        {"", "Job,Machine,Res Seq\nA,X,10\nA,Y,20\n", NULL, NULL,
         "no column looks like the duration"},
        {"",
         "R41,Routes,,1.3.27,,\nJob,Op,Machine,Time,Tool,Drawing\nA,1,X,3,t,d\nR41,Routes,,1.3.27,,"
         "\nB,1,X,4,t,d\n",
         NULL, "A/1 X:3, B/1 X:4", NULL},
        {"", "Job,Spot,Time\nid,where,long\nA,X,3\nA,Y,4\nB,X,5\n", NULL, NULL,
         "'long' on line 2 would be the duration"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void strange_words_are_judged_by_their_figures(void **state) {
    static const OrderCase cases[] = {
        {"", "Job,Machine,Qty,PE,Time\nA,X,50,100,8\n", NULL, NULL, "'PE' is not used"},
        {"", "Job,Machine,Qty,Cost center no,Time\nA,X,50,100,8\n", NULL, "A/1 X:8", NULL},
        {"", "Job,Machine,Qty,Imps,Cycle time\nA,X,48,4,2\n", NULL, NULL, "'Imps' is not used"},
        {"", "Job,Machine,Qty,Operators,Cycle time\nA,X,48,2,2\n", NULL, "A/1 X:96", NULL},
        {"", "Minutes per 100 pieces\nJob,Machine,Qty,Time\nA,X,50,8\n", NULL, NULL,
         "by the title"},
        {"--map duration=Time", "Minutes per 100 pieces\nJob,Machine,Qty,Time\nA,X,50,8\n", NULL,
         "A/1 X:8", NULL},
        {"", "WONum,PartNum,Machine,Qty,S/U hrs,Hrs/100\nA,P,X,50,1,2\n", NULL, "A/1 X:120", NULL},
        {"", "Orden,Máquina,Cant.,T. Unit. (min)\nA,X,50,2\n", NULL, "A/1 X:100", NULL},
        {"", "Job,Release No,Machine,Time\nA,*,X,2\n", NULL, "A/1 X:2", NULL},
        {"", "Job,Machine,Qty,Time,Done\nA,X,20,2,5\nB,X,9,1,0\n", NULL, "A/1 X:2, B/1 X:1",
         "--map quantity_done=Done"},
        {"",
         "Job,Machine,Qty,Run Time\nA,X,2,2\nA,Y,2,3\nA,Z,2,2\nB,X,10,11\nB,Y,10,14\nB,Z,10,9\n"
         "C,X,50,48\nC,Y,50,70\nC,Z,50,55\nD,X,90,99\nD,Y,90,120\nD,Z,90,80\n",
         NULL,
         "A/1 X:2, A/2 Y:3, A/3 Z:2, B/1 X:11, B/2 Y:14, B/3 Z:9, C/1 X:48, C/2 Y:70, C/3 Z:55, "
         "D/1 X:99, D/2 Y:120, D/3 Z:80",
         "grows with the quantity"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void a_mark_reaches_no_further_than_it_says(void **state) {
    static const OrderCase cases[] = {
        {"--map cancelled=Remarks", "Job,Machine,Time,Remarks\nA,X,3,ok\nB,X,4,not cancelled\n",
         NULL, "A/1 X:3, B/1 X:4", NULL},
        {"--map cancelled=Flag", "Job,Machine,Time,Flag\nA,X,3,\nB,X,4,LV\n", NULL, "A/1 X:3",
         NULL},
        {"", "Job,Machine,Time\nA,X,3\nCancelled\nB,X,4\nCustomer: South\nC,X,5\n", NULL,
         "A/1 X:3, C/1 X:5", NULL},
        {"", "Job,Machine,Time\nA,X,3\nCancelled\nCustomer: North\nB,X,4\nCustomer: South\nC,X,5\n",
         NULL, "A/1 X:3", NULL},
        {"", "Job,Machine,Time\nA,X,3\n,cancelled,\nB,X,4\n", NULL, NULL, "a.csv:3"},
        {"", "Job,Machine,Time\nOpen orders\nA,X,3\n", NULL, "A/1 X:3", NULL},
        {"", "Job,Machine,Time,Remarks\nA,X,3,ON HOLD - no steel\nB,X,4,\n", NULL,
         "A/1 X:3, B/1 X:4", "is planned all the same"},
        {"", "Job,Machine,Minutes\nA,X,3\n",
         "Shift,Days,From,To\nEarly,Mon-Fri,06:00,14:00\nLunch break,Mon-Fri,12:00,12:30\n", NULL,
         "'Lunch break' may mark these hours as closed"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void more_ways_to_mislead_are_seen_through(void **state) {
    static const OrderCase cases[] = {
        {"", "Job,Machine,Minutes per pass,Passes\nA,Saw,3,2\n", NULL, NULL,
         "try: --map 'unit_time=Minutes per pass' --map quantity=Passes"},
        {"--map 'duration=Minutes per pass'",
         "Job,Machine,Minutes per pass,No of passes\nA,Saw,3,2\n", NULL, NULL,
         "'quantity=No of passes'"},
        {"", "Job,Machine,Labour hours,Crew size\nA,Saw,3,2\n", NULL, NULL, "may share the time"},
        {"", "Job,Machine,Time\nA,X,1 1/2 hr\nB,X,3/4 h\n", NULL, "A/1 X:90, B/1 X:45", NULL},
        {"", "Job,Machine,Hours,Minutes\nA,X,1,5\nB,X,,30\n", NULL, "A/1 X:65, B/1 X:30", NULL},
        {"", "Job,Machine,Time,Measured in\nA,X,1,HR\nB,X,90,SEC\n", NULL, "A/1 X:60, B/1 X:1.5",
         NULL},
        {"", "Job,Machine,Qty,Run (min),Applies to\nA,X,3,2,each piece\nB,X,3,2,whole lot\n", NULL,
         "A/1 X:6, B/1 X:2", NULL},
        {"",
         "Job,Op,Machine,Time,Version,Current\nA,1,X,3,1,no\nA,2,Y,3,1,no\nA,1,Z,4,2,yes\nA,2,Y,5,"
         "2,yes\n",
         NULL, "A/1 Z:4, A/2 Y:5", NULL},
        {"", "Job,Op,Machine,Time\nA,0,X,7\nA,10,X,3\nA,20,Y,4\n", NULL, "A/10 X:3, A/20 Y:4",
         NULL},
        {"", "Job,Op,Machine,Time\nA,0,X,7\nA,1,X,3\nA,2,Y,4\n", NULL, "A/0 X:7, A/1 X:3, A/2 Y:4",
         NULL},
        {"", "Job,Machine,Time,,Machine,Open\nA,X,3,,X,yes\n,,,,Y,no\n", NULL, "A/1 X:3",
         "are no table"},
        {"", "Job,Machine,Time\nA,X,3\n\nArchive\nMachine,Job,Time\nY,B,4\n", NULL, NULL,
         "by their title, 'Archive'"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_column_that_parts_folded_rows_is_named),
        SCRATCH_TEST(what_differs_within_a_step_is_harmless),
        SCRATCH_TEST(marked_rows_are_not_planned),
        SCRATCH_TEST(a_mark_that_is_left_out_is_named),
        SCRATCH_TEST(what_qualifies_a_time_is_read),
        SCRATCH_TEST(a_qualifier_that_is_left_out_is_named),
        SCRATCH_TEST(advice_is_tried_before_it_is_given),
        SCRATCH_TEST(orders_that_give_no_jobs_are_refused),
        SCRATCH_TEST(a_mark_cancels_or_holds_in_a_later_export),
        SCRATCH_TEST(a_point_and_a_zero_make_no_other_name),
        SCRATCH_TEST(a_header_may_have_other_words_too),
        SCRATCH_TEST(what_stands_beside_a_time_is_read_with_it),
        SCRATCH_TEST(an_exports_own_habits_are_known),
        SCRATCH_TEST(strange_words_are_judged_by_their_figures),
        SCRATCH_TEST(a_mark_reaches_no_further_than_it_says),
        SCRATCH_TEST(more_ways_to_mislead_are_seen_through),
    };
    return RUN_TESTS(tests);
}
