#include "solve/search/graph.h"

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
                  .no_split = task->no_split,
                  .fixed = anchors->roles[index] == ROLE_FIXED,
                  .ends_job = ends_job};
}

static Time common_divisor(Time a, Time b) {
    return b == 0 ? (a < 0 ? -a : a) : common_divisor(b, a % b);
}

static void measure_tasks(Graph *graph, const Slot *slots) {
    const Problem *problem = graph->problem;
    for (int task = 0; task < problem->task_count; task++) {
        Time duration = graph_option(graph, task, slots[task].machine)->duration;
        graph->mean_length += (double)duration / problem->task_count;
        graph->grain = common_divisor(duration, graph->grain);
        graph->grain = common_divisor(slots[task].start - problem->as_of, graph->grain);
        if (graph->nodes[task].aim != NO_TIME)
            graph->grain = common_divisor(graph->nodes[task].aim - problem->as_of, graph->grain);
    }
    graph->grain = time_max(graph->grain, 1);
    if (graph->mean_length < (double)graph->grain)
        graph->mean_length = (double)graph->grain;
}

const Graph *graph_new(Arena *arena, const Anchors *anchors, const Slot *slots) {
    const Problem *problem = anchors->problem;
    Graph *graph = ARENA_ARRAY(arena, Graph, 1);
    graph->problem = problem;
    graph->node_count = problem->task_count;
    for (int machine = 0; machine < problem->machine_count; machine++)
        graph->node_count += problem->machines[machine].booking_count;
    int count = graph_head(graph, NO_MACHINE) + 1;
    graph->nodes = ARENA_ARRAY(arena, Node, count);

    for (int task = 0; task < problem->task_count; task++) {
        Node node = graph->nodes[task] = task_node(anchors, task);
        if (!node.fixed)
            *LIST_PUSH(arena, &graph->movable) = task;
        if (node.ends_job)
            *LIST_PUSH(arena, &graph->ends) = task;
        graph->has_aims |= node.aim != NO_TIME;
    }
    for (int node = problem->task_count; node < count; node++)
        graph->nodes[node] =
            (Node){.aim = NO_TIME, .due = TIME_NEVER, .family = NO_FAMILY, .fixed = true};
    for (int machine = 0, node = problem->task_count; machine < problem->machine_count; machine++)
        for (int i = 0; i < problem->machines[machine].booking_count; i++)
            graph->nodes[node++].family = problem->machines[machine].bookings[i].family;

    measure_tasks(graph, slots);
    return graph;
}
