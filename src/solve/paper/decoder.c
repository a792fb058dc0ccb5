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
    int *links;      /* how many genes it waits for */
    int *waiting;    /* the same, counting down, and one more until its own gene is read */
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
        .links = ARENA_ARRAY(arena, int, problem->task_count),
        .waiting = ARENA_ARRAY(arena, int, problem->task_count),
        .free_tasks = ARENA_ARRAY(arena, int, problem->task_count),
    };
    for (int index = 0; index < problem->task_count; index++) {
        Links before = anchors->precedence->before[index];
        for (int link = 0; link < before.count; link++)
            decoder->links[index] += anchors->roles[before.items[link].task] != ROLE_FIXED;
    }
    return decoder;
}

bool decoder_allows_sorting(const Decoder *decoder) {
    return features_within(decoder->anchors->features, SORTING_FEATURES);
}

static void lay_genes(Decoder *decoder, Chromosome *chromosome) {
    const Anchors *anchors = decoder->anchors;
    Builder *builder = decoder->builder;
    int *waiting = decoder->waiting;
    anchors_lay(anchors, decoder->held, builder);
    for (int task = 0; task < anchors->problem->task_count; task++)
        waiting[task] = decoder->links[task] + 1;
    int laid = 0;
    for (int read = 0; read < chromosome->length; read++) {
        int free_count = 0;
        if (--waiting[chromosome->genes[read].task] == 0)
            decoder->free_tasks[free_count++] = chromosome->genes[read].task;
        while (free_count > 0) {
            int task = decoder->free_tasks[--free_count];
            if (!builder->placed[task])
                builder_place(builder, task);
            Slot slot = builder->slots[task];
            chromosome->genes[laid++] = (Gene){task, slot.machine, slot.start};
            Links after = anchors->precedence->after[task];
            for (int link = 0; link < after.count; link++)
                if (--waiting[after.items[link].task] == 0)
                    decoder->free_tasks[free_count++] = after.items[link].task;
        }
    }
    assert(laid == chromosome->length);
}

void decoder_run(Decoder *decoder, Chromosome *chromosome, const Chromosome *parent) {
    const Anchors *anchors = decoder->anchors;
    if (decoder->plain) {
        Time makespan = plain_decode(decoder->plain, chromosome, parent, decoder->builder->slots);
        chromosome->fitness = (Fitness){(double)makespan, makespan};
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

const Slot *decoder_slots(const Decoder *decoder) {
    return decoder->builder->slots;
}
