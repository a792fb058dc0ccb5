#include "cli/help.h"

#include "cli/completion.h"

static bool run(Call *call, Error *error) {
    if (call_has(call, "complete")) {
        completion_print(&call->printer, &call->arguments);
    } else if (call_has(call, "man")) {
        help_print_man_page(&call->printer);
    } else if (call_has(call, "reference")) {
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
    {.name = "man", .help = "print it as a man page"},
    {.name = "complete",
     .help = "print what a shell may offer for the last of the words that follow --"},
    {0},
};

static const Example examples[] = {
    {"help", "list the commands"},
    {"help solve", "the flags and examples of one"},
    {0},
};

const Command help_command = {
    .name = "help",
    .arguments = "[COMMAND]",
    .most_arguments = ANY_NUMBER,
    .summary = "list the commands, or describe one",
    .flags = flags,
    .examples = examples,
    .run = run,
};
