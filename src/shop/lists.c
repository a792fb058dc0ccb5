#include "shop/lists.h"

const char *const list_change_names[LIST_CHANGE_COUNT] = {
    "reordered", "moved in", "brought forward", "new",
    "moved out", "put off",  "stopped",         "removed"};

enum { NONE = -1 };

typedef LIST(ListChange) Entries;

static bool takes_machine(const Attempt *attempt) {
    return attempt && attempt->machine != NO_MACHINE && attempt->finish > attempt->start;
}

static bool waits(const Attempt *attempt) {
    return takes_machine(attempt) && attempt->state == STATE_PLANNED;
}

static int by_list(const void *left, const void *right) {
    const ListChange *a = left;
    const ListChange *b = right;
    if (a->machine != b->machine)
        return COMPARE(a->machine, b->machine);
    bool a_left = a->kind >= LIST_MOVED_OUT;
    bool b_left = b->kind >= LIST_MOVED_OUT;
    if (a_left != b_left)
        return a_left - b_left;
    const Attempt *x = a_left ? a->before : a->after;
    const Attempt *y = a_left ? b->before : b->after;
    return x->start != y->start ? COMPARE(x->start, y->start) : attempt_compare(x, y);
}

/* LIST_CHANGE_COUNT if it is still on its list, was done, or was never on one. */
static ListChangeKind how_it_left(const Attempt *old, const Attempt *now, Interval today) {
    if (!takes_machine(old) || old->start >= today.end || attempt_is_cut_off(old))
        return LIST_CHANGE_COUNT;
    if (now && (now->stopped_by || now->interrupted))
        return old->finish > today.begin ? LIST_STOPPED : LIST_CHANGE_COUNT;
    if (!waits(old))
        return LIST_CHANGE_COUNT;
    if (!takes_machine(now))
        return old->finish > today.begin ? LIST_REMOVED : LIST_CHANGE_COUNT;
    if (waits(now) && now->machine != old->machine)
        return LIST_MOVED_OUT;
    return waits(now) && now->start >= today.end ? LIST_PUT_OFF : LIST_CHANGE_COUNT;
}

/* By machine: the first old start of the steps that were beyond the horizon and still are. */
static Time *first_beyond(Arena *arena, const Timetable *before, const Timetable *after, Time end,
                          int machines) {
    Time *firsts = ARENA_ARRAY(arena, Time, machines);
    for (int machine = 0; machine < machines; machine++)
        firsts[machine] = TIME_NEVER;
    for (const Attempt *old = before->items; old < before->items + before->count; old++) {
        if (!waits(old) || old->start < end || old->machine >= machines)
            continue;
        const Attempt *now = timetable_counterpart(after, old);
        if (waits(now) && now->machine == old->machine && now->start >= end)
            firsts[old->machine] = time_min(firsts[old->machine], old->start);
    }
    return firsts;
}

/* An entry for each step that is on a list or was on one, as if none had kept its place. */
static Entries gather(Arena *arena, const Timetable *before, const Timetable *after,
                      Interval today) {
    Entries entries = {0};
    for (const Attempt *now = after->items; now < after->items + after->count; now++) {
        if (!waits(now) || now->start >= today.end)
            continue;
        const Attempt *old = timetable_counterpart(before, now);
        old = takes_machine(old) ? old : NULL;
        ListChangeKind kind = !old                           ? LIST_NEW
                              : old->machine == now->machine ? LIST_REORDERED
                                                             : LIST_MOVED_IN;
        *LIST_PUSH(arena, &entries) =
            (ListChange){.kind = kind, .machine = now->machine, .before = old, .after = now};
    }
    for (const Attempt *old = before->items; old < before->items + before->count; old++) {
        const Attempt *now = timetable_counterpart(after, old);
        ListChangeKind kind = how_it_left(old, now, today);
        if (kind != LIST_CHANGE_COUNT)
            *LIST_PUSH(arena, &entries) =
                (ListChange){.kind = kind, .machine = old->machine, .before = old, .after = now};
    }
    LIST_SORT(&entries, by_list);
    return entries;
}

/* Marks a longest run of one machine's entries whose old starts rise, by patience sorting. Of
 * equally long ones it is that with the earliest old starts, so a step that overtakes is the one
 * that changed. Gives the last old start of the run. */
static Time keep_longest_run(Arena *arena, const ListChange *entries, int count, bool *kept) {
    int *ends = ARENA_ARRAY(arena, int, count); /* by length - 1: the run that ends lowest */
    int *previous = ARENA_ARRAY(arena, int, count);
    int longest = 0;
    for (int at = 0; at < count; at++) {
        if (entries[at].kind != LIST_REORDERED)
            continue;
        int length = 0;
        for (int beyond = longest; length < beyond;) {
            int middle = (length + beyond) / 2;
            if (entries[ends[middle]].before->start <= entries[at].before->start)
                length = middle + 1;
            else
                beyond = middle;
        }
        previous[at] = length > 0 ? ends[length - 1] : NONE;
        ends[length] = at;
        longest += length == longest;
    }
    if (longest == 0)
        return NO_TIME;
    for (int at = ends[longest - 1]; at != NONE; at = previous[at])
        kept[at] = true;
    return entries[ends[longest - 1]].before->start;
}

static void compare_list(Arena *arena, const ListChange *entries, int count, Time beyond,
                         ListChanges *all) {
    bool *kept = ARENA_ARRAY(arena, bool, count);
    Time last_kept = keep_longest_run(arena, entries, count, kept);
    for (int at = 0; at < count; at++) {
        ListChange entry = entries[at];
        if (entry.kind < LIST_MOVED_OUT) {
            entry.position = at + 1;
            entry.follows = at > 0 ? entries[at - 1].after : NULL;
            all->listed += entry.kind != LIST_NEW;
            all->reordered += entry.kind != LIST_NEW && !kept[at];
        }
        bool slid_off = entry.kind == LIST_PUT_OFF && entry.before->start > last_kept;
        if (kept[at] && entry.before->start > beyond)
            entry.kind = LIST_BROUGHT_FORWARD;
        if (kept[at] ? entry.kind == LIST_BROUGHT_FORWARD : !slid_off)
            *LIST_PUSH(arena, &all->changes) = entry;
    }
}

ListChanges lists_compare(Arena *arena, const Timetable *before, const Timetable *after,
                          Interval today) {
    Entries entries = gather(arena, before, after, today);
    int machines = entries.count > 0 ? entries.items[entries.count - 1].machine + 1 : 0;
    const Time *beyond = first_beyond(arena, before, after, today.end, machines);
    ListChanges all = {0};
    for (int first = 0, end = 0; first < entries.count; first = end) {
        while (end < entries.count && entries.items[end].machine == entries.items[first].machine)
            end++;
        compare_list(arena, entries.items + first, end - first,
                     beyond[entries.items[first].machine], &all);
    }
    return all;
}
