/* Random instances, as the tables that `import` reads. One seed always gives the same tables. */
#pragma once

#include "base/rows.h"

typedef struct {
    uint64_t seed;
    int jobs, machines;
    /* Only for a plant. */
    int operations;    /* in all; at least `jobs` */
    int families;      /* with changeovers between them; 0 for none */
    double tightness;  /* of the due dates, from 0 to 1 */
    int64_t first_day; /* days since 1970-01-01 */
} GenerateOptions;

/* The classic job shop: each job visits each machine once, in a random order, for 1 to 99. */
Rows generate_job_shop(Arena *arena, const GenerateOptions *options);

typedef enum {
    PLANT_ORDERS,
    PLANT_MACHINES,
    PLANT_CALENDAR,
    PLANT_CHANGEOVERS,
    PLANT_TABLES
} PlantTable;

extern const char *const plant_table_names[PLANT_TABLES];

typedef struct {
    Rows tables[PLANT_TABLES]; /* the changeovers may have no rows */
    const char *start;         /* when the first shift begins, for `import --start` */
} Plant;

/* Work centres of unequal machines on two shifts, and orders with releases, due dates and weights.
 * At tightness 0.5 the due dates are spread over the time that the busiest work centre needs; at 0
 * over twice that, and at 1 each job is due after twice its own work. */
Plant generate_plant(Arena *arena, const GenerateOptions *options);
