#include "solve/paper/decoder.h"

#include <assert.h>
#include <string.h>

#include "base/require.h"
#include "solve/cost.h"
#include "solve/paper/plain.h"

enum { ROUNDS_TO_ALL_HELD = 2 };

struct Decoder {
    const Anchors *anchors;
    Builder *builder;
    Plain *plain;    /* NULL unless the problem is a plain job shop */
    bool *held;      /* by task, as are the next two */
    int *waiting;    /* for how many genes, its own among them; 0 outside put_in_order */
    Gene *parked;    /* while it waits */
    int *free_tasks; /* a stack of those that no longer wait */
};

Decoder *decoder_new(Arena *arena, const Anchors *anchors) {
    const Problem *problem = anchors->problem;
    Decoder *decoder = ARENA_ARRAY(arena, Decoder, 1);
    *decoder = (Decoder){
        .anchors = anchors,
        .builder = builder_new(arena, anchors->precedence),
        .plain = plain_new(arena, anchors),
        .held = ARENA_ARRAY(arena, bool, problem->task_count),
        .parked = ARENA_ARRAY(arena, Gene, problem->task_count),
        .waiting = ARENA_ARRAY(arena, int, problem->task_count),
        .free_tasks = ARENA_ARRAY(arena, int, problem->task_count),
    };
    anchors_lay(anchors, decoder->held, decoder->builder);
    return decoder;
}

bool decoder_allows_sorting(const Decoder *decoder) {
    return features_within(decoder->anchors->features, SORTING_FEATURES);
}

bool decoder_keeps_beginning(const Decoder *decoder) {
    return decoder->plain != NULL;
}

/* Moves each gene of the stretch behind those in it that it waits for. */
static void put_in_order(Decoder *decoder, Gene *genes, Stretch stretch) {
    if (!(decoder->anchors->features & (FEATURE_ASSEMBLIES | FEATURE_KEPT_ORDER)))
        return;
    const Links *afters = decoder->anchors->precedence->after;
    int *waiting = decoder->waiting;
    for (int at = stretch.begin; at < stretch.end; at++) {
        waiting[genes[at].task] = 1;
        decoder->parked[genes[at].task] = genes[at];
    }
    for (int at = stretch.begin; at < stretch.end; at++) {
        Links after = afters[genes[at].task];
        for (int link = 0; link < after.count; link++)
            waiting[after.items[link].task] += waiting[after.items[link].task] > 0;
    }
    int laid = stretch.begin;
    for (int read = stretch.begin; read < stretch.end; read++) {
        int free_count = 0;
        if (--waiting[genes[read].task] == 0)
            decoder->free_tasks[free_count++] = genes[read].task;
        while (free_count > 0) {
            int task = decoder->free_tasks[--free_count];
            genes[laid++] = decoder->parked[task];
            for (const Link *link = afters[task].items;
                 link < afters[task].items + afters[task].count; link++)
                if (waiting[link->task] > 0 && --waiting[link->task] == 0)
                    decoder->free_tasks[free_count++] = link->task;
        }
    }
    assert(laid == stretch.end);
}

static void lay_genes(Decoder *decoder, Chromosome *chromosome) {
    Builder *builder = decoder->builder;
    anchors_lay(decoder->anchors, decoder->held, builder);
    for (Gene *gene = chromosome->genes; gene < chromosome->genes + chromosome->length; gene++) {
        if (!builder->placed[gene->task])
            builder_place(builder, gene->task);
        gene->machine = builder->slots[gene->task].machine;
        gene->start = builder->slots[gene->task].start;
    }
}

void decoder_run(Decoder *decoder, Chromosome *chromosome) {
    const Anchors *anchors = decoder->anchors;
    put_in_order(decoder, chromosome->genes, (Stretch){0, chromosome->length});
    if (decoder->plain) {
        plain_decode(decoder->plain, chromosome, NULL, (Stretch){0, chromosome->length},
                     TIME_NEVER);
        return;
    }
    memset(decoder->held, 0, (size_t)anchors->problem->task_count * sizeof(bool));
    lay_genes(decoder, chromosome);
    for (int round = 1; anchors->fixed_count > 0 && !builder_is_sound(decoder->builder); round++) {
        REQUIRE(round <= ROUNDS_TO_ALL_HELD);
        anchors_hold(anchors, decoder->builder, round == ROUNDS_TO_ALL_HELD, decoder->held);
        lay_genes(decoder, chromosome);
    }
    Cost cost = cost_but_for_lists(anchors->problem, decoder->builder->slots);
    chromosome->fitness = (Fitness){cost.objective, cost.makespan};
}

static bool has_same_order(const Chromosome *trial, const Chromosome *host, Stretch stretch) {
    int at = stretch.begin;
    while (at < stretch.end && trial->genes[at].task == host->genes[at].task)
        at++;
    return at == stretch.end;
}

static bool has_same_starts(const Decoder *decoder, const Chromosome *host) {
    for (const Gene *gene = host->genes; gene < host->genes + host->length; gene++)
        if (decoder->builder->slots[gene->task].start != gene->start)
            return false;
    return true;
}

TrialResult decoder_try(Decoder *decoder, Chromosome *trial, const Chromosome *host,
                        Stretch stretch, const Fitness *limit) {
    put_in_order(decoder, trial->genes, stretch);
    if (has_same_order(trial, host, stretch))
        return TRIAL_SAME;
    if (decoder->plain)
        return plain_decode(decoder->plain, trial, host, stretch,
                            limit ? limit->makespan : TIME_NEVER);
    chromosome_complete(trial, host, stretch);
    decoder_run(decoder, trial);
    if (limit && fitness_is_better(*limit, trial->fitness))
        return TRIAL_TOO_LONG;
    return decoder_allows_sorting(decoder) && has_same_starts(decoder, host) ? TRIAL_SAME
                                                                             : TRIAL_DECODED;
}

const Slot *decoder_slots(Decoder *decoder, const Chromosome *decoded) {
    if (decoder->plain)
        plain_slots(decoder->plain, decoded, decoder->builder->slots);
    return decoder->builder->slots;
}
