/* From the names that files give to the indexes that planning needs. */
#include "shop/shop.h"

#include <assert.h>

typedef struct {
    Arena *arena;
    Shop *shop;
    NameMap workplaces;    /* names as typed and their keys, to an index of `members` */
    LIST(IntList) members; /* the machines of each workplace */
} Resolver;

static IntList *members_under(Resolver *resolver, const char *key) {
    int index = names_find(&resolver->workplaces, key);
    if (index < 0) {
        index = resolver->members.count;
        *LIST_PUSH(resolver->arena, &resolver->members) = (IntList){0};
        names_put(resolver->arena, &resolver->workplaces, key, index);
    }
    return &resolver->members.items[index];
}

/* A work centre hides a machine of the same name. */
static void index_workplaces(Resolver *resolver) {
    Arena *arena = resolver->arena;
    const Shop *shop = resolver->shop;
    for (int i = 0; i < shop->machines.count; i++) {
        const Machine *machine = &shop->machines.items[i];
        if (machine->work_center && !machine->retired) {
            IntList *members = members_under(resolver, text_name_key(arena, machine->work_center));
            *LIST_PUSH(arena, members) = i;
        }
    }
    for (int i = 0; i < shop->machines.count; i++) {
        IntList *members =
            members_under(resolver, text_name_key(arena, shop->machines.items[i].name));
        if (members->count == 0)
            *LIST_PUSH(arena, members) = i;
    }
}

static const IntList *machines_of(Resolver *resolver, const char *workplace) {
    int index = names_find(&resolver->workplaces, workplace);
    if (index >= 0)
        return &resolver->members.items[index];
    IntList *members = members_under(resolver, text_name_key(resolver->arena, workplace));
    names_put(resolver->arena, &resolver->workplaces, workplace,
              (int)(members - resolver->members.items));
    if (members->count == 0) {
        *LIST_PUSH(resolver->arena, members) = resolver->shop->machines.count;
        *LIST_PUSH(resolver->arena, &resolver->shop->machines) =
            (Machine){.name = workplace, .speed = MILLIONTHS};
    }
    return members;
}

/* Gives the longest that it can take. */
static Time resolve_operation(Resolver *resolver, Operation *operation) {
    Time longest = 0;
    operation->options.items = NULL;
    operation->options.count = operation->options.capacity = 0;
    for (int i = 0; i < operation->demands.count && !operation->dropped; i++) {
        const Demand *demand = &operation->demands.items[i];
        const IntList *members = machines_of(resolver, demand->workplace);
        for (int k = 0; k < members->count; k++) {
            int index = members->items[k];
            Machine *machine = &resolver->shop->machines.items[index];
            machine->retired = false;
            Time duration = demand->work / machine->speed + (demand->work % machine->speed != 0);
            if (i == 0 || operation_duration_on(operation, index) == NO_TIME)
                *LIST_PUSH(resolver->arena, &operation->options) = (Option){index, duration};
            longest = time_max(longest, duration);
        }
    }
    return longest;
}

static bool resolve_options(Arena *arena, Shop *shop, Error *error) {
    Resolver resolver = {.arena = arena, .shop = shop};
    index_workplaces(&resolver);
    Time total = 0;
    for (int j = 0; j < shop->jobs.count; j++) {
        Job *job = &shop->jobs.items[j];
        for (int i = 0; i < job->operations.count; i++) {
            Operation *operation = &job->operations.items[i];
            Time longest = resolve_operation(&resolver, operation);
            if (longest > TIME_LIMIT - total - operation->lag)
                return FAIL(error,
                            "job '%s' op %s: the shop's work adds up to more than the limit of %s; "
                            "check the durations, quantities and speeds",
                            job->name, operation->label, LENGTH_TEXT(&shop->scale, TIME_LIMIT));
            total += longest + operation->lag;
        }
    }
    return true;
}

static bool resolve_parts(Arena *arena, Shop *shop, Error *error) {
    NameMap jobs = {0};
    for (int j = 0; j < shop->jobs.count; j++) {
        Job *job = &shop->jobs.items[j];
        job->parts = (IntList){0};
        if (job->after.count > 0 && jobs.count == 0)
            jobs = shop_index_jobs(arena, shop);
        for (int i = 0; i < job->after.count; i++) {
            int part = shop_find_indexed_job(arena, shop, &jobs, job->after.items[i], error);
            if (part < 0)
                return FAIL_AT(error, "job '%s' comes after '%s'", job->name, job->after.items[i]);
            *LIST_PUSH(arena, &job->parts) = part;
        }
    }
    return true;
}

/* Orders the jobs by a depth-first walk. If that meets a cycle, its members are left in `cycle`. */
static int *order_jobs(Arena *arena, const Shop *shop, TextList *cycle) {
    enum { UNSEEN, ON_PATH, ORDERED };
    int count = shop->jobs.count;
    int *order = ARENA_ARRAY(arena, int, count);
    int *path = ARENA_ARRAY(arena, int, count);
    int *parts_seen = ARENA_ARRAY(arena, int, count);
    char *status = ARENA_ARRAY(arena, char, count);
    for (int root = 0, ordered = 0; root < count; root++) {
        int depth = 0;
        if (status[root] == UNSEEN)
            path[depth++] = root;
        while (depth > 0) {
            int job = path[depth - 1];
            const IntList *parts = &shop->jobs.items[job].parts;
            status[job] = ON_PATH;
            if (parts_seen[job] == parts->count) {
                status[job] = ORDERED;
                order[ordered++] = path[--depth];
                continue;
            }
            assert(parts->items);
            int part = parts->items[parts_seen[job]++];
            if (status[part] == UNSEEN)
                path[depth++] = part;
            if (status[part] != ON_PATH)
                continue;
            for (int i = 0; i < depth; i++)
                if (cycle->count > 0 || path[i] == part)
                    *LIST_PUSH(arena, cycle) = shop->jobs.items[path[i]].name;
            *LIST_PUSH(arena, cycle) = shop->jobs.items[part].name;
            return order;
        }
    }
    return order;
}

int *shop_parts_first(Arena *arena, const Shop *shop) {
    TextList cycle = {0};
    return order_jobs(arena, shop, &cycle);
}

bool shop_resolve(Arena *arena, Shop *shop, Error *error) {
    if (!resolve_options(arena, shop, error) || !resolve_parts(arena, shop, error))
        return false;
    TextList cycle = {0};
    order_jobs(arena, shop, &cycle);
    if (cycle.count > 0)
        return FAIL(error, "jobs wait for each other in a cycle: '%s'; take one out of 'after'",
                    text_join(arena, &cycle, "' after '"));
    return true;
}
