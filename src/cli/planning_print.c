#include "cli/planning_print.h"

#include <math.h>

#include "cli/listing.h"
#include "plan/view/words.h"
#include "report/list_changes.h"
#include "report/records/repair.h"

/* As ": A and B". Those that are finished are no news. */
static const char *open_late_jobs(Arena *arena, const Repair *outcome) {
    enum { MOST_NAMED = 4 };
    const Snapshot *snapshot = &outcome->draft.snapshot;
    const Shop *shop = &snapshot->shop;
    const Quality *jobs = measure_jobs(arena, shop, &snapshot->facts, &outcome->timetable);
    TextList names = {0};
    for (int job = 0; job < shop->jobs.count; job++)
        if (jobs[job].late_jobs > 0 &&
            shop->scale.origin + jobs[job].makespan > outcome->draft.revision.as_of)
            *LIST_PUSH(arena, &names) = shop->jobs.items[job].name;
    bool are_all = names.count == outcome->draft.revision.quality.late_jobs;
    if (names.count == 0 || names.count > MOST_NAMED)
        return "";
    return text_format(arena, "%s %s",
                       are_all ? ":" : "; still open:", words_list(arena, &names, MOST_NAMED));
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
        remark = text_equal(ROUND_LENGTH_TEXT(scale, before->makespan),
                            ROUND_LENGTH_TEXT(scale, quality->makespan))
                     ? ", as before"
                     : text_format(arena, ", was %s", ROUND_LENGTH_TEXT(scale, before->makespan));
    if (request->terms.afresh && run->objective == OBJECTIVE_MAKESPAN)
        remark = run->optimal ? text_format(arena, "%s, proven optimal", remark)
                              : text_format(arena, "%s; none is below %s", remark,
                                            ROUND_LENGTH_TEXT(scale, run->lower_bound));
    print_line(printer, "  makespan    %s%s", ROUND_LENGTH_TEXT(scale, quality->makespan), remark);
    if (scale->zone)
        print_line(printer, "  ends        %s",
                   ROUND_INSTANT_TEXT(scale, scale->origin + quality->makespan));
    if (quality->late_jobs == 0 && !shop_has_due_dates(&snapshot->shop))
        return;
    print_line(printer, "  late jobs   %d%s%s", quality->late_jobs,
               before && before->late_jobs != quality->late_jobs
                   ? text_format(arena, ", was %d", before->late_jobs)
                   : "",
               open_late_jobs(arena, outcome));
    if (quality->late_jobs > 0)
        print_line(printer, "  tardiness   %s, weighted",
                   ROUND_WORK_TEXT(scale, llround(quality->tardiness)));
}

static void print_newly_late(const Printer *printer, const Repair *outcome) {
    enum { MOST_NAMED = 4 };
    Arena *arena = printer->arena;
    const Snapshot *snapshot = &outcome->draft.snapshot;
    const Quality *before =
        measure_jobs(arena, &snapshot->shop, &snapshot->facts, &snapshot->timetable);
    const Quality *after =
        measure_jobs(arena, &snapshot->shop, &snapshot->facts, &outcome->timetable);
    TextList names = {0};
    for (int job = 0; job < snapshot->shop.jobs.count; job++)
        if (after[job].late_jobs > before[job].late_jobs)
            *LIST_PUSH(arena, &names) = snapshot->shop.jobs.items[job].name;
    if (names.count > 0)
        print_paragraph(printer, "  now late    ",
                        text_format(arena, "%s%s", words_list(arena, &names, MOST_NAMED),
                                    names.count > MOST_NAMED + 1 ? "; see 'jsrpdb status'" : ""));
}

/* Of many, those that are next to start. */
static void print_moves(const Printer *printer, const RepairRequest *request,
                        const Repair *outcome) {
    enum { MOST_MOVES = 10 };
    Repair shown = *outcome;
    while (shown.moved.count > MOST_MOVES && shown.moved.items->after->state != STATE_PLANNED) {
        shown.moved.items++;
        shown.moved.count--;
    }
    Rows moves = repair_move_rows(printer->arena, &shown, MOST_MOVES);
    moves = rows_without_empty_columns(printer->arena, &moves, moves.column_count - 1);
    print_line(printer, "%s", "");
    print_rows(printer, &moves);
    if (outcome->moved.count > MOST_MOVES)
        print_line(printer, "and %d more; %s lists them all", outcome->moved.count - MOST_MOVES,
                   request->dry_run ? "--format json" : "'jsrpdb diff'");
}

