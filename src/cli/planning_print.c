#include "cli/planning_print.h"

#include <math.h>

#include "cli/listing.h"
#include "plan/view/attempt_rows.h"
#include "plan/view/words.h"

static Rows move_rows(Arena *arena, const Repair *outcome, int most) {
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

static Cell cell_if(bool applies, Cell cell) {
    return applies ? cell : cell_text(NULL);
}

static Record record_of(const Call *call, const RepairRequest *request, const Repair *outcome) {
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
        {"instance", cell_text(call->session.instance.name), NULL},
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
    Record record = {.scale = planned ? outcome->draft.snapshot.shop.scale
                                      : call->session.instance.scale};
    for (int i = 0; i < COUNT_OF(fields); i++)
        record_add(call->arena, &record, fields[i].key, fields[i].cell);
    return record;
}

static void print_quality(const Printer *printer, const RepairRequest *request,
                          const Repair *outcome) {
    Arena *arena = printer->arena;
    const Snapshot *snapshot = &outcome->draft.snapshot;
    const TimeScale *scale = &snapshot->shop.scale;
    const Quality *quality = &outcome->draft.revision.quality;
    const Quality *before = snapshot->revision.number > 0 ? &snapshot->revision.quality : NULL;
    const Run *run = &outcome->run;
    const char *remark = "";
    if (before)
        remark = before->makespan == quality->makespan
                     ? ", as before"
                     : text_format(arena, ", was %s", LENGTH_TEXT(scale, before->makespan));
    if (request->terms.afresh && run->objective == OBJECTIVE_MAKESPAN)
        remark = run->optimal ? text_format(arena, "%s, proven optimal", remark)
                              : text_format(arena, "%s; none is below %s", remark,
                                            LENGTH_TEXT(scale, run->lower_bound));
    print_line(printer, "  makespan    %s%s", LENGTH_TEXT(scale, quality->makespan), remark);
    if (scale->zone)
        print_line(printer, "  ends        %s",
                   INSTANT_TEXT(scale, scale->origin + quality->makespan));
    if (quality->late_jobs == 0 && !shop_has_due_dates(&snapshot->shop))
        return;
    print_line(printer, "  late jobs   %d%s", quality->late_jobs,
               before && before->late_jobs != quality->late_jobs
                   ? text_format(arena, ", was %d", before->late_jobs)
                   : "");
    if (quality->late_jobs > 0)
        print_line(printer, "  tardiness   %s, weighted",
                   LENGTH_TEXT(scale, llround(quality->tardiness)));
}

static void print_stability(const Printer *printer, const Repair *outcome) {
    enum { MOST_MOVES = 20 };
    const Stability *stability = &outcome->draft.revision.stability;
    const TimeScale *scale = &outcome->draft.snapshot.shop.scale;
    if (!isnan(stability->efficiency))
        print_line(printer, "  efficiency  %.2f %% (E)", stability->efficiency);
    print_line(printer, "  deviation   %s (D)", LENGTH_TEXT(scale, llround(stability->deviation)));
    print_line(printer, "  moved       %d of %d", stability->moved, stability->remaining);
    if (outcome->moved.count == 0)
        return;
    Rows moves = move_rows(printer->arena, outcome, MOST_MOVES);
    moves = rows_without_empty_columns(printer->arena, &moves, moves.column_count - 1);
    print_line(printer, "%s", "");
    print_rows(printer, &moves);
    if (outcome->moved.count > MOST_MOVES)
        print_line(printer, "and %d more; --format json lists them all",
                   outcome->moved.count - MOST_MOVES);
}

void planning_print(const Call *call, const RepairRequest *request, const Repair *outcome) {
    const Printer *printer = &call->printer;
    if (printer->format != FORMAT_TABLE) {
        Record record = record_of(call, request, outcome);
        Rows moves = move_rows(call->arena, outcome, INT_MAX);
        record_add_list(call->arena, &record, "moves", &moves);
        print_record(printer, &record);
        return;
    }
    if (!outcome->planned)
        return;
    const Revision *revision = &outcome->draft.revision;
    const char *source =
        request->revert_to ? text_format(call->arena, "as in revision %d", request->revert_to)
        : request->accepts ? text_format(call->arena, "as in proposal %d", request->accepts)
                           : text_format(call->arena, "by %s", outcome->run.algorithm);
    print_line(printer, "Revision %d of %s %s, as of %s, %s.", revision->number,
               call->session.instance.name,
               request->dry_run ? "would be this (nothing is stored)" : "is in force",
               INSTANT_TEXT(&outcome->draft.snapshot.shop.scale, revision->as_of), source);
    print_quality(printer, request, outcome);
    if (revision->number > 1)
        print_stability(printer, outcome);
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

void planning_print_proposals(const Call *call, const Revised *outcome) {
    const RepairRequest *request = &outcome->request;
    const ProposalList *proposals = &outcome->proposals;
    const Printer *printer = &call->printer;
    const Instance *instance = &call->session.instance;
    Rows rows = proposal_rows(call->arena, proposals, instance->scale);
    if (printer->format == FORMAT_JSON) {
        Record record = record_of(call, request, &(Repair){0});
        if (proposals->count > 0)
            describe_searches(&record, request, &proposals->items[0], outcome->seconds);
        record_add_list(call->arena, &record, "proposals", &rows);
        print_record(printer, &record);
    } else if (printer->format == FORMAT_CSV) {
        print_rows(printer, &rows);
    } else if (proposals->count > 0) {
        const Revision *revision = &proposals->items[0].revision;
        print_line(printer, "%s for revision %d of %s, as of %s%s:",
                   words_count(call->arena, proposals->count, "proposal"), revision->number,
                   instance->name, INSTANT_TEXT(&instance->scale, revision->as_of),
                   proposals->count > 1 ? ", the most stable first" : "");
        Rows table = listing_abridged(
            call->arena, &rows,
            text_format(
                call->arena, "state parent as_of stability_weight run recorded_at author message%s",
                proposals->items[0].objective == OBJECTIVE_MAKESPAN ? " tardiness late_jobs" : ""));
        print_rows(printer, &table);
        call_note(call, "%s",
                  request->dry_run ? "Nothing is stored."
                                   : "'jsrpdb accept N' puts one in force, and 'jsrpdb diff "
                                     "--proposal N' shows what it moves.");
    }
}
