/* Sheets with more on them than one table: headings, sums, pages and further tables. */
#include <unistd.h>

#include "support/order_files.h"

static void headings_give_what_the_header_lacks(void **state) {
    static const OrderCase cases[] = {
        {"", "Op,Machine,Time\nOrder A1\n10,X,3\n20,Y,4\nOrder A2\n10,Y,5\n", NULL,
         "A1/10 X:3, A1/20 Y:4, A2/10 Y:5", NULL},
        {"",
         "Order no: A1\nOp,Machine,Time\n10,X,3\n20,Y,4\n\nOrder no: A2\nOp,Machine,Time\n10,Y,5\n",
         NULL, "A1/10 X:3, A1/20 Y:4, A2/10 Y:5", NULL},
        {"", "Op,Machine,Time\nA1,,\n10,X,3\n20,Y,4\nA2,,\n10,Y,5\n", NULL,
         "A1/10 X:3, A1/20 Y:4, A2/10 Y:5", NULL},
        {"",
         "Op,Machine,Time\nJob A1 - Shaft\n10,X,3\n20,Y,4\nTotal,,7\nJob A2 - Plate\n10,Y,5\n,,5\n",
         NULL, "A1/10 X:3, A1/20 Y:4, A2/10 Y:5", NULL},
        {"", "Job,Op,Time\nWork center: X\nA1,10,3\nWork center: Y\nA2,10,5\nA1,20,4\n", NULL,
         "A1/10 X:3, A1/20 Y:4, A2/10 Y:5", NULL},
        {"",
         "Job:,A1,Qty:,2\nOp,Machine,Time per piece\n10,X,1.5\n20,Y,2\nJob:,A2,Qty:,5\n10,Y,1\n",
         NULL, "A1/10 X:3, A1/20 Y:4, A2/10 Y:5", NULL},
        {"",
         "Order,Part,Qty\nA1,Shaft,2\n\nOp,Machine,Time per "
         "piece\n10,X,1.5\n20,Y,2\n\nOrder,Part,Qty\nA2,Plate,5\n\nOp,Machine,Time per "
         "piece\n10,Y,1\n",
         NULL, "A1/10 X:3, A1/20 Y:4, A2/10 Y:5", NULL},
        {"", "Op,Machine,Time per piece\nJob A1; Qty 2\n10,X,1\nJob A2\n10,Y,1\n", NULL, NULL,
         "needs a quantity"},
        {"", "Job,Machine,Time\nOpen orders\nA1,X,3\nA1,Y,4\nA2,Y,5\nCancelled orders\nA3,X,9\n",
         NULL, "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", NULL},
        {"", "Job,Machine,Time\nCustomer: North\nA1,X,3\nA1,Y,4\nRush\nA2,Y,5\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", NULL},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void a_title_or_a_short_row_is_no_heading(void **state) {
    static const OrderCase cases[] = {
        {"", "Order list\nStep,Machine,Time\n10,X,3\n", NULL, NULL,
         "no column was found for the job"},
        {"", "Due: soon\nJob,Machine,Time\nA1,X,3\nA1,Y,4\nA2,Y,5\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", NULL},
        {"", "Job,Machine,Time\nA1,X,3\nA7\nA2,Y,5\n", NULL, NULL, "job 'A7' has no steps"},
        {"", "Tkt,Machine,Time\nWeek 1\nA1,X,3\nWeek 2\nA2,Y,5\n", NULL, NULL,
         "no column was found for the job"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void pages_and_dittos_are_passed_over(void **state) {
    static const OrderCase cases[] = {
        {"",
         "Open work 1.3.27,,Page 1\nJob,Machine,Time\n---,---,---\nA1,X,3\nOpen work 1.3.27,,Page "
         "2\nJob,Machine,Time\nA1,Y,4\nPage 2 of 3\nA2,Y,5\n",
         NULL, "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", NULL},
        {"", "Job,Work,Run\n,Center,Time\nA1,X,3\nJob,Work,Run\n,Center,Time\nA1,Y,4\nA2,Y,5\n",
         NULL, "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", NULL},
        {"", "Job,Machine,Time\nA1,X,3\nditto,Y,4\nA2,〃,5\n", NULL, "A1/1 X:3, A1/2 Y:4, A2/1 Y:5",
         NULL},
        {"", "Job,Machine,Time\nA1,X,3\n'',Y,''\nA2,-''-,5\n", NULL, "A1/1 X:3, A1/2 Y:3, A2/1 Y:5",
         NULL},
        {"", "Job,Machine,Time\n〃,X,3\n", NULL, NULL, "the job is missing"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void sums_are_told_by_their_figures(void **state) {
    static const OrderCase cases[] = {
        {"", "Job,X,Y\nA1,3,4\nA2,,5\nHours booked,3,9\n", NULL, "A1/1 X:3, A1/2 Y:4, A2/1 Y:5",
         "order of the columns"},
        {"", "Job,X,Y\nEverything,3,9\nA1,3,4\nA2,,5\n", NULL, "A1/1 X:3, A1/2 Y:4, A2/1 Y:5",
         "order of the columns"},
        {"", "Job,X,Y\nA1,3,4\nA2,,5\nTotal,3,9\nCapacity,40,40\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", "order of the columns"},
        {"", "Job,X,Y\nA1,1,2\nA2,1,2\nA3,2,4\n", NULL,
         "A1/1 X:1, A1/2 Y:2, A2/1 X:1, A2/2 Y:2, A3/1 X:2, A3/2 Y:4", "order of the columns"},
        {"", "Job,X,Y,Altogether\nA1,3,4,7\nA2,2,5,7\nA3,,1,1\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 X:2, A2/2 Y:5, A3/1 Y:1", "columns: X, Y;"},
        {"", "Job,X,Y\nA1,3,4\nA2,,5\nA3,9,\nLimit,40,40\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 Y:5, A3/1 X:9, Limit/1 X:40, Limit/2 Y:40",
         "'Limit' is read like"},
        {"",
         "Job,Op,Machine,Time\nA1,10,X,3\nA1,20,Y,4\nA1,,,7\nA2,10,Y,5\nA2,,,5\nTogether,,,12\n",
         NULL, "A1/10 X:3, A1/20 Y:4, A2/10 Y:5", NULL},
        {"", "Job,Machine,Time\nA1,X,3\nA1,Y,4\nA2,Y,5\n,Whole shop,12\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", NULL},
        {"", "Job,Machine,Time\nA1,X,3\nA1,Y,4\nA1,,7\n", NULL, NULL, "the machine is missing"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void a_sheet_may_hold_several_tables(void **state) {
    static const OrderCase cases[] = {
        {"",
         "Order,Item,Qty\nA1,P,1\nA2,Q,5\n\nRoutings\nItem,Machine,Time per "
         "piece\nP,X,3\nP,Y,4\nQ,Y,1\n",
         NULL, "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", NULL},
        {"",
         "Order,Item,Qty,,Item,Machine,Time per piece\nA1,P,1,,P,X,3\nA2,Q,5,,P,Y,4\n,,,,Q,Y,1\n",
         NULL, "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", NULL},
        {"", "Job,Machine,Time,Job,Machine,Time\nA1,X,3,A2,Y,5\nA1,Y,4\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", NULL},
        {"", "Job,Machine,Time\nA1,X,3\nA1,Y,4\nMachine,Time,Job\nY,5,A2\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", NULL},
        {"", "Machines,O1,O2\nA1,X,Y\nA2,Y,\n\nTimes,O1,O2\nA1,3,4\nA2,5,\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", NULL},
        {"", "Job,Due,,Machine,Time\nA1,9,,X,3\n,,,Y,4\nA2,9,,Y,5\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", NULL},
        {"", "Job,Machine,Time\nA1,X,3\nA1,Y,4\nA2,Y,5\n\nMachine,Hours\nX,3\nY,9\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", "lines 6 to 8 of a.csv are no table"},
        {"", "Job,Machine,Time\nA1,X,3\n\nJob,Machine\nA2,Y\n", NULL, NULL,
         "no column was found for the duration"},
        {"", "Job,Op,Time\nA1,10,3\nA1,20,4\nA2,10,5\n",
         "Job,Op,Machine\nA1,10,X\nA1,020,Y\nA1,20,Z\nA2,10,Y\n",
         "A1/10 X:3, A1/20 Y:4|Z:4, A2/10 Y:5", NULL},
        {"", "Job,Operation,Time\nA1,Cut,3\nA1,Mill,4\nA2,Mill,5\n",
         "Operation,Machine\nCut,X\nMill,Y\nWeld,Z\n", "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", NULL},
        {"", "Job,Op,Time\nA1,10,3\n", "Job,Op,Machine\nA1,10,X\nA1,20,Y\n", NULL,
         "b.csv:3: this step has no row"},
        {"", "Job,Op,Time\nA1,10,3\nA1,20,4\n", "Job,Op,Machine\nA1,10,X\n", NULL,
         "the machine is missing"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void only_some_numbers_are_machines(void **state) {
    static const OrderCase cases[] = {
        {"",
         "Job,Customer No,X,Y,Unit cost,Mass (kg),Lead time\nA1,12,3,4,9.5,2,4\nA2,14,,5,8,3,6\n",
         NULL, "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", "columns: X, Y;"},
        {"", "Job,Dwg,X,Y\nA1,40711,3,4\nA2,40900,2,5\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 X:2, A2/2 Y:5", "columns: X, Y;"},
        {"", "Job,Drawing,Press No 2\nA1,3,4\n", NULL, "A1/1 Drawing:3, A1/2 Press No 2:4",
         "order of the columns"},
        {"", "Job,Setup X,Run X,Setup Y,Run Y\nA1,1,2,1,3\nA2,,,0,5\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", "columns: X, Y;"},
        {"", ",X,,Y,\nJob,Setup,Run,Setup,Run\nA1,1,2,1,3\nA2,,,0,5\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", "columns: X, Y;"},
        {"", "Job,Y seq,Y time,X seq,X time\nA1,2,4,1,3\nA2,1,5,,\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", NULL},
        {"", "Job,Qty,X (min/pc),Y (min/pc)\nA1,2,1.5,2\nA2,5,,1\n", NULL,
         "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", "columns: X, Y;"},
        {"", "Job,X,Y,Z\nA1,2,1,3\nA2,1,,2\nA3,,1,2\n", NULL, NULL, "number each job's steps"},
        {"--unit min", "Job,X,Y,Z\nA1,2,1,3\nA2,3,1,2\n", NULL,
         "A1/1 X:2, A1/2 Y:1, A1/3 Z:3, A2/1 X:3, A2/2 Y:1, A2/3 Z:2", "order of the columns"},
        {"", "Job,Saw,Mill\nA1,2,1\nA2,,1\n", "Job,Saw,Mill\nA1,40,30\nA2,,50\n",
         "A1/1 Mill:30, A1/2 Saw:40, A2/1 Mill:50", NULL},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void reports_have_forms_of_their_own(void **state) {
    static const OrderCase cases[] = {
        {"",
         "Report,Job,Op,Machine,Time,A1,10,X,3,Page 1\nReport,Job,Op,Machine,Time,A1,20,Y,4,Page "
         "1\nReport,Job,Op,Machine,Time,A2,10,Y,5,Page 1\n",
         NULL, "A1/10 X:3, A1/20 Y:4, A2/10 Y:5", NULL},
        {"",
         ",,,Estimated,,Actual\nJob,Op,Machine,Setup,Run,Setup,Run\nA1,10,X,1,2,9,9\nA1,20,Y,0,"
         "4\nA2,10,Y,0,5\n",
         NULL, "A1/10 X:3, A1/20 Y:4, A2/10 Y:5", "'Estimated Setup' is added"},
        {"",
         "Step,Machine,Qty,Time per piece\nJob A1 - North,,2\n10,X,,1.5\n20,Y,,2\nJob A2 - "
         "South,,5\n10,Y,,1\n",
         NULL, "A1/10 X:3, A1/20 Y:4, A2/10 Y:5", NULL},
        {"",
         "Production week 3\nOp,Machine,Time\nJob A1\n10,X,3\nProduction week 3\nPage "
         "2\n20,Y,4\nJob A2\n10,Y,5\n",
         NULL, "A1/10 X:3, A1/20 Y:4, A2/10 Y:5", NULL},
        {"",
         "Job,Machine,Time\nA1,X,3\nA1,Y,4\nA2,Y,5\n\nFINISHED - gone\nJob,Machine,Time\nA3,X,9\n",
         NULL, "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", NULL},
        {"", "Job,Machine,Time\nA1,X,3\nA1,Y,4\nFinished goods\nA2,Y,5\n", NULL, NULL,
         "the rows under 'Finished goods' may not"},
        {"", "All times in hours\nJob,X,Y,Due\nA1,1,2,2027-03-01\n", NULL, "A1/1 X:60, A1/2 Y:120",
         "like 'All times in hours'"},
        {"", "Minutes,Job 1,Job 2\nX,3,\nY,4,5\nQuantity,7,8\n", NULL,
         "Job 1/1 X:3, Job 1/2 Y:4, Job 2/1 Y:5", "order of the rows"},
        {"",
         "Job,Machine,Minutes,Tint\nA1,X,3,Red\nA1,Y,4,Red\nA2,Y,5,Blue\n\nY changeovers in "
         "minutes\nfrom-to,Red,Blue\nRed,0,9\nBlue,8,0\n",
         NULL, "A1/1 X:3, A1/2 Y:4, A2/1 Y:5", "is for the machine 'Y'"},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static const char *row_of(Arena *arena, const char *a, const char *b, const char *c) {
    static const char cell[] = "<c t='inlineStr'><is><t>%s</t></is></c>";
    TextList cells = {0};
    const char *texts[] = {a, b, c};
    for (int i = 0; i < COUNT_OF(texts); i++)
        *LIST_PUSH(arena, &cells) = text_format(arena, cell, texts[i]);
    return text_format(arena, "<row>%s</row>", text_join(arena, &cells, ""));
}

static void a_sheets_title_may_be_the_job_or_the_machine(void **state) {
    static const char *const headers[] = {"Machine", "Job"};
    static const char *const routes[] = {"One/10 X:3, Two/20 X:4", "X/10 One:3, X/20 Two:4"};
    Scratch *scratch = *state;
    Arena *arena = scratch->arena;
    for (int i = 0; i < COUNT_OF(headers); i++) {
        const char *header = row_of(arena, headers[i], "Op", "Time");
        order_files_workbook(scratch, "w.xlsx",
                             text_format(arena, "%s%s", header, row_of(arena, "X", "10", "3")),
                             text_format(arena, "%s%s", header, row_of(arena, "X", "20", "4")));
        unlink(scratch_path(scratch, "jsrpdb.db"));
        assert_runs(scratch, "import w.xlsx");
        assert_string_equal(order_files_routes(scratch), routes[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(headings_give_what_the_header_lacks),
        SCRATCH_TEST(a_title_or_a_short_row_is_no_heading),
        SCRATCH_TEST(pages_and_dittos_are_passed_over),
        SCRATCH_TEST(sums_are_told_by_their_figures),
        SCRATCH_TEST(a_sheet_may_hold_several_tables),
        SCRATCH_TEST(only_some_numbers_are_machines),
        SCRATCH_TEST(reports_have_forms_of_their_own),
        SCRATCH_TEST(a_sheets_title_may_be_the_job_or_the_machine),
    };
    return RUN_TESTS(tests);
}
