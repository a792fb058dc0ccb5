#include "store/listing.h"

#include <string.h>

#include "store/drift.h"
#include "store/history.h"
#include "store/load/load.h"
#include "store/reasons.h"

/* A column's name may end in a colon and one of these; else its cells have SQLite's types. Gives a
 * cell without a value. */
static Cell declared_type(const char *suffix) {
    static const struct {
        const char *suffix;
        CellType type;
        CellSense sense;
    } types[] = {
        {":boolean", CELL_BOOLEAN, SENSE_PLAIN},
        {":instant", CELL_INSTANT, SENSE_PLAIN},
        {":due", CELL_INSTANT, SENSE_DUE},
        {":length", CELL_LENGTH, SENSE_PLAIN},
        {":real_length", CELL_REAL_LENGTH, SENSE_PLAIN},
        {":real_work", CELL_REAL_LENGTH, SENSE_WORK},
        {":timestamp", CELL_TIMESTAMP, SENSE_PLAIN},
    };
    for (int i = 0; suffix && i < COUNT_OF(types); i++)
        if (text_equal(suffix, types[i].suffix))
            return (Cell){.type = types[i].type, .sense = types[i].sense};
    return (Cell){CELL_NULL};
}

static Rows read_rows(Query query, TimeScale scale) {
    Arena *arena = query.store->arena;
    int count = sqlite3_column_count(query.statement);
    const char **columns = ARENA_ARRAY(arena, const char *, count);
    Cell *types = ARENA_ARRAY(arena, Cell, count);
    for (int i = 0; i < count; i++) {
        const char *name = sqlite3_column_name(query.statement, i);
        columns[i] = text_copy(arena, name, strcspn(name, ":"));
        types[i] = declared_type(strchr(name, ':'));
    }
    Rows rows = {.columns = columns, .column_count = count, .scale = scale};
    while (query_next(query))
        for (int i = 0; i < count; i++) {
            Cell cell = query_cell(query, i);
            if (cell.type != CELL_NULL && types[i].type != CELL_NULL)
                cell.type = types[i].type;
            cell.sense = types[i].sense;
            rows_add(arena, &rows, cell);
        }
    return rows;
}

Cell *listing_cell(const Rows *rows, int row, const char *column) {
    Cell *cell = &rows->cells.items[(size_t)row * (size_t)rows->column_count];
    for (int i = 0; strcmp(rows->columns[i], column) != 0; i++)
        cell++;
    return cell;
}

bool store_list_instances(Store *store, bool with_archived, bool for_people, Rows *rows,
                          Error *error) {
    *rows = read_rows(sql_query(store, "list_instances", WITH(cell_boolean(with_archived))),
                      (TimeScale){0});
    for (int row = 0; for_people && row < rows_count(rows); row++) {
        Instance instance;
        Revision revision;
        if (!store_find_instance(store, listing_cell(rows, row, "instance")->text, &instance,
                                 error))
            return false;
        if (instance.revision == 0)
            continue;
        if (!store_read_revision(store, &instance, instance.revision, &revision, error))
            return false;
        *listing_cell(rows, row, "makespan") = cell_text(text_format(
            store->arena, "%s", ROUND_LENGTH_TEXT(&instance.scale, revision.quality.makespan)));
    }
    return sql_ok(store, error);
}

bool store_list_revisions(Store *store, const Instance *instance, Rows *rows, Error *error) {
    *rows = read_rows(sql_query(store, "list_revisions", WITH(cell_integer(instance->id))),
                      instance->scale);
    return sql_ok(store, error);
}

bool store_list_imports(Store *store, const Instance *instance, Rows *rows, Error *error) {
    *rows = read_rows(sql_query(store, "list_imports", WITH(cell_integer(instance->id))),
                      instance->scale);
    return sql_ok(store, error);
}

