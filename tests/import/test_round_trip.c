/* A random shop, written in a random layout and form, is read back as the same shop. */
#include <iconv.h>
#include <string.h>
#include <unistd.h>

#include "base/random.h"
#include "support/order_files.h"

enum { TRIALS = 80, MOST_JOBS = 5, MOST_STEPS = 4 };

#define PICK(random, array) ((array)[random_below(random, COUNT_OF(array))])

typedef struct {
    int machine, quarters; /* of an hour */
} RandomStep;

typedef struct {
    int job_count;
    int step_counts[MOST_JOBS];
    int due_days[MOST_JOBS]; /* of March 2027 */
    RandomStep steps[MOST_JOBS][MOST_STEPS];
} RandomShop;

static const char *const jobs[MOST_JOBS] = {"0042", "A-7", "Müller, 5\" pipe", "WH/MO/9", "z;1"};
static const char *const machines[] = {"Säge", "Mill 2", "7", "Torno", "CNC-01"};

typedef enum {
    ROWS,
    SHUFFLED,
    JOB_ONCE,
    MATERIALS,
    PAIRS,
    ROUTE_CELL,
    MATRICES,
    BOOK,
    LAYOUTS
} Shape;
enum { JOB, OP, MACHINE, TIME, DUE, PRODUCT, WORDS };

typedef LIST(TextList) Grid;

typedef struct {
    Arena *arena;
    Random *random;
    const char *const *words;
    int time_form, date_form;
    bool decimal_comma;
} Writer;

static RandomShop random_shop(Random *random) {
    RandomShop shop = {.job_count = random_between(random, 2, MOST_JOBS)};
    for (int j = 0; j < shop.job_count; j++) {
        shop.step_counts[j] = random_between(random, j == 0 ? 2 : 1, MOST_STEPS);
        shop.due_days[j] = random_between(random, j == 0 ? 13 : 1, 30);
        for (int i = 0; i < shop.step_counts[j]; i++)
            shop.steps[j][i] = (RandomStep){random_below(random, COUNT_OF(machines)),
                                            random_between(random, 1, 40)};
    }
    return shop;
}

static const char *time_text(const Writer *writer, int quarters) {
    int minutes = 15 * quarters;
    switch (writer->time_form) {
    case 0:
        return text_format(writer->arena, "%d", minutes);
    case 1:
        return text_format(writer->arena, "%d%c%02d", quarters / 4,
                           writer->decimal_comma ? ',' : '.', 25 * (quarters % 4));
    case 2:
        return text_format(writer->arena, "%02d:%02d:00", minutes / 60, minutes % 60);
    default:
        return text_format(writer->arena, "%dh%dm", minutes / 60, minutes % 60);
    }
}

static const char *with_unit(const Writer *writer, const char *header) {
    static const char *const units[] = {" (min)", " [h]", "", ""};
    return text_format(writer->arena, "%s%s", header, units[writer->time_form]);
}

static const char *date_text(const Writer *writer, int day) {
    static const char *const forms[][2] = {
        {"2027-03-", ""}, {"", ".03.2027"}, {"3/", "/2027"}, {"", "/3/27"}, {"", "-Mar-27"}};
    if (writer->date_form == COUNT_OF(forms))
        return text_format(writer->arena, "%d", 46446 + day);
    return text_format(writer->arena, "%s%02d%s", forms[writer->date_form][0], day,
                       forms[writer->date_form][1]);
}

static void put(const Writer *writer, Grid *grid, const char *text) {
    *LIST_PUSH(writer->arena, &grid->items[grid->count - 1]) = text;
}

static void begin_row(const Writer *writer, Grid *grid, const char *text) {
    *LIST_PUSH(writer->arena, grid) = (TextList){0};
    put(writer, grid, text);
}

static void write_steps(const Writer *writer, const RandomShop *shop, Shape shape, Grid *grid) {
    begin_row(writer, grid, writer->words[shape == BOOK ? PRODUCT : JOB]);
    put(writer, grid, writer->words[MACHINE]);
    put(writer, grid, with_unit(writer, writer->words[TIME]));
    put(writer, grid, shape == ROWS ? "Colour" : writer->words[OP]);
    put(writer, grid, shape == BOOK ? "Colour" : writer->words[DUE]);
    for (int j = 0; j < shop->job_count; j++)
        for (int i = 0; i < shop->step_counts[j]; i++)
            for (int copies = shape == MATERIALS ? random_between(writer->random, 1, 3) : 1;
                 copies > 0; copies--) {
                bool named = shape != JOB_ONCE || i == 0;
                begin_row(writer, grid,
                          shape == BOOK ? text_format(writer->arena, "P%d", j)
                          : named       ? jobs[j]
                                        : "");
                put(writer, grid, machines[shop->steps[j][i].machine]);
                put(writer, grid, time_text(writer, shop->steps[j][i].quarters));
                put(writer, grid,
                    shape == ROWS
                        ? "red"
                        : text_format(writer->arena, "%0*d", 1 + 3 * (j % 2), 5 + 35 * i));
                put(writer, grid,
                    shape == BOOK ? "red"
                    : named       ? date_text(writer, shop->due_days[j])
                                  : "");
            }
    for (int last = grid->count - 1; last > 1 && shape == SHUFFLED; last--) {
        int other = random_between(writer->random, 1, last);
        TextList row = grid->items[last];
        grid->items[last] = grid->items[other];
        grid->items[other] = row;
    }
}

