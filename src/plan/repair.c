#include "plan/repair.h"

#include <math.h>

#include "plan/accept.h"
#include "plan/policy.h"
#include "solve/cost.h"
#include "store/history.h"

enum { MOST_GENES = 100000000 };

static double stability_factor_of(const RepairRequest *request) {
    return isnan(request->terms.stability_factor) ? 0 : request->terms.stability_factor;
}

static bool is_due(Session *session, const RepairRequest *request, Time as_of, Repair *outcome,
                   Error *error) {
    bool *due = &outcome->planned;
    const TimeScale *scale = &session->instance.scale;
    Pending now;
    Pending all;
    if (!store_pending(session->store, &session->instance, as_of, &now, error) ||
        !store_pending(session->store, &session->instance, TIME_NEVER, &all, error))
        return false;
    Overdue overdue = {.since = NO_TIME};
    if (pending_count(&now) == 0 && !policy_find_overdue(session, as_of, &overdue, error))
        return false;
    outcome->is_overdue = overdue.since != NO_TIME;
    *due = pending_count(&now) > 0 || outcome->is_overdue;
    if (!*due && pending_count(&all) == 0)
        session_note(session, "Nothing is pending, so revision %d stays in force%s.",
                     session->instance.revision,
                     request->terms.stability == STABILITY_LISTS && !request->if_due
                         ? "; --anyway repairs it all the same"
                         : "");
    else if (!*due)
        session_note(
            session,
            "Nothing is due by %s, so revision %d stays in force; the next is due at %s%s.",
            INSTANT_TEXT(scale, as_of), session->instance.revision,
            INSTANT_TEXT(scale, all.first_due),
            session->now == NO_TIME ? ", which --at can name" : "");
    if (!*due || !request->if_due)
        return true;
    PolicyVerdict verdict;
    if (!policy_judge(session, as_of, &verdict, error))
        return false;
    *due = verdict.due;
    if (!*due)
        session_note(session, "No repair is due under the %s policy: %s.", verdict.policy,
                     verdict.reason);
    return true;
}

static bool load(Session *session, const RepairRequest *request, Repair *outcome, Error *error) {
    const Instance *instance = &session->instance;
    if (instance->revision == 0 && !request->terms.afresh)
        return FAIL(error, "instance '%s' has no revision yet; run 'jsrpdb solve' first",
                    instance->name);
    outcome->planned = true;
    if (request->accepts)
        return accept_read(session, request->accepts, request->at, &outcome->accepted,
                           &outcome->draft, error);
    Revision model;
    if (request->revert_to &&
        !store_read_revision(session->store, instance, request->revert_to, &model, error))
        return false;
    if (request->revert_to == instance->revision && request->revert_to)
        return FAIL(error, "revision %d is in force already; name an earlier one",
                    instance->revision);
    if (request->start != NO_TIME)
        session->instance.scale.origin = request->start;
    Time as_of;
    if (!draft_as_of(session, request->at, &as_of, error) ||
        (!request->terms.afresh && !request->revert_to && !request->terms.anyway &&
         !is_due(session, request, as_of, outcome, error)))
        return false;
    if (!outcome->planned)
        return true;
    Selection selection = {.other_revision = request->revert_to, .horizon = as_of};
    if (!draft_read(session, as_of, &selection, &outcome->draft, error))
        return false;
    outcome->draft.sets_start |= request->start != NO_TIME;
    const Shop *shop = &outcome->draft.snapshot.shop;
    if (instance->revision == 0 && shop->jobs.count == 0)
        return FAIL(error, "instance '%s' has no job to plan; import an order file first",
                    instance->name);
    if (request->options.algorithm != ALGORITHM_TRANSGENIC || request->memes == MEMES_NONE ||
        request->memes == MEMES_RANDOM)
        return true;
    outcome->base = request->memes == MEMES_LATEST ? MEMES_ANY : request->memes;
    if (!store_load_memes(session->store, instance, shop, &outcome->base, &outcome->memes, error))
        return false;
    return outcome->base > 0 || request->memes == MEMES_ANY ||
           FAIL(error,
                "--memes latest: no run has kept a base for this shop; plan it with "
                "--algorithm transgenic, or in an experiment with --plan-algorithm transgenic");
}

