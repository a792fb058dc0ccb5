/* The checker accepts a sound timetable, and refuses each kind of spoilt one for its own reason. */
#include <math.h>

#include "plan/draft.h"
#include "shop/checker.h"
#include "solve/solve.h"
#include "support/random_shop.h"
#include "support/test.h"

enum { SAW, MILL, PART = 0, ASSEMBLY, OTHER };

/* In hours from a Monday's midnight. The shop is closed from 20 to 21.
 *   part      Saw 0-2, a lag of 1, Mill 3-6
 *   assembly  Saw 10-12 after the part; released at 4
 *   other     Mill 8-10 after a changeover of 1, then Saw 14-16, no_split */
typedef struct {
    Arena *arena;
    Shop shop;
    Facts facts;
    Timetable parent, timetable;
    Situation situation;
} Fixture;

static Time hour(int hours) {
    return date_to_days((Date){2027, 3, 1}) * DAY + (Time)hours * HOUR;
}

static Operation *add_step(Fixture *fixture, int job, int machine, int start, int hours) {
    Arena *arena = fixture->arena;
    Job *owner = &fixture->shop.jobs.items[job];
    Operation *operation = LIST_PUSH(arena, &owner->operations);
    operation->label = text_format(arena, "%d", owner->operations.count);
    *LIST_PUSH(arena, &operation->demands) =
        (Demand){machine == SAW ? "Saw" : "Mill", (int64_t)hours * HOUR * MILLIONTHS};
    *LIST_PUSH(arena, &fixture->timetable) = (Attempt){.job = job,
                                                       .operation = owner->operations.count - 1,
                                                       .number = 1,
                                                       .machine = machine,
                                                       .start = hour(start),
                                                       .finish = hour(start + hours),
                                                       .duration = (Time)hours * HOUR,
                                                       .resumed = NO_TIME,
                                                       .known_at = NO_TIME};
    return operation;
}

static Fixture *sound(Arena *arena) {
    Error error;
    Fixture *fixture = ARENA_ARRAY(arena, Fixture, 1);
    Shop *shop = &fixture->shop;
    fixture->arena = arena;
    shop->scale = (TimeScale){zone_load(arena, "UTC", &error), hour(0)};
    const char *const names[] = {"part", "assembly", "other"};
    for (int job = 0; job < COUNT_OF(names); job++)
        *LIST_PUSH(arena, &shop->jobs) = (Job){.name = names[job],
                                               .release = NO_TIME,
                                               .due = NO_TIME,
                                               .weight = 1,
                                               .added_at = NO_TIME};
    add_step(fixture, PART, SAW, 0, 2)->lag = HOUR;
    add_step(fixture, PART, MILL, 3, 3);
    add_step(fixture, ASSEMBLY, SAW, 10, 2);
    add_step(fixture, OTHER, MILL, 8, 2);
    add_step(fixture, OTHER, SAW, 14, 2)->no_split = true;
    shop->jobs.items[ASSEMBLY].release = hour(4);
    *LIST_PUSH(arena, &shop->jobs.items[ASSEMBLY].after) = "part";
    *LIST_PUSH(arena, &shop->changeovers) = (Changeover){"Mill", "part", "other", HOUR};
    *LIST_PUSH(arena, &shop->calendar) =
        (CalendarRule){.closed = true, .weekdays = 1, .from = 20 * HOUR, .to = 21 * HOUR};
    assert_true(shop_resolve(arena, shop, &error));
    fixture->situation = (Situation){.shop = shop,
                                     .facts = &fixture->facts,
                                     .parent = &fixture->parent,
                                     .parent_as_of = NO_TIME,
                                     .as_of = hour(0)};
    assert_true(checker_accepts(&fixture->situation, &fixture->timetable, &error));
    return fixture;
}

static Attempt *attempt(const Fixture *fixture, int job, int operation) {
    return (Attempt *)timetable_find(&fixture->timetable, job, operation, 1);
}

