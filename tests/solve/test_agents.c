/* What each agent does to a chromosome, on shops that are small enough to work out by hand. */
#include <string.h>

#include "solve/paper/agents/agent.h"
#include "solve/paper/agents/plasmid.h"
#include "support/small_problem.h"
#include "support/test.h"

/* Tasks 0 and 1, and 2 and 3. With the second job first it takes 7, and else 11. */
static const char *const TWO_JOBS = "0:5 1:1 | 0:1 1:5";
/* The same twice, on machines of their own. */
static const char *const TWO_PAIRS = "0:5 1:1 | 0:1 1:5 | 2:5 3:1 | 2:1 3:5";

/* Its members have the tasks whose numbers are the digits of these words. */
static Culture *culture_of(Arena *arena, const char *shop, const char *members, uint64_t seed) {
    const Problem *problem = small_problem(arena, shop);
    SolveOptions *options = ARENA_ARRAY(arena, SolveOptions, 1);
    *options = small_options(ALGORITHM_TRANSGENIC);
    options->seed = seed;
    options->paper.population = (int)(strlen(members) + 1) / (problem->task_count + 1);
    Solution *solution = ARENA_ARRAY(arena, Solution, 1);
    Population *population = population_new(arena, arena, anchors_new(arena, problem), options,
                                            budget_new(arena, options), solution);
    for (int member = 0; member < population->count; member++, members++) {
        for (int at = 0; at < problem->task_count; at++)
            population->members[member].genes[at].task = *members++ - '0';
        population_evaluate(population, &population->members[member]);
    }
    Culture *culture = culture_new(arena, population, options);
    culture_rebuild_base(culture);
    return culture;
}

static const char *digits_of(Arena *arena, const Chromosome *chromosome) {
    char *digits = ARENA_ARRAY(arena, char, chromosome->length + 1);
    for (int at = 0; at < chromosome->length; at++)
        digits[at] = (char)('0' + chromosome->genes[at].task);
    return digits;
}

static Time makespan_of(const Culture *culture, int member) {
    return culture->population->members[member].fitness.makespan;
}

static Time start_of(const Culture *culture, int member, int task) {
    const Gene *gene = culture->population->members[member].genes;
    while (gene->task != task)
        gene++;
    return gene->start;
}

static Meme *give_meme(Culture *culture, MemeMatrix matrix, int job, Element first) {
    Meme *meme = &culture->memes[matrix];
    *meme = (Meme){.matrix = matrix, .job = job, .elements = meme->elements};
    meme->elements[0] = first;
    meme->elements[1] = (Element){0};
    return meme;
}

static void each_particle_moves_a_gene_where_its_meme_says(void **state) {
    /* Task 2 is to be first on machine 0, or before task 0. */
    for (AgentKind kind = AGENT_POSITION; kind <= AGENT_ADJACENCY; kind++) {
        Culture *culture = culture_of(*state, TWO_JOBS, "0123", 1);
        Meme *meme = give_meme(culture, (MemeMatrix)kind, 1, (Element){.samples = 1});
        assert_int_equal(makespan_of(culture, 0), 11);
        assert_true(particle_attack(culture, kind, 0));
        assert_int_equal(start_of(culture, 0, 2), 0);
        assert_int_equal(makespan_of(culture, 0), 7);
        assert_near(meme->score, 4, 0);
        assert_int_equal(meme->failures, 0);
    }
}

static void a_particle_drops_a_worse_move_and_keeps_an_equal_one(void **state) {
    Culture *culture = culture_of(*state, TWO_JOBS, "2301", 1);
    Meme *meme = give_meme(culture, MATRIX_POSITION, 0, (Element){.samples = 1});
    assert_false(particle_attack(culture, AGENT_POSITION, 0));
    assert_int_equal(start_of(culture, 0, 2), 0);
    assert_int_equal(meme->failures, 1);
    assert_true(meme->score < 0);

    culture = culture_of(*state, TWO_PAIRS, "01234567", 1);
    give_meme(culture, MATRIX_POSITION, 1, (Element){.samples = 1});
    assert_false(particle_attack(culture, AGENT_POSITION, 0));
    assert_int_equal(start_of(culture, 0, 2), 0);
    assert_int_equal(makespan_of(culture, 0), 11);
}

