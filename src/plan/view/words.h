/* Phrases for people. */
#pragma once

#include "shop/facts.h"

/* "1 job", "2 jobs". */
const char *words_count(Arena *arena, int count, const char *noun);

/* "A", "A and B", "A, B and C"; past `most` items, "A, B and 5 more". */
const char *words_list(Arena *arena, const TextList *items, int most);

/* The machines and the jobs or steps that an event names, as "Mill and J1/2"; "" for none. */
const char *words_event_subject(Arena *arena, const Shop *shop, const Event *event);
