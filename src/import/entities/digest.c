#include "import/entities/digest.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "base/random.h"

int64_t digest_number(int64_t digest, int64_t number) {
    Random mixer = {(uint64_t)digest * 0x100000001b3U + (uint64_t)number};
    return (int64_t)(random_next(&mixer) >> 1) | 1;
}

int64_t digest_text(int64_t digest, const char *text) {
    uint64_t hash = 0xcbf29ce484222325U;
    for (; text && *text; text++)
        if (*text != ' ')
            hash = (hash ^ (uint64_t)tolower((unsigned char)*text)) * 0x100000001b3U;
    return digest_number(digest, (int64_t)hash);
}

/* For things whose order does not matter. */
static int64_t add_unordered(int64_t sum, int64_t digest) {
    return (int64_t)((uint64_t)sum + (uint64_t)digest);
}

int64_t digest_operation(const Operation *operation) {
    int64_t demands = 0;
    for (int i = 0; i < operation->demands.count; i++) {
        const Demand *demand = &operation->demands.items[i];
        demands = add_unordered(demands, digest_text(demand->work, demand->workplace));
    }
    int64_t digest = digest_text(demands, operation->label + strspn(operation->label, "0"));
    digest = digest_text(digest_text(digest, operation->name), operation->family);
    return digest_number(digest_number(digest_number(digest, operation->setup), operation->lag),
                         operation->no_split);
}

int64_t digest_job(const Job *job) {
    int64_t digest = digest_text(job->quantity, job->product);
    digest = digest_number(digest_number(digest, job->release), job->due);
    digest = digest_number(digest, llround(job->weight * 1e9));
    int64_t parts = 0;
    for (int i = 0; i < job->after.count; i++)
        parts = add_unordered(parts, digest_text(0, job->after.items[i]));
    digest = digest_number(digest, parts);
    for (int i = 0; i < job->operations.count; i++)
        if (!job->operations.items[i].dropped)
            digest = digest_number(digest, digest_operation(&job->operations.items[i]));
    return digest;
}

int64_t digest_machines(const Shop *shop) {
    int64_t sum = 0;
    for (int i = 0; i < shop->machines.count; i++) {
        const Machine *machine = &shop->machines.items[i];
        if (!machine->retired)
            sum = add_unordered(
                sum, digest_text(digest_text(machine->speed, machine->name), machine->work_center));
    }
    return digest_number(0, sum);
}

int64_t digest_calendar(const Shop *shop) {
    int64_t sum = 0;
    for (int i = 0; i < shop->calendar.count; i++) {
        const CalendarRule *rule = &shop->calendar.items[i];
        int64_t digest = digest_text(2 * (int64_t)rule->weekdays + rule->closed, rule->workplace);
        digest = digest_number(digest_number(digest, rule->from), rule->to);
        if (!rule->weekdays)
            digest = digest_number(digest_number(digest, rule->first_day), rule->last_day);
        sum = add_unordered(sum, digest);
    }
    return digest_number(0, sum);
}

int64_t digest_changeovers(const Shop *shop) {
    int64_t sum = 0;
    for (int i = 0; i < shop->changeovers.count; i++) {
        const Changeover *row = &shop->changeovers.items[i];
        sum = add_unordered(
            sum, digest_text(digest_text(digest_text(row->duration, row->workplace), row->from),
                             row->to));
    }
    return digest_number(0, sum);
}
