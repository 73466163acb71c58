// What threads and child processes are doing, as the scheduler sees it.
//
// A team is a thread and all that it starts, and that those start in turn.
#ifndef SCNTEX_PLATFORM_TASK_H
#define SCNTEX_PLATFORM_TASK_H

#include "platform/thread.h"

typedef struct scntex_team scntex_team;

// A thread or a process. It must not move while it is in a team.
typedef struct scntex_task {
    scntex_system_object system;
    double seconds_before; // on its clock, when it joined
    scntex_team *team;     // may be NULL
    struct scntex_task *next;
} scntex_task;

// Start from zeros.
struct scntex_team {
    scntex_lock lock; // over the rest
    scntex_task *members;
    double seconds_of_leavers;
};

// The calling thread's, or NULL.
scntex_team *scntex_current_team(void);

// Makes the calling thread a member. `team` may be NULL.
void scntex_team_enter(scntex_team *team, scntex_task *self);
void scntex_team_leave(scntex_task *self);
// Puts a child process in the calling thread's team, if that has one. Remove it before it is reaped.
void scntex_team_add_process(scntex_task *process, intptr_t id);
void scntex_team_remove(scntex_task *task);

// Processor time since joining.
double scntex_task_seconds(const scntex_task *task);
double scntex_team_seconds(scntex_team *team);
bool scntex_team_is_asleep(scntex_team *team); // all of it, and false if it is empty

// The rest is the system's side.
void scntex_task_open_thread(scntex_task *self);
// `id` is what the system knows the process by, and stays the caller's.
void scntex_task_open_process(scntex_task *process, intptr_t id);
void scntex_task_close(scntex_task *self); // of a thread
// Processor time from an arbitrary start.
double scntex_task_clock(const scntex_task *task);
// False for one that is running, or that waits only for a processor. True if the system does not say.
bool scntex_task_is_asleep(scntex_task *task);
// Makes a read or write that blocks the thread fail.
void scntex_task_nudge(const scntex_task *thread);

#endif
