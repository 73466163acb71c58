#include "platform/thread.h"

#include "platform/task.h"
#include "platform/windows/win32.h"

#include <process.h>

enum { STACK_BYTES = 8 << 20 }; // as on Linux, which the limits on recursion count on

// These are laid over system objects, whose declared type differs.
typedef struct __attribute__((may_alias)) windows_thread {
    HANDLE handle;
    void (*run)(void *context);
    void *context;
    scntex_team *team;
} windows_thread;

// The system's own semaphore could fail to be made.
typedef struct __attribute__((may_alias)) windows_semaphore {
    SRWLOCK lock;
    CONDITION_VARIABLE posted;
    size_t count;
} windows_semaphore;

_Static_assert(sizeof(windows_semaphore) <= sizeof(scntex_semaphore) &&
                   sizeof(windows_thread) <= sizeof(scntex_thread),
               "a system object holds each of these");

// SRWLOCK_INIT and CONDITION_VARIABLE_INIT are all zeros.
void scntex_lock_acquire(scntex_lock *lock) {
    AcquireSRWLockExclusive((SRWLOCK *)lock);
}

void scntex_lock_release(scntex_lock *lock) {
    ReleaseSRWLockExclusive((SRWLOCK *)lock);
}

void scntex_semaphore_init(scntex_semaphore *semaphore) {
    *semaphore = (scntex_semaphore){0};
}

void scntex_semaphore_destroy(scntex_semaphore *semaphore) {
    (void)semaphore;
}

void scntex_semaphore_post(scntex_semaphore *semaphore) {
    windows_semaphore *self = (windows_semaphore *)semaphore;
    AcquireSRWLockExclusive(&self->lock);
    self->count++;
    WakeConditionVariable(&self->posted);
    ReleaseSRWLockExclusive(&self->lock);
}

static bool take(windows_semaphore *self, DWORD milliseconds) {
    AcquireSRWLockExclusive(&self->lock);
    while (self->count == 0 && SleepConditionVariableSRW(&self->posted, &self->lock, milliseconds, 0))
        continue;
    const bool taken = self->count > 0;
    self->count -= taken;
    ReleaseSRWLockExclusive(&self->lock);
    return taken;
}

void scntex_semaphore_wait(scntex_semaphore *semaphore) {
    take((windows_semaphore *)semaphore, INFINITE);
}

bool scntex_semaphore_wait_for(scntex_semaphore *semaphore, double seconds) {
    return take((windows_semaphore *)semaphore, (DWORD)(seconds * 1000));
}

static unsigned __stdcall live(void *argument) {
    const windows_thread *self = argument;
    scntex_task task;
    scntex_team_enter(self->team, &task);
    self->run(self->context);
    scntex_team_leave(&task);
    return 0;
}

bool scntex_thread_start(scntex_thread *thread, void (*run)(void *context), void *context,
                         scntex_error *error) {
    windows_thread *self = (windows_thread *)thread;
    *self = (windows_thread){.run = run, .context = context, .team = scntex_current_team()};
    self->handle =
        (HANDLE)_beginthreadex(NULL, STACK_BYTES, live, self, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return self->handle || scntex_fail_windows("start", "a thread", error);
}

void scntex_thread_join(scntex_thread *thread) {
    WaitForSingleObject(((windows_thread *)thread)->handle, INFINITE);
    CloseHandle(((windows_thread *)thread)->handle);
}

// A mask covers one group of at most 64 cores, and is empty for a process that already spans several.
int scntex_core_count(void) {
    DWORD_PTR allowed = 0, all = 0;
    GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all);
    const int count =
        allowed == all ? (int)GetActiveProcessorCount(ALL_PROCESSOR_GROUPS) : __builtin_popcountll(allowed);
    return count > 0 ? count : 1;
}
