#include "experiment/generate.h"

#include <math.h>

#include "base/random.h"
#include "base/text.h"

const char *const plant_table_names[PLANT_TABLES] = {"orders", "machines", "calendar",
                                                     "changeovers"};

static const char **numbered_names(Arena *arena, const char *prefix, int count) {
    const char **names = ARENA_ARRAY(arena, const char *, count);
    for (int i = 0; i < count; i++)
        names[i] = text_format(arena, "%s%d", prefix, i + 1);
    return names;
}

Rows generate_job_shop(Arena *arena, const GenerateOptions *options) {
    static const char *const columns[] = {"job", "op", "machine", "duration"};
    Rows rows = ROWS_OF(columns);
    Random random = {options->seed};
    const char **jobs = numbered_names(arena, "J", options->jobs);
    const char **machines = numbered_names(arena, "M", options->machines);
    int *route = ARENA_ARRAY(arena, int, options->machines);
    for (int i = 0; i < options->machines; i++)
        route[i] = i;
    for (int job = 0; job < options->jobs; job++) {
        random_shuffle(&random, route, options->machines);
        for (int step = 0; step < options->machines; step++) {
            int duration = random_between(&random, 1, 99);
            ROWS_ADD(arena, &rows, cell_text(jobs[job]), cell_integer(step + 1),
                     cell_text(machines[route[step]]), cell_integer(duration));
        }
    }
    return rows;
}

/* The plant works from 06:00 to 22:00, Monday to Friday. Its times are first drawn in minutes of
 * those hours, from the start. */
enum { OPENING_HOUR = 6, WORKING_MINUTES = 16 * 60, WORKING_DAYS = 5, LARGEST_CENTER = 4 };

typedef struct {
    int center;
    int minutes;
} Step;

typedef struct {
    Arena *arena;
    const GenerateOptions *options;
    Random random;
    int *center_of;   /* each machine's */
    double *capacity; /* each work centre's summed speeds */
    int center_count;
    const char **centers, **families;
} Generator;

static Cell date_after(const Generator *generator, double working_minutes) {
    int64_t first = generator->options->first_day;
    int64_t minutes = llround(working_minutes);
    int weekday = date_weekday(first);
    int64_t worked = (weekday < WORKING_DAYS ? weekday : WORKING_DAYS) + minutes / WORKING_MINUTES;
    Date date = date_from_days(first - weekday + worked / WORKING_DAYS * 7 + worked % WORKING_DAYS);
    int minute = (int)(minutes % WORKING_MINUTES);
    return cell_text(text_format(generator->arena, "%04d-%02d-%02d %02d:%02d", date.year,
                                 date.month, date.day, OPENING_HOUR + minute / 60, minute % 60));
}

static Rows draw_machines(Generator *generator) {
    static const char *const columns[] = {"machine", "work_center", "speed"};
    static const double speeds[] = {1, 1, 0.8, 1.2};
    Rows rows = ROWS_OF(columns);
    int count = generator->options->machines;
    const char **names = numbered_names(generator->arena, "M", count);
    int largest = count / 3 < 1 ? 1 : count / 3 > LARGEST_CENTER ? LARGEST_CENTER : count / 3;
    for (int machine = 0, room = 0; machine < count; machine++, room--) {
        if (room == 0) {
            room = random_between(&generator->random, 1, largest);
            generator->center_count++;
        }
        int center = generator->center_of[machine] = generator->center_count - 1;
        double speed = speeds[random_below(&generator->random, COUNT_OF(speeds))];
        generator->capacity[center] += speed;
        ROWS_ADD(generator->arena, &rows, cell_text(names[machine]),
                 cell_text(generator->centers[center]), cell_real(speed));
    }
    return rows;
}

/* Each job has at least one step, and the others fall at random. */
static int *draw_route_lengths(Generator *generator) {
    const GenerateOptions *options = generator->options;
    int *lengths = ARENA_ARRAY(generator->arena, int, options->jobs);
    for (int i = 0; i < options->operations; i++)
        lengths[i < options->jobs ? i : random_below(&generator->random, options->jobs)]++;
    return lengths;
}

