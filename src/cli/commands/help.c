#include "cli/help.h"

#include "cli/call.h"

static bool run(Call *call, Error *error) {
    if (call_has(call, "reference")) {
        help_print_reference(&call->printer);
    } else if (call->arguments.count == 0) {
        help_print_overview(&call->printer);
    } else {
        const Command *command = command_find(call->arena, call->arguments.items[0], error);
        if (!command)
            return false;
        help_print_command(&call->printer, command);
    }
    return true;
}

static const Flag flags[] = {
    {.name = "reference", .help = "print the help of all commands, as Markdown"},
    {0},
};

static const Example examples[] = {
    {"help", "list the commands"},
    {"help help", "the flags and examples of one"},
    {0},
};

const Command help_command = {
    .name = "help",
    .arguments = "[COMMAND]",
    .most_arguments = 1,
    .summary = "list the commands, or describe one",
    .flags = flags,
    .examples = examples,
    .run = run,
};
