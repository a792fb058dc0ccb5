#include "plan/view/attempt_rows.h"

Cell cell_job(const Shop *shop, const Attempt *attempt) {
    return cell_text(shop->jobs.items[attempt->job].name);
}

Cell cell_op(const Shop *shop, const Attempt *attempt) {
    return cell_text(shop->jobs.items[attempt->job].operations.items[attempt->operation].label);
}

Cell cell_machine(const Shop *shop, const Attempt *attempt) {
    bool in_shop = attempt && attempt->machine != NO_MACHINE;
    return cell_text(in_shop ? shop->machines.items[attempt->machine].name : NULL);
}

Rows attempt_rows(const Shop *shop) {
    static const char *const columns[] = {"job",    "op",       "machine",  "start",
                                          "finish", "duration", "attempt",  "state",
                                          "name",   "product",  "quantity", "due"};
    Rows rows = ROWS_OF(columns);
    rows.scale = shop->scale;
    return rows;
}

void attempt_rows_add(Arena *arena, Rows *rows, const Shop *shop, const Attempt *attempt) {
    const Job *job = &shop->jobs.items[attempt->job];
    Cell quantity =
        job->quantity > 0 ? cell_real((double)attempt_lot(shop, attempt) / 1000) : cell_text(NULL);
    ROWS_ADD(arena, rows, cell_job(shop, attempt), cell_op(shop, attempt),
             cell_machine(shop, attempt), cell_instant(attempt->start),
             cell_instant(attempt->finish), cell_work(attempt->duration),
             cell_integer(attempt->number), cell_text(attempt_state_names[attempt->state]),
             cell_text(job->operations.items[attempt->operation].name), cell_text(job->product),
             quantity, cell_due(job->due));
}
