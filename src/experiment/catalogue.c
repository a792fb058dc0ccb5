#include "experiment/catalogue.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "plan/view/words.h"
#include "store/upkeep.h"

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

static bool same_design(Arena *arena, const Experiment *stored, const Experiment *given,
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
    if (stored.id && !same_design(session->arena, &stored, experiment, error))
        return false;
    experiment->id = stored.id;
    if ((!stored.id && !store_add_experiment(session->store, experiment, error)) ||
        !store_load_results(session->store, experiment, &results, error))
        return false;
    *done = runs_done(session->arena, experiment, &results);
    return true;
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

/* What one database has of one experiment. */
typedef struct {
    const char *path;
    Experiment experiment;
    RunResultList results;
} Part;

typedef LIST(Part) PartList;

/* A merge gives rows new checksums, which must not vouch for altered ones. */
static bool read_parts(Arena *arena, Database shard, PartList *parts, Error *error) {
    const char *path = shard.path;
    if (access(path, F_OK) != 0)
        return FAIL(error, "%s: %s; name the databases of the shards", path, strerror(errno));
    Arena *scratch = arena_new();
    bool sound = store_verify(scratch, shard, NULL, &(Verdict){0}, error);
    arena_free(scratch);
    error->kind = ERROR_REFUSED;
    Store *source = sound ? store_open(arena, shard, STORE_READ, error) : NULL;
    TextList names = {0};
    bool read = source && store_begin_read(source, error) &&
                store_experiment_names(source, &names, error) &&
                (names.count > 0 ||
                 FAIL(error, "%s has no experiment; name the databases of the shards", path));
    for (int i = 0; read && i < names.count; i++) {
        Part *part = LIST_PUSH(arena, parts);
        part->path = path;
        read = store_find_experiment(source, names.items[i], &part->experiment, error) &&
               store_load_results(source, &part->experiment, &part->results, error);
    }
    store_close(source);
    return read;
}

/* Merges all parts from `first` on that have its name, and takes their paths off. */
static bool merge_parts(Session *session, Part *first, const Part *end, Merged *merged,
                        Error *error) {
    Experiment *experiment = &first->experiment;
    bool *done;
    *merged = (Merged){.name = experiment->name};
    if (!catalogue_enter(session, experiment, &done, error))
        return FAIL_AT(error, "%s", first->path);
    for (Part *part = first; part < end; part++) {
        if (!text_same_name(part->experiment.name, experiment->name))
            continue;
        if (!same_design(session->arena, experiment, &part->experiment, error))
            return FAIL_AT(error, "%s", part->path);
        part->path = NULL;
        for (int i = 0; i < part->results.count; i++) {
            bool *known = &done[experiment_run_number(experiment, &part->results.items[i])];
            if (!*known &&
                !store_add_result(session->store, experiment, &part->results.items[i], error))
                return false;
            merged->added += !*known;
            *known = true;
        }
    }
    return true;
}

bool catalogue_merge(Session *session, const TextList *paths, double lock_wait, MergedList *merged,
                     Error *error) {
    PartList parts = {0};
    for (int i = 0; i < paths->count; i++)
        if (!read_parts(session->arena, (Database){paths->items[i], lock_wait}, &parts, error))
            return false;
    if (!store_begin_write(session->store, session->signature, error))
        return false;
    for (int i = 0; i < parts.count; i++)
        if (parts.items[i].path && !merge_parts(session, &parts.items[i], parts.items + parts.count,
                                                LIST_PUSH(session->arena, merged), error))
            return false;
    return true;
}
