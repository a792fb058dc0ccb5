#include "support/random_shop.h"

#include <assert.h>

#include "plan/facts/disrupt.h"
#include "plan/facts/pin.h"
#include "plan/facts/progress.h"
#include "plan/facts/retract.h"

static bool one_in(Random *random, int count) {
    return random_below(random, count) == 0;
}

Time random_shop_unit(const TimeScale *scale) {
    return scale->zone ? 15 * MINUTE : PLAIN_TICKS;
}

static void add_plant(Arena *arena, Random *random, Shop *shop) {
    if (!one_in(random, 4)) {
        *LIST_PUSH(arena, &shop->calendar) =
            (CalendarRule){.weekdays = 0x7f, .from = 6 * HOUR, .to = 20 * HOUR};
        *LIST_PUSH(arena, &shop->calendar) =
            (CalendarRule){.closed = true, .weekdays = 0x1f, .from = 12 * HOUR, .to = 13 * HOUR};
    }
    if (one_in(random, 3))
        *LIST_PUSH(arena, &shop->calendar) = (CalendarRule){
            .workplace = "M1", .weekdays = 0x7f, .from = 22 * HOUR, .to = DAY + 10 * HOUR};
    for (int i = random_below(random, 2) * 6; i > 0; i--)
        *LIST_PUSH(arena, &shop->changeovers) = (Changeover){
            i % 2 ? NULL : "M0", text_format(arena, "F%d", i % 3), text_format(arena, "F%d", i / 3),
            random_below(random, 4) * random_shop_unit(&shop->scale)};
}

static Operation random_operation(Arena *arena, Random *random, const Shop *shop, int label) {
    Time unit = random_shop_unit(&shop->scale);
    bool real = shop->scale.zone;
    Operation operation = {.label = text_format(arena, "%d", label)};
    assert(shop->machines.count > 0);
    int first = random_below(random, shop->machines.count);
    for (int i = real && one_in(random, 3) ? 1 : 0; i >= 0; i--) {
        Time duration = one_in(random, 15) ? 0 : random_between(random, 1, 9) * unit;
        *LIST_PUSH(arena, &operation.demands) = (Demand){
            shop->machines.items[(first + i) % shop->machines.count].name, duration * MILLIONTHS};
    }
    if (real) {
        operation.family =
            one_in(random, 4) ? NULL : text_format(arena, "F%d", random_below(random, 3));
        operation.lag = one_in(random, 6) ? random_between(random, 1, 6) * unit : 0;
        operation.no_split = one_in(random, 6);
    }
    return operation;
}

static Job random_job(Arena *arena, Random *random, const Shop *shop, bool dated) {
    Time unit = random_shop_unit(&shop->scale);
    int index = shop->jobs.count;
    Job job = {.name = text_format(arena, "J%d", index),
               .release = NO_TIME,
               .due = NO_TIME,
               .weight = 1,
               .added_at = NO_TIME};
    for (int label = 1, last = random_between(random, 2, 5); label <= last; label++)
        *LIST_PUSH(arena, &job.operations) = random_operation(arena, random, shop, label);
    if (!shop->scale.zone)
        return job;
    job.quantity = 10000;
    job.weight = random_between(random, 1, 3);
    job.release =
        one_in(random, 4) ? shop->scale.origin + random_below(random, 20) * unit : NO_TIME;
    job.due = dated ? shop->scale.origin + random_below(random, 80) * unit : NO_TIME;
    if (index > 0 && one_in(random, 5))
        *LIST_PUSH(arena, &job.after) = text_format(arena, "J%d", random_below(random, index));
    return job;
}

Shop random_shop(Arena *arena, Random *random, bool real) {
    Error error;
    Shop shop = {0};
    if (real) {
        /* The clocks change in the second night. */
        shop.scale.zone = zone_load(arena, "Europe/Berlin", &error);
        shop.scale.origin = date_to_days((Date){2027, 3, 26}) * DAY + 7 * HOUR;
        add_plant(arena, random, &shop);
    }
    for (int i = 0, count = random_between(random, 2, 4); i < count; i++)
        *LIST_PUSH(arena, &shop.machines) =
            (Machine){.name = text_format(arena, "M%d", i),
                      .speed = real && one_in(random, 4) ? 1500000 : MILLIONTHS};
    bool dated = one_in(random, 2);
    for (int count = random_between(random, 3, 7); count > 0; count--) {
        Job job = random_job(arena, random, &shop, dated);
        *LIST_PUSH(arena, &shop.jobs) = job;
    }
    shop_resolve(arena, &shop, &error);
    return shop;
}

