#include "shop/checker/rules.h"

#include "shop/corrections.h"
#include "shop/measures.h"

const char *check_name(const Check *check, const Attempt *attempt) {
    const Job *job = &check->shop->jobs.items[attempt->job];
    return text_format(
        check->arena, "job '%s' op %s%s", job->name,
        job->operations.items[attempt->operation].label,
        attempt->number > 1 ? text_format(check->arena, " (attempt %d)", attempt->number) : "");
}

const char *check_time(const Check *check, Time instant) {
    return text_format(check->arena, "%s", INSTANT_TEXT(&check->shop->scale, instant));
}

void check_blame(const Check *check, const Attempt *attempt, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *rule = text_vformat(check->arena, format, arguments);
    va_end(arguments);
    if (check->situation->blamed)
        *check->situation->blamed = *attempt;
    error_set(check->error, ERROR_REFUSED, "%s %s", check_name(check, attempt), rule);
}

const Attempt *check_before(const Check *check, const Attempt *attempt) {
    return timetable_find(check->situation->parent, attempt->job, attempt->operation,
                          attempt->number);
}

bool check_is_fact(const Attempt *attempt) {
    return attempt_is_witnessed(attempt) || attempt->state == STATE_SCRAPPED || attempt->stopped_by;
}

bool check_is_open(const Check *check, const Attempt *attempt) {
    return !check_is_fact(attempt) && attempt->start >= check->situation->as_of;
}

bool check_collides(const Check *check, const Attempt *earlier, const Attempt *attempt) {
    if (check_is_fact(attempt) || attempt->start < earlier->start ||
        attempt->start >= earlier->finish)
        return false;
    const Attempt *earlier_before = check_before(check, earlier);
    const Attempt *before = check_before(check, attempt);
    return !earlier_before || !before || before->start != attempt->start ||
           before->start < earlier_before->start || before->start >= earlier_before->finish;
}

/* What the other rules rely on to index the shop and to add times. */
static bool check_form(const Check *check) {
    const Shop *shop = check->shop;
    const Attempt *previous = NULL;
    for (int i = 0; i < check->timetable->count; i++) {
        const Attempt *attempt = &check->timetable->items[i];
        if (attempt->job < 0 || attempt->job >= shop->jobs.count || attempt->operation < 0 ||
            attempt->operation >= shop->jobs.items[attempt->job].operations.count ||
            attempt->number < 1 || attempt->machine < NO_MACHINE ||
            attempt->machine >= shop->machines.count)
            return FAIL(check->error, "row %d names something that the shop does not have", i + 1);
        if (previous && attempt_compare(previous, attempt) >= 0)
            return BREAKS(check, attempt, "is there twice, or out of order");
        if (attempt->start < 0 || attempt->finish > TIME_LIMIT || attempt->duration < 0 ||
            attempt->duration > TIME_LIMIT)
            return BREAKS(check, attempt, "has a time outside the limits");
        if (attempt->finish < attempt->start)
            return BREAKS(check, attempt, "finishes before it starts");
        if (attempt->portion < 0 || attempt->portion > WHOLE_PORTION ||
            !attempt->portion != !attempt->rest_after)
            return BREAKS(check, attempt, "has a share of its work that cannot be");
        previous = attempt;
    }
    return true;
}

bool checker_accepts(const Situation *given, const Timetable *timetable, Error *error) {
    Arena *arena = arena_new();
    Shop shop = *given->shop;
    shop.former.count = given->rules == 1 ? 0 : shop.former.count;
    Timetable parent = corrections_rewind(arena, given->parent, given->facts);
    Situation *situation = ARENA_COPY(arena, given, 1);
    situation->shop = &shop;
    situation->parent = &parent;
    Check check = {.arena = arena,
                   .situation = situation,
                   .shop = &shop,
                   .timetable = timetable,
                   .error = error};
    bool accepted = check_form(&check);
    if (accepted) {
        check.effects = effects_of(check.arena, &shop, situation->facts, situation->as_of);
        check.reach = check_reach(situation, timetable);
        check.events_reach = measure_since(situation->facts, NO_TIME, situation->as_of);
        accepted = check_past(&check) && check_sightings(&check) && check_attempts(&check) &&
                   check_jobs(&check) && check_machines(&check) && check_pins(&check);
    }
    arena_free(check.arena);
    return accepted;
}
