#include "store/definition.h"

Cell writer_job(const Writer *writer, int index) {
    if (index == NO_JOB)
        return (Cell){CELL_NULL};
    Store *store = writer->store;
    Job *job = &writer->shop->jobs.items[index];
    if (job->id)
        return cell_integer(job->id);
    Cell instance = cell_integer(writer->instance->id);
    Cell name = cell_text(job->name);
    Cell key = cell_text(text_name_key(store->arena, job->name));
    job->id = sql_integer(store, "job_by_name", WITH(instance, name, key));
    if (!job->id)
        job->id = sql_insert(store, "add_job",
                             WITH(cell_integer(writer->instance->head), instance, name, key));
    return cell_integer(job->id);
}

Cell writer_machine(const Writer *writer, int index) {
    if (index == NO_MACHINE)
        return (Cell){CELL_NULL};
    Machine *machine = &writer->shop->machines.items[index];
    Cell instance = cell_integer(writer->instance->id);
    Cell name = cell_text(machine->name);
    if (!machine->id)
        machine->id = sql_integer(writer->store, "machine_by_name", WITH(instance, name));
    if (!machine->id)
        machine->id = sql_insert(writer->store, "add_machine",
                                 WITH(cell_integer(writer->instance->head), instance, name));
    return cell_integer(machine->id);
}

Cell writer_label(const Writer *writer, Target target) {
    if (target.job == NO_JOB || target.operation == NO_OPERATION)
        return (Cell){CELL_NULL};
    return cell_text(writer->shop->jobs.items[target.job].operations.items[target.operation].label);
}

static void define_operation(Store *store, Cell entry, Cell job, Cell position,
                             const Operation *operation) {
    const Demand *demands = operation->demands.items;
    bool demanding = operation->demands.count > 0;
    sql_run(store, "add_operation",
            WITH(entry, job, position, cell_text(operation->label), cell_text(operation->name),
                 cell_text(operation->family), cell_unless_zero(operation->setup),
                 cell_unless_zero(operation->lag), cell_unless_zero(operation->no_split),
                 cell_text(demanding ? demands->resource : NULL),
                 cell_length(demanding ? demands->work : NO_TIME)));
    for (int i = 1; i < operation->demands.count; i++)
        sql_run(store, "add_alternative",
                WITH(entry, job, position, cell_integer(i + 1), cell_text(demands[i].resource),
                     cell_integer(demands[i].work)));
}

static void define_job(const Writer *writer, int index) {
    Store *store = writer->store;
    const Job *job = &writer->shop->jobs.items[index];
    Cell entry = cell_integer(writer->instance->head);
    Cell id = writer_job(writer, index);
    sql_run(store, "add_job_version",
            WITH(entry, id, cell_text(job->product), cell_unless_zero(job->quantity),
                 cell_instant(job->release), cell_instant(job->due), cell_real(job->weight)));
    for (int i = 0, position = 0; i < job->operations.count; i++)
        if (!job->operations.items[i].dropped)
            define_operation(store, entry, id, cell_integer(++position), &job->operations.items[i]);
    for (int i = 0; i < job->after.count; i++)
        sql_run(store, "add_part",
                WITH(entry, id, cell_integer(i + 1), cell_text(job->after.items[i])));
}

static void define_plant(const Writer *writer) {
    Store *store = writer->store;
    const Shop *shop = writer->shop;
    Cell entry = cell_integer(writer->instance->head);
    sql_run(store, "add_plant_version", WITH(entry, cell_integer(writer->instance->id)));
    for (int i = 0; i < shop->machines.count; i++) {
        const Machine *machine = &shop->machines.items[i];
        sql_run(store, "add_plant_machine",
                WITH(entry, cell_integer(i + 1), writer_machine(writer, i),
                     cell_text(machine->work_center), cell_integer(machine->speed),
                     cell_boolean(machine->retired)));
    }
    for (int i = 0; i < shop->calendar.count; i++) {
        const CalendarRule *rule = &shop->calendar.items[i];
        sql_run(store, "add_calendar_rule",
                WITH(entry, cell_integer(i + 1), cell_text(rule->resource),
                     cell_boolean(rule->closed), cell_integer(rule->weekdays),
                     cell_integer(rule->first_day), cell_integer(rule->last_day),
                     cell_integer(rule->from), cell_integer(rule->to)));
    }
    for (int i = 0; i < shop->changeovers.count; i++) {
        const Changeover *changeover = &shop->changeovers.items[i];
        sql_run(store, "add_changeover",
                WITH(entry, cell_integer(i + 1), cell_text(changeover->resource),
                     cell_text(changeover->from), cell_text(changeover->to),
                     cell_length(changeover->duration)));
    }
}

void writer_define(const Writer *writer, const Definitions *definitions) {
    if (!definitions)
        return;
    if (definitions->plant)
        define_plant(writer);
    /* A machine that a route brings belongs to this entry, and holds as long as the entry does. */
    for (int i = 0; i < writer->shop->machines.count; i++)
        writer_machine(writer, i);
    for (int i = 0; i < definitions->jobs.count; i++)
        define_job(writer, definitions->jobs.items[i]);
}
