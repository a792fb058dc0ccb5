/* Between a run's memetic base and the form in which it is stored. */
#pragma once

#include "solve/paper/meme.h"

enum { STORED_MOST_CELLS = 1500 };

/* The three memes, and the least cell of each matrix for each task: for as many jobs, those of
 * the memes first, as STORED_MOST_CELLS has room for. */
MemeList stored_from_base(Arena *arena, const Problem *problem, const Base *base,
                          const Meme memes[MATRIX_COUNT], Random *random);

/* By task, what a stored base says in one matrix. Cells about work that is gone are left out, and
 * positions close up over it. */
const Element *stored_elements(Arena *arena, const Problem *problem, const MemeList *stored,
                               MemeMatrix matrix);
