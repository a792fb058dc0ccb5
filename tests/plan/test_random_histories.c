/* Random shops under long random chains of facts, repaired by each algorithm in turn.
 * $JSRPDB_SEEDS, as "1000" or "1000-2000", runs other seeds than the usual few. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "plan/proposals.h"
#include "plan/settings.h"
#include "solve/cost.h"
#include "solve/solve.h"
#include "support/random_shop.h"
#include "support/scratch.h"

enum { USUAL_SEEDS = 6, REPAIRS = 21 };

typedef struct {
    Scratch *scratch;
    Arena *arena;
    Random random;
    bool real;
    bool late; /* facts may come late, or be taken back */
    Shop shop;
    Store *store;
    Time now;
    int events, new_jobs;
    const char *story;
} Chain;

/* What happened in all the chains of a test, to show that they reach what they are meant to. */
typedef struct {
    int revisions, scrapped, outsourced, reported, improved, choices;
} Tally;

static void tell(Chain *chain, const char *line) {
    chain->story = text_format(chain->arena, "%s\n%s", chain->story, line);
}

static void expect(const Chain *chain, bool holds, const char *claim) {
    if (!holds) {
        fprintf(stderr, "%s\n", chain->story);
        fail_msg("%s", claim);
    }
}

static Session open_session(Chain *chain) {
    Error error;
    if (!chain->store)
        chain->store =
            store_open(chain->arena, (Database){.path = scratch_path(chain->scratch, "jsrpdb.db")},
                       STORE_CREATE, &error);
    assert_non_null(chain->store);
    Session session = {.arena = chain->arena, .store = chain->store, .signature = {"tester", NULL}};
    if (chain->real)
        session.now_text =
            text_format(chain->arena, "%s", INSTANT_TEXT(&chain->shop.scale, chain->now));
    return session;
}

static void import_shop(Chain *chain) {
    Error error = {0};
    Session session = open_session(chain);
    Definitions all = {.plant = true};
    for (int job = 0; job < chain->shop.jobs.count; job++)
        *LIST_PUSH(chain->arena, &all.jobs) = job;
    ImportedFile file = {"random.csv", "orders", "", 0};
    bool stored =
        store_begin_write(session.store, session.signature, &error) &&
        store_add_instance(session.store, "random", chain->shop.scale, &session.instance, &error) &&
        store_add_import(session.store, &session.instance, &file, 1, NULL, &chain->shop, &all,
                         &error) &&
        store_commit(session.store, &error);
    expect(chain, stored, error.message);
}

static void switch_progress(Chain *chain) {
    Error error = {0};
    Session session = open_session(chain);
    assert_true(session_begin(&session, true, &error));
    Setting setting = {"progress",
                       settings_only_reported(&session.instance) ? "assumed" : "reported"};
    assert_true(store_set(session.store, &session.instance, setting, &error) &&
                store_commit(session.store, &error));
    tell(chain, setting.value);
}

static void record_fact(Chain *chain) {
    Error error = {0};
    Time unit = random_shop_unit(&chain->shop.scale);
    chain->now += random_below(&chain->random, 3) * unit;
    Time delay = chain->late && random_below(&chain->random, 4) == 0
                     ? random_below(&chain->random, 12) * unit
                     : 0;
    Happening happening = {time_max(chain->shop.scale.origin, chain->now - delay),
                           chain->real && chain->late, &chain->new_jobs,
                           chain->late ? chain->events : 0};
    Session session = open_session(chain);
    Snapshot snapshot;
    Selection whole = {.pending_until = TIME_NEVER, .horizon = NO_TIME};
    assert_true(session_begin(&session, true, &error));
    expect(chain, store_load(session.store, &session.instance, &whole, &snapshot, &error),
           error.message);
    const char *what;
    bool recorded =
        random_fact(&session, &chain->random, &snapshot.shop, &happening, &what, &error) &&
        store_commit(session.store, &error);
    if (!recorded) {
        store_roll_back(chain->store);
        return;
    }
    tell(chain, what);
    chain->events += strncmp(what, "disrupt", strlen("disrupt")) == 0;
}

