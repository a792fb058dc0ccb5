/* A shop's changeover rows as tables. */
#pragma once

#include "shop/shop.h"

enum { NO_FAMILY = -1 };

typedef struct {
    NameMap families; /* the keys of the names that the rows use, to their numbers */
    int family_count;
    /* For each machine NULL, or [from * family_count + to]. Machines may share a table. A row for
     * a machine overrides one for its work centre, and that one for all. */
    const Time **machines;
} ChangeoverTables;

ChangeoverTables changeover_tables(Arena *arena, const Shop *shop);

/* The first of the operation's job_op, family, product and job that a row names, or NO_FAMILY. */
int changeover_family(Arena *arena, const ChangeoverTables *tables, const Job *job,
                      const Operation *operation);

Time changeover_between(const ChangeoverTables *tables, int machine, int from, int to);
