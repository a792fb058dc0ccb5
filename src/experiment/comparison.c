#include "experiment/comparison.h"

#include <math.h>

enum { MOST_IN_ALL_PAIRS = 12 };

static const char *const columns[] = {
    "measure",       "variant", "other",  "pairs", "mean",     "other_mean", "difference",
    "difference_ci", "wins",    "losses", "ties",  "wilcoxon", "p",          "p_holm"};

typedef struct {
    Sampler *sampler;
    Measure measure;
    int variant, other;
    Sample values, other_values, differences; /* of the observations that both have */
} Pairing;

/* To nine digits of the greater, so that rounding errors neither make nor break a tie. */
static double difference_of(double a, double b, double magnitude) {
    double grain = magnitude > 0 ? exp2(floor(log2(magnitude)) - 30) : 1;
    return round((a - b) / grain) * grain;
}

static void pair(Pairing *pairing, const Group *group) {
    Sampler *sampler = pairing->sampler;
    Sample *values = &pairing->values;
    Sample *others = &pairing->other_values;
    values->count = others->count = pairing->differences.count = 0;
    sampler_observe(sampler, group, pairing->variant, pairing->measure, values);
    sampler_observe(sampler, group, pairing->other, pairing->measure, others);
    int count = 0;
    double magnitude = 0;
    for (int i = 0; i < values->count; i++) {
        if (isnan(values->items[i]) || isnan(others->items[i]))
            continue;
        magnitude = fmax(magnitude, fmax(fabs(values->items[i]), fabs(others->items[i])));
        values->items[count] = values->items[i];
        others->items[count++] = others->items[i];
    }
    values->count = others->count = count;
    for (int i = 0; i < count; i++)
        *LIST_PUSH(sampler->arena, &pairing->differences) =
            difference_of(values->items[i], others->items[i], magnitude);
}

static double mean_of(const Sample *sample) {
    double sum = 0;
    for (int i = 0; i < sample->count; i++)
        sum += sample->items[i];
    return sample->count > 0 ? sum / sample->count : NAN;
}

/* 0 for a tie, and NaN if there is no pair. */
static double mean_difference(const Pairing *pairing) {
    double mean = mean_of(&pairing->values);
    double other = mean_of(&pairing->other_values);
    return difference_of(mean, other, fmax(fabs(mean), fabs(other))) == 0 ? 0 : mean - other;
}

typedef struct {
    int wins, losses, ties;
} Score;

static void count_outcome(Score *score, Measure measure, double difference) {
    double lead = measure == MEASURE_EFFICIENCY ? difference : -difference;
    score->wins += lead > 0;
    score->losses += lead < 0;
    score->ties += lead == 0;
}

/* Gives the test's p; the row's last cell is left for the adjusted one. */
static double add_row(Pairing *pairing, const Group *all, const GroupList *groups, Rows *rows) {
    Score score = {0};
    for (int i = 0; groups && i < groups->count; i++) {
        pair(pairing, &groups->items[i]);
        count_outcome(&score, pairing->measure, mean_difference(pairing));
    }
    pair(pairing, all);
    for (int i = 0; !groups && i < pairing->differences.count; i++)
        count_outcome(&score, pairing->measure, pairing->differences.items[i]);
    const Variant *variants = pairing->sampler->experiment->variants.items;
    Measure measure = pairing->measure;
    Wilcoxon test = statistics_wilcoxon(&pairing->differences);
    ROWS_ADD(pairing->sampler->arena, rows, cell_text(measure_names[measure]),
             cell_text(variants[pairing->variant].label), cell_text(variants[pairing->other].label),
             cell_integer(pairing->values.count), measure_cell(measure, mean_of(&pairing->values)),
             measure_cell(measure, mean_of(&pairing->other_values)),
             measure_cell(measure, mean_difference(pairing)),
             measure_cell(measure, statistics_estimate(&pairing->differences).ci),
             cell_integer(score.wins), cell_integer(score.losses), cell_integer(score.ties),
             cell_real(test.statistic), cell_real(test.p), cell_real(NAN));
    return test.p;
}

Rows comparison_rows(Sampler *sampler, const Group *all, const GroupList *groups,
                     const Measure *measures, int measure_count) {
    Rows rows = ROWS_OF(columns);
    int variants = sampler->experiment->variants.count;
    Pairing pairing = {.sampler = sampler};
    for (int i = 0; i < measure_count; i++) {
        int first_row = rows_count(&rows);
        Sample p_values = {0};
        pairing.measure = measures[i];
        for (pairing.variant = 0; pairing.variant < (variants > MOST_IN_ALL_PAIRS ? 1 : variants);
             pairing.variant++)
            for (pairing.other = pairing.variant + 1; pairing.other < variants; pairing.other++) {
                double p = add_row(&pairing, all, groups, &rows);
                *LIST_PUSH(sampler->arena, &p_values) = p;
            }
        statistics_holm(&p_values);
        for (int k = 0; k < p_values.count; k++)
            rows.cells.items[(first_row + k + 1) * rows.column_count - 1] =
                cell_real(p_values.items[k]);
    }
    return rows;
}