static RepairRequest request_for(const Chain *chain, Algorithm algorithm) {
    return (RepairRequest){
        .at = text_format(chain->arena, "%s", INSTANT_TEXT(&chain->shop.scale, chain->now)),
        .start = NO_TIME,
        .terms = terms_default(),
        .options = {.algorithm = algorithm,
                    .seed = 1,
                    .threads = 1,
                    .work = 300,
                    .target = NAN,
                    .paper = {6, 5, 3, -1}}};
}

static Repair run(Chain *chain, Algorithm algorithm, bool afresh, bool dry_run) {
    Error error = {0};
    Session session = open_session(chain);
    RepairRequest request = request_for(chain, algorithm);
    request.dry_run = dry_run;
    request.terms.afresh = afresh;
    if (algorithm != ALGORITHM_MEMETIC && random_below(&chain->random, 3) == 0)
        request.terms.stability_factor = random_fraction(&chain->random);
    tell(chain,
         text_format(chain->arena, "%s --at '%s' --algorithm %s --stability-factor %g%s",
                     afresh ? "solve" : "reschedule", request.at, algorithm_info(algorithm)->name,
                     request.terms.stability_factor, dry_run ? " --dry-run" : ""));
    Repair outcome;
    bool done =
        session_begin(&session, false, &error) && repair(&session, &request, &outcome, &error);
    expect(chain, done, error.message);
    return outcome;
}

/* The attempt of `after` that stands for one of the parent in R, or NULL. */
static const Attempt *counterpart(const Attempt *old, const Timetable *after, Time since) {
    const Attempt *same = timetable_find(after, old->job, old->operation, old->number);
    if (!same || old->state == STATE_SCRAPPED || old->state == STATE_OUTSOURCED)
        return NULL;
    if (!same->interrupted)
        return old->start >= since && same->machine != NO_MACHINE ? same : NULL;
    for (same++; same < after->items + after->count && same->job == old->job &&
                 same->operation == old->operation;
         same++)
        if (same->rework == old->rework && !same->interrupted)
            return same->machine != NO_MACHINE ? same : NULL;
    return NULL;
}

/* Recounts E and D, and gives the cost. */
static double recount(const Chain *chain, const Repair *outcome) {
    const Snapshot *parent = &outcome->draft.snapshot;
    const Revision *revision = &outcome->draft.revision;
    const Problem *problem = &outcome->draft.posed.problem;
    double shifts = 0;
    double machine_changes = 0;
    int remaining = 0;
    for (int i = 0; i < parent->timetable.count; i++) {
        const Attempt *old = &parent->timetable.items[i];
        const Attempt *now = counterpart(old, &outcome->timetable, revision->since);
        if (!now)
            continue;
        remaining++;
        shifts += fabs((double)(now->start - old->start));
        if (now->machine != old->machine && now->state == STATE_PLANNED && now->duration > 0)
            machine_changes += (double)old->duration;
    }
    double before = (double)parent->revision.quality.makespan;
    double after = (double)time_max(
        parent->settled.makespan,
        time_max(timetable_finish(&outcome->timetable), problem->origin) - problem->origin);
    expect(chain, remaining == revision->stability.remaining, "R differs from a recount");
    expect(chain, fabs(revision->stability.deviation * remaining - shifts) < 1e-3,
           "D differs from a recount");
    expect(chain,
           before == 0 ||
               fabs(revision->stability.efficiency - 100 * (1 - (after - before) / before)) < 1e-9,
           "E differs from a recount");
    double objective = problem->objective == OBJECTIVE_MAKESPAN
                           ? after
                           : revision->quality.tardiness / problem->open_jobs;
    return objective +
           (remaining > 0 ? problem->stability_weight * (shifts + machine_changes) / remaining : 0);
}

