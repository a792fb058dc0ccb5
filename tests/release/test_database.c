/* A database that a release wrote opens whole in this build, and work goes on in it. */
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/release.h"
#include "support/story.h"

static void copy_database(Scratch *scratch) {
    assert_int_equal(scratch_run_program(scratch, "cp", "database.sqlite jsrpdb.db"), 0);
}

static const char *noted_head(Scratch *scratch, const char *release) {
    return release_lines(scratch, release, "head").items[0];
}

/* No jsrpdb has touched the copy, so its tables are those of its own format. */
static void check_contents(Scratch *scratch, const char *release) {
    copy_database(scratch);
    assert_string_equal(scratch_sql(scratch, "PRAGMA user_version"), strrchr(release, '-') + 1);
    TextList tables =
        database_texts(scratch, "SELECT name FROM sqlite_schema WHERE type = 'table'");
    assert_true(tables.count > 0);
    for (int i = 0; i < tables.count; i++)
        if (scratch_sql_number(scratch, "SELECT count(*) FROM \"%s\"", tables.items[i]) == 0)
            fail_msg("%s: the table %s has no row", release, tables.items[i]);
    TextList kinds = release_lines(scratch, release, "kinds");
    for (int i = 0; i < kinds.count; i++) {
        TextList words = transcript_split(scratch->arena, kinds.items[i], " ");
        for (int k = 1; k < words.count; k++)
            if (scratch_sql_number(scratch, "SELECT count(*) FROM %s WHERE kind = '%s'",
                                   words.items[0], words.items[k]) == 0)
                fail_msg("%s: %s has no kind %s", release, words.items[0], words.items[k]);
    }
}

static void it_has_a_row_in_every_table_and_every_kind_of_entry(void **state) {
    (void)state;
    release_check_each(check_contents);
}

static void check_head(Scratch *scratch, const char *release) {
    copy_database(scratch);
    const char *head = noted_head(scratch, release);
    assert_runs(scratch, "verify --expect %s --format json", head);
    assert_string_equal(scratch_json(scratch, "$.head"), head);
    assert_runs(scratch, "migrate");
    assert_runs(scratch, "verify --expect %s", head);
    assert_true(database_tamper(scratch, "UPDATE entry SET author = 'other' WHERE entry = 2") > 0);
    assert_int_equal(scratch_run(scratch, "verify --expect %s", head), 3);
}

static void verify_finds_the_noted_head_and_would_find_a_change(void **state) {
    (void)state;
    release_check_each(check_head);
}

static void check_transcripts(Scratch *scratch, const char *release) {
    assert_int_equal(release_play(scratch->arena, release, "database"), 0);
}

static void it_gives_what_it_gave_and_work_goes_on(void **state) {
    (void)state;
    release_check_each(check_transcripts);
}

/* The transcripts have the views after `migrate`. Before it, only `query` can show this build's. */
static void check_views(Scratch *scratch, const char *release) {
    copy_database(scratch);
    assert_runs(scratch, "migrate");
    const char *digest = scratch_digest(scratch, "database.sqlite");
    Transcript steps = release_steps(scratch, release, "database");
    TextList views = release_views(scratch);
    for (int i = 0; i < views.count; i++) {
        const char *sql = release_find_step(
            &steps, text_format(scratch->arena, "SELECT * FROM %s ORDER BY", views.items[i]));
        if (!sql)
            fail_msg("%s: no transcript has all of the view %s", release, views.items[i]);
        assert_runs(scratch, "query \"%s\" --format json", sql);
        const char *migrated = scratch->out;
        assert_int_equal(scratch_json_count(scratch, "$"),
                         scratch_sql_number(scratch, "SELECT count(*) FROM %s", views.items[i]));
        assert_true(scratch_json_count(scratch, "$") > 0);
        assert_runs(scratch, "query \"%s\" --format json --db database.sqlite", sql);
        assert_string_equal(scratch->out, migrated);
    }
    assert_string_equal(scratch_digest(scratch, "database.sqlite"), digest);
}

static void every_view_is_the_same_before_and_after_migrate(void **state) {
    (void)state;
    release_check_each(check_views);
}

