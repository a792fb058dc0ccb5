/* The report: one HTML file that needs nothing else. */
#pragma once

#include <stdio.h>

#include "plan/session.h"

typedef struct {
    const char *experiment; /* NULL for the session's instance */
    int most_revisions;     /* only so many of the latest have their timetables in the page */
} PageRequest;

typedef struct {
    const char *name; /* of its markup and its script */
    const char *data; /* JSON */
} Page;

/* Reads all that the page shows, in a transaction of its own. */
bool page_gather(Session *session, const PageRequest *request, Page *page, Error *error);

void page_print(Arena *arena, FILE *file, const Page *page);
