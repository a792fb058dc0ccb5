#include "cli/planning_print.h"

#include <math.h>

#include "cli/listing.h"
#include "plan/view/words.h"
#include "report/records/repair.h"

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
    Rows moves = repair_move_rows(printer->arena, outcome, MOST_MOVES);
    moves = rows_without_empty_columns(printer->arena, &moves, moves.column_count - 1);
    print_line(printer, "%s", "");
    print_rows(printer, &moves);
    if (outcome->moved.count > MOST_MOVES)
        print_line(printer, "and %d more; --format json lists them all",
                   outcome->moved.count - MOST_MOVES);
}

void planning_print(const Call *call, const Revised *revised) {
    const RepairRequest *request = &revised->request;
    const Repair *outcome = &revised->repair;
    const Printer *printer = &call->printer;
    if (printer->format != FORMAT_TABLE) {
        print_record(printer, record_of_repair(&call->session, revised));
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

void planning_print_proposals(const Call *call, const Revised *outcome) {
    const RepairRequest *request = &outcome->request;
    const ProposalList *proposals = &outcome->proposals;
    const Printer *printer = &call->printer;
    const Instance *instance = &call->session.instance;
    Rows rows = proposal_rows(call->arena, proposals, instance->scale);
    if (printer->format == FORMAT_JSON) {
        print_record(printer, record_of_proposals(&call->session, outcome));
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
