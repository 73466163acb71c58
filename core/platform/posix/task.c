#include "platform/task.h"

#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

// Ignored by default, so a handler that does nothing changes only that blocked calls return.
#define NUDGE SIGURG

// It is laid over a system object, whose declared type differs.
typedef struct __attribute__((may_alias)) posix_task {
    pid_t id;
    clockid_t clock;
    pthread_t thread;
} posix_task;

static posix_task *system_of(const scntex_task *task) {
    return (posix_task *)&task->system;
}

void scntex_task_open_thread(scntex_task *self) {
    *system_of(self) = (posix_task){.id = gettid(), .thread = pthread_self()};
    pthread_getcpuclockid(pthread_self(), &system_of(self)->clock);
}

void scntex_task_open_process(scntex_task *process, intptr_t id) {
    system_of(process)->id = (pid_t)id;
    // The wall clock stands in where the system has no other.
    if (clock_getcpuclockid((pid_t)id, &system_of(process)->clock) != 0) {
        system_of(process)->clock = CLOCK_MONOTONIC;
        process->seconds_before = scntex_task_clock(process);
    }
}

void scntex_task_close(scntex_task *self) {
    (void)self;
}

double scntex_task_clock(const scntex_task *task) {
    struct timespec used = {0};
    clock_gettime(system_of(task)->clock, &used);
    return (double)used.tv_sec + (double)used.tv_nsec * 1e-9;
}

// The file starts "ID (NAME) STATE", and a name may hold brackets.
bool scntex_task_is_asleep(scntex_task *task) {
    char path[64], line[128] = {0};
    const int id = system_of(task)->id;
    snprintf(path, sizeof path, "/proc/%d/task/%d/stat", id, id);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return true;
    const char *name_end = read(descriptor, line, sizeof line - 1) > 0 ? strrchr(line, ')') : NULL;
    close(descriptor);
    return !name_end || strncmp(name_end, ") R", 3) != 0;
}

static void do_nothing(int number) {
    (void)number;
}

void scntex_task_nudge(const scntex_task *thread) {
    sigaction(NUDGE, &(struct sigaction){.sa_handler = do_nothing}, NULL);
    pthread_kill(system_of(thread)->thread, NUDGE);
}
