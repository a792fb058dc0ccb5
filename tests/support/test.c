#include "support/test.h"

#include <math.h>
#include <string.h>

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
