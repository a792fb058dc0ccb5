/* Means with their confidence intervals, and the paired test of two variants. */
#pragma once

#include "base/arena.h"

typedef LIST(double) Sample;

/* What cannot be known from so few values is NaN. */
typedef struct {
    double least, mean, greatest;
    double sd; /* of a sample: its divisor is the count less 1 */
    double ci; /* half the width of the mean's 95 % confidence interval, by Student's t */
} Estimate;

Estimate statistics_estimate(const Sample *sample);

/* The value that Student's t exceeds with a probability of 0.025. */
double statistics_student(int degrees_of_freedom);

typedef struct {
    double statistic; /* the lesser of the two sums of ranks */
    double p;         /* two-sided; 1 if no difference is left */
} Wilcoxon;

/* The signed-rank test. Zeros are dropped, and equal magnitudes share their mean rank. For up to
 * 50 differences p is exact, ties and all. For more it is the normal approximation, corrected for
 * ties and not for continuity. */
Wilcoxon statistics_wilcoxon(const Sample *differences);

/* Adjusts the p-values of a family of tests for their number, by Holm's method. */
void statistics_holm(Sample *p_values);
