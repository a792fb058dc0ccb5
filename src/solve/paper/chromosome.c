#include "solve/paper/chromosome.h"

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
        Gene gene = genes[next];
        int hole = next;
        for (; hole > 0 && genes[hole - 1].start > gene.start; hole--)
            genes[hole] = genes[hole - 1];
        genes[hole] = gene;
    }
}

/* A merge sort that is linear on genes that are nearly in order, as most are. */
static void merge_sort(Gene *genes, int length, Gene *spare) {
    if (length <= INSERTION_LENGTH) {
        insertion_sort(genes, length);
        return;
    }
    int right = length / 2;
    merge_sort(genes, right, spare);
    merge_sort(genes + right, length - right, spare);
    int to = right;
    while (to > 0 && genes[to - 1].start > genes[right].start)
        to--;
    int left_count = right - to;
    memcpy(spare, genes + to, (size_t)left_count * sizeof(Gene));
    for (int left = 0; left < left_count;)
        genes[to++] = right < length && genes[right].start < spare[left].start ? genes[right++]
                                                                               : spare[left++];
}

void chromosome_sort(Chromosome *chromosome, Chromosome *spare) {
    merge_sort(chromosome->genes, chromosome->length, spare->genes);
}