static void check_upgrade(Scratch *scratch, const char *release) {
    copy_database(scratch);
    const char *format = strrchr(release, '-') + 1;
    const char *backup = text_format(scratch->arena, "jsrpdb.db.format-%s.bak", format);
    assert_refused(scratch, 1, "nothing.csv", "import nothing.csv -i new");
    assert_refused(scratch, 1, "no instance", "set policy=event -i unknown");
    assert_refused(scratch, 0, "", "import rush.csv -i new --dry-run");
    assert_false(scratch_exists(scratch, backup));
    assert_runs(scratch, "import rush.csv -i new");
    const char *note = scratch->err;
    if (text_equal(scratch_sql(scratch, "PRAGMA user_version"), format))
        return;
    assert_contains(note, backup);
    assert_runs(scratch, "verify --expect %s", noted_head(scratch, release));
    assert_runs(scratch, "verify --db %s --format json", backup);
    assert_string_equal(scratch_json(scratch, "$.head"), noted_head(scratch, release));
}

static void only_a_command_that_records_something_upgrades_it(void **state) {
    (void)state;
    release_check_each(check_upgrade);
}

static const char *stability_of_north(Scratch *scratch) {
    assert_runs(scratch, "status -i north --format json");
    return scratch_json(scratch, "$.stability");
}

static void check_stability(Scratch *scratch, const char *release) {
    if (!text_equal(strrchr(release, '-'), "-1"))
        return;
    copy_database(scratch);
    for (int upgraded = 0; upgraded < 2; upgraded++) {
        assert_string_equal(stability_of_north(scratch), "starts");
        assert_runs(scratch, "status -i north");
        assert_contains(scratch->out, "run 'jsrpdb set stability=lists'\n");
        assert_runs(scratch, "set -i north stability-weight=");
        assert_runs(scratch, "migrate");
    }
    assert_runs(scratch, "set -i north stability=lists");
    assert_string_equal(stability_of_north(scratch), "lists");
    assert_runs(scratch, "status -i north");
    assert_null(strstr(scratch->out, "set stability"));
    assert_runs(scratch, "diff --lists -i north");
}

static void an_instance_of_format_1_keeps_starts_and_says_how_to_switch(void **state) {
    (void)state;
    release_check_each(check_stability);
}

static void check_altered_view(Scratch *scratch, const char *release) {
    (void)release;
    copy_database(scratch);
    assert_true(database_tamper(scratch, "DROP VIEW pins; CREATE VIEW pins AS SELECT 1") >= 0);
    assert_refused(scratch, 3, "the view pins was", "verify");
}

static void verify_knows_its_views(void **state) {
    (void)state;
    release_check_each(check_altered_view);
}

/* Root may write whatever the modes say. */
static void become_ordinary_user(void) {
    enum { NOBODY = 65534 };
    if (geteuid() == 0 && (setgid(NOBODY) != 0 || setuid(NOBODY) != 0))
        _exit(EXIT_FAILURE);
}

static void check_read_only(Scratch *scratch, const char *release) {
    copy_database(scratch);
    assert_runs(scratch, "list --all --format json");
    const char *listed = scratch->out;
    const char *verify =
        text_format(scratch->arena, "verify --expect %s", noted_head(scratch, release));
    assert_int_equal(chmod(scratch_path(scratch, "jsrpdb.db"), 0444), 0);
    assert_int_equal(chmod(scratch->folder, 0555), 0);
    assert_int_equal(scratch_run_prepared(scratch, become_ordinary_user, verify), 0);
    assert_int_equal(
        scratch_run_prepared(scratch, become_ordinary_user, "list --all --format json"), 0);
    assert_string_equal(scratch->out, listed);
    assert_int_equal(scratch_run_prepared(scratch, become_ordinary_user, "import rush.csv -i new"),
                     1);
}

static void it_is_read_where_it_cannot_be_written(void **state) {
    (void)state;
    release_check_each(check_read_only);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_has_a_row_in_every_table_and_every_kind_of_entry),
        cmocka_unit_test(verify_finds_the_noted_head_and_would_find_a_change),
        cmocka_unit_test(it_gives_what_it_gave_and_work_goes_on),
        cmocka_unit_test(every_view_is_the_same_before_and_after_migrate),
        cmocka_unit_test(only_a_command_that_records_something_upgrades_it),
        cmocka_unit_test(an_instance_of_format_1_keeps_starts_and_says_how_to_switch),
        cmocka_unit_test(verify_knows_its_views),
        cmocka_unit_test(it_is_read_where_it_cannot_be_written),
    };
    return RUN_TESTS(tests);
}
