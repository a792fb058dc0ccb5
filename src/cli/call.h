/* One call of the program: its command, arguments and flags, and where it prints. */
#pragma once

#include "cli/command.h"
#include "plan/session.h"
#include "report/printer.h"

typedef struct {
    const Flag *flag;
    const char *value; /* "" for a switch */
} GivenFlag;

struct Call {
    Arena *arena;
    const Command *command; /* NULL if none was named */
    TextList arguments;     /* as many as the command allows */
    FlagList known;         /* the flags that it may have */
    LIST(GivenFlag) given;
    Printer printer; /* standard output, in the format that was asked for */
    Session session; /* filled in by call_open */
};

/* `words` are without the program's name. With --help or --version, arguments are not counted. */
bool call_parse(Call *call, int count, char *const *words, Error *error);

/* Flags are named without their dashes, and must be ones that the command takes. */
bool call_has(const Call *call, const char *flag);
const char *call_text(const Call *call, const char *flag); /* NULL if it was not given */
TextList call_texts(const Call *call, const char *flag);
const char *call_text_or_variable(const Call *call, const char *flag, const char *variable);

/* Each leaves *value as it is if the flag was not given. Both ends of a range are allowed. */
bool call_int(const Call *call, const char *flag, int low, int high, int *value, Error *error);
bool call_int64(const Call *call, const char *flag, int64_t low, int64_t high, int64_t *value,
                Error *error);
bool call_real(const Call *call, const char *flag, double low, double high, double *value,
               Error *error);
bool call_choice(const Call *call, const char *flag, const char *const *names, int count,
                 int *value, Error *error);
/* The same for an argument, counted from 0, that is a number from 1. Errors call it `name`. */
bool call_argument_number(const Call *call, int index, const char *name, int *number, Error *error);

/* Refuses a call that has both flags. */
bool call_not_both(const Call *call, const char *flag, const char *other, Error *error);

/* A line on standard error, made safe for a terminal. */
PRINTF_LIKE(2) void call_note(const Call *call, const char *format, ...);

/* By --db, $JSRPDB_DB or the default, with the wait of $JSRPDB_WAIT. */
Database call_database(const Call *call);

/* Opens the database and gives a session that has not begun, or NULL. After the command, the
 * session's notes are shown and the database is closed, which rolls back what was not committed. */
Session *call_open(Call *call, StoreAccess access, Error *error);
