/* The memetic base, transcription, and the stored form. */
#include <string.h>

#include "solve/paper/decoder.h"
#include "solve/paper/stored.h"
#include "support/small_problem.h"
#include "support/test.h"

static const char *const ONE_MACHINE = "0:1 | 0:1 | 0:1 | 0:1";

/* A decoded chromosome of the tasks whose numbers are these digits, with that fitness. */
static Chromosome chromosome_of(Arena *arena, const Problem *problem, const char *tasks,
                                double fitness) {
    Chromosome chromosome = chromosome_new(arena, (int)strlen(tasks));
    for (int at = 0; at < chromosome.length; at++)
        chromosome.genes[at].task = tasks[at] - '0';
    decoder_run(decoder_new(arena, anchors_new(arena, problem)), &chromosome);
    chromosome.fitness.objective = fitness;
    return chromosome;
}

static void learn(Arena *arena, const Problem *problem, Base *base, const char *tasks,
                  double fitness) {
    Chromosome chromosome = chromosome_of(arena, problem, tasks, fitness);
    base_learn(base, &chromosome);
}

static const char *transcribed(Arena *arena, const Problem *problem, const Meme *meme, int step,
                               const char *tasks) {
    Chromosome chromosome = chromosome_of(arena, problem, tasks, 0);
    Chromosome result = chromosome_new(arena, chromosome.length);
    Transcriber *transcriber = transcriber_new(arena, problem);
    transcriber_read(transcriber, &chromosome);
    Stretch stretch = meme_transcribe(transcriber, meme, step, &chromosome, &result);
    if (stretch.end == 0)
        return "obeys";
    chromosome_complete(&result, &chromosome, stretch);
    char *digits = ARENA_ARRAY(arena, char, result.length + 1);
    for (int at = 0; at < result.length; at++)
        digits[at] = (char)('0' + result.genes[at].task);
    return digits;
}

static void each_matrix_gives_the_cell_with_the_least_mean(void **state) {
    const Problem *problem = small_problem(*state, ONE_MACHINE);
    Base *base = base_new(*state, problem);
    learn(*state, problem, base, "3012", 10);
    learn(*state, problem, base, "2013", 20);
    learn(*state, problem, base, "0321", 18);
    Random random = {1};
    Element position = base_least(base, MATRIX_POSITION, 0, &random);
    assert_int_equal(position.column, 1);
    assert_int_equal(position.samples, 2);
    assert_near(position.fitness, 15, 0);
    Element later = base_least(base, MATRIX_PRECEDENCE, 0, &random);
    assert_int_equal(later.column, 2);
    assert_near(later.fitness, 14, 0);
    assert_int_equal(base_least(base, MATRIX_ADJACENCY, 0, &random).column, 1);
    base_clear(base);
    assert_int_equal(base_least(base, MATRIX_POSITION, 0, &random).samples, 0);
}

static void an_old_sample_weighs_as_much_as_a_new_one(void **state) {
    const Problem *problem = small_problem(*state, ONE_MACHINE);
    Base *base = base_new(*state, problem);
    for (int sample = 0; sample < 10; sample++)
        learn(*state, problem, base, "0123", sample == 0 ? 100 : 0);
    assert_near(base_least(base, MATRIX_POSITION, 0, &(Random){1}).fitness, 10, 0);
}

static void the_base_learns_the_order_on_the_machine_not_that_of_the_genes(void **state) {
    const Problem *problem = small_problem(*state, "1:5 0:1 | 0:2");
    Base *base = base_new(*state, problem);
    learn(*state, problem, base, "012", 6);
    assert_int_equal(base_least(base, MATRIX_ADJACENCY, 2, &(Random){1}).column, 1);
}