/* Up to the first event, or to the end of work or downtime that turns out to take longer. */
static Time untouched_until(const Repair *outcome) {
    const Snapshot *parent = &outcome->draft.snapshot;
    Time until = outcome->draft.revision.since;
    for (int i = 0; i < parent->facts.events.count; i++) {
        const Event *event = &parent->facts.events.items[i];
        if (event->open)
            until = time_min(until, event_expected_end(event, parent->revision.as_of));
        bool varies = event->kind == EVENT_TIME_VARIATION || event->kind == EVENT_SETUP_VARIATION;
        for (int k = 0; event->pending && varies && k < parent->timetable.count; k++) {
            const Attempt *old = &parent->timetable.items[k];
            until =
                event_names(event, old->job, old->operation) ? time_min(until, old->finish) : until;
        }
    }
    return until;
}

static void expect_fixed_past(const Chain *chain, const Repair *outcome) {
    Time until = untouched_until(outcome);
    const Timetable *parent = &outcome->draft.snapshot.timetable;
    for (int i = 0; i < parent->count; i++) {
        const Attempt *old = &parent->items[i];
        const Attempt *now =
            timetable_find(&outcome->timetable, old->job, old->operation, old->number);
        expect(chain,
               old->start >= until ||
                   (now && now->start == old->start && now->machine == old->machine),
               "started work has moved");
    }
    for (int i = 0; i < outcome->timetable.count; i++) {
        const Attempt *now = &outcome->timetable.items[i];
        const Attempt *old = timetable_find(parent, now->job, now->operation, now->number);
        expect(chain, now->start >= until || (old && old->start == now->start),
               "work has moved into the past");
    }
}

static bool goes_back(const Facts *facts) {
    bool frees_machines = false;
    for (int i = 0; i < facts->events.count; i++)
        frees_machines |=
            facts->events.items[i].kind == EVENT_HOLD && facts->events.items[i].pending;
    return frees_machines || facts->delays.count > 0;
}

static void repair_once(Chain *chain, Algorithm algorithm, Tally *tally) {
    bool afresh = algorithm < ALGORITHM_AFFECTED && random_below(&chain->random, 10) == 0;
    bool compared = algorithm == ALGORITHM_MEMETIC && !afresh;
    Repair slid = compared ? run(chain, ALGORITHM_AFFECTED, false, true) : (Repair){0};
    Repair outcome = run(chain, algorithm, afresh, false);
    if (!outcome.planned)
        return;
    double cost = recount(chain, &outcome);
    const Problem *problem = &outcome.draft.posed.problem;
    if (compared && goes_back(&outcome.draft.snapshot.facts)) {
        /* Deviation then counts from the starts that work goes back to. */
        double slid_cost = cost_of(problem, solve_slide(chain->arena, problem)).value;
        expect(chain, outcome.run.cost <= slid_cost + 1e-6 * (1 + slid_cost),
               "the default is worse than sliding back");
    } else if (compared) {
        double slid_cost = recount(chain, &slid);
        expect(chain, cost <= slid_cost + 1e-6 * (1 + slid_cost),
               "the default is worse than affected");
        tally->improved += cost < slid_cost - 1e-3;
    }
    if (!chain->late)
        expect_fixed_past(chain, &outcome);
    tally->revisions++;
    for (int i = 0; i < outcome.timetable.count; i++) {
        tally->scrapped += outcome.timetable.items[i].state == STATE_SCRAPPED;
        tally->outsourced += outcome.timetable.items[i].state == STATE_OUTSOURCED;
        tally->reported += attempt_is_reported(&outcome.timetable.items[i]);
    }
}

