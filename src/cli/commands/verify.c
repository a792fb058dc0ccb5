#include <string.h>

#include "cli/call.h"
#include "report/records/upkeep.h"
#include "store/upkeep.h"

enum { HASH_DIGITS = 64 };

static bool run(Call *call, Error *error) {
    const char *expected = call_text(call, "expect");
    if (expected && (strlen(expected) != HASH_DIGITS ||
                     strspn(expected, "0123456789abcdefABCDEF") != HASH_DIGITS))
        return FAIL_USAGE(error,
                          "--expect: give all %d hexadecimal digits of a head that verify printed",
                          HASH_DIGITS);
    Arena *arena = call->arena;
    Verdict verdict;
    if (!store_verify(arena, call_database(call), expected, &verdict, error))
        return false;
    print_record(&call->printer, record_of_verdict(arena, &verdict));
    return true;
}

static const Flag flags[] = {
    {.name = "expect", .value = "HASH", .help = "a head noted earlier, which the chain must hold"},
    {0},
};

static const Example examples[] = {
    {"verify", "check everything, and print the head hash"},
    {0},
};

const Command verify_command = {
    .name = "verify",
    .summary = "check that nothing was damaged or altered",
    .description =
        "It checks SQLite's integrity, the schema, the hash chain, every timetable and every "
        "stored "
        "measure, of all instances. At a fault it names the first entry and exits with status 3.\n"
        "Whoever can write the file can also rewrite or shorten the chain. To catch that, keep the "
        "head hash somewhere else and give it to --expect later.",
    .flags = flags,
    .examples = examples,
    .run = run,
};
