#include "cli/option_flags.h"

static void append(Arena *arena, FlagList *list, Flag flag) {
    *LIST_PUSH(arena, list) = ARENA_COPY(arena, &flag, 1);
}

static void append_group(Arena *arena, FlagList *list, OptionGroup group) {
    for (const OptionInfo *info = option_infos; info->name; info++)
        if (info->group == group)
            append(arena, list,
                   (Flag){.name = info->name, .value = info->value, .help = info->help});
}

void option_flags_of_solvers(Arena *arena, FlagList *list) {
    append_group(arena, list, OPTIONS_OF_SOLVERS);
}

void option_flags_of_repairs(Arena *arena, FlagList *list) {
    append_group(arena, list, OPTIONS_OF_REPAIRS);
}

OptionInfoList option_flags_factors(Arena *arena) {
    OptionInfoList factors = {0};
    for (OptionGroup group = 0; group < OPTION_GROUP_COUNT; group++)
        for (const OptionInfo *info = option_infos; info->name; info++)
            if (info->group == group && info->factor_help)
                *LIST_PUSH(arena, &factors) = info;
    return factors;
}

void option_flags_as_factors(Arena *arena, FlagList *list) {
    OptionInfoList factors = option_flags_factors(arena);
    for (int i = 0; i < factors.count; i++) {
        const OptionInfo *info = factors.items[i];
        const char *value = info->type == OPTION_CHOICE ? "NAME" : info->value;
        append(arena, list,
               (Flag){.name = info->name,
                      .value = text_format(arena, "%s,...", value),
                      .help = info->factor_help});
    }
}

GivenOptions option_flags_given(const Call *call) {
    GivenOptions given = {0};
    for (int i = 0; i < call->given.count; i++)
        *LIST_PUSH(call->arena, &given) =
            (Setting){call->given.items[i].flag->name, call->given.items[i].value};
    return given;
}
