#include "plan/import/route_match.h"

#include <assert.h>
#include <string.h>

#include "import/entities/digest.h"

/* A step of the order, open or finished. */
typedef struct {
    const char *label, *workplace;
    const Operation *operation;   /* NULL if it is finished */
    const StepProgress *progress; /* may be NULL */
    int namesake;                 /* the operation that had its label, or negative */
    int old;                      /* the operation that it continues, or NO_OPERATION */
} FileStep;

typedef struct {
    Arena *arena;
    const RouteMatch *given;
    const Job *old;
    int old_count; /* of those on its route */
    LIST(FileStep) steps;
    bool *taken; /* for each old operation */
} Matcher;

static void list_steps(Matcher *matcher) {
    const Order *order = matcher->given->order;
    int count = order->steps.count > 0 ? order->steps.count : order->job.operations.count;
    for (int i = 0; i < count; i++) {
        FileStep step = {.progress = order->steps.count > 0 ? &order->steps.items[i] : NULL,
                         .old = NO_OPERATION};
        int index = step.progress ? step.progress->operation : i;
        step.operation = index == NO_OPERATION ? NULL : &order->job.operations.items[index];
        assert(step.operation || step.progress);
        step.label = step.operation ? step.operation->label : step.progress->label;
        step.workplace = step.operation && step.operation->demands.count > 0
                             ? step.operation->demands.items[0].workplace
                         : step.progress ? step.progress->workplace
                                         : "";
        *LIST_PUSH(matcher->arena, &matcher->steps) = step;
    }
}

/* The cell of a finished step is not split into its machines. */
static bool is_at_same_place(const Matcher *matcher, const FileStep *step, int old) {
    const Operation *operation = &matcher->old->operations.items[old];
    if (operation->demands.count == 0)
        return false;
    const char *workplace = operation->demands.items[0].workplace;
    return text_same_name(workplace, step->workplace) ||
           (!step->operation && operation->demands.count > 1 && strstr(step->workplace, workplace));
}

static void take(Matcher *matcher, FileStep *step, int old) {
    step->old = old;
    matcher->taken[old] = true;
}

static bool has_other_work(const Operation *old, const Operation *operation) {
    Operation same = *old;
    same.demands = operation->demands;
    same.setup = operation->setup;
    return digest_operation(&same) != digest_operation(old);
}

static bool is_same_work(const Matcher *matcher, const FileStep *step, int old) {
    return is_at_same_place(matcher, step, old) &&
           (!step->operation ||
            !has_other_work(&matcher->old->operations.items[old], step->operation));
}

static void find_namesakes(Matcher *matcher) {
    NameMap labels = {0};
    for (int i = matcher->old->operations.count - 1; i >= 0; i--)
        names_put(matcher->arena, &labels,
                  text_label_key(matcher->arena, matcher->old->operations.items[i].label), i);
    for (int i = 0; i < matcher->steps.count; i++) {
        FileStep *step = &matcher->steps.items[i];
        step->namesake = names_find(&labels, text_label_key(matcher->arena, step->label));
    }
}

/* With the first `among` operations. Gives whether every open step has found its own. */
static bool match_labels(Matcher *matcher, int among, bool only_same_work) {
    bool all = true;
    for (int i = 0; i < matcher->steps.count; i++) {
        FileStep *step = &matcher->steps.items[i];
        if (step->old == NO_OPERATION && step->namesake >= 0 && step->namesake < among &&
            !matcher->taken[step->namesake] &&
            (!only_same_work || is_same_work(matcher, step, step->namesake)))
            take(matcher, step, step->namesake);
        all &= step->old != NO_OPERATION || !step->operation;
    }
    return all;
}

/* A route that was numbered anew has its old labels on other steps. One step that looks like
 * another may be chance, unless its label was of another workplace. */
