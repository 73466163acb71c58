#include "platform/watcher.h"

#include "base/memory.h"
#include "platform/clock.h"
#include "platform/file.h"
#include "platform/posix/watch_list.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

// How long to wait for more after an event. A file that was closed or moved into place is complete; one that
// was truncated or deleted is most likely in the middle of being saved.
enum { COMPLETE_MS = 3, INCOMPLETE_MS = 150, NO_CHANGE = -1 };

struct scntex_watcher {
    int inotify, wake;
    void (*changed)(void *user);
    void *user;
    pthread_t thread;

    pthread_mutex_t lock; // over the rest
    scntex_watch_list list;
    scntex_strings written;
    bool stopping;
};

static scntex_file_time nanoseconds_of(struct timespec time) {
    return (int64_t)time.tv_sec * 1000000000 + time.tv_nsec;
}

scntex_file_time scntex_watcher_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME_COARSE, &now);
    return nanoseconds_of(now);
}

static bool is_written(const scntex_watcher *watcher, const char *path) {
    for (size_t k = 0; k < watcher->written.count; k++)
        if (scntex_same_file(watcher->written.items[k], path))
            return true;
    return false;
}

// Our own outputs change nothing in a folder of slices.
static bool matters_in_folder(const scntex_watcher *watcher, const char *folder,
                              const struct inotify_event *event) {
    if (event->mask & IN_ISDIR || scntex_watcher_ignores_name(event->name))
        return false;
    char path[PATH_MAX];
    const int length = snprintf(path, sizeof path, "%s/%s", folder, event->name);
    return length >= PATH_MAX || !is_written(watcher, path);
}

static bool matters(const scntex_watcher *watcher, const struct inotify_event *event) {
    for (size_t k = 0; k < watcher->list.count; k++) {
        const scntex_watch_entry *entry = &watcher->list.entries[k];
        if (entry->descriptor != event->wd)
            continue;
        if (event->len == 0 ? !*entry->name || event->mask & (IN_DELETE_SELF | IN_MOVE_SELF)
            : *entry->name  ? strcmp(entry->name, event->name) == 0
                            : matters_in_folder(watcher, entry->path, event))
            return true;
    }
    return event->mask & IN_Q_OVERFLOW;
}

// The wait that the queued events call for, given the one in force. Events on a file itself, such as its end
// when another is renamed over it, trail those on its name and do not prolong it.
static int read_events(scntex_watcher *watcher, int wait, bool *heard) {
    alignas(struct inotify_event) char buffer[16384];
    const ssize_t size = read(watcher->inotify, buffer, sizeof buffer);
    for (ssize_t at = 0; at < size;) {
        const struct inotify_event *event = (const struct inotify_event *)(buffer + at);
        at += sizeof *event + event->len;
        if (event->mask & IN_IGNORED || !matters(watcher, event))
            continue;
        *heard = true;
        if (event->mask & (IN_CLOSE_WRITE | IN_MOVED_TO))
            wait = COMPLETE_MS;
        else if (wait == NO_CHANGE || event->mask & (IN_MODIFY | IN_CREATE | IN_DELETE | IN_MOVED_FROM))
            wait = INCOMPLETE_MS;
    }
    return wait;
}

// Sleeps until there is news or the time is up; for ever if that is infinite. True if a signal was handled.
static bool sleep_for(const scntex_watcher *watcher, double milliseconds) {
    struct pollfd sources[] = {{watcher->inotify, POLLIN, 0}, {watcher->wake, POLLIN, 0}};
    const struct timespec timeout = {.tv_nsec = (long)(fmin(fmax(milliseconds, 0), INCOMPLETE_MS) * 1e6)};
    sigset_t none;
    sigemptyset(&none);
    return ppoll(sources, SCNTEX_COUNT_OF(sources), isinf(milliseconds) ? NULL : &timeout, &none) < 0 &&
           errno == EINTR;
}

