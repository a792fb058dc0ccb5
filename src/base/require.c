#include "base/require.h"

#include <stdio.h>
#include <stdlib.h>

void require_failed(const char *condition, const char *function) {
    fprintf(stderr,
            "jsrpdb: internal error: %s needs %s; the command was stopped, so please report it "
            "with a backup of the database\n",
            function, condition);
    abort();
}
