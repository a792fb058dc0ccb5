/* The tables of machines, of the calendar and of changeovers, each merged into a shop. */
#pragma once

#include "import/reader.h"
#include "shop/shop.h"

/* Adds or changes the machines that the tables list. With `whole`, the others retire. */
void plant_read_machines(Reader *reader, Shop *shop, bool whole);

bool plant_has_speeds(const Shop *shop);

/* Where a job asks for a machine with a count whose stations are in a work centre of another name,
 * makes it ask for any of those stations. */
void plant_name_stations(Arena *arena, const NameMap *stations, Job *job);

/* The keys of all machines' and work centres' names: 1 for one that can work, else 0. */
NameMap plant_index(Arena *arena, const Shop *shop);

typedef struct {
    const Shop *shop;
    NameMap index;
    bool complete; /* a table of machines has listed them all */
    int judged;    /* names that were not known */
} KnownMachines;

/* What the machine of a calendar's or a changeover's row stands for: its names, or one NULL for
 * all. A name that is not known is a fault if it looks mistaken, and else gets a note. */
TextList plant_read_workplaces(Reader *reader, Table *table, const SheetRow *row,
                               KnownMachines *known);

/* With `whole` the tables replace all the shop's rows. Else they replace its weekly shifts for each
 * machine that they give shifts, and its rows for the same machine and days, or from and to. The
 * first gives how many earlier rows are kept. */
int plant_read_calendar(Reader *reader, Shop *shop, KnownMachines *known, bool whole);
void plant_read_changeovers(Reader *reader, Shop *shop, KnownMachines *known, bool whole);
