/* The type 3 rules of the ProtoG algorithm, in the paper's section 2.4.2: which agent attacks, and
 * when the run ends. There is no crossover and no mutation. Only agents change chromosomes. */
#include "solve/paper/agents/agent.h"
#include "solve/paper/paper.h"
#include "solve/paper/stored.h"

/* For so long the memes come from a stored base, where that knows the task. */
enum { SEEDED_GENERATIONS = 50 };

/* After so many without a better best, and as many again, the base is built anew. While only equal
 * moves succeed it learns nothing, and would go on giving the memes that have failed. */
enum { STALE_GENERATIONS = 3 };

static const struct {
    Attack *attack;
    double share; /* of the chromosomes that it attacks in a generation; the particles compete */
} agents[AGENT_COUNT] = {
    [AGENT_POSITION] = {particle_attack, 0},
    [AGENT_PRECEDENCE] = {particle_attack, 0},
    [AGENT_ADJACENCY] = {particle_attack, 0},
    [AGENT_VIRUS] = {virus_attack, 0.3},
    [AGENT_PLASMID] = {plasmid_attack, 0.6},
    [AGENT_RECOMBINED_PLASMID] = {recombined_plasmid_attack, 0.6},
    [AGENT_TRANSPOSON] = {transposon_attack, 0.02},
};

typedef struct {
    Culture *culture;
    AgentSet agents;
    AgentTally tallies[AGENT_COUNT];
} Evolution;

static void attack(Evolution *evolution, AgentKind kind, int member) {
    Culture *culture = evolution->culture;
    Population *population = culture->population;
    const Chromosome *host = &population->members[member];
    Fitness before = host->fitness;
    int64_t work = population_work(population);
    AgentTally *tally = &evolution->tallies[kind];
    tally->attacks++;
    tally->successes += agents[kind].attack(culture, kind, member);
    tally->gain += before.objective - host->fitness.objective;
    if (population_work(population) == work)
        population_spend(population);
    tally->work += population_work(population) - work;
    if (fitness_is_better(host->fitness, before)) {
        culture->histories[member].improved_in = population->solution->generations;
        base_learn(culture->base, host);
    }
}

/* The one whose meme has the highest score; of equals, one at random. AGENT_COUNT if the run has
 * none. */
static AgentKind choose_particle(Evolution *evolution) {
    const Meme *memes = evolution->culture->memes;
    AgentKind chosen = AGENT_COUNT;
    int equals = 0;
    for (AgentKind kind = AGENT_POSITION; kind <= AGENT_ADJACENCY; kind++) {
        if (!(evolution->agents & AGENT_BIT(kind)) ||
            (equals > 0 && memes[kind].score < memes[chosen].score))
            continue;
        equals = equals > 0 && memes[kind].score == memes[chosen].score ? equals + 1 : 1;
        if (random_below(&evolution->culture->population->random, equals) == 0)
            chosen = kind;
    }
    return chosen;
}

static void run_generation(Evolution *evolution) {
    Population *population = evolution->culture->population;
    for (int member = 0; member < population->count && !population->ended; member++) {
        AgentKind particle = choose_particle(evolution);
        if (particle != AGENT_COUNT)
            attack(evolution, particle, member);
        for (AgentKind kind = AGENT_VIRUS; kind < AGENT_COUNT && !population->ended; kind++)
            if (evolution->agents & AGENT_BIT(kind) &&
                random_fraction(&population->random) < agents[kind].share)
                attack(evolution, kind, member);
    }
    population_end_generation(population);
}

static void evolve(Evolution *evolution) {
    Culture *culture = evolution->culture;
    Population *population = culture->population;
    culture_rebuild_base(culture);
    while (!population->ended) {
        run_generation(evolution);
        if (population->solution->generations == SEEDED_GENERATIONS)
            for (MemeMatrix matrix = 0; matrix < MATRIX_COUNT; matrix++)
                culture->seeds[matrix] = NULL;
        if (population->stall > 0 && population->stall % STALE_GENERATIONS == 0)
            culture_rebuild_base(culture);
    }
}

void transgenic_solve(Arena *arena, const Anchors *anchors, const SolveOptions *options,
                      Budget *budget, Solution *solution) {
    Arena *scratch = arena_new();
    Population *population = population_new(scratch, arena, anchors, options, budget, solution);
    Culture *culture = culture_new(scratch, population, options);
    Evolution evolution = {.culture = culture,
                           .agents = options->agents ? options->agents : AGENTS_OF_THE_PAPER};
    if (culture->manipulated.length > 0)
        evolve(&evolution);
    if (culture->manipulated.length > 0 && !options->random_memes)
        solution->memes = stored_from_base(arena, anchors->problem, culture->base, culture->memes,
                                           &population->random);
    for (AgentKind kind = 0; kind < AGENT_COUNT; kind++) {
        evolution.tallies[kind].agent = agent_name(kind);
        if (evolution.agents & AGENT_BIT(kind))
            *LIST_PUSH(arena, &solution->agents) = evolution.tallies[kind];
    }
    arena_free(scratch);
}
