#include "cli/listing.h"
#include "plan/view/lists.h"

static bool run(Call *call, Error *error) {
    int number = 0;
    if (!call_argument_number(call, 0, "RUN", &number, error))
        return false;
    Session *session = call_open(call, STORE_READ, error);
    Rows rows;
    if (!session || !list_memes(session, number, call_has(call, "all"), &rows, error))
        return false;
    listing_print(call, &rows, "machine job op position other_job other_op",
                  "There is no meme; a run of --algorithm transgenic keeps some.");
    return true;
}

static const Flag flags[] = {
    {.name = "all", .help = "every kept cell of the memetic base, and not only its memes"},
    {0},
};

static const Example examples[] = {
    {"memes", "what the latest transgenic run learnt"},
    {0},
};

const Command memes_command = {
    .name = "memes",
    .arguments = "[RUN]",
    .most_arguments = 1,
    .summary = "show what a transgenic run learnt",
    .description = "A meme is a piece of an order of work, such as 'on Mill, J3 does best before "
                   "J7'. Its fitness is the mean objective of the timetables that had it, so lower "
                   "is better, and samples is how many they were.\n"
                   "RUN is a number from the view `runs`; the default is the instance's latest "
                   "run that kept a base. `solve --memes RUN` starts from one.",
    .flags = flags,
    .examples = examples,
    .run = run,
};
