/* A clean table gives the same shop under any clutter; and with a column that changes its meaning,
 * the right shop or a refusal that names the column. */
#include <string.h>

#include "base/random.h"
#include "support/order_files.h"

enum { MOST_JOBS = 6, MOST_ROWS = 60, SEEDS = 60 };

typedef struct {
    int job, op, machine, minutes;
    bool is_harmed;
} Row;

typedef enum { HARM_NONE, HARM_LINES, HARM_MARKS, HARM_BASE, HARM_CYCLE, HARM_COUNT } Harm;

typedef struct {
    Arena *arena;
    Random random;
    Row rows[MOST_ROWS];
    int row_count;
    TextList lines;
} Maker;

#define ANY(maker, texts) ((texts)[random_below(&(maker)->random, COUNT_OF(texts))])

static bool by_chance(Maker *maker, int one_in) {
    return random_below(&maker->random, one_in) == 0;
}

/* Some steps have an alternative. */
static void draw_shop(Maker *maker) {
    int jobs = 2 + random_below(&maker->random, MOST_JOBS - 1);
    for (int job = 1; job <= jobs; job++)
        for (int op = 1, ops = 2 + random_below(&maker->random, 3); op <= ops; op++) {
            int machine = random_below(&maker->random, 5);
            for (int more = by_chance(maker, 4); more >= 0; more--)
                maker->rows[maker->row_count++] = (Row){
                    job, 10 * op, machine + more, 4 + 4 * random_below(&maker->random, 30), false};
        }
}

static const char *clean_table(const Maker *maker) {
    const char *text = "Job,Op,Machine,Minutes\n";
    for (const Row *row = maker->rows; row < maker->rows + maker->row_count; row++)
        if (!row->is_harmed)
            text = text_format(maker->arena, "%sWO-%d,%d,M%d,%d\n", text, row->job, row->op,
                               row->machine, row->minutes);
    return text;
}

static const struct {
    const char *header, *values[3];
} harmless[] = {
    {"Customer", {"North", "South", "Brass and Sons"}},
    {"Drawing No", {"40711", "40712", "5"}},
    {"Remarks", {"", "deburr well", "done by Friday"}},
    {"Operator", {"A. N.", "", "night crew"}},
    {"Unit price", {"12.50", "3", "100"}},
    {"Component", {"Steel", "Brass", "Oil"}},
    {"Created", {"2027-01-05", "2027-02-11", ""}},
    {"Cost centre", {"4100", "4200", "1"}},
};

static const char *const harmful[HARM_COUNT][3] = {
    [HARM_LINES] = {"Line", "Pos.", "Teilauftrag"},
    [HARM_MARKS] = {"Deleted", "Step cancelled", "Kz"},
    [HARM_BASE] = {"Base quantity", "Per", "Base qty"},
    [HARM_CYCLE] = {"Cavities", "Parts per cycle", "Pieces per rack"},
};

typedef struct {
    Harm harm;
    const char *harm_header;
    bool has_headings, has_sums, has_pages;
    IntList extras; /* of `harmless`; the first of them stand before the table's own columns */
    int extras_before;
} Form;

static void add_line(Maker *maker, const Form *form, const char *own, int value) {
    TextList cells = {0};
    for (int i = 0; i <= form->extras.count; i++) {
        if (i == form->extras_before)
            *LIST_PUSH(maker->arena, &cells) = own;
        if (i < form->extras.count)
            *LIST_PUSH(maker->arena, &cells) =
                value < 0    ? harmless[form->extras.items[i]].header
                : value == 0 ? ""
                             : ANY(maker, harmless[form->extras.items[i]].values);
    }
    *LIST_PUSH(maker->arena, &maker->lines) = text_join(maker->arena, &cells, ",");
}

static void add_header(Maker *maker, const Form *form) {
    static const char *const times[HARM_COUNT] = {"Minutes", "Minutes", "Minutes",
                                                  "Qty,Machine time (min)", "Qty,Cycle time (min)"};
    add_line(maker, form,
             text_format(maker->arena, "%sOp,Machine,%s%s%s", form->has_headings ? "" : "Job,",
                         times[form->harm], form->harm ? "," : "",
                         form->harm ? form->harm_header : ""),
             -1);
}

