#include "solve/paper/agents/agent.h"
#include "solve/paper/agents/plasmid.h"

/* Procedure p5 gives each of two chains its origin and its length. */
bool recombined_plasmid_attack(Culture *culture, AgentKind kind, int member) {
    (void)kind;
    Population *population = culture->population;
    Stretch site = plasmid_site(&population->random, culture->manipulated.length);
    int joint = random_between(&population->random, site.begin, site.end);
    Chain chains[2];
    chains[0] = (Chain){population_select(population), joint - site.begin};
    chains[1] = (Chain){population_select(population), site.end - joint};
    return plasmid_insert(culture, member, site.begin, chains, COUNT_OF(chains));
}
