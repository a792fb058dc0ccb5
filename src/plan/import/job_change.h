/* How a job's new definition differs from its old one, in a few words. */
#pragma once

#include "shop/shop.h"

const char *job_change_in_words(Arena *arena, const TimeScale *scale, const Job *old,
                                const Job *job);
