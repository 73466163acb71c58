#include "platform/posix/task.h"

#include <fcntl.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static _Thread_local scntex_team *current_team;

scntex_team *scntex_current_team(void) {
    return current_team;
}

double scntex_task_seconds(const scntex_task *task) {
    struct timespec used = {0};
    clock_gettime(task->clock, &used);
    return fmax((double)used.tv_sec + (double)used.tv_nsec * 1e-9 - task->seconds_before, 0);
}

static void add(scntex_task *task) {
    if (!task->team)
        return;
    scntex_lock_acquire(&task->team->lock);
    task->next = task->team->members;
    task->team->members = task;
    scntex_lock_release(&task->team->lock);
}

void scntex_team_remove(scntex_task *task) {
    if (!task->team)
        return;
    scntex_lock_acquire(&task->team->lock);
    task->team->seconds_of_leavers += scntex_task_seconds(task);
    scntex_task **link = &task->team->members;
    while (*link != task)
        link = &(*link)->next;
    *link = task->next;
    scntex_lock_release(&task->team->lock);
}

void scntex_team_enter(scntex_team *team, scntex_task *self) {
    current_team = team;
    *self = (scntex_task){.team = team};
    if (!team)
        return;
    self->id = gettid();
    pthread_getcpuclockid(pthread_self(), &self->clock);
    self->seconds_before = scntex_task_seconds(self);
    add(self);
}

void scntex_team_leave(scntex_task *self) {
    scntex_team_remove(self);
    current_team = NULL;
}

void scntex_team_add_process(scntex_task *process, pid_t id) {
    *process = (scntex_task){.id = id, .team = current_team};
    // The wall clock stands in where the system has no other.
    if (clock_getcpuclockid(id, &process->clock) != 0) {
        process->clock = CLOCK_MONOTONIC;
        process->seconds_before = scntex_task_seconds(process);
    }
    add(process);
}

double scntex_team_seconds(scntex_team *team) {
    scntex_lock_acquire(&team->lock);
    double seconds = team->seconds_of_leavers;
    for (const scntex_task *task = team->members; task; task = task->next)
        seconds += scntex_task_seconds(task);
    scntex_lock_release(&team->lock);
    return seconds;
}

// The file starts "ID (NAME) STATE", and a name may hold brackets.
bool scntex_task_is_asleep(const scntex_task *task) {
    char path[64], line[128] = {0};
    snprintf(path, sizeof path, "/proc/%d/task/%d/stat", (int)task->id, (int)task->id);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return true;
    const char *name_end = read(descriptor, line, sizeof line - 1) > 0 ? strrchr(line, ')') : NULL;
    close(descriptor);
    return !name_end || strncmp(name_end, ") R", 3) != 0;
}

bool scntex_team_is_asleep(scntex_team *team) {
    scntex_lock_acquire(&team->lock);
    const scntex_task *task = team->members;
    while (task && scntex_task_is_asleep(task))
        task = task->next;
    scntex_lock_release(&team->lock);
    return task == NULL;
}