static void write_jobs(const Writer *writer, const RandomShop *shop, Shape shape, Grid *grid) {
    begin_row(writer, grid, writer->words[JOB]);
    put(writer, grid, writer->words[DUE]);
    for (int i = 0; i < MOST_STEPS && shape == PAIRS; i++) {
        put(writer, grid, text_format(writer->arena, "%s %d", writer->words[MACHINE], i + 1));
        put(writer, grid,
            with_unit(writer, text_format(writer->arena, "%s %d", writer->words[TIME], i + 1)));
    }
    if (shape == BOOK || shape == ROUTE_CELL)
        put(writer, grid, shape == BOOK ? writer->words[PRODUCT] : with_unit(writer, "Route"));
    for (int j = 0; j < shop->job_count; j++) {
        TextList legs = {0};
        begin_row(writer, grid, jobs[j]);
        put(writer, grid, date_text(writer, shop->due_days[j]));
        for (int i = 0; i < shop->step_counts[j]; i++) {
            const char *machine = machines[shop->steps[j][i].machine];
            const char *time = time_text(writer, shop->steps[j][i].quarters);
            *LIST_PUSH(writer->arena, &legs) =
                text_format(writer->arena, j % 2 ? "%s[%s]" : "%s:%s", machine, time);
            if (shape == PAIRS) {
                put(writer, grid, machine);
                put(writer, grid, time);
            }
        }
        if (shape == BOOK || shape == ROUTE_CELL)
            put(writer, grid,
                shape == BOOK ? text_format(writer->arena, "P%d", j)
                              : text_join(writer->arena, &legs, j % 2 ? " -> " : ","));
    }
}

static void write_matrix(const Writer *writer, const RandomShop *shop, bool of_times, Grid *grid) {
    begin_row(writer, grid,
              of_times ? with_unit(writer, writer->words[TIME]) : writer->words[MACHINE]);
    for (int i = 0; i < MOST_STEPS; i++)
        put(writer, grid, text_format(writer->arena, "O%d", i + 1));
    for (int j = 0; j < shop->job_count; j++) {
        begin_row(writer, grid, jobs[j]);
        for (int i = 0; i < shop->step_counts[j]; i++)
            put(writer, grid,
                of_times ? time_text(writer, shop->steps[j][i].quarters)
                         : machines[shop->steps[j][i].machine]);
    }
}

static const char *quoted(Arena *arena, const char *text) {
    const char *quote = strchr(text, '"');
    return quote ? text_format(arena, "\"%.*s\"%s\"", (int)(quote - text), text, quote)
                 : text_format(arena, "\"%s\"", text);
}

static void save_delimited(Scratch *scratch, Random *random, const char *name, const Grid *grid) {
    static const char *const delimiters[] = {",", ";", "\t", "|"};
    static const char *const line_ends[] = {"\n", "\r\n", "\r", "\n\n"};
    static const char *const encodings[] = {"UTF-8", "UTF-16", "WINDOWS-1252"};
    static const char *const titles[] = {"", "Week 10", "Exported: today"};
    const char *delimiter = PICK(random, delimiters);
    bool quote_all = random_below(random, 2);
    TextList lines = {0};
    *LIST_PUSH(scratch->arena, &lines) = PICK(random, titles);
    for (int r = 0; r < grid->count; r++) {
        TextList cells = {0};
        for (int i = 0; i < grid->items[r].count; i++) {
            const char *text = grid->items[r].items[i];
            *LIST_PUSH(scratch->arena, &cells) =
                quote_all || strstr(text, delimiter) ? quoted(scratch->arena, text) : text;
        }
        *LIST_PUSH(scratch->arena, &lines) = text_join(scratch->arena, &cells, delimiter);
    }
    char *text = text_join(scratch->arena, &lines, PICK(random, line_ends));
    size_t size = strlen(text);
    size_t room = 4 * size;
    char *bytes = arena_alloc(scratch->arena, room, 1);
    char *end = bytes;
    iconv_t converter = iconv_open(PICK(random, encodings), "UTF-8");
    assert_int_equal(iconv(converter, &text, &size, &end, &room), 0);
    iconv_close(converter);
    scratch_write_bytes(scratch, name, bytes, (size_t)(end - bytes));
}

