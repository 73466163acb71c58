#include "base/parallel.h"

#include "base/integers.h"

#include <pthread.h>
#include <sched.h>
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
    if (requested <= 0) {
        cpu_set_t allowed;
        requested = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
    }
    return scntex_min(requested, SCNTEX_MAX_THREADS);
}

static void *work(void *argument) {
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
    return NULL;
}

bool scntex_parallel_for(int threads, size_t count, scntex_job *job, void *context, scntex_error *error) {
    job_queue queue = {.job = job, .context = context, .count = count, .error = error};
    pthread_t helpers[SCNTEX_MAX_THREADS];
    size_t wanted = (size_t)scntex_thread_count(threads), started = 0;
    while (started + 1 < wanted && started + 1 < count &&
           pthread_create(&helpers[started], NULL, work, &queue) == 0)
        started++;
    work(&queue);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    return !atomic_load(&queue.failed);
}
