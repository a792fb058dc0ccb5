#include "base/random.h"
#include "shop/checker.h"
#include "shop/lists.h"
#include "support/test.h"

enum { STEPS = 9, MACHINES = 2, LENGTH = 10 };

/* Each step is a job of its own. Some are left out, outsourced, begun or of no length. */
static Timetable random_timetable(Arena *arena, Random *random) {
    int places[STEPS];
    for (int job = 0; job < STEPS; job++)
        places[job] = job;
    random_shuffle(random, places, STEPS);
    Timetable timetable = {0};
    for (int job = 0; job < STEPS; job++) {
        int oddity = random_below(random, 20);
        Attempt attempt = attempt_blank(job, 0, 1);
        attempt.machine = oddity == 0 ? NO_MACHINE : (job + (oddity > 16)) % MACHINES;
        attempt.state = oddity == 1 ? STATE_RUNNING : STATE_PLANNED;
        attempt.start = (Time)places[job] * LENGTH;
        attempt.finish = attempt.start + (oddity == 2 ? 0 : LENGTH);
        if (oddity != 3)
            *LIST_PUSH(arena, &timetable) = attempt;
    }
    return timetable;
}

static bool is_on_machine(const Attempt *attempt) {
    return attempt && attempt->machine != NO_MACHINE && attempt->finish > attempt->start;
}

/* By the definition, trying every set of steps to take out. */
static int fewest_to_take_out(const Timetable *before, const Timetable *after, Time horizon) {
    const Attempt *olds[STEPS], *news[STEPS];
    int count = 0;
    for (const Attempt *now = after->items; now < after->items + after->count; now++) {
        news[count] = now;
        olds[count] = timetable_find(before, now->job, 0, 1);
        count += is_on_machine(now) && is_on_machine(olds[count]) && now->state == STATE_PLANNED &&
                 now->start < horizon;
    }
    int fewest = count;
    for (unsigned out = 0; out < 1U << count; out++) {
        bool as_before = true;
        for (int a = 0; a < count; a++)
            for (int b = 0; b < count && !(out >> a & 1); b++)
                as_before &=
                    news[a]->machine == olds[a]->machine &&
                    (out >> b & 1 || news[b]->machine != news[a]->machine ||
                     (news[a]->start < news[b]->start) == (olds[a]->start < olds[b]->start));
        if (as_before && __builtin_popcount(out) < fewest)
            fewest = __builtin_popcount(out);
    }
    return fewest;
}

static void the_measure_and_the_checker_meet_the_definition(void **state) {
    Random random = {1};
    for (int round = 0; round < 500; round++) {
        Timetable before = random_timetable(*state, &random);
        Timetable after = random_timetable(*state, &random);
        Time horizon = random_between(&random, 1, STEPS + 1) * (Time)LENGTH;
        int fewest = fewest_to_take_out(&before, &after, horizon);
        ListChanges lists = lists_compare(*state, &before, &after, (Interval){0, horizon});
        assert_int_equal(lists.reordered, fewest);
        assert_int_equal(checker_count_reordered(&(Situation){.parent = &before}, &after, horizon),
                         fewest);
        int named = 0;
        for (int i = 0; i < lists.changes.count; i++)
            named += lists.changes.items[i].kind <= LIST_MOVED_IN;
        assert_int_equal(named, fewest);
    }
}

/* A capital for each step in turn, with a dash for idle time and a bar between two machines. */
static Timetable timetable_of(Arena *arena, const char *text) {
    Timetable timetable = {0};
    Time start = 0;
    for (int machine = 0; *text; text++) {
        Attempt attempt = attempt_blank(*text, 0, 1);
        attempt.machine = machine;
        attempt.start = start;
        attempt.finish = start += LENGTH;
        if (*text == '|') {
            machine++;
            start = 0;
        } else if (*text != '-') {
            *LIST_PUSH(arena, &timetable) = attempt;
        }
    }
    timetable_sort(&timetable);
    return timetable;
}

/* The lists have room for four steps. */
static const char *changes(Arena *arena, const char *before, const char *after) {
    Timetable old = timetable_of(arena, before), now = timetable_of(arena, after);
    ListChanges lists = lists_compare(arena, &old, &now, (Interval){0, (Time)4 * LENGTH});
    TextList words = {0};
    for (int i = 0; i < lists.changes.count; i++) {
        ListChange change = lists.changes.items[i];
        *LIST_PUSH(arena, &words) = text_format(arena, "%d: %c %s", change.machine,
                                                (change.after ? change.after : change.before)->job,
                                                list_change_names[change.kind]);
    }
    return text_join(arena, &words, ", ");
}

static void each_change_has_its_kind(void **state) {
    assert_string_equal(changes(*state, "ABC", "CAB"), "0: C reordered");
    assert_string_equal(changes(*state, "ABC", "BCA"), "0: A reordered");
    assert_string_equal(changes(*state, "ABC", "ACB"), "0: C reordered");
    assert_string_equal(changes(*state, "ABC", "AXBC"), "0: X new");
    assert_string_equal(changes(*state, "ABC", "AC"), "0: B removed");
    assert_string_equal(changes(*state, "AB|C", "A|BC"), "0: B moved out, 1: B moved in");
    assert_string_equal(changes(*state, "ABCDE", "ACDEB"), "0: B put off");
    assert_string_equal(changes(*state, "ABCDEF", "ABCFDE"), "0: F brought forward, 0: D put off");
}

static void sliding_and_later_days_are_no_change(void **state) {
    assert_string_equal(changes(*state, "ABCD", "--ABCD"), "");
    assert_string_equal(changes(*state, "--ABCD", "ABCD"), "");
    assert_string_equal(changes(*state, "ABCDEF", "ABCDFE"), "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_measure_and_the_checker_meet_the_definition),
        ARENA_TEST(each_change_has_its_kind),
        ARENA_TEST(sliding_and_later_days_are_no_change),
    };
    return RUN_TESTS(tests);
}
