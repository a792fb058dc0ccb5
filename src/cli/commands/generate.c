#include "experiment/generate.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/output.h"

enum { MOST_OPERATIONS = 2000000, MOST_MACHINES = 10000, MOST_FAMILIES = 200 };

static bool write_job_shop(Call *call, const GenerateOptions *options, Error *error) {
    static const char *const plant_flags[] = {"operations", "families", "tightness", "start"};
    for (int i = 0; i < COUNT_OF(plant_flags); i++)
        if (call_has(call, plant_flags[i]))
            return FAIL_USAGE(error, "--%s is only for 'generate plant'", plant_flags[i]);
    if ((int64_t)options->jobs * options->machines > MOST_OPERATIONS)
        return FAIL_USAGE(error, "that is more than %d operations; give fewer --jobs or --machines",
                          MOST_OPERATIONS);
    const char *path = call_text(call, "output");
    Format format;
    if (!output_format(call, path, &format, error))
        return false;
    Rows rows = generate_job_shop(call->arena, options);
    return output_rows(call, path, format, &rows, error);
}

static bool read_plant_flags(Call *call, GenerateOptions *options, Error *error) {
    ZonePeriod always = {0};
    Zone utc = {.name = "UTC", .periods = {&always, 1, 1}};
    Time start = date_to_days((Date){2027, 3, 1}) * DAY;
    options->operations =
        options->jobs > MOST_OPERATIONS / 8 ? MOST_OPERATIONS : options->jobs * 15 / 2;
    options->tightness = 0.5;
    const char *given_start = call_text(call, "start");
    bool ok =
        call_int(call, "operations", options->jobs, MOST_OPERATIONS, &options->operations, error) &&
        call_int(call, "families", 0, MOST_FAMILIES, &options->families, error) &&
        call_real(call, "tightness", 0, 1, &options->tightness, error) &&
        (!given_start ||
         time_parse_instant(&(TimeScale){.zone = &utc}, given_start, start, &start, error) ||
         FAIL_AT(error, "--start"));
    options->first_day = date_day_of(start);
    return ok;
}

static bool write_plant(Call *call, GenerateOptions *options, Error *error) {
    const char *folder = call_text(call, "output");
    if (!read_plant_flags(call, options, error))
        return false;
    if (!folder || text_equal(folder, "-"))
        return FAIL_USAGE(error, "a plant is several files; name a folder for them with -o");
    const char *paths[PLANT_TABLES];
    for (int i = 0; i < PLANT_TABLES; i++) {
        paths[i] = text_format(call->arena, "%s/%s.csv", folder, plant_table_names[i]);
        if (access(paths[i], F_OK) == 0)
            return FAIL(error, "%s is there already; name a new folder with -o", paths[i]);
    }
    if (mkdir(folder, ACCESSPERMS) != 0 && errno != EEXIST)
        return FAIL_BECAUSE(error, CAUSE_SYSTEM, "the folder %s can't be made: %s", folder,
                            strerror(errno));

    Plant plant = generate_plant(call->arena, options);
    for (int i = 0; i < PLANT_TABLES; i++)
        if (rows_count(&plant.tables[i]) > 0 &&
            !output_rows(call, paths[i], FORMAT_CSV, &plant.tables[i], error)) {
            while (i-- > 0)
                unlink(paths[i]);
            return false;
        }
    call_note(call, "Read it with: jsrpdb import %s/*.csv -i plant --start '%s'", folder,
              plant.start);
    return true;
}

static bool run(Call *call, Error *error) {
    const char *kind = call->arguments.count > 0 ? call->arguments.items[0] : "job-shop";
    bool plant = text_equal(kind, "plant");
    if (!plant && !text_equal(kind, "job-shop"))
        return FAIL_USAGE(error, "'%s' is no kind of instance; give job-shop or plant", kind);
    int64_t seed = 1;
    GenerateOptions options = {.jobs = plant ? 100 : 10};
    if (!call_int64(call, "seed", 0, INT64_MAX, &seed, error) ||
        !call_int(call, "jobs", 1, MOST_OPERATIONS, &options.jobs, error))
        return false;
    options.seed = (uint64_t)seed;
    options.machines = plant && options.jobs > 200 ? options.jobs / 20 : 10;
    options.machines = options.machines > MOST_MACHINES ? MOST_MACHINES : options.machines;
    if (!call_int(call, "machines", 1, MOST_MACHINES, &options.machines, error))
        return false;
    return plant ? write_plant(call, &options, error) : write_job_shop(call, &options, error);
}

static const Flag flags[] = {
    {.name = "jobs", .value = "N", .help = "how many jobs (default: 10, or 100 in a plant)"},
    {.name = "machines",
     .value = "N",
     .help = "how many machines (default: 10, or one for every 20 jobs of a larger plant)"},
    {.name = "seed", .value = "N", .help = "the same seed gives the same files (default: 1)"},
    {.name = "output",
     .letter = 'o',
     .value = "PATH",
     .help = "the file of a job shop (default: standard output), or the folder of a plant"},
    {.name = "operations", .value = "N", .help = "a plant's operations (default: 7.5 a job)"},
    {.name = "tightness",
     .value = "X",
     .help = "of a plant's due dates, from 0 (loose) to 1; at the default, 0.5, they are spread "
             "over the time that the busiest work centre needs"},
    {.name = "families",
     .value = "N",
     .help = "a plant's families, with changeovers between them (default: none)"},
    {.name = "start", .value = "DATE", .help = "a plant's first day (default: 2027-03-01)"},
    {0},
};

static const Example examples[] = {
    {"generate --jobs 15 --machines 10 --seed 7 -o random.csv", "a classic job shop"},
    {"generate plant --jobs 800 --operations 6000 --tightness 0.6 -o plant", "a busy plant"},
    {0},
};

const Command generate_command = {
    .name = "generate",
    .arguments = "[job-shop|plant]",
    .most_arguments = 1,
    .summary = "write a random instance that import reads",
    .description = "In a job-shop, the default, each job visits each machine once, in a random "
                   "order, for a time from 1 to 99.\n"
                   "A plant has work centres of unequal machines, two shifts from Monday to "
                   "Friday, and orders with releases, due dates and weights. It is a folder with "
                   "orders.csv, machines.csv and calendar.csv. No database is touched.",
    .flags = flags,
    .examples = examples,
    .run = run,
};
