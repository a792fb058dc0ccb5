/* What an export showed holds, unless the floor has said otherwise. */
#include "shop/checker/rules.h"

/* The attempt that was sighted, if nothing else has a say in it; else NULL. */
static const Attempt *sighted_attempt(const Check *check, const Actual *actual) {
    const Attempt *attempt = timetable_find(check->timetable, actual->target.job,
                                            actual->target.operation, actual->attempt);
    if (!attempt || attempt_is_cut_off(attempt) || attempt_has_floor_report(attempt))
        return NULL;
    const Attempt *before = check_before(check, attempt);
    return before && before->known_at > actual->at ? NULL : attempt;
}

static bool check_sighting(const Check *check, const Actual *actual, const Attempt *attempt) {
    Time at = check->situation->parent_as_of == NO_TIME ? check->situation->as_of : actual->at;
    const char *when = check_time(check, at);
    bool finished = attempt_is_known_finished(attempt);
    if (actual->sighting == SIGHTED_FINISHED && (!finished || attempt->finish > at))
        return BREAKS(check, attempt, "was finished by %s, as an export showed", when);
    if (actual->sighting == SIGHTED_RUNNING &&
        (finished || !attempt->seen || attempt->start > at || attempt->finish < at))
        return BREAKS(check, attempt, "was running at %s, as an export showed", when);
    if (actual->sighting == SIGHTED_WAITING && (attempt->seen || attempt->start < at))
        return BREAKS(check, attempt, "had not started by %s, as an export showed", when);
    return true;
}

bool check_sightings(const Check *check) {
    const Facts *facts = check->situation->facts;
    NameMap told = {
        0}; /* an operation's key, to 1 + the index of the actual that has the last word, or to 0 */
    const char **keys = ARENA_ARRAY(check->arena, const char *, facts->actuals.count);
    for (int i = 0; i < facts->actuals.count; i++) {
        keys[i] = target_key(check->arena, facts->actuals.items[i].target);
        int earlier = names_find(&told, keys[i]);
        bool is_latest =
            earlier < 0 || (earlier > 0 && facts->actuals.items[earlier - 1].sighting &&
                            facts->actuals.items[earlier - 1].at <= facts->actuals.items[i].at);
        names_put(check->arena, &told, keys[i], is_latest ? i + 1 : 0);
    }
    for (int i = 0; i < facts->actuals.count; i++) {
        const Actual *actual = &facts->actuals.items[i];
        const Attempt *attempt = actual->sighting && names_find(&told, keys[i]) == i + 1
                                     ? sighted_attempt(check, actual)
                                     : NULL;
        if (attempt && !check_sighting(check, actual, attempt))
            return false;
    }
    return true;
}
