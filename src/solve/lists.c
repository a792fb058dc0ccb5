#include "solve/lists.h"

typedef struct {
    Slot slot;
    int task;
    int previous; /* in the dearest chain that ends here; NONE if it begins here */
    double price; /* of that chain */
} Stayer;

enum { NONE = -1 };

static int by_machine_and_start(const void *left, const void *right) {
    const Slot *a = &((const Stayer *)left)->slot;
    const Slot *b = &((const Stayer *)right)->slot;
    return a->machine != b->machine ? COMPARE(a->machine, b->machine) : COMPARE(a->start, b->start);
}

static int dearer(const Stayer *stayers, int a, int b) {
    return a == NONE || (b != NONE && stayers[b].price > stayers[a].price) ? b : a;
}

/* The end of the dearest chain of rising places. Places rise from machine to machine too, so one
 * chain serves for all lists. A Fenwick tree holds the dearest that ends below each place. */
static int link_chains(Arena *arena, const Problem *problem, Stayer *stayers, int count) {
    int *tree = ARENA_ARRAY(arena, int, problem->listed + 1);
    for (int place = 0; place <= problem->listed; place++)
        tree[place] = NONE;
    int end = NONE;
    for (int at = 0; at < count; at++) {
        Stayer *stayer = &stayers[at];
        const Task *task = &problem->tasks[stayer->task];
        for (int place = task->list_place; place > 0; place -= place & -place)
            stayer->previous = dearer(stayers, stayer->previous, tree[place]);
        /* Where changes are free, the longest chain is still the one to keep. */
        stayer->price = problem->change_cost > 0 ? lists_price(problem, task, stayer->slot) : 1;
        stayer->price += stayer->previous == NONE ? 0 : stayers[stayer->previous].price;
        for (int place = task->list_place; place <= problem->listed; place += place & -place)
            tree[place] = dearer(stayers, tree[place], at);
        end = dearer(stayers, end, at);
    }
    return end;
}

Strays lists_find_strays(const Problem *problem, const Slot *slots, bool *strays) {
    Arena *arena = arena_new();
    strays = strays ? strays : ARENA_ARRAY(arena, bool, problem->task_count);
    Stayer *stayers = ARENA_ARRAY(arena, Stayer, problem->listed);
    int count = 0;
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        strays[index] = task->list_place > 0;
        if (strays[index] && slots[index].machine == task->planned_machine)
            stayers[count++] = (Stayer){slots[index], index, NONE, 0};
    }
    qsort(stayers, (size_t)count, sizeof *stayers, by_machine_and_start);
    for (int at = link_chains(arena, problem, stayers, count); at != NONE;
         at = stayers[at].previous)
        strays[stayers[at].task] = false;
    Strays all = {0};
    for (int index = 0; index < problem->task_count; index++)
        if (strays[index]) {
            all.count++;
            all.price += lists_price(problem, &problem->tasks[index], slots[index]);
        }
    arena_free(arena);
    return all;
}
