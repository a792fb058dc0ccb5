#include "support/story.h"

#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/small_shop.h"

#include "cli/program.h"

#define ORDERS                                                                                     \
    "job,op,machine,duration [min],due,family,after\n"                                             \
    "A,10,Saw,60,2027-03-01 09:00,steel,\nA,20,Milling,90,2027-03-01 09:00,steel,\n"               \
    "B,10,Saw,45,2027-03-01 12:00,brass,\nB,20,Mill1|Drill,120,2027-03-01 12:00,brass,\n"          \
    "C,10,Drill,30,2027-03-01 13:00,steel,\nC,20,Saw,50,2027-03-01 13:00,steel,\n"                 \
    "D,10,Drill,40,2027-03-02 12:00,brass,B\nD,20,Milling,200,2027-03-02 12:00,brass,B\n"

const char *const story_steps[] = {
    ("import orders.csv machines.csv calendar.csv changeovers.csv -i hall --zone Europe/Berlin "
     "--start 2027-03-01T06:00"),
    "solve --algorithm transgenic --work 300 --threads 1 --seed 1 --at 2027-03-01T06:00 -m first",
    "disrupt failure --machine Saw --at 2027-03-01T06:30 --duration 2h --restart -m bearing",
    "reschedule --algorithm affected --at 2027-03-01T06:30 --author ann",
    "progress --job C --op 10 --start 2027-03-01T06:00 --finish 2027-03-01T06:40",
    "progress --job D --op 10 --start 2027-03-01T07:00",
    "progress --job D --op 10 --withdraw",
    "pin --job D --op 20 --machine Mill2",
    "set policy=event",
    "disrupt new-job --job E --route Saw:20m,Drill:30m --at 2027-03-01T07:00",
    "disrupt failure --machine Saw --at 2027-03-01T06:30 --duration 3h --restart --amends 1",
    "reschedule --options --work 300 --threads 1 --seed 1",
    "accept 1",
    "retract 2",
    "import tomorrow.csv -i hall",
    "reschedule --algorithm affected",
    "revert 3",
    "disrupt maintenance --machine Drill --from 2027-03-01T12:00 --duration 1h",
    "archive hall",
    "archive hall --off",
    "rename north",
    "experiment merge shard.db",
    NULL,
};

void story_prepare(Scratch *scratch) {
    scratch_write(scratch, "orders.csv", ORDERS);
    scratch_write(scratch, "tomorrow.csv", ORDERS "F,10,Drill,25,2027-03-02 12:00,steel,\n");
    scratch_write(
        scratch, "machines.csv",
        "machine,work_center,speed\nSaw,,1\nMill1,Milling,1\nMill2,Milling,2\nDrill,,1\n");
    scratch_write(scratch, "calendar.csv", "days,from,to\nMon-Fri,06:00,14:00\n");
    scratch_write(scratch, "changeovers.csv",
                  "machine,from,to,duration [min]\nSaw,steel,brass,10\n");
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-03-01 08:00");
    assert_runs(
        scratch,
        "experiment simulate --db shard.db --name trial --size 2x2 --runs 1 "
        "--algorithm transgenic --work 60 --policy event --failures 1 --overruns 0 --arrivals 0");
}

void story_tell(Scratch *scratch) {
    story_prepare(scratch);
    for (const char *const *step = story_steps; *step; step++)
        assert_runs(scratch, "%s", *step);
}

void story_plan_small_shop(Scratch *scratch) {
    small_shop_import(scratch, "small.csv", "plan.csv");
}

int trial_size(int quick, int full) {
    return text_equal(getenv("JSRPDB_TRIALS"), "full") ? full : quick;
}

void trial_report(const char *format, ...) {
    if (trial_size(true, false))
        return;
    va_list arguments;
    va_start(arguments, format);
    vprint_message(format, arguments);
    va_end(arguments);
    print_message("\n");
}

