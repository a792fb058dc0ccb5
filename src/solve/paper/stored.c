#include "solve/paper/stored.h"

static Target target_of(const Problem *problem, int task) {
    return (Target){problem->tasks[task].job, problem->tasks[task].operation};
}

/* The last open attempt at that operation, or -1. */
static int task_of(const Problem *problem, Target target) {
    if (target.job < 0 || target.job >= problem->job_count)
        return -1;
    const ProblemJob *job = &problem->jobs[target.job];
    for (int task = job->first_task + job->task_count - 1; task >= job->first_task; task--)
        if (problem->tasks[task].operation == target.operation)
            return task;
    return -1;
}

static void store_job(Arena *arena, const Problem *problem, const Base *base, const Meme *meme,
                      int job, Random *random, MemeList *cells) {
    bool in_meme = meme->job == job;
    bool is_position = meme->matrix == MATRIX_POSITION;
    for (int step = 0; step < problem->jobs[job].task_count; step++) {
        int task = problem->jobs[job].first_task + step;
        Element element =
            in_meme ? meme->elements[step] : base_least(base, meme->matrix, task, random);
        if (element.samples == 0 || cells->count == STORED_MOST_CELLS)
            continue;
        *LIST_PUSH(arena, cells) = (MemeCell){
            .matrix = meme->matrix,
            .machine = element.machine,
            .subject = target_of(problem, task),
            .position = is_position ? element.column + 1 : 0,
            .other =
                is_position ? (Target){NO_JOB, NO_OPERATION} : target_of(problem, element.column),
            .fitness = element.fitness,
            .samples = element.samples,
            .in_meme = in_meme,
            .score = in_meme ? meme->score : 0,
        };
    }
}

MemeList stored_from_base(Arena *arena, const Problem *problem, const Base *base,
                          const Meme memes[MATRIX_COUNT], Random *random) {
    MemeList cells = {0};
    for (const Meme *meme = memes; meme < memes + MATRIX_COUNT; meme++)
        store_job(arena, problem, base, meme, meme->job, random, &cells);
    for (int job = 0; job < problem->job_count && cells.count < STORED_MOST_CELLS; job++)
        for (const Meme *meme = memes; meme < memes + MATRIX_COUNT; meme++)
            if (meme->job != job)
                store_job(arena, problem, base, meme, job, random, &cells);
    return cells;
}

/* The cell's task if that can still run on the cell's machine, else -1. */
static int subject_of(const Problem *problem, const MemeCell *cell) {
    int task = cell->machine == NO_MACHINE ? -1 : task_of(problem, cell->subject);
    for (int option = 0; task >= 0 && option < problem->tasks[task].option_count; option++)
        if (problem->tasks[task].options[option].machine == cell->machine)
            return task;
    return -1;
}

static int position_now(const MemeList *stored, const int *subjects, const MemeCell *cell) {
    int position = cell->position - 1;
    for (int at = 0; at < stored->count; at++) {
        const MemeCell *other = &stored->items[at];
        position -= subjects[at] < 0 && other->matrix == MATRIX_POSITION &&
                    other->machine == cell->machine && other->position < cell->position;
    }
    return position > 0 ? position : 0;
}

const Element *stored_elements(Arena *arena, const Problem *problem, const MemeList *stored,
                               MemeMatrix matrix) {
    Element *elements = ARENA_ARRAY(arena, Element, problem->task_count);
    int *subjects = ARENA_ARRAY(arena, int, stored->count);
    for (int at = 0; at < stored->count; at++)
        subjects[at] = subject_of(problem, &stored->items[at]);
    for (int at = 0; at < stored->count; at++) {
        const MemeCell *cell = &stored->items[at];
        if (cell->matrix != matrix || subjects[at] < 0)
            continue;
        int column = matrix == MATRIX_POSITION              ? position_now(stored, subjects, cell)
                     : cell->other.job != cell->subject.job ? task_of(problem, cell->other)
                                                            : -1;
        if (column >= 0)
            elements[subjects[at]] = (Element){cell->machine, column, cell->fitness, cell->samples};
    }
    return elements;
}