static void a_meme_is_built_anew_after_too_many_failures(void **state) {
    Culture *culture = culture_of(*state, TWO_JOBS, "2301", 1);
    const Meme *meme = &culture->memes[MATRIX_POSITION];
    for (int attack = 1; attack <= 6; attack++) {
        particle_attack(culture, AGENT_POSITION, 0);
        assert_int_equal(meme->failures, attack % 6);
    }
    assert_near(meme->score, 0, 0);
}

static void a_meme_is_what_was_learnt_unless_it_is_random(void **state) {
    for (int is_random = 0; is_random < 2; is_random++) {
        Culture *culture = culture_of(*state, "0:1 | 0:1 | 0:1 | 0:1", "0123", 1);
        culture->random_memes = is_random;
        Meme *meme = &culture->memes[MATRIX_POSITION];
        int as_learnt = 0;
        for (int round = 0; round < 100; round++) {
            culture_build_meme(culture, meme);
            as_learnt += meme->elements[0].column == meme->job;
        }
        assert_in_range(as_learnt, is_random ? 10 : 100, is_random ? 40 : 100);
    }
}

static void a_virus_forces_its_meme_on_a_stalled_member_and_blocks_it(void **state) {
    /* The base has learnt from the first member alone. */
    int infections = 0;
    for (uint64_t seed = 1; seed <= 20; seed++) {
        Culture *culture = culture_of(*state, TWO_JOBS, "2301 0123", seed);
        assert_false(virus_attack(culture, AGENT_VIRUS, 1));
        culture->population->solution->generations = 10;
        assert_false(virus_attack(culture, AGENT_VIRUS, 0));
        if (!virus_attack(culture, AGENT_VIRUS, 1))
            continue;
        infections++;
        assert_int_equal(start_of(culture, 1, 2), 0);
        int job = culture->histories[1].blocked_job;
        assert_true(culture_blocks_job(culture, 1, job));
        assert_false(culture_blocks_job(culture, 1, 1 - job));
        culture->population->solution->generations = 12;
        assert_false(culture_is_blocked(culture, 1));
    }
    assert_in_range(infections, 5, 20);
}

static void a_virus_may_leave_a_member_worse(void **state) {
    Culture *culture = culture_of(*state, "0:5 1:1 | 0:1 1:5 | 0:1 1:1", "234501 012345", 1);
    Population *population = culture->population;
    Chromosome *members = population->members;
    base_clear(culture->base);
    base_learn(culture->base, &members[1]);
    Time before = makespan_of(culture, 0);
    population->best.objective = 0;
    for (int attack = 1; attack <= 10 && makespan_of(culture, 0) <= before; attack++) {
        population->solution->generations = 10 * attack;
        virus_attack(culture, AGENT_VIRUS, 0);
    }
    assert_true(makespan_of(culture, 0) > before);
}

static void no_agent_moves_a_blocked_job(void **state) {
    Culture *culture = culture_of(*state, TWO_JOBS, "0123 2301", 1);
    culture->histories[0] = (MemberHistory){.blocked_job = 1, .blocked_until = 1};
    give_meme(culture, MATRIX_POSITION, 1, (Element){.samples = 1});
    assert_false(particle_attack(culture, AGENT_POSITION, 0));
    assert_false(plasmid_insert(culture, 0, 0, &(Chain){&culture->population->members[1], 4}, 1));
    assert_int_equal(makespan_of(culture, 0), 11);
}

static void chains_bring_their_donors_order_into_a_stretch(void **state) {
    Culture *culture =
        culture_of(*state, "0:1 | 0:1 | 0:1 | 0:1 | 0:1 | 0:1", "012345 543210 305142", 1);
    const Chromosome *members = culture->population->members;
    Chromosome *result = &culture->manipulated;
    Chain chains[] = {{&members[1], 2}, {&members[2], 1}};
    const char *const expected[] = {"054123", "054312"};
    for (int count = 1; count <= 2; count++) {
        Stretch stretch = chromosome_splice(members, 1, chains, count, culture->places, result);
        assert_int_equal(stretch.begin, 1);
        chromosome_complete(result, members, stretch);
        assert_string_equal(digits_of(*state, result), expected[count - 1]);
    }
}

