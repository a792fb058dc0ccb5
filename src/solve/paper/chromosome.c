#include "solve/paper/chromosome.h"

#include <assert.h>
#include <string.h>

enum { INSERTION_LENGTH = 32 };

Chromosome chromosome_new(Arena *arena, int length) {
    return (Chromosome){.genes = ARENA_ARRAY(arena, Gene, length), .length = length};
}

void chromosome_copy(Chromosome *to, const Chromosome *from) {
    memcpy(to->genes, from->genes, (size_t)from->length * sizeof(Gene));
    to->fitness = from->fitness;
}

static void insertion_sort(Gene *genes, int length) {
    for (int next = 1; next < length; next++) {
        if (genes[next - 1].start <= genes[next].start)
            continue;
        Gene gene = genes[next];
        int hole = next;
        for (; hole > 0 && genes[hole - 1].start > gene.start; hole--)
            genes[hole] = genes[hole - 1];
        genes[hole] = gene;
    }
}

/* Of the genes before `right` and those from it on, which are each in order. */
static void merge(Gene *genes, int right, int length, Gene *spare) {
    int to = right;
    while (to > 0 && right < length && genes[to - 1].start > genes[right].start)
        to--;
    int left_count = right - to;
    memcpy(spare, genes + to, (size_t)left_count * sizeof(Gene));
    for (int left = 0; left < left_count;)
        genes[to++] = right < length && genes[right].start < spare[left].start ? genes[right++]
                                                                               : spare[left++];
}

/* It is linear on genes that are nearly in order, as most are. */
static void merge_sort(Gene *genes, int length, Gene *spare) {
    if (length <= INSERTION_LENGTH) {
        insertion_sort(genes, length);
        return;
    }
    merge_sort(genes, length / 2, spare);
    merge_sort(genes + length / 2, length - length / 2, spare);
    merge(genes, length / 2, length, spare);
}

void chromosome_sort(Chromosome *chromosome, int in_order, Chromosome *spare) {
    merge_sort(chromosome->genes + in_order, chromosome->length - in_order, spare->genes);
    merge(chromosome->genes, in_order, chromosome->length, spare->genes);
}

static bool is_of_job(const ProblemJob *job, const Gene *gene) {
    return (unsigned)(gene->task - job->first_task) < (unsigned)job->task_count;
}

Stretch chromosome_move(const Problem *problem, const Chromosome *host, int from, int to,
                        Chromosome *result) {
    ProblemJob job = problem->jobs[problem->tasks[host->genes[from].task].job];
    Stretch stretch = from < to ? (Stretch){from, to + 1} : (Stretch){to, from + 1};
    const Gene *begin = host->genes + stretch.begin;
    const Gene *end = host->genes + stretch.end;
    int pushed = 0;
    for (const Gene *gene = begin; gene < end; gene++)
        pushed += is_of_job(&job, gene);
    Gene *own = result->genes + (from < to ? stretch.end - pushed : stretch.begin);
    Gene *others = result->genes + stretch.begin + (from < to ? 0 : pushed);
    for (const Gene *gene = begin; gene < end; gene++)
        *(is_of_job(&job, gene) ? own++ : others++) = *gene;
    return stretch;
}

Stretch chromosome_splice(const Chromosome *host, int begin, const Chain *chains, int chain_count,
                          int *places, Chromosome *result) {
    enum { TAKEN = -1 };
    for (int at = 0; at < host->length; at++)
        places[host->genes[at].task] = at < begin ? TAKEN : at;
    int end = begin;
    for (const Chain *chain = chains; chain < chains + chain_count; chain++) {
        assert(end + chain->length <= host->length);
        const Gene *gene = chain->donor->genes;
        for (int last = end + chain->length; end < last; gene++)
            if (places[gene->task] != TAKEN) {
                result->genes[end++] = host->genes[places[gene->task]];
                places[gene->task] = TAKEN;
            }
    }
    /* Once it has passed all that the chains took, the host is as it was. */
    for (int at = begin; at < end; at++)
        if (places[host->genes[at].task] != TAKEN)
            result->genes[end++] = host->genes[at];
    while (begin < end && result->genes[begin].task == host->genes[begin].task)
        begin++;
    return (Stretch){begin, end};
}

void chromosome_complete(Chromosome *result, const Chromosome *host, Stretch stretch) {
    memcpy(result->genes, host->genes, (size_t)stretch.begin * sizeof(Gene));
    memcpy(result->genes + stretch.end, host->genes + stretch.end,
           (size_t)(host->length - stretch.end) * sizeof(Gene));
}
