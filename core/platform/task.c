#include "platform/task.h"

#include <math.h>

static _Thread_local scntex_team *current_team;

scntex_team *scntex_current_team(void) {
    return current_team;
}

double scntex_task_seconds(const scntex_task *task) {
    return fmax(scntex_task_clock(task) - task->seconds_before, 0);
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
    scntex_task_open_thread(self);
    self->seconds_before = scntex_task_seconds(self);
    add(self);
}

void scntex_team_leave(scntex_task *self) {
    scntex_team_remove(self);
    if (self->team)
        scntex_task_close(self);
    current_team = NULL;
}

void scntex_team_add_process(scntex_task *process, intptr_t id) {
    *process = (scntex_task){.team = current_team};
    scntex_task_open_process(process, id);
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

bool scntex_team_is_asleep(scntex_team *team) {
    scntex_lock_acquire(&team->lock);
    scntex_task *task = team->members;
    const bool has_members = task != NULL;
    while (task && scntex_task_is_asleep(task))
        task = task->next;
    scntex_lock_release(&team->lock);
    return has_members && !task;
}
