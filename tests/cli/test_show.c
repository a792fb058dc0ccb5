#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "report/display.h"
#include "support/small_shop.h"

static void assert_fits(Scratch *scratch, int width) {
    TextList lines = display_wrap(scratch->arena, scratch->out, 10000);
    for (int i = 0; i < lines.count; i++)
        if (display_width(lines.items[i]) > width)
            fail_msg("wider than %d: %s", width, lines.items[i]);
}

static void draws_work_downtime_and_the_as_of_time(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    small_shop_repair(scratch, "failure --machine M1 --at 8 --duration 5 --restart");
    assert_runs(scratch, "LANG=C COLUMNS=60 show");
    assert_string_equal(scratch->out,
                        "shop, revision 2, as of 8: makespan 28\n\n"
                        "   0         5         10        15        20        25\n"
                        "   +---------+-----v---+---------+---------+---------+-----\n"
                        "M3 [J1==========]  |                 [J3==][J2==]\n"
                        "M1 [J2========][J3~xxxxxxxxxx[J3====][J1==]\n"
                        "M2             [J2============]            [J3========][J1]\n\n"
                        "A column is 0.5;  ~ scrapped;  x down;  v as-of time\n");
}

static void folds_the_hours_in_which_the_shop_is_closed(void **state) {
    Scratch *scratch = *state;
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-03-05 09:00");
    scratch_write(scratch, "orders.csv", "job,machine,duration,due\nA,Saw,12h,2027-03-05\n");
    scratch_write(scratch, "hours.csv", "days,from,to\nMon-Fri,09:00,17:00\n");
    assert_runs(scratch, "import orders.csv hours.csv -i shop --zone Asia/Kolkata");
    assert_runs(scratch, "solve --algorithm dispatch");
    assert_runs(scratch, "LANG=C COLUMNS=60 show");
    assert_contains(scratch->out, "    Fri 03-05                        Mon 03-08\n"
                                  "        10:00   12:00   14:00   16:00    10:00   12:00\n");
    assert_contains(scratch->out, "Saw [A!============================]:[A!============]\n");
}

static void fits_any_width_and_any_names(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "orders.csv",
                  "job,machine,duration\n歯車歯車歯車歯車,Fräse,70.5\n歯車歯車歯車歯車,旋盤,0\n"
                  "order-2027-000123,A machine with a very long name indeed,90\n"
                  "order-2027-000123,旋盤,0.001\nB,旋盤,400\n");
    assert_runs(scratch, "import orders.csv");
    assert_runs(scratch, "solve --algorithm dispatch");
    for (int width = 40; width < 200; width += 13) {
        assert_runs(scratch, "COLUMNS=%d show", width);
        assert_fits(scratch, width);
        assert_null(strchr(scratch->out, '\033'));
    }
}

/* What the program writes to a terminal of 50 columns. */
static void run_on_terminal(Scratch *scratch, const char *line) {
    int master = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0);
    int terminal = open(ptsname(master), O_WRONLY | O_NOCTTY);
    assert_int_equal(ioctl(terminal, TIOCSWINSZ, &(struct winsize){.ws_col = 50}), 0);
    assert_int_equal(scratch_run_into(scratch, terminal, line), 0);
    close(terminal);
    enum { ROOM = 8192 };
    char *text = arena_alloc(scratch->arena, ROOM + 1, 1);
    for (ssize_t used = 0, size; (size = read(master, text + used, (size_t)(ROOM - used))) > 0;)
        used += size;
    close(master);
    scratch->out = text;
}

static void has_colour_only_on_a_terminal(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    run_on_terminal(scratch, "show");
    assert_contains(scratch->out, "\033[38;5;16;48;5;");
    run_on_terminal(scratch, "NO_COLOR=1 show");
    assert_null(strchr(scratch->out, '\033'));
    assert_contains(scratch->out, "A column is 0.5");
}

static void lists_a_machine_or_a_job(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "show --machine m1");
    assert_contains(scratch->out, "job  op  machine  start  finish  duration  state\n"
                                  "J2   1   M1           0       6         6  planned\n"
                                  "J3   1   M1           6      10         4  planned\n"
                                  "J1   2   M1          10      13         3  planned\n");
    assert_runs(scratch, "show --job J1 --job J2 --from 7 --until 20 --format json");
    assert_int_equal(scratch_json_count(scratch, "$"), 3);
    assert_refused(scratch, 1, "did you mean 'M1'", "show --machine M11");
    assert_refused(scratch, 1, "--job", "show --job Gearbox");
    assert_refused(scratch, 2, "--until must be later", "show --from 5 --until 5");
}

static void picks_a_revision_by_number_or_time(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt failure --machine M1 --at 8 --duration 5");
    assert_runs(scratch, "show");
    assert_contains(scratch->err, "does not yet allow for 1 event");
    assert_runs(scratch, "reschedule --algorithm affected");
    static const char *const cases[][2] = {{"-r 1", "revision 1"},
                                           {"--as-of 7.999", "revision 1"},
                                           {"--as-of 8", "revision 2"},
                                           {"--known-at 2099-01-01", "revision 2"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        assert_runs(scratch, "show %s", cases[i][0]);
        assert_contains(scratch->out, cases[i][1]);
        assert_int_equal(strstr(scratch->out, "down") != NULL, cases[i][1][9] == '2');
    }
    assert_refused(scratch, 1, "no revision had been recorded", "show --known-at 1999-01-01");
    assert_refused(scratch, 2, "don't go together", "show -r 1 --as-of 3");
}

static void leaves_a_long_past_out_for_people_only(void **state) {
    Scratch *scratch = *state;
    assert_runs(scratch, "generate --jobs 300 --machines 1 -o shop.csv");
    assert_runs(scratch, "import shop.csv");
    assert_runs(scratch, "solve --algorithm dispatch");
    small_shop_repair(scratch, "failure --machine M1 --at 13000 --duration 5");
    assert_runs(scratch, "show --machine M1");
    assert_contains(scratch->err, "--all shows it");
    assert_null(strstr(scratch->out, " 0 "));
    assert_runs(scratch, "show --machine M1 --all");
    assert_int_equal(display_wrap(scratch->arena, scratch->out, 100).count, 303);
    assert_runs(scratch, "show --format json");
    assert_int_equal(scratch_json_count(scratch, "$"), 300);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(draws_work_downtime_and_the_as_of_time),
        SCRATCH_TEST(folds_the_hours_in_which_the_shop_is_closed),
        SCRATCH_TEST(fits_any_width_and_any_names),
        SCRATCH_TEST(has_colour_only_on_a_terminal),
        SCRATCH_TEST(lists_a_machine_or_a_job),
        SCRATCH_TEST(picks_a_revision_by_number_or_time),
        SCRATCH_TEST(leaves_a_long_past_out_for_people_only),
    };
    return RUN_TESTS(tests);
}
