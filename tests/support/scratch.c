#include "scratch.h"

#include "check.h"

#include <dirent.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static char scratch[PATH_MAX];
static pid_t owner;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_scratch(void) {
    if (getpid() == owner)
        nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

void enter_scratch_folder(void) {
    const char *parent = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/scntex-test-XXXXXX", parent ? parent : "/tmp");
    REQUIRE(mkdtemp(scratch) && chdir(scratch) == 0);
    owner = getpid();
    atexit(remove_scratch);
}

int count_entries(const char *folder) {
    DIR *entries = opendir(folder);
    REQUIRE(entries);
    int count = 0;
    while (readdir(entries))
        count++;
    closedir(entries);
    return count - 2;
}

void put_file(const char *path, const void *data, size_t size) {
    remove(path); // ext4 flushes a file that is overwritten
    FILE *file = fopen(path, "wb");
    REQUIRE(file && fwrite(data, 1, size, file) == size && fclose(file) == 0);
}
