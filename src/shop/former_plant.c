#include "shop/former_plant.h"

const Machine *former_machine(const Shop *shop, const FormerPlant *former, int machine) {
    const Machine *now = &shop->machines.items[machine];
    if (machine < former->machines.count && former->machines.items[machine].id == now->id)
        return &former->machines.items[machine];
    for (int i = 0; i < former->machines.count; i++)
        if (former->machines.items[i].id == now->id)
            return &former->machines.items[i];
    return now;
}

int64_t shop_speed_at(const Shop *shop, int machine, Time instant) {
    for (int i = shop->former.count - 1; i >= 0; i--)
        if (instant < shop->former.items[i].until)
            return former_machine(shop, &shop->former.items[i], machine)->speed;
    return shop->machines.items[machine].speed;
}

Time shop_change_after(const Shop *shop, Time instant) {
    for (int i = shop->former.count - 1; i >= 0; i--)
        if (instant < shop->former.items[i].until)
            return shop->former.items[i].until;
    return TIME_NEVER;
}

Time shop_speed_change_after(const Shop *shop, int machine, Time instant) {
    int64_t speed = shop_speed_at(shop, machine, instant);
    do
        instant = shop_change_after(shop, instant);
    while (instant != TIME_NEVER && shop_speed_at(shop, machine, instant) == speed);
    return instant;
}

Time operation_duration_at(const Shop *shop, const Operation *operation, int machine,
                           Time instant) {
    Time duration = operation_duration_on(operation, machine);
    if (duration == NO_TIME || shop->former.count == 0)
        return duration;
    const Machine *now = &shop->machines.items[machine];
    int64_t speed = shop_speed_at(shop, machine, instant);
    for (int i = 0; i < operation->demands.count && speed != now->speed; i++) {
        const Demand *demand = &operation->demands.items[i];
        if (shop_workplace_covers(demand->workplace, now))
            return time_min(TIME_LIMIT, demand->work / speed + (demand->work % speed != 0));
    }
    return duration;
}
