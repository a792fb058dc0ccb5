#include "report/list_changes.h"

#include "plan/view/attempt_rows.h"
#include "plan/view/words.h"

const char *list_changes_machines(Arena *arena, const Shop *shop, const ListChanges *lists) {
    const ListChange *changes = lists->changes.items;
    TextList names = {0};
    for (int first = 0, end = 0; first < lists->changes.count; first = end) {
        while (end < lists->changes.count && changes[end].machine == changes[first].machine)
            end++;
        *LIST_PUSH(arena, &names) = text_format(
            arena, "%s (%d)", shop->machines.items[changes[first].machine].name, end - first);
    }
    return words_list(arena, &names, names.count);
}

static const char *step_name(Arena *arena, const Shop *shop, const Attempt *attempt) {
    return text_format(arena, "%s/%s", cell_job(shop, attempt).text, cell_op(shop, attempt).text);
}

static const char *how_it_comes(Arena *arena, const Shop *shop, const ListChange *change) {
    if (change->kind == LIST_MOVED_IN)
        return text_format(arena, "is from %s, and comes", cell_machine(shop, change->before).text);
    if (change->kind == LIST_BROUGHT_FORWARD)
        return "is brought forward, and comes";
    if (change->kind != LIST_NEW)
        return "now comes";
    if (change->after->rest_after)
        return "goes on, and comes";
    return change->after->number > 1 ? "is to be done again, and comes" : "is new, and comes";
}

static const char *what_happens(Arena *arena, const Shop *shop, const ListChange *change) {
    if (!change->after || change->kind == LIST_REMOVED)
        return change->after && change->after->outsourced_by ? "is outsourced" : "is taken off";
    if (change->kind == LIST_STOPPED)
        return "stops";
    const char *start =
        text_format(arena, "%s", ROUND_INSTANT_TEXT(&shop->scale, change->after->start));
    if (change->kind == LIST_MOVED_OUT)
        return text_format(arena, "goes to %s, at %s", cell_machine(shop, change->after).text,
                           start);
    if (change->kind == LIST_PUT_OFF)
        return text_format(arena, "is put off until %s", start);
    const char *place =
        change->follows ? text_format(arena, "after %s", step_name(arena, shop, change->follows))
                        : "first";
    return text_format(arena, "%s %s, at %s", how_it_comes(arena, shop, change), place, start);
}

void list_changes_print(const Printer *printer, const Shop *shop, const ListChanges *lists) {
    Arena *arena = printer->arena;
    for (int i = 0; i < lists->changes.count; i++) {
        const ListChange *change = &lists->changes.items[i];
        if (i == 0 || change->machine != change[-1].machine) {
            print_line(printer, "%s", "");
            print_line(printer, "%s", shop->machines.items[change->machine].name);
        }
        const Attempt *either = change->after ? change->after : change->before;
        print_line(printer, "  %s %s", step_name(arena, shop, either),
                   what_happens(arena, shop, change));
    }
}