bool store_list_import_changes(Store *store, const Instance *instance, int number, Rows *rows,
                               Error *error) {
    *rows = read_rows(sql_query(store, "list_import_changes",
                                WITH(cell_integer(instance->id), cell_integer(number))),
                      instance->scale);
    return sql_ok(store, error);
}

static bool find_job(Store *store, const Instance *instance, const char *name, Id *job,
                     Error *error) {
    Cell owner = cell_integer(instance->id);
    Cell key = cell_text(text_name_key(store->arena, name));
    *job = sql_integer(store, "job_by_name", WITH(owner, cell_text(name), key));
    if (!*job)
        *job = sql_integer(store, "jobs_by_key", WITH(owner, key));
    if (*job)
        return true;
    TextList names = sql_texts(store, "job_names", WITH(owner));
    return sql_ok(store, error) && FAIL(error, "'%s' has no job '%s'%s", instance->name, name,
                                        text_suggest(store->arena, name, &names));
}

static bool list_events(Store *store, const Instance *instance, bool only_pending, Id job,
                        Rows *rows, Error *error) {
    *rows = read_rows(sql_query(store, "list_events",
                                WITH(cell_integer(instance->id), cell_boolean(only_pending),
                                     cell_unless_zero(job))),
                      instance->scale);
    return sql_ok(store, error);
}

bool store_list_events(Store *store, const Instance *instance, bool only_pending, Rows *rows,
                       Error *error) {
    return list_events(store, instance, only_pending, 0, rows, error);
}

bool store_list_job_events(Store *store, const Instance *instance, const char *job,
                           bool only_pending, Rows *rows, Error *error) {
    Id id = 0;
    return find_job(store, instance, job, &id, error) &&
           list_events(store, instance, only_pending, id, rows, error);
}

bool store_list_job_changes(Store *store, const Instance *instance, const char *job, Rows *rows,
                            Error *error) {
    Id id = 0;
    if (!find_job(store, instance, job, &id, error))
        return false;
    *rows =
        read_rows(sql_query(store, "list_job_changes", WITH(cell_integer(id))), instance->scale);
    Id entry = 0;
    Cell reasons = {CELL_NULL};
    for (int row = 0; row < rows_count(rows); row++) {
        Cell *cell = listing_cell(rows, row, "reasons");
        if (cell->integer != entry) {
            entry = cell->integer;
            reasons = cell_text(reasons_for_job(store, entry, id));
        }
        *cell = reasons;
    }
    return sql_ok(store, error);
}

bool store_list_stability(Store *store, const Instance *instance, int baseline, Rows *rows,
                          Error *error) {
    if (!store_read_revision(store, instance, baseline, &(Revision){0}, error))
        return false;
    *rows = read_rows(sql_query(store, "list_stability", WITH(cell_integer(instance->id))),
                      instance->scale);
    const Stability *drifts = drift_from(store, instance, baseline);
    for (int row = 0; row < rows_count(rows); row++) {
        int64_t number = listing_cell(rows, row, "revision")->integer;
        if (number > baseline) {
            *listing_cell(rows, row, "drift_efficiency") = cell_real(drifts[number].efficiency);
            *listing_cell(rows, row, "drift_deviation") =
                cell_real_length(drifts[number].deviation);
        }
    }
    return sql_ok(store, error);
}

bool store_list_memes(Store *store, const Instance *instance, Id run, bool whole_base, Rows *rows,
                      Error *error) {
    if (!store_find_base(store, instance, &run, error))
        return false;
    TextList owner = sql_texts(store, "instance_of_run", WITH(cell_integer(run)));
    if (owner.count > 0 && !text_equal(owner.items[0], instance->name))
        return FAIL(error, "run %lld is of the instance '%s'; pick that one with -i",
                    (long long)run, owner.items[0]);
    *rows =
        read_rows(sql_query(store, "list_memes", WITH(cell_integer(run), cell_boolean(whole_base))),
                  instance->scale);
    return sql_ok(store, error);
}
