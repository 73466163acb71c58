// A draft is a file beside its target, marked for deletion until it is finished, so that not even a kill
// leaves anything behind. Publishing renames it, which Windows refuses while another program has the target
// open.
#include "platform/draft.h"

#include "base/integers.h"
#include "base/memory.h"
#include "platform/windows/win32.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum { HIDDEN_NAME_SIZE = 64, NAMING_ATTEMPTS = 100, LARGEST_WRITE = 1 << 24 };
// Engines, viewers and virus scanners mostly hold a file only while they read it.
enum { PATIENCE_MILLISECONDS = 5000, RETRY_MILLISECONDS = 20 };

struct scntex_draft {
    HANDLE handle; // invalid once finished
    bool named;
    wchar_t *target, *hidden;
    char *path;
    wchar_t room[]; // for those three
};

static scntex_draft *create_draft(const char *path, const wchar_t *target, scntex_error *error) {
    const size_t size = strlen(path) + 1, wide_size = wcslen(target) + HIDDEN_NAME_SIZE;
    scntex_draft *draft = scntex_alloc(1, sizeof *draft + 2 * wide_size * sizeof *target + size, error);
    if (!draft)
        return NULL;
    draft->handle = INVALID_HANDLE_VALUE;
    draft->target = wcscpy(draft->room, target);
    draft->hidden = wcscpy(draft->room + wide_size, target);
    draft->path = memcpy(draft->room + 2 * wide_size, path, size);
    return draft;
}

// Replaces the last name of a path that has room for this one.
static void set_hidden_name(wchar_t *path) {
    static atomic_uint count;
    swprintf(wcsrchr(path, L'\\') + 1, HIDDEN_NAME_SIZE, L".scntex-%lx-%lx-%x.tmp", GetCurrentProcessId(),
             GetTickCount(), count++);
}

// A file system that refuses this only leaves the draft behind after a kill.
static bool mark_for_deletion(const scntex_draft *draft, bool marked) {
    FILE_DISPOSITION_INFO disposition = {.DeleteFile = marked};
    return SetFileInformationByHandle(draft->handle, FileDispositionInfo, &disposition, sizeof disposition);
}

static bool open_temporary(scntex_draft *draft) {
    for (int attempt = 0; attempt < NAMING_ATTEMPTS; attempt++) {
        set_hidden_name(draft->hidden);
        draft->handle = CreateFileW(draft->hidden, GENERIC_READ | GENERIC_WRITE | DELETE, SCNTEX_SHARE_ALL,
                                    NULL, CREATE_NEW, FILE_ATTRIBUTE_NORMAL, NULL);
        draft->named = draft->handle != INVALID_HANDLE_VALUE;
        if (draft->named || GetLastError() != ERROR_FILE_EXISTS)
            break;
    }
    if (draft->named)
        mark_for_deletion(draft, true);
    return draft->named;
}

static bool may_replace(const char *path, const wchar_t *target, scntex_error *error) {
    const DWORD attributes = GetFileAttributesW(target);
    if (attributes == INVALID_FILE_ATTRIBUTES) {
        scntex_note_last_error();
        return (errno != EILSEQ && errno != ENAMETOOLONG) || scntex_fail_system("write", path, error);
    }
    if (attributes & FILE_ATTRIBUTE_DIRECTORY)
        return scntex_fail(error, SCNTEX_ERROR_IO, "cannot write %s: it is a folder, not a file", path);
    // Version control marks so the files that are not checked out.
    return !(attributes & FILE_ATTRIBUTE_READONLY) ||
           scntex_fail(error, SCNTEX_ERROR_IO, "cannot write %s: it is read-only", path);
}

scntex_draft *scntex_draft_open(const char *path, scntex_error *error) {
    scntex_wide_path target;
    if (!scntex_widen_path(path, &target)) {
        scntex_fail_system("write", path, error);
        return NULL;
    }
    scntex_draft *draft =
        may_replace(path, target.text, error) ? create_draft(path, target.text, error) : NULL;
    if (!draft || open_temporary(draft))
        return draft;
    scntex_fail_windows("write", path, error);
    free(draft);
    return NULL;
}

