#include "store/write/record.h"

#include "store/ledger.h"
#include "store/write/placement.h"

static int identify(const Writer *writer, const Attempt *attempt, Cell *cells) {
    cells[0] = writer_job(writer, attempt->job);
    cells[1] = writer_label(writer, (Target){attempt->job, attempt->operation});
    cells[2] = cell_integer(attempt->number);
    return 3;
}

bool store_add_proposal(Store *store, Instance *instance, const Snapshot *snapshot,
                        const Timetable *timetable, Run *run, Proposal *proposal, Error *error) {
    Revision *revision = &proposal->revision;
    if (!placement_admit(store, instance, snapshot, timetable, revision, run, error))
        return false;
    Cell owner = cell_integer(instance->id);
    int number = (int)sql_integer(store, "last_proposal_number", WITH(owner)) + 1;
    Cell entry = cell_integer(ledger_open_entry(store, instance, "proposal", NULL));
    const Quality *quality = &revision->quality;
    const Stability *stability = &revision->stability;
    sql_run(store, "add_proposal",
            WITH(entry, owner, cell_integer(number), cell_integer(instance->revision),
                 cell_integer(run->id), cell_instant(revision->as_of),
                 cell_boolean(revision->only_reported), cell_length(quality->makespan),
                 cell_real(quality->tardiness), cell_integer(quality->late_jobs),
                 cell_instant(revision->since), cell_integer(stability->remaining),
                 cell_integer(stability->moved), cell_real(stability->deviation),
                 cell_real(stability->efficiency), cell_real(stability->open_efficiency),
                 cell_real(stability->order_kept), cell_real(proposal->stability_weight),
                 cell_length(revision->horizon), cell_measured(revision->listed),
                 cell_measured(revision->reordered),
                 cell_if(revision->horizon != NO_TIME, cell_instant(revision->lists_end)),
                 cell_length(proposal->change_cost)));
    sql_run(store, "add_proposed_handling", WITH(entry, owner, cell_instant(revision->as_of)));
    placement_add_changes(&(Writer){store, instance, &snapshot->shop}, "add_proposed_placement",
                          identify, &snapshot->timetable, timetable);
    return ledger_seal(store, instance->head, error) &&
           store_read_proposal(store, instance, number, proposal, error);
}
