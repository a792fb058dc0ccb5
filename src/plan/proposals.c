#include "plan/proposals.h"

#include <math.h>

#include "plan/accept.h"
#include "solve/cost.h"

enum { SEARCHES = 6, UNLIMITED_SECONDS = 10 };

/* So many times the usual weight buys stability at almost any price. */
static const double CALM_FACTOR = 100;

typedef struct {
    Repair repair;
    double objective; /* as the cost counts it */
    double unrest;    /* D, or under lists how many steps it reorders */
    double weight;    /* under which it was found: what one of unrest adds to the cost */
} Candidate;

typedef struct {
    Session *session;
    RepairRequest request; /* with the limits of one search */
    const SolveOptions *whole;
    double began;
    Repair posed;
    double weights[SEARCHES]; /* those that were tried */
    int searches;
    LIST(Candidate) front; /* by rising unrest and falling objective */
} Survey;

static int by_unrest(const void *left, const void *right) {
    const Candidate *a = left;
    const Candidate *b = right;
    if (a->unrest != b->unrest)
        return COMPARE(a->unrest, b->unrest);
    if (a->objective != b->objective)
        return COMPARE(a->objective, b->objective);
    if (a->repair.moved.count != b->repair.moved.count)
        return a->repair.moved.count - b->repair.moved.count;
    return COMPARE(b->weight, a->weight);
}

static bool keeps_lists(const RepairRequest *request) {
    return request->terms.stability == STABILITY_LISTS;
}

static void add_to_front(Survey *survey, const Repair *repair, double weight) {
    const Revision *revision = &repair->draft.revision;
    const Problem *problem = &repair->draft.posed.problem;
    double objective = problem->objective == OBJECTIVE_MAKESPAN
                           ? (double)revision->quality.makespan
                           : revision->quality.tardiness / problem->open_jobs;
    *LIST_PUSH(survey->session->arena, &survey->front) = (Candidate){
        *repair, objective,
        keeps_lists(&survey->request) ? revision->reordered : revision->stability.deviation,
        weight};
    LIST_SORT(&survey->front, by_unrest);
    int kept = 1;
    for (int i = 1; i < survey->front.count; i++)
        if (survey->front.items[i].objective < survey->front.items[kept - 1].objective - 1e-6)
            survey->front.items[kept++] = survey->front.items[i];
    survey->front.count = kept;
}

/* Progress is told in the time of the whole survey. */
static void pass_progress(void *context, const Progress *progress) {
    const Survey *survey = context;
    Progress whole = *progress;
    whole.seconds = time_monotonic() - survey->began;
    survey->whole->on_progress(survey->whole->context, &whole);
}

static bool try_weight(Survey *survey, double weight, Error *error) {
    Session *session = survey->session;
    SolveOptions *options = &survey->request.options;
    double now = time_monotonic();
    if (survey->whole->time_limit > 0)
        options->time_limit = fmax(survey->began + survey->whole->time_limit - now, 0.001) /
                              (SEARCHES - survey->searches);
    Repair repair = survey->posed;
    Problem *problem = &repair.draft.posed.problem;
    if (keeps_lists(&survey->request))
        problem->change_cost = llround(fmin(weight / cost_per_tick(problem), (double)TIME_LIMIT));
    else
        problem->stability_weight = weight;
    /* Pins yield alike under every weight, so that is noted once. */
    int notes = session->notes.count;
    if (!repair_search(session, &survey->request, now, &repair, error))
        return false;
    session->notes.count = survey->searches > 0 ? notes : session->notes.count;
    survey->weights[survey->searches++] = weight;
    add_to_front(survey, &repair, weight);
    return true;
}

static bool was_tried(const Survey *survey, double weight) {
    for (int i = 0; i < survey->searches; i++)
        if (fabs(weight - survey->weights[i]) <= 0.05 * weight)
            return true;
    return false;
}

/* The weight at which the two neighbours with the widest gap between them cost the same: under it,
 * whatever is cheaper lies in that gap. NaN if every gap was tried. */
static double next_weight(const Survey *survey) {
    double weight = NAN;
    double widest = 0;
    for (int i = 1; i < survey->front.count; i++) {
        double gain = survey->front.items[i - 1].objective - survey->front.items[i].objective;
        double loss = survey->front.items[i].unrest - survey->front.items[i - 1].unrest;
        if (gain * loss > widest && !was_tried(survey, gain / loss)) {
            widest = gain * loss;
            weight = gain / loss;
        }
    }
    return weight;
}

static bool take_survey(Survey *survey, Error *error) {
    const Problem *problem = &survey->posed.draft.posed.problem;
    bool lists = keeps_lists(&survey->request);
    double asked =
        lists ? (double)problem->change_cost * cost_per_tick(problem) : problem->stability_weight;
    double usual = asked > 0 ? asked : lists ? (double)TIME_LIMIT : 1;
    const double first[] = {asked, CALM_FACTOR * usual, 0};
    for (int i = 0; i < SEARCHES; i++) {
        double weight = i < COUNT_OF(first) ? first[i] : next_weight(survey);
        if (i > 0 && survey->whole->stop && *survey->whole->stop)
            break;
        if (!isnan(weight) && !was_tried(survey, weight) && !try_weight(survey, weight, error))
            return false;
    }
    return true;
}

