#include "cli/call.h"
#include "plan/settings.h"

static bool run(Call *call, Error *error) {
    Session *session = call_open(call, call->arguments.count > 0 ? STORE_WRITE : STORE_READ, error);
    if (!session || !settings_run(session, &call->arguments, error))
        return false;
    Rows rows = settings_rows(call->arena, &session->instance);
    print_rows(&call->printer, &rows);
    return true;
}

static const char *list_settings(Arena *arena) {
    const char *text = "Settings:\n";
    for (const SettingInfo *info = setting_infos; info->key; info++)
        text =
            text_format(arena, "%s  %s=%s\n      %s%s\n", text, info->key, info->value, info->help,
                        info->standard ? text_format(arena, " (default: %s)", info->standard) : "");
    return text;
}

static const Example examples[] = {
    {"set policy=hybrid period=480 threshold=30",
     "repair each shift, or at once for a costly event"},
    {"set", "list the settings"},
    {0},
};

const Command set_command = {
    .name = "set",
    .arguments = "[KEY=VALUE...]",
    .most_arguments = ANY_NUMBER,
    .summary = "list or change an instance's settings",
    .description = "Each change is an entry of the ledger. KEY= with no value takes a setting off.",
    .writes = true,
    .examples = examples,
    .more_help = list_settings,
    .run = run,
};
