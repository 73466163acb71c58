// Windows does not say cheaply whether a thread is blocked or only waits for a processor. But it gives a turn
// to every thread that wants one, so one that has done no work for some time is taken to be blocked.
#include "platform/task.h"

#include "platform/clock.h"
#include "platform/windows/win32.h"

#define IDLE_SECONDS 0.5
#define TICKS_PER_SECOND 1e7

// It is laid over a system object, whose declared type differs.
typedef struct __attribute__((may_alias)) windows_task {
    HANDLE handle;
    bool is_process;
    SRWLOCK lock;             // over the rest
    double worked, worked_at; // its clock, and when that was last seen to move
} windows_task;

static windows_task *system_of(const scntex_task *task) {
    return (windows_task *)&task->system;
}

// Cancelling a thread's reads takes the right to end it.
void scntex_task_open_thread(scntex_task *self) {
    *system_of(self) = (windows_task){
        .handle = OpenThread(THREAD_QUERY_INFORMATION | THREAD_TERMINATE, FALSE, GetCurrentThreadId()),
        .worked_at = scntex_rough_seconds()};
}

void scntex_task_open_process(scntex_task *process, intptr_t id) {
    *system_of(process) =
        (windows_task){.handle = (HANDLE)id, .is_process = true, .worked_at = scntex_rough_seconds()};
}

void scntex_task_close(scntex_task *self) {
    CloseHandle(system_of(self)->handle);
}

double scntex_task_clock(const scntex_task *task) {
    FILETIME created, ended, kernel = {0}, user = {0};
    (system_of(task)->is_process ? GetProcessTimes : GetThreadTimes)(system_of(task)->handle, &created,
                                                                     &ended, &kernel, &user);
    return (double)(scntex_ticks_of(kernel) + scntex_ticks_of(user)) / TICKS_PER_SECOND;
}

bool scntex_task_is_asleep(scntex_task *task) {
    windows_task *self = system_of(task);
    AcquireSRWLockExclusive(&self->lock);
    const double worked = scntex_task_clock(task), now = scntex_rough_seconds();
    if (worked > self->worked) {
        self->worked = worked;
        self->worked_at = now;
    }
    const bool asleep = now - self->worked_at > IDLE_SECONDS;
    ReleaseSRWLockExclusive(&self->lock);
    return asleep;
}

void scntex_task_nudge(const scntex_task *thread) {
    CancelSynchronousIo(system_of(thread)->handle);
}
