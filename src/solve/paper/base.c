#include "solve/paper/base.h"

#include <string.h>

enum {
    MOST_CELLS = 600000, /* of one matrix, unless a row would have fewer than LEAST_WIDTH */
    LEAST_WIDTH = 2,
    MOST_WIDTH = 128,
};

typedef struct {
    double sum; /* of the fitnesses */
    int column; /* a position, or a row counted from its machine's first */
    int samples;
} Cell;

struct Base {
    const Problem *problem;
    int width;
    int row_count;
    int *first_rows; /* by machine, and one more: a machine's rows lie together */
    int *row_tasks, *row_jobs;
    int **option_rows; /* by task and option */
    Cell *matrices[MATRIX_COUNT];

    Chromosome sorted, spare;
    int *sequences; /* the sequencing matrix: each machine's rows in order, from its first row on */
    int *sequence_lengths;
};

static void number_rows(Arena *arena, Base *base) {
    const Problem *problem = base->problem;
    int *first_rows = base->first_rows = ARENA_ARRAY(arena, int, problem->machine_count + 1);
    for (const Task *task = problem->tasks; task < problem->tasks + problem->task_count; task++)
        for (int option = 0; option < task->option_count; option++)
            if (task->options[option].machine != NO_MACHINE)
                first_rows[task->options[option].machine + 1]++;
    for (int machine = 0; machine < problem->machine_count; machine++) {
        if (first_rows[machine + 1] > base->width)
            base->width = first_rows[machine + 1];
        first_rows[machine + 1] += first_rows[machine];
    }
    base->row_count = first_rows[problem->machine_count];
    base->row_tasks = ARENA_ARRAY(arena, int, base->row_count);
    base->row_jobs = ARENA_ARRAY(arena, int, base->row_count);
    base->option_rows = ARENA_ARRAY(arena, int *, problem->task_count);
    int *next_rows = ARENA_COPY(arena, first_rows, problem->machine_count);
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        int *rows = base->option_rows[index] = ARENA_ARRAY(arena, int, task->option_count);
        for (int at = 0; at < task->option_count && task->options[at].machine != NO_MACHINE; at++) {
            rows[at] = next_rows[task->options[at].machine]++;
            base->row_tasks[rows[at]] = index;
            base->row_jobs[rows[at]] = task->job;
        }
    }
}

Base *base_new(Arena *arena, const Problem *problem) {
    Base *base = ARENA_ARRAY(arena, Base, 1);
    base->problem = problem;
    number_rows(arena, base);
    int affordable = MOST_CELLS / (base->row_count + 1);
    base->width = base->width < MOST_WIDTH ? base->width : MOST_WIDTH;
    base->width = base->width < affordable ? base->width : affordable;
    base->width = base->width > LEAST_WIDTH ? base->width : LEAST_WIDTH;
    for (MemeMatrix matrix = 0; matrix < MATRIX_COUNT; matrix++)
        base->matrices[matrix] = ARENA_ARRAY(arena, Cell, base->row_count * base->width);
    base->sorted = chromosome_new(arena, problem->task_count);
    base->spare = chromosome_new(arena, problem->task_count);
    base->sequences = ARENA_ARRAY(arena, int, base->row_count);
    base->sequence_lengths = ARENA_ARRAY(arena, int, problem->machine_count);
    return base;
}

void base_clear(Base *base) {
    for (MemeMatrix matrix = 0; matrix < MATRIX_COUNT; matrix++)
        memset(base->matrices[matrix], 0, (size_t)(base->row_count * base->width) * sizeof(Cell));
}

static double mean_of(const Cell *cell) {
    return cell->sum / cell->samples;
}

static inline void add_sample(Cell *row, int width, int column, double fitness) {
    Cell *cell = &row[column < width ? column : column % width];
    if (cell->column == column && cell->samples < INT32_MAX) {
        cell->sum += fitness;
        cell->samples++;
    } else if (cell->samples == 0 || fitness < mean_of(cell)) {
        *cell = (Cell){fitness, column, 1};
    }
}

static void extract_sequences(Base *base, const Chromosome *chromosome) {
    const Problem *problem = base->problem;
    base->sorted.length = chromosome->length;
    chromosome_copy(&base->sorted, chromosome);
    chromosome_sort(&base->sorted, 0, &base->spare);
    memset(base->sequence_lengths, 0, (size_t)problem->machine_count * sizeof(int));
    for (int at = 0; at < chromosome->length; at++) {
        Gene gene = base->sorted.genes[at];
        if (gene.machine == NO_MACHINE)
            continue;
        int option = 0;
        while (problem->tasks[gene.task].options[option].machine != gene.machine)
            option++;
        int place = base->first_rows[gene.machine] + base->sequence_lengths[gene.machine]++;
        base->sequences[place] = base->option_rows[gene.task][option];
    }
}

void base_learn(Base *base, const Chromosome *chromosome) {
    double fitness = chromosome->fitness.objective;
    int width = base->width;
    extract_sequences(base, chromosome);
    for (int machine = 0; machine < base->problem->machine_count; machine++) {
        int first_row = base->first_rows[machine];
        const int *rows = &base->sequences[first_row];
        int length = base->sequence_lengths[machine];
        for (int position = 0; position < length; position++) {
            int cells = rows[position] * width;
            int job = base->row_jobs[rows[position]];
            int end = position + 1 + width < length ? position + 1 + width : length;
            add_sample(base->matrices[MATRIX_POSITION] + cells, width, position, fitness);
            if (position + 1 < length && base->row_jobs[rows[position + 1]] != job)
                add_sample(base->matrices[MATRIX_ADJACENCY] + cells, width,
                           rows[position + 1] - first_row, fitness);
            for (int later = position + 1; later < end; later++)
                if (base->row_jobs[rows[later]] != job)
                    add_sample(base->matrices[MATRIX_PRECEDENCE] + cells, width,
                               rows[later] - first_row, fitness);
        }
    }
}

Element base_least(const Base *base, MemeMatrix matrix, int task, Random *random) {
    const Task *subject = &base->problem->tasks[task];
    Element least = {0};
    int equals = 0;
    for (int option = 0; option < subject->option_count; option++) {
        int machine = subject->options[option].machine;
        if (machine == NO_MACHINE)
            break;
        const Cell *cells = &base->matrices[matrix][base->option_rows[task][option] * base->width];
        for (const Cell *cell = cells; cell < cells + base->width; cell++) {
            if (cell->samples == 0 || (equals > 0 && mean_of(cell) > least.fitness))
                continue;
            equals = mean_of(cell) < least.fitness ? 1 : equals + 1;
            if (equals > 1 && random_below(random, equals) > 0)
                continue;
            int column = matrix == MATRIX_POSITION
                             ? cell->column
                             : base->row_tasks[base->first_rows[machine] + cell->column];
            least = (Element){machine, column, mean_of(cell), cell->samples};
        }
    }
    return least;
}

Element base_any(const Base *base, MemeMatrix matrix, int task, Random *random) {
    const Task *subject = &base->problem->tasks[task];
    int machine = subject->options[random_below(random, subject->option_count)].machine;
    if (machine == NO_MACHINE)
        return (Element){0};
    int first_row = base->first_rows[machine];
    int column = random_below(random, base->first_rows[machine + 1] - first_row);
    if (matrix == MATRIX_POSITION)
        return (Element){.machine = machine, .column = column, .samples = 1};
    return (Element){.machine = machine,
                     .column = base->row_tasks[first_row + column],
                     .samples = base->row_jobs[first_row + column] != subject->job};
}
