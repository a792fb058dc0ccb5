#include "solve/paper/base.h"

#include <string.h>

enum {
    MOST_CELLS = 600000, /* of one matrix, unless a row would have fewer than LEAST_WIDTH */
    LEAST_WIDTH = 2,
    MOST_WIDTH = 128,
    /* A new sample weighs at least 1 / MEMORY in a mean. In a plain mean the poor chromosomes of
     * early generations would outweigh what the population has learnt since. */
    MEMORY = 3,
};

typedef struct {
    double mean;
    int column; /* a position, or a row counted from its machine's first */
    int samples;
} Cell;

struct Base {
    const Problem *problem;
    int width;
    int row_count;
    int *first_rows; /* by machine, and one more: a machine's rows lie together */
    int *row_tasks;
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
    base->option_rows = ARENA_ARRAY(arena, int *, problem->task_count);
    int *next_rows = ARENA_COPY(arena, first_rows, problem->machine_count);
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        int *rows = base->option_rows[index] = ARENA_ARRAY(arena, int, task->option_count);
        for (int at = 0; at < task->option_count && task->options[at].machine != NO_MACHINE; at++) {
            rows[at] = next_rows[task->options[at].machine]++;
            base->row_tasks[rows[at]] = index;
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

static void add_sample(Base *base, MemeMatrix matrix, int row, int column, double fitness) {
    int place = column < base->width ? column : column % base->width;
    Cell *cell = &base->matrices[matrix][row * base->width + place];
    if (cell->samples > 0 && cell->column == column) {
        cell->samples += cell->samples < INT32_MAX;
        cell->mean += (fitness - cell->mean) / (cell->samples < MEMORY ? cell->samples : MEMORY);
    } else if (cell->samples == 0 || fitness < cell->mean) {
        *cell = (Cell){fitness, column, 1};
    }
}

static void extract_sequences(Base *base, const Chromosome *chromosome) {
    const Problem *problem = base->problem;
    base->sorted.length = chromosome->length;
    chromosome_copy(&base->sorted, chromosome);
    chromosome_sort(&base->sorted, &base->spare);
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

static int job_of_row(const Base *base, int row) {
    return base->problem->tasks[base->row_tasks[row]].job;
}

void base_learn(Base *base, const Chromosome *chromosome) {
    double fitness = chromosome->fitness.objective;
    extract_sequences(base, chromosome);
    for (int machine = 0; machine < base->problem->machine_count; machine++) {
        int first_row = base->first_rows[machine];
        const int *rows = &base->sequences[first_row];
        int length = base->sequence_lengths[machine];
        for (int position = 0; position < length; position++) {
            int row = rows[position];
            int job = job_of_row(base, row);
            add_sample(base, MATRIX_POSITION, row, position, fitness);
            for (int later = position + 1; later < length && later - position <= base->width;
                 later++) {
                if (job_of_row(base, rows[later]) == job)
                    continue;
                add_sample(base, MATRIX_PRECEDENCE, row, rows[later] - first_row, fitness);
                if (later == position + 1)
                    add_sample(base, MATRIX_ADJACENCY, row, rows[later] - first_row, fitness);
            }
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
            if (cell->samples == 0 || (equals > 0 && cell->mean > least.fitness))
                continue;
            equals = cell->mean < least.fitness ? 1 : equals + 1;
            if (equals > 1 && random_below(random, equals) > 0)
                continue;
            int column = matrix == MATRIX_POSITION
                             ? cell->column
                             : base->row_tasks[base->first_rows[machine] + cell->column];
            least = (Element){machine, column, cell->mean, cell->samples};
        }
    }
    return least;
}
