/* Every command that writes happens whole or not at all, whatever stops it. */
#include "support/story.h"

#include <glob.h>
#include <signal.h>
#include <unistd.h>

#include "base/random.h"
#include "base/time.h"
#include "support/faulty_disk.h"

/* One step of the story, with the database before it and the ledger before and after. */
typedef struct {
    const char *line;
    SavedDatabase before;
    const char *ledger_before, *ledger_after;
    int writes;
} Step;

typedef void Trial(Scratch *scratch, const Step *step, Random *random);

static const char *verified_ledger(Scratch *scratch) {
    if (scratch_run(scratch, "verify") != 0) {
        assert_contains(scratch->err, "there is no database");
        return "";
    }
    return scratch_sql(scratch, "SELECT group_concat(kind || ' ' || subject) || (SELECT count(*) "
                                "FROM checksum) FROM ledger");
}

/* The program itself opens the file first, as it must undo what was left half done. A file that is
 * then byte for byte the one before the step has been verified already. */
static const char *ledger_after_fault(Scratch *scratch, const Step *step) {
    scratch_run(scratch, "list");
    return database_is(scratch, step->before) ? step->ledger_before : verified_ledger(scratch);
}

static void try_each_step(Scratch *scratch, Trial *trial) {
    Random random = {7};
    story_prepare(scratch);
    const char *ledger = "";
    for (const char *const *line = story_steps; *line; line++) {
        Step step = {.line = *line, .before = database_save(scratch), .ledger_before = ledger};
        faulty_disk_plan(FAULT_KILL, 0);
        assert_int_equal(scratch_run_prepared(scratch, faulty_disk_install, step.line), 0);
        step.writes = faulty_disk_writes();
        step.ledger_after = ledger = verified_ledger(scratch);
        assert_string_not_equal(step.ledger_after, step.ledger_before);
        SavedDatabase after = database_save(scratch);
        trial(scratch, &step, &random);
        database_restore(scratch, after);
    }
}

static void fail_at(Scratch *scratch, const Step *step, Fault fault, int write) {
    database_restore(scratch, step->before);
    faulty_disk_plan(fault, write);
    int status = scratch_run_prepared(scratch, faulty_disk_install, step->line);
    if (status != (fault == FAULT_KILL ? 128 + SIGKILL : 1))
        fail_msg("'%s' gave %d after fault %d at write %d", step->line, status, fault, write);
    if (fault != FAULT_KILL)
        assert_contains(scratch->err, fault == FAULT_FULL ? "the disk is full" : "the disk failed");
    assert_string_equal(ledger_after_fault(scratch, step), step->ledger_before);
    faulty_disk_plan(fault, 0);
    assert_int_equal(scratch_run_prepared(scratch, faulty_disk_install, step->line), 0);
}

static void fail_at_writes(Scratch *scratch, const Step *step, Random *random) {
    for (int fault = 0; fault < FAULT_COUNT; fault++) {
        if (trial_size(true, false) && random_below(random, 2))
            fail_at(scratch, step, (Fault)fault, random_between(random, 1, step->writes));
        for (int write = 1; write <= trial_size(0, step->writes); write++)
            fail_at(scratch, step, (Fault)fault, write);
    }
    trial_report("%-24.24s %d kinds of fault at each of %d writes", step->line, FAULT_COUNT,
                 step->writes);
}

static void a_fault_at_any_write_loses_nothing(void **state) {
    try_each_step(*state, fail_at_writes);
}

/* The clock only spreads the kills over the command's life: any moment must pass. */
static void kill_at_moments(Scratch *scratch, const Step *step, Random *random) {
    database_restore(scratch, step->before);
    double began = time_monotonic();
    assert_runs(scratch, "%s", step->line);
    double seconds = time_monotonic() - began;
    int undone = 0;
    int while_writing = 0;
    int kills = trial_size(1, 200);
    for (int i = 0; i < kills; i++) {
        database_restore(scratch, step->before);
        Process process = scratch_start(scratch, "%s", step->line);
        usleep((useconds_t)(random_fraction(random) * seconds * 1.1e6));
        kill(process.pid, SIGKILL);
        int status = scratch_wait(scratch, process);
        while_writing += scratch_exists(scratch, "jsrpdb.db-journal");
        const char *ledger = ledger_after_fault(scratch, step);
        if (status != 0 && text_equal(ledger, step->ledger_before))
            undone++;
        else
            assert_string_equal(ledger, step->ledger_after);
    }
    trial_report("%-24.24s %d kills: %d undone, %d of them while writing", step->line, kills,
                 undone, while_writing);
}

static void a_kill_at_any_moment_leaves_all_or_nothing(void **state) {
    try_each_step(*state, kill_at_moments);
}

static void a_backup_that_fails_leaves_no_file(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    faulty_disk_plan(FAULT_FULL, 0);
    assert_int_equal(scratch_run_prepared(scratch, faulty_disk_install, "backup whole.db"), 0);
    int writes = faulty_disk_writes();
    for (int write = writes; write > 0; write -= trial_size(25, 1)) {
        faulty_disk_plan(FAULT_FULL, write);
        assert_int_equal(scratch_run_prepared(scratch, faulty_disk_install, "backup copy.db"), 1);
        assert_contains(scratch->err, "copy.db: the disk is full");
        glob_t found;
        assert_int_equal(glob(scratch_path(scratch, "copy*"), 0, NULL, &found), GLOB_NOMATCH);
    }
    faulty_disk_plan(FAULT_KILL, writes / 2);
    scratch_run_prepared(scratch, faulty_disk_install, "backup copy.db");
    assert_false(scratch_exists(scratch, "copy.db"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_fault_at_any_write_loses_nothing),
        SCRATCH_TEST(a_kill_at_any_moment_leaves_all_or_nothing),
        SCRATCH_TEST(a_backup_that_fails_leaves_no_file),
    };
    return RUN_TESTS(tests);
}
