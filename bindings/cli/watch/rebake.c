#include "watch/rebake.h"

#include "report/report.h"
#include "watch/watcher.h"

#include <semaphore.h>
#include <stdio.h>

typedef struct rebaker {
    cli_report report; // first, as its listener's `user` is its address
    void (*report_written)(void *user, const char *path);
    scntex_strings read, written;
    cli_watcher *watcher;
    atomic_bool outdated; // cancels the run in hand
    sem_t wake;
} rebaker;

static void note_change(void *user) {
    rebaker *state = user;
    state->outdated = true;
    sem_post(&state->wake);
}

static void note_read(void *user, const char *path) {
    rebaker *state = user;

    scntex_strings_add(&state->read, path, NULL);
    cli_watcher_expect(state->watcher, path);
}

static void note_written(void *user, const char *path) {
    rebaker *state = user;
    scntex_strings_add(&state->written, path, NULL);
    state->report_written(user, path);
}

static void follow(rebaker *state, struct timespec since) {
    scntex_error error;
    if (!cli_watcher_follow(state->watcher, &state->read, &state->written, since, &error))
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

    const struct timespec start = cli_watcher_now();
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
    sem_init(&state.wake, 0, 0);
    state.watcher = cli_watcher_create(note_change, &state, error);

    while (state.watcher) {
        const bool due = atomic_exchange(&state.outdated, false);
        if (*interrupted)
            break;
        if (due)
            bake(&state, options, interrupted);
        else
            sem_wait(&state.wake);
    }
    const bool watched = state.watcher != NULL;
    cli_watcher_destroy(state.watcher);
    sem_destroy(&state.wake);
    return watched;
}
