#include "platform/thread.h"

#include "platform/file.h"
#include "platform/task.h"

#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <time.h>

// It is laid over a system object, whose declared type differs.
typedef struct __attribute__((may_alias)) posix_thread {
    pthread_t id;
    void (*run)(void *context);
    void *context;
    scntex_team *team;
} posix_thread;

_Static_assert(sizeof(pthread_mutex_t) <= sizeof(scntex_lock) && sizeof(sem_t) <= sizeof(scntex_semaphore) &&
                   sizeof(posix_thread) <= sizeof(scntex_thread),
               "a system object holds each of these");

// PTHREAD_MUTEX_INITIALIZER is all zeros in Linux's C libraries.
void scntex_lock_acquire(scntex_lock *lock) {
    pthread_mutex_lock((pthread_mutex_t *)lock);
}

void scntex_lock_release(scntex_lock *lock) {
    pthread_mutex_unlock((pthread_mutex_t *)lock);
}

void scntex_semaphore_init(scntex_semaphore *semaphore) {
    sem_init((sem_t *)semaphore, 0, 0);
}

void scntex_semaphore_destroy(scntex_semaphore *semaphore) {
    sem_destroy((sem_t *)semaphore);
}

void scntex_semaphore_post(scntex_semaphore *semaphore) {
    sem_post((sem_t *)semaphore);
}

void scntex_semaphore_wait(scntex_semaphore *semaphore) {
    while (sem_wait((sem_t *)semaphore) != 0 && errno == EINTR)
        continue;
}

bool scntex_semaphore_wait_for(scntex_semaphore *semaphore, double seconds) {
    enum { NANOSECONDS = 1000000000 };
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    const int64_t nanoseconds = until.tv_nsec + (int64_t)(seconds * NANOSECONDS);
    until.tv_sec += nanoseconds / NANOSECONDS;
    until.tv_nsec = nanoseconds % NANOSECONDS;
    return sem_clockwait((sem_t *)semaphore, CLOCK_MONOTONIC, &until) == 0;
}

static void *live(void *argument) {
    const posix_thread *self = argument;
    scntex_task task;
    scntex_team_enter(self->team, &task);
    self->run(self->context);
    scntex_team_leave(&task);
    return NULL;
}

bool scntex_thread_start(scntex_thread *thread, void (*run)(void *context), void *context,
                         scntex_error *error) {
    posix_thread *self = (posix_thread *)thread;
    *self = (posix_thread){.run = run, .context = context, .team = scntex_current_team()};
    errno = pthread_create(&self->id, NULL, live, self);
    return errno == 0 || scntex_fail_system("start", "a thread", error);
}

void scntex_thread_join(scntex_thread *thread) {
    pthread_join(((posix_thread *)thread)->id, NULL);
}

int scntex_core_count(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}