/* The same timetable as a later revision, as of 4. */
static Fixture *sound_repair(Arena *arena) {
    Error error;
    Fixture *fixture = sound(arena);
    fixture->parent = fixture->timetable;
    fixture->timetable.items = ARENA_COPY(arena, fixture->parent.items, fixture->parent.count);
    fixture->situation.parent_as_of = hour(0);
    fixture->situation.as_of = hour(4);
    attempt(fixture, PART, 0)->state = STATE_DONE;
    attempt(fixture, PART, 1)->state = STATE_RUNNING;
    assert_true(checker_accepts(&fixture->situation, &fixture->timetable, &error));
    return fixture;
}

static void assert_spoilt(const Fixture *fixture, const char *reason) {
    Error error = {0};
    assert_false(checker_accepts(&fixture->situation, &fixture->timetable, &error));
    assert_contains(error.message, reason);
}

static Fixture *moved(Fixture *fixture, int job, int operation, int start, int finish) {
    attempt(fixture, job, operation)->start = hour(start);
    attempt(fixture, job, operation)->finish = hour(finish);
    return fixture;
}

static void refuses_work_in_the_wrong_place(void **state) {
    assert_spoilt(moved(sound(*state), PART, 1, 1, 4), "must wait for job 'part' op 1");
    assert_spoilt(moved(sound(*state), PART, 1, 2, 5), "until 2027-03-01 03:00");
    assert_spoilt(moved(sound(*state), ASSEMBLY, 0, 3, 5), "not released");
    assert_spoilt(moved(sound(*state), ASSEMBLY, 0, 5, 7), "must wait for job 'part' op 2");
    assert_spoilt(moved(sound(*state), ASSEMBLY, 0, 13, 15), "which job 'assembly' op 1 has until");
    assert_spoilt(moved(sound(*state), OTHER, 0, 6, 8), "changeover");
    assert_spoilt(moved(sound(*state), ASSEMBLY, 0, 20, 23), "does no work");
    assert_spoilt(moved(sound(*state), ASSEMBLY, 0, 19, 21), "is done at 2027-03-01 22:00");
    assert_spoilt(moved(sound(*state), OTHER, 1, 19, 22), "no_split");
    assert_spoilt(moved(sound(*state), OTHER, 1, 14, 15), "is done at");
    assert_spoilt(moved(sound(*state), OTHER, 1, 14, 13), "finishes before it starts");
    assert_spoilt(moved(sound(*state), PART, 0, -1, 1), "before the as-of time");
}

static void refuses_wrong_rows(void **state) {
    Fixture *fixture = sound(*state);
    attempt(fixture, OTHER, 1)->machine = MILL;
    assert_spoilt(fixture, "cannot do it");
    attempt(fixture, OTHER, 1)->machine = NO_MACHINE;
    assert_spoilt(fixture, "needs a machine");
    attempt(fixture, OTHER, 1)->outsourced_by = 1;
    assert_spoilt(fixture, "no event in effect says so");
    attempt(fixture, OTHER, 1)->machine = 2;
    assert_spoilt(fixture, "does not have");
    fixture->timetable.count--;
    assert_spoilt(fixture, "job 'other' op 2 is missing");

    fixture = sound(*state);
    Attempt again = *attempt(fixture, OTHER, 1);
    *LIST_PUSH(fixture->arena, &fixture->timetable) = again;
    assert_spoilt(fixture, "twice");
    fixture->timetable.items[fixture->timetable.count - 1].number = 2;
    assert_spoilt(fixture, "was not lost");

    fixture = moved(sound(*state), OTHER, 1, 14, 15);
    attempt(fixture, OTHER, 1)->duration = HOUR;
    assert_spoilt(fixture, "needs 2 h");
    fixture = sound(*state);
    attempt(fixture, OTHER, 1)->state = STATE_DONE;
    assert_spoilt(fixture, "cannot be done");
}

