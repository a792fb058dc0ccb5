#include "plan/import/job_change.h"

#include "import/entities/digest.h"
#include "plan/import/route_match.h"

enum { MOST_LISTED = 6 };

static const char *instant_or_none(Arena *arena, const TimeScale *scale, Time instant) {
    return instant == NO_TIME ? "none" : text_format(arena, "%s", INSTANT_TEXT(scale, instant));
}

static const char *due_or_none(Arena *arena, const TimeScale *scale, Time due) {
    return due == NO_TIME ? "none" : text_format(arena, "%s", DUE_TEXT(scale, due));
}

static const char *pieces_or_none(Arena *arena, int64_t quantity) {
    return quantity == 0 ? "none" : text_format(arena, "%.15g", (double)quantity / 1000);
}

static void describe_fields(Arena *arena, const TimeScale *scale, const Job *old, const Job *job,
                            TextList *parts) {
    const struct {
        const char *name, *before, *after;
    } fields[] = {
        {"release", instant_or_none(arena, scale, old->release),
         instant_or_none(arena, scale, job->release)},
        {"due", due_or_none(arena, scale, old->due), due_or_none(arena, scale, job->due)},
        {"quantity", pieces_or_none(arena, old->quantity), pieces_or_none(arena, job->quantity)},
        {"weight", text_format(arena, "%g", old->weight), text_format(arena, "%g", job->weight)},
        {"product", old->product ? old->product : "none", job->product ? job->product : "none"},
        {"after", old->after.count ? text_join(arena, &old->after, "|") : "none",
         job->after.count ? text_join(arena, &job->after, "|") : "none"},
    };
    for (int i = 0; i < COUNT_OF(fields); i++)
        if (!text_same_name(fields[i].before, fields[i].after))
            *LIST_PUSH(arena, parts) = text_format(arena, "%s %s -> %s", fields[i].name,
                                                   fields[i].before, fields[i].after);
}

static void describe_steps(Arena *arena, const TextList *labels, const char *change,
                           TextList *parts) {
    if (labels->count > MOST_LISTED)
        *LIST_PUSH(arena, parts) = text_format(arena, "%d ops %s", labels->count, change);
    else if (labels->count > 0)
        *LIST_PUSH(arena, parts) =
            text_format(arena, "op %s %s", text_join(arena, labels, ", "), change);
}

const char *job_change_in_words(Arena *arena, const TimeScale *scale, const Job *old,
                                const Job *job) {
    TextList parts = {0};
    TextList added = {0};
    TextList changed = {0};
    TextList removed = {0};
    TextList old_labels = {0};
    TextList new_labels = {0};
    describe_fields(arena, scale, old, job, &parts);
    for (int i = 0; i < job->operations.count; i++) {
        Operation operation = job->operations.items[i];
        const char *label = operation.label;
        const Operation *before = route_find(old, operation_key(&operation));
        operation.label = before ? before->label : label;
        if (!before || digest_operation(before) != digest_operation(&operation))
            *LIST_PUSH(arena, before ? &changed : &added) = label;
        if (!text_equal(operation.label, label)) {
            *LIST_PUSH(arena, &old_labels) = operation.label;
            *LIST_PUSH(arena, &new_labels) = label;
        }
    }
    for (int i = 0; i < old->operations.count && !old->operations.items[i].dropped; i++)
        if (!route_find(job, operation_key(&old->operations.items[i])))
            *LIST_PUSH(arena, &removed) = old->operations.items[i].label;
    describe_steps(arena, &old_labels,
                   new_labels.count > MOST_LISTED
                       ? "renumbered"
                       : text_format(arena, "renumbered %s", text_join(arena, &new_labels, ", ")),
                   &parts);
    describe_steps(arena, &added, "added", &parts);
    describe_steps(arena, &changed, "changed", &parts);
    describe_steps(arena, &removed, "removed", &parts);
    return parts.count ? text_join(arena, &parts, "; ") : "the order of its ops";
}
