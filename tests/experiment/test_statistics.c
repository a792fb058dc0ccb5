/* The expected values are SciPy 1.17's, from t.ppf, wilcoxon and sem, unless they are worked out.
 */
#include "experiment/statistics.h"

#include <math.h>

#include "support/test.h"

#define SAMPLE(...)                                                                                \
    (&(Sample){.items = (double[]){__VA_ARGS__}, .count = COUNT_OF(((double[]){__VA_ARGS__}))})

static void quantiles_of_t(void **state) {
    (void)state;
    static const struct {
        int degrees;
        double quantile;
    } cases[] = {{1, 12.706204736174694},  {2, 4.302652729749462},      {3, 3.1824463052837078},
                 {4, 2.7764451051977934},  {9, 2.262157162798205},      {30, 2.0422724563012378},
                 {399, 1.965927295920882}, {100000, 1.9599877075346095}};
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_near(statistics_student(cases[i].degrees), cases[i].quantile, 1e-9);
}

static void an_estimate_has_its_interval(void **state) {
    (void)state;
    Estimate estimate = statistics_estimate(SAMPLE(4, 2, 4, 4, 9, 5, 5, 7));
    assert_near(estimate.least, 2, 0);
    assert_near(estimate.mean, 5, 0);
    assert_near(estimate.greatest, 9, 0);
    assert_near(estimate.sd, 2.138089935299395, 1e-12);
    assert_near(estimate.ci, 1.7874879182362098, 1e-12);

    assert_near(statistics_estimate(SAMPLE(0.1, 0.1, 0.1)).ci, 0, 0);
    assert_near(statistics_estimate(SAMPLE(1e15 + 1, 1e15 + 2, 1e15 + 3)).sd, 1, 0);
    assert_near(statistics_estimate(SAMPLE(3)).mean, 3, 0);
    assert_true(isnan(statistics_estimate(SAMPLE(3)).ci));
    assert_true(isnan(statistics_estimate(&(Sample){0}).mean));
}

static void assert_test(const Sample *differences, double statistic, double p) {
    Wilcoxon test = statistics_wilcoxon(differences);
    assert_near(test.statistic, statistic, 0);
    assert_near(test.p, p, p * 1e-10);
}

static void few_differences_get_an_exact_p(void **state) {
    (void)state;
    /* Darwin's maize. */
    assert_test(SAMPLE(6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75), 24,
                0.041259765625);
    /* A zero and a tie: by all permutations. */
    assert_test(SAMPLE(15, -7, 5, 20, 0, -9, 17, -12, 5, -10), 18, 0.6328125);
    /* Two of the 32 choices of signs are as one-sided. */
    assert_test(SAMPLE(-1, -2, -3, -4, -5), 0, 2.0 / 32);
    assert_test(SAMPLE(1, -1), 1.5, 1);
    assert_test(SAMPLE(0, 0, 0), 0, 1);
    assert_test(&(Sample){0}, 0, 1);
}

static void many_differences_get_the_normal_p(void **state) {
    Sample thirds = {0};
    Sample tied = {0};
    for (int i = 1; i <= 200; i++) {
        *LIST_PUSH(*state, &thirds) = i % 3 ? i : -i;
        *LIST_PUSH(*state, &tied) = i * 7 % 11 - 4;
    }
    assert_test(&thirds, 6633, 3.0550775877081696e-05);
    thirds.count = 51;
    assert_test(&thirds, 459, 0.055852182035584695);
    thirds.count = 50; /* the last that is exact */
    assert_test(&thirds, 408, 0.02616696817119646);
    tied.count = 120;
    assert_test(&tied, 1875.5, 0.0006584817434765308);
}

/* In order, they are multiplied by 5, 4, 3, 2 and 1, and none may fall below an earlier one. */
static void holm_keeps_the_order(void **state) {
    (void)state;
    Sample *p_values = SAMPLE(0.04, 0.01, 0.7, 0.011, 0.6);
    static const double adjusted[] = {0.12, 0.05, 1, 0.05, 1};
    statistics_holm(p_values);
    for (int i = 0; i < COUNT_OF(adjusted); i++)
        assert_near(p_values->items[i], adjusted[i], 1e-15);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(quantiles_of_t),
        ARENA_TEST(an_estimate_has_its_interval),
        ARENA_TEST(few_differences_get_an_exact_p),
        ARENA_TEST(many_differences_get_the_normal_p),
        ARENA_TEST(holm_keeps_the_order),
    };
    return RUN_TESTS(tests);
}
