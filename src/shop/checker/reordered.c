/* The longest run that keeps its order has as many steps as there must be piles, if each pile may
 * hold only steps that overtook one another (Mirsky's theorem). */
#include "shop/checker.h"

typedef struct {
    int machine;
    Time old_start, start;
} Stayer;

static int by_old_place(const void *left, const void *right) {
    const Stayer *a = left;
    const Stayer *b = right;
    if (a->machine != b->machine)
        return COMPARE(a->machine, b->machine);
    return a->old_start != b->old_start ? COMPARE(a->old_start, b->old_start)
                                        : COMPARE(a->start, b->start);
}

/* Each goes on the first pile whose top starts after it. The tops then rise from pile to pile. */
static int count_piles(const Stayer *stayers, int count, Time *tops) {
    int piles = 0;
    for (int i = 0, first = 0; i < count; i++) {
        if (i > 0 && stayers[i].machine != stayers[i - 1].machine)
            first = piles;
        int pile = piles;
        for (int stride = 1 << 30; stride > 0; stride /= 2)
            if (pile - first >= stride && tops[pile - stride] > stayers[i].start)
                pile -= stride;
        tops[pile] = stayers[i].start;
        piles += pile == piles;
    }
    return piles;
}

int checker_count_reordered(const Situation *situation, const Timetable *timetable, Time horizon) {
    Arena *arena = arena_new();
    LIST(Stayer) stayers = {0};
    int listed = 0;
    for (int i = 0; i < timetable->count; i++) {
        const Attempt *now = &timetable->items[i];
        if (now->state != STATE_PLANNED || now->machine == NO_MACHINE ||
            now->finish == now->start ||
            (horizon != NO_TIME && now->start - situation->as_of >= horizon))
            continue;
        const Attempt *old =
            timetable_find(situation->parent, now->job, now->operation, now->number);
        if (!old || old->machine == NO_MACHINE || old->finish == old->start)
            continue;
        listed++;
        if (old->machine == now->machine)
            *LIST_PUSH(arena, &stayers) = (Stayer){now->machine, old->start, now->start};
    }
    LIST_SORT(&stayers, by_old_place);
    int kept = count_piles(stayers.items, stayers.count, ARENA_ARRAY(arena, Time, stayers.count));
    arena_free(arena);
    return listed - kept;
}
