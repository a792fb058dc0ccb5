/* What problem.h promises the algorithms, as a test. Whoever makes a problem asserts it. */
#pragma once

#include "solve/problem.h"

/* The first promise that the problem breaks, in words; NULL if it keeps them all. */
const char *problem_broken_promise(const Problem *problem);
