#include "cli/listing.h"
#include "plan/view/lists.h"
#include "report/cell_text.h"
#include "store/listing.h"

static const char *cell_words(Arena *arena, const Rows *rows, const char *column) {
    TimeText words = format_cell(&rows->scale, *listing_cell(rows, 0, column), TIME_FOR_PEOPLE);
    return text_format(arena, "%s", words.text);
}

/* The changes of one revision, under who made it, when and why. */
static void print_moves(const Call *call, const Rows *moves) {
    const Printer *printer = &call->printer;
    Arena *arena = call->arena;
    print_paragraph(
        printer, "",
        text_format(arena, "Revision %s, as of %s: %s by %s, recorded %s",
                    cell_words(arena, moves, "revision"), cell_words(arena, moves, "as_of"),
                    listing_cell(moves, 0, "cause")->text, listing_cell(moves, 0, "author")->text,
                    cell_words(arena, moves, "recorded_at")));
    const char *message = listing_cell(moves, 0, "message")->text;
    const char *reasons = listing_cell(moves, 0, "reasons")->text;
    if (message)
        print_paragraph(printer, "message: ", message);
    if (reasons)
        print_paragraph(printer, "reasons: ", reasons);

    bool repeated = false;
    for (int row = 0; row < rows_count(moves); row++) {
        Cell *old_machine = listing_cell(moves, row, "old_machine");
        if (text_equal(old_machine->text, listing_cell(moves, row, "machine")->text))
            *old_machine = cell_text(NULL);
        repeated |= listing_cell(moves, row, "attempt")->integer > 1;
    }
    Rows table = listing_abridged(
        arena, moves,
        text_format(arena,
                    "revision cause as_of old_finish recorded_at author message events reasons%s",
                    repeated ? "" : " attempt"));
    print_rows(printer, &table);
}

static void print_by_revision(const Call *call, const Rows *rows) {
    for (int first = 0, end = 0; first < rows_count(rows); first = end) {
        const Cell *revision = listing_cell(rows, first, "revision");
        while (end < rows_count(rows) &&
               listing_cell(rows, end, "revision")->integer == revision->integer)
            end++;
        Rows moves = *rows;
        moves.cells.items += (ptrdiff_t)first * rows->column_count;
        moves.cells.count = (end - first) * rows->column_count;
        if (first > 0)
            print_line(&call->printer, "%s", "");
        print_moves(call, &moves);
    }
}

static bool run(Call *call, Error *error) {
    const char *job = call_text(call, "job");
    Session *session = call_open(call, STORE_READ, error);
    Rows rows;
    if (!session || !(job ? list_job_changes(session, job, &rows, error)
                          : list_revisions(session, &rows, error)))
        return false;
    if (!job)
        listing_print(call, &rows, "algorithm tardiness efficiency deviation run restores events",
                      "There is no revision yet; 'jsrpdb solve' makes one.");
    else if (call->printer.format != FORMAT_TABLE || rows_count(&rows) == 0)
        listing_print(call, &rows, "", "No revision has planned this job yet.");
    else
        print_by_revision(call, &rows);
    return true;
}

static const Flag flags[] = {
    {.name = "job", .value = "NAME", .help = "list each move of this job instead"},
    {0},
};

static const Example examples[] = {
    {"history", "who changed the plan, when and why"},
    {"history --job J1", "each move of one job, and the event behind it"},
    {0},
};

const Command history_command = {
    .name = "history",
    .summary = "list the revisions, with cause and author",
    .description = "The reasons of a revision are the events, retractions, reports and pins that "
                   "it handled, each with its own author and message. CSV and JSON have every "
                   "column.\n"
                   "With --job, a change is added, removed, scrapped, outsourced, moved (another "
                   "start or machine) or resized (only another finish). 'events --job' has what "
                   "befell the job, also where nothing moved.",
    .flags = flags,
    .examples = examples,
    .run = run,
};
