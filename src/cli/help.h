/* Help, the reference and the man page, made from the table of commands. */
#pragma once

#include "cli/command.h"
#include "report/printer.h"

void help_print_overview(const Printer *output);
void help_print_command(const Printer *output, const Command *command);

/* docs/commands.md. */
void help_print_reference(const Printer *output);

/* jsrpdb(1), in roff. */
void help_print_man_page(const Printer *printer);