static void print_stability(const Printer *printer, const Repair *outcome) {
    const Stability *stability = &outcome->draft.revision.stability;
    const TimeScale *scale = &outcome->draft.snapshot.shop.scale;
    if (!isnan(stability->efficiency))
        print_line(printer, "  efficiency  %.2f %% (E)", stability->efficiency);
    print_line(printer, "  deviation   %s (D)",
               ROUND_LENGTH_TEXT(scale, llround(stability->deviation)));
    print_line(printer, "  moved       %d of %d", stability->moved, stability->remaining);
}

static void print_lists(const Printer *printer, const Repair *outcome) {
    const Revision *revision = &outcome->draft.revision;
    print_line(printer, "  reordered   %d of %d", revision->reordered, revision->listed);
}

static void print_forgone(const Printer *printer, const Repair *outcome) {
    enum { MOST_NAMED = 4 };
    Arena *arena = printer->arena;
    const Shop *shop = &outcome->draft.snapshot.shop;
    const Forgone *forgone = &outcome->forgone;
    TextList names = {0};
    for (int i = 0; i < forgone->jobs.count; i++)
        *LIST_PUSH(arena, &names) = shop->jobs.items[forgone->jobs.items[i]].name;
    const char *rescued = names.count == 0 ? ""
                                           : text_format(arena, ", and %s would not be late",
                                                         words_list(arena, &names, MOST_NAMED));
    print_paragraph(printer, "  forgone     ",
                    text_format(arena,
                                "%s would save %s of weighted tardiness%s; to weigh that, run "
                                "'jsrpdb reschedule --anyway --options'",
                                words_count(arena, forgone->changes, "more change"),
                                ROUND_WORK_TEXT(&shop->scale, llround(forgone->saving)), rescued));
}

/* Starts drift every day, so nothing is said of them. */
static void print_for_lists(const Printer *printer, const RepairRequest *request,
                            const Repair *outcome) {
    enum { MOST_CHANGES = 10 };
    const Shop *shop = &outcome->draft.snapshot.shop;
    const ListChanges *lists = &outcome->lists;
    print_lists(printer, outcome);
    print_paragraph(printer, "  changed     ",
                    lists->changes.count > 0 ? list_changes_machines(printer->arena, shop, lists)
                                             : "no list");
    if (outcome->forgone.changes > 0)
        print_forgone(printer, outcome);
    if (lists->changes.count <= MOST_CHANGES)
        list_changes_print(printer, shop, lists);
    else
        print_line(printer, "%s has each change.",
                   request->dry_run ? "--format json" : "'jsrpdb diff --lists'");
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
                           : text_format(call->arena, "%sby %s",
                                         outcome->draft.posed.touches_up &&
                                                 text_equal(outcome->run.algorithm, "memetic")
                                             ? "a touch-up "
                                             : "",
                                         outcome->run.algorithm);
    print_line(printer, "Revision %d of %s %s, as of %s, %s.", revision->number,
               call->session.instance.name,
               request->dry_run ? "would be this (nothing is stored)" : "is in force",
               ROUND_INSTANT_TEXT(&outcome->draft.snapshot.shop.scale, revision->as_of), source);
    print_quality(printer, request, outcome);
    if (revision->number == 1)
        return;
    print_newly_late(printer, outcome);
    if (request->terms.stability == STABILITY_LISTS) {
        print_for_lists(printer, request, outcome);
        return;
    }
    print_stability(printer, outcome);
    print_lists(printer, outcome);
    if (outcome->moved.count > 0)
        print_moves(printer, request, outcome);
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
                   instance->name, ROUND_INSTANT_TEXT(&instance->scale, revision->as_of),
                   proposals->count > 1 ? ", the most stable first" : "");
        Rows table = listing_abridged(
            call->arena, &rows,
            text_format(
                call->arena,
                "state parent as_of stability_weight run recorded_at author message listed "
                "change_cost%s%s",
                request->terms.stability == STABILITY_LISTS ? " efficiency deviation moved" : "",
                proposals->items[0].objective == OBJECTIVE_MAKESPAN ? " tardiness late_jobs" : ""));
        print_rows(printer, &table);
        call_note(call, "%s",
                  request->dry_run ? "Nothing is stored."
                                   : "'jsrpdb accept N' puts one in force, and 'jsrpdb diff "
                                     "--proposal N' shows what it moves.");
    }
}
