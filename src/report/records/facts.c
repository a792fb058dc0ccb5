#include "report/records/facts.h"

#include "plan/view/words.h"
#include "shop/event_kind.h"

static const char *machine_names(Arena *arena, const Shop *shop, const Event *event) {
    TextList names = {0};
    for (int i = 0; i < event->machines.count; i++)
        *LIST_PUSH(arena, &names) = shop->machines.items[event->machines.items[i]].name;
    return names.count > 0 ? text_join(arena, &names, ", ") : NULL;
}

static const char *target_names(Arena *arena, const Shop *shop, const Event *event,
                                bool of_operations) {
    TextList names = {0};
    for (int i = 0; i < event->targets.count; i++) {
        Target target = event->targets.items[i];
        const Job *job = &shop->jobs.items[target.job];
        if (!of_operations || target.operation != NO_OPERATION)
            *LIST_PUSH(arena, &names) =
                of_operations ? job->operations.items[target.operation].label : job->name;
    }
    return names.count > 0 ? text_join(arena, &names, ", ") : NULL;
}

Record record_of_event(const Session *session, const Shop *shop, const Event *event) {
    Arena *arena = session->arena;
    const RecordField fields[] = {
        {"instance", cell_text(session->instance.name), NULL},
        {"event", cell_integer(event->number), NULL},
        {"kind", cell_text(event_kind_info(event->kind)->name), NULL},
        {"at", cell_instant(event->at), NULL},
        {"from", cell_instant(event->from), NULL},
        {"machine", cell_text(machine_names(arena, shop, event)), NULL},
        {"job", cell_text(target_names(arena, shop, event, false)), NULL},
        {"op", cell_text(target_names(arena, shop, event, true)), NULL},
        {"duration", cell_length(event->duration), NULL},
    };
    return RECORD_OF(arena, shop->scale, fields);
}

const char *event_in_words(Arena *arena, const Shop *shop, const Event *event) {
    const EventKindInfo *info = event_kind_info(event->kind);
    const char *machines = machine_names(arena, shop, event);
    const char *operations = target_names(arena, shop, event, true);
    bool is_window = info->optional & FIELD_BIT(FIELD_UNTIL) && event->duration != NO_TIME;
    const char *guess =
        event->open ? "; that is a guess, and 'jsrpdb disrupt resume --machine' ends it" : "";
    return text_format(
        arena, "Event %d is pending: %s %s %s%s%s %s %s%s%s%s.", event->number, info->name,
        machines && event->kind != EVENT_RESUME ? "on" : "of",
        machines ? machines : target_names(arena, shop, event, false), operations ? " op " : "",
        operations ? operations : "", is_window ? "from" : "at",
        INSTANT_TEXT(&shop->scale, event->from), is_window ? " to " : "",
        is_window ? INSTANT_TEXT(&shop->scale, event->from + event->duration) : "", guess);
}

Record record_of_retraction(const Session *session, const Retraction *retraction) {
    const RecordField fields[] = {
        {"instance", cell_text(session->instance.name), NULL},
        {"event", cell_if(retraction->event > 0, cell_integer(retraction->event)), NULL},
        {"restored_as", cell_if(retraction->restored_as > 0, cell_integer(retraction->restored_as)),
         NULL},
        {"import", cell_if(retraction->import > 0, cell_integer(retraction->import)), NULL},
        {"events", cell_integer(retraction->events), NULL},
        {"actuals", cell_integer(retraction->actuals), NULL},
    };
    return RECORD_OF(session->arena, session->instance.scale, fields);
}

const char *retraction_in_words(Arena *arena, const Retraction *retraction) {
    if (retraction->import > 0 && retraction->events + retraction->actuals == 0)
        return text_format(arena, "Import %d is retracted.", retraction->import);
    if (retraction->import > 0)
        return text_format(
            arena, "Import %d is retracted, with %s and %s; the next repair plans without it.",
            retraction->import, words_count(arena, retraction->events, "event"),
            words_count(arena, retraction->actuals, "actual"));
    if (retraction->restored_as > 0)
        return text_format(arena,
                           "Event %d is retracted, and event %d that it amended is back as event "
                           "%d; the next repair obeys that.",
                           retraction->event, retraction->restored, retraction->restored_as);
    return text_format(arena, "Event %d is retracted; the next repair plans without it.",
                       retraction->event);
}

Record record_of_progress(const Session *session, const ProgressRequest *report) {
    const RecordField fields[] = {
        {"instance", cell_text(session->instance.name), NULL},
        {"job", cell_text(report->job), NULL},
        {"op", cell_text(report->op), NULL},
        {"start", cell_instant(report->start), NULL},
        {"finish", cell_instant(report->finish), NULL},
        {"quantity", cell_if(report->quantity >= 0, cell_real((double)report->quantity / 1000)),
         NULL},
        {"scrap", cell_if(report->scrap >= 0, cell_real((double)report->scrap / 1000)), NULL},
        {"withdrawn", cell_integer(report->withdrawn), NULL},
    };
    return RECORD_OF(session->arena, session->instance.scale, fields);
}

Record record_of_pin(const Session *session, const PinRequest *pin) {
    const RecordField fields[] = {
        {"instance", cell_text(session->instance.name), NULL},
        {"job", cell_text(pin->job), NULL},
        {"op", cell_text(pin->op), NULL},
        {"machine", cell_text(pin->machine), NULL},
        {"start", cell_instant(pin->start), NULL},
    };
    return RECORD_OF(session->arena, session->instance.scale, fields);
}

const char *pin_in_words(const Session *session, const PinRequest *pin) {
    return text_format(
        session->arena, "%s op %s is %s%s%s%s%s; the next repair obeys that.", pin->job, pin->op,
        pin->off ? "free again" : "pinned", pin->machine ? " on " : "",
        pin->machine ? pin->machine : "", pin->start != NO_TIME ? " at " : "",
        pin->start != NO_TIME ? INSTANT_TEXT(&session->instance.scale, pin->start) : "");
}
