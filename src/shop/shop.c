#include "shop/shop.h"

#include <string.h>

static int find_name(Arena *arena, const TextList *names, const char *name) {
    for (int i = 0; i < names->count; i++)
        if (strcmp(names->items[i], name) == 0)
            return i;
    const char *key = text_name_key(arena, name);
    for (int i = 0; i < names->count; i++)
        if (strcmp(text_name_key(arena, names->items[i]), key) == 0)
            return i;
    const char *twin = text_number_twin(arena, name);
    for (int i = 0; i < names->count && twin; i++)
        if (strcmp(names->items[i], twin) == 0)
            return i;
    return -1;
}

static int find_or_refuse(Arena *arena, const TextList *names, const char *name, const char *noun,
                          Error *error) {
    int found = find_name(arena, names, name);
    if (found < 0 && error) {
        const char *nearest = text_suggest(arena, name, names);
        error_set(error, ERROR_REFUSED, "there is no %s '%s'%s", noun, name, nearest);
        if (!*nearest)
            error_append(error, "; 'jsrpdb query \"select * from %ss\"' lists them", noun);
    }
    return found;
}

int shop_find_job(Arena *arena, const Shop *shop, const char *name, Error *error) {
    for (int job = 0; job < shop->jobs.count; job++)
        if (strcmp(shop->jobs.items[job].name, name) == 0)
            return job;
    TextList names = {0};
    for (int job = 0; job < shop->jobs.count; job++)
        *LIST_PUSH(arena, &names) = shop->jobs.items[job].name;
    return find_or_refuse(arena, &names, name, "job", error);
}

NameMap shop_index_jobs(Arena *arena, const Shop *shop) {
    NameMap jobs = {0};
    for (int job = 0; job < shop->jobs.count; job++)
        names_put(arena, &jobs, text_name_key(arena, shop->jobs.items[job].name), job);
    return jobs;
}

int shop_find_indexed_job(Arena *arena, const Shop *shop, const NameMap *index, const char *name,
                          Error *error) {
    int job = names_find(index, text_name_key(arena, name));
    const char *twin = job < 0 ? text_number_twin(arena, name) : NULL;
    job = twin ? names_find(index, twin) : job;
    return job >= 0 || !error ? job : shop_find_job(arena, shop, name, error);
}

int shop_find_machine(Arena *arena, const Shop *shop, const char *name, Error *error) {
    for (int machine = 0; machine < shop->machines.count; machine++)
        if (strcmp(shop->machines.items[machine].name, name) == 0)
            return machine;
    TextList names = {0};
    for (int machine = 0; machine < shop->machines.count; machine++)
        *LIST_PUSH(arena, &names) = shop->machines.items[machine].name;
    int found = find_name(arena, &names, name);
    if (found >= 0 || !error)
        return found;
    for (int machine = 0; machine < shop->machines.count; machine++) {
        const Machine *member = &shop->machines.items[machine];
        if (member->work_center && text_same_name(member->work_center, name)) {
            error_set(error, ERROR_REFUSED,
                      "'%s' is a work centre; give one of its machines, as '%s'", name,
                      member->name);
            return -1;
        }
        if (member->work_center)
            *LIST_PUSH(arena, &names) = member->work_center;
    }
    return find_or_refuse(arena, &names, name, "machine", error);
}

int shop_find_operation(Arena *arena, const Job *job, const char *label, Error *error) {
    for (int i = 0; i < job->operations.count; i++)
        if (strcmp(job->operations.items[i].label, label) == 0)
            return i;
    TextList labels = {0};
    TextList numbers = {0};
    for (int i = 0; i < job->operations.count; i++) {
        *LIST_PUSH(arena, &labels) = job->operations.items[i].label;
        *LIST_PUSH(arena, &numbers) = text_label_key(arena, job->operations.items[i].label);
    }
    int found = find_name(arena, &numbers, text_label_key(arena, label));
    if (found < 0 && error && job_is_withdrawn(job))
        error_set(error, ERROR_REFUSED, "job '%s' is no longer in the order book", job->name);
    else if (found < 0 && error)
        error_set(error, ERROR_REFUSED, "job '%s' has no op '%s'; its ops are %s", job->name, label,
                  text_join(arena, &labels, ", "));
    return found;
}

bool shop_workplace_covers(const char *workplace, const Machine *machine) {
    return !workplace || text_same_name(workplace, machine->name) ||
           (machine->work_center && text_same_name(workplace, machine->work_center));
}

bool shop_has_due_dates(const Shop *shop) {
    for (int job = 0; job < shop->jobs.count; job++)
        if (shop->jobs.items[job].due != NO_TIME)
            return true;
    return false;
}

Time operation_duration_on(const Operation *operation, int machine) {
    for (int i = 0; i < operation->options.count; i++)
        if (operation->options.items[i].machine == machine)
            return operation->options.items[i].duration;
    return NO_TIME;
}

Time operation_shortest_duration(const Operation *operation) {
    Time shortest = operation->options.count > 0 ? TIME_NEVER : 0;
    for (int i = 0; i < operation->options.count; i++)
        shortest = time_min(shortest, operation->options.items[i].duration);
    return shortest;
}

const char *shop_option_names(Arena *arena, const Shop *shop, const Operation *operation) {
    TextList names = {0};
    for (int i = 0; i < operation->options.count; i++)
        *LIST_PUSH(arena, &names) = shop->machines.items[operation->options.items[i].machine].name;
    return text_join(arena, &names, "' or '");
}
