#include "solve/paper/meme.h"

#include <string.h>

/* A gene of the meme's job. Its place is the number of other jobs' genes before it. */
typedef struct {
    Gene gene;
    int place;
    int obedient_place; /* the nearest at which it obeys the meme */
} Mover;

struct Transcriber {
    const Problem *problem;
    Mover *movers;
    int mover_count;
    Gene *others; /* the genes of the other jobs */
    int other_count;
    /* The sequencing matrix of the others: by machine, their places in order. */
    int **sequences;
    int *lengths;
    int *positions; /* by task: where it stands in its machine's sequence */
    int *machines;  /* by task: that machine; NO_MACHINE for one without a gene */
    int *visits;    /* by machine: how often the meme's job has been there */
};

Transcriber *transcriber_new(Arena *arena, const Problem *problem) {
    Transcriber *transcriber = ARENA_ARRAY(arena, Transcriber, 1);
    *transcriber = (Transcriber){
        .problem = problem,
        .movers = ARENA_ARRAY(arena, Mover, problem->task_count),
        .others = ARENA_ARRAY(arena, Gene, problem->task_count),
        .sequences = ARENA_ARRAY(arena, int *, problem->machine_count),
        .lengths = ARENA_ARRAY(arena, int, problem->machine_count),
        .positions = ARENA_ARRAY(arena, int, problem->task_count),
        .machines = ARENA_ARRAY(arena, int, problem->task_count),
        .visits = ARENA_ARRAY(arena, int, problem->machine_count),
    };
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        transcriber->machines[index] = NO_MACHINE;
        for (int option = 0; option < task->option_count; option++)
            if (task->options[option].machine != NO_MACHINE)
                transcriber->lengths[task->options[option].machine]++;
    }
    for (int machine = 0; machine < problem->machine_count; machine++)
        transcriber->sequences[machine] = ARENA_ARRAY(arena, int, transcriber->lengths[machine]);
    return transcriber;
}

static void split_genes(Transcriber *transcriber, const ProblemJob *job,
                        const Chromosome *chromosome) {
    memset(transcriber->lengths, 0, (size_t)transcriber->problem->machine_count * sizeof(int));
    unsigned first_task = (unsigned)job->first_task;
    unsigned task_count = (unsigned)job->task_count;
    int mover_count = 0;
    int place = 0;
    for (int at = 0, length = chromosome->length; at < length; at++) {
        Gene gene = chromosome->genes[at];
        if ((unsigned)gene.task - first_task < task_count) {
            transcriber->movers[mover_count++] = (Mover){gene, place, place};
            continue;
        }
        if (gene.machine != NO_MACHINE) {
            int position = transcriber->lengths[gene.machine]++;
            transcriber->sequences[gene.machine][position] = place;
            transcriber->positions[gene.task] = position;
            transcriber->machines[gene.task] = gene.machine;
        }
        transcriber->others[place++] = gene;
    }
    transcriber->mover_count = mover_count;
    transcriber->other_count = place;
}

/* The place nearest to `place` that has so many of the machine's other genes before it. */
static int place_at_position(const Transcriber *transcriber, int machine, int position, int place) {
    const int *sequence = transcriber->sequences[machine];
    int length = transcriber->lengths[machine];
    position = position < length ? position : length;
    if (position > 0 && place <= sequence[position - 1])
        return sequence[position - 1] + 1;
    position = position > 0 ? position : 0;
    return position < length && place > sequence[position] ? sequence[position] : place;
}

/* Gives how many genes disobey. A precedence is met as an adjacency is, by standing directly
 * before the other task: anywhere before it, a job would only ever move forward. */
static int find_obedient_places(Transcriber *transcriber, const Meme *meme) {
    int first_task = transcriber->problem->jobs[meme->job].first_task;
    int disobedient = 0;
    memset(transcriber->visits, 0, (size_t)transcriber->problem->machine_count * sizeof(int));
    for (int at = 0; at < transcriber->mover_count; at++) {
        Mover *mover = &transcriber->movers[at];
        const Element *element = &meme->elements[mover->gene.task - first_task];
        if (element->samples == 0)
            continue;
        if (meme->matrix == MATRIX_POSITION)
            mover->obedient_place = place_at_position(
                transcriber, element->machine,
                element->column - transcriber->visits[element->machine]++, mover->place);
        else if (transcriber->machines[element->column] != NO_MACHINE)
            mover->obedient_place =
                place_at_position(transcriber, transcriber->machines[element->column],
                                  transcriber->positions[element->column], mover->place);
        disobedient += mover->obedient_place != mover->place;
    }
    return disobedient;
}

/* Moves the genes from `first` to `last` and restores the job's order. Where two that move would
 * cross, the earlier of the job prevails if `step` is 1, and the later if it is -1. */
static void move_genes(Transcriber *transcriber, int first, int last, int step) {
    Mover *movers = transcriber->movers;
    int count = transcriber->mover_count;
    int begin = step > 0 ? 0 : count - 1;
    int limit = step > 0 ? 0 : transcriber->other_count;
    for (int at = begin; at >= 0 && at < count; at += step) {
        bool moves = at >= first && at <= last && movers[at].obedient_place != movers[at].place;
        int place = moves ? movers[at].obedient_place : movers[at].place;
        movers[at].place = (place - limit) * step < 0 ? limit : place;
        limit = moves ? movers[at].place : limit;
    }
    for (int at = count - 1 - begin - step; at >= 0 && at < count; at -= step)
        if ((movers[at].place - movers[at + step].place) * step > 0)
            movers[at].place = movers[at + step].place;
}

static void join_genes(const Transcriber *transcriber, Chromosome *result) {
    int place = 0;
    for (int at = 0; at <= transcriber->mover_count; at++) {
        bool more = at < transcriber->mover_count;
        int next = more ? transcriber->movers[at].place : transcriber->other_count;
        memcpy(&result->genes[place + at], &transcriber->others[place],
               (size_t)(next - place) * sizeof(Gene));
        place = next;
        if (more)
            result->genes[place + at] = transcriber->movers[at].gene;
    }
}

bool meme_transcribe(Transcriber *transcriber, const Meme *meme, const Chromosome *chromosome,
                     Random *random, Chromosome *result) {
    split_genes(transcriber, &transcriber->problem->jobs[meme->job], chromosome);
    int disobedient = find_obedient_places(transcriber, meme);
    if (disobedient == 0)
        return false;
    int cut = -1;
    for (int left = random_between(random, 1, disobedient); left > 0;) {
        const Mover *mover = &transcriber->movers[++cut];
        left -= mover->obedient_place != mover->place;
    }
    bool head = random_below(random, 2);
    move_genes(transcriber, head ? 0 : cut, head ? cut : transcriber->mover_count - 1,
               random_below(random, 2) ? 1 : -1);
    join_genes(transcriber, result);
    return true;
}
