#include "window/worker.h"

#include "platform/thread.h"

#include <GLFW/glfw3.h>

static void serve(void *argument) {
    cli_worker *worker = argument;
    for (;;) {
        scntex_semaphore_wait(&worker->go);
        if (worker->leaving)
            break;
        worker->work(worker->data);
        worker->finished = true;
        glfwPostEmptyEvent();
    }
    if (worker->leave)
        worker->leave(worker->data);
}

bool cli_worker_launch(cli_worker *worker, scntex_error *error) {
    scntex_semaphore_init(&worker->go);
    worker->running = scntex_thread_start(&worker->thread, serve, worker, error);
    return worker->running;
}

void cli_worker_stop(cli_worker *worker) {
    if (!worker->running)
        return;
    worker->cancel = worker->leaving = true;
    scntex_semaphore_post(&worker->go);
    scntex_thread_join(&worker->thread);
    scntex_semaphore_destroy(&worker->go);
    worker->running = false;
}

void cli_worker_start(cli_worker *worker) {
    worker->cancel = false;
    worker->busy = true;
    worker->started_at = glfwGetTime();
    scntex_semaphore_post(&worker->go);
}

bool cli_worker_collect(cli_worker *worker) {
    if (!atomic_exchange(&worker->finished, false))
        return false;
    worker->busy = false;
    return true;
}

double cli_worker_elapsed(const cli_worker *worker) {
    return worker->busy ? glfwGetTime() - worker->started_at : 0;
}
