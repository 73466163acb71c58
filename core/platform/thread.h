// Threads, locks and semaphores. Work that divides into jobs wants parallel.h instead.
#ifndef SCNTEX_PLATFORM_THREAD_H
#define SCNTEX_PLATFORM_THREAD_H

#include <scntex/base.h>

// Room for the system's own object. None of the types below may move while it is in use.
typedef union scntex_system_object {
    unsigned char bytes[64];
    max_align_t alignment;
} scntex_system_object;

// Zeros are a free lock, and there is nothing to destroy. Not recursive.
typedef struct scntex_lock {
    scntex_system_object object;
} scntex_lock;

void scntex_lock_acquire(scntex_lock *lock);
void scntex_lock_release(scntex_lock *lock);

typedef struct scntex_semaphore {
    scntex_system_object object;
} scntex_semaphore;

void scntex_semaphore_init(scntex_semaphore *semaphore); // at 0
void scntex_semaphore_destroy(scntex_semaphore *semaphore);
void scntex_semaphore_post(scntex_semaphore *semaphore);
void scntex_semaphore_wait(scntex_semaphore *semaphore);
// False if the time ran out, or a signal came first.
bool scntex_semaphore_wait_for(scntex_semaphore *semaphore, double seconds);

typedef struct scntex_thread {
    scntex_system_object object;
} scntex_thread;

bool scntex_thread_start(scntex_thread *thread, void (*run)(void *context), void *context,
                         scntex_error *error);
void scntex_thread_join(scntex_thread *thread);

// The cores that this process may use.
int scntex_core_count(void);

#endif
