/* Columns of yes and no that take rows out of the plan: cancelled, active, held and done. */
#pragma once

#include "import/reader.h"

static inline bool marks_role_is(Role role) {
    return role == ROLE_CANCELLED || role == ROLE_ACTIVE || role == ROLE_HELD || role == ROLE_DONE;
}

/* Whether a column's values leave no doubt that it is what its header may be. */
bool marks_fit(const Reader *reader, const Table *table, Role role, int index);

/* Finds how the table's columns of marks are written. Of a table that is not orders, it drops the
 * rows that are taken out. */
void marks_settle(Reader *reader, Table *table);

/* Whether that column, if there is one, marks the row: ROLE_ACTIVE marks those that are not. */
bool marks_row(const Reader *reader, const Table *table, const SheetRow *row, Role role);

/* The status that a text is or begins with, as "Cancelled by the customer" does; or -1. */
int marks_status(const Reader *reader, const char *text);