static bool keep(Session *session, const RepairRequest *request, Repair *repair, Proposal *proposal,
                 Error *error) {
    const Draft *draft = &repair->draft;
    *proposal =
        (Proposal){.objective = draft->posed.problem.objective,
                   .stability_weight = draft->posed.problem.stability_weight,
                   .change_cost = keeps_lists(request) ? draft->posed.problem.change_cost : NO_TIME,
                   .revision = draft->revision};
    return request->dry_run
               ? snapshot_accepts(&draft->snapshot, &repair->timetable, &draft->revision, error)
               : store_add_proposal(session->store, &session->instance, &draft->snapshot,
                                    &repair->timetable, &repair->run, proposal, error);
}

bool proposals_make(Session *session, const RepairRequest *request, ProposalList *proposals,
                    Error *error) {
    Survey survey = {.session = session,
                     .request = *request,
                     .whole = &request->options,
                     .began = time_monotonic()};
    SolveOptions *options = &survey.request.options;
    options->work = (options->work + SEARCHES - 1) / SEARCHES;
    options->longest_seconds = (double)UNLIMITED_SECONDS / SEARCHES;
    options->on_progress = options->on_progress ? pass_progress : NULL;
    options->context = &survey;
    *proposals = (ProposalList){0};
    if (!repair_prepare(session, request, &survey.posed, error))
        return false;
    if (!survey.posed.planned)
        return true;
    if (!take_survey(&survey, error) ||
        (!request->dry_run && !repair_begin_writing(session, error)))
        return false;
    for (int i = 0; i < survey.front.count; i++)
        if (!keep(session, request, &survey.front.items[i].repair,
                  LIST_PUSH(session->arena, proposals), error))
            return false;
    return request->dry_run || store_commit(session->store, error);
}

static bool could_be_accepted(const Session *session, int number) {
    Session quiet = *session;
    quiet.notes = (TextList){0};
    Proposal proposal;
    Draft draft;
    Terms terms = terms_default();
    Error refusal;
    return accept_read(&quiet, number, NULL, &proposal, &draft, &refusal) &&
           draft_pose(&quiet, &draft, &terms, NULL, &refusal) &&
           accept_is_timely(&quiet, &proposal, &draft, &refusal);
}

bool proposals_read(Session *session, bool only_open, ProposalList *proposals, Error *error) {
    if (!store_read_proposals(session->store, &session->instance, only_open, proposals, error))
        return false;
    int kept = 0;
    for (int i = 0; i < proposals->count; i++) {
        Proposal proposal = proposals->items[i];
        if (proposal_is_open(&proposal) && !could_be_accepted(session, proposal.number))
            proposal.state = "stale";
        if (!only_open || proposal_is_open(&proposal))
            proposals->items[kept++] = proposal;
    }
    proposals->count = kept;
    return true;
}

Rows proposal_rows(Arena *arena, const ProposalList *proposals, TimeScale scale) {
    static const char *const columns[] = {
        "proposal",         "state",     "parent",    "revision",    "as_of",
        "stability_weight", "makespan",  "tardiness", "late_jobs",   "efficiency",
        "deviation",        "moved",     "run",       "recorded_at", "author",
        "message",          "reordered", "listed",    "change_cost"};
    const Cell none = {CELL_NULL};
    Rows rows = ROWS_OF(columns);
    rows.scale = scale;
    for (int i = 0; i < proposals->count; i++) {
        const Proposal *proposal = &proposals->items[i];
        const Revision *revision = &proposal->revision;
        bool stored = proposal->number > 0;
        ROWS_ADD(
            arena, &rows, stored ? cell_integer(proposal->number) : none,
            cell_text(proposal->state), cell_integer(revision->number - 1),
            proposal->accepted_as ? cell_integer(proposal->accepted_as) : none,
            cell_instant(revision->as_of),
            cell_if(proposal->change_cost == NO_TIME, cell_real(proposal->stability_weight)),
            cell_length(revision->quality.makespan), cell_real_work(revision->quality.tardiness),
            cell_integer(revision->quality.late_jobs), cell_real(revision->stability.efficiency),
            cell_real_length(revision->stability.deviation),
            cell_integer(revision->stability.moved), stored ? cell_integer(proposal->run) : none,
            stored ? (Cell){CELL_TIMESTAMP, .integer = revision->recorded_at} : none,
            cell_text(revision->author), cell_text(revision->message),
            cell_measured(revision->reordered), cell_measured(revision->listed),
            cell_length(proposal->change_cost));
    }
    return rows;
}
