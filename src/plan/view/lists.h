/* The listings, each read in a transaction of its own. store/listing.h says what they hold. */
#pragma once

#include "plan/session.h"
#include "store/user_query.h"

/* Those of the whole database. */
bool list_instances(Session *session, bool with_archived, bool for_people, Rows *rows,
                    Error *error);
bool list_experiments(Session *session, Rows *rows, Error *error);
bool list_query(Session *session, const char *sql, QueryLimits limits, Rows *rows, Error *error);

/* Those of the instance. A job is named as a user typed it; that of list_events may be NULL. */
bool list_events(Session *session, const char *job, bool only_pending, Rows *rows, Error *error);
bool list_revisions(Session *session, Rows *rows, Error *error);
bool list_job_changes(Session *session, const char *job, Rows *rows, Error *error);
bool list_imports(Session *session, Rows *rows, Error *error);
bool list_stability(Session *session, int baseline, Rows *rows, Error *error);
bool list_memes(Session *session, Id run, bool whole_base, Rows *rows, Error *error);
bool list_proposals(Session *session, bool only_open, Rows *rows, Error *error);

/* To choose from: the instances, or the machines or the jobs with work left in one of them. */
typedef enum { NAMES_OF_INSTANCES, NAMES_OF_MACHINES, NAMES_OF_JOBS } NameKind;

bool list_names(Session *session, NameKind kind, TextList *names, Error *error);
