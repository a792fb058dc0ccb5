/* Ctrl-C as a request to stop. */
#pragma once

#include <stdatomic.h>

/* From now on the first interrupt sets the flag that is returned, and a second ends the process. */
const atomic_bool *interrupt_catch(void);
