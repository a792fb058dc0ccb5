/* When a job's next step may follow an attempt. The checker has a rule of its own for this. */
#pragma once

#include "shop/timetable.h"

/* Scrapped work hands nothing on, so no lag follows it. */
static inline Time ready_after(const Shop *shop, const Attempt *attempt) {
    const Operation *operation =
        &shop->jobs.items[attempt->job].operations.items[attempt->operation];
    return attempt->finish + (attempt->scrapped_by ? 0 : operation->lag);
}