typedef struct {
    Arena *arena;
    Random *random;
    const Shop *shop;
    Time at;
    const char *job, *op;
    const Operation *operation;
    EventRequest request;
} Dice;

static Time some_time(const Dice *dice, int low, int high) {
    return random_between(dice->random, low, high) * random_shop_unit(&dice->shop->scale);
}

static const char *length(const Dice *dice, int low, int high) {
    return text_format(dice->arena, "%s",
                       LENGTH_TEXT(&dice->shop->scale, some_time(dice, low, high)));
}

static const char *instant(const Dice *dice, Time time) {
    return text_format(dice->arena, "%s", INSTANT_TEXT(&dice->shop->scale, time));
}

static const char *machine(const Dice *dice) {
    return dice->shop->machines.items[random_below(dice->random, dice->shop->machines.count)].name;
}

static void give(Dice *dice, EventField field, const char *value) {
    *LIST_PUSH(dice->arena, &dice->request.fields[field]) = value;
}

static void give_one_in(Dice *dice, int count, EventField field, const char *value) {
    if (one_in(dice->random, count))
        give(dice, field, value);
}

static void give_variant(Dice *dice, EventKind kind, int *new_jobs) {
    static const char *const factors[] = {"0.5", "1.333", "2", "3"};
    static const char *const ranks[] = {"1", "2", "none"};
    const char *factor = factors[random_below(dice->random, COUNT_OF(factors))];
    int variant = random_below(dice->random, 3);
    switch (event_kind_info(kind)->effect) {
    case EFFECT_DOWNTIME:
        give_one_in(dice, 2, variant ? FIELD_RESTART : FIELD_MOVE, "");
        give_one_in(dice, 5, FIELD_OPEN, "");
        give_one_in(dice, 4, FIELD_MACHINE, machine(dice));
        break;
    case EFFECT_SLOWDOWN:
        give(dice, FIELD_FACTOR, variant ? factor : "1.1");
        give_one_in(dice, variant ? 1 : 2, FIELD_DURATION, length(dice, 1, 12));
        break;
    case EFFECT_NEW_TIME:
        give(dice,
             variant == 0   ? FIELD_FACTOR
             : variant == 1 ? FIELD_BY
                            : FIELD_DURATION,
             variant == 0 ? factor : length(dice, variant == 1 ? -3 : 0, 8));
        break;
    case EFFECT_PREPARATION:
        give(dice, FIELD_BY, length(dice, -2, 3));
        give(dice, variant ? FIELD_MACHINE : FIELD_JOB, variant ? machine(dice) : dice->job);
        if (!variant)
            give(dice, FIELD_OP, dice->op);
        break;
    case EFFECT_ADD_JOBS:
        give(dice, FIELD_JOB, text_format(dice->arena, "N%d", ++*new_jobs));
        give(dice, FIELD_ROUTE,
             text_format(dice->arena, "%s:%s,M0|M1:%s,%s:%s", machine(dice), length(dice, 1, 3),
                         length(dice, 1, 3), machine(dice), length(dice, 1, 3)));
        break;
    case EFFECT_RESUME:
        give(dice, variant ? FIELD_JOB : FIELD_MACHINE, variant ? dice->job : machine(dice));
        break;
    case EFFECT_MARK:
        if (kind == EVENT_URGENT_JOB)
            give_one_in(dice, 2, FIELD_INTERRUPT, "");
        if (kind == EVENT_PRIORITY_SHIFT) {
            give_one_in(dice, 2, FIELD_RANK, ranks[variant]);
            give_one_in(dice, 3, FIELD_WEIGHT, "5");
        }
        break;
    case EFFECT_DELAY:
        give_one_in(dice, 2, FIELD_OP, dice->op);
        break;
    case EFFECT_OUTSOURCE:
        give_one_in(dice, 2, FIELD_OP, dice->op);
        give_one_in(dice, 2, FIELD_DURATION, length(dice, 0, 12));
        break;
    case EFFECT_REPEAT:
        give_one_in(dice, 2, FIELD_DURATION, length(dice, 1, 5));
        break;
    default:
        break;
    }
}

