/* The changes on today's lists, in words for a foreman. */
#pragma once

#include "report/printer.h"
#include "shop/lists.h"

/* As "Mill (2) and Saw (1)": each list that changes, and how often. "" if none does. */
const char *list_changes_machines(Arena *arena, const Shop *shop, const ListChanges *lists);

/* A heading for each machine, and a line for each of its changes. */
void list_changes_print(const Printer *printer, const Shop *shop, const ListChanges *lists);