static const char *sheet_xml(Arena *arena, const Grid *grid) {
    TextList parts = {0};
    for (int r = 0; r < grid->count; r++) {
        *LIST_PUSH(arena, &parts) = "<row>";
        for (int i = 0; i < grid->items[r].count; i++) {
            const char *text = grid->items[r].items[i];
            bool is_number = *text && *text != '0' && !text[strspn(text, "0123456789")];
            *LIST_PUSH(arena, &parts) = text_format(
                arena, is_number ? "<c><v>%s</v></c>" : "<c t='inlineStr'><is><t>%s</t></is></c>",
                text);
        }
        *LIST_PUSH(arena, &parts) = "</row>";
    }
    return text_join(arena, &parts, "");
}

static const char *describe(Arena *arena, const RandomShop *shop, bool with_due) {
    TextList parts = {0};
    for (int j = 0; j < shop->job_count; j++)
        for (int i = 0; i < shop->step_counts[j]; i++)
            *LIST_PUSH(arena, &parts) = text_format(
                arena, "%s %s %d %s", jobs[j], machines[shop->steps[j][i].machine],
                15 * shop->steps[j][i].quarters,
                with_due ? text_format(arena, "2027-03-%02d 00:00:00", shop->due_days[j] + 1)
                         : "-");
    return text_join(arena, &parts, "\n");
}

static void a_shop_survives_any_layout_and_form(void **state) {
    static const char *const languages[][WORDS] = {
        {"job", "op", "machine", "duration", "due", "product"},
        {"Prod. Order No.", "OPERATION_ID", "Work Center", "Processing Time", "DueDate", "Item"},
        {"Auftrag", "Vorgang", "Arbeitsplatz", "Dauer", "Fälligkeitsdatum", "Artikel"},
        {"Orden", "Secuencia", "Máquina", "Duración", "Fecha de entrega", "Producto"},
        {"Ordem", "Operação", "Centro de trabalho", "Duração", "Data-base fim", "Material"},
    };
    Scratch *scratch = *state;
    for (int seed = 0; seed < TRIALS; seed++) {
        Random random = {(uint64_t)seed};
        RandomShop shop = random_shop(&random);
        Shape shape = (Shape)(seed % LAYOUTS);
        Writer writer = {
            .arena = scratch->arena, .random = &random, .words = PICK(&random, languages)};
        writer.time_form = random_below(&random, 4);
        writer.date_form = random_below(&random, 6);
        writer.decimal_comma = random_below(&random, 2);
        Grid grids[2] = {{0}, {0}};
        for (int i = 0; i < 2 && shape == MATRICES; i++)
            write_matrix(&writer, &shop, (i + seed / LAYOUTS) % 2, &grids[i]);
        if (shape < PAIRS || shape == BOOK)
            write_steps(&writer, &shop, shape, &grids[shape == BOOK]);
        if (shape >= PAIRS && shape != MATRICES)
            write_jobs(&writer, &shop, shape, &grids[0]);
        bool is_workbook = random_below(&random, 4) == 0;
        if (is_workbook)
            order_files_workbook(scratch, "a", sheet_xml(scratch->arena, &grids[0]),
                                 sheet_xml(scratch->arena, &grids[1]));
        for (int i = 0; i < 2 && !is_workbook && grids[i].count > 0; i++)
            save_delimited(scratch, &random, i ? "b" : "a", &grids[i]);
        unlink(scratch_path(scratch, "jsrpdb.db"));
        assert_runs(scratch, "import a %s -m 'seed %d'",
                    grids[1].count > 0 && !is_workbook ? "b" : "", seed);
        const char *read =
            scratch_sql(scratch, "select group_concat(job || ' ' || machine || ' ' || duration || "
                                 "' ' || coalesce(due, '-'), char(10)) "
                                 "from (select job, machine, duration, due from operations join "
                                 "jobs using (job) order by job, position)");
        if (!text_equal(read, describe(scratch->arena, &shop, shape != MATRICES)))
            fail_msg("seed %d is read as\n%s\n%s", seed, read, scratch->out);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {SCRATCH_TEST(a_shop_survives_any_layout_and_form)};
    return RUN_TESTS(tests);
}
