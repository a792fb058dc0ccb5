/* What is done behind the program's back is stopped by the triggers, or found by verify. The
 * tables and columns come from the schema, so that a new one is tried too. */
#include "support/story.h"

#include <string.h>

#include "base/random.h"
#include "store/upkeep.h"

static SavedDatabase story;
static int changes_found;

static int tell_story(void **state) {
    scratch_setup(state);
    story_tell(*state);
    story = database_save(*state);
    return 0;
}

static TextList tables_of(Scratch *scratch) {
    return database_texts(scratch, "SELECT name FROM sqlite_schema WHERE type = 'table'");
}

static TextList columns_of(Scratch *scratch, const char *table) {
    return database_texts(scratch, "SELECT name FROM pragma_table_info('%s')", table);
}

/* A condition that picks one row. */
static const char *row_of(Scratch *scratch, const char *table, Random *random) {
    const char *key = scratch_sql(
        scratch, "SELECT group_concat(name) FROM pragma_table_info('%s') WHERE pk", table);
    int count = (int)scratch_sql_number(scratch, "SELECT count(*) FROM %s", table);
    if (count == 0)
        fail_msg("the story puts no row in %s", table);
    return text_format(scratch->arena, "(%s) = (SELECT %s FROM %s LIMIT 1 OFFSET %d)", key, key,
                       table, random_below(random, count));
}

/* An expression for another value of a column's type. `step` is added to numbers. */
static const char *other_value(Scratch *scratch, const char *column, int step) {
    return text_format(scratch->arena,
                       "CASE typeof(%s) WHEN 'text' THEN %s || 'x' "
                       "WHEN 'blob' THEN CAST(%s || 'x' AS BLOB) ELSE coalesce(%s + %d, 0) END",
                       column, column, column, column, step);
}

/* False if SQLite itself refuses the change, as it does one that repeats a key. */
static bool is_found(Scratch *scratch, const char *sql) {
    if (database_tamper(scratch, "%s", sql) <= 0)
        return false;
    Arena *arena = arena_new();
    Error error = {0};
    bool passed = store_verify(arena, (Database){.path = scratch_path(scratch, "jsrpdb.db")}, NULL,
                               &(Verdict){0}, &error);
    arena_free(arena);
    if (passed || error.kind != ERROR_FAULT)
        fail_msg("verify found no fault after: %s\n%s", sql, error.message);
    database_restore(scratch, story);
    changes_found++;
    return true;
}

static void a_change_of_any_column_is_found(void **state) {
    Scratch *scratch = *state;
    Random random = {1};
    TextList tables = tables_of(scratch);
    for (int i = 0; i < tables.count; i++) {
        const char *table = tables.items[i];
        TextList columns = columns_of(scratch, table);
        for (int round = 0; round < trial_size(1, 3); round++) {
            const char *row = row_of(scratch, table, &random);
            int first = trial_size(random_below(&random, columns.count), 0);
            for (int k = first; k < trial_size(first + 1, columns.count); k++) {
                const char *column = columns.items[k];
                const char *update =
                    text_format(scratch->arena, "UPDATE %s SET %s =", table, column);
                bool found = false;
                for (int step = 1; !found && step <= 1000000; step *= 1000)
                    found = is_found(scratch, text_format(scratch->arena, "%s %s WHERE %s", update,
                                                          other_value(scratch, column, step), row));
                assert_true(found);
                if (trial_size(false, true))
                    is_found(scratch,
                             text_format(scratch->arena, "%s NULL WHERE %s AND %s NOT NULL", update,
                                         row, column));
            }
        }
    }
    trial_report("%d changed values in %d tables, all found", changes_found, tables.count);
}

/* A copy of the row, in which the columns from `first` on have other values. */
static const char *insert_like(Scratch *scratch, const char *verb, const char *table,
                               const char *row, int first) {
    TextList values = columns_of(scratch, table);
    for (int i = first; i < values.count; i++)
        values.items[i] = other_value(scratch, values.items[i], 1000);
    return text_format(scratch->arena, "%s INTO %s SELECT %s FROM %s WHERE %s", verb, table,
                       text_join(scratch->arena, &values, ", "), table, row);
}

static void a_deleted_or_added_row_of_any_table_is_found(void **state) {
    Scratch *scratch = *state;
    Random random = {2};
    changes_found = 0;
    TextList tables = tables_of(scratch);
    for (int i = 0; i < tables.count; i++)
        for (int round = 0; round < trial_size(1, 3); round++) {
            const char *table = tables.items[i];
            const char *row = row_of(scratch, table, &random);
            bool both = trial_size(false, true);
            if (both || i % 2 == 0)
                assert_true(is_found(
                    scratch, text_format(scratch->arena, "DELETE FROM %s WHERE %s", table, row)));
            if (both || i % 2 == 1)
                assert_true(is_found(scratch, insert_like(scratch, "INSERT", table, row, 1)) ||
                            is_found(scratch, insert_like(scratch, "INSERT", table, row, 0)));
        }
    trial_report("%d deleted or added rows, all found", changes_found);
}