/* A work centre gets steps in proportion to its machines, and never two in a row. */
static Step *draw_steps(Generator *generator) {
    const GenerateOptions *options = generator->options;
    Step *steps = ARENA_ARRAY(generator->arena, Step, options->operations);
    for (int i = 0; i < options->operations; i++) {
        do
            steps[i].center =
                generator->center_of[random_below(&generator->random, options->machines)];
        while (i > 0 && steps[i].center == steps[i - 1].center && generator->center_count > 1);
        steps[i].minutes = random_between(&generator->random, 10, 180);
    }
    return steps;
}

static double busiest_minutes(const Generator *generator, const Step *steps) {
    double *load = ARENA_ARRAY(generator->arena, double, generator->center_count);
    double busiest = 0;
    for (int i = 0; i < generator->options->operations; i++) {
        load[steps[i].center] += steps[i].minutes / generator->capacity[steps[i].center];
        busiest = fmax(busiest, load[steps[i].center]);
    }
    return busiest;
}

static Rows draw_orders(Generator *generator) {
    static const char *const columns[] = {"job",     "op",  "machine", "duration [min]",
                                          "release", "due", "weight",  "family"};
    static const int weights[] = {1, 2, 2, 2, 4};
    const GenerateOptions *options = generator->options;
    Random *random = &generator->random;
    Rows rows = ROWS_OF(columns);
    rows.column_count -= options->families == 0;
    const char **jobs = numbered_names(generator->arena, "J", options->jobs);
    const int *lengths = draw_route_lengths(generator);
    const Step *route = draw_steps(generator);
    double spread = 2 * (1 - options->tightness) * busiest_minutes(generator, route);
    for (int job = 0; job < options->jobs; route += lengths[job++]) {
        double work = 0;
        for (int i = 0; i < lengths[job]; i++)
            work += route[i].minutes;
        double slack = spread * random_fraction(random);
        /* Half of the jobs wait for their material, for up to half of their slack. */
        Cell release = date_after(generator, slack * fmax(0, random_fraction(random) - 0.5));
        Cell due = date_after(generator, slack + 2 * work);
        int weight = weights[random_below(random, COUNT_OF(weights))];
        int family = random_below(random, options->families);
        for (int i = 0; i < lengths[job]; i++) {
            ROWS_ADD(generator->arena, &rows, cell_text(jobs[job]), cell_integer(10 * (i + 1)),
                     cell_text(generator->centers[route[i].center]), cell_integer(route[i].minutes),
                     release, due, cell_integer(weight));
            if (options->families > 0)
                rows_add(generator->arena, &rows, cell_text(generator->families[family]));
        }
    }
    return rows;
}

static Rows two_shifts(Arena *arena) {
    static const char *const columns[] = {"days", "from", "to"};
    Rows rows = ROWS_OF(columns);
    ROWS_ADD(arena, &rows, cell_text("Mon-Fri"), cell_text("06:00"), cell_text("14:00"));
    ROWS_ADD(arena, &rows, cell_text("Mon-Fri"), cell_text("14:00"), cell_text("22:00"));
    return rows;
}

static Rows draw_changeovers(Generator *generator) {
    static const char *const columns[] = {"from", "to", "duration [min]"};
    Rows rows = ROWS_OF(columns);
    for (int from = 0; from < generator->options->families; from++)
        for (int to = 0; to < generator->options->families; to++) {
            int minutes = 5 * random_between(&generator->random, 1, 6);
            if (from != to)
                ROWS_ADD(generator->arena, &rows, cell_text(generator->families[from]),
                         cell_text(generator->families[to]), cell_integer(minutes));
        }
    return rows;
}

Plant generate_plant(Arena *arena, const GenerateOptions *options) {
    Generator generator = {
        .arena = arena,
        .options = options,
        .random = {options->seed},
        .center_of = ARENA_ARRAY(arena, int, options->machines),
        .capacity = ARENA_ARRAY(arena, double, options->machines),
        .centers = numbered_names(arena, "WC", options->machines),
        .families = numbered_names(arena, "F", options->families),
    };
    Plant plant = {.start = date_after(&generator, 0).text};
    plant.tables[PLANT_MACHINES] = draw_machines(&generator);
    plant.tables[PLANT_ORDERS] = draw_orders(&generator);
    plant.tables[PLANT_CALENDAR] = two_shifts(arena);
    plant.tables[PLANT_CHANGEOVERS] = draw_changeovers(&generator);
    return plant;
}
