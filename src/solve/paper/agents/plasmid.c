#include "solve/paper/agents/plasmid.h"

#include "solve/paper/agents/agent.h"

Stretch plasmid_site(Random *random, int length) {
    int size = random_between(random, 1, length);
    int end = random_between(random, 1, length + size - 1);
    return (Stretch){end > size ? end - size : 0, end < length ? end : length};
}

bool plasmid_insert(Culture *culture, int member, int begin, const Chain *chains, int count) {
    Chromosome *host = &culture->population->members[member];
    if (culture_is_blocked(culture, member) ||
        !fitness_is_better(chains[0].donor->fitness, host->fitness))
        return false;
    Stretch stretch =
        chromosome_splice(host, begin, chains, count, culture->places, &culture->manipulated);
    Fitness limit = {host->fitness.objective, host->fitness.makespan - 1};
    return stretch.end > stretch.begin &&
           population_try(culture->population, &culture->manipulated, host, stretch, &limit);
}

bool plasmid_attack(Culture *culture, AgentKind kind, int member) {
    (void)kind;
    Population *population = culture->population;
    Stretch site = plasmid_site(&population->random, culture->manipulated.length);
    Chain chain = {population_select(population), site.end - site.begin};
    return plasmid_insert(culture, member, site.begin, &chain, 1);
}