static void add_row(Maker *maker, const Form *form, const Row *row, int line) {
    const char *cells[HARM_COUNT] = {
        [HARM_NONE] = text_format(maker->arena, "%d", row->minutes),
        [HARM_LINES] = text_format(maker->arena, "%d,%d", row->minutes, line),
        [HARM_MARKS] = text_format(maker->arena, "%d,%s", row->minutes,
                                   !row->is_harmed                       ? ""
                                   : text_equal(form->harm_header, "Kz") ? "deleted"
                                                                         : "X"),
        [HARM_BASE] = text_format(maker->arena, "40,%d,10", row->minutes / 4),
        [HARM_CYCLE] = text_format(maker->arena, "7,%d,2", row->minutes / 4),
    };
    const char *job = form->has_headings ? "" : text_format(maker->arena, "WO-%d,", row->job);
    add_line(
        maker, form,
        text_format(maker->arena, "%s%d,M%d,%s", job, row->op, row->machine, cells[form->harm]), 1);
}

static void add_job(Maker *maker, const Form *form, const Row *first, const Row *end) {
    static const char *const sum_labels[] = {"Total", "Subtotal", "Sum of the order", "Together"};
    int sum = 0;
    if (form->has_headings)
        *LIST_PUSH(maker->arena, &maker->lines) =
            text_format(maker->arena, "Order: WO-%d", first->job);
    for (const Row *row = first; row < end; row++) {
        add_row(maker, form, row, 1);
        sum += row->minutes;
    }
    for (const Row *row = first; row < end && form->harm == HARM_LINES && first == maker->rows;
         row++)
        if (row == first || row->op != row[-1].op)
            add_row(maker, form, &(Row){row->job, row->op, 7, 4, false}, 2);
    if (form->has_sums)
        add_line(maker, form,
                 text_format(maker->arena, "%s,%s,%d", ANY(maker, sum_labels),
                             form->has_headings ? "" : ",", sum),
                 0);
    if (form->has_pages && by_chance(maker, 2)) {
        *LIST_PUSH(maker->arena, &maker->lines) =
            text_format(maker->arena, "\nOpen work,,Page %d", first->job + 1);
        add_header(maker, form);
    }
}

static const char *cluttered_table(Maker *maker, Harm harm, const char *harm_header) {
    Form form = {harm,
                 harm_header,
                 by_chance(maker, 3),
                 !harm && by_chance(maker, 2),
                 by_chance(maker, 3),
                 {0},
                 0};
    for (int i = 0; i < COUNT_OF(harmless); i++)
        if (by_chance(maker, 3))
            *LIST_PUSH(maker->arena, &form.extras) = i;
    form.extras_before = random_below(&maker->random, form.extras.count + 1);
    maker->lines = (TextList){0};
    if (form.has_pages || by_chance(maker, 2))
        *LIST_PUSH(maker->arena, &maker->lines) = "Open work,,Page 1\nPrinted 2027-03-01\n";
    add_header(maker, &form);
    const Row *end = maker->rows + maker->row_count;
    for (const Row *first = maker->rows, *next = first; first < end; first = next) {
        while (next < end && next->job == first->job)
            next++;
        add_job(maker, &form, first, next);
    }
    *LIST_PUSH(maker->arena, &maker->lines) = by_chance(maker, 2) ? "\nEnd of report\n" : "";
    return text_join(maker->arena, &maker->lines, "\n");
}

static void try_seeds(Scratch *scratch, bool harms) {
    TestSeeds seeds = test_seeds(SEEDS);
    for (int seed = seeds.first; seed <= seeds.last; seed++) {
        Maker maker = {.arena = scratch->arena, .random = {(uint64_t)seed}};
        draw_shop(&maker);
        Harm harm = harms ? HARM_LINES + seed % (HARM_COUNT - 1) : HARM_NONE;
        const char *header = ANY(&maker, harmful[harm]);
        maker.rows[1 + random_below(&maker.random, maker.row_count - 1)].is_harmed =
            harm == HARM_MARKS;
        const char *right = text_format(scratch->arena, "%s",
                                        order_files_import(scratch, "", clean_table(&maker), NULL));
        assert_int_equal(scratch->status, 0);
        const char *table = cluttered_table(&maker, harm, header);
        const char *read = order_files_import(scratch, "", table, NULL);
        bool is_named = harm && scratch->status == 1 &&
                        strstr(read, text_format(scratch->arena, "'%s'", header));
        if (!is_named && (harm == HARM_LINES || !text_equal(read, right)))
            fail_msg("seed %d:\n%s\nis read as %s\nand not as %s", seed, table, read, right);
    }
}

static void clutter_changes_nothing(void **state) {
    try_seeds(*state, false);
}

static void a_harmful_column_is_heeded_or_named(void **state) {
    try_seeds(*state, true);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(clutter_changes_nothing),
        SCRATCH_TEST(a_harmful_column_is_heeded_or_named),
    };
    return RUN_TESTS(tests);
}
