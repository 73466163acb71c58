// What threads and child processes are doing, as the scheduler sees it.
//
// A team is a thread and all that it starts, and that those start in turn.
#ifndef SCNTEX_PLATFORM_POSIX_TASK_H
#define SCNTEX_PLATFORM_POSIX_TASK_H

#include "platform/thread.h"

#include <sys/types.h>
#include <time.h>

typedef struct scntex_team scntex_team;

// A thread or a process. It must not move while it is in a team.
typedef struct scntex_task {
    pid_t id;
    clockid_t clock;
    double seconds_before; // on that clock, when it joined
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
void scntex_team_add_process(scntex_task *process, pid_t id);
void scntex_team_remove(scntex_task *task);

// Processor time since joining.
double scntex_task_seconds(const scntex_task *task);
double scntex_team_seconds(scntex_team *team);

// False for one that is running, or that waits only for a processor. True if the system does not say.
bool scntex_task_is_asleep(const scntex_task *task);
bool scntex_team_is_asleep(scntex_team *team); // all of it

#endif
