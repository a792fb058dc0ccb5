/* A function that can fail returns false or NULL and fills in an Error. The message gives the
 * place, the rule and the remedy, as in "orders.csv:3:4: '2O' is not a number; write it as 20". */
#pragma once

#include <stdbool.h>

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

/* The values are the process's exit statuses. */
typedef enum { ERROR_REFUSED = 1, ERROR_USAGE = 2, ERROR_FAULT = 3 } ErrorKind;

/* What went wrong, for a caller that does more than exit: it may try again, or answer in HTTP. */
typedef enum {
    CAUSE_INPUT,    /* the same request would fail again */
    CAUSE_CONFLICT, /* another writer changed what it was made from */
    CAUSE_BUSY,     /* a lock was not free in time */
    CAUSE_SYSTEM,   /* the disk, memory, permissions, damage, or this program itself */
} ErrorCause;

typedef struct {
    ErrorKind kind;
    ErrorCause cause;
    char message[8192];
} Error;

/* Each of these is false, so that `return FAIL(error, ...)` ends a function. */
#define FAIL(error, ...) (error_set(error, ERROR_REFUSED, __VA_ARGS__), false)
#define FAIL_USAGE(error, ...) (error_set(error, ERROR_USAGE, __VA_ARGS__), false)
#define FAIL_FAULT(error, ...) (error_set(error, ERROR_FAULT, __VA_ARGS__), false)
/* A refusal that is not the input's fault. */
#define FAIL_BECAUSE(error, cause, ...) (error_set_cause(error, cause, __VA_ARGS__), false)
/* Puts "PLACE: " before the message that a callee left. */
#define FAIL_AT(error, ...) (error_place(error, __VA_ARGS__), false)

PRINTF_LIKE(3) void error_set(Error *error, ErrorKind kind, const char *format, ...);
PRINTF_LIKE(3) void error_set_cause(Error *error, ErrorCause cause, const char *format, ...);
PRINTF_LIKE(2) void error_place(Error *error, const char *format, ...);
PRINTF_LIKE(2) void error_append(Error *error, const char *format, ...);
