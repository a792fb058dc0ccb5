/* The solvers' options as flags. */
#pragma once

#include "cli/call.h"
#include "plan/options.h"

/* For Flag.append: the flags of either group, and the lists that an experiment takes. */
void option_flags_of_solvers(Arena *arena, FlagList *list);
void option_flags_of_repairs(Arena *arena, FlagList *list);
void option_flags_as_factors(Arena *arena, FlagList *list);

/* The options that an experiment can vary, group by group. */
typedef LIST(const OptionInfo *) OptionInfoList;
OptionInfoList option_flags_factors(Arena *arena);

/* All the flags of the call, of which options_read takes its own. */
GivenOptions option_flags_given(const Call *call);
