// Windows reports changes only by folder, and not at all through hard links or on some shares. So a report is
// just a reason to compare each file's stamp with the last, and that is also done now and then without one.
#include "platform/watcher.h"

#include "base/memory.h"
#include "platform/clock.h"
#include "platform/thread.h"
#include "platform/windows/stamp.h"
#include "platform/windows/win32.h"

#include <stdlib.h>
#include <string.h>

// How long the stamps must rest for a save to count as complete. The first is longer than a tick of the clock
// that stamps files. A file that is empty or missing is most likely in the middle of being saved.
enum { COMPLETE_MS = 20, INCOMPLETE_MS = 150, UNPROMPTED_MS = 1000 };

#define REPORTS                                                                             \
    (FILE_NOTIFY_CHANGE_FILE_NAME | FILE_NOTIFY_CHANGE_DIR_NAME | FILE_NOTIFY_CHANGE_SIZE | \
     FILE_NOTIFY_CHANGE_LAST_WRITE)

typedef struct followed_files {
    scntex_strings paths; // absolute
    scntex_stamp *stamps;
    size_t capacity;
    scntex_strings written; // resolved
} followed_files;

struct scntex_watcher {
    HANDLE wake;
    void (*changed)(void *user);
    void *user;
    scntex_thread thread;

    scntex_lock lock; // over the rest
    followed_files files;
    double due; // when to tell of a change, or 0 if there is none
    bool stopping;
};

// The thread's own: what it waits on.
typedef struct wait_list {
    HANDLE handles[MAXIMUM_WAIT_OBJECTS];
    DWORD count, first_report;
} wait_list;

static void note_change(scntex_watcher *watcher, int milliseconds) {
    watcher->due = scntex_seconds() + milliseconds / 1e3;
}

static void compare_stamps(scntex_watcher *watcher) {
    bool differs = false, is_complete = true;
    for (size_t k = 0; k < watcher->files.paths.count; k++) {
        const scntex_stamp stamp = scntex_stamp_of(watcher->files.paths.items[k], &watcher->files.written);
        if (stamp.hash == watcher->files.stamps[k].hash)
            continue;
        differs = true;
        is_complete &= !stamp.is_empty;
        watcher->files.stamps[k] = stamp;
    }
    if (differs)
        note_change(watcher, is_complete ? COMPLETE_MS : INCOMPLETE_MS);
}

// Asks for reports from the deepest folder that exists on the way to each file, for as many as there is room.
static void ask_for_reports(const followed_files *files, wait_list *list) {
    scntex_strings asked = {0};
    for (size_t k = 0; k < files->paths.count && list->count < MAXIMUM_WAIT_OBJECTS; k++) {
        char folder[SCNTEX_PATH_SIZE];
        snprintf(folder, sizeof folder, "%s", files->paths.items[k]);
        scntex_wide_path wide;
        for (bool more = files->stamps[k].is_folder || scntex_cut_to_folder(folder);
             more && !scntex_strings_contain(&asked, folder) && scntex_widen_path(folder, &wide);
             more = scntex_cut_to_folder(folder)) {
            scntex_strings_add(&asked, folder, NULL);
            HANDLE report = FindFirstChangeNotificationW(wide.text, FALSE, REPORTS);
            if (report != INVALID_HANDLE_VALUE) {
                list->handles[list->count++] = report;
                break;
            }
        }
    }
    scntex_strings_free(&asked);
}

// The folders are opened anew for each wait, so one that was deleted or replaced is not held on to.
static void watch_files(void *context) {
    scntex_watcher *watcher = context;
    HANDLE interrupt = scntex_interrupt_event();
    for (bool stopping = false; !stopping;) {
        wait_list list = {.handles = {watcher->wake, interrupt}, .count = interrupt ? 2 : 1};
        list.first_report = list.count;
        scntex_lock_acquire(&watcher->lock);
        ask_for_reports(&watcher->files, &list);
        compare_stamps(watcher);
        const double left = watcher->due ? 1e3 * (watcher->due - scntex_seconds()) : UNPROMPTED_MS;
        if (left <= 0)
            watcher->due = 0;
        stopping = watcher->stopping;
        scntex_lock_release(&watcher->lock);

        const DWORD woken = stopping || left <= 0
                                ? WAIT_TIMEOUT
                                : WaitForMultipleObjects(list.count, list.handles, FALSE, (DWORD)left + 1);
        const bool interrupted = interrupt && woken == WAIT_OBJECT_0 + 1;
        if (interrupted)
            interrupt = NULL;
        for (DWORD k = list.first_report; k < list.count; k++)
            FindCloseChangeNotification(list.handles[k]);
        if (!stopping && (interrupted || left <= 0))
            watcher->changed(watcher->user);
        // A folder that is being written to reports without a pause.
        if (woken != WAIT_TIMEOUT && woken >= WAIT_OBJECT_0 + list.first_report)
            Sleep(1);
    }
}

