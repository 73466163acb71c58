#include "watch/rebake.h"

#include "report/report.h"

#include "base/string_list.h"
#include "platform/thread.h"
#include "platform/watcher.h"

#include <stdio.h>

typedef struct rebaker {
    cli_report report; // first, as its listener's `user` is its address
    void (*report_written)(void *user, const char *path);
    scntex_strings read, written;
    scntex_watcher *watcher;
    atomic_bool outdated; // cancels the run in hand
    scntex_semaphore wake;
} rebaker;

static void note_change(void *user) {
    rebaker *state = user;
    state->outdated = true;
    scntex_semaphore_post(&state->wake);
}

static void note_read(void *user, const char *path) {
    rebaker *state = user;

    scntex_strings_add(&state->read, path, NULL);
    scntex_watcher_expect(state->watcher, path);
}

static void note_written(void *user, const char *path) {
    rebaker *state = user;
    scntex_strings_add(&state->written, path, NULL);
    state->report_written(user, path);
}

static void follow(rebaker *state, scntex_file_time since) {
    scntex_error error;
    if (!scntex_watcher_follow(state->watcher, &state->read, &state->written, since, &error))
        fprintf(stderr, "scntex: warning: %s\n", error.message);
    scntex_strings_free(&state->read);
    scntex_strings_free(&state->written);
}

static void bake(rebaker *state, const cli_options *options, const atomic_bool *interrupted) {
    cli_listener *listener = &state->report.listener;
    cli_report_begin(&state->report, options);
    state->report_written = listener->wrote;
    listener->read = note_read;
    listener->wrote = note_written;
    listener->cancel = &state->outdated;

    const scntex_file_time start = scntex_watcher_now();
    scntex_error error = {0};
    note_read(state, options->script);
    const bool done = cli_run(options, listener, &error);
    follow(state, start);
    if (!done && error.status == SCNTEX_ERROR_CANCELLED && !*interrupted)
        scntex_error_set(&error, SCNTEX_ERROR_CANCELLED, "starting again for a newer save");
    cli_report_end(&state->report, done ? NULL : &error);
}

bool cli_rebake(const cli_options *options, const atomic_bool *interrupted, scntex_error *error) {
    rebaker state = {.outdated = true};
    scntex_semaphore_init(&state.wake);
    state.watcher = scntex_watcher_create(note_change, &state, error);

    while (state.watcher) {
        const bool due = atomic_exchange(&state.outdated, false);
        if (*interrupted)
            break;
        if (due)
            bake(&state, options, interrupted);
        else
            scntex_semaphore_wait(&state.wake);
    }
    const bool watched = state.watcher != NULL;
    scntex_watcher_destroy(state.watcher);
    scntex_semaphore_destroy(&state.wake);
    return watched;
}
