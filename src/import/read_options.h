/* What the user says about how to read files: by flags, in a profile, or by an earlier import. */
#pragma once

#include "base/text.h"
#include "import/role.h"

typedef enum { DECIMAL_UNKNOWN, DECIMAL_POINT, DECIMAL_COMMA } DecimalMark;
typedef enum { DATES_UNKNOWN, DATES_DMY, DATES_MDY, DATES_YMD } DateOrder;

extern const char *const decimal_mark_names[3];
extern const char *const date_order_names[4];

/* A unit is its length in seconds, or one of these. */
enum { UNIT_NONE = 0, UNIT_PLAIN = -1 };

/* As --unit takes it. */
const char *unit_name(int unit);

typedef struct {
    Role role;
    const char *column; /* a header, a number from 1, two of these joined by +, or "" for none */
    bool insisted;      /* it was given by a flag, so some file must have the column */
} Mapping;

typedef struct {
    LIST(Mapping) mappings; /* the first that a table can satisfy holds */
    int unit;
    DecimalMark decimal;
    DateOrder date_order;
    const char *encoding;
} ReadOptions;

/* `key` is unit, decimal, date-order or encoding, or map with a value of ROLE=COLUMN. */
bool read_options_set(Arena *arena, ReadOptions *read_options, const char *key, const char *value,
                      Error *error);

/* Fills in what the options leave open from the text of a profile: lines of KEY = VALUE, where
 * KEY is one of the first four above or a role. */
bool read_options_add_profile(Arena *arena, ReadOptions *read_options, const char *name,
                              const char *text, Error *error);

/* The text of a profile in import/profiles, or NULL. `names` gets those of them all. */
const char *read_options_builtin_profile(Arena *arena, const char *name, TextList *names);

bool table_kind_find(Arena *arena, const char *name, TableKind *kind, Error *error);
