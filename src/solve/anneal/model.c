#include "solve/anneal/model.h"

static Node task_node(const Anchors *anchors, int index) {
    const Problem *problem = anchors->problem;
    const Task *task = &problem->tasks[index];
    const ProblemJob *job = &problem->jobs[task->job];
    bool ends_job = index == job->first_task + job->task_count - 1;
    bool is_due = ends_job && job->due != NO_TIME && problem->objective == OBJECTIVE_TARDINESS;
    return (Node){.before = anchors->precedence->before[index],
                  .after = anchors->precedence->after[index],
                  .release = task->release,
                  .aim = task->in_remaining ? task->planned_start : NO_TIME,
                  .due = is_due ? job->due : TIME_NEVER,
                  .weight = job->weight,
                  .family = task->family,
                  .list_place = task->list_place,
                  .at_risk = is_due && problem->late_cost > 0,
                  .has_backlog = task->backlog_cost > 0,
                  .no_split = task->no_split,
                  .fixed = anchors->roles[index] == ROLE_FIXED,
                  .ends_job = ends_job};
}

static Time common_divisor(Time a, Time b) {
    return b == 0 ? (a < 0 ? -a : a) : common_divisor(b, a % b);
}

static void measure_tasks(Model *model, const Slot *slots) {
    const Problem *problem = model->problem;
    for (int task = 0; task < problem->task_count; task++) {
        Time duration = model_option(model, task, slots[task].machine)->duration;
        model->mean_length += (double)duration / problem->task_count;
        const Node *node = &model->nodes[task];
        Slot slot = slots[task];
        Interval plain =
            timeline_plain_around(machine_timeline(model->problem, slot.machine), slot.start);
        Time passed_on =
            link_ready(link_along_route(&problem->tasks[task]), slot.start, slot.finish);
        const Time instants[] = {slot.start, passed_on,   node->release, node->aim,
                                 node->due,  plain.begin, plain.end};
        model->grain = common_divisor(duration, model->grain);
        for (int i = 0; i < COUNT_OF(instants); i++)
            if (instants[i] >= problem->as_of && instants[i] < TIME_NEVER)
                model->grain = common_divisor(instants[i] - problem->as_of, model->grain);
    }
    model->grain = time_max(model->grain, 1);
    if (model->mean_length < (double)model->grain)
        model->mean_length = (double)model->grain;
}

const Model *model_new(Arena *arena, const Anchors *anchors, const Slot *slots) {
    const Problem *problem = anchors->problem;
    Model *model = ARENA_ARRAY(arena, Model, 1);
    model->problem = problem;
    model->features = anchors->features;
    model->node_count = problem->task_count;
    for (int machine = 0; machine < problem->machine_count; machine++)
        model->node_count += problem->machines[machine].booking_count;
    int count = model_head(model, NO_MACHINE) + 1;
    model->nodes = ARENA_ARRAY(arena, Node, count);

    for (int task = 0; task < problem->task_count; task++) {
        Node node = model->nodes[task] = task_node(anchors, task);
        if (!node.fixed)
            *LIST_PUSH(arena, &model->movable) = task;
        if (node.ends_job)
            *LIST_PUSH(arena, &model->ends) = task;
        model->has_aims |= node.aim != NO_TIME;
    }
    for (int node = problem->task_count; node < count; node++)
        model->nodes[node] =
            (Node){.aim = NO_TIME, .due = TIME_NEVER, .family = NO_FAMILY, .fixed = true};
    for (int machine = 0, node = problem->task_count; machine < problem->machine_count; machine++)
        for (int i = 0; i < problem->machines[machine].booking_count; i++)
            model->nodes[node++].family = problem->machines[machine].bookings[i].family;

    measure_tasks(model, slots);
    return model;
}
