#include "solve/paper/meme.h"

#include <string.h>

enum { NO_GENE = -1 };

struct Transcriber {
    const Problem *problem;
    /* The sequencing matrix: by machine, the places of its genes in order. Before the first are
     * those that need none. */
    int **sequences;
    int *lengths;
    int *places;    /* by task: that of its gene, or NO_GENE */
    int *positions; /* by task: where it stands in its machine's sequence */
};

Transcriber *transcriber_new(Arena *arena, const Problem *problem) {
    Transcriber *transcriber = ARENA_ARRAY(arena, Transcriber, 1);
    *transcriber = (Transcriber){
        .problem = problem,
        .sequences = ARENA_ARRAY(arena, int *, problem->machine_count + 1) + 1,
        .lengths = ARENA_ARRAY(arena, int, problem->machine_count + 1) + 1,
        .places = ARENA_ARRAY(arena, int, problem->task_count),
        .positions = ARENA_ARRAY(arena, int, problem->task_count),
    };
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        transcriber->places[index] = NO_GENE;
        for (int option = 0; option < task->option_count; option++)
            transcriber->lengths[task->options[option].machine]++;
    }
    for (int machine = NO_MACHINE; machine < problem->machine_count; machine++)
        transcriber->sequences[machine] = ARENA_ARRAY(arena, int, transcriber->lengths[machine]);
    return transcriber;
}

void transcriber_read(Transcriber *transcriber, const Chromosome *chromosome) {
    Transcriber own = *transcriber;
    memset(own.lengths + NO_MACHINE, 0, (size_t)(own.problem->machine_count + 1) * sizeof(int));
    for (int at = 0, length = chromosome->length; at < length; at++) {
        Gene gene = chromosome->genes[at];
        int position = own.lengths[gene.machine]++;
        own.sequences[gene.machine][position] = at;
        own.places[gene.task] = at;
        own.positions[gene.task] = position;
    }
}

/* The place of the gene that the one at `from` must pass to have so many of the machine's genes
 * before it, or `from`. The gene may be on another machine. */
static int place_to_pass(const Transcriber *transcriber, int machine, int position, int from,
                         bool is_on_it) {
    const int *sequence = transcriber->sequences[machine];
    int others = transcriber->lengths[machine] - is_on_it;
    position = position < others ? position : others;
    if (position > 0 && from < sequence[position - 1 + is_on_it])
        return sequence[position - 1 + is_on_it];
    return position < others && from > sequence[position] ? sequence[position] : from;
}

/* A precedence is met as an adjacency is, by standing directly before the other task: anywhere
 * before it, a job would only ever move forward. */
static int obedient_place(const Transcriber *transcriber, MemeMatrix matrix, const Element *element,
                          int from, const Gene *genes) {
    if (matrix == MATRIX_POSITION)
        return place_to_pass(transcriber, element->machine, element->column, from,
                             genes[from].machine == element->machine);
    int other = transcriber->places[element->column];
    if (other == NO_GENE)
        return from;
    if (other < from)
        return other;
    int position = transcriber->positions[element->column];
    int before = position > 0 ? transcriber->sequences[genes[other].machine][position - 1] : from;
    return before > from ? before : from;
}

Stretch meme_transcribe(const Transcriber *transcriber, const Meme *meme, int step,
                        const Chromosome *chromosome, Chromosome *result) {
    const Problem *problem = transcriber->problem;
    const Element *element = &meme->elements[step];
    int from = transcriber->places[problem->jobs[meme->job].first_task + step];
    if (from == NO_GENE || element->samples == 0)
        return (Stretch){0};
    int to = obedient_place(transcriber, meme->matrix, element, from, chromosome->genes);
    return to == from ? (Stretch){0} : chromosome_move(problem, chromosome, from, to, result);
}