static void match_shifted(Matcher *matcher) {
    enum { REACH = 20 };
    int *twins = ARENA_ARRAY(matcher->arena, int, matcher->steps.count);
    int evidence = 0;
    bool reuses_labels = false;
    for (int i = 0, next = 0; i < matcher->steps.count; i++) {
        const FileStep *step = &matcher->steps.items[i];
        twins[i] = step->old;
        for (int old = next; twins[i] == NO_OPERATION && old < matcher->old_count &&
                             old < next + REACH && !matcher->taken[old];
             old++)
            if (step->operation && is_same_work(matcher, step, old))
                twins[i] = old;
        next = twins[i] >= next ? twins[i] + 1 : next;
        bool has_namesake = step->namesake >= 0 && step->namesake < matcher->old_count;
        reuses_labels |= has_namesake;
        if (twins[i] != step->old && has_namesake)
            evidence += is_at_same_place(matcher, step, step->namesake) ? 1 : 2;
        else if (twins[i] != step->old)
            evidence++;
    }
    for (int i = 0; i < matcher->steps.count && reuses_labels && evidence >= 2; i++)
        if (twins[i] != NO_OPERATION)
            take(matcher, &matcher->steps.items[i], twins[i]);
}

/* Labels that were only counted say nothing, so as many steps are the same steps. */
static bool match_positions(Matcher *matcher, bool by_places) {
    bool same = matcher->steps.count == matcher->old_count;
    for (int i = 0; i < matcher->steps.count && same && by_places; i++) {
        const FileStep *step = &matcher->steps.items[i];
        same = is_at_same_place(matcher, step, i) &&
               (step->old == NO_OPERATION || step->old == i) &&
               (step->namesake < 0 || step->namesake == i || is_same_work(matcher, step, i));
    }
    for (int i = 0; i < matcher->steps.count && same; i++)
        take(matcher, &matcher->steps.items[i], i);
    return same;
}

/* From the end, as it is the first steps that go; and never across a step that is matched. */
static void match_places(Matcher *matcher) {
    int end = matcher->old_count;
    for (int i = matcher->steps.count - 1; i >= 0; i--) {
        FileStep *step = &matcher->steps.items[i];
        for (int old = end - 1; step->old == NO_OPERATION && old >= 0 && !matcher->taken[old];
             old--)
            if (is_at_same_place(matcher, step, old))
                take(matcher, step, old);
        end = step->old != NO_OPERATION && step->old < end ? step->old : end;
    }
}

static void match_steps(Matcher *matcher) {
    bool labelled = !matcher->given->order->labels_made;
    bool is_settled = false;
    if (labelled) {
        find_namesakes(matcher);
        if (!match_labels(matcher, matcher->old_count, true) && !match_positions(matcher, true))
            match_shifted(matcher);
        is_settled = match_labels(matcher, matcher->old_count, false);
    }
    if (is_settled || !match_positions(matcher, labelled))
        match_places(matcher);
    if (labelled)
        match_labels(matcher, matcher->old->operations.count, false);
}

static bool has_key(const Job *job, const char *key) {
    for (int i = 0; i < job->operations.count; i++)
        if (text_equal(operation_key(&job->operations.items[i]), key))
            return true;
    return false;
}

static long greatest_number(const Job *job, long greatest) {
    assert(job->operations.items || job->operations.count == 0);
    for (int i = 0; i < job->operations.count; i++) {
        long number = strtol(job->operations.items[i].label, NULL, 10);
        greatest = number > greatest && number < 1000000000 ? number : greatest;
    }
    return greatest;
}

static const char *fresh_number(Arena *arena, const Job *old, const Job *job) {
    return text_format(arena, "%ld", greatest_number(job, greatest_number(old, 0)) + 1);
}

/* An ERP may name the machine of a work centre once the step is on it. */
static bool only_names_its_machine(const Operation *old, const FileStep *step, const Shop *shop) {
    const Operation *operation = step->operation;
    if (!step->progress || step->progress->stage < STAGE_RUNNING || operation->demands.count != 1 ||
        old->options.count < 2)
        return false;
    const Demand *demand = &operation->demands.items[0];
    for (int i = 0; i < old->options.count; i++)
        if (text_same_name(shop->machines.items[old->options.items[i].machine].name,
                           demand->workplace))
            return demand->work == old->demands.items[0].work;
    return false;
}

