#include "import/detect/column_traits.h"

#include <string.h>

#include "import/detect/column_sample.h"
#include "import/detect/columns.h"

enum { SAMPLED_ROWS = 200, SAMPLES_SHOWN = 3 };

Traits column_traits_of(Reader *reader, const Table *table, int index) {
    Traits traits = {.numeric = column_sample_share(reader, table, index, cell_is_length) >= 80,
                     .dates = column_sample_share(reader, table, index, cell_is_date) >= 50,
                     .truths = column_sample_share(reader, table, index, cell_is_truth) == 100};
    NameMap seen = {0};
    const char *before = "";
    for (int i = 0; i < table->rows.count && i < SAMPLED_ROWS; i++) {
        const char *text = row_text(&table->rows.items[i], index);
        traits.repeats += !*text || text_equal(text, before);
        traits.rises +=
            columns_number(text) > columns_number(before) && columns_number(text) < 1000;
        traits.runs += *text && !text_equal(text, before);
        before = *text ? text : before;
        traits.fractions |= traits.numeric && strpbrk(text, ".,:");
        if (!*text || names_find(&seen, text) >= 0)
            continue;
        names_put(reader->arena, &seen, text, i);
        if (traits.samples.count < SAMPLES_SHOWN)
            *LIST_PUSH(reader->arena, &traits.samples) =
                text_format(reader->arena, "%s", EXCERPT(text));
    }
    traits.distinct = seen.count;
    return traits;
}

int column_traits_suit(const Reader *reader, const Table *table, const Traits *traits, int index,
                       Role role) {
    int rows = table->rows.count < SAMPLED_ROWS ? table->rows.count : SAMPLED_ROWS;
    KindRoles roles = kind_roles(table->kind);
    if (traits->distinct == 0 || table->headers[index].ranks[ROLE_IGNORE] != NO_RANK)
        return 0;
    const signed char *ranks = table->headers[index].ranks;
    if (role == ROLE_DURATION &&
        (ranks[ROLE_FROM] < RANK_DOUBTFUL || ranks[ROLE_TO] < RANK_DOUBTFUL))
        return 0;
    if (role != ROLE_DURATION && traits->numeric && table->headers[index].unit_is_sure &&
        !(roles.instants & ROLE_BIT(role)))
        return 0;
    if (roles.instants & ROLE_BIT(role))
        return traits->dates ? 2 : traits->numeric;
    if ((traits->dates && role != ROLE_DAYS) || (traits->truths && !traits->numeric))
        return 0;
    int varies = traits->distinct > 1;
    if (role == ROLE_DURATION &&
        (header_ends_in(reader->vocabulary, row_text(&table->header, index), SIGN_CODE) ||
         header_mentions(reader->vocabulary, row_text(&table->header, index), ROLE_SETUP) ||
         header_mentions(reader->vocabulary, row_text(&table->header, index), ROLE_SEQUENCE) ||
         header_ends_in(reader->vocabulary, row_text(&table->header, index), SIGN_MEASURE)) &&
        !table->headers[index].unit)
        return 0;
    if (header_mentions(reader->vocabulary, row_text(&table->header, index), role) &&
        (role != ROLE_DURATION || traits->numeric))
        return 100 * SAMPLED_ROWS + (table->headers[index].unit > 0);
    if (traits->fractions && role != ROLE_DURATION)
        return 0;
    switch (role) {
    case ROLE_JOB:
    case ROLE_PRODUCT:
        /* A job's rows mostly stand together, and those of a machine do not. */
        return 1 + varies * (2 + 2 * (traits->runs == traits->distinct) +
                             (traits->repeats > 0 || !traits->numeric));
    case ROLE_OP:
        return traits->numeric && 5 * traits->rises > 3 * rows && 2 * traits->distinct <= rows;
    case ROLE_MACHINE:
        return 1 + (2 * varies + 4 * !traits->numeric) * SAMPLED_ROWS +
               (SAMPLED_ROWS - traits->distinct);
    case ROLE_DURATION:
        return traits->numeric * (1 + 2 * SAMPLED_ROWS * (table->headers[index].unit > 0) +
                                  (traits->fractions ? SAMPLED_ROWS - index : index));
    default:
        return 1;
    }
}
