#include "experiment/merge.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "experiment/catalogue.h"
#include "store/upkeep.h"

typedef struct {
    const char *name;
    int added; /* runs */
} Merged;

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
        if (!catalogue_same_design(session->arena, experiment, &part->experiment, error))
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

static bool add_merged_row(Session *session, const Merged *merged, Rows *rows, Error *error) {
    Experiment experiment;
    RunResultList results;
    if (!catalogue_find(session->arena, session->store, merged->name, &experiment, error) ||
        !store_load_results(session->store, &experiment, &results, error))
        return false;
    int planned = experiment_size(&experiment);
    ROWS_ADD(session->arena, rows, cell_text(experiment.name), cell_integer(merged->added),
             cell_integer(results.count), cell_integer(planned),
             cell_integer(planned - results.count));
    const char *missing = catalogue_missing(session->arena, &experiment, &results);
    if (missing)
        session_note(session, "In '%s', %s.", experiment.name, missing);
    return true;
}

bool merge_run(Session *session, const TextList *paths, double lock_wait, Rows *rows,
               Error *error) {
    static const char *const columns[] = {"experiment", "added", "done", "planned", "missing"};
    PartList parts = {0};
    for (int i = 0; i < paths->count; i++)
        if (!read_parts(session->arena, (Database){paths->items[i], lock_wait}, &parts, error))
            return false;
    *rows = ROWS_OF(columns);
    bool done = session_begin_without_instance(session, true, error);
    for (Part *part = parts.items; done && part < parts.items + parts.count; part++) {
        Merged merged;
        done =
            !part->path || (merge_parts(session, part, parts.items + parts.count, &merged, error) &&
                            add_merged_row(session, &merged, rows, error));
    }
    return session_end(session, done, error);
}
