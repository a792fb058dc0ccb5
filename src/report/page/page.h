/* The report: one HTML file that needs nothing else. */
#pragma once

#include "plan/session.h"

typedef struct {
    const char *experiment; /* NULL for the session's instance */
    int most_revisions;     /* only so many of the latest have their timetables in the page */
} PageRequest;

/* Reads within the session's transaction. The page is in its arena; NULL after an error. */
const char *page_make(Session *session, const PageRequest *request, Error *error);
