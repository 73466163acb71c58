// A draft is a file with no name where the file system allows, so that not even a kill leaves anything
// behind. Finishing gives it a hidden name beside its target, and publishing renames that.
#include "platform/draft.h"

#include "base/memory.h"
#include "platform/path.h"
#include "platform/posix/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { HIDDEN_NAME_SIZE = 64, NAMING_ATTEMPTS = 100, WRITE_OUT_STEP = 1 << 19 };

#define DESCRIPTOR_FOLDER "/proc/self/fd"

struct scntex_draft {
    int descriptor; // -1 once finished
    bool replaces, named;
    size_t sent;       // bytes that the system was told to write out
    char *hidden_path; // valid while `named`; lies after `path` in this block
    char path[];
};

static scntex_draft *create_draft(const char *path, scntex_error *error) {
    size_t size = strlen(path) + 1;
    scntex_draft *draft = scntex_alloc(1, sizeof *draft + 2 * size + HIDDEN_NAME_SIZE, error);
    if (!draft)
        return NULL;
    draft->descriptor = -1;
    draft->hidden_path = draft->path + size;
    memcpy(draft->path, path, size);
    memcpy(draft->hidden_path, path, size);
    return draft;
}

static const char *set_hidden_name(scntex_draft *draft, const char *name) {
    size_t folder_length = (size_t)(scntex_path_name(draft->path) - draft->path);
    memcpy(draft->hidden_path + folder_length, name, strlen(name) + 1);
    return draft->hidden_path;
}

// Links the nameless file to the path, or creates a file there if none is open.
static bool claim_path(scntex_draft *draft, const char *path) {
    if (draft->descriptor < 0) {
        draft->descriptor = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        return draft->descriptor >= 0;
    }
    char source[sizeof DESCRIPTOR_FOLDER + 16];
    snprintf(source, sizeof source, DESCRIPTOR_FOLDER "/%d", draft->descriptor);
    return linkat(AT_FDCWD, source, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

static bool claim_hidden_name(scntex_draft *draft) {
    for (int attempt = 0; attempt < NAMING_ATTEMPTS; attempt++) {
        struct timespec now;
        clock_gettime(CLOCK_REALTIME, &now);
        char name[HIDDEN_NAME_SIZE];
        snprintf(name, sizeof name, ".scntex-%x-%lx-%x.tmp", (unsigned)getpid(), (unsigned long)now.tv_nsec,
                 (unsigned)attempt);
        draft->named = claim_path(draft, set_hidden_name(draft, name));
        if (draft->named || errno != EEXIST)
            break;
    }
    return draft->named;
}

static bool open_temporary(scntex_draft *draft) {
#ifdef O_TMPFILE
    if (access(DESCRIPTOR_FOLDER, X_OK) == 0)
        draft->descriptor = open(set_hidden_name(draft, "."), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
#endif
    return draft->descriptor >= 0 || claim_hidden_name(draft);
}

scntex_draft *scntex_draft_open(const char *path, scntex_error *error) {
    struct stat earlier;
    bool replaces = stat(path, &earlier) == 0;
    if (replaces && !scntex_require_regular("write", path, earlier.st_mode, error))
        return NULL;
    if (!replaces && (errno == ENAMETOOLONG || !*path)) {
        scntex_fail_system("write", path, error);
        return NULL;
    }
    scntex_draft *draft = create_draft(path, error);
    if (!draft)
        return NULL;
    if (!open_temporary(draft)) {
        scntex_fail_system("write", path, error);
        scntex_draft_close(draft);
        return NULL;
    }
    draft->replaces = replaces;
    // A file system without permissions may refuse this, which does no harm.
    if (replaces)
        (void)fchmod(draft->descriptor, earlier.st_mode & 0777);
    return draft;
}

void scntex_draft_close(scntex_draft *draft) {
    if (!draft)
        return;
    if (draft->descriptor >= 0)
        close(draft->descriptor);
    if (draft->named)
        unlink(draft->hidden_path);
    free(draft);
}

// Renaming over a file makes ext4 start writing the new one out, on one thread. Start as it grows instead.
static void start_writing_out(scntex_draft *draft, size_t end) {
    end -= end % WRITE_OUT_STEP;
    if (!draft->replaces || end <= draft->sent)
        return;
    (void)sync_file_range(draft->descriptor, (off_t)draft->sent, (off_t)(end - draft->sent),
                          SYNC_FILE_RANGE_WRITE);
    draft->sent = end;
}

bool scntex_draft_write(scntex_draft *draft, size_t offset, const void *data, size_t size,
                        scntex_error *error) {
    for (size_t done = 0; done < size;) {
        ssize_t written =
            pwrite(draft->descriptor, (const char *)data + done, size - done, (off_t)(offset + done));
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            return scntex_fail_system("write", draft->path, error);
    }
    start_writing_out(draft, offset + size);
    return true;
}

FILE *scntex_draft_open_stream(scntex_draft *draft, const char *mode, scntex_error *error) {
    int descriptor = fcntl(draft->descriptor, F_DUPFD_CLOEXEC, 0);
    FILE *stream = descriptor >= 0 ? fdopen(descriptor, mode) : NULL;
    if (stream)
        return stream;
    scntex_fail_system("write", draft->path, error);
    if (descriptor >= 0)
        close(descriptor);
    return NULL;
}

bool scntex_draft_finish(scntex_draft *draft, scntex_error *error) {
    if (draft->descriptor < 0)
        return true;
    if (!draft->named && !claim_hidden_name(draft))
        return scntex_fail_system("write", draft->path, error);
    // A network file system may report a full disk only now.
    bool closed = close(draft->descriptor) == 0 || errno == EINTR;
    draft->descriptor = -1;
    return closed || scntex_fail_system("write", draft->path, error);
}

bool scntex_draft_await_target(const scntex_draft *draft, scntex_error *error) {
    (void)draft, (void)error;
    return true;
}

bool scntex_draft_publish(scntex_draft *draft, scntex_error *error) {
    if (draft->named && rename(draft->hidden_path, draft->path) != 0)
        return scntex_fail_system("write", draft->path, error);
    draft->named = false;
    return true;
}
