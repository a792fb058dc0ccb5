/* cmocka, with the headers that it needs first, and what its 1.1 releases lack. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/arena.h"

#define assert_near(actual, expected, tolerance)                                                   \
    test_near((double)(actual), (double)(expected), tolerance, __FILE__, __LINE__)
#define assert_contains(text, part) test_contains(text, part, __FILE__, __LINE__)

/* A test whose state is a fresh arena. */
#define ARENA_TEST(test) cmocka_unit_test_setup_teardown(test, test_new_arena, test_free_arena)
#define RUN_TESTS(tests) (cmocka_run_group_tests(tests, NULL, NULL) != 0)

typedef struct {
    int first, last;
    bool are_usual;
} TestSeeds;

/* From 1 to `usual`, unless $JSRPDB_SEEDS gives others, as "1000" or "1000-2000". */
TestSeeds test_seeds(int usual);

void test_near(double actual, double expected, double tolerance, const char *file, int line);
void test_contains(const char *text, const char *part, const char *file, int line);
int test_new_arena(void **state);
int test_free_arena(void **state);
