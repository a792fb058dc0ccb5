/* The paper's reactive experiment: one disruption of each class under eight treatments. */
#pragma once

#include "experiment/study.h"

/* The paper's levels, with every class and treatment. */
ReactiveDesign reactive_default_design(void);

/* Adds the scenarios that study->reactive asks for. Each treatment takes the testbeds of its size
 * in turn: `small` and `large` have their indexes, and either may have none. */
void reactive_add_scenarios(Arena *arena, Study *study, const IntList *small, const IntList *large);

typedef struct {
    Time at;
    EventRequest event;
} Disruption;

/* The same for every variant and run, and whichever other scenarios the study has. */
bool reactive_draw(const Study *study, int scenario, Session *session, const OpenPlan *plan,
                   Disruption *disruption, Error *error);

/* Pieces that a simulation shares. */
EventRequest reactive_failure(Session *session, const Shop *shop, int machine, Time duration);
EventRequest reactive_overrun(Session *session, const Shop *shop, const Attempt *attempt, Time by);

/* "new-1" and so on: the first after `*number` that the instance has never had. */
bool reactive_new_name(Session *session, int *number, const char **name, Error *error);