static void release_files(followed_files *files) {
    scntex_strings_free(&files->paths);
    scntex_strings_free(&files->written);
    free(files->stamps);
}

scntex_watcher *scntex_watcher_create(void (*changed)(void *user), void *user, scntex_error *error) {
    scntex_watcher *watcher = scntex_alloc(1, sizeof *watcher, error);
    if (!watcher)
        return NULL;
    *watcher =
        (scntex_watcher){.wake = CreateEventW(NULL, FALSE, FALSE, NULL), .changed = changed, .user = user};
    if (!watcher->wake)
        scntex_fail_windows("watch", "files", error);
    else if (scntex_thread_start(&watcher->thread, watch_files, watcher, error))
        return watcher;
    else
        CloseHandle(watcher->wake);
    free(watcher);
    return NULL;
}

void scntex_watcher_destroy(scntex_watcher *watcher) {
    if (!watcher)
        return;
    scntex_lock_acquire(&watcher->lock);
    watcher->stopping = true;
    scntex_lock_release(&watcher->lock);
    SetEvent(watcher->wake);
    scntex_thread_join(&watcher->thread);
    CloseHandle(watcher->wake);
    release_files(&watcher->files);
    free(watcher);
}

// Passes over our own outputs, and a name that no file can have.
static bool add_file(followed_files *files, const char *path, scntex_error *error) {
    char absolute[SCNTEX_PATH_SIZE];
    scntex_wide_path wide;
    if ((files->written.count > 0 && scntex_path_resolve(path, absolute) &&
         scntex_strings_contain(&files->written, absolute)) ||
        !scntex_widen_path(path, &wide) || !scntex_narrow_path(wide.text, absolute) ||
        scntex_strings_contain(&files->paths, absolute))
        return true;
    const size_t index = files->paths.count;
    if (!scntex_reserve(&files->stamps, &files->capacity, index + 1, sizeof *files->stamps, error))
        return false;
    files->stamps[index] = scntex_stamp_of(absolute, &files->written);
    return scntex_strings_add(&files->paths, absolute, error);
}

static bool list_written(scntex_strings *resolved, const scntex_strings *written, scntex_error *error) {
    bool ok = true;
    char path[SCNTEX_PATH_SIZE];
    for (size_t k = 0; written && k < written->count; k++)
        if (scntex_path_resolve(written->items[k], path))
            ok &= scntex_strings_add(resolved, path, error);
    return ok;
}

bool scntex_watcher_follow(scntex_watcher *watcher, const scntex_strings *read, const scntex_strings *written,
                           scntex_file_time since, scntex_error *error) {
    scntex_lock_acquire(&watcher->lock);
    followed_files files = {0};
    bool ok = list_written(&files.written, written, error);
    for (size_t k = 0; k < read->count; k++)
        ok &= add_file(&files, read->items[k], error);
    for (size_t k = 0; k < files.paths.count; k++)
        if (!scntex_strings_contain(&watcher->files.paths, files.paths.items[k]) &&
            scntex_was_touched_since(files.paths.items[k], since))
            note_change(watcher, COMPLETE_MS);
    // After the new stamps were taken, so that a save falls on one side or on both.
    compare_stamps(watcher);
    release_files(&watcher->files);
    watcher->files = files;
    scntex_lock_release(&watcher->lock);
    SetEvent(watcher->wake);
    return ok;
}

// A failure is reported by scntex_watcher_follow, which tries again.
void scntex_watcher_expect(scntex_watcher *watcher, const char *path) {
    scntex_lock_acquire(&watcher->lock);
    if (scntex_watcher_is_urgent(path, watcher->files.paths.count)) {
        add_file(&watcher->files, path, NULL);
        SetEvent(watcher->wake);
    }
    scntex_lock_release(&watcher->lock);
}