static void a_plasmid_is_kept_only_if_it_is_better(void **state) {
    Culture *culture = culture_of(*state, TWO_PAIRS, "01234567 23016745", 1);
    Chromosome *members = culture->population->members;
    assert_string_equal(digits_of(*state, &members[1]), "26307415");
    /* Its first gene mends one pair, and the other still takes 11. */
    assert_false(plasmid_insert(culture, 0, 0, &(Chain){&members[1], 1}, 1));
    assert_int_equal(start_of(culture, 0, 2), 5);
    assert_false(plasmid_insert(culture, 1, 0, &(Chain){&members[0], 8}, 1));
    assert_true(plasmid_insert(culture, 0, 0, &(Chain){&members[1], 2}, 1));
    assert_int_equal(makespan_of(culture, 0), 7);
}

static void both_plasmids_take_their_chains_from_the_population(void **state) {
    Attack *const attacks[] = {plasmid_attack, recombined_plasmid_attack};
    for (int i = 0; i < COUNT_OF(attacks); i++) {
        Culture *culture = culture_of(*state, TWO_PAIRS, "01234567 23016745", 1);
        int successes = 0;
        for (int attack = 0; attack < 50; attack++)
            successes += attacks[i](culture, AGENT_PLASMID + i, 0);
        assert_int_equal(successes, 1);
        assert_int_equal(makespan_of(culture, 0), 7);
    }
}

static void identification_finds_the_path_and_what_a_jump_promises(void **state) {
    Culture *culture = culture_of(*state, "0:5 1:1 | 0:2 1:5 | 2:3", "01234", 1);
    Loci path = identifier_run(culture->identifier, culture->population->members, &(Random){1});
    assert_int_equal(path.count, 3);
    assert_int_equal(path.items[0].task, 0);
    assert_int_equal(path.items[1].task, 2);
    assert_int_equal(path.items[2].task, 3);
    /* 2, 5, and the 1 and 5 of machine 1 in their old order. */
    assert_int_equal(identifier_estimate(&path.items[1], &path.items[0]), 13);
    assert_int_equal(identifier_estimate(&path.items[0], &path.items[1]), 13);
}

static void a_transposon_needs_no_donor_and_no_meme(void **state) {
    Culture *culture = culture_of(*state, TWO_PAIRS, "01234567", 1);
    base_clear(culture->base);
    assert_true(transposon_attack(culture, AGENT_TRANSPOSON, 0));
    assert_int_equal(makespan_of(culture, 0), 7);
    /* It walks through worse ones, and comes back. */
    assert_false(transposon_attack(culture, AGENT_TRANSPOSON, 0));
    assert_int_equal(makespan_of(culture, 0), 7);
}

static const char *agents_read(Arena *arena, const char *text) {
    AgentSet agents;
    Error error;
    return agents_parse(arena, text, &agents, &error) ? agents_text(arena, agents)
                                                      : text_format(arena, "%s", error.message);
}

static void agents_are_named_in_lists(void **state) {
    assert_string_equal(agents_read(*state, "plasmid,position"), "position+plasmid");
    assert_string_equal(agents_read(*state, "no-virus+all"),
                        "paper+plasmid+recombined-plasmid+transposon");
    assert_string_equal(agents_read(*state, "paper, virus,plasmid,recombined-plasmid,transposon"),
                        "all");
    assert_contains(agents_read(*state, "no-virus"), "leaves no agent");
    assert_contains(agents_read(*state, "paper,"), "''");
    assert_contains(agents_read(*state, "plasmide"), "plasmid'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(each_particle_moves_a_gene_where_its_meme_says),
        ARENA_TEST(a_particle_drops_a_worse_move_and_keeps_an_equal_one),
        ARENA_TEST(a_meme_is_built_anew_after_too_many_failures),
        ARENA_TEST(a_meme_is_what_was_learnt_unless_it_is_random),
        ARENA_TEST(a_virus_forces_its_meme_on_a_stalled_member_and_blocks_it),
        ARENA_TEST(a_virus_may_leave_a_member_worse),
        ARENA_TEST(no_agent_moves_a_blocked_job),
        ARENA_TEST(chains_bring_their_donors_order_into_a_stretch),
        ARENA_TEST(a_plasmid_is_kept_only_if_it_is_better),
        ARENA_TEST(both_plasmids_take_their_chains_from_the_population),
        ARENA_TEST(identification_finds_the_path_and_what_a_jump_promises),
        ARENA_TEST(a_transposon_needs_no_donor_and_no_meme),
        ARENA_TEST(agents_are_named_in_lists),
    };
    return RUN_TESTS(tests);
}