static Operation continued(const Matcher *matcher, const FileStep *step, const Job *job) {
    Arena *arena = matcher->arena;
    const Operation *old =
        step->old == NO_OPERATION ? NULL : &matcher->old->operations.items[step->old];
    Operation operation = step->operation ? *step->operation : *old;
    bool labels_made = matcher->given->order->labels_made;
    if (!old) {
        operation.label = labels_made ? fresh_number(arena, matcher->old, job) : step->label;
        while (has_key(matcher->old, operation_key(&operation)))
            operation.key = text_format(arena, "%s'", operation_key(&operation));
        return operation;
    }
    if (step->operation && only_names_its_machine(old, step, matcher->given->shop))
        operation.demands = old->demands;
    bool relabelled = !labels_made && !text_equal(text_label_key(arena, old->label),
                                                  text_label_key(arena, step->label));
    operation.label = relabelled ? step->label : old->label;
    operation.key = relabelled ? operation_key(old) : old->key;
    return operation;
}

static bool is_label_taken(const Matcher *matcher, const char *label) {
    for (int i = 0; i < matcher->steps.count && !matcher->given->order->labels_made; i++)
        if (text_same_name(matcher->steps.items[i].label, label))
            return true;
    return false;
}

/* The old operations from `first` to before `end` that the order lacks as they are finished. */
static void keep_gone(const Matcher *matcher, int first, int end, bool leads, Job *job,
                      JobNews *news) {
    const RouteMatch *given = matcher->given;
    for (int i = first; i < end && i < matcher->old_count; i++) {
        const Operation *old = &matcher->old->operations.items[i];
        bool is_finished =
            given->finished[i] || (leads && (given->lists_only_open_steps || given->started[i]));
        if (matcher->taken[i] || !is_finished || is_label_taken(matcher, old->label))
            continue;
        *LIST_PUSH(matcher->arena, &job->operations) = *old;
        *LIST_PUSH(matcher->arena, &news->steps) = (StepNews){operation_key(old), .is_gone = true};
    }
}

Job route_match(Arena *arena, const RouteMatch *given, JobNews *news) {
    const Job *old = given->old;
    Matcher matcher = {.arena = arena,
                       .given = given,
                       .old = old,
                       .taken = ARENA_ARRAY(arena, bool, old->operations.count)};
    while (matcher.old_count < old->operations.count &&
           !old->operations.items[matcher.old_count].dropped)
        matcher.old_count++;
    list_steps(&matcher);
    match_steps(&matcher);

    Job job = given->order->job;
    job.id = old->id;
    job.name = old->name;
    job.added_at = old->added_at;
    job.operations.items = NULL;
    job.operations.count = job.operations.capacity = 0;
    int passed = 0;
    bool has_begun = false;
    for (int i = 0; i < matcher.steps.count; i++) {
        const FileStep *step = &matcher.steps.items[i];
        bool is_on_route = step->old != NO_OPERATION && step->old < matcher.old_count;
        if (!step->operation && !is_on_route)
            continue;
        if (is_on_route && step->old >= passed) {
            keep_gone(&matcher, passed, step->old, job.operations.count == 0, &job, news);
            passed = step->old + 1;
        }
        has_begun |= job.operations.count == 0 ? !step->operation : news->steps.items[0].is_gone;
        Operation operation = continued(&matcher, step, &job);
        *LIST_PUSH(arena, &job.operations) = operation;
        *LIST_PUSH(arena, &news->steps) =
            (StepNews){.key = operation_key(&operation),
                       .progress = step->progress,
                       .is_changed = is_on_route &&
                                     has_other_work(&old->operations.items[step->old], &operation)};
    }
    keep_gone(&matcher, passed, matcher.old_count, false, &job, news);
    /* Where each step is dated, the first open one would move the release. */
    job.release =
        has_begun && job.release != NO_TIME && old->release != NO_TIME ? old->release : job.release;
    news->has_more_pieces = old->quantity > 0 && job.quantity > old->quantity;
    return job;
}

const Operation *route_find(const Job *job, const char *key) {
    for (int i = 0; i < job->operations.count && !job->operations.items[i].dropped; i++)
        if (text_equal(operation_key(&job->operations.items[i]), key))
            return &job->operations.items[i];
    return NULL;
}
