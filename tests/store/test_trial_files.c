/* Files that can't be written, are not ours or are cut short, and output that goes nowhere. */
#include "support/story.h"

#include <sys/stat.h>
#include <unistd.h>

static const char *const readers[] = {"list",      "status",  "show",           "diff 1 1",
                                      "export",    "history", "events",         "imports",
                                      "stability", "verify",  "query select(1)"};
static const char *const writers[] = {"import small.csv -i second", "solve --work 10 --threads 1",
                                      "rename other", "set policy=event",
                                      "disrupt failure --machine M1 --at 8 --duration 5"};

/* Permissions don't bind root. */
static void become_ordinary_user(void) {
    enum { NOBODY = 65534 };
    if (geteuid() == 0 && (setgid(NOBODY) != 0 || setuid(NOBODY) != 0))
        _exit(EXIT_FAILURE);
}

static void assert_only_readable(Scratch *scratch, mode_t file_mode, mode_t folder_mode) {
    story_plan_small_shop(scratch);
    const char *digest = scratch_digest(scratch, "jsrpdb.db");
    chmod(scratch_path(scratch, "small.csv"), 0444);
    chmod(scratch_path(scratch, "jsrpdb.db"), file_mode);
    chmod(scratch->folder, folder_mode);
    for (int i = 0; i < COUNT_OF(readers); i++)
        if (scratch_run_prepared(scratch, become_ordinary_user, readers[i]) != 0)
            fail_msg("%s: %s", readers[i], scratch->err);
    for (int i = 0; i < COUNT_OF(writers); i++) {
        assert_int_equal(scratch_run_prepared(scratch, become_ordinary_user, writers[i]), 1);
        assert_contains(scratch->err, "read-only");
    }
    chmod(scratch->folder, 0700);
    assert_string_equal(scratch_digest(scratch, "jsrpdb.db"), digest);
}

static void a_read_only_file_can_be_read(void **state) {
    assert_only_readable(*state, 0444, 0777);
}

static void a_read_only_folder_can_be_read(void **state) {
    assert_only_readable(*state, 0666, 0555);
}

static void assert_all_refuse(Scratch *scratch, const char *part, int verify_status) {
    static const char *const commands[] = {
        "import small.csv -i second", "list",           "rename other",
        "query 'select 1'",           "backup copy.db", "migrate"};
    for (int i = 0; i < COUNT_OF(commands); i++)
        assert_refused(scratch, 1, part, "%s", commands[i]);
    assert_refused(scratch, verify_status, part, "verify");
    assert_false(scratch_exists(scratch, "jsrpdb.db-journal"));
    assert_false(scratch_exists(scratch, "jsrpdb.db-wal"));
    assert_false(scratch_exists(scratch, "copy.db"));
}

static void a_foreign_file_is_refused(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "small.csv", "job,machine,duration\nA,Saw,5\n");
    const char *const texts[] = {"x", text_format(scratch->arena, "%5000s", "a spreadsheet")};
    for (int i = 0; i < COUNT_OF(texts); i++) {
        scratch_write(scratch, "jsrpdb.db", texts[i]);
        assert_all_refuse(scratch, "is not a jsrpdb database", 1);
    }
    scratch_write(scratch, "jsrpdb.db", "");
    assert_true(database_tamper(scratch, "PRAGMA journal_mode = WAL; CREATE TABLE other (a)") >= 0);
    assert_all_refuse(scratch, "is not a jsrpdb database", 1);
}

static void a_truncated_file_is_refused(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    SavedDatabase whole = database_save(scratch);
    const size_t sizes[] = {whole.size - 1, whole.size - 4096, 8192, 200};
    for (int i = 0; i < COUNT_OF(sizes); i++) {
        database_restore(scratch, (SavedDatabase){whole.bytes, sizes[i]});
        assert_all_refuse(scratch, "is damaged", 3);
    }
}

static void a_newer_format_is_refused(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    database_tamper(scratch, "PRAGMA user_version = 999");
    assert_all_refuse(scratch, "upgrade jsrpdb", 1);
}

static void reading_makes_no_database(void **state) {
    Scratch *scratch = *state;
    for (int i = 0; i < COUNT_OF(readers); i++)
        assert_refused(scratch, 1, "there is no database", "%s", readers[i]);
    assert_refused(scratch, 1, "there is no database", "migrate");
    assert_refused(scratch, 1, "not an ordinary file", "list --db .");
}

static void any_name_is_a_file(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "orders.csv", "job,machine,duration\nA,Saw,5\n");
    static const char *const names[] = {":memory:", "file:a.db?mode=memory"};
    for (int i = 0; i < COUNT_OF(names); i++) {
        assert_runs(scratch, "import orders.csv --db %s", names[i]);
        assert_true(scratch_exists(scratch, names[i]));
    }
}

static void lost_output_is_no_success(void **state) {
    Scratch *scratch = *state;
    static const char *const commands[] = {"history", "verify", "imports 1",
                                           "export",  "show",   "query 'select * from timetables'"};
    story_plan_small_shop(scratch);
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    close(ends[0]);
    for (int i = 0; i < COUNT_OF(commands); i++) {
        assert_int_equal(scratch_run_into(scratch, ends[1], commands[i]), 1);
        assert_refused(scratch, 1, "the output is incomplete", "%s > /dev/full", commands[i]);
    }
    close(ends[1]);
    assert_int_not_equal(scratch_run(scratch, "rename other > /dev/full"), 0);
    assert_contains(scratch->err, "the change was recorded");
    assert_string_equal(scratch_sql(scratch, "SELECT instance FROM instances"), "other");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_read_only_file_can_be_read), SCRATCH_TEST(a_read_only_folder_can_be_read),
        SCRATCH_TEST(a_foreign_file_is_refused),    SCRATCH_TEST(a_truncated_file_is_refused),
        SCRATCH_TEST(a_newer_format_is_refused),    SCRATCH_TEST(reading_makes_no_database),
        SCRATCH_TEST(any_name_is_a_file),           SCRATCH_TEST(lost_output_is_no_success),
    };
    return RUN_TESTS(tests);
}