/* Nobody means to freeze a whole plan by leaving out --at. But what is due is handled. */
static bool is_all_past(Session *session, const RepairRequest *request, const Repair *outcome) {
    const Problem *problem = &outcome->draft.posed.problem;
    const Snapshot *snapshot = &outcome->draft.snapshot;
    if (request->at || request->terms.anyway || snapshot->revision.number == 0 ||
        snapshot->has_pending || outcome->is_overdue || problem->task_count > 0 ||
        problem->started_finish > problem->as_of)
        return false;
    Time planned_end = problem->origin + snapshot->revision.quality.makespan;
    if (planned_end > problem->as_of)
        return false;
    session_note(session,
                 "The whole plan is past by %s: it ends at %s. No revision was made; "
                 "give --at with the time as of which to plan.",
                 INSTANT_TEXT(&snapshot->shop.scale, problem->as_of),
                 INSTANT_TEXT(&snapshot->shop.scale, planned_end));
    return true;
}

/* The request, with the values that its defaults turned out to have. */
static const char *parameters_of(Arena *arena, RepairRequest request, const Repair *outcome,
                                 const Solution *solution) {
    const Problem *problem = &outcome->draft.posed.problem;
    request.terms.stability_weight = problem->stability_weight;
    bool by_lists = request.terms.stability == STABILITY_LISTS;
    request.terms.change_cost = by_lists ? problem->change_cost : NO_TIME;
    request.terms.late_cost =
        by_lists && problem->objective == OBJECTIVE_TARDINESS ? problem->late_cost : NO_TIME;
    request.terms.stability_factor = stability_factor_of(&request);
    request.options.paper = solution->paper;
    if (outcome->base > 0 || (request.terms.afresh && request.memes == MEMES_NONE))
        request.memes = outcome->base;
    return options_as_json(arena, &outcome->draft.snapshot.shop.scale, &request);
}

static Solution search(Arena *arena, const RepairRequest *request, const Repair *outcome,
                       double began) {
    const Problem *problem = &outcome->draft.posed.problem;
    SolveOptions options = request->options;
    options.memes = outcome->memes.count > 0 ? &outcome->memes : NULL;
    options.random_memes = request->memes == MEMES_RANDOM;
    if (request->terms.afresh && problem->objective == OBJECTIVE_TARDINESS)
        options.target /= problem->open_jobs;
    if (options.time_limit > 0)
        options.time_limit =
            fmax(options.time_limit - (time_monotonic() - began), options.time_limit / 20);
    return solve(arena, problem, &options);
}

/* The cost is that of the slots that are kept, which need not be the solution's own. That of a plan
 * made afresh is its objective alone. */
static Run run_of(Arena *arena, const RepairRequest *request, const Repair *outcome,
                  const Solution *solution, const Slot *kept, double began) {
    const Problem *problem = &outcome->draft.posed.problem;
    Cost cost = cost_of(problem, kept);
    return (Run){.algorithm = algorithm_info(request->options.algorithm)->name,
                 .objective = problem->objective,
                 .parameters = parameters_of(arena, *request, outcome, solution),
                 .seed = request->options.seed,
                 .threads = request->options.threads,
                 .work = solution->work,
                 .generations = solution->generations,
                 .seconds = time_monotonic() - began,
                 .cost = request->terms.afresh ? cost.objective : cost.value,
                 .lower_bound = solution->lower_bound,
                 .optimal = solution->optimal && kept == solution->slots,
                 .memes = solution->memes,
                 .agents = solution->agents};
}

static int by_new_start(const void *left, const void *right) {
    const Attempt *a = ((const Move *)left)->after;
    const Attempt *b = ((const Move *)right)->after;
    return a->start != b->start ? COMPARE(a->start, b->start) : attempt_compare(a, b);
}

static MoveList moved_by(Arena *arena, const Repair *outcome) {
    MoveList remaining = measure_remaining(arena, &outcome->draft.snapshot.timetable,
                                           &outcome->timetable, outcome->draft.revision.since);
    MoveList moved = {0};
    for (int i = 0; i < remaining.count; i++)
        if (move_changed(&remaining.items[i]))
            *LIST_PUSH(arena, &moved) = remaining.items[i];
    LIST_SORT(&moved, by_new_start);
    return moved;
}

static void note_unrestored(Session *session, int revision, const Repair *outcome) {
    const Draft *draft = &outcome->draft;
    MoveList open = measure_remaining(session->arena, &draft->snapshot.other, &outcome->timetable,
                                      draft->revision.as_of);
    int kept = 0;
    bool restored = true;
    for (int i = 0; i < open.count; i++)
        if (open.items[i].after->state == STATE_PLANNED) {
            restored &= open.items[i].after->machine == open.items[i].before->machine;
            open.items[kept++] = open.items[i];
        }
    open.count = kept;
    if (!restored || measure_stability(session->arena, &open, 1, 1, 0).order_kept < 1)
        session_note(
            session,
            "Some machines or orders of revision %d could not be restored: marked jobs, pins and "
            "today's routes come first.",
            revision);
}