void scntex_draft_close(scntex_draft *draft) {
    if (!draft)
        return;
    if (draft->handle != INVALID_HANDLE_VALUE)
        CloseHandle(draft->handle);
    if (draft->named)
        DeleteFileW(draft->hidden);
    free(draft);
}

bool scntex_draft_write(scntex_draft *draft, size_t offset, const void *data, size_t size,
                        scntex_error *error) {
    for (size_t done = 0; done < size;) {
        OVERLAPPED place = {.Offset = (DWORD)(offset + done), .OffsetHigh = (DWORD)((offset + done) >> 32)};
        DWORD written = 0;
        if (!WriteFile(draft->handle, (const char *)data + done,
                       (DWORD)scntex_min_size(size - done, LARGEST_WRITE), &written, &place))
            return scntex_fail_windows("write", draft->path, error);
        done += written;
    }
    return true;
}

// A copy of our handle would keep the right to delete, and C's fopen cannot share a file with such a one.
FILE *scntex_draft_open_stream(scntex_draft *draft, const char *mode, scntex_error *error) {
    mark_for_deletion(draft, false);
    HANDLE handle = CreateFileW(draft->hidden, GENERIC_READ | GENERIC_WRITE, SCNTEX_SHARE_ALL, NULL,
                                OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL, NULL);
    if (handle == INVALID_HANDLE_VALUE)
        scntex_note_last_error();
    mark_for_deletion(draft, true);
    FILE *stream = scntex_stream_of(handle, mode);
    if (!stream)
        scntex_fail_system("write", draft->path, error);
    return stream;
}

bool scntex_draft_finish(scntex_draft *draft, scntex_error *error) {
    if (draft->handle == INVALID_HANDLE_VALUE)
        return true;
    mark_for_deletion(draft, false);
    const bool closed = CloseHandle(draft->handle);
    draft->handle = INVALID_HANDLE_VALUE;
    return closed || scntex_fail_windows("write", draft->path, error);
}

// An open file cannot be replaced, but it can be moved away if its holder allows deleting. That goes on
// reading the old contents, which vanish when it lets go.
static bool replace_by_moving_aside(const scntex_draft *draft) {
    wchar_t aside[SCNTEX_PATH_SIZE + HIDDEN_NAME_SIZE];
    set_hidden_name(wcscpy(aside, draft->target));
    if (!MoveFileExW(draft->target, aside, 0))
        return scntex_note_last_error();
    if (!MoveFileExW(draft->hidden, draft->target, 0)) {
        scntex_note_last_error();
        MoveFileExW(aside, draft->target, 0);
        return false;
    }
    DeleteFileW(aside);
    return true;
}

static bool try_to_publish(const scntex_draft *draft) {
    if (MoveFileExW(draft->hidden, draft->target, MOVEFILE_REPLACE_EXISTING))
        return true;
    scntex_note_last_error();
    const DWORD attributes = GetFileAttributesW(draft->target); // all are set if it is missing
    return (errno == EACCES || errno == EBUSY) && !(attributes & FILE_ATTRIBUTE_DIRECTORY) &&
           replace_by_moving_aside(draft);
}

// Any failure but that of sharing is left for publishing to report.
static bool is_target_free(const scntex_draft *draft) {
    HANDLE handle = CreateFileW(draft->target, DELETE, SCNTEX_SHARE_ALL, NULL, OPEN_EXISTING,
                                FILE_FLAG_OPEN_REPARSE_POINT, NULL);
    if (handle != INVALID_HANDLE_VALUE)
        return CloseHandle(handle);
    scntex_note_last_error();
    return errno != EBUSY;
}

static bool persist(bool (*attempt)(const scntex_draft *), const scntex_draft *draft, scntex_error *error) {
    const ULONGLONG deadline = GetTickCount64() + PATIENCE_MILLISECONDS;
    while (draft->named && !attempt(draft)) {
        if ((errno != EBUSY && errno != EACCES) || GetTickCount64() > deadline)
            return scntex_fail_system("write", draft->path, error);
        Sleep(RETRY_MILLISECONDS);
    }
    return true;
}

bool scntex_draft_await_target(const scntex_draft *draft, scntex_error *error) {
    return persist(is_target_free, draft, error);
}

bool scntex_draft_publish(scntex_draft *draft, scntex_error *error) {
    draft->named = !persist(try_to_publish, draft, error);
    return !draft->named;
}
