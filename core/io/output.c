// An output is written to a file with no name where the file system allows, so that not even a kill leaves
// anything behind. Finishing gives it a hidden name beside its target, and committing renames that.
#include "io/file.h"

#include "base/error.h"
#include "base/memory.h"
#include "io/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { HIDDEN_NAME_SIZE = 64, NAMING_ATTEMPTS = 100 };

#define DESCRIPTOR_FOLDER "/proc/self/fd"

enum { WRITE_OUT_STEP = 1 << 19 };

struct scntex_output {
    bool replaces;
    int descriptor; // -1 in memory, and once finished
    bool in_memory, named, failed;
    size_t size, capacity;
    uint8_t *data;
    char *hidden_path; // valid while `named`; lies after `path` in this block
    char path[];
};

static scntex_output *create_output(const char *path, scntex_error *error) {
    size_t size = strlen(path) + 1;
    scntex_output *output = scntex_alloc(1, sizeof *output + 2 * size + HIDDEN_NAME_SIZE, error);
    if (!output)
        return NULL;
    output->descriptor = -1;
    output->hidden_path = output->path + size;
    memcpy(output->path, path, size);
    memcpy(output->hidden_path, path, size);
    return output;
}

static const char *set_hidden_name(scntex_output *output, const char *name) {
    size_t folder_length = (size_t)(scntex_path_name(output->path) - output->path);
    memcpy(output->hidden_path + folder_length, name, strlen(name) + 1);
    return output->hidden_path;
}

// Links the nameless file to the path, or creates a file there if none is open.
static bool claim_path(scntex_output *output, const char *path) {
    if (output->descriptor < 0) {
        output->descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        return output->descriptor >= 0;
    }
    char source[sizeof DESCRIPTOR_FOLDER + 16];
    snprintf(source, sizeof source, DESCRIPTOR_FOLDER "/%d", output->descriptor);
    return linkat(AT_FDCWD, source, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

static bool claim_hidden_name(scntex_output *output) {
    for (int attempt = 0; attempt < NAMING_ATTEMPTS; attempt++) {
        struct timespec now;
        clock_gettime(CLOCK_REALTIME, &now);
        char name[HIDDEN_NAME_SIZE];
        snprintf(name, sizeof name, ".scntex-%x-%lx-%x.tmp", (unsigned)getpid(), (unsigned long)now.tv_nsec,
                 (unsigned)attempt);
        output->named = claim_path(output, set_hidden_name(output, name));
        if (output->named || errno != EEXIST)
            break;
    }
    return output->named;
}

static bool open_temporary(scntex_output *output) {
#ifdef O_TMPFILE
    if (access(DESCRIPTOR_FOLDER, X_OK) == 0)
        output->descriptor = open(set_hidden_name(output, "."), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
#endif
    return output->descriptor >= 0 || claim_hidden_name(output);
}

scntex_output *scntex_output_open(const char *path, scntex_error *error) {
    struct stat earlier;
    bool replaces = stat(path, &earlier) == 0;
    if (replaces && !scntex_require_regular("write", path, earlier.st_mode, error))
        return NULL;
    if (!replaces && (errno == ENAMETOOLONG || !*path)) {
        scntex_fail_system("write", path, error);
        return NULL;
    }
    scntex_output *output = create_output(path, error);
    if (!output)
        return NULL;
    if (!open_temporary(output)) {
        scntex_fail_system("write", path, error);
        scntex_output_close(output);
        return NULL;
    }
    output->replaces = replaces;
    // A file system without permissions may refuse this, which does no harm.
    if (replaces)
        (void)fchmod(output->descriptor, earlier.st_mode & 0777);
    return output;
}

scntex_output *scntex_output_open_memory(scntex_error *error) {
    scntex_output *output = create_output("memory", error);
    if (output)
        output->in_memory = true;
    return output;
}

void scntex_output_close(scntex_output *output) {
    if (!output)
        return;
    if (output->descriptor >= 0)
        close(output->descriptor);
    if (output->named)
        unlink(output->hidden_path);
    free(output->data);
    free(output);
}

const char *scntex_output_path(const scntex_output *output) {
    return output->path;
}

size_t scntex_output_size(const scntex_output *output) {
    return output->size;
}

const uint8_t *scntex_output_data(const scntex_output *output) {
    return output->data;
}

static bool store_in_file(scntex_output *output, size_t offset, const uint8_t *data, size_t size,
                          scntex_error *error) {
    for (size_t done = 0; done < size;) {
        ssize_t written = pwrite(output->descriptor, data + done, size - done, (off_t)(offset + done));
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            return scntex_fail_system("write", output->path, error);
    }
    return true;
}

static bool store_in_memory(scntex_output *output, size_t offset, const uint8_t *data, size_t size,
                            scntex_error *error) {
    if (!scntex_reserve(&output->data, &output->capacity, offset + size, 1, error))
        return false;
    if (size > 0)
        memcpy(output->data + offset, data, size);
    return true;
}

bool scntex_output_patch(scntex_output *output, size_t offset, const void *data, size_t size,
                         scntex_error *error) {
    bool stored = (output->in_memory ? store_in_memory : store_in_file)(output, offset, data, size, error);
    output->failed |= !stored;
    return stored;
}

bool scntex_output_write(scntex_output *output, const void *data, size_t size, scntex_error *error) {
    if (!scntex_output_patch(output, output->size, data, size, error))
        return false;
    // Renaming over a file makes ext4 start writing the new one out, on one thread. Start as it grows
    // instead.
    size_t sent = output->size / WRITE_OUT_STEP * WRITE_OUT_STEP;
    output->size += size;
    if (output->replaces && output->size - sent >= WRITE_OUT_STEP)
        (void)sync_file_range(output->descriptor, (off_t)sent,
                              (off_t)((output->size - sent) / WRITE_OUT_STEP * WRITE_OUT_STEP),
                              SYNC_FILE_RANGE_WRITE);
    return true;
}

bool scntex_output_finish(scntex_output *output, scntex_error *error) {
    if (output->failed)
        return scntex_fail(error, SCNTEX_ERROR_IO, "cannot write %s: part of it was lost", output->path);
    if (output->descriptor < 0)
        return true;
    if (!output->named && !claim_hidden_name(output))
        return scntex_fail_system("write", output->path, error);
    // A network file system may report a full disk only now.
    output->failed = close(output->descriptor) != 0 && errno != EINTR;
    output->descriptor = -1;
    return !output->failed || scntex_fail_system("write", output->path, error);
}

bool scntex_output_commit(scntex_output *const *outputs, size_t count, scntex_error *error) {
    for (size_t i = 0; i < count; i++)
        if (outputs[i] && !scntex_output_finish(outputs[i], error))
            return false;
    for (size_t i = 0; i < count; i++) {
        if (!outputs[i] || !outputs[i]->named)
            continue;
        if (rename(outputs[i]->hidden_path, outputs[i]->path) != 0)
            return scntex_fail_system("write", outputs[i]->path, error);
        outputs[i]->named = false;
    }
    return true;
}

bool scntex_write_file(const char *path, const void *data, size_t size, scntex_error *error) {
    scntex_output *output = scntex_output_open(path, error);
    bool done =
        output && scntex_output_write(output, data, size, error) && scntex_output_commit(&output, 1, error);
    scntex_output_close(output);
    return done;
}
