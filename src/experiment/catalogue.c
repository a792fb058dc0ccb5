#include "experiment/catalogue.h"

#include <string.h>

#include "plan/view/words.h"

enum { MOST_NAMED = 5, MOST_SHARDS_NAMED = 20 };

bool catalogue_find(Arena *arena, Store *store, const char *name, Experiment *experiment,
                    Error *error) {
    TextList names;
    if (!store_experiment_names(store, &names, error))
        return false;
    if (names.count == 0)
        return FAIL(error, "this database has no experiment; 'jsrpdb experiment --help' shows how "
                           "to run one");
    if (!name && names.count > 1)
        return FAIL(error, "there are several experiments; name one of %s",
                    words_list(arena, &names, MOST_NAMED));
    name = name ? name : names.items[0];
    if (!store_find_experiment(store, name, experiment, error))
        return false;
    if (experiment->id)
        return true;
    const char *nearest = text_suggest(arena, name, &names);
    return FAIL(error, "there is no experiment '%s'%s", name,
                *nearest ? nearest : "; 'jsrpdb experiment list' has them");
}

/* The first line of one design that the other lacks; NULL if there is none. */
static const char *extra_line(Arena *arena, const char *design, const char *other) {
    const char *lines = text_format(arena, "\n%s\n", other);
    for (size_t size; *design; design += size + (design[size] != '\0')) {
        size = strcspn(design, "\n");
        if (!strstr(lines, text_format(arena, "\n%.*s\n", (int)size, design)))
            return text_copy(arena, design, size);
    }
    return NULL;
}

bool catalogue_same_design(Arena *arena, const Experiment *stored, const Experiment *given,
                           Error *error) {
    if (text_equal(stored->design, given->design) && stored->runs == given->runs &&
        stored->variants.count == given->variants.count &&
        stored->scenarios.count == given->scenarios.count)
        return true;
    const char *had = extra_line(arena, stored->design, given->design);
    const char *has = extra_line(arena, given->design, stored->design);
    error_set(error, ERROR_REFUSED, "there is an experiment '%s' with another design",
              stored->name);
    if (had)
        error_append(error, ": it has '%s'", had);
    if (has)
        error_append(error, "%s this one has '%s'", had ? ", and" : ":", has);
    error_append(error, "; give a new --name, or use another database");
    return false;
}

static bool *runs_done(Arena *arena, const Experiment *experiment, const RunResultList *results) {
    bool *done = ARENA_ARRAY(arena, bool, experiment_size(experiment));
    for (int i = 0; i < results->count; i++)
        done[experiment_run_number(experiment, &results->items[i])] = true;
    return done;
}

bool catalogue_enter(Session *session, Experiment *experiment, bool **done, Error *error) {
    Experiment stored;
    RunResultList results;
    if (!store_find_experiment(session->store, experiment->name, &stored, error))
        return false;
    if (stored.id && !catalogue_same_design(session->arena, &stored, experiment, error))
        return false;
    experiment->id = stored.id;
    if ((!stored.id && !store_add_experiment(session->store, experiment, error)) ||
        !store_load_results(session->store, experiment, &results, error))
        return false;
    *done = runs_done(session->arena, experiment, &results);
    return true;
}

bool catalogue_enter_run(Session *session, Experiment *experiment, bool **done, Error *error) {
    experiment->signature = session->signature;
    bool entered = session_begin_without_instance(session, true, error) &&
                   catalogue_enter(session, experiment, done, error);
    return session_end(session, entered, error);
}

const char *catalogue_run_name(Arena *arena, const Experiment *experiment, int number) {
    int cell = number / experiment->runs;
    const Scenario *scenario = &experiment->scenarios.items[cell / experiment->variants.count];
    const char *place =
        scenario->class_name
            ? text_format(arena, " (class %s, treatment %d, scenario %d)", scenario->class_name,
                          scenario->treatment, scenario->scenario)
            : "";
    return text_format(arena, "run %d of %s on %s%s", number % experiment->runs + 1,
                       experiment->variants.items[cell % experiment->variants.count].label,
                       scenario->instance, place);
}

const char *catalogue_missing(Arena *arena, const Experiment *experiment,
                              const RunResultList *results) {
    int size = experiment_size(experiment);
    if (results->count == size)
        return NULL;
    int shards = 1;
    for (int i = 0; i < results->count; i++)
        shards = results->items[i].shards > shards ? results->items[i].shards : shards;
    const bool *done = runs_done(arena, experiment, results);
    TextList names = {0};
    for (int shard = 0; shard < shards && shard < size && shards > 1; shard++) {
        bool whole = true;
        for (int64_t number = shard; number < size; number += shards)
            whole &= done[number];
        if (!whole)
            *LIST_PUSH(arena, &names) = text_format(arena, "%d/%d", shard + 1, shards);
    }
    const char *where = names.count == 0
                            ? ""
                            : text_format(arena, ", in shard%s %s", names.count > 1 ? "s" : "",
                                          words_list(arena, &names, MOST_SHARDS_NAMED));
    int missing = size - results->count;
    TextList runs = {0};
    for (int number = 0; number < size && runs.count < MOST_NAMED; number++)
        if (!done[number])
            *LIST_PUSH(arena, &runs) = catalogue_run_name(arena, experiment, number);
    return text_format(arena, "%d of %d runs %s missing%s: %s%s", missing, size,
                       missing > 1 ? "are" : "is", where, text_join(arena, &runs, "; "),
                       missing > runs.count ? "; and more" : "");
}