static void the_triggers_stop_other_clients(void **state) {
    Scratch *scratch = *state;
    Random random = {3};
    TextList tables =
        database_texts(scratch, "SELECT name FROM sqlite_schema WHERE type = 'table' "
                                "AND name NOT IN ('pending_fact', 'job_span', 'machine_visit')");
    TextList script = {0};
    for (int i = 0; i < tables.count; i++) {
        const char *table = tables.items[i];
        const char *column = columns_of(scratch, table).items[0];
        *LIST_PUSH(scratch->arena, &script) = text_format(scratch->arena, "DELETE FROM %s", table);
        *LIST_PUSH(scratch->arena, &script) =
            text_format(scratch->arena, "UPDATE %s SET %s = %s", table, column, column);
        *LIST_PUSH(scratch->arena, &script) =
            insert_like(scratch, "REPLACE", table, row_of(scratch, table, &random), 99);
    }
    /* These clash only through a second key, and through the hidden rowid. */
    *LIST_PUSH(scratch->arena, &script) =
        "REPLACE INTO machine SELECT 99, entry, instance, name FROM machine LIMIT 1";
    *LIST_PUSH(scratch->arena, &script) =
        "REPLACE INTO imported_file (rowid, entry, instance, number, name, kind, sha256, bytes) "
        "VALUES (1, 99, 1, 99, '', '', '', x'')";
    scratch_write(scratch, "script.sql", text_join(scratch->arena, &script, ";\n"));
    const char *digest = scratch_digest(scratch, "jsrpdb.db");
    scratch_run_program(scratch, "sqlite3", "jsrpdb.db < script.sql");
    int refusals = 0;
    for (const char *at = scratch->err; (at = strstr(at, "history is append-only")); at++)
        refusals++;
    assert_int_equal(refusals, script.count);
    assert_string_equal(scratch_digest(scratch, "jsrpdb.db"), digest);
}

static void assert_fault(Scratch *scratch, const char *sql, const char *part) {
    assert_true(database_tamper(scratch, "%s", sql) >= 0);
    assert_refused(scratch, 3, part, "verify");
    database_restore(scratch, story);
}

static void the_first_entry_at_fault_is_named(void **state) {
    Scratch *scratch = *state;
    const char *entry = scratch_sql(scratch, "SELECT entry FROM event WHERE number = 1");
    const char *named = text_format(scratch->arena, "entry %s (event 1 of 'north'", entry);
    assert_fault(scratch, "UPDATE event SET duration = 60", named);
    assert_fault(scratch, "DROP TRIGGER event_no_update; UPDATE event SET duration = 60", named);
}

static void history_can_be_read_without_a_fact_that_was_deleted(void **state) {
    Scratch *scratch = *state;
    assert_true(database_tamper(scratch, "DELETE FROM pin") > 0);
    assert_runs(scratch, "history --job D --format csv");
    assert_contains(scratch->out, "entry ");
    database_restore(scratch, story);
}

static void a_change_of_the_schema_is_found(void **state) {
    Scratch *scratch = *state;
    assert_fault(scratch, "DROP TRIGGER pin_no_delete", "the trigger pin_no_delete was dropped");
    assert_fault(scratch, "DROP TABLE part", "the table part was dropped");
    assert_fault(scratch, "DROP TABLE seal", "the table seal was dropped");
    assert_fault(scratch, "ALTER TABLE pin ADD note TEXT", "the table pin was altered");
    assert_fault(scratch, "DROP VIEW runs; CREATE VIEW runs AS SELECT 1",
                 "the view runs was altered");
    assert_fault(scratch, "CREATE TABLE notes (note)", "the table notes was added");
    database_tamper(
        scratch,
        "CREATE VIEW mine AS SELECT * FROM jobs; CREATE INDEX own ON pin (op); ANALYZE; VACUUM");
    assert_runs(scratch, "verify");
    database_restore(scratch, story);
}

