#include "solve/paper/agents/agent.h"

enum { FEWEST_BANS = 7, MOST_BANS = 12, MOST_IDLE_JUMPS = 200 };

/* One task may not come before another again. */
typedef struct {
    int later, earlier;
} Ban;

typedef struct {
    Culture *culture;
    int member;
    Ban bans[MOST_BANS]; /* a ring of the latest */
    int ban_count, tenure;

    const Locus *from, *to; /* the jump that promises most so far */
    Time estimate;
    int equals;
} Transposon;

static void ban(Transposon *transposon, int later, int earlier) {
    transposon->bans[transposon->ban_count++ % transposon->tenure] = (Ban){later, earlier};
}

static bool is_banned(const Transposon *transposon, const Locus *from, const Locus *to) {
    int count =
        transposon->ban_count < transposon->tenure ? transposon->ban_count : transposon->tenure;
    for (const Ban *ban = transposon->bans; ban < transposon->bans + count; ban++) {
        if ((from < to ? ban->earlier : ban->later) != from->task)
            continue;
        for (const Locus *passed = to; passed != from; passed += from < to ? -1 : 1)
            if ((from < to ? ban->later : ban->earlier) == passed->task)
                return true;
    }
    return false;
}

static void consider(Transposon *transposon, const Locus *from, const Locus *to) {
    Population *population = transposon->culture->population;
    Time estimate = identifier_estimate(from, to);
    if ((transposon->from && estimate > transposon->estimate) || is_banned(transposon, from, to) ||
        culture_blocks_job(transposon->culture, transposon->member,
                           population->problem->tasks[from->task].job))
        return;
    transposon->equals =
        transposon->from && estimate == transposon->estimate ? transposon->equals + 1 : 1;
    if (transposon->equals > 1 && random_below(&population->random, transposon->equals) > 0)
        return;
    transposon->from = from;
    transposon->to = to;
    transposon->estimate = estimate;
}

/* Only a jump to an end of a block, a run of the path on one machine, can shorten the path. */
static void choose_jump(Transposon *transposon, Loci path) {
    enum { LONGEST_JUMP = 12 };
    const Locus *end = path.items + path.count;
    transposon->from = NULL;
    for (const Locus *first = path.items, *last = first; first < end; first = ++last) {
        while (last + 1 < end && last[1].machine == first->machine && first->machine != NO_MACHINE)
            last++;
        for (int length = 1; length <= last - first && length <= LONGEST_JUMP; length++) {
            if (last + 1 < end || first == path.items)
                consider(transposon, last - length, last);
            if (first > path.items && (first + 1 < last || last + 1 == end))
                consider(transposon, first + length, first);
        }
    }
}

/* A walk of jumps, each the most promising that undoes none of the last few. The member ends as
 * the best that the walk has met. */
bool transposon_attack(Culture *culture, AgentKind kind, int member) {
    (void)kind;
    Population *population = culture->population;
    Chromosome *host = &population->members[member];
    Fitness before = host->fitness;
    Transposon transposon = {.culture = culture,
                             .member = member,
                             .tenure = random_between(&population->random, FEWEST_BANS, MOST_BANS)};
    int patience = host->length * 2 < MOST_IDLE_JUMPS ? host->length * 2 : MOST_IDLE_JUMPS;
    chromosome_copy(&culture->kept, host);
    for (int idle = 0; idle < patience && !population->ended; idle++) {
        choose_jump(&transposon, identifier_run(culture->identifier, host, &population->random));
        const Locus *from = transposon.from;
        const Locus *to = transposon.to;
        if (!from) { /* The oldest ban ends, and there may be another path. */
            ban(&transposon, -1, -1);
            population_spend(population);
            continue;
        }
        Stretch stretch = chromosome_move(population->problem, host, from->place, to->place,
                                          &culture->manipulated);
        bool has_jumped = population_try(population, &culture->manipulated, host, stretch, NULL);
        /* One that fell back into its gap is not tried again at once. */
        if ((from < to) == has_jumped)
            ban(&transposon, from->task, to->task);
        else
            ban(&transposon, to->task, from->task);
        idle = fitness_is_better(host->fitness, culture->kept.fitness) ? 0 : idle;
        if (!fitness_is_better(culture->kept.fitness, host->fitness))
            chromosome_copy(&culture->kept, host);
    }
    chromosome_exchange(&culture->kept, host);
    return fitness_is_better(host->fitness, before);
}
