#include "plan/view/list_rows.h"

#include "plan/view/attempt_rows.h"

Rows list_change_rows(Arena *arena, const Shop *shop, const ListChanges *lists) {
    static const char *const columns[] = {"machine",     "change",      "job",         "op",
                                          "attempt",     "position",    "follows_job", "follows_op",
                                          "old_machine", "new_machine", "old_start",   "start"};
    const Cell none = {CELL_NULL};
    Rows rows = ROWS_OF(columns);
    rows.scale = shop->scale;
    for (int i = 0; i < lists->changes.count; i++) {
        const ListChange *change = &lists->changes.items[i];
        const Attempt *either = change->after ? change->after : change->before;
        ROWS_ADD(arena, &rows, cell_text(shop->machines.items[change->machine].name),
                 cell_text(list_change_names[change->kind]), cell_job(shop, either),
                 cell_op(shop, either), cell_integer(either->number),
                 cell_if(change->position > 0, cell_integer(change->position)),
                 change->follows ? cell_job(shop, change->follows) : none,
                 change->follows ? cell_op(shop, change->follows) : none,
                 cell_machine(shop, change->before), cell_machine(shop, change->after),
                 change->before ? cell_instant(change->before->start) : none,
                 change->after ? cell_instant(change->after->start) : none);
    }
    return rows;
}
