// A thread that does one job at a time for the window, which never waits for it.
//
// Between start and collect, the job's data belongs to the worker. All calls come from the window's thread.
#ifndef SCNTEX_CLI_WINDOW_WORKER_H
#define SCNTEX_CLI_WINDOW_WORKER_H

#include "platform/thread.h"

#include <scntex/base.h>

#include <stdatomic.h>

// Seconds after which a job counts as slow: it is shown as such, and gives way to a newer one.
#define CLI_PATIENCE 0.5

typedef struct cli_worker {
    void (*work)(void *data);
    void (*leave)(void *data); // optional; the last thing that the thread does
    void *data;

    scntex_thread thread;
    scntex_semaphore go;
    bool running, busy;
    double started_at; // in glfwGetTime's seconds
    atomic_bool cancel, finished, leaving;
} cli_worker;

// Fill in the first three members of a zeroed worker beforehand. A finished job wakes the window.
bool cli_worker_launch(cli_worker *worker, scntex_error *error);
// Cancels the job and waits for it. Accepts a worker that was never launched.
void cli_worker_stop(cli_worker *worker);

void cli_worker_start(cli_worker *worker);
// True once for each job, when it has finished.
bool cli_worker_collect(cli_worker *worker);
// Seconds that the job in hand has taken; 0 with none.
double cli_worker_elapsed(const cli_worker *worker);

#endif
