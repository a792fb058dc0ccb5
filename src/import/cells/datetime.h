/* Dates and times of day as people and spreadsheets write them. */
#pragma once

#include "base/zone.h"
#include "import/cells/number.h"

typedef struct {
    Date date;
    int seconds; /* from midnight; -1 if there is only a date */
    bool has_offset;
    int offset;      /* seconds east of UTC */
    DateOrder shows; /* the order that it proves, as 21/3/2027 does */
    bool ambiguous;  /* another order gives another day; `date` follows the order given */
    bool dotted;     /* as in 01.03.2027, which is day first wherever it is written */
} DateTime;

/* The date may be one that does not exist. */
bool datetime_parse(const Vocabulary *vocabulary, const char *text, DateOrder order,
                    DateTime *datetime);

/* "14:30", "2:30 PM", "14h30", "24:00", "kl. 14.30", "午後2時30分". */
bool datetime_parse_time(const char *text, int *seconds);

/* A date that is written as a number: 20270301, or a spreadsheet's count of days. */
bool datetime_from_number(Fixed number, DateTime *datetime);

/* Whether it is what systems write for no date: all zeros, or a year such as 1900 or 9999. */
bool datetime_is_placeholder(const DateTime *datetime);
