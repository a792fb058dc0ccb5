/* Writes a release's outputs into a transcript. tests/release/record calls it.
 * Usage: release_recorder BINARY RELEASE_FOLDER TRANSCRIPT, each as an absolute path. */
#include "support/release.h"

static const char *binary, *release, *path;

static void record(void **state) {
    Scratch *scratch = *state;
    release_prepare(scratch, release);
    Transcript transcript = transcript_read(scratch, path);
    scratch_write(scratch, path, transcript_record(scratch, &transcript, binary));
}

int main(int count, char **words) {
    if (count != 4) {
        print_error("usage: %s BINARY RELEASE_FOLDER TRANSCRIPT\n", words[0]);
        return 2;
    }
    binary = words[1];
    release = words[2];
    path = words[3];
    const struct CMUnitTest tests[] = {SCRATCH_TEST(record)};
    return RUN_TESTS(tests);
}