static void *watch_files(void *argument) {
    scntex_watcher *watcher = argument;
    int wait = NO_CHANGE;
    double deadline = 0;
    for (;;) {
        if (sleep_for(watcher, wait == NO_CHANGE ? INFINITY : 1e3 * (deadline - scntex_seconds())))
            watcher->changed(watcher->user);

        eventfd_t wakes;
        bool heard = eventfd_read(watcher->wake, &wakes) == 0;
        if (heard && wait == NO_CHANGE)
            wait = COMPLETE_MS;
        pthread_mutex_lock(&watcher->lock);
        const bool stopping = watcher->stopping;
        wait = read_events(watcher, wait, &heard);
        pthread_mutex_unlock(&watcher->lock);

        if (stopping)
            return NULL;
        if (heard) {
            deadline = scntex_seconds() + wait / 1e3;
        } else if (wait != NO_CHANGE && scntex_seconds() >= deadline) {
            wait = NO_CHANGE;
            watcher->changed(watcher->user);
        }
    }
}

static void release(scntex_watcher *watcher) {
    scntex_watch_list_release(&watcher->list, watcher->inotify, &(scntex_watch_list){0});
    scntex_strings_free(&watcher->written);
    if (watcher->inotify >= 0)
        close(watcher->inotify);
    if (watcher->wake >= 0)
        close(watcher->wake);
    pthread_mutex_destroy(&watcher->lock);
    free(watcher);
}

scntex_watcher *scntex_watcher_create(void (*changed)(void *user), void *user, scntex_error *error) {
    scntex_watcher *watcher = scntex_alloc(1, sizeof *watcher, error);
    if (!watcher)
        return NULL;
    *watcher = (scntex_watcher){.inotify = inotify_init1(IN_NONBLOCK | IN_CLOEXEC),
                                .wake = eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC),
                                .changed = changed,
                                .user = user,
                                .lock = PTHREAD_MUTEX_INITIALIZER};
    if (watcher->inotify >= 0 && watcher->wake >= 0) {
        errno = pthread_create(&watcher->thread, NULL, watch_files, watcher);
        if (errno == 0)
            return watcher;
    }
    scntex_fail_system("watch", "files", error);
    release(watcher);
    return NULL;
}

void scntex_watcher_destroy(scntex_watcher *watcher) {
    if (!watcher)
        return;
    pthread_mutex_lock(&watcher->lock);
    watcher->stopping = true;
    pthread_mutex_unlock(&watcher->lock);
    eventfd_write(watcher->wake, 1);
    pthread_join(watcher->thread, NULL);
    release(watcher);
}

// A name that is missing may have just been deleted, which its folder shows.
static bool touched_since(const scntex_watch_entry *entry, scntex_file_time since) {
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, *entry->name ? "%s/%s" : "%s", entry->path, entry->name);
    struct stat status;
    if (lstat(path, &status) != 0 && lstat(entry->path, &status) != 0)
        return true;
    return nanoseconds_of(status.st_ctim) >= since;
}

static bool list_watches(scntex_watcher *watcher, scntex_watch_list *list, const scntex_strings *read,
                         const scntex_strings *written, scntex_error *error) {
    bool ok = true;
    scntex_strings_free(&watcher->written);
    for (size_t k = 0; written && k < written->count; k++)
        ok &= scntex_strings_add(&watcher->written, written->items[k], error);
    for (size_t k = 0; k < read->count; k++)
        if (!is_written(watcher, read->items[k]))
            ok &= scntex_watch_list_add(list, watcher->inotify, read->items[k], error);
    return ok;
}

bool scntex_watcher_follow(scntex_watcher *watcher, const scntex_strings *read, const scntex_strings *written,
                           scntex_file_time since, scntex_error *error) {
    pthread_mutex_lock(&watcher->lock);
    scntex_watch_list list = {0};
    const bool ok = list_watches(watcher, &list, read, written, error);
    bool missed = false;
    for (size_t k = 0; k < list.count && !missed; k++)
        missed = !scntex_watch_list_has(&watcher->list, list.entries[k].descriptor, list.entries[k].name) &&
                 touched_since(&list.entries[k], since);
    scntex_watch_list_release(&watcher->list, watcher->inotify, &list);
    watcher->list = list;
    pthread_mutex_unlock(&watcher->lock);
    if (missed)
        eventfd_write(watcher->wake, 1);
    return ok;
}

// A failure is reported by scntex_watcher_follow, which tries again.
void scntex_watcher_expect(scntex_watcher *watcher, const char *path) {
    pthread_mutex_lock(&watcher->lock);
    if (scntex_watcher_is_urgent(path, watcher->list.count) && !is_written(watcher, path))
        scntex_watch_list_add(&watcher->list, watcher->inotify, path, NULL);
    pthread_mutex_unlock(&watcher->lock);
}
