/* What the two plasmids share. */
#pragma once

#include "solve/paper/culture.h"

/* Where a plasmid's information goes: of a length at random, and cut short at either end. */
Stretch plasmid_site(Random *random, int length);

/* Transcribes the chains from `begin` on, if that makes the member better; gives whether it did.
 * With equal results too, the members would soon be all alike. */
bool plasmid_insert(Culture *culture, int member, int begin, const Chain *chains, int count);
