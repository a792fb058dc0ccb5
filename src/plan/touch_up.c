#include "plan/touch_up.h"

#include "shop/corrections.h"

/* Reports and new steps, for each step on today's lists. A day brings about two. */
static const double MOST_NEWS = 2.0 / 3;

static bool calls_for_new_lists(const Facts *facts, const Event *event) {
    if (!event->pending)
        return corrections_lessen(facts, event);
    return event->kind == EVENT_RESUME || (event->targets.count == 0 && event->machines.count == 0);
}

static bool is_same_day(const Zone *zone, Time a, Time b) {
    return !zone || zone_day(zone, a) == zone_day(zone, b);
}

bool touch_up_suffices(const Problem *problem, const Facts *facts, const Zone *zone,
                       Time parent_as_of, Time lists_end) {
    for (int i = 0; i < facts->events.count; i++)
        if (calls_for_new_lists(facts, &facts->events.items[i]))
            return false;
    int news = facts->actuals.count;
    int listed = 0;
    for (const Task *task = problem->tasks; task < problem->tasks + problem->task_count; task++) {
        news += task->origin == TASK_NEW && problem->jobs[task->job].rank == 0;
        listed += task->origin == TASK_PLANNED && task->planned_start < lists_end;
    }
    return news == 0 ||
           (news < MOST_NEWS * listed && is_same_day(zone, parent_as_of, problem->as_of));
}