bool repair_prepare(Session *session, const RepairRequest *request, Repair *outcome, Error *error) {
    *outcome = (Repair){0};
    if (!load(session, request, outcome, error) || !store_commit(session->store, error))
        return false;
    if (!outcome->planned)
        return true;
    Draft *draft = &outcome->draft;
    Terms terms = request->terms;
    terms.stability_factor = stability_factor_of(request);
    terms.goes_back = request->options.algorithm == ALGORITHM_MEMETIC;
    if (request_has_model(request)) {
        terms.model = &draft->snapshot.other;
        terms.reaches = timetable_finish(terms.model);
    }
    if (!draft_pose(session, draft, &terms, NULL, error))
        return false;
    if (request->accepts)
        return accept_is_timely(session, &outcome->accepted, draft, error);
    outcome->planned = !is_all_past(session, request, outcome);
    if (!algorithm_takes(session->arena, algorithm_info(request->options.algorithm),
                         &draft->posed.problem, error))
        return false;
    if ((int64_t)request->options.paper.population * draft->posed.problem.task_count > MOST_GENES)
        return FAIL(error,
                    "--population: times %d open operations, that is more than %d genes; give a "
                    "smaller one",
                    draft->posed.problem.task_count, MOST_GENES);
    return true;
}

bool repair_search(Session *session, const RepairRequest *request, double began, Repair *outcome,
                   Error *error) {
    Solution solution = search(session->arena, request, outcome, began);
    const Slot *kept = draft_slots_that_fit(&outcome->draft, solution.slots, error);
    if (!kept)
        return false;
    if (kept != solution.slots)
        session_note(
            session,
            "What %s found takes over twice as long as a quick plan, so that is used in its place.",
            algorithm_info(request->options.algorithm)->name);
    outcome->run = run_of(session->arena, request, outcome, &solution, kept, began);
    outcome->timetable = draft_timetable(session, &outcome->draft, kept);
    outcome->slots = kept;
    outcome->moved = moved_by(session->arena, outcome);
    const Revision *revision = &outcome->draft.revision;
    if (revision->number > 1)
        outcome->lists =
            lists_compare(session->arena, &outcome->draft.snapshot.timetable, &outcome->timetable,
                          (Interval){revision->as_of, revision->lists_end});
    return true;
}

bool repair_begin_writing(Session *session, Error *error) {
    Instance seen = session->instance;
    session->instance_name = seen.name;
    return session_begin(session, true, error) &&
           (session->instance.head == seen.head ||
            FAIL_BECAUSE(error, CAUSE_CONFLICT,
                         "instance '%s' changed while the timetable was being made, so it was not "
                         "stored; run the command again",
                         seen.name));
}

static bool commit(Session *session, const RepairRequest *request, Repair *outcome, Error *error) {
    outcome->draft.revision.restores = request->revert_to;
    Run proposed = {.id = outcome->accepted.run};
    Run *run = request->revert_to ? NULL : request->accepts ? &proposed : &outcome->run;
    const char *cause = request->revert_to      ? "revert"
                        : request->accepts      ? "accept"
                        : request->terms.afresh ? "solve"
                                                : "reschedule";
    return repair_begin_writing(session, error) &&
           draft_put_in_force(session, &outcome->draft, cause, &outcome->timetable, run, error) &&
           store_commit(session->store, error);
}

bool repair(Session *session, const RepairRequest *request, Repair *outcome, Error *error) {
    double began = time_monotonic();
    if (!repair_prepare(session, request, outcome, error))
        return false;
    if (!outcome->planned)
        return true;
    if (!repair_search(session, request, began, outcome, error))
        return false;
    const Draft *draft = &outcome->draft;
    if (request->options.algorithm == ALGORITHM_MEMETIC)
        outcome->forgone = forgone_find(session->arena, draft, outcome->slots, &request->options);
    if (request->revert_to)
        note_unrestored(session, request->revert_to, outcome);
    if (request->accepts)
        accept_note_slips(session, &outcome->accepted, draft, &outcome->timetable);
    return request->dry_run
               ? snapshot_accepts(&draft->snapshot, &outcome->timetable, &draft->revision, error)
               : commit(session, request, outcome, error);
}
