#include "plan/feasibility.h"

bool trial_of_facts(Session *session, Trial *trial, Draft *draft, Error *error) {
    Terms terms = aims_default_terms();
    return draft_read_all(session, NULL, draft, error) &&
           draft_pose(session, draft, &terms, trial, error);
}

bool trial_can_schedule(Session *session, Error *error) {
    Draft draft;
    return trial_of_facts(session, NULL, &draft, error);
}
