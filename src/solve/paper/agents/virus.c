#include "solve/paper/agents/agent.h"

enum { STALLED_GENERATIONS = 10, BLOCKED_GENERATIONS = 1 };

/* It may leave a member worse, so it spares the best. The block keeps the other agents from undoing
 * its work before they have made the most of it. */
bool virus_attack(Culture *culture, AgentKind kind, int member) {
    (void)kind;
    Population *population = culture->population;
    Chromosome *host = &population->members[member];
    MemberHistory *history = &culture->histories[member];
    int generation = population->solution->generations;
    if (generation - history->improved_in < STALLED_GENERATIONS ||
        !fitness_is_better(population->best, host->fitness))
        return false;
    Meme meme = {.matrix = (MemeMatrix)random_below(&population->random, MATRIX_COUNT),
                 .elements = culture->elements};
    culture_build_meme(culture, &meme);
    transcriber_read(culture->transcriber, host);
    bool is_infected = false;
    for (int step = 0; step < population->problem->jobs[meme.job].task_count && !population->ended;
         step++) {
        Stretch stretch =
            meme_transcribe(culture->transcriber, &meme, step, host, &culture->manipulated);
        if (stretch.end > 0 &&
            population_try(population, &culture->manipulated, host, stretch, NULL)) {
            transcriber_read(culture->transcriber, host);
            is_infected = true;
        }
    }
    if (is_infected)
        *history = (MemberHistory){generation, meme.job, generation + 1 + BLOCKED_GENERATIONS};
    return is_infected;
}
