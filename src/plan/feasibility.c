#include "plan/feasibility.h"

bool feasibility_check_facts(Session *session, Trial *trial, Draft *draft, Error *error) {
    Terms terms = terms_default();
    return draft_read_all(session, NULL, draft, error) &&
           draft_pose(session, draft, &terms, trial, error);
}

bool feasibility_check(Session *session, Error *error) {
    Draft draft;
    return feasibility_check_facts(session, NULL, &draft, error);
}
