/* An assertion that no build leaves out: for a bug that would else loop for ever or read astray. */
#pragma once

#define REQUIRE(condition) ((condition) ? (void)0 : require_failed(#condition, __func__))

/* Says so and aborts. SQLite rolls back what was not committed. */
_Noreturn void require_failed(const char *condition, const char *function);