static void a_gene_moves_to_obey_its_meme(void **state) {
    const Problem *problem = small_problem(*state, ONE_MACHINE);
    Meme meme = {MATRIX_POSITION, 0, &(Element){.column = 2, .samples = 1}, 0, 0};
    assert_string_equal(transcribed(*state, problem, &meme, 0, "0123"), "1203");
    assert_string_equal(transcribed(*state, problem, &meme, 0, "3210"), "3201");
    assert_string_equal(transcribed(*state, problem, &meme, 0, "3201"), "obeys");
    meme.matrix = MATRIX_ADJACENCY;
    assert_string_equal(transcribed(*state, problem, &meme, 0, "0123"), "1023");
    meme.matrix = MATRIX_PRECEDENCE;
    assert_string_equal(transcribed(*state, problem, &meme, 0, "2130"), "0213");
}

static void a_gene_that_moves_pushes_its_job_along(void **state) {
    const Problem *problem = small_problem(*state, "0:1 1:1 | 1:1 0:1");
    Meme meme = {MATRIX_ADJACENCY, 0, (Element[]){{0}, {1, 2, 0, 1}}, 0, 0};
    assert_string_equal(transcribed(*state, problem, &meme, 1, "2301"), "0123");
    assert_string_equal(transcribed(*state, problem, &meme, 0, "2301"), "obeys");
    meme = (Meme){MATRIX_POSITION, 0, (Element[]){{0, 1, 0, 1}, {0}}, 0, 0};
    assert_string_equal(transcribed(*state, problem, &meme, 0, "0213"), "2301");
}

static void a_position_counts_the_jobs_own_earlier_visit(void **state) {
    const Problem *problem = small_problem(*state, "0:1 0:1 | 0:1 | 0:1");
    Meme meme = {MATRIX_POSITION, 0, (Element[]){{0, 0, 0, 1}, {0, 2, 0, 1}}, 0, 0};
    assert_string_equal(transcribed(*state, problem, &meme, 1, "0123"), "0213");
}

static void a_stored_base_outlives_changes_to_the_order_book(void **state) {
    const Problem *before = small_problem(*state, ONE_MACHINE);
    Base *base = base_new(*state, before);
    learn(*state, before, base, "3102", 4);
    Random random = {1};
    Meme memes[MATRIX_COUNT];
    Element elements[MATRIX_COUNT];
    for (MemeMatrix matrix = 0; matrix < MATRIX_COUNT; matrix++) {
        elements[matrix] = base_least(base, matrix, 0, &random);
        memes[matrix] = (Meme){matrix, 0, &elements[matrix], 0, 0};
    }
    MemeList stored = stored_from_base(*state, before, base, memes, &random);
    assert_int_equal(stored.count, 4 + 3 + 3);

    const Problem *after = small_problem(*state, "0:1 | | 0:1 | 0:1 | 0:1");
    const Element *positions = stored_elements(*state, after, &stored, MATRIX_POSITION);
    assert_int_equal(positions[2].column, 0);
    assert_int_equal(positions[0].column, 1);
    assert_int_equal(positions[1].column, 2);
    assert_int_equal(positions[3].samples, 0);
    const Element *next = stored_elements(*state, after, &stored, MATRIX_ADJACENCY);
    assert_int_equal(next[0].column, 1);
    assert_int_equal(next[2].samples, 0);

    const Problem *moved = small_problem(*state, "1:1");
    assert_int_equal(stored_elements(*state, moved, &stored, MATRIX_POSITION)[0].samples, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(each_matrix_gives_the_cell_with_the_least_mean),
        ARENA_TEST(an_old_sample_weighs_as_much_as_a_new_one),
        ARENA_TEST(the_base_learns_the_order_on_the_machine_not_that_of_the_genes),
        ARENA_TEST(a_gene_moves_to_obey_its_meme),
        ARENA_TEST(a_gene_that_moves_pushes_its_job_along),
        ARENA_TEST(a_position_counts_the_jobs_own_earlier_visit),
        ARENA_TEST(a_stored_base_outlives_changes_to_the_order_book),
    };
    return RUN_TESTS(tests);
}
