#include "store/write/definition.h"

#include "store/write/batch.h"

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
    return cell_text(
        operation_key(&writer->shop->jobs.items[target.job].operations.items[target.operation]));
}

static void define_versions(const Writer *writer, const IntList *jobs) {
    Batch versions = {.store = writer->store, .name = "add_job_version"};
    for (int i = 0; i < jobs->count; i++) {
        const Job *job = &writer->shop->jobs.items[jobs->items[i]];
        batch_add(&versions,
                  WITH(cell_integer(writer->instance->head), writer_job(writer, jobs->items[i]),
                       cell_text(job->product), cell_unless_zero(job->quantity),
                       cell_instant(job->release), cell_instant(job->due), cell_real(job->weight)));
    }
    batch_end(&versions);
}

static void add_route(Batch *operations, Cell entry, const Job *job) {
    for (int i = 0; i < job->operations.count && !job->operations.items[i].dropped; i++) {
        const Operation *operation = &job->operations.items[i];
        const Demand *first = operation->demands.count > 0 ? operation->demands.items : NULL;
        batch_add(operations,
                  WITH(entry, cell_integer(job->id), cell_integer(i + 1),
                       cell_text(operation_key(operation)), cell_text(operation->name),
                       cell_text(operation->family), cell_unless_zero(operation->setup),
                       cell_unless_zero(operation->lag), cell_unless_zero(operation->no_split),
                       cell_text(first ? first->workplace : NULL),
                       cell_length(first ? first->work : NO_TIME),
                       cell_text(operation->key ? operation->label : NULL)));
    }
}

static void add_alternatives(Batch *alternatives, Cell entry, const Job *job) {
    for (int i = 0; i < job->operations.count && !job->operations.items[i].dropped; i++) {
        const Operation *operation = &job->operations.items[i];
        for (int choice = 2; choice <= operation->demands.count; choice++) {
            const Demand *demand = &operation->demands.items[choice - 1];
            batch_add(alternatives,
                      WITH(entry, cell_integer(job->id), cell_integer(i + 1), cell_integer(choice),
                           cell_text(demand->workplace), cell_integer(demand->work)));
        }
    }
}

static void add_parts(Batch *parts, Cell entry, const Job *job) {
    for (int i = 0; i < job->after.count; i++)
        batch_add(parts, WITH(entry, cell_integer(job->id), cell_integer(i + 1),
                              cell_text(job->after.items[i])));
}

/* Table by table, so that each row finds the one that it refers to. */
static void define_jobs(const Writer *writer, const IntList *jobs) {
    static const struct {
        const char *query;
        void (*add)(Batch *batch, Cell entry, const Job *job);
    } tables[] = {
        {"add_operation", add_route},
        {"add_alternative", add_alternatives},
        {"add_part", add_parts},
    };
    define_versions(writer, jobs);
    for (int table = 0; table < COUNT_OF(tables); table++) {
        Batch batch = {.store = writer->store, .name = tables[table].query};
        for (int i = 0; i < jobs->count; i++)
            tables[table].add(&batch, cell_integer(writer->instance->head),
                              &writer->shop->jobs.items[jobs->items[i]]);
        batch_end(&batch);
    }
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
                WITH(entry, cell_integer(i + 1), cell_text(rule->workplace),
                     cell_boolean(rule->closed), cell_integer(rule->weekdays),
                     cell_integer(rule->first_day), cell_integer(rule->last_day),
                     cell_integer(rule->from), cell_integer(rule->to)));
    }
    for (int i = 0; i < shop->changeovers.count; i++) {
        const Changeover *changeover = &shop->changeovers.items[i];
        sql_run(store, "add_changeover",
                WITH(entry, cell_integer(i + 1), cell_text(changeover->workplace),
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
    define_jobs(writer, &definitions->jobs);
}
