#include "cli/revision_flags.h"

const Flag revision_flags[] = {
    {.name = "revision",
     .letter = 'r',
     .value = "N",
     .help = "this revision (default: the one in force)"},
    {.name = "as-of", .value = "TIME", .help = "the revision that was in force at this shop time"},
    {.name = "known-at",
     .value = "TIME",
     .help = "the latest revision that had been recorded by this true date and time"},
    {0},
};

Pick pick_of_revision_flags(const Call *call) {
    return (Pick){.revision = call_text(call, "revision"),
                  .as_of = call_text(call, "as-of"),
                  .known_at = call_text(call, "known-at")};
}

Pick pick_of_excerpt_flags(const Call *call) {
    Pick pick = pick_of_revision_flags(call);
    pick.proposal = call_text(call, "proposal");
    pick.from = call_text(call, "from");
    pick.until = call_text(call, "until");
    return pick;
}
