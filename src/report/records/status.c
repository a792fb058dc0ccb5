#include "report/records/status.h"

#include "plan/settings.h"

Record record_of_status(const Session *session, const Status *status) {
    const Instance *instance = &session->instance;
    const Revision *revision = &status->revision;
    const PolicyVerdict *verdict = &status->verdict;
    const Pending *pending = &verdict->pending;
    bool planned = revision->number > 0;
    bool revised = revision->number > 1;
    const RecordField fields[] = {
        {"instance", cell_text(instance->name), NULL},
        {"revision", cell_if(planned, cell_integer(revision->number)), NULL},
        {"as_of", cell_if(planned, cell_instant(revision->as_of)), NULL},
        {"finish", cell_instant(status->finish), NULL},
        {"makespan", cell_if(planned, cell_length(revision->quality.makespan)), NULL},
        {"tardiness", cell_if(planned, cell_real_length(revision->quality.tardiness)), NULL},
        {"late_jobs", cell_if(planned, cell_integer(revision->quality.late_jobs)), NULL},
        {"efficiency", cell_if(revised, cell_real(revision->stability.efficiency)), NULL},
        {"deviation", cell_if(revised, cell_real_length(revision->stability.deviation)), NULL},
        {"moved", cell_if(revised, cell_integer(revision->stability.moved)), NULL},
        {"open_jobs", cell_integer(status->open_jobs), NULL},
        {"open_operations", cell_integer(status->open_operations), NULL},
        {"bottleneck", cell_text(status->bottleneck), NULL},
        {"bottleneck_work", cell_length(status->bottleneck_work), NULL},
        {"bottleneck_load", cell_real(status->bottleneck_load), NULL},
        {"pending",
         cell_integer(pending->events + pending->retractions + pending->actuals + pending->pins),
         NULL},
        {"pending_events", cell_integer(pending->events), NULL},
        {"pending_retractions", cell_integer(pending->retractions), NULL},
        {"pending_actuals", cell_integer(pending->actuals), NULL},
        {"pending_pins", cell_integer(pending->pins), NULL},
        {"open_proposals", cell_integer(status->proposals.count), NULL},
        {"policy", cell_text(verdict->policy), NULL},
        {"repair_due", cell_boolean(planned && verdict->due), NULL},
        {"repair_due_at", cell_if(planned, cell_instant(verdict->next_due)), NULL},
        {"archived", cell_boolean(instance->archived), NULL},
        {.key = "pending_event_list", .list = &status->pending_events},
        {.key = "late_job_list", .list = &status->late},
        {.key = "marked_job_list", .list = &status->marked},
        {.key = "held_job_list", .list = &status->held},
        {.key = "down_machine_list", .list = &status->down},
        {"reordered", cell_if(revised, cell_measured(revision->reordered)), NULL},
        {"stability", cell_text(stability_names[settings_stability(instance)]), NULL},
    };
    return RECORD_OF(session->arena, instance->scale, fields);
}
