/* The paper's shop of three jobs and three machines, for end-to-end tests. */
#pragma once

#include "support/scratch.h"

/* Makes the database afresh: the instance "shop", with the paper's optimal plan as revision 1:
 *
 *     M1  J2/1 0-6   J3/1 6-10   J1/2 10-13
 *     M2  J2/2 6-14  J3/3 14-20  J1/3 20-22
 *     M3  J1/1 0-7   J3/2 10-13  J2/3 14-17
 */
void small_shop_plan(Scratch *scratch);

/* Writes that shop and plan to files of these names, and imports them. */
void small_shop_import(Scratch *scratch, const char *orders, const char *plan);

/* Records "disrupt EVENT" and repairs the plan by `affected`. */
void small_shop_repair(Scratch *scratch, const char *event);

/* The attempts of a job's op in the revision in force, as "6-8 scrapped, 13-17 planned".
 * In clock time the times are local, as "07-05 09:00". */
const char *attempts_of(Scratch *scratch, const char *job, const char *op);
