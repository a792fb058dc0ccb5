/* From the flags of `experiment` to a study. */
#pragma once

#include "cli/call.h"
#include "experiment/study.h"

/* The shops and the scenarios, the variants, and the text of the design. The call's session needs
 * only its arena. */
bool study_flags_read(Call *call, StudyKind kind, Study *study, Error *error);

/* The items of a flag's list, or of `standard` if it is not given. Refuses an empty item and one
 * that comes twice. */
bool study_flags_list(const Call *call, const char *flag, const char *standard, TextList *items,
                      Error *error);

/* Makes a variant of each combination of algorithm, policy and factors, and the planner. The study
 * has its testbeds. Appends a line of the design for each. */
bool study_flags_read_variants(const Call *call, Study *study, TextList *design, Error *error);
