/* What is said when sbatch refuses, with a script in its place. */
#include <sys/stat.h>

#include "support/scratch.h"

static void a_refused_array_names_the_limit_on_its_size(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "sbatch", "#!/bin/sh\nexit 1\n");
    assert_int_equal(chmod(scratch_path(scratch, "sbatch"), 0700), 0);
    assert_int_equal(scratch_run(scratch,
                                 "PATH=%s experiment simulate --name a --runs 1001 --slurm 1001",
                                 scratch->folder),
                     1);
    assert_contains(scratch->err, "--slurm 1001 must be below MaxArraySize");
    assert_int_equal(
        scratch_run(scratch, "PATH=%s experiment simulate --name b --slurm 2", scratch->folder), 1);
    assert_contains(scratch->err, "shard.sh; give the partition");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_refused_array_names_the_limit_on_its_size),
    };
    return RUN_TESTS(tests);
}