SavedDatabase database_save(Scratch *scratch) {
    SavedDatabase saved = {0};
    saved.bytes = scratch_read(scratch, "jsrpdb.db", &saved.size);
    return saved;
}

bool database_is(Scratch *scratch, SavedDatabase saved) {
    Scratch reader = *scratch;
    reader.arena = arena_new();
    SavedDatabase now = database_save(&reader);
    bool same = now.bytes && saved.bytes && now.size == saved.size &&
                memcmp(now.bytes, saved.bytes, now.size) == 0;
    arena_free(reader.arena);
    return same;
}

void database_restore(Scratch *scratch, SavedDatabase saved) {
    unlink(scratch_path(scratch, "jsrpdb.db-journal"));
    unlink(scratch_path(scratch, "jsrpdb.db"));
    if (saved.bytes)
        scratch_write_bytes(scratch, "jsrpdb.db", saved.bytes, saved.size);
}

static sqlite3 *open_database(Scratch *scratch) {
    sqlite3 *db = NULL;
    const char *path = scratch_path(scratch, "jsrpdb.db");
    assert_int_equal(sqlite3_open_v2(path, &db, SQLITE_OPEN_READWRITE, NULL), SQLITE_OK);
    return db;
}

int database_tamper(Scratch *scratch, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *sql = text_vformat(scratch->arena, format, arguments);
    va_end(arguments);
    sqlite3 *db = open_database(scratch);
    sqlite3_db_config(db, SQLITE_DBCONFIG_ENABLE_TRIGGER, false, NULL);
    sqlite3_exec(db, "PRAGMA ignore_check_constraints = ON; PRAGMA synchronous = OFF", NULL, NULL,
                 NULL);
    int changed =
        sqlite3_exec(db, sql, NULL, NULL, NULL) == SQLITE_OK ? sqlite3_total_changes(db) : -1;
    sqlite3_close(db);
    return changed;
}

TextList database_texts(Scratch *scratch, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *sql = text_vformat(scratch->arena, format, arguments);
    va_end(arguments);
    sqlite3 *db = open_database(scratch);
    sqlite3_stmt *statement = NULL;
    if (sqlite3_prepare_v2(db, sql, -1, &statement, NULL) != SQLITE_OK)
        fail_msg("%s: %s", sql, sqlite3_errmsg(db));
    TextList texts = {0};
    while (sqlite3_step(statement) == SQLITE_ROW)
        *LIST_PUSH(scratch->arena, &texts) =
            text_format(scratch->arena, "%s", sqlite3_column_text(statement, 0));
    assert_int_equal(sqlite3_finalize(statement), SQLITE_OK);
    sqlite3_close(db);
    return texts;
}

static _Noreturn void run_child(Scratch *scratch, void (*prepare)(void), const char *line,
                                const char *out, const char *err) {
    TextList words = {0};
    char *rest = text_format(scratch->arena, "%s", line);
    while (rest)
        *LIST_PUSH(scratch->arena, &words) = strsep(&rest, " ");
    unsetenv("JSRPDB_DB");
    unsetenv("JSRPDB_NOW");
    for (int i = 0; i < scratch->environment.count; i++)
        putenv((char *)scratch->environment.items[i]);
    if (chdir(scratch->folder) != 0 || !freopen(out, "w", stdout) || !freopen(err, "w", stderr))
        _exit(EXIT_FAILURE);
    prepare();
    int status = program_run(words.count, (char *const *)words.items);
    fflush(stderr);
    _exit(status);
}

int scratch_run_prepared(Scratch *scratch, void (*prepare)(void), const char *line) {
    const char *out = text_format(scratch->arena, "%s.out", scratch->folder);
    const char *err = text_format(scratch->arena, "%s.err", scratch->folder);
    fflush(NULL);
    pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0)
        run_child(scratch, prepare, line, out, err);
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    scratch->out = scratch_read(scratch, out, NULL);
    scratch->err = scratch_read(scratch, err, NULL);
    unlink(out);
    unlink(err);
    scratch->status = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
    return scratch->status;
}