/* Accepted at once, a proposal is put in force just as it was stored. */
static void choose_a_proposal(Chain *chain, Tally *tally) {
    Error error = {0};
    Session session = open_session(chain);
    RepairRequest request = request_for(chain, ALGORITHM_MEMETIC);
    tell(chain, text_format(chain->arena, "reschedule --options --at '%s'", request.at));
    ProposalList proposals = {0};
    bool made = session_begin(&session, false, &error) &&
                proposals_make(&session, &request, &proposals, &error);
    expect(chain, made, error.message);
    if (proposals.count == 0)
        return;
    request = request_for(chain, ALGORITHM_AFFECTED);
    request.accepts = proposals.items[random_below(&chain->random, proposals.count)].number;
    tell(chain, text_format(chain->arena, "accept %d", request.accepts));
    Repair outcome = {0};
    bool accepted =
        session_begin(&session, false, &error) && repair(&session, &request, &outcome, &error);
    expect(chain, accepted, error.message);
    const Timetable *proposed = &outcome.draft.snapshot.other;
    expect(chain, outcome.timetable.count == proposed->count, "attempts came or went");
    for (int i = 0; i < proposed->count; i++)
        expect(chain, attempt_equal(&outcome.timetable.items[i], &proposed->items[i]),
               "the revision differs from the proposal");
    tally->choices += proposals.count > 1;
}

static void run_chain(Scratch *scratch, int seed, bool real, bool late, Tally *tally) {
    Chain chain = {.scratch = scratch,
                   .arena = arena_new(),
                   .random = {(uint64_t)seed},
                   .real = real,
                   .late = late};
    chain.story = text_format(chain.arena, "seed %d", seed);
    chain.shop = random_shop(chain.arena, &chain.random, real);
    chain.now = chain.shop.scale.origin;
    remove(scratch_path(scratch, "jsrpdb.db"));
    import_shop(&chain);
    run(&chain, (Algorithm)(seed % ALGORITHM_AFFECTED), true, false);
    for (int round = 0; round < REPAIRS; round++) {
        for (int facts = random_between(&chain.random, 1, 4); facts > 0; facts--)
            record_fact(&chain);
        if (real && late && random_below(&chain.random, 12) == 0)
            switch_progress(&chain);
        chain.now += random_below(&chain.random, 2) * random_below(&chain.random, 6) *
                     random_shop_unit(&chain.shop.scale);
        if (round % 7 == 6)
            choose_a_proposal(&chain, tally);
        else
            repair_once(&chain, (Algorithm)((seed + round) % ALGORITHM_COUNT), tally);
    }
    store_close(chain.store);
    expect(&chain, scratch_run(scratch, "verify") == 0, "verify finds a fault");
    arena_free(chain.arena);
}

static void run_chains(Scratch *scratch, bool real, bool late) {
    TestSeeds seeds = test_seeds(USUAL_SEEDS);
    Tally tally = {0};
    for (int seed = seeds.first; seed <= seeds.last; seed++)
        run_chain(scratch, seed, real, late, &tally);
    if (!seeds.are_usual)
        return;
    assert_true(tally.revisions > USUAL_SEEDS * REPAIRS / 2);
    assert_true(tally.scrapped > 0 && tally.outsourced > 0 && tally.improved > 0 &&
                tally.choices > 0);
    assert_true(tally.reported > 0 || !real || !late);
}

static void events_in_a_plain_shop(void **state) {
    run_chains(*state, false, false);
}

static void late_and_retracted_events_in_a_plain_shop(void **state) {
    run_chains(*state, false, true);
}

static void events_in_a_real_shop(void **state) {
    run_chains(*state, true, false);
}

static void late_events_reports_and_pins_in_a_real_shop(void **state) {
    run_chains(*state, true, true);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(events_in_a_plain_shop),
        SCRATCH_TEST(late_and_retracted_events_in_a_plain_shop),
        SCRATCH_TEST(events_in_a_real_shop),
        SCRATCH_TEST(late_events_reports_and_pins_in_a_real_shop),
    };
    return RUN_TESTS(tests);
}
