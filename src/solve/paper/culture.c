#include "solve/paper/culture.h"

#include <math.h>

#include "solve/paper/stored.h"

Culture *culture_new(Arena *arena, Population *population, const SolveOptions *options) {
    const Problem *problem = population->problem;
    Culture *culture = ARENA_ARRAY(arena, Culture, 1);
    *culture = (Culture){
        .population = population,
        .base = base_new(arena, problem),
        .random_memes = options->random_memes,
        .histories = ARENA_ARRAY(arena, MemberHistory, population->count),
        .transcriber = transcriber_new(arena, problem),
        .identifier = identifier_new(arena, problem),
        .manipulated = chromosome_new(arena, population->spare.length),
        .kept = chromosome_new(arena, population->spare.length),
        .elements = ARENA_ARRAY(arena, Element, problem->task_count),
        .places = ARENA_ARRAY(arena, int, problem->task_count),
    };
    for (MemeMatrix matrix = 0; matrix < MATRIX_COUNT; matrix++) {
        culture->memes[matrix].matrix = matrix;
        culture->memes[matrix].elements = ARENA_ARRAY(arena, Element, problem->task_count);
        if (options->memes)
            culture->seeds[matrix] = stored_elements(arena, problem, options->memes, matrix);
    }
    return culture;
}

void culture_build_meme(Culture *culture, Meme *meme) {
    Population *population = culture->population;
    Random *random = &population->random;
    const Problem *problem = population->problem;
    const Chromosome *any = &population->members[0];
    Gene gene = any->genes[random_below(random, any->length)];
    *meme = (Meme){meme->matrix, problem->tasks[gene.task].job, meme->elements, 0, 0};
    const Element *seeds = culture->seeds[meme->matrix];
    for (int step = 0; step < problem->jobs[meme->job].task_count; step++) {
        int task = problem->jobs[meme->job].first_task + step;
        if (seeds && seeds[task].samples > 0)
            meme->elements[step] = seeds[task];
        else if (culture->random_memes)
            meme->elements[step] = base_any(culture->base, meme->matrix, task, random);
        else
            meme->elements[step] = base_least(culture->base, meme->matrix, task, random);
    }
}

/* f(c) - min(f) <= Qi [max(f) - min(f)] */
void culture_rebuild_base(Culture *culture) {
    const Population *population = culture->population;
    const Chromosome *members = population->members;
    double least = INFINITY;
    double worst = 0;
    for (int at = 0; at < population->count; at++) {
        least = fmin(least, members[at].fitness.objective);
        worst = fmax(worst, members[at].fitness.objective);
    }
    base_clear(culture->base);
    for (int at = 0; at < population->count; at++)
        if (members[at].fitness.objective - least <=
            population->parameters.info_quality * (worst - least))
            base_learn(culture->base, &members[at]);
    for (MemeMatrix matrix = 0; matrix < MATRIX_COUNT; matrix++)
        culture_build_meme(culture, &culture->memes[matrix]);
}
