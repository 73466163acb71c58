#include "platform/parallel.h"

#include "base/integers.h"
#include "platform/thread.h"

#include <stdatomic.h>

typedef struct job_queue {
    scntex_job *job;
    void *context;
    size_t count;
    atomic_size_t next;
    atomic_int workers;
    atomic_bool failed;
    scntex_error *error;
} job_queue;

int scntex_thread_count(int requested) {
    return scntex_min(requested > 0 ? requested : scntex_core_count(), SCNTEX_MAX_THREADS);
}

static void work(void *argument) {
    job_queue *queue = argument;
    int worker = atomic_fetch_add(&queue->workers, 1);
    scntex_error error = {0};
    while (!atomic_load(&queue->failed)) {
        size_t index = atomic_fetch_add(&queue->next, 1);
        if (index >= queue->count)
            break;
        bool done = queue->job(queue->context, index, worker, &error);
        if (!done && !atomic_exchange(&queue->failed, true) && queue->error)
            *queue->error = error;
    }
}

bool scntex_parallel_for(int threads, size_t count, scntex_job *job, void *context, scntex_error *error) {
    job_queue queue = {.job = job, .context = context, .count = count, .error = error};
    scntex_thread helpers[SCNTEX_MAX_THREADS];
    size_t wanted = (size_t)scntex_thread_count(threads), started = 0;
    while (started + 1 < wanted && started + 1 < count &&
           scntex_thread_start(&helpers[started], work, &queue, NULL))
        started++;
    work(&queue);
    while (started > 0)
        scntex_thread_join(&helpers[--started]);
    return !atomic_load(&queue.failed);
}