static void refuses_a_changed_past(void **state) {
    assert_spoilt(moved(sound_repair(*state), PART, 1, 4, 7), "the past is fixed");
    assert_spoilt(moved(sound_repair(*state), PART, 0, 0, 1), "the past is fixed");
    assert_spoilt(moved(sound_repair(*state), OTHER, 0, 0, 2), "before the as-of time");
    Fixture *fixture = sound_repair(*state);
    attempt(fixture, PART, 0)->finish_reported = true;
    assert_spoilt(fixture, "no such report");
    fixture = sound_repair(*state);
    Actual actual = actual_blank((Target){PART, 0}, hour(1));
    actual.finish = hour(1);
    *LIST_PUSH(fixture->arena, &fixture->facts.actuals) = actual;
    assert_spoilt(fixture, "were reported");
    fixture = sound_repair(*state);
    fixture->situation.only_reported = true;
    assert_spoilt(fixture, "was not reported");
}

/* The sound repair, which has not heeded this event at 4. */
static Fixture *heedless(Arena *arena, EventKind kind, Target target, int hours) {
    Fixture *fixture = sound_repair(arena);
    Event *event = LIST_PUSH(arena, &fixture->facts.events);
    *event = event_blank(kind, hour(4));
    event->number = 1;
    event->pending = true;
    event->duration = hours ? (Time)hours * HOUR : NO_TIME;
    if (target.job == NO_JOB)
        *LIST_PUSH(arena, &event->machines) = MILL;
    else
        *LIST_PUSH(arena, &event->targets) = target;
    return fixture;
}

static void refuses_to_ignore_an_event(void **state) {
    Target mill = {NO_JOB, NO_OPERATION};
    assert_spoilt(heedless(*state, EVENT_FAILURE, mill, 1), "is done at 2027-03-01 07:00");
    Fixture *fixture = moved(heedless(*state, EVENT_FAILURE, mill, 1), PART, 1, 3, 7);
    fixture->facts.events.items[0].restart = true;
    assert_spoilt(fixture, "its work is lost");
    fixture = heedless(*state, EVENT_TOOL_WEAR, mill, 0);
    fixture->facts.events.items[0].factor = 1500;
    assert_spoilt(fixture, "is done at 2027-03-01 07:00");
    fixture = heedless(*state, EVENT_SETUP_VARIATION, mill, 0);
    fixture->facts.events.items[0].by = HOUR;
    assert_spoilt(fixture, "job 'other' op 1 has duration 2 h, but needs 3 h");
    assert_spoilt(heedless(*state, EVENT_TRANSPORT_DELAY, (Target){OTHER, 0}, 5),
                  "not released until 2027-03-01 09:00");
    assert_spoilt(heedless(*state, EVENT_TIME_VARIATION, (Target){PART, 1}, 4), "needs 4 h");
    assert_spoilt(heedless(*state, EVENT_REWORK, (Target){PART, 0}, 0), "lacks the repeat");
    assert_spoilt(heedless(*state, EVENT_REJECTION, (Target){PART, NO_OPERATION}, 0), "rejects it");
    assert_spoilt(heedless(*state, EVENT_CANCELLATION, (Target){OTHER, NO_OPERATION}, 0),
                  "cancelled");
    assert_spoilt(heedless(*state, EVENT_OUTSOURCING, (Target){OTHER, 1}, 0), "outsources it");
}

static void refuses_to_ignore_a_hold_or_to_invent_a_stop(void **state) {
    assert_spoilt(heedless(*state, EVENT_HOLD, (Target){OTHER, NO_OPERATION}, 0), "is on hold");
    assert_spoilt(heedless(*state, EVENT_HOLD, (Target){PART, NO_OPERATION}, 0), "on hold");
    Fixture *fixture = sound_repair(*state);
    attempt(fixture, PART, 1)->stopped_by = 1;
    assert_spoilt(fixture, "no event in effect stops it");
}

