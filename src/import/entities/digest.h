/* Digests that tell whether something is as an earlier import had it. They are stored, so what
 * goes into one must never change. Each is above 0. */
#pragma once

#include "import/sheet.h"
#include "shop/shop.h"

/* Names count without their case and spacing, and labels without leading zeros. */
int64_t digest_job(const Job *job);
int64_t digest_operation(const Operation *operation);

int64_t digest_machines(const Shop *shop);
int64_t digest_calendar(const Shop *shop);
int64_t digest_changeovers(const Shop *shop);

int64_t digest_text(int64_t digest, const char *text);
int64_t digest_number(int64_t digest, int64_t number);
