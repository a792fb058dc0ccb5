#include "plan/facts/event_notes.h"

#include "plan/view/words.h"

static bool has_work_left(const Snapshot *snapshot, int job) {
    Timetable attempts = timetable_of_job(&snapshot->timetable, job);
    return attempts.count == 0 || timetable_finish(&attempts) > snapshot->revision.as_of;
}

void event_note_assemblies(Session *session, const Snapshot *snapshot, const Event *event) {
    const Shop *shop = &snapshot->shop;
    bool cancels = event->kind == EVENT_CANCELLATION;
    for (int i = 0; i < event->targets.count && (cancels || event->kind == EVENT_HOLD); i++) {
        int part = event->targets.items[i].job;
        TextList names = {0};
        for (int job = 0; job < shop->jobs.count; job++)
            for (int k = 0; k < shop->jobs.items[job].parts.count; k++)
                if (shop->jobs.items[job].parts.items[k] == part && has_work_left(snapshot, job))
                    *LIST_PUSH(session->arena, &names) =
                        text_format(session->arena, "'%s'", shop->jobs.items[job].name);
        if (names.count > 0)
            session_note(
                session, "Job '%s' is a part that %s wait%s for; %s.", shop->jobs.items[part].name,
                words_list(session->arena, &names, 5), names.count == 1 ? "s" : "",
                cancels ? "that work stays planned without it, unless you cancel or hold it too"
                        : "that work is not planned either, until the part is resumed");
    }
}

void event_note_lost_steps(Session *session, const Snapshot *snapshot, const Event *event) {
    for (int i = 0; i < event->targets.count && event->kind == EVENT_REJECTION; i++) {
        int index = event->targets.items[i].job;
        const Job *job = &snapshot->shop.jobs.items[index];
        TextList labels = {0};
        for (int k = 0; k < job->operations.count; k++)
            if (job->operations.items[k].dropped &&
                timetable_of_operation(&snapshot->timetable, index, k).count > 0)
                *LIST_PUSH(session->arena, &labels) = job->operations.items[k].label;
        if (labels.count > 0)
            session_note(session,
                         "Job '%s' no longer has op %s on its route, so that is not planned again "
                         "until an export has it open.",
                         job->name, words_list(session->arena, &labels, 5));
    }
}
