/* The plant through time. A change of hours or speeds holds from its own time on. */
#pragma once

#include "shop/shop.h"

/* The machine as that plant had it, or as it is now if that did not have it. */
const Machine *former_machine(const Shop *shop, const FormerPlant *former, int machine);

int64_t shop_speed_at(const Shop *shop, int machine, Time instant);

/* The first change after the instant, of the plant or of a machine's speed; or TIME_NEVER. */
Time shop_change_after(const Shop *shop, Time instant);
Time shop_speed_change_after(const Shop *shop, int machine, Time instant);

/* operation_duration_on, at the speed that the machine had then. */
Time operation_duration_at(const Shop *shop, const Operation *operation, int machine, Time instant);
