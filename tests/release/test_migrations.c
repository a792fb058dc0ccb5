/* The migrations of a released format stay as they were released. */
#include <string.h>
#include <unistd.h>

#include "support/release.h"

/* As sha256sum prints those of the release's format. */
static const char *sums_of(Scratch *scratch, const char *folder, const char *release) {
    long format = strtol(strrchr(release, '-') + 1, NULL, 10);
    TextList paths = release_glob(scratch->arena, "%s/%04ld_*", folder, format), lines = {0};
    for (int i = 0; i < paths.count; i++)
        *LIST_PUSH(scratch->arena, &lines) =
            text_format(scratch->arena, "%s  %s", scratch_digest(scratch, paths.items[i]),
                        strrchr(paths.items[i], '/') + 1);
    return text_join(scratch->arena, &lines, "\n");
}

static const char *released_sums(Scratch *scratch, const char *release) {
    TextList lines = release_lines(scratch, release, "migrations.sha256");
    return text_join(scratch->arena, &lines, "\n");
}

static void check_sums(Scratch *scratch, const char *release) {
    const char *now = sums_of(scratch, JSRPDB_SOURCE_DIR "/migrations", release);
    if (!text_equal(now, released_sums(scratch, release)))
        fail_msg("Add a migration with the next number, and leave these as they were:\n%s\n"
                 "They are now:\n%s",
                 released_sums(scratch, release), now);
}

static void none_is_changed_removed_or_added(void **state) {
    (void)state;
    release_check_each(check_sums);
}

static bool is_as_released(Scratch *scratch) {
    const char *release = JSRPDB_SOURCE_DIR "/tests/release/format-1";
    return text_equal(sums_of(scratch, scratch->folder, release), released_sums(scratch, release));
}

static void each_of_those_would_be_found(void **state) {
    Scratch *scratch = *state;
    scratch_copy(scratch, "migrations");
    scratch_write(scratch, "9999_later.sql", "");
    assert_true(is_as_released(scratch));
    scratch_write(scratch, "0001_proposals.sql", "-- changed\n");
    assert_false(is_as_released(scratch));
    assert_int_equal(unlink(scratch_path(scratch, "0001_proposals.sql")), 0);
    assert_false(is_as_released(scratch));
    scratch_copy(scratch, "migrations");
    assert_true(is_as_released(scratch));
    scratch_write(scratch, "0001_added.sql", "");
    assert_false(is_as_released(scratch));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(none_is_changed_removed_or_added),
        SCRATCH_TEST(each_of_those_would_be_found),
    };
    return RUN_TESTS(tests);
}
