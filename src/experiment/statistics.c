#include "experiment/statistics.h"

#include <math.h>
#include <stdbool.h>

enum { MOST_EXACT = 50, MOST_EXACT_SUM = MOST_EXACT * (MOST_EXACT + 1) };

/* P(|T| < t), where t = sqrt(degrees) tan(angle): Abramowitz and Stegun, 26.7.3 and 26.7.4. */
static double student_within(double angle, int degrees) {
    bool odd = degrees % 2;
    double cosine = cos(angle);
    double term = odd ? cosine : 1;
    double sum = 0;
    for (int power = odd; power <= degrees - 2; power += 2) {
        sum += term;
        term *= cosine * cosine * (power + 1) / (power + 2);
    }
    return odd ? M_2_PI * (angle + sin(angle) * sum) : sin(angle) * sum;
}

double statistics_student(int degrees_of_freedom) {
    double low = 0;
    double high = M_PI_2;
    for (int step = 0; step < 50; step++) {
        double middle = (low + high) / 2;
        *(student_within(middle, degrees_of_freedom) < 0.95 ? &low : &high) = middle;
    }
    return sqrt(degrees_of_freedom) * tan(high);
}

Estimate statistics_estimate(const Sample *sample) {
    Estimate estimate = {NAN, NAN, NAN, NAN, NAN};
    int count = sample->count;
    if (count == 0)
        return estimate;
    /* Counted from the first value, so that equal values have exactly their own mean. */
    double excess = 0;
    for (int i = 0; i < count; i++) {
        excess += sample->items[i] - sample->items[0];
        estimate.least = fmin(estimate.least, sample->items[i]);
        estimate.greatest = fmax(estimate.greatest, sample->items[i]);
    }
    estimate.mean = sample->items[0] + excess / count;
    if (count == 1)
        return estimate;
    double squares = 0;
    for (int i = 0; i < count; i++)
        squares += (sample->items[i] - estimate.mean) * (sample->items[i] - estimate.mean);
    estimate.sd = sqrt(squares / (count - 1));
    estimate.ci = squares > 0 ? statistics_student(count - 1) * estimate.sd / sqrt(count) : 0;
    return estimate;
}

static int by_magnitude(const void *left, const void *right) {
    return COMPARE(fabs(*(const double *)left), fabs(*(const double *)right));
}

/* Ranks are doubled, so that the mean ranks of ties are whole. */
static double exact_tail(const IntList *doubled_ranks, int doubled_sum) {
    double ways[MOST_EXACT_SUM + 1] = {1};
    for (int i = 0; i < doubled_ranks->count; i++)
        for (int sum = doubled_sum; sum >= doubled_ranks->items[i]; sum--)
            ways[sum] += ways[sum - doubled_ranks->items[i]];
    double total = 0;
    for (int sum = 0; sum <= doubled_sum; sum++)
        total += ways[sum];
    return ldexp(total, -doubled_ranks->count);
}

Wilcoxon statistics_wilcoxon(const Sample *differences) {
    Arena *scratch = arena_new();
    Sample sorted = {0};
    for (int i = 0; i < differences->count; i++)
        if (differences->items[i] != 0)
            *LIST_PUSH(scratch, &sorted) = differences->items[i];
    LIST_SORT(&sorted, by_magnitude);

    IntList doubled_ranks = {0};
    double sums[2] = {0, 0};
    double variance = 0;
    for (int first = 0, end = 0; first < sorted.count; first = end) {
        while (end < sorted.count && by_magnitude(&sorted.items[end], &sorted.items[first]) == 0)
            end++;
        double rank = (first + 1 + end) / 2.0;
        for (int i = first; i < end; i++) {
            *LIST_PUSH(scratch, &doubled_ranks) = first + 1 + end;
            sums[sorted.items[i] > 0] += rank;
            variance += rank * rank / 4;
        }
    }
    double statistic = fmin(sums[0], sums[1]);
    double p = sorted.count <= MOST_EXACT ? 2 * exact_tail(&doubled_ranks, (int)(2 * statistic))
                                          : erfc(fabs(sums[1] - sums[0]) / 2 / sqrt(2 * variance));
    arena_free(scratch);
    return (Wilcoxon){statistic, fmin(1, p)};
}

static int by_value_pointed_to(const void *left, const void *right) {
    return COMPARE(**(double *const *)left, **(double *const *)right);
}

void statistics_holm(Sample *p_values) {
    Arena *scratch = arena_new();
    LIST(double *) order = {0};
    for (int i = 0; i < p_values->count; i++)
        *LIST_PUSH(scratch, &order) = &p_values->items[i];
    LIST_SORT(&order, by_value_pointed_to);
    double adjusted = 0;
    for (int i = 0; i < order.count; i++) {
        adjusted = fmax(adjusted, fmin(1, *order.items[i] * (order.count - i)));
        *order.items[i] = adjusted;
    }
    arena_free(scratch);
}