static bool random_event(Session *session, Dice *dice, const Happening *happening,
                         const char **what, Error *error) {
    EventKind kind = (EventKind)random_between(dice->random, EVENT_FAILURE, EVENT_OUTSOURCING);
    if (one_in(dice->random, 4))
        kind = one_in(dice->random, 4) ? EVENT_HOLD : EVENT_RESUME;
    const EventKindInfo *info = event_kind_info(kind);
    const char *required[FIELD_COUNT] = {[FIELD_MACHINE] = machine(dice),
                                         [FIELD_JOB] = dice->job,
                                         [FIELD_OP] = dice->op,
                                         [FIELD_DURATION] = length(dice, 1, 10)};
    dice->request.kind = info->name;
    give(dice, FIELD_AT, instant(dice, dice->at));
    give_one_in(dice, 6, FIELD_FROM, instant(dice, dice->at + some_time(dice, 1, 8)));
    for (EventField field = 0; field < FIELD_COUNT; field++)
        if (required[field] && (info->required & FIELD_BIT(field)))
            give(dice, field, required[field]);
    give_variant(dice, kind, happening->new_jobs);
    if (happening->events > 0)
        give_one_in(dice, 12, FIELD_AMENDS, text_format(dice->arena, "%d", happening->events));
    *what = text_format(dice->arena, "disrupt %s", info->name);
    for (EventField field = 0; field < FIELD_COUNT; field++)
        for (int i = 0; i < dice->request.fields[field].count; i++)
            *what = text_format(dice->arena, "%s --%s '%s'", *what, event_field_names[field],
                                dice->request.fields[field].items[i]);
    RecordedEvents recorded;
    return disrupt_record(session, &dice->request, 1, &recorded, error);
}

static bool random_report(Session *session, const Dice *dice, const char **what, Error *error) {
    int variant = random_below(dice->random, 4);
    Time start = time_max(dice->shop->scale.origin, dice->at - some_time(dice, 0, 8));
    ProgressRequest report = {.scrap = -1,
                              .job = dice->job,
                              .op = dice->op,
                              .machine = one_in(dice->random, 6) ? machine(dice) : NULL,
                              .at = variant == 3 ? dice->at : NO_TIME,
                              .start = variant < 2 ? start : NO_TIME,
                              .finish = variant == 1 || variant == 2 ? dice->at : NO_TIME,
                              .quantity =
                                  variant == 3 ? random_between(dice->random, 0, 10) * 1000 : -1};
    if (one_in(dice->random, 5)) {
        *what = text_format(dice->arena, "progress --withdraw %s/%s", dice->job, dice->op);
        return progress_withdraw(session, &report, error);
    }
    report.scrap = one_in(dice->random, 6) ? random_between(dice->random, 0, 4) * 1000 : -1;
    *what = text_format(
        dice->arena, "progress %s/%s on %s, start %s, finish %s, quantity %d, scrap %d", dice->job,
        dice->op, report.machine ? report.machine : "-", variant < 2 ? instant(dice, start) : "-",
        report.finish != NO_TIME ? instant(dice, dice->at) : "-", (int)report.quantity,
        (int)report.scrap);
    return progress_record(session, &report, 1, error);
}

static bool random_pin(Session *session, const Dice *dice, const char **what, Error *error) {
    int variant = random_below(dice->random, 5);
    bool placed = variant % 2 && dice->operation->options.count > 0;
    PinRequest pin = {
        .job = dice->job,
        .op = dice->op,
        .machine = placed
                       ? dice->shop->machines.items[dice->operation->options.items[0].machine].name
                       : NULL,
        .start = variant < 2 ? dice->at + some_time(dice, 0, 40) : NO_TIME,
        .off = variant == 4};
    *what = text_format(dice->arena, "pin %s/%s on %s at %s%s", dice->job, dice->op,
                        placed ? pin.machine : "-", variant < 2 ? instant(dice, pin.start) : "-",
                        pin.off ? " off" : "");
    return pin_record(session, &pin, error);
}

bool random_fact(Session *session, Random *random, const Shop *shop, const Happening *happening,
                 const char **what, Error *error) {
    const Job *job = &shop->jobs.items[random_below(random, shop->jobs.count)];
    static const Operation none = {.label = "1"};
    int count = job->operations.count;
    const Operation *operation =
        count > 0 ? &job->operations.items[random_below(random, count)] : &none;
    Dice dice = {.arena = session->arena,
                 .random = random,
                 .shop = shop,
                 .at = happening->at,
                 .job = job->name,
                 .op = operation->label,
                 .operation = operation};
    int choice = random_below(random, happening->real ? 18 : 12);
    if (choice >= 16)
        return random_pin(session, &dice, what, error);
    if (choice >= 12)
        return random_report(session, &dice, what, error);
    if (choice > 0 || happening->events == 0)
        return random_event(session, &dice, happening, what, error);
    int event =
        happening->events - random_below(random, happening->events < 5 ? happening->events : 5);
    *what = text_format(session->arena, "retract %d", event);
    return retract_record(session, &(Retraction){.event = event}, error);
}
