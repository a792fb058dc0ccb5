#include "solve/paper/agents/agent.h"

/* Of the fitness: what a failure takes from the score, so that the particles take turns. */
static const double FAILURE_SHARE = 0.001;

/* Once round the job's genes, from one at random and in either direction. */
static void go_round(Culture *culture, const Meme *meme, Chromosome *host) {
    Population *population = culture->population;
    int count = population->problem->jobs[meme->job].task_count;
    int step = random_below(&population->random, count);
    int stride = random_below(&population->random, 2) ? 1 : count - 1;
    transcriber_read(culture->transcriber, host);
    for (int left = count; left > 0 && !population->ended; left--) {
        Stretch stretch =
            meme_transcribe(culture->transcriber, meme, step, host, &culture->manipulated);
        if (stretch.end > 0 &&
            population_try(population, &culture->manipulated, host, stretch, &host->fitness))
            transcriber_read(culture->transcriber, host);
        step += step + stride < count ? stride : stride - count;
    }
}

bool particle_attack(Culture *culture, AgentKind kind, int member) {
    Meme *meme = &culture->memes[kind];
    Chromosome *host = &culture->population->members[member];
    Fitness before = host->fitness;
    if (!culture_blocks_job(culture, member, meme->job))
        go_round(culture, meme, host);
    bool is_vulnerable = fitness_is_better(host->fitness, before);
    meme->score += is_vulnerable ? before.objective - host->fitness.objective
                                 : -FAILURE_SHARE * before.objective;
    if (!is_vulnerable && ++meme->failures > culture->population->parameters.immunity_limit)
        culture_build_meme(culture, meme);
    return is_vulnerable;
}
