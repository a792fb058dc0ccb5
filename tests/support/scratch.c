/* The scratch folder and its files. */
#include "support/scratch.h"

#include <dirent.h>
#include <ftw.h>
#include <sha2.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

int scratch_setup(void **state) {
    Arena *arena = arena_new();
    Scratch *scratch = ARENA_ARRAY(arena, Scratch, 1);
    const char *parent = getenv("TMPDIR");
    scratch->arena = arena;
    scratch->folder =
        mkdtemp(text_format(arena, "%s/jsrpdb-test-XXXXXX", parent && *parent ? parent : "/tmp"));
    *state = scratch;
    return scratch->folder ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place) {
    (void)status, (void)type, (void)place;
    return remove(path);
}

int scratch_teardown(void **state) {
    Scratch *scratch = *state;
    chmod(scratch->folder, S_IRWXU);
    int result = nftw(scratch->folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    arena_free(scratch->arena);
    return result;
}

const char *scratch_path(Scratch *scratch, const char *name) {
    return name[0] == '/' ? name : text_format(scratch->arena, "%s/%s", scratch->folder, name);
}

void scratch_write_bytes(Scratch *scratch, const char *name, const void *bytes, size_t size) {
    FILE *file = fopen(scratch_path(scratch, name), "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void scratch_write(Scratch *scratch, const char *name, const char *text) {
    scratch_write_bytes(scratch, name, text, strlen(text));
}

bool scratch_exists(Scratch *scratch, const char *name) {
    return access(scratch_path(scratch, name), F_OK) == 0;
}

const char *scratch_read(Scratch *scratch, const char *name, size_t *size) {
    FILE *file = fopen(scratch_path(scratch, name), "rb");
    if (!file)
        return NULL;
    struct stat status;
    assert_int_equal(fstat(fileno(file), &status), 0);
    char *bytes = arena_alloc(scratch->arena, (size_t)status.st_size + 1, 1);
    size_t count = fread(bytes, 1, (size_t)status.st_size, file);
    fclose(file);
    if (size)
        *size = count;
    return bytes;
}

static void copy_file(Scratch *scratch, const char *source, const char *name) {
    size_t size = 0;
    const char *bytes = scratch_read(scratch, source, &size);
    if (bytes)
        scratch_write_bytes(scratch, name, bytes, size);
    else
        fail_msg("there is no file %s", source);
}

/* False if the source is no folder. */
static bool copy_folder(Scratch *scratch, const char *source, const char *name) {
    DIR *folder = opendir(source);
    if (!folder)
        return false;
    mkdir(scratch_path(scratch, name), S_IRWXU);
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *from = text_format(scratch->arena, "%s/%s", source, entry->d_name);
        const char *to = text_format(scratch->arena, "%s/%s", name, entry->d_name);
        if (entry->d_name[0] != '.' && !copy_folder(scratch, from, to))
            copy_file(scratch, from, to);
    }
    closedir(folder);
    return true;
}

void scratch_copy(Scratch *scratch, const char *source) {
    const char *path =
        *source == '/' ? source : text_format(scratch->arena, "%s/%s", JSRPDB_SOURCE_DIR, source);
    if (!copy_folder(scratch, path, "."))
        copy_file(scratch, path, strrchr(path, '/') + 1);
}

const char *scratch_digest(Scratch *scratch, const char *name) {
    char *digest = arena_alloc(scratch->arena, SHA256_DIGEST_STRING_LENGTH, 1);
    return SHA256File(scratch_path(scratch, name), digest) ? digest : "absent";
}

void scratch_setenv(Scratch *scratch, const char *name, const char *value) {
    *LIST_PUSH(scratch->arena, &scratch->environment) =
        text_format(scratch->arena, "%s=%s", name, value);
}
