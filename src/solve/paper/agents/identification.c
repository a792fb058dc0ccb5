#include "solve/paper/agents/identification.h"

enum { NO_TASK = -1 };

/* What is known of a task in the chromosome in hand. */
typedef struct {
    int place; /* NO_TASK if it has no gene */
    int machine_before;
    Time start, finish;
    Time tail, machine_tail; /* from its start, and from its finish through its machine */
} Node;

struct Identifier {
    const Problem *problem;
    Node *nodes;     /* by task, and one before the first for NO_TASK */
    int *last_tasks; /* by machine, and one before the first for NO_MACHINE */
    Locus *loci;     /* filled from the end */
    Time bare_tail;  /* of a task that leads nowhere: 0, or far below if only one job counts */
    int deciding_task;
    Time *lags; /* by task: to the next of its job; far below 0 for the last */
};

Identifier *identifier_new(Arena *arena, const Problem *problem) {
    Identifier *identifier = ARENA_ARRAY(arena, Identifier, 1);
    *identifier = (Identifier){
        .problem = problem,
        .nodes = ARENA_ARRAY(arena, Node, problem->task_count + 2) + 1,
        .last_tasks = ARENA_ARRAY(arena, int, problem->machine_count + 1) + 1,
        .loci = ARENA_ARRAY(arena, Locus, problem->task_count),
        .lags = ARENA_ARRAY(arena, Time, problem->task_count + 1) + 1,
    };
    for (int task = NO_TASK; task < problem->task_count; task++) {
        bool goes_on = task >= 0 && task + 1 < problem->task_count &&
                       problem->tasks[task].job == problem->tasks[task + 1].job;
        identifier->nodes[task] = (Node){.place = NO_TASK, .finish = -TIME_NEVER};
        identifier->lags[task] = goes_on ? problem->tasks[task].lag : -TIME_NEVER;
    }
    return identifier;
}

static Time duration_of(const Problem *problem, const Gene *gene) {
    const Option *option = problem->tasks[gene->task].options;
    while (option->machine != gene->machine)
        option++;
    return option->duration;
}

static void find_heads(Identifier *identifier, const Chromosome *chromosome) {
    int *last_tasks = identifier->last_tasks;
    for (int machine = 0; machine < identifier->problem->machine_count; machine++)
        last_tasks[machine] = NO_TASK;
    for (int at = 0; at < chromosome->length; at++) {
        const Gene *gene = &chromosome->genes[at];
        identifier->nodes[gene->task] = (Node){
            .place = at,
            .machine_before = gene->machine == NO_MACHINE ? NO_TASK : last_tasks[gene->machine],
            .start = gene->start,
            .finish = gene->start + duration_of(identifier->problem, gene),
            .machine_tail = identifier->bare_tail,
        };
        last_tasks[gene->machine] = gene->task;
    }
}

static Time job_tail_of(const Identifier *identifier, int task) {
    return time_max(task == identifier->deciding_task ? 0 : identifier->bare_tail,
                    identifier->lags[task] + identifier->nodes[task + 1].tail);
}

static void find_tails(Identifier *identifier, const Chromosome *chromosome) {
    Node *nodes = identifier->nodes;
    for (int at = chromosome->length - 1; at >= 0; at--) {
        int task = chromosome->genes[at].task;
        Node *node = &nodes[task];
        node->tail = node->finish - node->start +
                     time_max(node->machine_tail, job_tail_of(identifier, task));
        nodes[node->machine_before].machine_tail = node->tail;
    }
}

static int find_deciding_task(const Identifier *identifier, bool by_lateness, Random *random) {
    const Problem *problem = identifier->problem;
    int found = NO_TASK;
    int equals = 0;
    Time latest = -TIME_NEVER;
    for (const ProblemJob *job = problem->jobs; job < problem->jobs + problem->job_count; job++) {
        int task = job->task_count > 0 ? job->first_task + job->task_count - 1 : NO_TASK;
        const Node *node = &identifier->nodes[task];
        if (node->place == NO_TASK ||
            (by_lateness ? job->due == NO_TIME || node->finish <= job->due : node->finish < latest))
            continue;
        equals = !by_lateness && node->finish > latest ? 1 : equals + 1;
        latest = node->finish;
        found = equals == 1 || random_below(random, equals) == 0 ? task : found;
    }
    return found;
}

Loci identifier_run(Identifier *identifier, const Chromosome *chromosome, Random *random) {
    const Problem *problem = identifier->problem;
    const Node *nodes = identifier->nodes;
    bool by_lateness =
        problem->objective == OBJECTIVE_TARDINESS && chromosome->fitness.objective > 0;
    identifier->bare_tail = by_lateness ? -TIME_NEVER / 2 : 0;
    find_heads(identifier, chromosome);
    int task = identifier->deciding_task = find_deciding_task(identifier, by_lateness, random);
    find_tails(identifier, chromosome);
    Locus *end = identifier->loci + problem->task_count;
    Locus *locus = end;
    while (nodes[task].place != NO_TASK) {
        const Node *node = &nodes[task];
        Time of_job = nodes[task - 1].finish + identifier->lags[task - 1];
        Time of_machine = nodes[node->machine_before].finish;
        *--locus = (Locus){
            .place = node->place,
            .task = task,
            .machine = chromosome->genes[node->place].machine,
            .duration = node->finish - node->start,
            .job_ready = time_max(of_job, problem->tasks[task].release),
            .job_tail = job_tail_of(identifier, task),
            .machine_free = of_machine,
            .machine_tail = node->machine_tail,
        };
        if (time_max(of_job, of_machine) < problem->tasks[task].release)
            break;
        bool by_job = of_job == of_machine ? random_below(random, 2) : of_job > of_machine;
        task = by_job ? task - 1 : node->machine_before;
    }
    return (Loci){locus, (int)(end - locus)};
}

Time identifier_estimate(const Locus *from, const Locus *to) {
    const Locus *first = from < to ? from : to;
    const Locus *last = from < to ? to : from;
    int count = (int)(last - first) + 1;
    Time finish = first->machine_free;
    Time longest = -TIME_NEVER;
    for (int i = 0; i < count; i++) {
        const Locus *locus =
            from < to ? (i + 1 < count ? first + i + 1 : from) : (i > 0 ? first + i - 1 : from);
        finish = time_max(finish, locus->job_ready) + locus->duration;
        longest = time_max(longest, finish + locus->job_tail);
    }
    return time_max(longest, finish + last->machine_tail);
}
