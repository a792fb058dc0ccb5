#include "report/records/repair.h"

#include <limits.h>
#include <math.h>

#include "plan/view/attempt_rows.h"
#include "plan/view/list_rows.h"

Rows repair_move_rows(Arena *arena, const Repair *outcome, int most) {
    static const char *const columns[] = {"job",   "op",    "machine",    "old_start",
                                          "start", "shift", "old_machine"};
    const Shop *shop = &outcome->draft.snapshot.shop;
    Rows rows = ROWS_OF(columns);
    rows.scale = shop->scale;
    for (int i = 0; i < outcome->moved.count && i < most; i++) {
        Move move = outcome->moved.items[i];
        bool shown = most == INT_MAX || move.before->machine != move.after->machine;
        ROWS_ADD(arena, &rows, cell_job(shop, move.after), cell_op(shop, move.after),
                 cell_machine(shop, move.after), cell_instant(move.before->start),
                 cell_instant(move.after->start),
                 cell_length(move.after->start - move.before->start),
                 cell_machine(shop, shown ? move.before : NULL));
    }
    return rows;
}

static Record record_of_revision(const Session *session, const RepairRequest *request,
                                 const Repair *outcome) {
    const Revision *revision = &outcome->draft.revision;
    const Stability *stability = &revision->stability;
    const Run *run = &outcome->run;
    bool planned = outcome->planned;
    bool compared = planned && revision->number > 1;
    bool searched = planned && !request_has_model(request);
    bool stored = planned && !request->dry_run;
    bool dated = planned && (revision->quality.late_jobs > 0 ||
                             shop_has_due_dates(&outcome->draft.snapshot.shop));
    const RecordField fields[] = {
        {"instance", cell_text(session->instance.name), NULL},
        {"revision", cell_if(stored, cell_integer(revision->number)), NULL},
        {"as_of", cell_if(planned, cell_instant(revision->as_of)), NULL},
        {"makespan", cell_if(planned, cell_length(revision->quality.makespan)), NULL},
        {"lower_bound", cell_if(searched, cell_length(run->lower_bound)), NULL},
        {"optimal", cell_if(searched, cell_boolean(run->optimal)), NULL},
        {"tardiness", cell_if(dated, cell_real_length(revision->quality.tardiness)), NULL},
        {"late_jobs", cell_if(dated, cell_integer(revision->quality.late_jobs)), NULL},
        {"efficiency", cell_if(compared, cell_real(stability->efficiency)), NULL},
        {"open_efficiency", cell_if(compared, cell_real(stability->open_efficiency)), NULL},
        {"deviation", cell_if(compared, cell_real_length(stability->deviation)), NULL},
        {"moved", cell_if(compared, cell_integer(stability->moved)), NULL},
        {"remaining", cell_if(compared, cell_integer(stability->remaining)), NULL},
        {"order_kept", cell_if(compared, cell_real(stability->order_kept)), NULL},
        {"cost", cell_if(searched, cell_real_length(run->cost)), NULL},
        {"run", cell_if(searched && stored, cell_integer(run->id)), NULL},
        {"algorithm", cell_if(searched, cell_text(run->algorithm)), NULL},
        {"objective", cell_if(searched, cell_text(objective_names[run->objective])), NULL},
        {"seed", cell_if(searched, cell_integer((int64_t)run->seed)), NULL},
        {"threads", cell_if(searched, cell_integer(run->threads)), NULL},
        {"work", cell_if(searched, cell_integer(run->work)), NULL},
        {"generations", cell_if(run->generations > 0, cell_integer(run->generations)), NULL},
        {"seconds", cell_if(searched, cell_real(round(run->seconds * 1000) / 1000)), NULL},
        {"dry_run", cell_boolean(request->dry_run), NULL},
    };
    TimeScale scale = planned ? outcome->draft.snapshot.shop.scale : session->instance.scale;
    return RECORD_OF(session->arena, scale, fields);
}

static void add_lists(Arena *arena, const RepairRequest *request, const Repair *outcome,
                      Record *record) {
    const Revision *revision = &outcome->draft.revision;
    const Problem *problem = &outcome->draft.posed.problem;
    bool planned = outcome->planned;
    bool searched = planned && !request_has_model(request);
    bool by_lists = searched && request->terms.stability == STABILITY_LISTS;
    const Forgone *forgone = &outcome->forgone;
    const RecordField fields[] = {
        {"reordered", cell_if(planned, cell_measured(revision->reordered)), NULL},
        {"listed", cell_if(planned, cell_measured(revision->listed)), NULL},
        {"stability", cell_if(searched, cell_text(stability_names[request->terms.stability])),
         NULL},
        {"change_cost",
         cell_if(by_lists && !request->terms.afresh, cell_length(problem->change_cost)), NULL},
        {"late_cost",
         cell_if(by_lists && problem->objective == OBJECTIVE_TARDINESS,
                 cell_length(problem->late_cost)),
         NULL},
        {"touch_up",
         cell_if(by_lists && !request->terms.afresh, cell_boolean(outcome->draft.posed.touches_up)),
         NULL},
        {"forgone_changes", cell_if(forgone->changes > 0, cell_integer(forgone->changes)), NULL},
        {"forgone_saving", cell_if(forgone->changes > 0, cell_real_length(forgone->saving)), NULL},
    };
    for (int i = 0; i < COUNT_OF(fields); i++)
        record_add(arena, record, fields[i].key, fields[i].cell);
}

Record record_of_repair(const Session *session, const Revised *outcome) {
    Record record = record_of_revision(session, &outcome->request, &outcome->repair);
    Rows moves = repair_move_rows(session->arena, &outcome->repair, INT_MAX);
    record_add_list(session->arena, &record, "moves", &moves);
    add_lists(session->arena, &outcome->request, &outcome->repair, &record);
    Rows changes = list_change_rows(session->arena, &outcome->repair.draft.snapshot.shop,
                                    &outcome->repair.lists);
    record_add_list(session->arena, &record, "list_changes", &changes);
    return record;
}

/* Fills in what all the searches for proposals have in common. */
static void describe_searches(Record *record, const RepairRequest *request, const Proposal *any,
                              double seconds) {
    const SolveOptions *options = &request->options;
    const RecordField common[] = {
        {"as_of", cell_instant(any->revision.as_of), NULL},
        {"algorithm", cell_text(algorithm_info(options->algorithm)->name), NULL},
        {"objective", cell_text(objective_names[any->objective]), NULL},
        {"seed", cell_integer((int64_t)options->seed), NULL},
        {"threads", cell_integer(options->threads), NULL},
        {"seconds", cell_real(round(seconds * 1000) / 1000), NULL},
    };
    for (int i = 0; i < record->fields.count; i++)
        for (int k = 0; k < COUNT_OF(common); k++)
            if (text_equal(record->fields.items[i].key, common[k].key))
                record->fields.items[i] = common[k];
}

Record record_of_proposals(const Session *session, const Revised *outcome) {
    const ProposalList *proposals = &outcome->proposals;
    Record record = record_of_revision(session, &outcome->request, &(Repair){0});
    if (proposals->count > 0)
        describe_searches(&record, &outcome->request, &proposals->items[0], outcome->seconds);
    Rows rows = proposal_rows(session->arena, proposals, session->instance.scale);
    record_add_list(session->arena, &record, "proposals", &rows);
    add_lists(session->arena, &outcome->request, &(Repair){0}, &record);
    return record;
}
