#include "window/worker.h"

#include "io/file.h"

#include <GLFW/glfw3.h>
#include <errno.h>

static void *serve(void *argument) {
    cli_worker *worker = argument;
    for (;;) {
        if (sem_wait(&worker->go) != 0)
            continue;
        if (worker->leaving)
            break;
        worker->work(worker->data);
        worker->finished = true;
        glfwPostEmptyEvent();
    }
    if (worker->leave)
        worker->leave(worker->data);
    return NULL;
}

bool cli_worker_launch(cli_worker *worker, scntex_error *error) {
    sem_init(&worker->go, 0, 0);
    errno = pthread_create(&worker->thread, NULL, serve, worker);
    worker->running = errno == 0;
    return worker->running || scntex_fail_system("start", "a thread", error);
}

void cli_worker_stop(cli_worker *worker) {
    if (!worker->running)
        return;
    worker->cancel = worker->leaving = true;
    sem_post(&worker->go);
    pthread_join(worker->thread, NULL);
    sem_destroy(&worker->go);
    worker->running = false;
}

void cli_worker_start(cli_worker *worker) {
    worker->cancel = false;
    worker->busy = true;
    worker->started_at = glfwGetTime();
    sem_post(&worker->go);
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