static void refuses_to_ignore_an_export(void **state) {
    static const struct {
        int operation;
        Sighting sighting;
        const char *reason;
    } cases[] = {{1, SIGHTED_FINISHED, "was finished by"},
                 {0, SIGHTED_RUNNING, "was running at"},
                 {1, SIGHTED_WAITING, "had not started by"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Fixture *fixture = sound_repair(*state);
        Actual actual = actual_blank((Target){PART, cases[i].operation}, hour(4));
        actual.sighting = cases[i].sighting;
        actual.attempt = 1;
        *LIST_PUSH(fixture->arena, &fixture->facts.actuals) = actual;
        assert_spoilt(fixture, cases[i].reason);
    }
}

/* The assembly has begun, and its part is yet to be finished. */
static void judges_a_revision_by_its_own_rules(void **state) {
    Error error;
    Fixture *fixture = sound(*state);
    add_step(fixture, ASSEMBLY, SAW, 4, 1);
    timetable_sort(&fixture->timetable);
    assert_true(shop_resolve(fixture->arena, &fixture->shop, &error));
    moved(fixture, ASSEMBLY, 0, 2, 4);
    fixture->parent = fixture->timetable;
    fixture->situation.parent_as_of = fixture->situation.as_of = hour(4);
    attempt(fixture, PART, 0)->state = attempt(fixture, ASSEMBLY, 0)->state = STATE_DONE;
    attempt(fixture, PART, 1)->state = STATE_RUNNING;
    fixture->situation.rules = 1;
    assert_true(checker_accepts(&fixture->situation, &fixture->timetable, &error));
    fixture->situation.rules = RULES_VERSION;
    assert_spoilt(fixture, "must wait for job 'part' op 2");
}

static void refuses_to_ignore_a_pin(void **state) {
    Fixture *fixture = sound(*state);
    Pin *pin = LIST_PUSH(fixture->arena, &fixture->facts.pins);
    *pin = (Pin){{OTHER, 1}, hour(0), NO_MACHINE, hour(15), true};
    assert_spoilt(fixture, "is pinned to 2027-03-01 15:00");
    pin->start = hour(13);
    assert_spoilt(fixture, "is pinned to 2027-03-01 13:00");
    *pin = (Pin){{OTHER, 1}, hour(0), MILL, NO_TIME, true};
    *LIST_PUSH(fixture->arena, &fixture->shop.jobs.items[OTHER].operations.items[1].options) =
        (Option){MILL, HOUR};
    assert_spoilt(fixture, "is pinned to machine 'Mill'");
}

/* Dispatch leaves no gap before an attempt, so none can start or finish a tick sooner. */
static void refuses_any_attempt_of_a_random_shop_made_sooner(void **state) {
    for (int seed = 0; seed < 100; seed++) {
        Random random = {(uint64_t)seed};
        Error error;
        Session session = {.arena = *state};
        Draft draft = {.snapshot.shop = random_shop(*state, &random, seed % 2)};
        draft.revision.as_of = draft.snapshot.shop.scale.origin;
        Terms terms = terms_default();
        SolveOptions options = {.algorithm = ALGORITHM_DISPATCH, .threads = 1, .target = NAN};
        assert_true(draft_pose(&session, &draft, &terms, NULL, &error));
        Timetable timetable =
            draft_timetable(&session, &draft, solve(*state, &draft.posed.problem, &options).slots);
        assert_true(snapshot_accepts(&draft.snapshot, &timetable, &draft.revision, &error));
        bool packed = draft.snapshot.shop.changeovers.count == 0;
        for (int i = 0; i < timetable.count; i++) {
            Attempt right = timetable.items[i];
            timetable.items[i].finish--;
            assert_false(snapshot_accepts(&draft.snapshot, &timetable, &draft.revision, &error));
            timetable.items[i].start--;
            assert_false(packed &&
                         snapshot_accepts(&draft.snapshot, &timetable, &draft.revision, &error));
            timetable.items[i] = right;
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(refuses_work_in_the_wrong_place),
        ARENA_TEST(refuses_wrong_rows),
        ARENA_TEST(refuses_a_changed_past),
        ARENA_TEST(refuses_to_ignore_an_event),
        ARENA_TEST(refuses_to_ignore_a_hold_or_to_invent_a_stop),
        ARENA_TEST(refuses_to_ignore_an_export),
        ARENA_TEST(judges_a_revision_by_its_own_rules),
        ARENA_TEST(refuses_to_ignore_a_pin),
        ARENA_TEST(refuses_any_attempt_of_a_random_shop_made_sooner),
    };
    return RUN_TESTS(tests);
}
