/* A later export in which columns or jobs have other names than in the one before. */
#pragma once

#include "plan/import/state.h"

/* Refuses a column that is not used where the last export had one that was. */
void renamings_test_columns(Import *import);

/* Refuses a new --map job=A+B that would plan the shop's jobs again under longer names. */
void renamings_test_jobs(Import *import, const OrderBook *book);
