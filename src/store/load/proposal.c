#include "store/load/proposal.h"

#include "store/load/revision_rows.h"
#include <limits.h>

static Proposal proposal_of_row(Query row) {
    return (Proposal){.number = query_int(row, 23),
                      .state = query_text(row, 25),
                      .accepted_as = query_int(row, 26),
                      .entry = query_integer(row, 0),
                      .run = query_integer(row, 27),
                      .objective = query_int(row, 28) ? OBJECTIVE_TARDINESS : OBJECTIVE_MAKESPAN,
                      .stability_weight = query_real(row, 29),
                      .change_cost = query_time(row, 30),
                      .revision = revision_of_row(row, query_int(row, 24) + 1)};
}

bool store_read_proposal(Store *store, const Instance *instance, int number, Proposal *proposal,
                         Error *error) {
    Query row =
        sql_query(store, "proposals", WITH(cell_integer(instance->id), cell_integer(number)));
    if (!query_next(row))
        return sql_ok(store, error) &&
               FAIL(error, "'%s' has no proposal yet; 'jsrpdb reschedule --options' makes some",
                    instance->name);
    *proposal = proposal_of_row(row);
    return proposal->number == number ||
           FAIL(error,
                "'%s' has no proposal %d; its latest is %d, and 'jsrpdb proposals' lists them",
                instance->name, number, proposal->number);
}

static int by_number(const void *left, const void *right) {
    return ((const Proposal *)left)->number - ((const Proposal *)right)->number;
}

bool store_read_proposals(Store *store, const Instance *instance, bool only_open,
                          ProposalList *proposals, Error *error) {
    *proposals = (ProposalList){0};
    Query row =
        sql_query(store, "proposals", WITH(cell_integer(instance->id), cell_integer(INT_MAX)));
    while (query_next(row)) {
        Proposal proposal = proposal_of_row(row);
        if (only_open && !proposal_is_open(&proposal))
            break;
        *LIST_PUSH(store->arena, proposals) = proposal;
    }
    LIST_SORT(proposals, by_number);
    return sql_ok(store, error);
}
