#include "support/test.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

TestSeeds test_seeds(int usual) {
    const char *wanted = getenv("JSRPDB_SEEDS");
    if (!wanted)
        return (TestSeeds){1, usual, true};
    char *rest;
    int first = (int)strtol(wanted, &rest, 10);
    return (TestSeeds){first, *rest ? (int)strtol(rest + 1, NULL, 10) : first, false};
}

void test_near(double actual, double expected, double tolerance, const char *file, int line) {
    if (!(fabs(actual - expected) <= tolerance)) {
        print_error("%.10g is not within %g of %.10g\n", actual, tolerance, expected);
        _fail(file, line);
    }
}

void test_contains(const char *text, const char *part, const char *file, int line) {
    if (!text || !strstr(text, part)) {
        print_error("\"%s\" is not in:\n%s\n", part, text ? text : "(null)");
        _fail(file, line);
    }
}

int test_new_arena(void **state) {
    *state = arena_new();
    return 0;
}

int test_free_arena(void **state) {
    arena_free(*state);
    return 0;
}