static void a_spoilt_page_is_found(void **state) {
    Scratch *scratch = *state;
    size_t page_size = (size_t)scratch_sql_number(scratch, "PRAGMA page_size");
    for (size_t page = 1; page < story.size / page_size; page += (size_t)trial_size(19, 1)) {
        char *bytes = ARENA_COPY(scratch->arena, story.bytes, story.size);
        memset(bytes + page * page_size, 'x', page_size);
        database_restore(scratch, (SavedDatabase){bytes, story.size});
        assert_refused(scratch, 3, "backup", "verify");
    }
    database_restore(scratch, story);
}

static const char *rehash(Scratch *scratch) {
    assert_int_equal(scratch_run_program(scratch, JSRPDB_SOURCE_DIR "/scripts/rehash", "jsrpdb.db"),
                     0);
    return scratch->out;
}

static void the_documented_form_gives_the_same_hashes(void **state) {
    Scratch *scratch = *state;
    assert_string_equal(
        rehash(scratch),
        scratch_sql(scratch,
                    "SELECT group_concat(entry || ' ' || hash || char(10), '') FROM ledger"));
}

/* Makes the chain agree with whatever the tables hold now. */
static void reseal(Scratch *scratch) {
    TextList updates = {0};
    for (const char *line = rehash(scratch); *line; line = strchr(line, '\n') + 1)
        *LIST_PUSH(scratch->arena, &updates) =
            text_format(scratch->arena, "UPDATE seal SET hash = '%.64s' WHERE sealed = %ld",
                        strchr(line, ' ') + 1, strtol(line, NULL, 10));
    assert_true(database_tamper(scratch, "%s", text_join(scratch->arena, &updates, ";")) > 0);
}

static void a_rewritten_chain_cannot_hide_a_false_revision(void **state) {
    Scratch *scratch = *state;
    static const char *const forgeries[][2] = {
        {"UPDATE revision SET deviation = 0 WHERE number = 2", "its stored deviation"},
        {"UPDATE revision SET makespan = makespan - 60 WHERE number = 1", "its stored makespan"},
        {"UPDATE placement SET finish = finish - 60 WHERE attempt = 2", "(revision 1 of"},
        {"DELETE FROM handling WHERE fact = (SELECT min(fact) FROM handling)",
         "facts that were due"},
    };
    story_plan_small_shop(scratch);
    assert_runs(scratch, "disrupt failure --machine M1 --at 8 --duration 5");
    assert_runs(scratch, "reschedule --algorithm affected");
    SavedDatabase honest = database_save(scratch);
    for (int i = 0; i < COUNT_OF(forgeries); i++) {
        assert_true(database_tamper(scratch, "%s", forgeries[i][0]) > 0);
        reseal(scratch);
        assert_refused(scratch, 3, forgeries[i][1], "verify");
        database_restore(scratch, honest);
    }
}

static void a_noted_head_catches_a_rewritten_or_shortened_chain(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    SavedDatabase shorter = database_save(scratch);
    assert_runs(scratch, "disrupt failure --machine M1 --at 8 --duration 5");
    assert_runs(scratch, "verify --format json");
    const char *head = scratch_json(scratch, "$.head");
    double entries = scratch_json_number(scratch, "$.entries");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_runs(scratch, "verify --expect %s --format json", head);
    assert_near(scratch_json_number(scratch, "$.expected_entry"), entries, 0);
    assert_refused(scratch, 2, "64 hexadecimal digits", "verify --expect %.12s", head);

    database_tamper(scratch, "UPDATE entry SET author = 'another' WHERE kind = 'event'");
    reseal(scratch);
    assert_runs(scratch, "verify");
    assert_refused(scratch, 3, "rewritten or shortened", "verify --expect %s", head);
    database_restore(scratch, shorter);
    assert_refused(scratch, 3, "rewritten or shortened", "verify --expect %s", head);
}

int main(void) {
    const struct CMUnitTest of_the_story[] = {
        cmocka_unit_test(a_change_of_any_column_is_found),
        cmocka_unit_test(a_deleted_or_added_row_of_any_table_is_found),
        cmocka_unit_test(the_triggers_stop_other_clients),
        cmocka_unit_test(the_first_entry_at_fault_is_named),
        cmocka_unit_test(history_can_be_read_without_a_fact_that_was_deleted),
        cmocka_unit_test(a_change_of_the_schema_is_found),
        cmocka_unit_test(a_spoilt_page_is_found),
        cmocka_unit_test(the_documented_form_gives_the_same_hashes),
    };
    const struct CMUnitTest forgeries[] = {
        SCRATCH_TEST(a_rewritten_chain_cannot_hide_a_false_revision),
        SCRATCH_TEST(a_noted_head_catches_a_rewritten_or_shortened_chain),
    };
    int failures = cmocka_run_group_tests(of_the_story, tell_story, scratch_teardown);
    return RUN_TESTS(forgeries) || failures;
}
