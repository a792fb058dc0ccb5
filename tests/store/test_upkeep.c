#include "support/story.h"

#include <sys/wait.h>
#include <unistd.h>

#include "store/upkeep.h"
#include "support/faulty_disk.h"

/* It adds a column and a table, and rebuilds a table that others refer to. */
static const char *const test_migration =
    "ALTER TABLE job_version ADD customer TEXT;"
    "CREATE TABLE note (entry INTEGER PRIMARY KEY REFERENCES entry, text TEXT) STRICT;"
    "CREATE TABLE new_machine (id INTEGER PRIMARY KEY, entry INTEGER NOT NULL REFERENCES entry,"
    "    instance INTEGER NOT NULL REFERENCES instance, name TEXT NOT NULL, hall TEXT,"
    "    UNIQUE (instance, name)) STRICT;"
    "INSERT INTO new_machine SELECT *, NULL FROM machine;"
    "DROP TABLE machine;"
    "ALTER TABLE new_machine RENAME TO machine;";

static bool migrate_with(Scratch *scratch, const char *sql, Migration *migration, Error *error) {
    TextList further = {&sql, 1, 1};
    return store_migrate(scratch->arena, (Database){.path = scratch_path(scratch, "jsrpdb.db")},
                         &further, migration, error);
}

static void a_migration_keeps_a_copy_the_rows_and_the_hashes(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    database_tamper(scratch, "CREATE VIEW mine AS SELECT count(*) FROM entry");
    const char *plan = "SELECT group_concat(job || machine || start) FROM timetables";
    const char *before = scratch_sql(scratch, "%s", plan);
    const char *head = scratch_sql(scratch, "SELECT hash FROM ledger ORDER BY entry DESC");
    Migration migration;
    Error error;
    assert_true(migrate_with(scratch, test_migration, &migration, &error));
    assert_int_equal(migration.format, migration.old_format + 1);
    assert_near(scratch_sql_number(scratch, "PRAGMA user_version"), migration.format, 0);
    assert_string_equal(scratch_sql(scratch, "%s", plan), before);
    assert_true(scratch_sql_number(scratch, "SELECT * FROM mine") > 0);
    assert_string_equal(scratch_sql(scratch,
                                    "SELECT count(*) FROM sqlite_schema WHERE type = 'trigger' "
                                    "AND tbl_name IN ('note', 'machine')"),
                        "6");
    scratch_run_program(scratch, JSRPDB_SOURCE_DIR "/scripts/rehash", "jsrpdb.db");
    assert_contains(scratch->out, head);
    assert_runs(scratch, "verify --db %s --expect %s", migration.backup, head);
    assert_refused(scratch, 1, "newer", "list");
}

static void a_migration_that_fails_changes_nothing(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    const char *digest = scratch_digest(scratch, "jsrpdb.db");
    static const char *const failing[] = {"DROP TABLE pin; SELECT nonsense", "DELETE FROM machine"};
    for (int i = 0; i < COUNT_OF(failing); i++) {
        Error error;
        assert_false(migrate_with(scratch, failing[i], &(Migration){0}, &error));
        assert_contains(error.message, "the migration was undone");
        assert_string_equal(scratch_digest(scratch, "jsrpdb.db"), digest);
    }
    assert_true(scratch_exists(scratch, text_format(scratch->arena, "jsrpdb.db.format-%s.2.bak",
                                                    scratch_sql(scratch, "PRAGMA user_version"))));
}

static int migrate_on_faulty_disk(Scratch *scratch, Fault fault, int write) {
    faulty_disk_plan(fault, write);
    pid_t child = fork();
    if (child == 0) {
        faulty_disk_install();
        _exit(!migrate_with(scratch, test_migration, &(Migration){0}, &(Error){0}));
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    return status;
}

static void a_migration_that_is_cut_short_changes_nothing(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    SavedDatabase old = database_save(scratch);
    assert_int_equal(migrate_on_faulty_disk(scratch, FAULT_KILL, 0), 0);
    int writes = faulty_disk_writes();
    database_restore(scratch, old);
    for (int write = writes; write > 0; write -= trial_size(25, 1)) {
        assert_int_not_equal(
            migrate_on_faulty_disk(scratch, write % 2 ? FAULT_KILL : FAULT_FULL, write), 0);
        assert_runs(scratch, "verify");
    }
}

static void the_newest_format_is_left_alone(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    const char *digest = scratch_digest(scratch, "jsrpdb.db");
    assert_runs(scratch, "migrate --format json");
    assert_string_equal(scratch_json(scratch, "$.backup"), "null");
    assert_string_equal(scratch_json(scratch, "$.format"),
                        scratch_sql(scratch, "PRAGMA user_version"));
    assert_string_equal(scratch_digest(scratch, "jsrpdb.db"), digest);
}

static void a_backup_is_a_database_and_replaces_nothing(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    assert_runs(scratch, "backup copy.db --format json");
    assert_runs(scratch, "verify --db copy.db --expect %s", scratch_json(scratch, "$.head"));
    assert_refused(scratch, 1, "is there already", "backup copy.db");
    assert_refused(scratch, 1, "is there already", "backup jsrpdb.db");
    assert_refused(scratch, 1, "for itself", "backup jsrpdb.db-journal");
    assert_refused(scratch, 1, "can't be written", "backup nowhere/copy.db");
    scratch_write(scratch, "hot.db-journal", "of a writer that was killed");
    scratch_write(scratch, "logged.db-wal", "of another program");
    assert_refused(scratch, 1, "hot.db-journal is left from another", "backup hot.db");
    assert_refused(scratch, 1, "logged.db-wal is left from another", "backup logged.db");
    assert_false(scratch_exists(scratch, "hot.db"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_migration_keeps_a_copy_the_rows_and_the_hashes),
        SCRATCH_TEST(a_migration_that_fails_changes_nothing),
        SCRATCH_TEST(a_migration_that_is_cut_short_changes_nothing),
        SCRATCH_TEST(the_newest_format_is_left_alone),
        SCRATCH_TEST(a_backup_is_a_database_and_replaces_nothing),
    };
    return RUN_TESTS(tests);
}
